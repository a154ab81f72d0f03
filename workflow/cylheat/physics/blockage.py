"""How much a cylinder speeds up the stream in a closed rectangular tunnel.

Each function returns a fraction X, with U_at_cylinder = U (1 + X). The theory is incompressible
and first order in D/e, so it serves for a small cylinder only. Lengths are in metres. `height`
(e) is the tunnel's size across both the stream and the cylinder's axis.
"""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats

#: The drag coefficient of a smooth cylinder, and the Re between which it is about that.
SUBCRITICAL_DRAG, SUBCRITICAL_RE = 1.2, (100.0, 2e5)


def solid_blockage(diameter: ArrayLike, height: ArrayLike, offset: ArrayLike = 0.0) -> Array:
    """Blockage by the body of a cylinder that spans the tunnel, `offset` (β) off its axis.

    X_s = (π²/12) (D/e)² [1 + (3/4) tan²(π β/e)], the sum over the images of a doublet in two
    walls. On the axis this is the 0.822 (D/e)² of Daryabeigi and Ash (1986), eq. 12.

    Parameters
    ----------
    diameter
        Diameter D of the cylinder, in m.
    height
        The tunnel's size e across the stream and the cylinder's axis, in m.
    offset
        Distance β of the cylinder from the tunnel's axis, in m.

    Returns
    -------
    numpy.ndarray
        X_s, the fraction by which the body speeds up the stream.

    Examples
    --------
    >>> round(float(solid_blockage(0.03, 0.3)), 5)
    0.00822
    """
    off_axis = 1 + 0.75 * np.tan(np.pi * floats(offset) / floats(height)) ** 2
    return np.pi**2 / 12 * (floats(diameter) / floats(height)) ** 2 * off_axis


def wake_blockage(diameter: ArrayLike, height: ArrayLike, drag_coefficient: ArrayLike) -> Array:
    """Blockage by the wake of a cylinder that spans the tunnel.

    X_w = C_D D / (4 e). Thom (1943), as quoted by Daryabeigi and Ash (1986), eq. 13.

    Parameters
    ----------
    diameter
        Diameter D of the cylinder, in m.
    height
        The tunnel's size e across the stream and the cylinder's axis, in m.
    drag_coefficient
        Drag coefficient C_D of the cylinder, on its frontal area.

    Returns
    -------
    numpy.ndarray
        X_w, the fraction by which the wake speeds up the stream.

    Examples
    --------
    >>> round(float(wake_blockage(0.03, 0.3, 1.2)), 5)
    0.03
    """
    return floats(drag_coefficient) * floats(diameter) / (4 * floats(height))


def blockage_factor(
    diameter: ArrayLike,
    height: ArrayLike,
    drag_coefficient: ArrayLike,
    span_fraction: ArrayLike = 1.0,
    offset: ArrayLike = 0.0,
) -> Array:
    """Solid and wake blockage of a cylinder that covers `span_fraction` of the tunnel's width.

    X = (l/b)(X_s + X_w). Daryabeigi and Ash (1986), eq. 14.

    Parameters
    ----------
    diameter
        Diameter D of the cylinder, in m.
    height
        The tunnel's size e across the stream and the cylinder's axis, in m.
    drag_coefficient
        Drag coefficient C_D of the cylinder, on its frontal area.
    span_fraction
        The cylinder's length over the tunnel's width, l/b.
    offset
        Distance β of the cylinder from the tunnel's axis, in m.

    Returns
    -------
    numpy.ndarray
        X, the fraction by which the stream is faster at the cylinder.

    Examples
    --------
    >>> round(float(blockage_factor(0.03, 0.3, 1.2, span_fraction=0.5)), 5)
    0.01911
    """
    solid = solid_blockage(diameter, height, offset)
    return floats(span_fraction) * (solid + wake_blockage(diameter, height, drag_coefficient))


def blocked_velocity(velocity: ArrayLike, blockage: ArrayLike) -> Array:
    """The speed at the cylinder, U (1 + X). A Reynolds number scales in the same way.

    Parameters
    ----------
    velocity
        Speed U of the stream far ahead of the cylinder, in m/s.
    blockage
        The fraction X, as from `blockage_factor`.

    Returns
    -------
    numpy.ndarray
        The speed at the cylinder, in m/s.

    Examples
    --------
    >>> round(float(blocked_velocity(20.0, 0.01)), 3)
    20.2
    """
    return floats(velocity) * (1 + floats(blockage))


def choking_blockage(mach: ArrayLike, gamma: ArrayLike = 1.4) -> Array:
    """The share of a tunnel's section that a body may fill before the stream beside it is sonic.

    It is 1 - A*/A of one-dimensional isentropic flow. Boundary layers and the wake narrow the gap
    further, so a real tunnel chokes somewhat sooner.

    Parameters
    ----------
    mach
        The Mach number far upstream.
    gamma
        The ratio of specific heats.

    Returns
    -------
    numpy.ndarray
        The share of the section, which is D/e for a cylinder that spans the tunnel.

    Examples
    --------
    >>> choking_blockage([0, 0.5, 1]).round(3).tolist()
    [1.0, 0.254, 0.0]
    """
    m, g = floats(mach), floats(gamma)
    return floats(1 - m * ((g + 1) / (2 + (g - 1) * m**2)) ** ((g + 1) / (2 * (g - 1))))
