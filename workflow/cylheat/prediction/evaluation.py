"""The numbers of an answer, for real cases and for cases given by Re; or why there is none."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import NoReturn

import numpy as np

from cylheat.correlations import slip
from cylheat.correlations.correlation import PRANDTL_SPAN, Reference
from cylheat.correlations.forms import PR_AIR
from cylheat.correlations.rarefied import (
    FREE_MOLECULE_KN,
    air_free_nusselt,
    air_knudsen_from_mach,
    air_mach,
)
from cylheat.errors import InputError
from cylheat.fitting.reference_temperature import property_ratios
from cylheat.inputs.quantity import flag
from cylheat.notes import Note
from cylheat.physics import dimensionless, fluids
from cylheat.physics._fluid_models import model
from cylheat.physics.arrays import Array, floats
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.physics.radiation import radiation_coefficient
from cylheat.physics.stream import properties_or_nan
from cylheat.physics.thermometer import radiation_error
from cylheat.physics.transitions import smooth_step
from cylheat.prediction.balance import (
    SOLVERS,
    Balance,
    Conditions,
    given_off,
    radiated,
    surface_limits,
    trial_velocities,
)
from cylheat.prediction.cautions import (
    FELT,
    LAG_STEP_K,
    Columns,
    disturbance_cautions,
    flow_cautions,
    outside_range,
    outside_tests,
    regime_cautions,
)
from cylheat.prediction.convection import (
    SUPERSONIC,
    Flow,
    HeatLoss,
    SupersonicError,
    convect,
    disturbed,
    heat_per_h,
    law_nusselt,
    refuse_if_unanswerable,
    stream_over_film,
)
from cylheat.prediction.interval import (
    STEEP_FADE,
    Interval,
    Regime,
    disturbance_width,
    extrapolated,
    interval,
    stretched,
    with_disturbances,
)
from cylheat.prediction.request import (
    DISTURBANCES,
    EFFECTIVE_DIAMETER,
    INPUTS,
    SHROUD,
    Request,
    shrouded_nusselt,
)

_KEYWORDS = {name: name for name in ("re", "pr", "kn", "mach")} | {
    "t_fluid": "t_fluid_k",
    "t_surface": "t_surface_k",
}
#: With no fluid named, it is a gas near this Pr, and a liquid this far from it in ln Pr.
_GAS_PR, _GAS_TO_LIQUID = 0.62, (0.6, 1.0)
#: CoolProp has no thin gas at its very lowest temperature.
_JUST_INSIDE = 1e-9
#: A time constant needs the size of the step if buoyancy rules after one this small, in K.
_SMALL_STEP_K = 1.0


def regime_of(loss: HeatLoss, constants: Mapping[str, float]) -> Regime:
    flow = loss.flow
    total, surface = flow.total, flow.surface
    density, temperature = total.density / surface.density, flow.t_surface / flow.t_fluid
    steepness = np.maximum(np.abs(np.log(density)) - np.abs(np.log(temperature)), 0)
    steep = np.any(steepness > STEEP_FADE[0])
    return Regime(
        *(loss.nu, flow.re * flow.speed_ratio, flow.pr, np.fmax(flow.kn, 0), flow.mach),
        *(flow.t_fluid, flow.t_surface, flow.gas, loss.rarefied),
        is_air=flow.is_air,
        nu_free=flow.nu_free,
        buoyant=loss.buoyant,
        gas_constant=model(flow.fluid).ideal_gas()[0],
        mu_ratio=total.viscosity / surface.viscosity,
        kinematic_ratio=total.kinematic_viscosity / flow.film.kinematic_viscosity,
        steepness=steepness,
        stream_over_film=stream_over_film(loss, constants) if steep else 1.0,
        reversal=0.0 if flow.is_air else flow.density_reversal,
    )


def _own_interval(request: Request, regime: Regime, quiet: Callable[[Request], Regime]) -> Interval:
    """That of cylheat_unified. `quiet` gives the regime of a request with no disturbances."""
    evidence = request.fit["measured"], request.evidence.patches
    own = interval(regime, *evidence)
    if request.values.keys().isdisjoint(DISTURBANCES):
        return own
    values = {name: v for name, v in request.values.items() if name not in DISTURBANCES}
    stream = request.get("turbulence", 0), request.get("yaw", 0), request.blockage
    plain = interval(quiet(replace(request, values=values)), *evidence)
    return with_disturbances(own, plain, disturbance_width(regime, *stream))


def _of_interval(nu: Array, ends: Interval) -> Columns:
    widened = {f"widened {source}": where for source, where in ends.widened.items()}
    return {
        "nu": nu,
        "nu_low": nu * ends.low,
        "nu_high": nu * ends.high,
        "among": ends.among,
    } | widened


def _buoyant_after_step(request: Request, cases: Conditions, step_k: float) -> Array:
    """The share of buoyancy round a sensor that is this much warmer than the fluid."""
    flow = request.balance.flow(replace(cases, t_surface=cases.t_fluid + step_k))
    return convect(flow, request.fit["constants"]).buoyant


def _lag_is_open(request: Request, cases: Conditions) -> np.ndarray:
    """Where a time constant has no meaning without the size of the step."""
    if not request.asks_lag_alone or request.h_is_given:
        return np.array(False)
    return _buoyant_after_step(request, cases, _SMALL_STEP_K) > 0.5


def _h_and_interval(
    request: Request, cases: Conditions, loss: HeatLoss, regime: Regime
) -> tuple[Array, Interval]:
    def quiet(plain: Request) -> Regime:
        flow = plain.balance.flow(replace(cases, speed_ratio=floats(1), turbulence=floats(0)))
        return regime_of(convect(flow, plain.fit["constants"]), plain.fit["constants"])

    if request.is_unified:
        return loss.h, _own_interval(request, regime, quiet)
    h = request.balance.h(loss.flow, cases)
    h = np.where((h > 0) & (h < np.inf), h, np.nan)
    if law := request.shroud:
        return h, extrapolated(law.band, loss.flow.re, law.re_range)
    if request.h_is_given:
        return h, Interval(floats(np.nan), floats(np.nan), np.array(-1))
    return h, stretched(_own_interval(request, regime, quiet), h / loss.h)


def _at_ends(cases: Conditions, ends: Interval) -> list[Conditions]:
    """The cases at the lower and at the upper end of the heat flow's interval."""
    return [replace(cases, side=floats(s), h_low=ends.low, h_high=ends.high) for s in (-1, 1)]


