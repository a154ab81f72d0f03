"""The thesis's property fits and its corrections to the wire's Nusselt number. SI units."""

from typing import Any

from cylheat.lineage.ledger import Ledger
from cylheat.physics import end_loss, finite_length, temperature_jump
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.tables.source import Constant, Source, in_si


def fahrenheit_polynomial(
    t_k: ArrayLike, zero: float, c0: float, c1: float, c2: float = 0.0
) -> Array:
    """c0 + c1 t + c2 t^2, with t counted from 0 F: the form of eqs 20 to 22 and 52."""
    t = floats(t_k) - zero
    return c0 + t * (c1 + t * c2)


def polynomial_constants(source: Source, name: str) -> dict[str, Constant]:
    """The arguments of `fahrenheit_polynomial` for one property."""
    terms = {f"c{n}": source[key] for n in range(3) if (key := f"{name}_{n}") in source.constants}
    return {"zero": source["fahrenheit_zero"], **terms}


def air_conductivity(source: Source, t_k: ArrayLike) -> Array:
    """Eq. 21, in W/(m K)."""
    return fahrenheit_polynomial(t_k, **in_si(polynomial_constants(source, "air_conductivity")))


def wire_temperature(t_air: Array, loading: Array) -> Array:
    return t_air + loading


def overheat_ratio(hot: Array, cold: Array) -> Array:
    return hot / cold - 1


#: column: the polynomial, its temperature, its unit, its meaning and its equation's number.
_PROPERTIES = {
    "k_air_w_mk": ("air_conductivity", "t_fluid_k", "W/(m*K)", "Conductivity of the air", 21),
    "k_surface_w_mk": ("air_conductivity", "t_surface_k", "W/(m*K)", "Conductivity of hot air", 21),
    "k_wire_w_mk": ("wire_conductivity", "t_surface_k", "W/(m*K)", "Conductivity of platinum", 22),
    "resistance_cold": ("resistance", "t_fluid_k", "1", "Unheated over ice-point resistance", 20),
    "resistance_hot": ("resistance", "t_surface_k", "1", "Heated over ice-point resistance", 20),
    "jump_distance_m": ("jump_distance", "t_surface_k", "m", "Temperature-jump distance", 52),
}  # fmt: skip


def with_properties(readings: Ledger, source: Source) -> None:
    """The temperatures of each reading in SI units, and the properties of wire and air there."""
    readings.to_si(t_fluid_k="t_air_degf", loading_k="dt_degf", x_m="x_in", y_m="y_in")
    readings.constant(diameter_m=source["wire_diameter"])
    readings.derive(
        "t_surface_k",
        wire_temperature,
        meaning="Mean temperature of the wire",
        equation="T_w = T_a + dt",
        unit="K",
        t_air="t_fluid_k",
        loading="loading_k",
    )
    for column, (name, t_k, unit, meaning, number) in _PROPERTIES.items():
        readings.derive(
            column,
            fahrenheit_polynomial,
            meaning=meaning,
            equation=f"c0 + c1 t + c2 t^2 with t = T - zero, eq. {number}",
            unit=unit,
            digits=7,
            t_k=t_k,
            **polynomial_constants(source, name),
        )


def with_corrections_undone(readings: Ledger, source: Source) -> None:
    """Work back from the printed Nusselt number to the one that the instruments gave."""
    readings.derive(
        "nu_endless",
        temperature_jump.slip_nusselt,
        meaning="Nusselt number with end loss removed and the temperature-jump correction undone",
        equation="Nu_l = Nu / (1 + Nu k_a xi / (d k_w)), eq. 56 solved for Nu_l",
        digits=5,
        nu="nu",
        distance="jump_distance_m",
        diameter="diameter_m",
        k_fluid="k_air_w_mk",
        k_surface="k_surface_w_mk",
    )
    readings.derive(
        "overheat",
        overheat_ratio,
        meaning="Overheat ratio of the wire, beta",
        equation="beta = R_w / R_a - 1",
        digits=5,
        hot="resistance_hot",
        cold="resistance_cold",
    )
    fin: dict[str, Any] = {
        "overheat": "overheat",
        "length": source["wire_length"],
        "diameter": "diameter_m",
        "k_fluid": "k_air_w_mk",
        "k_wire": "k_wire_w_mk",
    }
    readings.derive(
        "nu_uncorrected",
        finite_length.finite_wire_nusselt,
        meaning="Nusselt number before both corrections, for a wire of the nominal length",
        equation="Nu_l = Nu_e (r + beta) / (1 + beta), eqs 47 and 48 solved for Nu_e",
        digits=5,
        nu="nu_endless",
        **fin,
    )
    readings.derive(
        "end_parameter",
        end_loss.conduction_parameter,
        meaning="The finite-length parameter s",
        equation="s = (d / l) sqrt(k_s (1 + beta) / (Nu_e k_a)), eq. 44",
        digits=4,
        nu_measured="nu_uncorrected",
        **fin,
    )
