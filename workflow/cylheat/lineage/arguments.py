"""Describe for the lineage everything but columns that reaches a step's function.

That is the step's constants and options, and also whatever the function brings with it: the
arguments of a `partial`, its defaults, the variables of its closure, and the object that it is
bound to. A module's own globals count as part of its code.
"""

import hashlib
import inspect
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, fields, is_dataclass
from enum import Enum
from functools import partial
from numbers import Real
from pathlib import PurePath
from types import ModuleType
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from cylheat.rounding import significant
from cylheat.tables.source import Constant, Source

__all__ = ["Option"]

Record: TypeAlias = dict[str, Any]
#: A longer list is recorded by its size and a digest.
_MOST_LISTED = 50


@dataclass(frozen=True)
class Option:
    """A step's argument that is passed as it is, where a bare string would name a column.

    Parameters
    ----------
    value
        A name, a whole number or a function. True and False need no wrapper.

    Examples
    --------
    >>> Option("air").value
    'air'
    """

    value: Any


def function_name(function: Callable[..., Any]) -> str:
    """The dotted name of a function; for a lambda, that of the function in which it stands."""
    while isinstance(function, partial):
        function = function.func
    name = getattr(function, "__qualname__", type(function).__qualname__)
    return f"{getattr(function, '__module__', None) or 'numpy'}.{name.split('.<locals>')[0]}"


def describe_constant(argument: str, given: Constant | float) -> Record:
    """A constant as the lineage stores it."""
    constant = given if isinstance(given, Constant) else Constant(float(given), origin="given")
    return {
        "argument": argument,
        "name": constant.name or argument,
        "value": constant.value,
        "unit": constant.unit,
        "value_used": significant(constant.si, 10).tolist(),
        "unit_used": constant.si_unit or constant.unit,
        "origin": constant.origin,
        "line": constant.line,
        "description": constant.description,
    }


def _option(argument: str, value: Any) -> Record:
    return describe_constant(argument, 0.0) | {
        "value": value,
        "value_used": value,
        "origin": "option",
    }


def _is_table(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return all(type(item) in (int, float) for item in value)
    return isinstance(value, np.ndarray | pd.Series | pd.DataFrame | pd.Index)


def _table(argument: str, value: Any) -> Record:
    """An array, a column or a table: its values if they are few, else their digest."""
    cells = np.asarray(value)
    few = cells.ndim == 1 and len(cells) <= _MOST_LISTED
    if few and cells.dtype.kind in "fiu" and np.isfinite(cells).all():
        return _option(argument, significant(cells, 10).tolist())
    text = pd.Series(cells.ravel()).to_csv(float_format="%.10g", lineterminator="\n")
    digest = hashlib.sha256(text.encode()).hexdigest()[:16]
    return _option(argument, f"{' x '.join(map(str, cells.shape))} values, SHA-256 {digest}")


def _parts(name: str, value: Any) -> Mapping[Any, Any]:
    """The named parts of a container or an object."""
    if isinstance(value, Source):
        return {"id": value.id, "fluid": value.fluid, **value.constants}
    if isinstance(value, Mapping):
        return value
    if isinstance(value, list | tuple):
        return dict(enumerate(value))
    if isinstance(value, set | frozenset):
        return dict(enumerate(sorted(value, key=str)))
    if hasattr(value, "lineage_parts"):
        return value.lineage_parts()
    if isinstance(getattr(value, "source", None), Source) and hasattr(value, "frames"):  # a Study
        return {"source": value.source, "frames": value.frames}
    if is_dataclass(value):
        return {part.name: getattr(value, part.name) for part in fields(value)}
    state = value.__getstate__()
    if state is None and not hasattr(value, "__dict__"):
        raise TypeError(
            f"{name} reaches the step as a {type(value).__name__}, which the lineage cannot "
            "record. Pass what the function needs as a column, a constant or an Option."
        )
    return state if isinstance(state, Mapping) else {"state": state}


def describe(name: str, value: Any, seen: tuple[int, ...] = ()) -> Iterator[Record]:
    """The records of one value: one for a number or a name, and several for an object."""
    if id(value) in seen:
        return
    seen = (*seen, id(value))
    if isinstance(value, Option | Enum):
        yield from describe(name, value.value, seen)
    elif isinstance(value, bool | np.bool_):
        yield _option(name, bool(value))
    elif isinstance(value, Real) and not np.isfinite(float(value)):
        yield _option(name, str(value))  # JSON has no such numbers
    elif isinstance(value, Constant | Real):
        yield describe_constant(name, value if isinstance(value, Constant) else float(value))
    elif value is None or isinstance(value, str | bytes | slice | range | np.dtype):
        yield _option(name, str(value))
    elif isinstance(value, PurePath):
        yield _option(name, value.name)
    elif isinstance(value, ModuleType | np.ufunc):
        yield _option(name, value.__name__)
    elif _is_table(value):
        yield _table(name, value)
    elif callable(value):
        yield _option(name, function_name(value))
        for part, inner in _carried(value, ()):
            yield from describe(f"{name}.{part}", inner, seen)
    else:
        for part, inner in _parts(name, value).items():
            yield from describe(f"{name}.{part}", inner, seen)


def _positional_names(function: Callable[..., Any], count: int) -> list[str]:
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):  # one written in C
        parameters = {}.values()
    names = [p.name for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    return [names[i] if i < len(names) else f"argument_{i + 1}" for i in range(count)]


def _state(owner: Any) -> list[tuple[str, Any]]:
    """The attributes of a callable object. A class has none but its name."""
    if isinstance(owner, type):
        return [("class", owner)]
    return [(f"self.{name}", part) for name, part in _parts("self", owner).items()]


def _carried(function: Any, given: Collection[str]) -> Iterator[tuple[str, Any]]:
    """What a callable brings with it, apart from the arguments that `given` overrides."""
    if isinstance(function, partial):
        names = _positional_names(function.func, len(function.args))
        bound = dict(zip(names, function.args, strict=True)) | function.keywords
        yield from ((name, value) for name, value in bound.items() if name not in given)
        yield from _carried(function.func, {*given, *bound})
    elif inspect.ismethod(function):
        owner = function.__self__
        yield from _state(owner) if callable(owner) else [("self", owner)]
        yield from _carried(function.__func__, given)
    elif inspect.isfunction(function):
        for name, parameter in inspect.signature(function, follow_wrapped=False).parameters.items():
            unused = parameter.default is parameter.empty or parameter.default is None
            if name not in given and not unused:
                yield name, parameter.default
        cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
        yield from ((name, cell.cell_contents) for name, cell in cells)
    elif inspect.isbuiltin(function):
        if not isinstance(function.__self__, ModuleType | None):
            yield "self", function.__self__
    elif hasattr(function, "__wrapped__"):
        yield from _carried(function.__wrapped__, given)
    elif not isinstance(function, type | np.ufunc):
        yield from _state(function)
        yield from _carried(type(function).__call__, given)


def describe_arguments(function: Callable[..., Any], given: Mapping[str, Any]) -> list[Record]:
    """The records of a step's own constants and options, then of what its function carries."""
    own = [(name, value) for name, value in given.items() if not isinstance(value, str)]
    return [
        record
        for name, value in [*own, *_carried(function, given)]
        for record in describe(name, value)
    ]
