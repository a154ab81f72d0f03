"""What the user says about their tables, beside what the tables say themselves."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any, Self, TypeAlias

from cylheat.errors import InputError, suggestion
from cylheat.inputs.headers import meanings
from cylheat.inputs.quantity import Quantity
from cylheat.inputs.registry import AVERAGED, QUANTITIES
from cylheat.inputs.values import located, read_typed
from cylheat.notes import Note
from cylheat.spreadsheets.names import Glossary, squashed
from cylheat.spreadsheets.opening import Request
from cylheat.tables.source import Constant
from cylheat.units.quantities import conversion, parse_unit, parse_value

_MARKS = {"comma": ",", ",": ",", "point": ".", "dot": ".", ".": "."}
#: The name of a table that a value is for, and the value.
_SCOPED = re.compile(r"([^=<>]+):(.*)", re.DOTALL)
_CONDITION = re.compile(r"\s*(.+?)\s*(!=|<=|>=|==|=|<|>)\s*(.*?)\s*", re.DOTALL)
#: What --column may name beside the quantities.
LABELS = ("record", "setting")
_PER_SERIES = ("--re", "--velocity")
#: One value for all tables, a list with one for each, or a mapping from their names.
Values: TypeAlias = str | float | Sequence[str | float] | Mapping[str, str | float] | None


def _texts(values: Values) -> list[str]:
    if values is None:
        return []
    if isinstance(values, Mapping):
        return [f"{table}:{value}" for table, value in values.items()]
    return [str(v) for v in values] if isinstance(values, list | tuple) else [str(values)]


def _assignments(named: Mapping[str, Any] | Values) -> list[str]:
    """A mapping as NAME=VALUE, once for each value of a list. Text stays as it is."""
    if not isinstance(named, Mapping):
        return _texts(named)
    return [
        f"{key}={'none' if value is None else value}"
        for key, values in named.items()
        for value in (values if isinstance(values, list | tuple) else [values])
    ]


@dataclass(frozen=True)
class Options:
    """What the user says about their tables: the flags' values, as text.

    A value applies to all tables, or to one if it starts with NAME:.
    """

    #: Like "re=Reynolds", "re=3" or "pr=none".
    columns: Sequence[str] = ()
    #: Like "t_surface=C".
    units: Sequence[str] = ()
    sheets: Sequence[str] = ()
    decimal: Sequence[str] = ()
    fluid: Sequence[str] = ()
    #: By quantity. As many values as there are tables go to the tables in order.
    constants: Mapping[str, Sequence[str]] = field(default_factory=dict)
    #: "mean" or "last".
    samples: Sequence[str] = ()
    #: Like "patch=rod" or "time>100".
    where: Sequence[str] = ()
    #: Like "t_surface=0.5K" or "velocity=2%".
    uncertainty: Sequence[str] = ()

    @classmethod
    def from_keywords(cls, /, **keywords: Any) -> Self:
        """The options as `cylheat.compare` takes them. Any unknown keyword is a constant."""
        named = ("columns", "units", "where", "uncertainty")
        plain = {"sheet": "sheets", "decimal": "decimal", "fluid": "fluid", "samples": "samples"}
        given: dict[str, Any] = {key: _assignments(keywords.pop(key, None)) for key in named}
        given |= {name: _texts(keywords.pop(key, None)) for key, name in plain.items()}
        return cls(**given, constants={name: _texts(value) for name, value in keywords.items()})

    @property
    def asked(self) -> list[str]:
        """The names of the columns that the user points at."""
        names = (text.partition("=")[2].strip() for text in self.columns)
        return [name for name in names if not name.isdecimal() and name.lower() != "none"]

    @property
    def positions(self) -> list[int]:
        """The positions, from 1, of the columns that the user points at."""
        names = (text.partition("=")[2].strip() for text in self.columns)
        return [int(name) for name in names if name.isdecimal() and len(name) < 10]

    @property
    def counts(self) -> list[int]:
        """The number of values of each flag that is repeated, once for each table."""
        general = (
            [v for v in each if not is_scoped(v.replace("=", ":"))]
            for each in self.constants.values()
        )
        return [len(values) for values in general if len(values) > 1]


def is_scoped(text: str) -> bool:
    """Whether a flag's value starts with the name of a table."""
    return _SCOPED.fullmatch(text) is not None


@dataclass(frozen=True)
class Tables:
    """All tables that the options are for."""

    #: The names that each goes by, its own first.
    names: Sequence[Sequence[str]]
    #: The file or worksheet of each, counted from 0. Blocks and series share one.
    origins: Sequence[int]


@dataclass(frozen=True)
class Condition:
    """One --where."""

    column: str
    sign: str
    value: str

    def __str__(self) -> str:
        return f"{self.column}{self.sign}{self.value}"


