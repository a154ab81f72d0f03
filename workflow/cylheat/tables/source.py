"""What source.yaml and claims.yaml say about a source."""

import math
import re
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, ClassVar, Literal, TypeAlias

import numpy as np

from cylheat.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

#: The newest layout of a source folder that this release reads.
SOURCE_FORMAT = 1
Wording: TypeAlias = Literal[
    "exact", "about", "order", "bound", "all", "trend", "qualitative", "identity"
]


class _Strict:
    """Has pydantic refuse unknown keys, without importing it."""

    __pydantic_config__: ClassVar[dict[str, Any]] = {
        "extra": "forbid",
        "coerce_numbers_to_str": True,
    }


@dataclass(frozen=True)
class Constant(_Strict):
    """A number, or a list of them, with its origin. A step receives it in SI units."""

    value: float | list[float]
    unit: str = "1"
    line: int | None = None
    origin: Literal["printed", "fitted", "assumed", "literature", "given"] = "printed"
    description: str = ""
    # Filled in when the source is read.
    name: str = ""
    scale: float = 1.0
    offset: float = 0.0
    si_unit: str = ""

    @property
    def number(self) -> Any:
        """The value in its printed unit: a float, or an array for a list."""
        return np.array(self.value) if isinstance(self.value, list) else self.value

    @property
    def si(self) -> Any:
        """The value in SI units."""
        return self.scale * self.number + self.offset

    @property
    def printed(self) -> "Constant":
        """The same constant for a step that works in the report's own units."""
        return replace(self, scale=1.0, offset=0.0, si_unit=self.unit)


def in_si(constants: dict[str, Constant]) -> dict[str, Any]:
    """A step's constants as plain numbers, to call its function outside a ledger."""
    return {argument: constant.si for argument, constant in constants.items()}


@dataclass(frozen=True)
class Citation(_Strict):
    title: str
    type: Literal[
        "techreport",
        "phdthesis",
        "mastersthesis",
        "article",
        "book",
        "inproceedings",
        "incollection",
        "misc",
    ] = "misc"
    #: A firm's or an office's name stands in braces, as in BibTeX.
    authors: list[str] = field(default_factory=list)
    year: int | None = None
    month: int | None = None
    institution: str | None = None
    journal: str | None = None
    number: str | None = None
    address: str | None = None
    doi: str | None = None
    note: str | None = None
    booktitle: str | None = None
    publisher: str | None = None
    volume: str | None = None
    pages: str | None = None
    url: str | None = None

    @property
    def names(self) -> list[str]:
        """The authors as they are shown."""
        return [re.sub(r"^\{(.*)\}$", r"\1", name) for name in self.authors]

    def __str__(self) -> str:
        issue = f"{self.volume}({self.number})" if self.volume and self.number else None
        where = [self.journal, self.booktitle, issue or self.volume or self.number, self.pages]
        where += [self.institution, self.publisher, self.address, str(self.year or "")]
        parts = [" and ".join(self.names), self.title, ", ".join(str(p) for p in where if p)]
        return ". ".join(part.rstrip(".") for part in parts if part) + "."


@dataclass(frozen=True)
class Style(_Strict):
    colour: str = "#333333"
    marker: str = "P"


@dataclass(frozen=True)
class Expected(_Strict):
    """The numbers that a table's rows bear in the report. Those that we lack are its lost rows.

    Where the key starts with that of another table, each row of that table has these numbers.
    """

    column: str
    first: int
    last: int
    step: int = 1
    #: What one row is called.
    noun: str = "row"
    #: Whether the numbers may stop before `last`.
    or_fewer: bool = False
    #: What to say of a gap that ends at `last`.
    remark: str = ""

    def __post_init__(self) -> None:
        if self.step < 1 or not 0 < len(self.numbers) <= 100_000:
            raise ValueError("`first`, `last` and `step` must give 1 to 100,000 numbers")

    @property
    def numbers(self) -> range:
        return range(self.first, self.last + 1, self.step)


