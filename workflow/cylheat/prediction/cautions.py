"""Which notes an answer gets: what it rests on, and the cautions that apply to its cases."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from cylheat.correlations import Correlation, unified
from cylheat.correlations.correlation import PRANDTL_SPAN
from cylheat.correlations.rarefied import FREE_MOLECULE_KN
from cylheat.notes import Note
from cylheat.notes.predict import CAUTIONS, GROUNDS
from cylheat.physics._fluid_models import model
from cylheat.physics.arrays import Array
from cylheat.physics.blockage import SUBCRITICAL_RE
from cylheat.physics.disturbances import TESTED_TURBULENCE, turbulence_factor, yaw_factor
from cylheat.physics.stream import FAST_MACH
from cylheat.prediction import balance, interval
from cylheat.prediction.convection import Flow, HeatLoss, law_inputs
from cylheat.prediction.interval import Regime
from cylheat.prediction.request import EFFECTIVE_DIAMETER, Request
from cylheat.rounding import rounded

if TYPE_CHECKING:
    from cylheat.prediction.shroud import ShroudLaw

#: Numbers and masks by name, each one value for all cases or a row of them.
Columns: TypeAlias = dict[str, np.ndarray]

#: From this share of the resistance or of the mixed flow, an effect is worth a word.
FELT = 0.05
#: Beyond this Kn, nothing in the archive was measured.
_MEASURED_KN = 0.085
_RECOVERY_K, _STEEP, _VISCOUS, _COOLED, _WIRE_RE = 0.5, 0.15, 3.0, 1.5, 150
_LIGHT_GAS_CONSTANT = 600.0
#: The heat flow can turn with the speed once recovery moves by this share of the overheat.
_BY_RECOVERY = 0.5
#: The corrections for a real stream are rough beyond this Re, yaw in degrees, and D over height.
_TURBULENT_RE, _MOST_YAW, _MOST_BLOCKAGE = 2e5, 70.0, 0.2
#: A time constant gets a caution if buoyancy is felt after a step of this size, in K.
LAG_STEP_K = 10.0
#: From this lift of its upper end, the interval is lopsided enough to say why.
_LOPSIDED = 0.08
#: The numbers that the sentence of a caution states.
CAUTION_VALUES: dict[str, dict[str, Any]] = {
    "accommodation": {"accommodation": interval.ACCOMMODATION},
    "viscous": {"factor": _VISCOUS},
    "compressible": {"mach": FAST_MACH},
    "beyond_re": {"re": unified.RANGES["re"][1]},
    "outside_turbulence": {"turbulence": TESTED_TURBULENCE, "re": _TURBULENT_RE},
    "outside_yaw": {"yaw": _MOST_YAW},
    "outside_blockage": {"blockage": _MOST_BLOCKAGE, "re": SUBCRITICAL_RE, "mach": FAST_MACH},
    "lag_by_buoyancy": {"step": LAG_STEP_K},
}
#: These cautions hold whatever the law. The others are on cylheat_unified alone.
_FOR_ANY_LAW = (
    *("cavitation", "vapour", "recovery", "lag_by_buoyancy"),
    *("outside_range", "no_slip", "no_buoyancy", "outside_tests"),
    *("outside_turbulence", "outside_yaw", "outside_blockage"),
)


def regime_cautions(case: Regime) -> Columns:
    """Where each entry of GROUNDS and of CAUTIONS applies, as far as the regime tells."""
    thin, buoyant = case.rarefied > FELT, np.asarray(case.buoyant)
    dense_enough = case.rarefied < 1 - FELT
    return {
        "free": case.kn >= FREE_MOLECULE_KN,
        "natural": (buoyant > 1 - FELT) & (case.kn <= _MEASURED_KN),
        "transition": case.kn > _MEASURED_KN,
        "mixed": buoyant > FELT,
        "wire": case.re < _WIRE_RE,
        "buoyancy": (buoyant > FELT) & dense_enough,
        "enclosure": (interval.enclosure_factor(case) > 1.1),
        "accommodation": (case.kn > _MEASURED_KN) | (thin & ~np.asarray(case.is_air)),
        "light_gas": thin & (case.gas_constant > _LIGHT_GAS_CONSTANT),
        "steep": np.asarray(case.steepness > _STEEP),
        "viscous": (case.gas < 1) & (np.abs(np.log(case.mu_ratio)) > np.log(_VISCOUS)),
        "density_maximum": case.reversal * buoyant > FELT,
        "metal": case.pr < 0.1,
        "cooled": (case.gas > 0) & (case.t_fluid > _COOLED * case.t_surface) & dense_enough,
        "compressible": (case.mach > FAST_MACH) & (case.re > _WIRE_RE),
        "supersonic": case.mach >= 1,
        "high_re": interval.high_re_lift(case) > _LOPSIDED,
        "beyond_re": case.re > unified.RANGES["re"][1],
    }


def outside_range(law: Correlation, given: Mapping[str, Array], rarefied: Array) -> Columns:
    """The masks of the cautions on a law that the user chose."""
    return {
        "outside_range": ~(law.in_range(**given) & law.suits(given["pr"])),
        "no_slip": (rarefied > FELT) & ("kn" not in law.uses),
    }


def outside_tests(shroud: "ShroudLaw", re: Array, mach: Array) -> Columns:
    low, high = shroud.re_range
    return {"outside_tests": (re < low) | (re > high) | (mach > FAST_MACH)}


def _adds_turbulence(request: Request) -> bool:
    """Whether our factor for turbulence applies. A user's law may have its own."""
    return "turbulence" in request.values and not (request.law and "turbulence" in request.law.uses)


