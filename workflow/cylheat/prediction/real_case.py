"""The numbers of an answer, for a row of real cases."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from cylheat.physics._fluid_models import model
from cylheat.physics.arrays import Array, floats
from cylheat.physics.radiation import radiation_coefficient
from cylheat.physics.thermometer import radiation_error
from cylheat.prediction.balance import SOLVERS, Cases, given_off, radiated
from cylheat.prediction.flow import Flow
from cylheat.prediction.heat_loss import HeatLoss, convect, heat_per_h, stream_over_film
from cylheat.prediction.interval import (
    STEEP_FADE,
    Interval,
    Regime,
    extrapolated,
    interval,
    stretched,
)
from cylheat.prediction.request import Request
from cylheat.prediction.wording import Columns, flow_cautions, regime_cautions


def regime_of(loss: HeatLoss, constants: Mapping[str, float]) -> Regime:
    flow = loss.flow
    total, surface = flow.total, flow.surface
    density, temperature = total.density / surface.density, flow.t_surface / flow.t_fluid
    steepness = np.maximum(np.abs(np.log(density)) - np.abs(np.log(temperature)), 0)
    steep = np.any(steepness > STEEP_FADE[0])
    return Regime(
        *(loss.nu, flow.re, flow.pr, np.fmax(flow.kn, 0), flow.mach),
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


def _h_and_interval(
    request: Request, cases: Cases, loss: HeatLoss, regime: Regime
) -> tuple[Array, Interval]:
    if request.balance.other_law is None:
        return loss.h, interval(regime, request.fit["measured"])
    h = request.balance.h(loss.flow, cases)
    h = np.where((h > 0) & (h < np.inf), h, np.nan)
    if law := request.shroud:
        return h, extrapolated(law.band, loss.flow.re, law.re_range)
    if request.h_is_given:
        return h, Interval(floats(np.nan), floats(np.nan), np.array(-1))
    return h, stretched(interval(regime, request.fit["measured"]), h / loss.h)


def _at_ends(cases: Cases, ends: Interval) -> list[Cases]:
    """The cases at the lower and at the upper end of the heat flow's interval."""
    return [replace(cases, side=floats(s), h_low=ends.low, h_high=ends.high) for s in (-1, 1)]


def _heat_flows(request: Request, cases: Cases, flow: Flow, h: Array, ends: Interval) -> Columns:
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


def _ends_of_unknown(request: Request, cases: Cases, ends: Interval) -> Columns:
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


def _sensor(request: Request, cases: Cases, flow: Flow, h: Array, ends: Interval) -> Columns:
    found = {}
    if "heat_capacity" in request.values:
        radiative = radiation_coefficient(flow.t_surface, flow.t_surface, cases.emissivity)
        conductance = np.pi * flow.diameter * (h + radiative)
        found["time_constant_s"] = request.get("heat_capacity") / conductance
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


def evaluate(request: Request) -> Columns:
    """Each number of the answer, `among` of the interval, and a mask for each caution."""
    cases, balance = request.cases, request.balance
    if request.unknown in SOLVERS:
        cases = replace(cases, **{request.unknown: SOLVERS[request.unknown](balance, cases)})
    flow = balance.flow(cases)
    loss = convect(flow, request.fit["constants"])
    regime = regime_of(loss, request.fit["constants"])
    h, ends = _h_and_interval(request, cases, loss, regime)
    nu, cautions = h * flow.diameter / flow.film.conductivity, regime_cautions(regime)
    if request.unknown == "t_surface":
        cautions["several_temperatures"] = cautions["steep"]
    return {
        **{"h_w_m2k": h, "h_low_w_m2k": h * ends.low, "h_high_w_m2k": h * ends.high},
        **{"nu": nu, "nu_low": nu * ends.low, "nu_high": nu * ends.high, "among": ends.among},
        **{"re": flow.re, "pr": flow.pr, "kn": flow.kn, "mach": flow.mach},
        **{"t_surface_k": flow.t_surface, "velocity_m_s": flow.velocity},
        "t_recovery_k": flow.t_recovery,
        **_heat_flows(request, cases, flow, h, ends),
        **_ends_of_unknown(request, cases, ends),
        **_sensor(request, cases, flow, h, ends),
        **cautions,
        **flow_cautions(request, loss),
    }
