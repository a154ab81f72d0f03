"""All that `cylheat predict` reports on one case: the answer, and then the table of laws."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from cylheat import correlations
from cylheat.correlations import Correlation, unified
from cylheat.correlations.correlation import Reference
from cylheat.correlations.rarefied import FREE_MOLECULE_KN
from cylheat.notes import Note, with_codes
from cylheat.physics.arrays import Array, floats
from cylheat.prediction import evaluation
from cylheat.prediction.answer import Answer
from cylheat.prediction.api import answer_request
from cylheat.prediction.convection import (
    Flow,
    SupersonicError,
    convect,
    heat_per_h,
    law_inputs,
    law_nusselt,
)
from cylheat.prediction.nearby import Errors, Nearby
from cylheat.prediction.request import DISTURBANCES, INPUTS, Request

#: Where a continuum law stops being even a rough guide.
TRANSITION_KN = 0.1
_SETUP = ("diameter", "velocity", "pressure", "t_fluid", "t_surface")


@dataclass(frozen=True)
class Case:
    """One case, for the table of laws."""

    inputs: dict[Reference, dict[str, float]]
    is_air: bool
    supersonic: bool
    #: For a real case: h over Nu at each reference temperature, and heat flow per length over h.
    h_per_nu: dict[Reference, float] = field(default_factory=dict)
    heat_per_h: float = math.nan
    #: Whether buoyancy cools more than the forced flow.
    buoyant: bool = False

    def get(self, name: str, default: float = math.nan) -> float:
        """A keyword's value at the film temperature."""
        return self.inputs["film"].get(name, default)

    @property
    def temperature_ratio(self) -> float:
        """Ts/T∞, or NaN if the temperatures are not given."""
        return self.get("t_surface_k") / self.get("t_fluid_k")


@dataclass(frozen=True)
class Prediction:
    correlation: Correlation
    nu: float
    h_w_m2k: float
    heat_w_m: float
    #: Why it does not apply; empty if it does.
    objections: list[str]
    nearby: Errors

    @property
    def name(self) -> str:
        return self.correlation.name


def _objections(law: Correlation, case: Case) -> list[str]:
    inputs, rarefied = case.inputs[law.reference], "kn" in law.uses
    broken = law.broken_ranges(**inputs)
    found: list[str] = [Note("predict.for_range", ranges=list(broken))] if broken else []
    if law.name == unified.NAME:
        return found
    if not law.suits(inputs["pr"]) or (rarefied and not case.is_air):
        found.append(Note("predict.for_air" if law.medium == "air" else "predict.for_gases"))
    if "t_fluid_over_surface" in law.ranges and math.isnan(case.temperature_ratio):
        found.append(Note("predict.for_cooled"))
    if not rarefied and case.get("kn") > TRANSITION_KN:
        found.append(Note("predict.for_continuum"))
    if law.kind == "mean" and case.supersonic:
        found.append(Note("predict.for_subsonic"))
    if case.buoyant and case.get("kn", 0) < FREE_MOLECULE_KN:
        found.append(Note("predict.for_forced"))
    if law.variant_of:
        found.append(Note("predict.variant", law=law.variant_of))
    return found


def _predict(law: Correlation, case: Case, nearby: Nearby, nu_unified: float) -> Prediction:
    own = law.name == unified.NAME
    nu = nu_unified if own else float(law_nusselt(law, case.inputs[law.reference]))
    h = nu * case.h_per_nu.get(law.reference, math.nan)
    return Prediction(law, nu, h, h * case.heat_per_h, _objections(law, case), nearby.errors(law))


def ranked(
    case: Case, laws: Sequence[Correlation], nearby: Nearby, nu_unified: float
) -> list[Prediction]:
    """Every law that has a value for the case, the highest h first.

    `nu_unified` is that of cylheat_unified as the answer has it, with natural convection.
    """
    usable = (law for law in laws if set(law.needs) <= set(case.inputs[law.reference]))
    found = (_predict(law, case, nearby, nu_unified) for law in usable)
    return sorted(
        (each for each in found if 0 < each.nu < math.inf),
        key=lambda each: -(each.h_w_m2k if case.h_per_nu else each.nu),
    )


def _known(inputs: dict[str, Array]) -> dict[str, float]:
    return {name: float(value) for name, value in inputs.items() if not np.isnan(value)}


def from_numbers(request: Request) -> Case:
    numbers = request.numbers
    inputs = {
        reference: _known(request.cooling_inputs(given))
        for reference, given in numbers.inputs.items()
    }
    return Case(inputs, bool(numbers.is_air), bool(numbers.supersonic))


def from_flow(flow: Flow) -> Case:
    states = {"film": flow.film, "fluid": flow.total}
    inputs = law_inputs(flow)
    return Case(
        {reference: _known(given | {"kn": flow.kn}) for reference, given in inputs.items()},
        flow.is_air,
        bool(flow.mach >= 1),
        {reference: float(states[reference].conductivity / flow.diameter) for reference in inputs},
        float(heat_per_h(flow)),
    )


