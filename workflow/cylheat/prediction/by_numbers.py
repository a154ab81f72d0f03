"""The numbers of an answer, for cases that are given by Re and its companions."""

import numpy as np

from cylheat.correlations import slip, unified
from cylheat.correlations.rarefied import FREE_MOLECULE_KN, air_free_nusselt
from cylheat.physics.arrays import floats
from cylheat.physics.transitions import smooth_step
from cylheat.prediction.case import Numbers, complete
from cylheat.prediction.interval import Regime, extrapolated, interval, stretched
from cylheat.prediction.request import EFFECTIVE_DIAMETER, Request, shrouded_nusselt
from cylheat.prediction.wording import Columns, outside_range, outside_tests, regime_cautions

_KEYWORDS = {name: name for name in ("re", "pr", "kn", "mach")} | {
    "t_fluid": "t_fluid_k",
    "t_surface": "t_surface_k",
}
#: With no fluid named, it is a gas near this Pr, and a liquid this far from it in ln Pr.
_GAS_PR, _GAS_TO_LIQUID = 0.62, (0.6, 1.0)


def numbers_of(request: Request) -> Numbers:
    given = {_KEYWORDS[n]: v for n, v in request.values.items() if n in _KEYWORDS}
    return complete(given, request.law.reference if request.law else "film")


def regime_of(request: Request) -> Regime:
    numbers = numbers_of(request)
    given, law = numbers.given, unified.with_constants(request.fit)
    kn, mach = (np.fmax(given.get(name, 0.0), 0) for name in ("kn", "mach"))
    nu = floats(law(out_of_range="ignore", **given | {"kn": kn, "mach": mach}))
    dense = law(out_of_range="ignore", **given | {"kn": floats(0), "mach": mach})
    covered = ~numbers.supersonic | ((kn >= FREE_MOLECULE_KN) & (mach >= 1))
    t_fluid, t_surface = (floats(given.get(n, slip.ROOM_K)) for n in ("t_fluid_k", "t_surface_k"))
    return Regime(
        *(np.where(covered, nu, np.nan), given["re"], given["pr"], kn, mach, t_fluid, t_surface),
        gas=1 - smooth_step(np.abs(np.log(given["pr"] / _GAS_PR)), *_GAS_TO_LIQUID),
        rarefied=np.clip(1 - nu / dense, 0, 1),
        is_air=numbers.is_air,
        nu_free=air_free_nusselt(kn, mach, t_fluid, t_surface),
        kinematic_ratio=np.nan_to_num(given.get("kinematic_ratio", 1.0), nan=1.0),
    )


def evaluate(request: Request) -> Columns:
    """Each number of the answer, `among` of the interval, and a mask for each caution."""
    numbers, regime = numbers_of(request), regime_of(request)
    nu, ends, cautions = regime.nu, interval(regime, request.fit["measured"]), {}
    if law := request.law:
        nu = floats(law(out_of_range="ignore", **numbers.given))
        nu = np.where((nu > 0) & (nu < np.inf) & ~np.isnan(regime.nu), nu, np.nan)
        ends = stretched(ends, nu / regime.nu)
        cautions = outside_range(law, numbers.given, regime.rarefied)
    if shroud := request.shroud:
        nu = shrouded_nusselt(regime.re, request.get(EFFECTIVE_DIAMETER))
        nu = np.where(np.isnan(regime.nu), np.nan, nu)
        ends = extrapolated(shroud.band, regime.re, shroud.re_range)
        cautions = outside_tests(shroud, regime.re, regime.mach)
    given = {name: numbers.given.get(name, floats(np.nan)) for name in ("re", "pr", "kn", "mach")}
    return {
        **{"nu": nu, "nu_low": nu * ends.low, "nu_high": nu * ends.high, "among": ends.among},
        **{"t_surface_k": request.get("t_surface"), **given},
        **regime_cautions(regime),
        **cautions,
    }