def _heat_flows(
    request: Request, cases: Conditions, flow: Flow, h: Array, ends: Interval
) -> Columns:
    convection, radiation = h * heat_per_h(flow), radiated(cases)
    heat = convection + radiation
    found = {"convection_per_length_w_m": convection, "radiation_per_length_w_m": radiation}
    if request.unknown == "heat":
        low, high = (given_off(end, flow, h) for end in _at_ends(cases, ends))
        found |= {"heat_per_length_low_w_m": low, "heat_per_length_high_w_m": high}
    else:
        heat = np.where(np.isnan(heat), np.nan, cases.heat)
    if "length" in request.values:
        found["power_w"] = heat * request.get("length")
    return found | {"heat_per_length_w_m": heat}


def _ends_of_unknown(request: Request, cases: Conditions, ends: Interval) -> Columns:
    """Solve again with the heat flow at each end of its interval."""
    if request.unknown not in SOLVERS or request.h_is_given:
        return {}
    balance, at_ends = request.balance, _at_ends(cases, ends)
    less, more = (SOLVERS[request.unknown](balance, end) for end in at_ends)
    if request.unknown == "t_surface":
        return {"t_surface_low_k": more, "t_surface_high_k": less}
    # The heat flow may rise or fall with the speed, and still fluid may lie inside the interval.
    least, most = (balance.heat(replace(end, velocity=floats(0))) for end in at_ends)
    still = (least <= cases.heat) & (cases.heat <= most)
    slower, faster = np.fmin(less, more), np.fmax(less, more)
    return {
        "velocity_low_m_s": np.where(still, 0, np.where(slower <= cases.velocity, slower, np.nan)),
        "velocity_high_m_s": np.where(faster >= cases.velocity, faster, np.nan),
    }


def _sensor(request: Request, cases: Conditions, flow: Flow, h: Array, ends: Interval) -> Columns:
    found: Columns = {}
    if "heat_capacity" in request.values:
        radiative = radiation_coefficient(flow.t_surface, flow.t_surface, cases.emissivity)
        capacity = request.get("heat_capacity") / (np.pi * flow.diameter)
        for end, factor in (("", 1), ("_low", ends.high), ("_high", ends.low)):
            found[f"time_constant{end}_s"] = capacity / (h * factor + radiative)
    if request.asks_lag_alone and not request.h_is_given:
        found["lag_by_buoyancy"] = _buoyant_after_step(request, cases, LAG_STEP_K) > FELT
    if request.unknown == "t_surface" and "emissivity" in request.values:
        gas = np.where(cases.heat == 0, flow.t_recovery, np.nan)
        error, one, other = (
            radiation_error(gas, cases.t_surroundings, h * factor, cases.emissivity)
            for factor in (1, ends.low, ends.high)
        )
        found["radiation_error_k"] = error
        found["radiation_error_low_k"] = np.minimum(one, other)
        found["radiation_error_high_k"] = np.maximum(one, other)
    return found