def _entry(prediction: Prediction) -> dict[str, Any]:
    return {
        "correlation": prediction.name,
        "reference": prediction.correlation.reference,
        "nu": prediction.nu,
        "h_w_m2k": prediction.h_w_m2k,
        "heat_per_length_w_m": prediction.heat_w_m,
        "range": prediction.correlation.range_text,
        "has_range": bool(prediction.correlation.ranges),
        "applies": not prediction.objections,
        **with_codes({"objections": prediction.objections}, "objections"),
        "nearby": asdict(prediction.nearby),
    }


def _case(request: Request, answer: Answer | None) -> tuple[Case, float, dict[str, Any]]:
    """The case with its unknown filled in, Nu of cylheat_unified, and what a real case is."""
    if request.unknown == "nu":
        case = from_numbers(request)
        return case, float(evaluation.regime_of_numbers(request).nu), {}
    cases = request.cases
    if answer:
        solved = floats(answer.velocity_m_s), floats(answer.t_surface_k)
        cases = replace(cases, velocity=solved[0], t_surface=solved[1])
    loss = convect(request.balance.flow(cases), request.fit["constants"])
    setup = {INPUTS[name].name_with_unit: float(getattr(cases, name)) for name in _SETUP}
    case = replace(from_flow(loss.flow), buoyant=bool(loss.buoyant > 0.5))
    return case, float(loss.nu), {"fluid": request.fluid, **setup}


def _laws(request: Request, case: Case, nu_unified: float) -> tuple[list[Prediction], Nearby]:
    laws = correlations.archived_mean_laws(request.archive)
    groups = (
        case.get("re"),
        case.get("pr"),
        case.get("kn"),
        case.get("mach") / float(request.speed_ratio),
    )
    nearby = request.evidence.near(*groups, case.temperature_ratio, case.is_air)
    return ranked(
        case, [*laws, *correlations.published("free_molecule")], nearby, nu_unified
    ), nearby


def _answer(request: Request) -> tuple[Answer | None, str]:
    """The answer and its basis. A supersonic case gets None and the reason, not an error."""
    try:
        answer = answer_request(request)
    except SupersonicError as error:
        if request.unknown not in ("heat", "nu"):
            raise
        return None, Note("predict.no_law", why=error.note)
    return answer, answer.basis


def _notes_on_errors(nearby: Nearby, listed: list[Prediction]) -> list[str]:
    notes: list[str] = []
    if "kakade1972" in nearby.sources:
        notes.append(Note("predict.nearby_kakade"))
    laws = (each.correlation for each in listed)
    fitted = [c.name for c in laws if {c.fitted_to, *c.also_fitted_to} & set(nearby.sources)]
    if fitted:
        notes.append(Note("predict.flattered", laws=fitted))
    return notes


def report(request: Request, everything: bool = False) -> tuple[dict[str, Any], Answer | None]:
    """The result as `--json` prints it, and the answer. `everything` lists every law."""
    answer, reason = _answer(request)
    with np.errstate(divide="ignore", invalid="ignore"):
        case, nu_unified, setup = _case(request, answer)
        laws, nearby = _laws(request, case, nu_unified)
    name = answer.correlation if answer else None
    listed = [each for each in laws if everything or not each.objections or each.name == name]
    band = None
    if answer and answer.interval == "measured":
        band = {"level": answer.level, "nu_low": answer.nu_low, "nu_high": answer.nu_high}
    assumed: list[str] = [*request.numbers.notes] if request.unknown == "nu" else []
    notes = (answer.notes if answer else assumed) + _notes_on_errors(nearby, listed)
    if request.shroud:
        notes.append(Note("predict.table_is_bare"))
    disturbances = {
        INPUTS[n].name_with_unit: float(request.get(n)) for n in DISTURBANCES if n in request.values
    }
    if disturbances and listed:
        notes.append(Note("predict.table_is_corrected"))
    # The laws take Re and the Mach number at the cooling speed. The stream's own are shown.
    ratio = float(request.speed_ratio)
    stream = case.inputs[request.law.reference if request.law else "film"]
    gaps = (gap for gap in request.evidence.gaps if gap.low < case.get("re") < gap.high)
    result = {
        "answer": answer and answer.as_dict(),
        **setup,
        **disturbances,
        **{"re": case.get("re") / ratio, "pr": case.get("pr")},
        **{"kn": stream.get("kn", math.nan), "mach": stream.get("mach", math.nan) / ratio},
        **{"re_fluid": case.inputs["fluid"]["re"] / ratio, "pr_fluid": case.inputs["fluid"]["pr"]},
        "nearby": {"n": len(nearby.rows), "sources": nearby.sources},
        "nearby_ids": nearby.rows["id"].tolist(),
        "gap_re": next(([gap.low, gap.high] for gap in gaps), None),
        "predictions": [_entry(each) for each in listed],
        "recommended": name,
        "reason": reason,
        "band": band,
        "notes": notes,
    }
    return with_codes(result, "reason", "notes"), answer
