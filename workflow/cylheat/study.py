"""Everything that the pipeline knows about one source. Each stage adds to it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
import pandas as pd

from cylheat.fitting.regression import Fit
from cylheat.lineage.ledger import Argument, Function, Ledger, describe_constant
from cylheat.lineage.records import Input, Step
from cylheat.physics.arrays import ArrayLike
from cylheat.rounding import significant
from cylheat.tables.printed import EVIDENCE, REBUILT, ROUNDING, PrintedTable, is_rebuilt
from cylheat.tables.schema import key_text
from cylheat.tables.source import Constant, Source
from cylheat.tables.tracings import Tracing

_QUALITY = {
    "id": Step("label", "The row's stable identifier."),
    "quality": Step("label", "ok, or suspect."),
    "quality_reason": Step("label", "Errata and failed checks of the row; empty if it has none."),
}
_MEANINGS = {entry["name"]: entry["description"] for entry in EVIDENCE}
_CHECKED = "checked_against_page"
SHARED_TABLES = (
    "measurements",
    "local_nusselt",
    "wire_survey",
    "conditions",
    "shroud_measurements",
)


@dataclass(frozen=True)
class Publication:
    """Rows of a frame that go into one of the tables that all sources share."""

    table: str
    frame: str
    rows: np.ndarray


SharedBy = Literal["row", "setting", "source"]


@dataclass(frozen=True)
class Component:
    """What one cause adds to the uncertainty of Nu, or of Re. See `Study.uncertainty`."""

    frame: str
    name: str
    origin: str
    scope: str
    #: By default the source shares a common component, and no two rows share a random one.
    shared_by: SharedBy | None = None
    sign: int | str = 1
    of: Literal["nu", "re"] = "nu"

    def __post_init__(self) -> None:
        allowed = ("source",) if self.scope == "common" else ("row", "setting")
        object.__setattr__(self, "shared_by", self.shared_by or allowed[0])
        if self.shared_by not in allowed:
            raise ValueError(
                f"{self.name} is {self.scope}, so shared_by must be {' or '.join(allowed)}"
            )
        if self.sign not in (1, -1) and not isinstance(self.sign, str):
            raise ValueError(f"the sign of {self.name} must be 1, -1 or the name of a column")
        if self.of not in ("nu", "re"):
            raise ValueError(f'{self.name} must be of "nu" or of "re"')

    @property
    def column(self) -> str:
        return f"u_rel_{self.name}" if self.of == "nu" else f"re_u_rel_{self.name}"

    def signs(self, rows: pd.DataFrame) -> np.ndarray:
        """1 or -1 for each of the frame's rows."""
        values = rows[self.sign] if isinstance(self.sign, str) else np.full(len(rows), self.sign)
        return np.where(values < 0, -1, 1)


def _ledger(table: PrintedTable) -> Ledger:
    printed = {*table.schema.printed, "ocr_line"}
    line = [Input("ocr_line", table.name, "ocr_line")]  # what a label of ours was read from
    steps = {
        name: Step("cell", *words) if name in printed else Step("label", *words, inputs=line)
        for name, entry in table.schema.fields.items()
        for words in [(entry["description"], entry.get("unit"))]
    }
    steps |= {f["name"]: Step("label", f["description"], inputs=line) for f in table.evidence}
    for_checks = [REBUILT, *(name for name in table.published if str(name).startswith(ROUNDING))]
    rows, conversions = table.kept.drop(columns=for_checks), dict(table.schema.conversions)
    return Ledger(table.name, table.entry.title, rows, _QUALITY | steps, conversions)


