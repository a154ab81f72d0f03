"""What a user asks: the inputs in SI units, the unknown, the fluid and the law."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from cylheat import correlations
from cylheat.correlations import Correlation, unified
from cylheat.correlations.correlation import PRANDTL_SPAN
from cylheat.correlations.large import MORGAN
from cylheat.errors import InputError
from cylheat.physics import fluids
from cylheat.physics.arrays import Array, floats
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.prediction import inputs
from cylheat.prediction.balance import Balance, Cases
from cylheat.prediction.case import law_inputs
from cylheat.prediction.flow import Flow

if TYPE_CHECKING:
    from cylheat.prediction.shroud import ShroudLaw

SHROUD_LAW = "daryabeigi_ash"
#: Among a request's values: D_eff/D of each case's shroud.
EFFECTIVE_DIAMETER = "effective_diameter_ratio"


def shrouded_nusselt(re: Array, effective_diameter_ratio: Array) -> Array:
    return floats(MORGAN(re * effective_diameter_ratio))


@dataclass(frozen=True)
class Request:
    #: The inputs that were given, each one number or a row of as many as `shape` holds.
    values: dict[str, Array]
    shape: tuple[int, ...]
    #: "heat", "t_surface" or "velocity"; or "nu" for a case given by its Re.
    unknown: str
    fluid: str
    #: The record of cylheat_unified.
    fit: Mapping[str, Any]
    archive: Path | None
    #: The law that was chosen in its place.
    law: Correlation | None
    #: The law of one case's shroud, with the notes on all. Its errors are those of every shroud.
    shroud: "ShroudLaw | None" = None

    @property
    def h_is_given(self) -> bool:
        return "h" in self.values or "nu" in self.values

    @property
    def law_name(self) -> str | None:
        if self.shroud:
            return SHROUD_LAW
        return self.law.name if self.law else None if self.h_is_given else unified.NAME

    def get(self, name: str, default: Any = np.nan) -> Array:
        return self.values.get(name, floats(default))

    @property
    def cases(self) -> Cases:
        get = self.get
        heat = get("power") / get("length") if "power" in self.values else get("heat_per_length", 0)
        return Cases(
            *(get("diameter"), get("velocity"), get("pressure", ATMOSPHERE)),
            *(get("t_fluid"), get("t_surface"), floats(heat)),
            *(get("emissivity", 0), get("t_surroundings", get("t_fluid")), get("h"), get("nu")),
            effective_diameter_ratio=get(EFFECTIVE_DIAMETER),
            side=floats(0),
            h_low=floats(1),
            h_high=floats(1),
        )

    def _other_h(self, flow: Flow, cases: Cases) -> Array:
        if "h" in self.values:
            return cases.h
        if self.law is None:
            ratio = cases.effective_diameter_ratio
            nu = shrouded_nusselt(flow.re, ratio) if self.shroud else cases.nu
            return nu * flow.film.conductivity / flow.diameter
        state = flow.film if self.law.reference == "film" else flow.total
        nu = self.law(out_of_range="ignore", **law_inputs(flow)[self.law.reference])
        return floats(nu * state.conductivity / flow.diameter)

    @property
    def balance(self) -> Balance:
        own = self.law_name == unified.NAME
        return Balance(self.fluid, self.fit, None if own else self._other_h)


def _law(name: str | None, archive: Path | None) -> Correlation | None:
    if name is None or name == unified.NAME:
        return None
    law = correlations.get(name, archive)
    if law.kind not in ("mean", "free_molecule"):
        hint = " For a shroud, give --radius-ratio and --ventilation." * (law.kind == "shroud")
        raise InputError(f"--correlation: {name} gives no mean Nu of a bare cylinder.{hint}")
    return law


def _with_shroud(request: Request) -> Request:
    from cylheat.prediction.shroud import law

    (low, high), pr = PRANDTL_SPAN["air"], request.get("pr")
    if request.fluid != "air" or np.any((pr < low) | (pr > high)):
        raise InputError("The shrouds were tested in air alone, so there is no law for this fluid.")
    sizes = request.get("radius_ratio") + 1j * request.get("ventilation")
    different, repeats = np.unique(sizes, return_inverse=True)
    laws, refusals, ratios = [], [], np.full(len(different), np.nan)
    for place, size in enumerate(different):
        try:
            laws.append(law(float(size.real), float(size.imag), request.archive))
            ratios[place] = laws[-1].effective_diameter_ratio
        except InputError as refusal:
            refusals.append(refusal)
    if not laws:
        raise refusals[0]
    values = request.values | {EFFECTIVE_DIAMETER: floats(ratios[repeats]).reshape(np.shape(sizes))}
    notes = list(dict.fromkeys(note for each in laws for note in each.notes))
    return replace(request, values=values, shroud=replace(laws[0], notes=notes))


def read_request(keywords: Mapping[str, Any], archive: str | Path | None = None) -> Request:
    """Check and convert the keywords of `predict`. One that is None counts as left out."""
    given = {name: value for name, value in keywords.items() if value is not None}
    values = {name: inputs.read(name, v) for name, v in given.items() if name in inputs.INPUTS}
    unknown, shape = inputs.unknown_of(given), inputs.common_shape(values)
    if 0 in shape:
        raise InputError("An input is an empty array, so there is no case.")
    rows = {n: np.broadcast_to(v, shape).ravel() if v.ndim else v for n, v in values.items()}
    fluid = "air" if unknown == "nu" else fluids.canonical_name(str(given.get("fluid", "air")))
    place = None if archive is None else Path(archive)
    law = _law(given.get("correlation"), place)
    request = Request(rows, shape, unknown, fluid, unified.read_fit(place), place, law)
    return _with_shroud(request) if "radius_ratio" in rows else request
