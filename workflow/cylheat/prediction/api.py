"""`cylheat.predict`: the heat transfer from one cylinder, or from arrays of them."""

import math
import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from cylheat.correlations import Correlation, RangeWarning
from cylheat.errors import InputError
from cylheat.inputs.quantity import flag
from cylheat.notes import Note
from cylheat.physics import fluids
from cylheat.physics.arrays import Array, floats
from cylheat.physics.stream import properties_or_nan
from cylheat.prediction import cautions, evaluation
from cylheat.prediction.answer import NUMBERS, Answer
from cylheat.prediction.balance import why_no_temperature, why_no_velocity
from cylheat.prediction.cautions import LAG_STEP_K, Columns
from cylheat.prediction.convection import SUPERSONIC, SupersonicError, refuse_if_unanswerable
from cylheat.prediction.request import INPUTS, SHROUD, Request, read_request

if TYPE_CHECKING:
    from cylheat.prediction.shroud import ShroudAnswer
    from cylheat.prediction.tube import TubeTemperatures

#: Each tube is a solution of its own, of a few milliseconds.
MOST_TUBES = 10_000
#: Cases are worked this many at a time, so that the temporary arrays stay in the cache.
_BLOCK = 16_384
#: These describe a case, and stay where it has no answer.
_OF_THE_STREAM = ("re", "pr", "kn", "mach", "t_recovery_k")


def _one(values: Mapping[str, Any], place: int) -> dict[str, float]:
    return {name: float(np.ravel(v)[place if np.ndim(v) else 0]) for name, v in values.items()}


def _k_film(request: Request, answer: Answer) -> Array:
    return np.ravel(answer.h_w_m2k / answer.nu) * request.get("diameter")


def _shrouded(request: Request, answer: Answer) -> "ShroudAnswer":
    from cylheat.prediction.shroud import shroud

    given = {name: request.get(name) for name in ("radius_ratio", "ventilation")}
    if request.unknown != "nu":
        given |= {"diameter": request.get("diameter"), "k_fluid": _k_film(request, answer)}
    found = shroud(**_one(given, 0), re=answer.re, archive=request.archive)
    constant = None if np.isnan(answer.time_constant_s) else answer.time_constant_s
    return replace(found, time_constant_s=constant)  # ours allows for radiation


def _tube(request: Request, pressure: float, given: dict[str, float]) -> "TubeTemperatures":
    """Solve one tube, and refuse it if the fluid would boil or condense at its hot spot."""
    from cylheat.prediction.tube import tube_temperatures

    if not given["re"] > 0:
        raise InputError(Note("predict.tube_needs_velocity"))
    tube = tube_temperatures(**given, archive=request.archive)
    coldest, hottest = sorted((tube.hot_spot_k, given["t_fluid"]))
    if fluids.changes_phase(request.fluid, coldest, hottest, pressure):
        change = "condense" if tube.is_cooled else "boil"
        raise InputError(
            Note(
                "predict.tube_changes_phase",
                hot_spot_k=tube.hot_spot_k,
                angle_deg=tube.hot_spot_angle_deg,
                fluid=request.fluid,
                change=change,
                pressure_pa=pressure,
            )
        )
    return tube


def _tubes(
    request: Request, answer: Answer
) -> Iterator[tuple[int, "TubeTemperatures | InputError"]]:
    """For each case that has an answer: its place, and its tube or why it has none."""
    places = np.flatnonzero(np.ravel(answer.nu > 0))
    if places.size > MOST_TUBES:
        raise InputError(Note("predict.too_many_tubes", most=MOST_TUBES))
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
    tubes = {place: each for place, each in found.items() if not isinstance(each, InputError)}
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
        counts = {"count": len(refusals), "total": hottest.size}
        notes.insert(0, Note("predict.no_hot_spot", **counts, why=refusals[0].note))
    if outside := [tube for tube in tubes.values() if tube.notes]:
        counts = {"count": len(outside), "total": hottest.size}
        notes.append(Note("predict.tubes_outside", **counts, first=outside[0].notes))
    return replace(answer, hot_spot_k=hottest, hot_spot_angle_deg=angle, notes=notes)


def _with_attachments(request: Request, answer: Answer) -> Answer:
    """The answer with its `tube` or its `shroud`, if the request has one."""
    if "k_wall" in request.values:
        return _with_tubes(request, answer)
    if request.shroud and not request.shape:
        return replace(answer, shroud=_shrouded(request, answer))
    return answer


def _some(request: Request, places: int | slice) -> Request:
    values = {name: np.asarray(v[places]) if v.ndim else v for name, v in request.values.items()}
    return replace(request, values=values)


