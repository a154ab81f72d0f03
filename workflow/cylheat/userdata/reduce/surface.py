"""The cylinder's surface: its temperature, and where on the circumference a row was taken."""

import numpy as np

from cylheat.errors import InputError
from cylheat.lineage.ledger import Argument
from cylheat.notes import Note
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.cooled_film import film_temperature_from_resistance
from cylheat.tables.source import Constant
from cylheat.userdata.reduce.method import Method, Reduction, extremes

ROOM = Constant(293.15, "K", None, "assumed", "20 C, as no temperature was given", "t_cold")
#: A position may lie beyond the cylinder by this share of its diameter, from rounding.
_OVERHANG = 0.02
_ANGLE = "Angle from the front stagnation line"


def folded(angle_deg: ArrayLike) -> Array:
    """Angles from 0 to 180 degrees, since the two sides of the cylinder are alike.

    >>> folded([-30, 200, 360]).tolist()
    [30.0, 160.0, 0.0]
    """
    angle = floats(angle_deg) % 360
    return np.minimum(angle, 360 - angle)


def cold_temperature(work: Reduction) -> Argument:
    """The temperature at which a wire's cold resistance holds."""
    return "t_cold_k" if "t_cold" in work.route else ROOM


def _from_excess(work: Reduction) -> None:
    work.ledger.derive(
        "t_surface_k",
        lambda t_fluid, excess: t_fluid + excess,
        meaning="Temperature of the surface",
        equation="T_surface = T_fluid + dT",
        unit="K",
        t_fluid="t_fluid_k",
        excess="delta_t_k",
    )


def _from_resistance(work: Reduction) -> None:
    work.ledger.derive(
        "t_surface_k",
        film_temperature_from_resistance,
        meaning="Mean temperature of the wire, from its resistance",
        equation="T_wire = T_cold + (R_wire / R_cold - 1) / alpha",
        unit="K",
        resistance="r_wire_ohm",
        cold_resistance="r_cold_ohm",
        t_cold=cold_temperature(work),
        alpha="alpha_per_k",
    )
    work.applied("wire_temperature", t_surface_k=extremes(work.ledger["t_surface_k"]))
    if "t_cold" not in work.route:
        work.assumed("cold_at_room")


TEMPERATURE = Method(needs=("t_surface",), changes_re=True)
EXCESS = Method(needs=("delta_t",), apply=_from_excess, changes_re=True)
RESISTANCE = Method(
    needs=("r_cold", "alpha", "r_wire"), takes=("t_cold",), apply=_from_resistance, changes_re=True
)


def _from_angle(work: Reduction) -> None:
    work.ledger.derive(
        "angle_deg",
        lambda angle: np.where(angle < 0, angle + 360, angle),
        meaning=_ANGLE,
        equation="theta, or theta + 360 if it is negative",
        unit="degree",
        angle="angle_signed_deg",
    )
    work.assumed("angle_from_front")


def angle_at(position: Array, diameter: Array | None = None) -> Array:
    """The angle in degrees at each position along the stream.

    Positions that span the diameter, or have none, run from the front to the rear. Others count
    from the axis if any is negative, and else from the front.

    >>> angle_at(np.array([-0.01, -0.005, 0.0]), np.array(0.02)).round(1).tolist()
    [0.0, 60.0, 90.0]
    """
    width = np.ptp(position) if diameter is None else diameter
    centre = {
        "ends": (position.min() + position.max()) / 2,
        "axis": 0.0,
        "front": width / 2,
    }[_origin(position, width)]
    cosine = 2 * (centre - position) / width
    inside = np.abs(cosine) <= 1 + 2 * _OVERHANG
    return np.where(inside, np.degrees(np.arccos(cosine.clip(-1, 1))), np.nan)


def _origin(position: Array, diameter: ArrayLike) -> str:
    if np.ptp(position) >= (1 - _OVERHANG) * np.max(diameter):
        return "ends"
    return "axis" if position.min() < 0 else "front"


def _from_position(work: Reduction) -> None:
    ledger, position = work.ledger, work.ledger["position_m"].to_numpy()
    size = {"diameter": "diameter_m"} if "diameter" in work.route else {}
    with np.errstate(all="ignore"):
        ledger.derive_by(
            (),
            "angle_deg",
            angle_at,
            meaning=_ANGLE,
            equation="theta = arccos((x_axis - x) / R)",
            unit="degree",
            digits=6,
            position="position_m",
            **size,
        )
    if ledger["angle_deg"].isna().any():
        ends = extremes(ledger["position_m"])
        raise InputError(Note("compare.off_the_cylinder", table=ledger.name, position_m=ends))
    if size:
        work.assumed("position_from", origin=_origin(position, ledger["diameter_m"]))
    else:
        work.warn("position_without_diameter", span_m=float(np.ptp(position)))


def _from_arc_length(work: Reduction) -> None:
    ledger = work.ledger
    if (ledger["arc_length_m"].abs() > np.pi * (1 + _OVERHANG) * ledger["diameter_m"]).any():
        ends = extremes(ledger["arc_length_m"])
        raise InputError(Note("compare.off_the_cylinder", table=ledger.name, position_m=ends))
    ledger.derive(
        "angle_deg",
        lambda arc, diameter: np.degrees(2 * arc / diameter) % 360,
        meaning=_ANGLE,
        equation="theta = s / R",
        unit="degree",
        digits=6,
        arc="arc_length_m",
        diameter="diameter_m",
    )
    work.assumed("arc_from_front")


ANGLE = Method(needs=("angle",), apply=_from_angle)
POSITION = Method(needs=("position",), takes=("diameter",), apply=_from_position)
ARC_LENGTH = Method(needs=("arc_length", "diameter"), apply=_from_arc_length)
