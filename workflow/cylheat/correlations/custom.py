"""Make a correlation of a plain function, whose arguments bear the library's names."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any, get_args

import numpy as np

from cylheat.correlations import inputs
from cylheat.correlations.correlation import Correlation, Reference
from cylheat.correlations.ranges import Ranges
from cylheat.errors import InputError, suggestion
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
        raise InputError(
            f"A law is a function with named arguments, like lambda re: 0.6 * re**0.5. "
            f"This is {function!r}."
        ) from None
    takes_any = any(each.kind is each.VAR_KEYWORD for each in parameters.values())
    if idle := [each for each in constants if each not in parameters and not takes_any]:
        raise InputError(f'{name} has no argument "{idle[0]}". It takes {", ".join(parameters)}.')
    free = [p for p in parameters.values() if p.kind not in _COLLECTING and p.name not in constants]
    for each in free:
        if each.kind is each.POSITIONAL_ONLY:
            raise InputError(f'{name} must take "{each.name}" by keyword. Wrap it in a lambda.')
        if each.name not in inputs.SYMBOLS and each.default is each.empty:
            hint = suggestion(each.name, inputs.SYMBOLS) or "If it is a constant, give it a value."
            raise InputError(
                f'{name} takes "{each.name}", which is none of the inputs of a law '
                f"({', '.join(inputs.SYMBOLS)}). {hint}"
            )
    return [p.replace(kind=p.KEYWORD_ONLY) for p in free if p.name in inputs.SYMBOLS]


def _checked(result: Any, name: str, shape: tuple[int, ...]) -> Array:
    values = np.asarray(result)
    if values.dtype.kind not in "fiu":
        raise InputError(f"{name} must return real numbers, but returned {result!r:.60}.")
    if values.shape not in ((), shape):
        raise InputError(
            f"{name} must return one Nu for each point, of shape {shape}, not {values.shape}."
        )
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
        raise InputError(f'reference is "{reference}", but must be "film" or "fluid".')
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
                f"{called} failed: {str(error).rstrip('.')}. A law gets arrays, so write it with "
                "NumPy: np.sqrt for math.sqrt, and np.where for an if."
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
