"""Which notes an answer gets: what it rests on, and the cautions that apply to its cases."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from cylheat.correlations import Correlation, unified
from cylheat.correlations.rarefied import FREE_MOLECULE_KN
from cylheat.physics._fluid_models import model
from cylheat.physics.arrays import Array
from cylheat.prediction import balance, interval
from cylheat.prediction.convection import Flow, HeatLoss, law_inputs
from cylheat.prediction.interval import Regime
from cylheat.prediction.request import EFFECTIVE_DIAMETER, Request

if TYPE_CHECKING:
    from cylheat.prediction.shroud import ShroudLaw

#: Numbers and masks by name, each one value for all cases or a row of them.
Columns: TypeAlias = dict[str, np.ndarray]

KAKADE = "his stream had 4 % turbulence and 10 % blockage"
#: From this share of the resistance or of the mixed flow, an effect is worth a word.
_FELT = 0.05
#: Beyond this Kn, nothing in the archive was measured.
_MEASURED_KN = 0.085
_RECOVERY_K, _STEEP, _VISCOUS, _LOW_MACH, _COOLED, _WIRE_RE = 0.5, 0.15, 3.0, 0.3, 1.5, 150
_LIGHT_GAS_CONSTANT = 600.0
#: The heat flow can turn with the speed once recovery moves by this share of the overheat.
_BY_RECOVERY = 0.5
_SETS = {
    "baldwin1958": "Baldwin's wire",
    "baldwin1958_low_overheat": "Baldwin's wire at low overheat",
    "cuffel1964": "Cuffel's wire",
}
#: What an estimate rests on: the first of these that applies.
_GROUNDS = {
    "free": "rests here on theory alone, which tends to free-molecule flow",
    "natural": "is joined to Morgan's law of natural convection, which rules here",
    "transition": "bridges here by theory between slip and free-molecule flow",
    "mixed": "is joined to Morgan's law of natural convection, and both count here",
    "wire": "rests here on the wires of Baldwin and Cuffel and on Collis and Williams' law, all in"
    " air",
    "": "follows Churchill and Bernstein's law here",
}
_CAUTIONS = {
    "buoyancy": "Here buoyancy matters. The cylinder is taken as horizontal, and so is any stream;"
    " a stream that opposes the buoyant flow can cool less.",
    "enclosure": "The heat is mostly conducted, not carried off, so nearby walls raise h.",
    "accommodation": "The gas is thin enough for h to depend on the surface's accommodation"
    f" coefficient, which is taken as {interval.ACCOMMODATION}.",
    "light_gas": "A light gas such as helium accommodates far less than air on most surfaces, so"
    " expect h in the lower part of the interval.",
    "steep": "The properties change steeply between the fluid and the surface, as they do near the"
    " critical point. Those at the film temperature are a rough stand-in.",
    "several_temperatures": "With such properties the heat flow can fall again as the surface"
    " moves further from the fluid's temperature. Others may then fit too; this is the nearest.",
    "viscous": f"The viscosity changes by more than a factor of {_VISCOUS:g} between the fluid and"
    " the surface. `whitaker` and `zukauskas` correct for that in a stream; --all lists them.",
    "density_maximum": "The fluid is densest inside the layer, as water is at 4 degC. Buoyancy then"
    " acts both up and down, and h can be far lower.",
    "cavitation": "The suction at the cylinder's sides, about density times velocity squared, is"
    " over half the pressure, so {fluid} may cavitate. No law here covers that.",
    "vapour": "At 1 atm, {fluid} is a vapour here. For the liquid, give --pressure.",
    "metal": "No measurement here is of a liquid metal, in which oxide and poor wetting lower h.",
    "cooled": "The laws for strongly cooled cylinders disagree: Ahmed's lies lower, and Churchill"
    " and Brier's higher.",
    "compressible": f"Above Mach {_LOW_MACH}, the law was tested on a fine wire only.",
    "supersonic": "The stream is supersonic, so the law is extrapolated. Just above Kn 2 it lies a"
    " third to a half below free-molecule theory, which the interval holds from Mach 1.1.",
    "beyond_re": f"Re is beyond {unified.RANGES['re'][1]:,.0f}, where the law ends.",
    "outside_range": "This lies outside what {law} was made for ({range}).",
    "no_slip": "{law} leaves out the rarefied gas at the wall, which lowers h here.",
    "no_buoyancy": "{law} leaves out buoyancy, which raises h here.",
    "outside_tests": "This lies outside the tests of the shrouds, which ran in slow air from Re"
    " {shroud_re}. The answer is an extrapolation.",
    "by_recovery": "This speed fits only because the recovery temperature changes with it, and"
    " others may fit too. Check the heat flow and its sign: it is negative for a cooled cylinder.",
    "recovery": "--t-fluid is the total temperature. The heat flow rests on the recovery"
    " temperature{recovery}, which an unheated cylinder takes at this speed.",
}


def regime_cautions(case: Regime) -> Columns:
    """A mask for each ground and each caution that the regime decides."""
    thin, buoyant = case.rarefied > _FELT, np.asarray(case.buoyant)
    dense_enough = case.rarefied < 1 - _FELT
    return {
        "free": case.kn >= FREE_MOLECULE_KN,
        "natural": (buoyant > 1 - _FELT) & (case.kn <= _MEASURED_KN),
        "transition": case.kn > _MEASURED_KN,
        "mixed": buoyant > _FELT,
        "wire": case.re < _WIRE_RE,
        "buoyancy": (buoyant > _FELT) & dense_enough,
        "enclosure": (interval.enclosure_factor(case) > 1.1),
        "accommodation": (case.kn > _MEASURED_KN) | (thin & ~np.asarray(case.is_air)),
        "light_gas": thin & (case.gas_constant > _LIGHT_GAS_CONSTANT),
        "steep": np.asarray(case.steepness > _STEEP),
        "viscous": (case.gas < 1) & (np.abs(np.log(case.mu_ratio)) > np.log(_VISCOUS)),
        "density_maximum": case.reversal * buoyant > _FELT,
        "metal": case.pr < 0.1,
        "cooled": (case.gas > 0) & (case.t_fluid > _COOLED * case.t_surface) & dense_enough,
        "compressible": (case.mach > _LOW_MACH) & (case.re > _WIRE_RE),
        "supersonic": case.mach >= 1,
        "beyond_re": case.re > unified.RANGES["re"][1],
    }


def outside_range(law: Correlation, given: Mapping[str, Array], rarefied: Array) -> Columns:
    """The masks of the cautions on a law that the user chose."""
    return {
        "outside_range": ~(law.in_range(**given) & law.suits(given["pr"])),
        "no_slip": (rarefied > _FELT) & ("kn" not in law.uses),
    }


def outside_tests(shroud: "ShroudLaw", re: Array, mach: Array) -> Columns:
    low, high = shroud.re_range
    return {"outside_tests": (re < low) | (re > high) | (mach > _LOW_MACH)}


def _phase_cautions(request: Request, flow: Flow) -> Columns:
    known = model(flow.fluid)
    liquid = flow.total.density > known.density_critical
    suction = flow.total.density * flow.velocity**2
    return {
        "cavitation": liquid & (suction > flow.pressure / 2) & ~(flow.t_fluid > known.t_critical),
        "vapour": ~liquid & (flow.t_fluid < known.t_critical) & ("pressure" not in request.values),
    }


def flow_cautions(request: Request, loss: HeatLoss) -> Columns:
    flow, law = loss.flow, request.law
    found = {"recovery": np.abs(flow.t_fluid - flow.t_recovery) > _RECOVERY_K}
    if request.unknown == "velocity":
        shift = np.abs(flow.t_fluid - flow.t_recovery)
        found["by_recovery"] = shift > _BY_RECOVERY * np.abs(flow.t_surface - flow.t_fluid)
    if not flow.is_air:
        found |= _phase_cautions(request, flow)
    if law:
        found |= outside_range(law, law_inputs(flow)[law.reference], loss.rarefied)
    if request.shroud:
        found |= outside_tests(request.shroud, flow.re, flow.mach)
    if law or request.shroud:
        found["no_buoyancy"] = (loss.buoyant > _FELT) & (loss.rarefied < 1 - _FELT)
    return found


def interval_kinds(columns: Columns) -> np.ndarray:
    """For each case, what its interval is."""
    measured = [
        "partly measured" if s == interval.UPPER_END_ONLY else "measured" for s in interval.MEASURED
    ]
    kinds = np.array([*measured, "none", "estimate"], dtype=object)
    return kinds.take(np.where(np.isnan(columns["nu_low"]), -2, columns["among"]))


def _one_basis(request: Request, columns: Columns) -> str:
    among = int(columns["among"][0])
    if among < 0:
        ground = next(text for key, text in _GROUNDS.items() if not key or columns[key][0])
        return (
            f"{unified.NAME} {ground}; the interval is an estimate, since the archive has no"
            " measurement of such a case."
        )
    source = interval.MEASURED[among]
    count = request.fit["measured"][source]["n"]
    if source == interval.UPPER_END_ONLY:
        end = (
            "the upper end of h"
            if request.unknown in balance.SOLVERS
            else "the interval's upper end"
        )
        return (
            f"{unified.NAME} {_GROUNDS['']}; {end} is its measured error on"
            f" Kakade's {count} runs ({KAKADE}), and the lower end an estimate for a quiet stream."
        )
    return (
        f"{unified.NAME}, in a case like the {count} measurements on {_SETS[source]}; the interval"
        " is its measured error on such points, left out of its fit, and from one wire to another."
    )


def basis(request: Request, columns: Columns) -> str:
    """One sentence on what the answer rests on."""
    if request.h_is_given:
        return "The coefficient of convection is the one that you gave, so there is no interval."
    if shroud := request.shroud:
        ratio = request.get(EFFECTIVE_DIAMETER)
        size = "" if ratio.ndim else f" of {ratio:.2f} D"
        return (
            f"Morgan's law on the effective diameter{size} that the shrouds of Daryabeigi and Ash"
            f" give; the interval is an estimate from their {shroud.loo_rms_pct:g} % rms error,"
            f" each left out in turn, and the {shroud.scatter_pct:g} % scatter of their tests."
        )
    if request.law:
        return (
            f"{request.law.name}, as you chose; the interval is an estimate, which spans this law"
            f" and the interval of {unified.NAME}."
        )
    if not request.shape:
        return _one_basis(request, columns)
    among = np.where(np.isnan(columns["nu"]), -1, columns["among"])
    like_kakade = np.count_nonzero(among == interval.MEASURED.index(interval.UPPER_END_ONLY))
    count = np.count_nonzero(among >= 0) - like_kakade
    joined = ", joined to natural convection" * (request.unknown != "nu")
    kakade = f", but for an upper end from Kakade's runs where they lie ({KAKADE})" * bool(
        like_kakade
    )
    where = f"measured in {count:,} of the {among.size:,} cases, and elsewhere " * bool(count)
    return f"{unified.NAME}{joined}; the interval is {where}an estimate{kakade}."


def notes(request: Request, columns: Columns) -> list[str]:
    """The cautions that apply to any case that has an answer."""
    answered, law = ~np.isnan(columns["nu"]), request.law
    found: list[str] = []
    recovery = "" if request.shape else f", {columns['t_recovery_k'][0]:.1f} K"
    medium = {"air": "air; ", "gas": "gases; ", "any": ""}[law.medium] if law else ""
    words = {
        "law": request.law_name,
        "fluid": request.fluid,
        "range": law and medium + law.range_text,
        "recovery": recovery,
    }
    if shroud := request.shroud:
        words["shroud_re"] = "{:,g} to {:,g}".format(*shroud.re_range)
        found += shroud.notes
    own = request.law_name == unified.NAME
    for key, text in _CAUTIONS.items():
        if key not in columns or not (own or "{" in text):
            continue
        if count := int(np.count_nonzero(columns[key] & answered)):
            some = f" ({count:,} of {answered.size:,} cases)" * (count < answered.size)
            found.append(text.format(**words) + some)
    if request.unknown == "nu":
        return found
    if "emissivity" not in request.values:
        return [
            *found,
            "The heat flow is by convection alone: no radiation, and no loss to the ends.",
        ]
    where = "" if "t_surroundings" in request.values else " and as warm as the fluid"
    if request.shroud:
        where += "; the shroud counts as part of them"
    through = "the surface is grey, the fluid transparent, and the surroundings large"
    return [*found, f"For radiation, {through}{where}. No heat is lost to the ends or a stem."]
