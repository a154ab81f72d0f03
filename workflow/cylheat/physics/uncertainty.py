"""Standard uncertainties from stated limits, by the GUM."""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats


def rectangular(limit: ArrayLike) -> Array:
    """The standard deviation of an error that is equally likely anywhere within ± `limit`.

    Parameters
    ----------
    limit
        Half the width of the interval, in any unit.

    Returns
    -------
    numpy.ndarray
        The standard uncertainty, `limit` / sqrt(3), in the same unit.

    Examples
    --------
    >>> round(float(rectangular(1.0)), 3)
    0.577
    """
    return floats(limit) / np.sqrt(3)
