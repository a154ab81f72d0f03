"""The modern columns of a frame: the fluid's properties at the film temperature, and Re and Nu.

Properties are CoolProp's. A gas mixture's come from kinetic theory, since CoolProp gives only a
weighted mean of the conductivities.
"""

from functools import partial
from typing import Any

import numpy as np

from cylheat.lineage.ledger import Function, Ledger
from cylheat.physics import dimensionless, fluids
from cylheat.physics.arrays import Array

_STATE = ("t_fluid_k", "t_surface_k", "pressure_pa")
FILM_PROPERTIES = (
    ("density_film_kg_m3", "density", "Density", "kg/m**3"),
    ("viscosity_film_pa_s", "viscosity", "Dynamic viscosity", "Pa*s"),
    ("conductivity_film_w_mk", "conductivity", "Thermal conductivity", "W/(m*K)"),
    ("pr_film", "prandtl", "Prandtl number", "1"),
)


def fluid_property(fluid: str, name: str, t_k: Array, p_pa: Array) -> Array:
    return getattr(fluids.properties(fluid, t_k, p_pa), name)


def stream_mach(fluid: str, velocity: Array, t_k: Array, p_pa: Array) -> Array:
    return velocity / fluids.properties(fluid, t_k, p_pa).speed_of_sound


def stream_knudsen(fluid: str, diameter: Array, t_k: Array, p_pa: Array) -> Array:
    gas = fluids.properties(fluid, t_k, p_pa)
    sonic = dimensionless.reynolds_number(gas.density, gas.speed_of_sound, diameter, gas.viscosity)
    # A liquid has no mean free path.
    return np.where(gas.is_gas(p_pa), dimensionless.knudsen_number(1.0, sonic, gas.gamma), np.nan)


def for_each_fluid(function: Function, *first: str, fluid: np.ndarray, **columns: Array) -> Array:
    """`function(fluid, *first, **columns)`, for rows that need not be of one fluid."""
    values = np.full(len(fluid), np.nan)
    for name in set(fluid):
        own = {key: np.broadcast_to(c, len(fluid))[fluid == name] for key, c in columns.items()}
        values[fluid == name] = function(name, *first, **own)
    return values


def _of(function: Function, fluid: str | None, *first: str) -> Function:
    if fluid is None:
        return partial(for_each_fluid, function, *first)
    return partial(function, fluid, *first)


def _fluid_column(fluid: str | None) -> dict[str, Any]:
    return {"fluid": "fluid"} if fluid is None else {}


def _has(ledger: Ledger, *columns: str) -> bool:
    return all(column in ledger for column in columns)


def _with_stream_numbers(ledger: Ledger, fluid: str | None) -> None:
    """Mach and Knudsen numbers for a source that prints none."""
    if "mach" not in ledger and _has(ledger, "velocity_m_s", "t_fluid_k", "pressure_pa"):
        ledger.derive(
            "mach",
            _of(stream_mach, fluid),
            meaning="Mach number of the stream",
            equation="M = U / a(T_fluid, p), with a from CoolProp",
            digits=4,
            velocity="velocity_m_s",
            t_k="t_fluid_k",
            p_pa="pressure_pa",
            **_fluid_column(fluid),
        )
    if "knudsen" not in ledger and _has(ledger, "diameter_m", "t_fluid_k", "pressure_pa"):
        ledger.derive(
            "knudsen",
            _of(stream_knudsen, fluid),
            meaning="Knudsen number of the stream",
            equation="Kn = sqrt(pi gamma / 2) mu / (rho a D), with CoolProp at T_fluid and p",
            digits=4,
            diameter="diameter_m",
            t_k="t_fluid_k",
            p_pa="pressure_pa",
            **_fluid_column(fluid),
        )


def _with_film_properties(ledger: Ledger, fluid: str | None) -> None:
    library = "CoolProp" if fluid else "CoolProp, or for a mixture from kinetic theory"
    ledger.derive(
        "t_film_k",
        dimensionless.film_temperature,
        meaning="Film temperature",
        equation="T_film = (T_fluid + T_surface) / 2",
        unit="K",
        t_fluid_k="t_fluid_k",
        t_surface_k="t_surface_k",
    )
    for column, name, meaning, unit in FILM_PROPERTIES:
        ledger.derive(
            column,
            _of(fluid_property, fluid, name),
            meaning=f"{meaning} at the film temperature",
            equation=f"{name} of {fluid or 'the fluid'} at T_film and p, from {library}",
            unit=unit,
            digits=6,
            t_k="t_film_k",
            p_pa="pressure_pa",
            **_fluid_column(fluid),
        )


def _with_film_numbers(ledger: Ledger) -> None:
    if _has(ledger, "velocity_m_s", "diameter_m"):
        ledger.derive(
            "re_film",
            dimensionless.reynolds_number,
            meaning="Reynolds number at the film temperature",
            equation="Re = rho U D / mu",
            digits=5,
            density="density_film_kg_m3",
            velocity="velocity_m_s",
            diameter="diameter_m",
            viscosity="viscosity_film_pa_s",
        )
    if _has(ledger, "h_w_m2k", "diameter_m"):
        ledger.derive(
            "nu_film",
            dimensionless.nusselt_number,
            meaning="Nusselt number at the film temperature",
            equation="Nu = h D / k",
            digits=5,
            h="h_w_m2k",
            diameter="diameter_m",
            conductivity="conductivity_film_w_mk",
        )


def with_modern_columns(ledger: Ledger, fluid: str | None) -> None:
    """Add the stream's and the film's numbers, as far as the frame's columns allow.

    With no `fluid`, each row has its own, in the column of that name.
    """
    _with_stream_numbers(ledger, fluid)
    if _has(ledger, *_STATE) and "t_film_k" not in ledger:
        _with_film_properties(ledger, fluid)
        _with_film_numbers(ledger)