@dataclass(frozen=True)
class Settings:
    """The options of one table."""

    #: By key: a quantity's name, or one like t_surface_2 for a further thermocouple.
    columns: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    constants: dict[str, Constant] = field(default_factory=dict)
    #: Constants that were given for all of several tables, and yield to a table's own column.
    shared: frozenset[str] = frozenset()
    decimal: str | None = None
    fluid: str | None = None
    samples: str | None = None
    where: Sequence[Condition] = ()
    #: By quantity. One in percent is a share of the reading.
    uncertainties: dict[str, Constant] = field(default_factory=dict)
    #: The constants that come from the table's title, and sentences on flags that contradict it.
    titled: frozenset[str] = frozenset()
    doubts: Sequence[str] = ()


def quantity_named(name: str, where: str) -> Quantity:
    known = {squashed(key): key for key in QUANTITIES}
    alike = [known[squashed(name)]] if squashed(name) in known else list(meanings(name))
    if len(alike) != 1:
        hint = suggestion(name, QUANTITIES) or f"Known: {', '.join(QUANTITIES)}."
        raise InputError(Note("reading.no_such_quantity", where=where, name=name, hint=hint))
    return QUANTITIES[alike[0]]


def with_conversion(quantity: Quantity, constant: Constant) -> Constant:
    """The constant, ready to give its value in the unit that the reduction works in."""
    si = conversion(constant.unit, quantity.dimension)
    return replace(constant, scale=si.scale, offset=si.offset, si_unit=si.unit)


def parse_constant(quantity: Quantity, text: str) -> Constant:
    """The value of a quantity's flag, as a constant of the reduction.

    >>> round(parse_constant(QUANTITIES["diameter"], "0.75in").si, 6)
    0.01905
    """
    value, meaning = read_typed(quantity, text), quantity.meaning
    meaning = meaning[0].upper() + meaning[1:]
    given = Constant(value.number, value.unit, None, "given", meaning, quantity.name)
    return with_conversion(quantity, given)


def as_uncertainty(quantity: Quantity, given: Constant) -> Constant:
    """The uncertainty, ready to give a share of the reading or a difference in SI units."""
    if given.unit == "percent":
        if quantity.dimension == "temperature":
            raise InputError(Note("reading.share_of_temperature"))
        constant = replace(given, scale=0.01, offset=0.0, si_unit="1")
    else:
        dimension = "difference" if quantity.dimension == "temperature" else quantity.dimension
        si = conversion(given.unit, dimension)
        constant = replace(given, scale=si.scale, offset=0.0, si_unit=si.unit)
    if not 0 <= constant.si < (1 if given.unit == "percent" else math.inf):
        raise InputError(Note("reading.uncertainty_out_of_bounds"))
    return constant


def parse_uncertainty(quantity: Quantity, text: str) -> Constant:
    """The value of --uncertainty for a quantity: a difference, or a share in percent.

    >>> round(parse_uncertainty(QUANTITIES["t_surface"], "0.9F").si, 6)
    0.5
    """
    size = text.removeprefix("±").removeprefix("+-").removeprefix("+/-")
    dimension = "difference" if quantity.dimension == "temperature" else quantity.dimension
    dimension = "fraction" if size.rstrip().endswith("%") else dimension
    meaning, name = f"Uncertainty of the {quantity.meaning}", f"u_{quantity.name}"
    with located(f"--uncertainty {quantity.name}={text}"):
        value = parse_value(size, dimension, "0.5K, or a share, like 2%")
        given = Constant(value.number, value.unit, None, "given", meaning, name)
        return as_uncertainty(quantity, given)


def _unit(name: str, text: str) -> str:
    with located(f"--unit {name}={text}"):
        return parse_unit(text, QUANTITIES[name].dimension)


def _condition(text: str) -> Condition:
    found = _CONDITION.fullmatch(text)
    if not found or not found[3]:
        raise InputError(Note("reading.where_form", text=text))
    return Condition(found[1], found[2].replace("==", "="), found[3])


def is_table(scope: str, names: Sequence[str]) -> bool:
    """Whether the NAME of a flag's NAME:value is one of these names, or their file's stem."""
    forms = {form for name in names for form in (name, PurePath(name).name, PurePath(name).stem)}
    return scope.strip().casefold() in {form.casefold() for form in forms}


def request_for(options: Options, path: str, paths: Sequence[str], glossary: Glossary) -> Request:
    """The sheets and the decimal mark that the options give for the file `path`."""
    scoped = [text.rpartition(":") for text in options.sheets]
    for scope, _, title in scoped:
        if scope and not any(is_table(scope, [each]) for each in paths):
            raise InputError(Note("reading.no_such_file", file=scope, sheet=title))

    def own(values: Sequence[str]) -> list[str]:
        parts = [text.rpartition(":") for text in values]
        named = [value for scope, _, value in parts if scope and is_table(scope, [path])]
        return named or [value for scope, _, value in parts if not scope]

    marks = {_MARKS.get(text.lower()) for text in own(options.decimal)}
    return Request(glossary, own(options.sheets), marks.pop() if len(marks) == 1 else None)


