"""The array types of the physics functions."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
#: A number, a sequence, an array or a Series. NumPy's own alias allows no arithmetic.
ArrayLike: TypeAlias = Any


def floats(values: ArrayLike) -> Array:
    """The values as an array of floats, without a copy where they already are one.

    Parameters
    ----------
    values
        A number, a sequence, an array or a Series.

    Returns
    -------
    numpy.ndarray
        The same values, as 64-bit floats.

    Examples
    --------
    >>> floats([1, 2]).tolist()
    [1.0, 2.0]
    """
    return np.asarray(values, dtype=np.float64)
