"""Nu at one angle on the cylinder, and the effect of turbulence on it."""

import numpy as np

from cylheat.correlations.correlation import Correlation
from cylheat.physics.arrays import Array, ArrayLike
from cylheat.physics.stream import FAST_MACH

#: Both laws rest on incompressible flow. The limit is the usual one, not their authors'.
_INCOMPRESSIBLE = (0, FAST_MACH)


def _knudsen_katz(re: Array, pr: Array, angle_deg: Array) -> Array:
    front = np.where(angle_deg <= 90, 1 - (angle_deg / 90) ** 3, np.nan)
    return 1.14 * pr**0.4 * np.sqrt(re) * front


def _dyban_epik(re: Array, turbulence: ArrayLike = 0.0) -> Array:
    return 1 + 0.01 * np.sqrt(re * turbulence)


CORRELATIONS = [
    Correlation(
        name="knudsen_katz",
        label="Knudsen–Katz",
        formula=_knudsen_katz,
        equation="Nu = 1.14 Pr^0.4 Re^0.5 [1 − (θ/90°)^3]",
        ranges={"angle_deg": (0, 80), "mach": _INCOMPRESSIBLE},
        reference="fluid",
        kind="local",
        geometry="front of a circular cylinder, θ from the stagnation line",
        medium="any",
        citation="Knudsen and Katz, Fluid Dynamics and Heat Transfer (1958)",
        quoted_in="Cuffel 1964, eq. 65",
        remark="NaN beyond 90°, where the formula turns negative. The Mach limit is ours.",
    ),
    Correlation(
        name="squire",
        label="Squire",
        formula=lambda re: 1.01 * np.sqrt(re),
        equation="Nu = 1.01 Re^0.5",
        ranges={"angle_deg": (0, 0), "mach": _INCOMPRESSIBLE},
        kind="local",
        geometry="front stagnation line of an isothermal circular cylinder",
        citation="Squire, in Modern Developments in Fluid Dynamics, vol. 2 (1938)",
        quoted_in="Kakade 1972, eq. 4.3",
        remark="Laminar, incompressible boundary-layer theory. The Mach limit is ours.",
    ),
    Correlation(
        name="dyban_epik",
        label="Dyban–Epik",
        formula=_dyban_epik,
        equation="Nu/Nu(Tu = 0) = 1 + 0.01 (Re Tu)^0.5",
        ranges={"turbulence": (0, 1)},
        kind="factor",
        geometry="front of a circular cylinder in a turbulent stream",
        citation="Dyban and Epik, 4th Int. Heat Transfer Conf., Paris, FC 5.7 (1970)",
        quoted_in="Kakade 1972, chapter 2",
        remark="Kakade gives neither range nor unit; Tu is taken as a fraction.",
    ),
]
