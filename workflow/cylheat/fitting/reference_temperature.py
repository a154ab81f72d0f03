"""Restate measured points at the reference temperature that a correlation asks for."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cylheat.correlations.correlation import Reference
from cylheat.correlations.forms import PR_AIR
from cylheat.correlations.rarefied import air_knudsen
from cylheat.physics import dimensionless, fluids
from cylheat.physics.arrays import Array, floats
from cylheat.physics.compressible import ideal_gas_density, static_temperature
from cylheat.physics.fluids import Properties

_STATE = ["t_fluid_k", "t_surface_k", "pressure_pa", "re_film", "nu_film"]


@dataclass(frozen=True)
class Points:
    """For each reference temperature, a frame of `nu` and of the keywords of a correlation."""

    film: pd.DataFrame
    fluid: pd.DataFrame

    def at(self, reference: Reference) -> pd.DataFrame:
        return self.film if reference == "film" else self.fluid

    def where(self, chosen: pd.Series) -> "Points":
        return Points(self.film[chosen], self.fluid[chosen])


def property_ratios(fluid: Properties, film: Properties, surface: Properties) -> dict[str, Array]:
    """The ratios by which correlations allow for properties that vary across the layer."""
    return {
        "pr_ratio": fluid.prandtl / surface.prandtl,
        "mu_ratio": fluid.viscosity / surface.viscosity,
        "kinematic_ratio": fluid.kinematic_viscosity / film.kinematic_viscosity,
    }


def first_of(rows: pd.DataFrame, *columns: str) -> pd.Series:
    """Row by row, the first of these columns that is there and not null."""
    values = np.full(len(rows), np.nan)
    for column in (column for column in columns if column in rows):
        values = np.where(np.isnan(values), rows[column].to_numpy(float, na_value=np.nan), values)
    return pd.Series(values, index=rows.index)


def _fluids(rows: pd.DataFrame) -> pd.Series:
    """Each row's fluid: air, unless it names another."""
    return rows.get("fluid", pd.Series("air", index=rows.index)).astype("str").fillna("air")


def _as_given(rows: pd.DataFrame) -> pd.DataFrame:
    pr = first_of(rows, "pr_film", "pr")
    columns = {
        "nu": first_of(rows, "nu_film", "nu_published"),
        "re": first_of(rows, "re_film", "re_published"),
        "pr": pr.mask(pr.isna() & (_fluids(rows).str.lower() == "air"), PR_AIR),
        "kn": first_of(rows, "knudsen"),
        **{name: first_of(rows, name) for name in ("mach", "t_fluid_k", "t_surface_k")},
        **dict.fromkeys(("pr_ratio", "mu_ratio", "kinematic_ratio"), np.nan),
    }
    return pd.DataFrame(columns)


def _restated(name: str, state: pd.DataFrame) -> tuple[dict[str, Array], dict[str, Array]]:
    """For rows of one fluid: the property ratios, and Re, Pr and Nu at the fluid's temperature."""
    t_fluid, t_surface, pressure, re_film, nu_film = (floats(state[c]) for c in _STATE)
    t_film = dimensionless.film_temperature(t_fluid, t_surface)
    fluid, film, surface = (
        fluids.properties(name, np.where(fluids.in_range(name, t, pressure), t, np.nan), pressure)
        for t in (t_fluid, t_film, t_surface)
    )
    return property_ratios(fluid, film, surface), {
        "re": re_film * film.kinematic_viscosity / fluid.kinematic_viscosity,
        "pr": fluid.prandtl,
        "nu": nu_film * film.conductivity / fluid.conductivity,
    }


def _air_knudsen(state: pd.DataFrame) -> Array:
    """Kn as the correlations define it, where the state of an air stream is known."""
    t_static = static_temperature(state["t_fluid_k"], state["mach"])
    with np.errstate(divide="ignore"):
        kn = air_knudsen(ideal_gas_density(state["pressure_pa"], t_static), state["diameter_m"])
    return np.where(state["fluid"].astype("str").str.lower() == "air", kn, np.nan)


def prepare(rows: pd.DataFrame) -> Points:
    """Rows with the columns of `measurements`, at both reference temperatures.

    A row with no thermal state cannot be restated, and is taken as given at both. If it gives no
    Pr, it has that of air only if it is of air.
    """
    index, rows = rows.index, rows.reset_index(drop=True)
    film = _as_given(rows)
    state = pd.DataFrame({c: first_of(rows, c) for c in (*_STATE, "mach", "diameter_m")})
    state["fluid"] = _fluids(rows)
    film["kn"] = pd.Series(_air_knudsen(state)).fillna(film["kn"])
    fluid = film.copy()
    for name, group in state.dropna(subset=_STATE).groupby("fluid"):
        ratios, numbers = _restated(str(name), group)
        for frame, columns in ((film, ratios), (fluid, ratios | numbers)):
            frame.loc[group.index, list(columns)] = np.column_stack(list(columns.values()))
    return Points(film.set_axis(index), fluid.set_axis(index))
