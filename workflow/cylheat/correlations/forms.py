"""Pieces that several correlations share."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.dimensionless import PR_AIR as PR_AIR

#: The temperature of the stream where none is given, in K.
ROOM_K = 300.0


def power(base: ArrayLike, exponent: float) -> Array:
    """base^exponent, for an exponent other than 0. On long arrays it beats `**` by a third.

    Parameters
    ----------
    base
        Numbers that are not negative.
    exponent
        One number.

    Returns
    -------
    The powers, in the shape of the base.

    Examples
    --------
    >>> round(float(power(16.0, 0.75)), 12)
    8.0
    """
    values = floats(np.log(base))
    values *= exponent
    return np.exp(values, out=values)


def churchill_bernstein_layer(re: ArrayLike, pr: ArrayLike) -> Array:
    """Churchill and Bernstein's Nu without its constant 0.3: the part of the boundary layer.

    Parameters
    ----------
    re, pr
        Reynolds and Prandtl numbers at the film temperature.

    Returns
    -------
    0.62 Re^0.5 Pr^(1/3) [1 + (0.4/Pr)^(2/3)]^-0.25 [1 + (Re/282000)^(5/8)]^0.8.

    Examples
    --------
    >>> round(float(churchill_bernstein_layer(6071, 0.7)), 2)
    40.34
    """
    prandtl = 0.62 * np.cbrt(pr) / np.sqrt(np.sqrt(1 + (0.4 / pr) ** (2 / 3)))
    return floats(np.sqrt(re) * prandtl * (1 + (re / 282_000) ** 0.625) ** 0.8)


@dataclass(frozen=True)
class Bands:
    """A power law C Re^n whose constants change with Re.

    Each row is (lowest Re, C, n). The first and last rows also serve beyond the ends.

    >>> float(Bands([(1, 2.0, 0.5), (100, 0.2, 1.0)])(np.array(400.0)))
    80.0
    """

    rows: Sequence[tuple[float, float, float]]

    def __call__(self, re: Array, base: Array | None = None) -> Array:
        """C base^n with the constants that belong to `re`; the base is Re unless given.

        Parameters
        ----------
        re
            The Reynolds numbers, which choose the band.
        base
            What is raised to the power n, if not Re.

        Returns
        -------
        C base^n.

        Examples
        --------
        >>> Bands([(1, 2.0, 0.5)])(np.array([4.0, 9.0])).tolist()
        [4.0, 6.0]
        """
        starts, c, n = np.array(self.rows).T
        band = np.zeros(np.shape(re), dtype=np.int8)
        for start in starts[1:]:
            band += re >= start
        return c.take(band) * (re if base is None else base) ** n.take(band)

    def __str__(self) -> str:
        return "; ".join(f"{c:g}, {n:g} from Re {start:,.8g}" for start, c, n in self.rows)


def surface_over_fluid(t_fluid_k: Array | None, t_surface_k: Array | None) -> ArrayLike:
    """Ts/T∞, or 1 when either temperature is left out.

    Parameters
    ----------
    t_fluid_k, t_surface_k
        The stream's temperature and the surface's, in K, or None.

    Returns
    -------
    The ratio.

    Examples
    --------
    >>> surface_over_fluid(300.0, 600.0), surface_over_fluid(300.0, None)
    (2.0, 1.0)
    """
    return 1.0 if t_fluid_k is None or t_surface_k is None else t_surface_k / t_fluid_k


def film_over_fluid(t_fluid_k: Array | None, t_surface_k: Array | None) -> ArrayLike:
    """Tf/T∞ with Tf the mean of both temperatures, or 1 when either is left out.

    Parameters
    ----------
    t_fluid_k, t_surface_k
        The stream's temperature and the surface's, in K, or None.

    Returns
    -------
    The ratio.

    Examples
    --------
    >>> film_over_fluid(300.0, 600.0)
    1.5
    """
    return 0.5 + 0.5 * surface_over_fluid(t_fluid_k, t_surface_k)
