"""The keywords that a correlation takes: their meaning, their checks and their shapes."""

import sys
from collections.abc import Mapping
from typing import Any

import numpy as np

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.physics.arrays import Array, ArrayLike, floats

#: Each keyword, and the symbol that stands for it in messages and tables.
SYMBOLS = {
    "re": "Re",
    "pr": "Pr",
    "kn": "Kn",
    "mach": "M",
    "t_fluid_k": "T∞ (K)",
    "t_surface_k": "Ts (K)",
    "pr_ratio": "Pr/Prs",
    "mu_ratio": "μ/μs",
    "kinematic_ratio": "ν∞/νf",
    "gas": "gas",
    "nu_free": "free-molecule Nu",
    "angle_deg": "θ (deg)",
    "turbulence": "Tu",
    "radius_ratio": "radius ratio",
    "ventilation": "ventilation",
}
_MAY_BE_ZERO = {"re", "kn", "mach", "gas", "nu_free", "angle_deg", "turbulence", "ventilation"}


def as_arrays(given: Mapping[str, ArrayLike]) -> dict[str, Array]:
    """The inputs as float arrays, without those that are None.

    Parameters
    ----------
    given
        The inputs of a call, by keyword.

    Returns
    -------
    An array for each keyword. An unknown keyword raises TypeError.

    Examples
    --------
    >>> as_arrays({"re": [1, 2], "pr": None})
    {'re': array([1., 2.])}
    """
    if unknown := sorted(given.keys() - SYMBOLS.keys()):
        raise TypeError(f"Unknown keyword {', '.join(unknown)}. Known: {', '.join(SYMBOLS)}.")
    return {name: _numbers(name, value) for name, value in given.items() if value is not None}


def _numbers(name: str, value: ArrayLike) -> Array:
    try:
        return floats(value)
    except (TypeError, ValueError) as error:
        raise InputError(Note("laws.not_numbers", name=name, cause=str(error))) from None


def lowest(values: Array) -> float:
    """The least value that is not NaN; infinity if there is none.

    Parameters
    ----------
    values
        An array of any shape.

    Returns
    -------
    That value.

    Examples
    --------
    >>> lowest(np.array([3.0, np.nan]))
    3.0
    """
    return float(np.fmin.reduce(values, axis=None, initial=np.inf))


def highest(values: Array) -> float:
    """The greatest value that is not NaN; minus infinity if there is none.

    Parameters
    ----------
    values
        An array of any shape.

    Returns
    -------
    That value.

    Examples
    --------
    >>> highest(np.array([3.0, np.nan]))
    3.0
    """
    return float(np.fmax.reduce(values, axis=None, initial=-np.inf))


def check_sign(name: str, least: float) -> None:
    """Refuse an input whose least value is unphysical.

    Parameters
    ----------
    name
        The keyword.
    least
        Its least value.

    Returns
    -------
    None. A negative value raises InputError, and so does a zero where none can be.

    Examples
    --------
    >>> check_sign("re", 0.0)
    """
    if least < 0:
        raise InputError(Note("laws.negative", name=name, least=least))
    if least == 0 and name not in _MAY_BE_ZERO:
        raise InputError(Note("laws.not_positive", name=name))


def common_shape(arrays: Mapping[str, Array]) -> tuple[int, ...]:
    """The shape to which all the inputs broadcast.

    Parameters
    ----------
    arrays
        The inputs, by keyword.

    Returns
    -------
    The shape. Inputs that do not broadcast raise InputError.

    Examples
    --------
    >>> common_shape({"re": np.ones((2, 1)), "pr": np.ones(3)})
    (2, 3)
    """
    try:
        return np.broadcast_shapes(*(values.shape for values in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {values.shape}" for name, values in arrays.items())
        raise InputError(Note("laws.no_broadcast", shapes=shapes)) from None


def like_inputs(result: Array, given: Mapping[str, ArrayLike]) -> Any:
    """The result as a float for scalar inputs, as a Series for Series, or else as it is.

    Parameters
    ----------
    result
        What a formula gave.
    given
        The inputs of a call, by keyword.

    Returns
    -------
    A float, a Series with the index of the inputs, or the array.

    Examples
    --------
    >>> like_inputs(np.array(2.0), {"re": 10})
    2.0
    """
    if result.ndim == 0:
        return float(result)
    pandas = sys.modules.get("pandas")  # a caller who holds a Series has imported it
    series = [v for v in given.values() if pandas and isinstance(v, pandas.Series)]
    if not pandas or not series or result.shape != series[0].shape:
        return result
    if not all(other.index.equals(series[0].index) for other in series[1:]):
        raise InputError(Note("laws.other_indexes"))
    return pandas.Series(result, index=series[0].index, copy=False)
