"""The temperature that an unheated cylinder takes in a fast stream, at any Knudsen number."""

import numpy as np

from cylheat.physics import free_molecule
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.dimensionless import PR_AIR
from cylheat.physics.transitions import smooth_step

#: The recovery factor of a wire across subsonic air, on which Baldwin's Nu rests. It is
#: `recovery_factor` in raw/baldwin1958/source.yaml, and a test holds the two equal.
WIRE_RECOVERY_FACTOR = 0.687
#: Up to the first Kn, recovery depends on the Mach number alone (Baldwin, NACA TN 4369, on his
#: figure 8). From the second, the flow is free-molecular.
TRANSITION_KN = (0.1, 2.0)


def cylinder_recovery_temperature(
    t_total: ArrayLike,
    t_static: ArrayLike,
    mach: ArrayLike,
    kn: ArrayLike,
    pr: ArrayLike = PR_AIR,
    gamma: ArrayLike = 1.4,
) -> Array:
    """The temperature at which a cylinder in cross flow exchanges no heat with the stream.

    Up to Kn 0.1 it is T + r (T_t - T), with Baldwin's r = 0.687 for air, scaled by sqrt(Pr) for
    other fluids and at most 1. From Kn 2 it is that of free-molecule theory, which lies above the
    total temperature. Between them it is an interpolation, smooth in ln Kn.

    Parameters
    ----------
    t_total, t_static
        The stream's total and static temperatures, in K.
    mach
        Its Mach number.
    kn
        Mean free path over diameter; 0 or NaN for a liquid.
    pr
        Its Prandtl number. Leave it out for air.
    gamma
        Its ratio of specific heats, as an ideal gas.

    Returns
    -------
    The recovery temperature in K.

    Examples
    --------
    >>> cylinder_recovery_temperature(300.0, 280.0, 0.598, [0.01, 10.0]).round(1).tolist()
    [293.7, 313.2]
    """
    static = floats(t_static)
    factor = np.minimum(WIRE_RECOVERY_FACTOR * np.sqrt(floats(pr) / PR_AIR), 1.0)
    continuum = static + factor * (floats(t_total) - static)
    low, high = TRANSITION_KN
    weight = smooth_step(np.log(np.fmax(floats(kn), low)), np.log(low), np.log(high))
    weight, mach, gamma = np.broadcast_arrays(weight, floats(mach), floats(gamma))
    thin, ratio = weight > 0, np.ones(weight.shape)  # only these need the Bessel functions
    speed_ratio = free_molecule.speed_ratio(mach[thin], gamma[thin])
    ratio[thin] = free_molecule.recovery_ratio(speed_ratio, gamma[thin])
    return floats(continuum + weight * (static * ratio - continuum))
