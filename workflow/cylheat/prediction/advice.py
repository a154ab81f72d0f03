"""Every law of the library on one case, with its error on the archive's nearby points."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from cylheat.correlations import Correlation, unified
from cylheat.correlations.rarefied import FREE_MOLECULE_KN
from cylheat.prediction.case import Case
from cylheat.prediction.nearby import Errors, Nearby

#: Where a continuum law stops being even a rough guide.
TRANSITION_KN = 0.1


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
