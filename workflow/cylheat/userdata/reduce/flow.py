"""The stream: its speed at the cylinder, its Mach and Knudsen numbers, and recovery."""

from collections.abc import Collection
from typing import Any

import numpy as np

from cylheat.correlations.rarefied import air_knudsen_from_mach
from cylheat.correlations.slip import ROOM_K, implied_knudsen
from cylheat.lineage.arguments import Option
from cylheat.physics import blockage, dimensionless
from cylheat.physics.arrays import Array
from cylheat.physics.stream import FAST_MACH, Stream, pitot_velocity
from cylheat.tables.source import Constant
from cylheat.userdata.reduce.method import Method, Reduction, computes_nu, extremes

DRAG = Constant(
    blockage.SUBCRITICAL_DRAG,
    "1",
    None,
    "assumed",
    "Drag coefficient in subcritical flow",
    "drag_coefficient",
)


def _has_speed(names: Collection[str]) -> bool:
    return "velocity" in names or "pitot_dp" in names


def _from_pitot(work: Reduction) -> None:
    work.ledger.derive(
        "velocity_free_m_s",
        pitot_velocity,
        meaning="Speed of the free stream, from the Pitot reading",
        equation="U = sqrt(2 dp / rho), with rho at T_fluid and p; compressible above Mach 0.1",
        unit="m/s",
        fluid=Option(work.fluid),
        pitot_dp="pitot_dp_pa",
        t_total="t_fluid_k",
        pressure="pressure_pa",
    )
    work.applied("pitot_speed")
    work.assumed("pitot_of_free_stream")


REYNOLDS = Method(needs=("re",), changes_re=True)
VELOCITY = Method(needs=("velocity",), changes_re=True)
PITOT = Method(
    needs=("pitot_dp",),
    apply=_from_pitot,
    positive={"velocity_free_m_s": "supersonic_pitot"},
    changes_re=True,
)


def blocked(velocity: Array, diameter: Array, height: Array, drag_coefficient: Array) -> Array:
    factor = blockage.blockage_factor(diameter, height, drag_coefficient)
    return blockage.blocked_velocity(velocity, np.where(diameter < height, factor, np.nan))


def _with_blockage(work: Reduction) -> None:
    has_drag = "drag_coefficient" in work.route
    work.ledger.derive(
        "velocity_m_s",
        blocked,
        meaning="Speed of the stream at the cylinder",
        equation="U [1 + (pi^2 / 12) (D / H)^2 + C_D D / (4 H)]",
        unit="m/s",
        velocity="velocity_free_m_s",
        diameter="diameter_m",
        height="tunnel_height_m",
        drag_coefficient="drag_coefficient" if has_drag else DRAG,
    )
    work.applied("blockage", change_pct=work.change_pct("velocity_free_m_s", "velocity_m_s"))
    work.assumed("closed_tunnel")
    if not has_drag:
        work.assumed("drag_coefficient", value=DRAG.value)


def _without_blockage(work: Reduction) -> None:
    work.ledger.copy(velocity_m_s="velocity_free_m_s")
    work.assumed("no_blockage")


BLOCKAGE = Method(
    asked_by=("tunnel_height",),
    takes=("tunnel_height", "drag_coefficient"),
    suits=_has_speed,
    apply=_with_blockage,
    otherwise=_without_blockage,
    positive={"velocity_m_s": "wider_than_tunnel"},
    changes_re=True,
)


def _stream(fluid: str, velocity: Array, t_k: Array, p_pa: Array) -> Stream:
    """The stream. Where `t_k` is too low to be a total temperature, it is taken as static."""
    stream = Stream.of(fluid, velocity, p_pa, t_k)
    too_cold = np.isnan(stream.t_static)
    return (
        Stream.of(fluid, np.where(too_cold, 0, velocity), p_pa, t_k) if too_cold.any() else stream
    )


def static_temperature(fluid: str, velocity: Array, t_k: Array, p_pa: Array) -> Array:
    return Stream.of(fluid, velocity, p_pa, t_k).t_static


def mach_number(fluid: str, velocity: Array, t_k: Array, p_pa: Array) -> Array:
    return velocity / _stream(fluid, velocity, t_k, p_pa).static.speed_of_sound