def _columns(request: Request) -> Columns:
    evaluate = evaluation.evaluate_numbers if request.unknown == "nu" else evaluation.evaluate_real
    count = math.prod(request.shape)
    found: Columns = {}
    for start in range(0, count, _BLOCK):
        block = slice(start, start + _BLOCK)
        with np.errstate(divide="ignore", invalid="ignore"):  # NaN marks a case with no answer
            part = evaluate(_some(request, block))
        for name, values in part.items():
            if name not in found:
                found[name] = np.empty(count, np.asarray(values).dtype)
            found[name][block] = values
    return found


def _blank_unanswered(request: Request, columns: Columns) -> None:
    """Set the results to NaN in each case that has no Nu, or that has a NaN among its inputs."""
    lost = np.isnan(columns["nu"])
    for values in request.values.values():
        lost |= np.isnan(values)
    if lost.any():
        stated = {
            INPUTS[name].name_with_unit for name in {*request.values} & {*INPUTS} - {"h", "nu"}
        }
        for name in columns.keys() & {*NUMBERS} - {*stated, *_OF_THE_STREAM}:
            columns[name][lost] = np.nan


def _check_tunnel(request: Request) -> None:
    """For one case: refuse a tunnel that cannot hold the cylinder."""
    if np.isnan(request.blockage):
        height, diameter = (float(request.get(name)) for name in ("tunnel_height", "diameter"))
        raise InputError(Note("predict.tunnel_too_low", height_m=height, diameter_m=diameter))


def _refuse(request: Request) -> NoReturn:
    """Raise the error that says why this one case has no answer."""
    if unknown := [name for name in INPUTS if np.isnan(request.get(name, 0))]:
        raise InputError(Note("predict.nan", flag=flag(unknown[0])))
    _check_tunnel(request)
    if request.shroud:
        from cylheat.prediction.shroud import law

        radius, share = (float(request.get(name)) for name in SHROUD)
        law(radius, share, request.archive)  # refuses an untested size
    if request.unknown == "nu":
        numbers = request.numbers
        if numbers.supersonic:
            hints = (note for note in numbers.notes if note.code == "predict.mach_is_open")
            raise SupersonicError(next(hints, SUPERSONIC))
    else:
        cases, balance = request.cases, request.balance
        neutral = {"t_surface": cases.t_fluid, "velocity": floats(0)}
        trial = {name: value for name, value in neutral.items() if name == request.unknown}
        flow = balance.flow(replace(cases, **trial))
        refuse_if_unanswerable(flow)
        if evaluation.lag_is_open(request, cases):
            t_surface = float(cases.t_fluid) + LAG_STEP_K
            raise InputError(Note("predict.lag_needs_step", t_surface_k=t_surface))
        if request.unknown == "t_surface" and balance.h(flow, cases) > 0:
            raise InputError(why_no_temperature(balance, cases))
        if request.unknown == "velocity":
            raise InputError(why_no_velocity(balance, cases))
    if request.shroud:
        raise InputError(Note("predict.shroud_needs_velocity"))
    made_for = request.law.range_text if request.law else None
    raise InputError(Note("predict.no_positive_nu", law=request.law_name, range=made_for))


def _unanswered(request: Request, columns: Columns) -> list[str]:
    """A note on the cases that have no answer. If none has one, that is an error."""
    places = np.flatnonzero(np.isnan(columns["nu"]))
    if not places.size:
        return []
    try:
        with np.errstate(divide="ignore", invalid="ignore"):
            _refuse(_some(request, int(places[0])))
    except InputError as error:
        if places.size == columns["nu"].size:
            raise
        index = [int(each) for each in np.unravel_index(places[0], request.shape)]
        counts = {"count": places.size, "total": columns["nu"].size}
        return [Note("predict.unanswered", **counts, index=index, why=error.note)]


def answer_request(request: Request) -> Answer:
    """Answer a checked request. It issues no Python warning: all cautions are in the notes."""
    columns = _columns(request)
    _blank_unanswered(request, columns)
    notes = _unanswered(request, columns)
    unknown = np.broadcast_to(np.nan, columns["nu"].shape)
    columns = dict.fromkeys(NUMBERS, unknown) | columns
    notes += cautions.notes(request, columns)
    if request.unknown == "nu":
        notes += request.numbers.notes
    rows = {name: columns[name] for name in NUMBERS} | {
        "interval": cautions.interval_kinds(columns)
    }
    shaped: dict[str, Any] = {
        name: row.reshape(request.shape) if request.shape else row.item()
        for name, row in rows.items()
    }
    answer = Answer(
        **shaped,
        correlation=request.law_name,
        solved_for=request.unknown,
        basis=cautions.basis(request, columns),
        notes=notes,
    )
    return _with_attachments(request, answer)


