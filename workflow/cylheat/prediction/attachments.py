"""A shroud round the cylinder, and the wall of a heated tube, as parts of one prediction."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from cylheat.errors import InputError
from cylheat.physics import fluids
from cylheat.physics.arrays import Array
from cylheat.physics.stream import properties_or_nan
from cylheat.prediction.answer import Answer
from cylheat.prediction.request import Request
from cylheat.prediction.shroud import ShroudAnswer, shroud
from cylheat.prediction.tube import TubeTemperatures, tube_temperatures

#: Each tube is a solution of its own, of a few milliseconds.
MOST_TUBES = 10_000


def _one(values: Mapping[str, Any], place: int) -> dict[str, float]:
    return {name: float(np.ravel(v)[place if np.ndim(v) else 0]) for name, v in values.items()}


def _k_film(request: Request, answer: Answer) -> Array:
    return np.ravel(answer.h_w_m2k / answer.nu) * request.get("diameter")


def _shrouded(request: Request, answer: Answer) -> ShroudAnswer:
    given = {name: request.get(name) for name in ("radius_ratio", "ventilation")}
    if request.unknown != "nu":
        given |= {"diameter": request.get("diameter"), "k_fluid": _k_film(request, answer)}
    found = shroud(**_one(given, 0), re=answer.re, archive=request.archive)
    constant = None if np.isnan(answer.time_constant_s) else answer.time_constant_s
    return replace(found, time_constant_s=constant)  # ours allows for radiation


def _tube(request: Request, pressure: float, given: dict[str, float]) -> TubeTemperatures:
    """One tube. The mean temperature has been checked, but not its extremes."""
    if not given["re"] > 0:
        raise InputError("The temperature round a tube needs a stream: --velocity must exceed 0.")
    tube = tube_temperatures(**given, archive=request.archive)
    coldest, hottest = sorted((tube.hot_spot_k, given["t_fluid"]))
    if fluids.changes_phase(request.fluid, coldest, hottest, pressure):
        change = "condense" if tube.is_cooled else "boil"
        raise InputError(
            f"The tube's surface would reach {tube.hot_spot_k:.1f} K at"
            f" {tube.hot_spot_angle_deg:.0f}° from the front, where {request.fluid} would {change}"
            f" at {pressure:,.7g} Pa. No correlation here covers boiling or condensation."
        )
    return tube


def _tubes(request: Request, answer: Answer) -> Iterator[tuple[int, TubeTemperatures | InputError]]:
    """For each case that has an answer: its place, and its tube or why it has none."""
    places = np.flatnonzero(np.ravel(answer.nu > 0))
    if places.size > MOST_TUBES:
        raise InputError(f"--k-wall takes at most {MOST_TUBES:,} cases at a time.")
    cases = request.cases
    given = {
        **{name: request.get(name) for name in ("diameter", "wall_thickness", "k_wall")},
        **{"t_fluid": answer.t_recovery_k, "k_fluid": _k_film(request, answer)},
        **{"re": answer.re, "pr": answer.pr, "nu_mean": answer.nu},
        **{"emissivity": cases.emissivity, "t_surroundings": cases.t_surroundings},
        "k_stream": properties_or_nan(request.fluid, cases.t_fluid, cases.pressure).conductivity,
        "heat_per_length": answer.heat_per_length_w_m,
        "pressure": cases.pressure,
    }
    for place in places.tolist():
        own = _one(given, place)
        try:
            yield place, _tube(request, own.pop("pressure"), own)
        except InputError as refusal:
            yield place, refusal


def _with_tubes(request: Request, answer: Answer) -> Answer:
    found = dict(_tubes(request, answer))
    tubes = {place: each for place, each in found.items() if isinstance(each, TubeTemperatures)}
    refusals = [each for each in found.values() if isinstance(each, InputError)]
    if not tubes:
        raise refusals[0]
    first = next(iter(tubes.values()))
    if not request.shape:
        spot = first.hot_spot_k, first.hot_spot_angle_deg
        return replace(answer, tube=first, hot_spot_k=spot[0], hot_spot_angle_deg=spot[1])
    hottest, angle = np.full((2, *request.shape), np.nan)
    for place, tube in tubes.items():
        hottest.flat[place], angle.flat[place] = tube.hot_spot_k, tube.hot_spot_angle_deg
    notes = [*answer.notes, first.basis]
    if refusals:
        count = f"{len(refusals):,} of {hottest.size:,} cases"
        notes.insert(0, f"There is no hot spot in {count}. The first: {refusals[0]}")
    if outside := [tube for tube in tubes.values() if tube.notes]:
        count = f"{len(outside):,} of {hottest.size:,} tubes lie outside Kakade's runs"
        notes.append(f"{count}. The first: {' '.join(outside[0].notes)}")
    return replace(answer, hot_spot_k=hottest, hot_spot_angle_deg=angle, notes=notes)


def with_attachments(request: Request, answer: Answer) -> Answer:
    """The answer with its `tube` or its `shroud`, if the request has one."""
    if "k_wall" in request.values:
        return _with_tubes(request, answer)
    if request.shroud and not request.shape:
        return replace(answer, shroud=_shrouded(request, answer))
    return answer