def _scope(flag: str, value: str, tables: Tables) -> tuple[str, str] | None:
    """Split TABLE:value, or None if it names no table. He:0.4,N2:0.6 is a fluid, and no table."""
    if flag == "--fluid":
        cuts = ((value[: cut.start()], value[cut.end() :]) for cut in re.finditer("[:=]", value))
        return next((cut for cut in cuts if any(is_table(cut[0], t) for t in tables.names)), None)
    assigns = flag in ("--column", "--unit", "--where", "--uncertainty")
    scoped = _SCOPED.fullmatch(value if assigns else value.replace("=", ":"))
    return (scoped[1], scoped[2]) if scoped else None


def _own(
    flag: str, values: Sequence[str], tables: Tables, index: int
) -> tuple[list[str], list[str]]:
    """The values that name no table, and those that name this one."""
    general, own = [], []
    for value in values:
        scoped = _scope(flag, value, tables)
        if not scoped:
            general.append(value)
        elif is_table(scoped[0], tables.names[index]):
            own.append(scoped[1])
        elif not any(is_table(scoped[0], names) for names in tables.names):
            known = [names[0] for names in tables.names]
            raise InputError(
                Note("reading.no_such_table", flag=flag, value=value, name=scoped[0], known=known)
            )
    return general, own


def _single(
    flag: str, values: Sequence[str], tables: Tables, index: int
) -> tuple[str | None, bool]:
    """This table's one value of a flag, and whether other tables share it."""
    general, own = _own(flag, values, tables, index)
    count = len(tables.names)
    if len(own) > 1 or len(general) not in (0, 1, count, len(set(tables.origins))):
        raise InputError(
            Note(
                "reading.flag_count",
                flag=flag,
                given=len(values),
                tables=count,
                may_be_series=count == 1 and flag in _PER_SERIES,
            )
        )
    if own or not general:
        return next(iter(own), None), False
    if len(general) == count:
        return general[index], False
    if len(general) > 1:
        return general[tables.origins[index]], False
    return general[0], len(set(tables.origins)) > 1


def _pairs(
    flag: str, example: str, values: Sequence[str], tables: Tables, index: int
) -> dict[str, str]:
    """QUANTITY=VALUE by key. What names this table replaces what is for all."""
    pairs: dict[str, list[str]] = {}
    for texts in _own(flag, values, tables, index):
        found: dict[str, list[str]] = {}
        for text in texts:
            name, _, value = (part.strip() for part in text.partition("="))
            if not value:
                raise InputError(Note("reading.pair_form", flag=flag, text=text, example=example))
            if name == "alpha" and flag != "--uncertainty":
                name = "h"  # as a column, it is the heat-transfer coefficient
            is_label = name in LABELS and flag != "--uncertainty"
            key = name if is_label else quantity_named(name, f"{flag} {text}").name
            found[key] = list(dict.fromkeys([*found.get(key, []), value]))
            if len(found[key]) > 1 and not (flag == "--column" and key in AVERAGED):
                raise InputError(Note("reading.twice_for_table", flag=flag, name=key))
        pairs |= found
    return {
        f"{key}_{count}" if count > 1 else key: value
        for key, several in pairs.items()
        for count, value in enumerate(several, start=1)
    }


def settings_for(options: Options, tables: Tables, index: int) -> Settings:
    """The options of the table at `index`."""
    constants, shared = {}, set()
    for name, values in options.constants.items():
        quantity = quantity_named(name, name)
        text, is_shared = _single(quantity.flag, values, tables, index)
        if text is not None:
            constants[quantity.name] = parse_constant(quantity, text)
            shared |= {quantity.name} if is_shared else set()
    decimal, _ = _single("--decimal", options.decimal, tables, index)
    if decimal is not None and decimal.lower() not in _MARKS:
        raise InputError(Note("reading.bad_decimal", text=decimal))
    named_units = _pairs("--unit", "t_surface=C", options.units, tables, index)
    samples, _ = _single("--samples", options.samples, tables, index)
    if samples is not None and samples.lower() not in ("mean", "last"):
        raise InputError(Note("reading.bad_samples", text=samples))
    stated = _pairs("--uncertainty", "t_surface=0.5K", options.uncertainty, tables, index)
    general, own = _own("--where", options.where, tables, index)
    return Settings(
        samples=samples.lower() if samples else None,
        where=[_condition(text) for text in (*general, *own)],
        uncertainties={n: parse_uncertainty(QUANTITIES[n], text) for n, text in stated.items()},
        columns=_pairs("--column", "re=NAME", options.columns, tables, index),
        units={name: _unit(name, text) for name, text in named_units.items() if name in QUANTITIES},
        constants=constants,
        shared=frozenset(shared),
        decimal=_MARKS[decimal.lower()] if decimal else None,
        fluid=_single("--fluid", options.fluid, tables, index)[0],
    )
