"""Make a correlation of a plain function, whose arguments bear the library's names."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any, get_args

import numpy as np

from cylheat.correlations import inputs
from cylheat.correlations.correlation import Correlation, Reference
from cylheat.correlations.ranges import Ranges
from cylheat.errors import InputError, suggestion
from cylheat.notes import Note
from cylheat.physics.arrays import Array

_COLLECTING = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)


def _name_of(function: Callable[..., Any]) -> str:
    name = getattr(getattr(function, "func", function), "__name__", "")  # a partial has a `func`
    return name if name.isidentifier() else "your_law"


def _inputs_of(
    function: Callable[..., Any], name: str, constants: Mapping[str, float]
) -> list[inspect.Parameter]:
    """The function's arguments that the library fills."""
    try:
        parameters = inspect.signature(function).parameters
    except (TypeError, ValueError):
        given = "a fit's result: pass its .law" if hasattr(function, "law") else repr(function)
        raise InputError(Note("laws.no_function", given=given)) from None
    takes_any = any(each.kind is each.VAR_KEYWORD for each in parameters.values())
    if idle := [each for each in constants if each not in parameters and not takes_any]:
        raise InputError(
            Note("laws.no_such_argument", law=name, name=idle[0], parameters=list(parameters))
        )
    free = [p for p in parameters.values() if p.kind not in _COLLECTING and p.name not in constants]
    for each in free:
        if each.kind is each.POSITIONAL_ONLY:
            raise InputError(Note("laws.not_by_keyword", law=name, name=each.name))
        if each.name not in inputs.SYMBOLS and each.default is each.empty:
            hint = suggestion(each.name, inputs.SYMBOLS) or "If it is a constant, give it a value."
            raise InputError(
                Note(
                    "laws.no_such_input",
                    law=name,
                    name=each.name,
                    known=list(inputs.SYMBOLS),
                    hint=hint,
                )
            )
    return [p.replace(kind=p.KEYWORD_ONLY) for p in free if p.name in inputs.SYMBOLS]


def _checked(result: Any, name: str, shape: tuple[int, ...]) -> Array:
    values = np.asarray(result)
    if values.dtype.kind not in "fiu":
        raise InputError(Note("laws.not_real", law=name, result=f"{result!r:.60}"))
    if values.shape not in ((), shape):
        raise InputError(Note("laws.wrong_shape", law=name, wanted=shape, shape=values.shape))
    return values.astype(float)


def from_function(
    function: Callable[..., Any],
    *,
    reference: Reference = "film",
    constants: Mapping[str, float] | None = None,
    ranges: Ranges | None = None,
    name: str | None = None,
) -> Correlation:
    """Make a correlation of your own function for the mean Nu.

    Parameters
    ----------
    function
        A function of NumPy arrays. Its arguments bear the library's names: `re`, `pr`, `kn`,
        `mach`, `t_fluid_k`, `t_surface_k`, `pr_ratio`, `mu_ratio` or `kinematic_ratio`. Any other
        argument needs a default, or a value in `constants`.
    reference
        The temperature of the properties in its Re, Pr and Nu: "film" or "fluid".
    constants
        Values for its other arguments.
    ranges
        Where it holds, like ``{"re": (40, 4000)}``. By default everywhere, and in any fluid.
    name
        By default the function's own, or "your_law" if it has none.

    Returns
    -------
    A correlation like those of the library.

    Examples
    --------
    >>> law = from_function(lambda re, c: c * re**0.5, constants={"c": 0.5})
    >>> law(re=100, pr=0.7), law.needs
    (5.0, ('re',))
    """
    if reference not in get_args(Reference):
        raise InputError(Note("laws.bad_reference", reference=reference))
    called, fixed = name or _name_of(function), dict(constants or {})
    taken = _inputs_of(function, called, fixed)

    def formula(**given: Array) -> Array:
        shape = inputs.common_shape(given)
        # Copies, because a function that says `re *= 2` must not change the caller's rows.
        arrays = {key: np.broadcast_to(values, shape).copy() for key, values in given.items()}
        try:
            with np.errstate(invalid="ignore"):
                result = function(**arrays, **fixed)
        except (TypeError, ValueError) as error:
            raise InputError(
                Note("laws.law_failed", call=called, cause=str(error).rstrip("."))
            ) from error
        return _checked(result, called, shape)

    formula.__signature__ = inspect.Signature(taken)  # type: ignore[attr-defined]
    return Correlation(
        name=called,
        label=called,
        formula=formula,
        equation=f"Nu = {called}({', '.join(each.name for each in taken)})",
        ranges=dict(ranges or {}),
        citation="Your own function",
        reference=reference,
        medium="any",
        constants=fixed,
    )