@dataclass(frozen=True)
class Rows(_Strict):
    """Rows of a table. `where` gives for a column its value, its range, or how its text starts."""

    table: str
    where: dict[str, float | str | tuple[float, float]]


@dataclass(frozen=True)
class TableEntry(_Strict):
    printed_as: str
    title: str
    #: The column that errata and the archive name a row by.
    record: str | None = None
    #: Whether misreads are planted in it, to measure the audit.
    measured: bool = False
    #: The decimal mark of the numbers in the excerpt.
    decimal: Literal[".", ","] = "."
    #: Set for a table with no text at all, whose rows all come from the readings in pages/.
    read_from: Literal["page", "figure"] | None = None
    expects: Expected | None = None


@dataclass(frozen=True)
class Gap(_Strict):
    kind: Literal["rows", "table", "figure", "quantity", "range", "text"]
    item: str
    description: str
    count: int | None = None
    #: The gap is closed once a table has such a row.
    until: Rows | None = None
    #: Its name in a figure's `lacks`, and the sentence that such a figure gets while it is open.
    name: str = ""
    remark: str = ""
    #: The gap is closed once every series of these figures is digitised.
    figures: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Axis(_Strict):
    """What an axis of a lost figure shows. What the report's text does not give is None."""

    column: str
    label: str
    unit: str | None = None
    #: The least and the greatest value that the text allows, and the line that says so.
    range: tuple[float, float] | None = None
    line: int | None = None
    scale: Literal["linear", "log"] | None = None


#: Picks rows of `conditions`: for each column, the values that it may have.
Selection: TypeAlias = dict[str, list[float | str]]


@dataclass(frozen=True)
class Series(_Strict):
    """A series of a lost figure that is no single row of `conditions`."""

    label: str
    #: The rows of `conditions` that it spans.
    conditions: Selection | None = None


@dataclass(frozen=True)
class Plot(_Strict):
    """The axes and the series of a lost figure. With no series given, any name will do."""

    #: Entries of the source's `axes`.
    x: str
    y: str
    #: Each of these rows of `conditions` is a series.
    conditions: Selection | None = None
    series: dict[str, Series] = field(default_factory=dict)
    #: The series that we lack, where the tables hold the others.
    lost: list[str] | None = None
    #: Whether it shows more than those, such as other studies' data.
    shows_more: bool = False
    #: Numbers that hold for the whole figure, and the line that gives them.
    at: dict[str, float] = field(default_factory=dict)
    line: int | None = None
    #: The figures whose points it shows again.
    repeats: list[str] = field(default_factory=list)
    #: The letters of its panels, and those that show the other panels' points again.
    panels: str = ""
    repeating_panels: str = ""


@dataclass(frozen=True)
class FigureEntry(_Strict):
    figure: str
    title: str
    status: Literal["regenerated", "partial", "impossible", "not_data"]
    reason: str | None = None
    #: What a digitiser needs to know, for a figure that is lost in whole or in part.
    plot: Plot | None = None
    #: The gaps and tables whose lost rows it needs. With none lost and no `reason`, it is whole.
    lacks: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        if self.status != "regenerated" and not self.reason and not self.lacks:
            raise ValueError(f"a figure that is {self.status} needs a reason")


