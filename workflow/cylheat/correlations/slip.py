"""cylheat_slip: the project's own correlation for heated wires in subsonic slip flow of air.

Two resistances stand in series: a continuum boundary layer, and the temperature jump at the wall.
The constants and the range come from the fit that the pipeline writes to `cylheat_slip.json`.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from cylheat.correlations import stored_fit
from cylheat.correlations.correlation import Correlation
from cylheat.correlations.forms import ROOM_K, film_over_fluid
from cylheat.correlations.rarefied import AIR_DENSITY_TIMES_PATH, COEFFICIENT
from cylheat.errors import InputError
from cylheat.physics import air_nbs564
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.compressible import static_to_total_ratio, velocity
from cylheat.project import find_archive

NAME = "cylheat_slip"
FILE_NAME = f"{NAME}.json"
PARAMETERS = ("a", "b", "m", "c", "d")
#: Collis and Williams' exponent of Re.
_RE_EXPONENT = 0.45
#: At a given Kn, the free-molecule resistance goes as k / sqrt(T), and k of air about as T^0.8.
_JUMP_EXPONENT = 0.3
#: 1/(Nu Kn) in free-molecule flow at rest. At any other Mach number it is less.
_LEAST_JUMP = 1 / (3 * np.pi * COEFFICIENT)
EQUATION = (
    f"1/Nu = 1/[(a + b Re^{_RE_EXPONENT}) (Tf/{ROOM_K:g} K)^m]"
    f" + c Kn (1 + 0.2 M²)^d (T∞/{ROOM_K:g} K)^{_JUMP_EXPONENT}"
)


def nusselt(
    re: Array,
    kn: Array,
    mach: Array | None = None,
    t_fluid_k: Array | None = None,
    t_surface_k: Array | None = None,
    **constants: ArrayLike,
) -> Array:
    """Nu for any constants, which may be arrays that broadcast with the inputs."""
    a, b, m, c, d = (floats(constants[name]) for name in PARAMETERS)
    t_fluid = floats(ROOM_K if t_fluid_k is None else t_fluid_k)
    static = static_to_total_ratio(implied_mach(re, kn, t_fluid) if mach is None else mach)
    film = (
        t_fluid / ROOM_K * film_over_fluid(t_fluid, t_surface_k if t_fluid_k is not None else None)
    )
    continuum = (a + b * re**_RE_EXPONENT) * np.exp(m * np.log(film))
    jump = c * (t_fluid / ROOM_K) ** _JUMP_EXPONENT * np.exp(-d * np.log(static))
    return 1 / (1 / continuum + kn * np.maximum(jump, _LEAST_JUMP))


def _re_kn_at_low_speed(t_fluid_k: ArrayLike) -> Array:
    """Re Kn / M of air as M goes to 0."""
    return AIR_DENSITY_TIMES_PATH * velocity(1.0, t_fluid_k) / air_nbs564.viscosity(t_fluid_k)


def _effective_mach(mach: ArrayLike) -> Array:
    """M (T/Tt)^1.5: speed falls with the static temperature, and Re's density is at the total."""
    return floats(mach) * static_to_total_ratio(mach) ** 1.5


def implied_knudsen(re: ArrayLike, mach: ArrayLike, t_fluid_k: ArrayLike = ROOM_K) -> Array:
    """Kn of a stream of air, from its Mach number and its Re at the total temperature.

    >>> round(float(implied_knudsen(10.0, 0.1)), 4)
    0.0145
    """
    return _re_kn_at_low_speed(t_fluid_k) * _effective_mach(mach) / floats(re)


def implied_mach(re: ArrayLike, kn: ArrayLike, t_fluid_k: ArrayLike = ROOM_K) -> Array:
    """The inverse of `implied_knudsen`, held at 1 where the stream would be supersonic.

    >>> round(float(implied_mach(20.0, implied_knudsen(20.0, 0.7))), 3)
    0.7
    """
    machs = np.linspace(0, 1, 201)
    effective = floats(re) * floats(kn) / _re_kn_at_low_speed(t_fluid_k)
    return floats(np.interp(effective, _effective_mach(machs), machs))


def with_constants(fit: Mapping[str, Any]) -> Correlation:
    """The correlation for one fit: a mapping as in the file."""
    constants = {name: float(fit["constants"][name]) for name in PARAMETERS}

    def formula(
        re: Array,
        kn: Array,
        mach: Array | None = None,
        t_fluid_k: Array | None = None,
        t_surface_k: Array | None = None,
    ) -> Array:
        return nusselt(re, kn, mach, t_fluid_k, t_surface_k, **constants)

    return Correlation(
        name=NAME,
        label=NAME,
        formula=formula,
        equation=EQUATION,
        ranges={name: (low, high) for name, (low, high) in fit["ranges"].items()},
        reference="fluid",
        geometry="long heated wire in subsonic cross flow",
        citation="cylheat, fitted to Baldwin, NACA TN 4369 (1958), Table I",
        remark=f"A Mach number left out follows from Re and Kn. An air temperature left out is"
        f" {ROOM_K:g} K.",
        fitted_to=fit["fitted_to"],
        constants=constants,
    )


def is_archived(archive: Path | None = None) -> bool:
    """Whether there is an archive, and it holds the fit."""
    try:
        return (find_archive(archive) / FILE_NAME).is_file()
    except InputError:
        return False


def fit_if_archived(archive: Path) -> dict[str, Any] | None:
    return read_fit(archive) if is_archived(archive) else None


def read_fit(archive: Path | None = None) -> dict[str, Any]:
    """The archive's fit: constants, ranges, intervals, prediction band and measured errors."""
    return stored_fit.read(find_archive(archive) / FILE_NAME, with_constants)