def disturbance_cautions(request: Request, case: Regime) -> Columns:
    """Where the correction for turbulence, yaw or blockage is outside its range."""
    found, fast, flowing = {}, case.mach > FAST_MACH, case.re > 0
    if _adds_turbulence(request):
        turbulence = request.get("turbulence")
        gains = turbulence_factor(case.re, turbulence) > 1
        beyond = (turbulence > TESTED_TURBULENCE) | (case.re > _TURBULENT_RE) | fast
        found["outside_turbulence"] = gains & (beyond | ~np.asarray(case.is_air))
    if "yaw" in request.values:
        found["outside_yaw"] = flowing & (np.abs(request.get("yaw")) > _MOST_YAW)
    if "tunnel_height" in request.values:
        wide = request.filled > _MOST_BLOCKAGE
        beyond = (case.re < SUBCRITICAL_RE[0]) | (case.re > SUBCRITICAL_RE[1]) | fast
        found["outside_blockage"] = wide | (
            flowing & beyond & (request.blockage > interval.DISTURBED)
        )
    return found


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
        found["no_buoyancy"] = (loss.buoyant > FELT) & (loss.rarefied < 1 - FELT)
    return found


def interval_kinds(columns: Columns) -> np.ndarray:
    """For each case, what its interval is."""
    measured = [
        "partly measured" if s == interval.UPPER_END_ONLY else "measured" for s in interval.MEASURED
    ]
    kinds = np.array([*measured, "none", "estimate"], dtype=object)
    return kinds.take(np.where(np.isnan(columns["nu_low"]), -2, columns["among"]))


def _one_basis(request: Request, columns: Columns) -> Note:
    among = int(columns["among"][0])
    if among < 0:
        ground = next((key for key in GROUNDS if key in columns and columns[key][0]), "tube")
        return Note("predict.estimated", law=unified.NAME, ground=ground)
    source = interval.MEASURED[among]
    known = {"law": unified.NAME, "source": source, "n": request.fit["measured"][source]["n"]}
    if source == interval.UPPER_END_ONLY:
        return Note("predict.partly_measured", **known, solved=request.unknown in balance.SOLVERS)
    return Note("predict.measured", **known)


def basis(request: Request, columns: Columns) -> Note:
    """One sentence on what the answer rests on."""
    if request.h_is_given:
        return Note("predict.given_h")
    if shroud := request.shroud:
        ratio = request.get(EFFECTIVE_DIAMETER)
        errors = {"loo_rms_pct": shroud.loo_rms_pct, "scatter_pct": shroud.scatter_pct}
        return Note("predict.shrouded", ratio=None if ratio.ndim else float(ratio), **errors)
    if request.law:
        return Note("predict.chosen_law", law=request.law.name, own=unified.NAME)
    if not request.shape:
        return _one_basis(request, columns)
    among = np.where(np.isnan(columns["nu"]), -1, columns["among"])
    kakade = int(np.count_nonzero(among == interval.MEASURED.index(interval.UPPER_END_ONLY)))
    counts = {"measured": int(np.count_nonzero(among >= 0)) - kakade, "kakade": kakade}
    joined = request.unknown != "nu"
    return Note(
        "predict.basis_of_many", law=unified.NAME, total=among.size, joined=joined, **counts
    )


def _caution_values(request: Request, columns: Columns, key: str) -> dict[str, Any]:
    if key in ("cavitation", "vapour"):
        return {"fluid": request.fluid}
    if key == "recovery":
        return {"t_recovery_k": None if request.shape else float(columns["t_recovery_k"][0])}
    if key == "outside_range" and (law := request.law):
        medium = {"air": "air; ", "gas": "gases; ", "any": ""}[law.medium]
        return {"law": law.name, "range": medium + law.range_text}
    if key == "outside_tests" and request.shroud:
        return {"re": request.shroud.re_range}
    if key in ("no_slip", "no_buoyancy"):
        return {"law": request.law_name}
    return CAUTION_VALUES.get(key, {})


