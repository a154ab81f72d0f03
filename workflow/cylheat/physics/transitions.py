"""Smooth passages from one regime to another."""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats


def smooth_step(x: ArrayLike, start: float = 0.0, end: float = 1.0) -> Array:
    """0 up to `start`, 1 from `end`, and between them the cubic that has no kink at either.

    Parameters
    ----------
    x
        The values, in any unit.
    start, end
        Where the step begins and ends, in the same unit. `end` may be the smaller.

    Returns
    -------
    A weight from 0 to 1.

    Examples
    --------
    >>> smooth_step([-1.0, 0.5, 3.0]).tolist()
    [0.0, 0.5, 1.0]
    """
    share = np.clip((floats(x) - start) / (end - start), 0.0, 1.0)
    return floats(share * share * (3 - 2 * share))
