"""Why a case has no answer."""

from dataclasses import replace
from typing import NoReturn

import numpy as np

from cylheat.errors import InputError
from cylheat.physics import fluids
from cylheat.physics.arrays import floats
from cylheat.prediction.balance import Balance, Cases, surface_limits, trial_velocities
from cylheat.prediction.by_numbers import numbers_of
from cylheat.prediction.flow import SUPERSONIC, SupersonicError, refuse_if_unanswerable
from cylheat.prediction.inputs import INPUTS, SHROUD, flag
from cylheat.prediction.request import Request

#: CoolProp has no thin gas at its very lowest temperature.
_JUST_INSIDE = 1e-9


def _no_temperature(balance: Balance, cases: Cases) -> str:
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


def _no_velocity(balance: Balance, cases: Cases) -> str:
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


def refuse(request: Request) -> NoReturn:
    """Raise the error that says why this one case has no answer."""
    if unknown := [name for name in INPUTS if np.isnan(request.get(name, 0))]:
        raise InputError(f"{flag(unknown[0])} is NaN.")
    if request.shroud:
        from cylheat.prediction.shroud import law

        radius, share = (float(request.get(name)) for name in SHROUD)
        law(radius, share, request.archive)  # refuses an untested size
    if request.unknown == "nu":
        numbers = numbers_of(request)
        if numbers.supersonic:
            hints = [note for note in numbers.notes if "--mach" in note]
            raise SupersonicError(" ".join(hints) or SUPERSONIC)
    else:
        cases, balance = request.cases, request.balance
        neutral = {"t_surface": cases.t_fluid, "velocity": floats(0)}
        trial = {name: value for name, value in neutral.items() if name == request.unknown}
        flow = balance.flow(replace(cases, **trial))
        refuse_if_unanswerable(flow)
        if request.unknown == "t_surface" and balance.h(flow, cases) > 0:
            raise InputError(_no_temperature(balance, cases))
        if request.unknown == "velocity":
            raise InputError(_no_velocity(balance, cases))
    if request.shroud:
        raise InputError("The shrouds were tested in a stream, so --velocity must exceed 0.")
    made_for = f" Its range: {request.law.range_text}." if request.law else ""
    raise InputError(f"{request.law_name} gives no Nu above zero for this case.{made_for}")
