"""All that `cylheat predict` reports on one case: the answer, and then the table of laws."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from cylheat import correlations
from cylheat.archive import reader
from cylheat.correlations import Correlation, unified
from cylheat.correlations.rarefied import FREE_MOLECULE_KN
from cylheat.physics.arrays import Array, floats
from cylheat.prediction import evaluation
from cylheat.prediction.answer import Answer
from cylheat.prediction.api import answer_request
from cylheat.prediction.cautions import KAKADE
from cylheat.prediction.convection import Flow, SupersonicError, convect, heat_per_h, law_inputs
from cylheat.prediction.evaluation import Numbers
from cylheat.prediction.nearby import Case, Errors, Nearby, find_nearby
from cylheat.prediction.request import INPUTS, Request

#: Where a continuum law stops being even a rough guide.
TRANSITION_KN = 0.1
_SETUP = ("diameter", "velocity", "pressure", "t_fluid", "t_surface")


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
    found = [f"made for {' and '.join(broken)}"] if broken else []
    if law.name == unified.NAME:
        return found
    if not law.suits(inputs["pr"]) or (rarefied and not case.is_air):
        found.append("made for air" if law.medium == "air" else "made for gases")
    if "t_fluid_over_surface" in law.ranges and math.isnan(case.temperature_ratio):
        found.append("made for a strongly cooled cylinder")
    if not rarefied and case.get("kn") > TRANSITION_KN:
        found.append("made for a continuum")
    if law.kind == "mean" and case.supersonic:
        found.append("made for subsonic flow")
    if case.buoyant and case.get("kn", 0) < FREE_MOLECULE_KN:
        found.append("made for forced flow")
    if law.variant_of:
        found.append(f"a variant of {law.variant_of}")
    return found


def _predict(law: Correlation, case: Case, nearby: Nearby, nu_unified: float) -> Prediction:
    own = law.name == unified.NAME
    nu = nu_unified if own else law(out_of_range="ignore", **case.inputs[law.reference])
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


def from_numbers(numbers: Numbers) -> Case:
    inputs = {reference: _known(given) for reference, given in numbers.inputs.items()}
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
        "applies": not prediction.objections,
        "objections": prediction.objections,
        "nearby": asdict(prediction.nearby),
    }


def _case(request: Request, answer: Answer | None) -> tuple[Case, float, dict[str, Any]]:
    """The case with its unknown filled in, Nu of cylheat_unified, and what a real case is."""
    if request.unknown == "nu":
        case = from_numbers(evaluation.numbers_of(request))
        return case, float(evaluation.regime_of_numbers(request).nu), {}
    cases = request.cases
    if answer:
        solved = floats(answer.velocity_m_s), floats(answer.t_surface_k)
        cases = replace(cases, velocity=solved[0], t_surface=solved[1])
    loss = convect(request.balance.flow(cases), request.fit["constants"])
    setup = {INPUTS[name].column: float(getattr(cases, name)) for name in _SETUP}
    case = replace(from_flow(loss.flow), buoyant=bool(loss.buoyant > 0.5))
    return case, float(loss.nu), {"fluid": request.fluid, **setup}


def _laws(request: Request, case: Case, nu_unified: float) -> tuple[list[Prediction], Nearby]:
    archive = reader.Archive(request.archive)
    laws = correlations.archived_mean_laws(archive.folder)
    added = archive.table("sources", ["source", "added"]).query("added")["source"].tolist()
    nearby = find_nearby(archive.table("measurements"), added, case)
    return ranked(
        case, [*laws, *correlations.published("free_molecule")], nearby, nu_unified
    ), nearby


def _answer(request: Request) -> tuple[Answer | None, str]:
    """A supersonic case is no bad input: it gets its numbers, and a reason for the answer."""
    try:
        answer = answer_request(request)
    except SupersonicError as error:
        if request.unknown not in ("heat", "nu"):
            raise
        return None, f"No correlation applies to this case. {error}"
    return answer, answer.basis


def _notes_on_errors(nearby: Nearby, listed: list[Prediction]) -> list[str]:
    notes = []
    if "kakade1972" in nearby.sources:
        notes.append(
            f"The errors on nearby points are from Kakade: {KAKADE}. Both raise Nu, so a law for a"
            " quiet stream reads low there."
        )
    laws = (each.correlation for each in listed)
    fitted = [c.name for c in laws if {c.fitted_to, *c.also_fitted_to} & set(nearby.sources)]
    if fitted:
        notes.append(f"Fitted to nearby points, and so flattered by them: {', '.join(fitted)}.")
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
    assumed = evaluation.numbers_of(request).notes if request.unknown == "nu" else []
    notes = (answer.notes if answer else assumed) + _notes_on_errors(nearby, listed)
    if request.shroud:
        notes.append("The table of laws is for the bare cylinder, with no shroud.")
    stream = case.inputs[request.law.reference if request.law else "film"]
    return {
        "answer": answer and answer.as_dict(),
        **setup,
        **{name: case.get(name) for name in ("re", "pr")},
        **{name: stream.get(name, math.nan) for name in ("kn", "mach")},
        **{f"{name}_fluid": case.inputs["fluid"][name] for name in ("re", "pr")},
        "nearby": {"n": len(nearby.rows), "sources": nearby.sources},
        "predictions": [_entry(each) for each in listed],
        "recommended": name,
        "reason": reason,
        "band": band,
        "notes": notes,
    }, answer