def evaluate_real(request: Request) -> Columns:
    """The answer's numbers, the set of measurements that each case is among, and the cautions."""
    cases, balance = request.cases, request.balance
    if request.unknown in SOLVERS:
        cases = replace(cases, **{request.unknown: SOLVERS[request.unknown](balance, cases)})
    flow = balance.flow(cases)
    loss = convect(flow, request.fit["constants"])
    regime = regime_of(loss, request.fit["constants"])
    h, ends = _h_and_interval(request, cases, loss, regime)
    if request.asks_lag_alone:
        h = np.where(_lag_is_open(request, cases), np.nan, h)
    nu, cautions = h * flow.diameter / flow.film.conductivity, regime_cautions(regime)
    if request.unknown == "t_surface":
        cautions["several_temperatures"] = cautions["steep"]
    return {
        **{"h_w_m2k": h, "h_low_w_m2k": h * ends.low, "h_high_w_m2k": h * ends.high},
        **_of_interval(nu, ends),
        **{"re": flow.re, "pr": flow.pr, "kn": flow.kn, "mach": flow.mach},
        **{"t_surface_k": flow.t_surface, "velocity_m_s": flow.velocity},
        "t_recovery_k": flow.t_recovery,
        **_heat_flows(request, cases, flow, h, ends),
        **_ends_of_unknown(request, cases, ends),
        **_sensor(request, cases, flow, h, ends),
        **cautions,
        **flow_cautions(request, loss),
        **disturbance_cautions(request, regime),
    }


@dataclass(frozen=True)
class Numbers:
    """Cases that are given by Re and its companions, with what follows from those."""

    #: Kn or the Mach number follows from Re, and so depends on the temperature that Re is at.
    inputs: dict[Reference, dict[str, Array]]
    is_air: np.ndarray
    #: That of the answer's law.
    reference: Reference
    #: What was assumed.
    notes: list[Note]

    @property
    def given(self) -> dict[str, Array]:
        """The keywords of the answer's law."""
        return self.inputs[self.reference]

    @property
    def supersonic(self) -> np.ndarray:
        mach = self.given.get("mach", floats(0))
        return (mach >= 1) | (self.is_air & np.isnan(mach))


def _stream_of_air(given: dict[str, Array], is_air: np.ndarray, reference: Reference) -> list[Note]:
    """Add whichever of Kn and the Mach number follows from the other, and say what was done."""
    re, t_fluid = given["re"], given.get("t_fluid_k", floats(slip.ROOM_K))
    at_film = reference == "film" and "t_surface_k" in given
    temperatures = (t_fluid, given["t_surface_k"]) if at_film else (t_fluid,)
    knudsen_of: Callable[..., Array] = air_knudsen_from_mach if at_film else slip.implied_knudsen
    mach_of: Callable[..., Array] = air_mach if at_film else slip.implied_mach
    air = {"t_fluid_k": None if t_fluid.ndim else float(t_fluid), "at_film": at_film}
    if "mach" in given:
        kn = np.where(is_air, knudsen_of(re, given["mach"], *temperatures), np.nan)
        if "kn" not in given:
            given["kn"] = kn
            return [Note("predict.kn_follows", **air)]
        if (clash := np.abs(given["kn"] - kn) > 0.3 * kn + 1e-3).any():
            near = np.broadcast_to(kn, clash.shape)[clash][0]
            return [Note("predict.kn_clashes", kn=float(near))]
    elif "kn" in given:
        mach = mach_of(re, given["kn"], *temperatures)
        given["mach"] = np.where(is_air & (mach < 1), mach, np.nan)
        if (is_air & (mach >= 1)).any():
            return [Note("predict.mach_is_open", **air)]
        return [Note("predict.mach_follows", **air)]
    return []


