"""Correlations for heated wires, as Baldwin, Cuffel and Ahmed give them."""

import numpy as np

from cylheat.correlations.correlation import Correlation
from cylheat.correlations.forms import ROOM_K, film_over_fluid
from cylheat.correlations.rarefied import air_jump_resistance
from cylheat.physics.arrays import Array, ArrayLike

_COLLIS_WILLIAMS = "Collis and Williams, J. Fluid Mech. 6, 357 (1959)"
_LOADING = 0.17
_BELOW_SHEDDING = {"a": 0.24, "b": 0.56, "m": 0.45, "n": _LOADING}
_CUFFEL = {"a": 0.2768, "b": 0.5646, "m": 0.45, "n": _LOADING}


def _king(re: Array, constants: dict[str, float]) -> Array:
    return constants["a"] + constants["b"] * re ** constants["m"]


def _collis_williams(
    re: Array, t_fluid_k: Array | None = None, t_surface_k: Array | None = None
) -> Array:
    isothermal = np.where(re < 44, _king(re, _BELOW_SHEDDING), 0.48 * re**0.51)
    return isothermal * film_over_fluid(t_fluid_k, t_surface_k) ** _LOADING


def _collis_williams_jump(
    re: Array,
    kn: Array,
    mach: ArrayLike = 0.0,
    t_fluid_k: Array | None = None,
    t_surface_k: Array | None = None,
) -> Array:
    known = [t for t in (t_fluid_k, t_surface_k) if t is not None] or [np.array(ROOM_K)]
    jump = air_jump_resistance(kn, mach, known[0], known[-1])
    return 1 / (1 / _collis_williams(re, t_fluid_k, t_surface_k) + jump)


def _collis_williams_oseen(
    re: Array, t_fluid_k: Array | None = None, t_surface_k: Array | None = None
) -> Array:
    resistance = 1.18 - 1.10 * np.log10(re)
    loading = film_over_fluid(t_fluid_k, t_surface_k) ** _LOADING
    return loading / np.where(resistance > 0, resistance, np.nan)


def _cuffel(re: Array, t_fluid_k: Array | None = None, t_surface_k: Array | None = None) -> Array:
    return _king(re, _CUFFEL) * film_over_fluid(t_fluid_k, t_surface_k) ** _LOADING


def _lange_durst_breuer(re: Array) -> Array:
    return 0.082 * np.sqrt(re) + 0.734 * re ** (0.05 + 0.226 * re**0.085)