@dataclass
class Study:
    source: Source
    tables: dict[str, PrintedTable]
    checks: pd.DataFrame
    frames: dict[str, Ledger] = field(default_factory=dict)
    publications: list[Publication] = field(default_factory=list)
    components: list[Component] = field(default_factory=list)
    fits: dict[str, Fit] = field(default_factory=dict)
    claims: pd.DataFrame = field(default_factory=pd.DataFrame)
    audit_power: pd.DataFrame = field(default_factory=pd.DataFrame)
    #: The points that readers have digitised from its figures.
    tracings: list[Tracing] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.frames |= {name: _ledger(table) for name, table in self.tables.items()}

    def __getitem__(self, frame: str) -> Ledger:
        """A frame by name. Each printed table has one, without its rejected rows."""
        return self.frames[frame]

    def _add(self, name: str, title: str, rows: pd.DataFrame, steps: dict[str, Step]) -> Ledger:
        if name in self.frames:
            raise KeyError(f"{self.source.id} already has a frame {name}")
        self.frames[name] = Ledger(name, title, rows.reset_index(drop=True), _QUALITY | steps)
        return self.frames[name]

    def _new_rows(self, name: str, keys: Sequence[object]) -> pd.DataFrame:
        ids = [f"{self.source.id}-{name}-{key}" for key in keys]
        return pd.DataFrame({"id": ids, "quality": "ok", "quality_reason": None}, dtype="str")

    def frame(
        self, name: str, title: str, keys: Sequence[str], rows: pd.DataFrame, steps: dict[str, Step]
    ) -> Ledger:
        """A new frame of given rows. `keys` end their ids, and `steps` describe their columns."""
        return self._add(name, title, self._new_rows(name, keys).join(rows), steps)

    def groups(
        self, name: str, title: str, parent: Ledger, by: Sequence[str], where: ArrayLike = None
    ) -> Ledger:
        """A new frame with a row for each distinct `by` of the parent, to gather values into.

        It takes `by`, ocr_line, read_from and page from each group's first row.
        """
        rows = parent.rows if where is None else parent.rows[where]
        first = rows.dropna(subset=list(by)).drop_duplicates(list(by))
        keys = [key_text(key) for key in first[list(by)].itertuples(index=False, name=None)]
        made = self._new_rows(name, keys).assign(first_row=first["id"].to_numpy())
        step = Step("label", f"The id of the group's first row in {parent.name}.")
        copied = {c: c for c in [*by, "ocr_line", "read_from", "page"] if c in parent}
        ledger = self._add(name, title, made, {"first_row": step})
        if _CHECKED in parent:
            checked = rows.groupby(list(by))[_CHECKED].transform("all")[first.index]
            ledger.label(_CHECKED, checked.to_numpy(dtype=bool), _MEANINGS[_CHECKED])
        return ledger.lookup(parent, {"first_row": "id"}, **copied)

    def model(
        self,
        name: str,
        title: str,
        rows: pd.DataFrame,
        *,
        columns: Mapping[str, tuple[str | None, str]],
        equation: str,
        constants: Sequence[Constant] = (),
        digits: int = 5,
    ) -> Ledger:
        """A new frame of a model's output. `columns` gives each one's unit and meaning."""
        given = [describe_constant(constant.name, constant) for constant in constants]
        made = self._new_rows(name, range(1, len(rows) + 1))
        steps = {}
        for column, (unit, meaning) in columns.items():
            values = rows[column].reset_index(drop=True)
            made[column] = significant(values, digits) if values.dtype.kind == "f" else values
            steps[column] = Step("model", meaning, unit, equation, constants=given)
        return self._add(name, title, made, steps)

    def publish(self, table: str, ledger: Ledger, where: ArrayLike = True) -> None:
        """Send rows to a shared table, which takes the columns that bear its columns' names."""
        if table not in SHARED_TABLES:
            raise KeyError(f"{table} is not one of {SHARED_TABLES}")
        chosen = pd.Series(where, index=ledger.rows.index).fillna(False).to_numpy(dtype=bool)
        self.publications.append(Publication(table, ledger.name, chosen))
        self._label_rows(ledger)

    def _label_rows(self, ledger: Ledger) -> None:
        """Say which record each row is and what it rests on, unless the source has."""
        printed = self.tables.get(ledger.name)
        if "record" not in ledger and printed and printed.entry.record:
            records = ledger[printed.entry.record].astype("str")
            ledger.label("record", records, "The report's run or test number, as text.")
        if "reconstructed" not in ledger:
            rebuilt = is_rebuilt(printed.kept, printed.schema.fields) if printed else False
            meaning = "Whether a lost cell of this row was rebuilt from others."
            ledger.label("reconstructed", rebuilt, meaning)
        defaults = {"read_from": "user" if self.source.added else "ocr", _CHECKED: False}
        for column, value in defaults.items():
            if column not in ledger:
                ledger.label(column, value, _MEANINGS[column])

    def uncertainty(
        self,
        ledger: Ledger,
        name: str,
        function: Function,
        /,
        *,
        origin: Literal["stated", "estimated"],
        scope: Literal["random", "common"],
        meaning: str,
        equation: str,
        shared_by: SharedBy | None = None,
        sign: int | str = 1,
        of: Literal["nu", "re"] = "nu",
        **given: Argument,
    ) -> None:
        """Derive one component of the relative standard uncertainty of a frame's Nu, or of its Re.

        `function` gives its size, which is never negative. `shared_by` says which rows have one and
        the same error: by default each `row` has its own if the scope is random, and the `source`
        shares it if that is common. A random one may be shared by a `setting`.

        `sign` is 1 if Nu comes out too high when the cause is taken too high, and -1 if too low.
        Where that differs between rows, name a column that has the sign. A cause that moves both
        Nu and Re is declared twice under one name, the second time with `of="re"`.
        """
        component = Component(ledger.name, name, origin, scope, shared_by, sign, of)
        for twin in (c for c in self.components if (c.frame, c.name) == (ledger.name, name)):
            if (twin.origin, twin.shared_by) != (origin, component.shared_by):
                raise ValueError(f"{name} must have one origin and one shared_by for Nu and Re")
        ledger.derive(
            component.column,
            function,
            meaning=meaning,
            equation=equation,
            unit="1",
            digits=3,
            **given,
        )
        self.components.append(component)

    @property
    def readers(self) -> list[str]:
        """The people whose readings stand, in the order of their first."""
        readings = (reading for table in self.tables.values() for reading in table.readings)
        names = {r.person: r.reader for r in readings if r.outcome not in ("replaced", "withdrawn")}
        return list((names | {each.person: each.reader for each in self.tracings}).values())

    def published(self, table: str) -> pd.DataFrame:
        """This source's rows of a shared table, with every column of their frames."""
        parts = [
            self[p.frame].rows[p.rows].assign(source=self.source.id, frame=p.frame)
            for p in self.publications
            if p.table == table
        ]
        return pd.concat(parts, ignore_index=True) if parts else pd.DataFrame()