def knudsen_number(
    fluid: str, t_k: Array, p_pa: Array, diameter: Array, velocity: Array | float = 0.0
) -> Array:
    return _stream(fluid, np.asarray(velocity), t_k, p_pa).knudsen(diameter)


def _with_state(work: Reduction) -> None:
    """Add `t_static_k`, `mach` and `knudsen`, as `cylheat predict` has them, unless given."""
    ledger = work.ledger
    if not all(column in ledger for column in ("t_fluid_k", "pressure_pa", "diameter_m")):
        return
    state: dict[str, Any] = {"fluid": Option(work.fluid), "t_k": "t_fluid_k", "p_pa": "pressure_pa"}
    if "velocity_m_s" in ledger:
        state["velocity"] = "velocity_m_s"
        ledger.derive(
            "t_static_k",
            static_temperature,
            meaning="Static temperature of the stream",
            equation="T = T_fluid - U^2 / (2 cp)",
            unit="K",
            **state,
        )
    if "velocity_m_s" in ledger and "mach" not in ledger:
        ledger.derive(
            "mach",
            mach_number,
            meaning="Mach number of the stream",
            equation="M = U / a, at the static temperature",
            digits=4,
            **state,
        )
        if (ledger["mach"] > FAST_MACH).any():
            work.assumed("total_temperature")
    if "knudsen" not in ledger:
        ledger.derive(
            "knudsen",
            knudsen_number,
            meaning="Knudsen number of the stream",
            equation="Kn = mean free path / D, at the static temperature",
            digits=4,
            diameter="diameter_m",
            **state,
        )


STATE = Method(apply=_with_state)


def recovery_temperature(fluid: str, velocity: Array, t_k: Array, p_pa: Array, kn: Array) -> Array:
    stream = Stream.of(fluid, velocity, p_pa, t_k)
    return np.where(stream.condenses, np.nan, stream.recovery_temperature(kn))


def _with_recovery(work: Reduction) -> None:
    ledger = work.ledger.derive(
        "t_recovery_k",
        recovery_temperature,
        meaning="Temperature that the unheated wire would take",
        equation="T + r (T_fluid - T), with r rising with Kn to that of free-molecule flow",
        unit="K",
        fluid=Option(work.fluid),
        velocity="velocity_m_s",
        t_k="t_fluid_k",
        p_pa="pressure_pa",
        kn="knudsen",
    )
    kn = extremes(ledger["knudsen"]) if ledger["knudsen"].notna().any() else None
    work.applied("recovery", shift_k=extremes(ledger["t_recovery_k"] - ledger["t_fluid_k"]), kn=kn)
    work.assumed("total_temperature")


RECOVERY = Method(
    suits=lambda names: "r_wire" in names and _has_speed(names) and computes_nu(names),
    apply=_with_recovery,
    positive={"t_recovery_k": "too_fast_for_temperature"},
)


def knudsen_from_mach(re: Array, mach: Array, **temperatures: Array) -> Array:
    """Kn of air, as `cylheat predict` has it. The Re of a supersonic stream is the static one."""
    subsonic = (
        air_knudsen_from_mach(re, mach, **temperatures)
        if temperatures
        else implied_knudsen(re, mach, ROOM_K)
    )
    return np.where(mach <= 1, subsonic, dimensionless.knudsen_number(mach, re))


def implies_knudsen(work: Reduction) -> bool:
    route = work.route
    return "mach" in route and "re" in route and "kn" not in route and work.fluid.lower() == "air"


def _knudsen_from_numbers(work: Reduction) -> None:
    if not implies_knudsen(work):
        return
    known = ("t_fluid_k", "t_surface_k") if "t_surface_k" in work.ledger else ()
    temperatures: dict[str, Any] = {name: name for name in known}
    work.ledger.derive(
        "knudsen",
        knudsen_from_mach,
        meaning="Knudsen number of the stream",
        equation="Kn = mean free path / D, at the static density that Re and M imply",
        digits=4,
        mach="mach",
        re="re_published",
        **temperatures,
    )
    work.applied("knudsen_from_mach")


KNUDSEN_FROM_NUMBERS = Method(apply=_knudsen_from_numbers)