@dataclass(frozen=True)
class Claim(_Strict):
    """A statement of a report. docs/methods.md tells how its fields make a tolerance."""

    id: str
    line: int
    statement: str
    published: float | None = None
    unit: str = "1"
    test: Literal["equal", "at_most", "at_least"] = "equal"
    #: A tolerance to use as it is. Give `wording` instead, to have the rule set it.
    tolerance: float | None = None
    untestable: str | None = None
    wording: Wording | None = None
    #: The number as printed, where `published` does not show it: "26.0", or "5 to 10".
    printed: str | None = None
    #: The miss that is allowed a claim with no number of its own, and what that miss is.
    yardstick: float | None = None
    yardstick_is: str = ""
    rests_on: Literal["data", "printed_numbers", "theory"] | None = None
    #: The line on which the author reports the exception that we find.
    acknowledged_line: int | None = None
    #: The printed page, if it was seen. It overrules the range that the source's `pages` give.
    page: int | None = None
    #: Raised for a bundled report's claim that is new, or that the code now tests in another way.
    #: It then replaces the claim in an older copy of claims.yaml.
    edition: int = 1

    def __post_init__(self) -> None:
        if self.untestable:
            return
        if self.published is None or (self.tolerance is None) == (self.wording is None):
            raise ValueError(
                "a claim needs `published` and one of `wording` and `tolerance`, or `untestable`"
            )
        if (self.yardstick is not None) != bool(self.yardstick_is) or (self.yardstick or 0) < 0:
            raise ValueError("give a `yardstick` of zero or more together with `yardstick_is`")
        if self.yardstick is not None and self.wording not in ("qualitative", "identity"):
            raise ValueError("only a claim worded `qualitative` or `identity` takes a `yardstick`")
        if self.wording == "trend" and (self.published, self.unit) != (100, "percent"):
            raise ValueError("a `trend` is a share of cases: give `published: 100, unit: percent`")
        if self.printed is not None and not self._printed_fits(self.published):
            raise ValueError(
                '`printed` must be `published` as a number, or a range around it like "5 to 10"'
            )

    @property
    def printed_numbers(self) -> list[str]:
        """The number as printed, or the two ends of a range."""
        return (self.printed or f"{self.published:.12g}").split(" to ")

    def _printed_fits(self, published: float) -> bool:
        try:
            ends = [float(text) for text in self.printed_numbers]
        except ValueError:
            return False
        middle = sum(ends) / len(ends)
        return len(ends) <= 2 and ends[0] <= ends[-1] and math.isclose(middle, published)


@dataclass(frozen=True)
class Source(_Strict):
    format_version: int
    label: str
    citation: Citation
    tables: dict[str, TableEntry]
    #: Raised when the code of a bundled report comes to need more of its source.yaml.
    edition: int = 1
    #: The number of the last line of the report's OCR text.
    last_line: int | None = None
    summary: str = ""
    apparatus: str = ""
    fluid: str = "air"
    #: The package under cylheat.sources that reduces it; by default the one named like the folder.
    chain: str = ""
    #: With `chain: user`: that it is a published report, and not somebody's own readings.
    cited: bool = False
    style: Style = Style()
    constants: dict[str, Constant] = field(default_factory=dict)
    gaps: list[Gap] = field(default_factory=list)
    figures: list[FigureEntry] = field(default_factory=list)
    axes: dict[str, Axis] = field(default_factory=dict)
    #: The printed page of each line of the OCR text for which the report itself gives one.
    pages: dict[int, int] = field(default_factory=dict)
    # Filled in when the source is read.
    id: str = ""
    claims: list[Claim] = field(default_factory=list)
    #: For each table and column, the scale and the offset that give its SI value.
    conversions: dict[str, dict[str, tuple[float, float]]] = field(default_factory=dict)

    @property
    def added(self) -> bool:
        """Whether it holds somebody's own readings, which no report prints."""
        return self.chain == "user" and not self.cited

    def in_si(self, table: str, rows: "pd.DataFrame") -> "pd.DataFrame":
        """A table's rows with every number in SI units, for a check. Angles are in radians."""
        own = self.conversions[table].items()
        return rows.assign(**{name: scale * rows[name] + offset for name, (scale, offset) in own})

    def lost(self, name: str) -> str:
        """The sentence that a caption gives to the gap of this name; empty once it is closed."""
        return next((gap.remark for gap in self.gaps if gap.name == name), "")

    def __getitem__(self, constant: str) -> Constant:
        return self.constants[constant]

    def claim(self, name: str) -> Claim:
        """The claim with this id in claims.yaml."""
        for claim in self.claims:
            if claim.id == name:
                return claim
        raise InputError(f"raw/{self.id}/claims.yaml lacks the claim {name}, which the code tests.")
