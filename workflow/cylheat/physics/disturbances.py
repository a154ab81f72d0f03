"""What turbulence and yaw do to the forced convection from a cylinder."""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.transitions import smooth_step

#: Richardson's Nu = C1 Re^0.5 + C2 Re^(2/3), as Kakade (1972) quotes it in his eq. 2.2: C1 in a
#: quiet stream, C1 at `TESTED_TURBULENCE`, and the middle of the range of C2 (0.057 to 0.084).
QUIET_FRONT, TURBULENT_FRONT, REAR = 0.37, 0.55, 0.0705
TESTED_TURBULENCE = 0.10
#: Between these Re the gain sets in: from a wire, which sheds no vortices, to a tube.
WIRE_TO_TUBE_RE = (40.0, 4000.0)
#: The share of the speed along the axis that cools: the root of the 0.0169 in CIGRE Technical
#: Brochure 601, eq. 21, for a smooth conductor. It is second-hand, from the linerate library.
AXIAL_COOLING = 0.13


def turbulence_factor(re: ArrayLike, turbulence: ArrayLike) -> Array:
    """The mean Nu in a turbulent stream over that in a quiet one, by Richardson's rule.

    His front term rises from 0.37 Re^0.5 to 0.55 Re^0.5 at 10 % of turbulence. We take the rise as
    linear. It fades out from Re 4,000 to 40, since a wire much finer than the eddies gains nothing
    (Baldwin, NACA TN 4369).

    Parameters
    ----------
    re
        The Reynolds number at the film temperature.
    turbulence
        The rms fluctuation of the speed over its mean, as a fraction.

    Returns
    -------
    The factor on the Nu of forced convection.

    Examples
    --------
    >>> turbulence_factor([10, 10_000], 0.10).round(2).tolist()
    [1.0, 1.26]
    """
    log_re = np.log(np.maximum(floats(re), WIRE_TO_TUBE_RE[0]))
    rise = (TURBULENT_FRONT - QUIET_FRONT) * floats(turbulence) / TESTED_TURBULENCE
    gain = rise / (QUIET_FRONT + REAR * np.exp(log_re / 6))
    return floats(1 + gain * smooth_step(log_re, *np.log(WIRE_TO_TUBE_RE)))


def yaw_factor(yaw_deg: ArrayLike) -> Array:
    """The speed straight across that cools as a yawed stream does, over that stream's speed.

    U_eff / U = sqrt(cos² + 0.13² sin²): the normal component, and a little of the axial one.

    Parameters
    ----------
    yaw_deg
        The angle between the stream and the normal to the cylinder's axis, in degrees.

    Returns
    -------
    The factor on the speed, and so on Re.

    Examples
    --------
    >>> yaw_factor([0, 60, 90]).round(3).tolist()
    [1.0, 0.513, 0.13]
    """
    return np.sqrt(1 - (1 - AXIAL_COOLING**2) * np.sin(np.radians(floats(yaw_deg))) ** 2)
