"""All that `cylheat predict` reports on one case: the answer, and then the table of laws."""

import math
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from cylheat import correlations
from cylheat.archive import reader
from cylheat.physics.arrays import floats
from cylheat.prediction import by_numbers
from cylheat.prediction.advice import Prediction, ranked
from cylheat.prediction.answer import Answer
from cylheat.prediction.api import answer_request
from cylheat.prediction.case import Case, from_flow, from_numbers
from cylheat.prediction.flow import SupersonicError
from cylheat.prediction.heat_loss import convect
from cylheat.prediction.inputs import INPUTS
from cylheat.prediction.nearby import Nearby, find_nearby
from cylheat.prediction.request import Request
from cylheat.prediction.wording import KAKADE

_SETUP = ("diameter", "velocity", "pressure", "t_fluid", "t_surface")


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
        case = from_numbers(by_numbers.numbers_of(request))
        return case, float(by_numbers.regime_of(request).nu), {}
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
    assumed = by_numbers.numbers_of(request).notes if request.unknown == "nu" else []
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
