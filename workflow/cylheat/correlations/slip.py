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
from cylheat.correlations.rarefied import AIR_DENSITY_TIMES_PATH, COEFFICIENT, effective_mach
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
    """Nu for any constants, which may be arrays that broadcast with the inputs.

    Parameters
    ----------
    re
        The Reynolds number at the total temperature.
    kn
        The Knudsen number, as from `rarefied.air_knudsen`.
    mach
        The Mach number. If left out, it follows from Re and Kn.
    t_fluid_k, t_surface_k
        The stream's total temperature and the wire's, in K. Left out, they are 300 K and the
        stream's.
    **constants
        a, b, m, c and d.

    Returns
    -------
    Nu at the total temperature.

    Examples
    --------
    >>> round(float(nusselt(10.0, 0.04, 0.28, **read_fit()["constants"])), 1)
    1.4
    """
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


def implied_knudsen(re: ArrayLike, mach: ArrayLike, t_fluid_k: ArrayLike = ROOM_K) -> Array:
    """Kn of a stream of air, from its Mach number and its Re at the total temperature.

    Parameters
    ----------
    re
        The Reynolds number at the total temperature.
    mach
        The Mach number.
    t_fluid_k
        The stream's total temperature, in K.

    Returns
    -------
    Kn, as `rarefied.air_knudsen` defines it.

    Examples
    --------
    >>> round(float(implied_knudsen(10.0, 0.1)), 4)
    0.0145
    """
    return _re_kn_at_low_speed(t_fluid_k) * effective_mach(mach) / floats(re)


def implied_mach(re: ArrayLike, kn: ArrayLike, t_fluid_k: ArrayLike = ROOM_K) -> Array:
    """The inverse of `implied_knudsen`, held at 1 where the stream would be supersonic.

    Parameters
    ----------
    re
        The Reynolds number at the total temperature.
    kn
        The Knudsen number, as from `rarefied.air_knudsen`.
    t_fluid_k
        The stream's total temperature, in K.

    Returns
    -------
    The Mach number.

    Examples
    --------
    >>> round(float(implied_mach(20.0, implied_knudsen(20.0, 0.7))), 3)
    0.7
    """
    machs = np.linspace(0, 1, 201)
    effective = floats(re) * floats(kn) / _re_kn_at_low_speed(t_fluid_k)
    return floats(np.interp(effective, effective_mach(machs), machs))


def with_constants(fit: Mapping[str, Any]) -> Correlation:
    """The library's entry for one fit.

    Parameters
    ----------
    fit
        The content of `cylheat_slip.json`, as `read_fit` gives it.

    Returns
    -------
    The correlation, which checks its inputs and its range.

    Examples
    --------
    >>> with_constants(read_fit()).needs
    ('re', 'kn')
    """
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
    """Whether there is an archive, and it holds the fit.

    Parameters
    ----------
    archive
        The archive's folder. By default, the one that `cylheat.load` reads.

    Returns
    -------
    True if it does.

    Examples
    --------
    >>> is_archived("no such folder")
    False
    """
    try:
        return (find_archive(archive) / FILE_NAME).is_file()
    except InputError:
        return False


def fit_if_archived(archive: Path) -> dict[str, Any] | None:
    """Read the fit, if the archive holds it.

    Parameters
    ----------
    archive
        The archive's folder.

    Returns
    -------
    What `read_fit` gives, or None.

    Examples
    --------
    >>> fit_if_archived(Path("no such folder")) is None
    True
    """
    return read_fit(archive) if is_archived(archive) else None


def read_fit(archive: Path | None = None) -> dict[str, Any]:
    """The archive's fit: constants, ranges, intervals, prediction band and measured errors.

    Parameters
    ----------
    archive
        The archive's folder. By default, the one that `cylheat.load` reads.

    Returns
    -------
    The content of `cylheat_slip.json`.

    Examples
    --------
    >>> read_fit()["fitted_to"]
    'baldwin1958'
    """
    return stored_fit.read(find_archive(archive) / FILE_NAME, with_constants)
