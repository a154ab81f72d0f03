"""A wire's sensitivity to velocity, density and total temperature, from `cylheat_unified`."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from cylheat.errors import InputError
from cylheat.hotwire.checks import check, check_heated, check_single, wall_warnings
from cylheat.hotwire.wire import (
    TUNGSTEN_ALPHA,
    Air,
    Wire,
    archived_wire,
    check_subsonic,
    prongs_of,
    unmeasured,
)
from cylheat.notes import Note
from cylheat.physics import anemometer
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.physics.stream import Stream
from cylheat.prediction.convection import refuse_if_unanswerable

_STEP = 1e-3


@dataclass(frozen=True)
class Sensitivity:
    """How a constant-temperature wire responds: dE/E = S_u dU/U + S_ρ dρ/ρ + S_T dT_t/T_t.

    Each number is an array if the stream was given as one.

    Attributes
    ----------
    velocity, density, total_temperature
        S_u, S_ρ and S_T, for the bridge voltage E and for the wire's current alike.
    as_printed
        The same three by eq. 21 as Baldwin prints it. See `physics.anemometer.sensitivities`.
    nu_mach_slope, nu_knudsen_slope, nu_tau_slope
        ∂ln Nu/∂ln M, ∂ln Nu/∂ln Kn and ∂ln Nu/∂τ, with Nu on the conductivity at T_t.
    velocity_m_s, pressure_pa, mach, knudsen, re_film
        The stream.
    tau, eta
        The wire's excess over its recovery temperature, and that temperature, each over T_t.
    end_loss_pct, t_middle_k
        The share of the power that the prongs take, and the temperature of the wire's hottest
        point in K. None for an endless wire.
    warnings
        Where the case lies outside Baldwin's measurements, or near a wall.
    """

    velocity: Array
    density: Array
    total_temperature: Array
    as_printed: dict[str, Array]
    nu_mach_slope: Array
    nu_knudsen_slope: Array
    nu_tau_slope: Array
    velocity_m_s: Array
    pressure_pa: Array
    mach: Array
    knudsen: Array
    re_film: Array
    tau: Array
    eta: Array
    end_loss_pct: Array | None
    t_middle_k: Array | None
    warnings: list[str]


def _stream(wire: Wire, mach: Array, knudsen: Array, t_total: Array) -> tuple[Array, Air]:
    found = Stream.from_numbers("air", mach, t_total, kn=knudsen, diameter=wire.diameter)
    return found.velocity, Air(t_total, found.pressure)


def _terms(wire: Wire, *state: Array) -> Array:
    """ln Nu of the electric power, η, ln k and τ, at a Mach number, Kn and total temperature."""
    found = wire.cooling(*_stream(wire, *state))
    k, recovery, t_total = found.flow.total.conductivity, found.flow.t_recovery, state[2]
    nu = found.h * wire.end_factor(found) * wire.diameter / k
    terms = np.log(nu), recovery / t_total, np.log(k), (wire.t_surface - recovery) / t_total
    return floats(np.broadcast_arrays(*terms))


def _log_slopes(function: Callable[..., Array], state: tuple[Array, ...]) -> list[Array]:
    """Central differences of a function on the logarithm of each of its arguments."""

    def moved(which: int, step: float) -> Array:
        return function(*(x * np.exp(step * (i == which)) for i, x in enumerate(state)))

    return [(moved(i, _STEP) - moved(i, -_STEP)) / (2 * _STEP) for i in range(len(state))]


def _state(
    wire: Wire, t_total: Array, speed: dict[str, ArrayLike], thinness: dict[str, ArrayLike]
) -> tuple[Array, Array, Array]:
    """M, Kn and T_t, from either way of giving the speed and the density."""
    if (speed["velocity"] is None) == (speed["mach"] is None):
        raise InputError(Note("hotwire.velocity_or_mach"))
    if thinness["pressure"] is not None and thinness["knudsen"] is not None:
        raise InputError(Note("hotwire.pressure_or_knudsen"))
    mach, velocity, knudsen = speed["mach"], speed["velocity"], thinness["knudsen"]
    pressure = ATMOSPHERE if thinness["pressure"] is None else thinness["pressure"]
    if mach is not None:
        given = {"pressure": pressure, "kn": knudsen, "diameter": wire.diameter}
        stream = Stream.from_numbers("air", mach, t_total, **given)
    else:
        stream = Stream.of("air", velocity, pressure, t_total)
        if knudsen is not None:  # The speed of sound hardly depends on the pressure.
            pressure = pressure * stream.knudsen(wire.diameter) / floats(knudsen)
            stream = Stream.of("air", velocity, pressure, t_total)
    # A stream that is far too fast has no state, and so no pressure follows from its Kn.
    air = Air(t_total, np.nan_to_num(stream.pressure, nan=ATMOSPHERE))
    check_subsonic(stream.velocity if velocity is None else velocity, air)
    if np.ndim(stream.mach) == 0 and np.isnan(stream.mach):
        raise InputError(Note("hotwire.no_properties"))
    return (
        stream.mach if mach is None else floats(mach),
        stream.knudsen(wire.diameter) if knudsen is None else floats(knudsen),
        t_total,
    )


def sensitivity(
    *,
    diameter: float,
    t_surface: float,
    t_fluid: ArrayLike,
    velocity: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    pressure: ArrayLike | None = None,
    knudsen: ArrayLike | None = None,
    length: float | None = None,
    k_wire: float | None = None,
    alpha: float = TUNGSTEN_ALPHA,
    wall_distance: float | None = None,
    archive: str | os.PathLike[str] | None = None,
) -> Sensitivity:
    """The response of a constant-temperature wire in air to velocity, density and temperature.

    This is Baldwin's eq. 21 (NACA TN 4369), with the slopes of Nu taken from `cylheat_unified`.

    Parameters
    ----------
    diameter
        Diameter of the wire, in m.
    t_surface
        Mean temperature of the wire, in K.
    t_fluid
        Total temperature of the air, in K.
    velocity, mach
        The stream's speed in m/s, or its Mach number. Give one.
    pressure, knudsen
        The static pressure in Pa, or the wire's Knudsen number. By default 101,325 Pa.
    length, k_wire
        The wire's length in m and conductivity in W/(m K). With both, conduction to the prongs is
        allowed for. Without them the wire is endless.
    alpha
        Temperature coefficient of the wire's resistance at 20 °C in 1/K, for that conduction.
    wall_distance
        Distance from the wire to the nearest wall, in m. Within ten diameters there is a warning.
    archive
        The archive that holds the constants of `cylheat_unified`. By default, the package's own.

    Returns
    -------
    Sensitivity
        The three sensitivities, and the slopes and the state that they rest on.

    Examples
    --------
    Baldwin's runs at Kn 0.0256 give ∂ln Nu/∂ln M = 0.32:

    >>> found = sensitivity(diameter=5.6e-6, t_surface=580, t_fluid=300, mach=0.15, knudsen=0.0256)
    >>> round(float(found.nu_mach_slope), 1)
    0.3
    """
    speed, thinness = (
        {"velocity": velocity, "mach": mach},
        {"pressure": pressure, "knudsen": knudsen},
    )
    check_single(diameter=diameter, t_surface=t_surface)
    check(t_fluid=t_fluid, **speed, **thinness)
    check_heated(t_fluid, t_surface)
    wire = archived_wire(diameter, t_surface, prongs_of(length, k_wire, alpha), archive)
    state = _state(wire, floats(t_fluid), speed, thinness)
    _, eta, _, tau = _terms(wire, *state)
    by_mach, by_kn, by_t = _log_slopes(lambda *moved: _terms(wire, *moved), state)
    # Eq. 21 takes η to be the same at any T_t, so that τ falls by τ + η for each unit of ln T_t.
    slopes = {
        "nu_mach_slope": by_mach[0],
        "nu_knudsen_slope": by_kn[0],
        "nu_tau_slope": -by_t[0] / (tau + eta),
    }
    equation = partial(
        anemometer.sensitivities,
        state[0],
        tau,
        eta,
        conductivity_slope=by_t[2],
        eta_mach_slope=by_mach[1],
        eta_knudsen_slope=by_kn[1],
        **slopes,
    )
    u, air = _stream(wire, *state)
    found = wire.cooling(u, air)
    flow = found.flow
    if np.ndim(tau) == 0:
        refuse_if_unanswerable(flow)
    return Sensitivity(
        **equation()._asdict(),
        as_printed=equation(as_printed=True)._asdict(),
        **slopes,
        velocity_m_s=u,
        pressure_pa=air.pressure,
        mach=state[0],
        knudsen=state[1],
        re_film=flow.re,
        tau=tau,
        eta=eta,
        end_loss_pct=100 * (1 - 1 / wire.end_factor(found)) if wire.prongs else None,
        t_middle_k=wire.t_middle(found) if wire.prongs else None,
        warnings=wall_warnings(wall_distance, diameter) + unmeasured(flow, archive),
    )