def predict(
    *,
    diameter: Any = None,
    velocity: Any = None,
    t_fluid: Any = None,
    t_surface: Any = None,
    pressure: Any = None,
    fluid: str | None = None,
    heat_per_length: Any = None,
    power: Any = None,
    length: Any = None,
    emissivity: Any = None,
    t_surroundings: Any = None,
    turbulence: Any = None,
    yaw: Any = None,
    tunnel_height: Any = None,
    correlation: str | Correlation | Callable[..., Any] | None = None,
    h: Any = None,
    nu: Any = None,
    heat_capacity: Any = None,
    radius_ratio: Any = None,
    ventilation: Any = None,
    k_wall: Any = None,
    wall_thickness: Any = None,
    re: Any = None,
    pr: Any = None,
    kn: Any = None,
    mach: Any = None,
    archive: str | Path | None = None,
) -> Answer:
    """Predict the heat transfer from a long horizontal cylinder, with a 95 % interval.

    Of the velocity, the surface's temperature and the heat flow, give two and get the third. A
    plain number is SI, and text or a Pint quantity carries its unit. Arrays broadcast together.

    Parameters
    ----------
    diameter
        The outer diameter, in m.
    velocity
        The stream's speed across the cylinder, in m/s. Zero is still fluid.
    t_fluid, t_surface
        The stream's total temperature and the surface's temperature, in K.
    pressure
        The absolute static pressure in Pa. By default, one atmosphere.
    fluid
        Air by default. A fluid of CoolProp's (``"water"``, ``"INCOMP::T66"``,
        ``"INCOMP::MEG-30%"``, ``"sodium"``), or a mixture such as ``"He:0.4,N2:0.6"``.
    heat_per_length
        What the cylinder gives off, in W/m. It is negative for a cylinder that gains heat.
    power, length
        The same as a power in W, and the length in m over which it is spread.
    emissivity, t_surroundings
        They add radiation, to surroundings at this temperature in K (by default, `t_fluid`). With
        both, and neither `t_surface` nor a heat flow, the cylinder is a thermometer.
    turbulence
        The stream's turbulence intensity: a fraction, or text such as ``"4%"``.
    yaw
        The stream's angle from the normal to the cylinder's axis. A plain number is in degrees.
    tunnel_height
        A closed tunnel's size across the stream and the cylinder's axis, in m.
    correlation
        A law to take in place of `cylheat_unified` and natural convection: its name, or a function
        such as ``lambda re, pr: 0.2 * re**0.6 * pr**0.3``. Its arguments bear the names of the
        library's keywords (`re`, `pr`, `kn`, `mach`, `t_fluid_k` and so on), and it gives Nu at the
        film temperature.
    h, nu
        A coefficient that you know, in W/(m² K) or as Nu, to take in place of any law.
    heat_capacity
        A sensor's heat capacity per length, in J/(m K), for its time constant. The sensor is
        unheated unless you give `t_surface` or a heat flow.
    radius_ratio, ventilation
        A perforated shroud round the cylinder: its radius over the cylinder's, and its open share.
    k_wall, wall_thickness
        For a tube whose wall generates the heat: its conductivity in W/(m K) and thickness in m.
    re, pr, kn, mach
        In place of a real case: its dimensionless groups. The answer is then Nu alone.
    archive
        The folder of the archive that holds the law's constants. By default, the usual one.

    Returns
    -------
    An `Answer`. Its main fields are `h_w_m2k`, `h_low_w_m2k`, `h_high_w_m2k`, `nu`,
    `heat_per_length_w_m`, `t_surface_k`, `velocity_m_s`, `basis` and `notes`.

    Raises
    ------
    InputError
        For bad input, or if no case has an answer: the fluid boils, the stream is supersonic, or
        there is no solution. If only some cases have none, those are NaN, with one RangeWarning.

    Examples
    --------
    >>> pipe = predict(diameter="10cm", velocity=0, t_fluid="20degC", t_surface="120degC")
    >>> round(pipe.h_w_m2k, 1), round(pipe.heat_per_length_w_m), pipe.interval
    (6.8, 213, 'estimate')
    >>> rods = predict(diameter=0.01, velocity=[1, 10], t_fluid=293.15, heat_per_length="100W/m")
    >>> rods.t_surface_k.round().tolist()
    [389.0, 322.0]
    """
    keywords = {name: value for name, value in locals().items() if name != "archive"}
    answer = answer_request(read_request(keywords, archive))
    if np.isnan(answer.nu if k_wall is None else answer.hot_spot_k).any():
        warnings.warn(answer.notes[0], RangeWarning, stacklevel=2)
    return answer
