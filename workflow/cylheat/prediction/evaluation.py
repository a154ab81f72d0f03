"""The numbers of an answer, for real cases and for cases given by Re."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from cylheat.correlations import slip
from cylheat.correlations.rarefied import (
    FREE_MOLECULE_KN,
    air_free_nusselt,
)
from cylheat.physics._fluid_models import model
from cylheat.physics.arrays import Array, floats
from cylheat.physics.radiation import radiation_coefficient
from cylheat.physics.thermometer import radiation_error
from cylheat.physics.transitions import smooth_step
from cylheat.prediction.balance import (
    SOLVERS,
    Conditions,
    given_off,
    radiated,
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
    Flow,
    HeatLoss,
    convect,
    heat_per_h,
    law_nusselt,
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
    Request,
    shrouded_nusselt,
)

#: With no fluid named, it is a gas near this Pr, and a liquid this far from it in ln Pr.
_GAS_PR, _GAS_TO_LIQUID = 0.62, (0.6, 1.0)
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
    """The interval of cylheat_unified. `quiet` gives the regime without disturbances."""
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


def lag_is_open(request: Request, cases: Conditions) -> np.ndarray:
    """Where buoyancy rules, so that a time constant depends on the size of the step."""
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
    """The answer's numbers and the masks of its cautions, for cases given in SI units."""
    cases, balance = request.cases, request.balance
    if request.unknown in SOLVERS:
        cases = replace(cases, **{request.unknown: SOLVERS[request.unknown](balance, cases)})
    flow = balance.flow(cases)
    loss = convect(flow, request.fit["constants"])
    regime = regime_of(loss, request.fit["constants"])
    h, ends = _h_and_interval(request, cases, loss, regime)
    if request.asks_lag_alone:
        h = np.where(lag_is_open(request, cases), np.nan, h)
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


def regime_of_numbers(request: Request) -> Regime:
    numbers = request.numbers
    given, law = request.cooling_inputs(numbers.given), request.evidence.law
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
    """The answer's numbers and the masks of its cautions, for cases given by their Re."""
    numbers, regime = request.numbers, regime_of_numbers(request)
    nu, ends, cautions = regime.nu, _own_interval(request, regime, regime_of_numbers), {}
    if law := request.law:
        inputs = request.cooling_inputs(numbers.given)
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