CORRELATIONS = [
    Correlation(
        name="collis_williams",
        label="Collis–Williams",
        formula=_collis_williams,
        equation="Nu = (0.24 + 0.56 Re^0.45) (Tf/T∞)^0.17; from Re 44, 0.48 Re^0.51 (Tf/T∞)^0.17",
        ranges={"re": (0.02, 140)},
        citation=_COLLIS_WILLIAMS,
        quoted_in="Ahmed 1967, Table 1; Cuffel 1964, eq. 17",
        remark="Gives Nu with the temperature jump removed. For what a fine wire shows, use"
        " collis_williams_jump.",
        constants=_BELOW_SHEDDING,
    ),
    Correlation(
        name="collis_williams_jump",
        label="Collis–Williams with jump",
        formula=_collis_williams_jump,
        equation="1/Nu = 1/Nu_c + (ξ/D) (kf/ks); Nu_c from collis_williams;"
        " ξ = ((2 − α)/α) (2γ/(γ + 1)) λs/Pr; α = 0.9",
        ranges={"re": (0.02, 140)},
        citation=_COLLIS_WILLIAMS,
        quoted_in="Cuffel 1964, eqs. 17 and 49 to 56",
        remark="Their law Nu_c with the temperature jump that they prescribe, over a distance ξ"
        " from a wire of diameter D at accommodation α in a gas whose specific heats have the ratio"
        " γ to each other. The mean free path λs is at the wire's temperature; without overheat the"
        " jump adds 2 Kn to 1/Nu. It is first order in Kn. Left out, M is 0 and the temperatures"
        " are equal, or both 300 K.",
        constants=_BELOW_SHEDDING,
    ),
    Correlation(
        name="collis_williams_oseen",
        label="Collis–Williams (Oseen)",
        formula=_collis_williams_oseen,
        equation="Nu = (Tf/T∞)^0.17 / (1.18 − 1.10 log10 Re)",
        ranges={"re": (0, 0.05)},
        citation=_COLLIS_WILLIAMS,
        quoted_in="Cuffel 1964, eq. 19",
        remark="Ignores buoyancy, which matters near Re 0.01. NaN beyond its pole at Re 11.8.",
    ),
    Correlation(
        name="cuffel",
        label="Cuffel",
        formula=_cuffel,
        equation="Nu = (0.2768 + 0.5646 Re^0.45) (Tf/T∞)^0.17",
        ranges={"re": (2.4, 3.8)},
        citation="Cuffel, Ph.D. thesis, California Institute of Technology (1964), eq. 59",
        remark="One wire's calibration, with the temperature jump removed. The range is that of"
        " its readings, with his properties of air or today's.",
        fitted_to="cuffel1964",
        constants=_CUFFEL,
    ),
    Correlation(
        name="lange_durst_breuer",
        label="Lange–Durst–Breuer",
        formula=_lange_durst_breuer,
        equation="Nu = 0.082 Re^0.5 + 0.734 Re^x; x = 0.05 + 0.226 Re^0.085",
        ranges={"re": (1e-4, 200)},
        citation="Lange, Durst and Breuer (1998)",
        quoted_in="two public repositories that agree",
        remark="Second-hand: the paper was not consulted. Fitted to computed flows of air, not to"
        " measurements. It has no buoyancy, no slip and no effect of overheat.",
    ),
    Correlation(
        name="kramers",
        label="Kramers",
        formula=lambda re, pr: 0.42 * pr**0.2 + 0.57 * pr**0.33 * np.sqrt(re),
        equation="Nu = 0.42 Pr^0.2 + 0.57 Pr^0.33 Re^0.5",
        ranges={},
        medium="any",
        citation="Kramers, Physica 12, 61 (1946)",
        quoted_in="Ahmed 1967, eq. 9",
        remark="The film temperature is Ahmed's choice.",
    ),
    Correlation(
        name="van_der_hegge_zijnen",
        label="van der Hegge Zijnen",
        formula=lambda re: 0.35 + 0.5 * np.sqrt(re) + 0.001 * re,
        equation="Nu = 0.35 + 0.5 Re^0.5 + 0.001 Re",
        ranges={},
        citation="van der Hegge Zijnen, Appl. Sci. Res. A 6, 129 (1956)",
        quoted_in="Ahmed 1967, Fig. 27; Kakade 1972, eq. 2.4",
    ),
    Correlation(
        name="mcadams_air",
        label="McAdams (air)",
        formula=lambda re: np.where(re < 1000, 0.32 + 0.43 * re**0.52, 0.24 * re**0.6),
        equation="Nu = 0.32 + 0.43 Re^0.52; from Re 1,000, 0.24 Re^0.6",
        ranges={"re": (0.1, 5e4)},
        citation="McAdams, Heat Transmission, 3rd ed. (1954), Table 10-4",
        quoted_in="Baldwin 1958, eq. B16",
        remark="Baldwin forms its Re with the free-stream density; the scores use the film's.",
    ),
    Correlation(
        name="scadron_warshawsky",
        label="Scadron–Warshawsky",
        formula=lambda re: 0.431 * np.sqrt(re),
        equation="Nu = 0.431 Re^0.5",
        ranges={"re": (250, 3e4), "mach": (0.1, 0.9)},
        reference="fluid",
        citation="Scadron and Warshawsky, NACA TN 2599 (1952)",
        quoted_in="Baldwin 1958, eq. 16",
        remark="The density is at static pressure and total temperature. With the stream's true"
        " density, multiply Re by T/Tt first (Baldwin's eq. 16a).",
    ),
]