def _ratios_of_air(given: dict[str, Array], is_air: np.ndarray) -> Note:
    """Add the property ratios that the two temperatures imply, and say what was done.

    A gas's ratios hardly depend on its pressure, so one atmosphere stands in for it.
    """
    t_fluid, t_surface, p = given["t_fluid_k"], given["t_surface_k"], floats(ATMOSPHERE)
    temperatures = (t_fluid, dimensionless.film_temperature(t_fluid, t_surface), t_surface)
    ratios = property_ratios(*(properties_or_nan("air", t, p) for t in temperatures))
    known = is_air & fluids.is_gas("air", np.minimum(t_fluid, t_surface), p)
    known = known & ~np.isnan(ratios["mu_ratio"])
    if known.any():
        given |= {name: np.where(known, ratio, 1.0) for name, ratio in ratios.items()}
    return Note("predict.ratios_of_air" if known.all() else "predict.ratios_unknown")


def complete(given: dict[str, Array], reference: Reference) -> Numbers:
    """Cases from `re`, and any of `pr`, `kn`, `mach` and the two temperatures."""
    notes = [Note("predict.as_given")]
    if "pr" not in given:
        notes.append(Note("predict.pr_of_air", pr=PR_AIR))
    given = {"pr": floats(PR_AIR)} | given
    low, high = PRANDTL_SPAN["air"]
    is_air = (low <= given["pr"]) & (given["pr"] <= high)
    other: Reference = "fluid" if reference == "film" else "film"
    at_other = dict(given)
    if is_air.any():
        notes += _stream_of_air(given, is_air, reference)
        _stream_of_air(at_other, is_air, other)
    if "kn" not in given:
        notes.append(Note("predict.continuum"))
    elif not is_air.all():
        notes.append(Note("predict.kn_as_in_air"))
    if "t_surface_k" not in given:
        notes.append(Note("predict.no_temperatures"))
    else:
        notes.append(_ratios_of_air(given, is_air))
    return Numbers({reference: given, other: given | at_other}, is_air, reference, notes)


def numbers_of(request: Request) -> Numbers:
    given = {_KEYWORDS[n]: v for n, v in request.values.items() if n in _KEYWORDS}
    return complete(given, request.law.reference if request.law else "film")


def cooling_inputs(request: Request, given: dict[str, Array]) -> dict[str, Array]:
    """The keywords of a case that is given by its Re, with its yaw and turbulence."""
    return disturbed(given, request.speed_ratio, request.get("turbulence", 0))


def regime_of_numbers(request: Request) -> Regime:
    numbers = numbers_of(request)
    given, law = cooling_inputs(request, numbers.given), request.evidence.law
    kn, mach = (np.fmax(given.get(name, 0.0), 0) for name in ("kn", "mach"))
    nu, dense = (law_nusselt(law, given | {"kn": own, "mach": mach}) for own in (kn, 0.0))
    stream_mach = np.fmax(numbers.given.get("mach", 0.0), 0)
    covered = ~numbers.supersonic | ((kn >= FREE_MOLECULE_KN) & (stream_mach >= 1))
    t_fluid, t_surface = (floats(given.get(n, slip.ROOM_K)) for n in ("t_fluid_k", "t_surface_k"))
    return Regime(
        *(np.where(covered, nu, np.nan), given["re"], given["pr"], kn, stream_mach),
        *(t_fluid, t_surface),
        gas=1 - smooth_step(np.abs(np.log(given["pr"] / _GAS_PR)), *_GAS_TO_LIQUID),
        rarefied=np.clip(1 - nu / dense, 0, 1),
        is_air=numbers.is_air,
        nu_free=air_free_nusselt(kn, mach, t_fluid, t_surface),
        kinematic_ratio=np.nan_to_num(given.get("kinematic_ratio", 1.0), nan=1.0),
        has_temperatures="t_surface_k" in given,
    )


def evaluate_numbers(request: Request) -> Columns:
    """The answer's numbers, the set of measurements that each case is among, and the cautions."""
    numbers, regime = numbers_of(request), regime_of_numbers(request)
    nu, ends, cautions = regime.nu, _own_interval(request, regime, regime_of_numbers), {}
    if law := request.law:
        inputs = cooling_inputs(request, numbers.given)
        nu = law_nusselt(law, inputs)
        nu = np.where((nu > 0) & (nu < np.inf) & ~np.isnan(regime.nu), nu, np.nan)
        ends = stretched(ends, nu / regime.nu)
        cautions = outside_range(law, inputs, regime.rarefied)
    if shroud := request.shroud:
        nu = shrouded_nusselt(regime.re, request.get(EFFECTIVE_DIAMETER))
        nu = np.where(np.isnan(regime.nu), np.nan, nu)
        ends = extrapolated(shroud.band, regime.re, shroud.re_range)
        cautions = outside_tests(shroud, regime.re, regime.mach)
    given = {name: numbers.given.get(name, floats(np.nan)) for name in ("re", "pr", "kn", "mach")}
    return {
        **_of_interval(nu, ends),
        **{"t_surface_k": request.get("t_surface"), **given},
        **regime_cautions(regime),
        **disturbance_cautions(request, regime),
        **cautions,
    }