def _where(code: str, mask: np.ndarray, **values: Any) -> list[Note]:
    """The note, if the mask holds any case. It counts them unless it holds all."""
    count = int(np.count_nonzero(mask))
    some = Note("predict.some_cases", count=count, total=mask.size) if count < mask.size else None
    return [Note(code, **values, some=some)] if count else []


def _cautions(request: Request, columns: Columns, answered: np.ndarray) -> list[Note]:
    found = []
    for key in (*CAUTIONS, "recovery"):
        applies = key in columns and (request.is_unified or key in _FOR_ANY_LAW)
        if applies and (mask := columns[key] & answered).any():
            found += _where(f"predict.{key}", mask, **_caution_values(request, columns, key))
    return found


def _ends(values: Array, answered: np.ndarray) -> list[float]:
    own = np.broadcast_to(values, answered.shape)[answered]
    return [float(own.min()), float(own.max())]


def _corrections(request: Request, columns: Columns, answered: np.ndarray) -> list[Note]:
    """What turbulence, yaw and blockage have done."""

    def percent(**shares: Array) -> dict[str, list[float]]:
        return {name: _ends(100 * share, answered) for name, share in shares.items()}

    found, get = [], request.get
    if _adds_turbulence(request):
        gain = turbulence_factor(columns["re"] * request.speed_ratio, get("turbulence")) - 1
        shares = percent(turbulence_pct=get("turbulence"), gain_pct=gain)
        found.append(Note("predict.turbulence", **shares))
    if "yaw" in request.values:
        yaw = _ends(np.abs(get("yaw")), answered)
        found.append(Note("predict.yaw", yaw_deg=yaw, **percent(share_pct=yaw_factor(get("yaw")))))
        found += [Note("predict.yaw_in_degrees")] * (0 < yaw[1] <= 1.001 * np.pi / 2)
    if "tunnel_height" in request.values:
        shares = percent(blockage_pct=request.filled, gain_pct=request.blockage)
        found.append(Note("predict.blockage", **shares))
    return found


def _nearby_points(request: Request, columns: Columns) -> list[Note]:
    """For one case: the points of each further source near it, and the law's error on them."""
    evidence, found = request.evidence, []
    re, pr, kn, mach, t_surface = (
        float(columns[name][0]) for name in ("re", "pr", "kn", "mach", "t_surface_k")
    )
    is_air = request.fluid == "air" and PRANDTL_SPAN["air"][0] <= pr <= PRANDTL_SPAN["air"][1]
    ratio = t_surface / float(request.get("t_fluid"))
    nearby = evidence.near(re * float(request.speed_ratio), pr, kn, mach, ratio, is_air)
    for source in sorted(evidence.further_sources.intersection(nearby.sources)):
        own = nearby.of(source)
        law = request.law if request.law and own.can_test(request.law) else evidence.law
        if (errors := own.errors(law)).n:
            span = [rounded(end, 3) for end in (own.rows["re"].min(), own.rows["re"].max())]
            about = {"source": source, "cited": source not in evidence.uncited, "re": span}
            found.append(Note("predict.nearby", law=law.name, **about, **asdict(errors)))
    return found


def _evidence(request: Request, columns: Columns, answered: np.ndarray) -> list[Note]:
    """What the points of further sources say."""
    if request.shroud or request.h_is_given or not request.evidence.further_sources:
        return []
    found = [] if request.shape else _nearby_points(request, columns)
    masks = {patch.source: columns[f"widened {patch.source}"] for patch in request.evidence.patches}
    if sources := [source for source, mask in masks.items() if (mask & answered).any()]:
        widened = np.any([masks[source] for source in sources], axis=0) & answered
        found += _where("predict.widened", widened, sources=sources)
    return found


def notes(request: Request, columns: Columns) -> list[str]:
    """What was done and assumed, and the cautions that apply to any case that has an answer."""
    answered = ~np.isnan(columns["nu"])
    found: list[str] = [*request.shroud.notes] if request.shroud else []
    for part in (_corrections, _evidence, _cautions):
        found += part(request, columns, answered)
    if request.unknown == "nu":
        return found
    if "emissivity" not in request.values:
        return [*found, Note("predict.convection_alone")]
    as_fluid = "t_surroundings" not in request.values
    return [*found, Note("predict.radiation", as_fluid=as_fluid, shroud=bool(request.shroud))]