def _no_temperature(balance: Balance, cases: Conditions) -> str:
    upward = cases.heat > balance.heat(replace(cases, t_surface=cases.t_fluid))
    limit = surface_limits(balance.fluid, cases)[int(upward)]
    bubble, dew = fluids.saturation(balance.fluid, cases.pressure)
    what = f"the properties of {balance.fluid} end"
    if np.isclose(limit, bubble if upward else dew, rtol=1e-4):
        what = f"{balance.fluid} {'boils' if upward else 'condenses'}"
    inside = limit + _JUST_INSIDE * (cases.t_fluid - limit)
    most = float(balance.heat(replace(cases, t_surface=inside)))
    there = f", it is {most:,.5g} W/m" if np.isfinite(most) else ", it is not reached"
    return (
        f"No surface temperature gives a heat flow of {float(cases.heat):,.7g} W/m. At"
        f" {float(limit):.1f} K, where {what}{there}."
    )


def _no_velocity(balance: Balance, cases: Conditions) -> str:
    trials = np.concatenate([*trial_velocities(balance.fluid, cases)])
    speeds = np.union1d(trials, np.linspace(0, trials[-1], 200))
    heats = balance.heat(replace(cases, velocity=speeds))
    known = np.flatnonzero(~np.isnan(heats))
    start = f"No velocity gives a heat flow of {float(cases.heat):,.7g} W/m"
    if not known.size:
        return f"{start}."
    first, last = known[0], known[-1]
    where = "in still fluid" if first == 0 else f"at {speeds[first]:.3g} m/s"
    return (
        f"{start} at this surface temperature. It is {heats[first]:.4g} W/m {where}, and lies"
        f" between {np.nanmin(heats):.4g} and {np.nanmax(heats):.4g} W/m up to"
        f" {speeds[last]:.3g} m/s."
    )


def _check_tunnel(request: Request) -> None:
    """For one case: refuse a tunnel that cannot hold the cylinder."""
    if np.isnan(request.blockage):
        height, diameter = (float(request.get(name)) for name in ("tunnel_height", "diameter"))
        raise InputError(
            f"--tunnel-height is {height:g} m, but must exceed the diameter of {diameter:g} m."
        )


def refuse(request: Request) -> NoReturn:
    """Raise the error that says why this one case has no answer."""
    if unknown := [name for name in INPUTS if np.isnan(request.get(name, 0))]:
        raise InputError(f"{flag(unknown[0])} is NaN.")
    _check_tunnel(request)
    if request.shroud:
        from cylheat.prediction.shroud import law

        radius, share = (float(request.get(name)) for name in SHROUD)
        law(radius, share, request.archive)  # refuses an untested size
    if request.unknown == "nu":
        numbers = numbers_of(request)
        if numbers.supersonic:
            hints = (note for note in numbers.notes if note.code == "predict.mach_is_open")
            raise SupersonicError(next(hints, SUPERSONIC))
    else:
        cases, balance = request.cases, request.balance
        neutral = {"t_surface": cases.t_fluid, "velocity": floats(0)}
        trial = {name: value for name, value in neutral.items() if name == request.unknown}
        flow = balance.flow(replace(cases, **trial))
        refuse_if_unanswerable(flow)
        if _lag_is_open(request, cases):
            t_surface = float(cases.t_fluid) + LAG_STEP_K
            raise InputError(Note("predict.lag_needs_step", t_surface_k=t_surface))
        if request.unknown == "t_surface" and balance.h(flow, cases) > 0:
            raise InputError(_no_temperature(balance, cases))
        if request.unknown == "velocity":
            raise InputError(_no_velocity(balance, cases))
    if request.shroud:
        raise InputError("The shrouds were tested in a stream, so --velocity must exceed 0.")
    made_for = f" Its range: {request.law.range_text}." if request.law else ""
    raise InputError(f"{request.law_name} gives no Nu above zero for this case.{made_for}")
