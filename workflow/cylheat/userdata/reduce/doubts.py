"""What a table's points show that its reduction does not allow for."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from cylheat.physics.compressible import static_to_total_ratio
from cylheat.physics.mixed_convection import grashof_number
from cylheat.userdata.reduce.hints import WITH_PRANDTL
from cylheat.userdata.reduce.readings import Readings
from cylheat.userdata.reduce.reduction import NO_POSITIVE_H
from cylheat.userdata.reduce.required_inputs import Route

_FAST_MACH = 0.3
_LOW_PRESSURE_PA = 30e3
#: A dynamic temperature above this share of the overheat is worth a warning.
_DYNAMIC = 0.1
#: Gr / Re^2 above which buoyancy is no longer small beside the forced flow.
_BUOYANT = 0.1
#: A setting whose samples differ by more than this factor holds a start-up, or several things.
_UNSTEADY = 1.2
#: A spread between thermocouples that is worth a warning, as a share of the excess temperature.
_WIDE_SPREAD = 0.2


def _lacks_recovery(rows: pd.DataFrame, route: Route) -> bool:
    """Whether we computed h, and on the fluid's temperature as it was given."""
    return "t_recovery_k" not in rows and "h_w_m2k" in rows and "h" not in route


def _warmed(rows: pd.DataFrame) -> dict[str, pd.Series]:
    """At a small overheat, aerodynamic heating matters well below Mach 0.3."""
    dynamic = rows["t_fluid_k"] * (1 - static_to_total_ratio(rows["mach"]))
    overheat = (rows["t_surface_k"] - rows["t_fluid_k"]).abs()
    doubt = (
        f"the stream's dynamic temperature, U²/(2 cp), is over {100 * _DYNAMIC:g} % of the "
        "overheat, so Nu is off by 3 % or more: no recovery temperature is applied. For the "
        "fluid's temperature, give that of the unheated cylinder in the stream"
    )
    is_slow = rows["knudsen"].notna() & (rows["mach"] <= _FAST_MACH)
    return {doubt: is_slow & (dynamic > _DYNAMIC * overheat)}


def _fast(rows: pd.DataFrame, route: Route) -> str:
    doubt = f"the Mach number exceeds {_FAST_MACH}"
    if _lacks_recovery(rows, route):
        doubt += ", and no recovery temperature is applied"
    elif "t_recovery_k" not in rows:
        doubt += ", so Nu must rest on the recovery temperature"
    pitot = " The Pitot reading, taken as incompressible, gives too high a speed."
    return f"{doubt}. A law for low speeds does not hold there.{pitot * ('pitot_dp' in route)}"[:-1]


def _conditions(rows: pd.DataFrame, route: Route) -> list[str]:
    doubts = {_fast(rows, route): rows["mach"] > _FAST_MACH} if "mach" in rows else {}
    if "t_film_k" in rows and "velocity_m_s" in rows:
        kinematic = rows["viscosity_film_pa_s"] / rows["density_film_kg_m3"]
        temperatures = rows["t_surface_k"], rows["t_fluid_k"]
        grashof = grashof_number(rows["diameter_m"], *temperatures, kinematic)
        low = (
            f"the pressure is below {_LOW_PRESSURE_PA / 1e3:g} kPa; it must be absolute, not gauge"
        )
        doubts[low] = rows["pressure_pa"] < _LOW_PRESSURE_PA
        doubts[f"Gr/Re² exceeds {_BUOYANT}, so buoyancy adds to the forced flow"] = rows[
            "knudsen"
        ].notna() & (grashof > _BUOYANT * rows["re_film"] ** 2)
        doubts |= _warmed(rows) if _lacks_recovery(rows, route) else {}
    return [
        f"In {chosen.sum():,} of {len(rows):,} rows {doubt}."
        for doubt, chosen in doubts.items()
        if chosen.any()
    ]


def bridge(tables: Sequence[pd.DataFrame]) -> list[str]:
    """Under one current, a faster stream cools a wire, and its voltage falls."""
    flow = "velocity_m_s" if "velocity_m_s" in tables[0] else "re_published"
    columns = [flow, "voltage_v", "current_a", "diameter_m", "length_m"]
    if not all(column in rows for rows in tables for column in columns):
        return []
    rows = pd.concat([rows[columns] for rows in tables], ignore_index=True)
    if (rows[columns[2:]].nunique() > 1).any():
        return []
    speed = np.log(rows[flow])
    voltage = np.log(rows["voltage_v"].abs())
    if np.ptp(speed) < 0.1 or np.ptp(voltage) < 0.02 or speed.corr(voltage) < 0.8:
        return []
    return [
        "The voltage rises with the speed, as that of a constant-temperature bridge does, so one "
        "current cannot hold for all rows. Give --r-wire, --r-leads and --r-top in place of "
        "--current, and --r-cold and --alpha for the wire's temperature."
    ]


def _samples(rows: pd.DataFrame) -> tuple[list[str], bool]:
    """A sentence on rows that are samples, and whether any setting is far from steady."""
    if "setting_number" not in rows or "n_samples" in rows:
        return [], False
    heat = rows["h_w_m2k" if "h_w_m2k" in rows else "nu_published"].groupby(rows["setting_number"])
    if heat.ngroups == len(rows):
        return [], False
    is_unsteady = bool((heat.max() > _UNSTEADY * heat.min()).any())
    settings = "one setting" if heat.ngroups == 1 else f"{heat.ngroups:,} settings"
    sentence = (
        f"The {len(rows):,} rows are samples of {settings}, and a setting counts once in fits. "
        "--samples mean or --samples last makes one point of each."
    )
    return [sentence], is_unsteady


def _spread(rows: pd.DataFrame) -> list[str]:
    """Where the excess is small beside the table's usual one, a spread is mere noise."""
    if "t_surface_spread_k" not in rows:
        return []
    excess = (rows["t_surface_k"] - rows["t_fluid_k"]).abs()
    share = rows["t_surface_spread_k"] / excess.clip(lower=excess.median() / 2)
    if not (wide := share > _WIDE_SPREAD).any():
        return []
    worst = rows.loc[share.idxmax()]
    return [
        f"The thermocouples differ by over {100 * _WIDE_SPREAD:g} % of the surface's excess "
        f"temperature in {wide.sum():,} of {len(rows):,} points, and by "
        f"{worst['t_surface_spread_k']:.3g} K at line {worst['line']:.0f}. One may have failed, or "
        "their mean may not be that of the whole surface."
    ]


def _other_quantity(readings: Readings) -> list[str]:
    column = readings.columns.get("nu")
    if not column or not WITH_PRANDTL.search(column.header):
        return []
    return [f"Column {column} is read as Nu itself. If it holds a factor of Pr, take that out."]


def _other_fluid(readings: Readings) -> list[str]:
    column = readings.columns.get("t_fluid")
    if readings.fluid or not column or not re.search("water|wasser|h2o", column.header.lower()):
        return []
    return [f"Column {column} speaks of water, and air is assumed: give --fluid water."]


def _switching(readings: Readings) -> list[str]:
    """A heater that is switched on and off leaves only its peaks among the usable samples."""
    if not readings.samples:
        return []
    off = readings.skipped["line"][readings.skipped["reason"] == NO_POSITIVE_H].to_numpy()
    gaps = np.searchsorted(readings.rows["line"].to_numpy(), off)
    settings = readings.rows["setting_number"].to_numpy()
    gaps = gaps[(gaps > 0) & (gaps < len(settings))]
    gaps = gaps[settings[gaps] == settings[gaps - 1]]
    if len(np.unique(gaps)) < 3 or len(gaps) < 0.05 * len(settings):
        return []
    return [
        f"{len(gaps):,} samples without heat are left out from among the others. If a thermostat "
        "switches the heater, Nu is too high: give the mean power with --power."
    ]


def about(readings: Readings, route: Route, rows: pd.DataFrame) -> tuple[list[str], list[str]]:
    """The warnings on a table's points, and what could explain them if they are implausible."""
    rising = bridge([rows])
    samples, is_unsteady = _samples(rows)
    causes = [*rising, *readings.kinds]
    if is_unsteady:
        causes.append("The rows are a time series that is not steady: take --samples last.")
    if "voltage" in route and "current" not in route:
        gain = "It may have passed an amplifier, whose gain and offset must be taken off."
        top = "For a bridge, give --r-top."
        causes.append(
            f"The voltage may not be what is assumed. {gain if 'r_top' in route else top}"
        )
    fluid = _other_fluid(readings)
    switching = _switching(readings)
    causes += fluid + switching
    doubts = [*rising, *fluid, *switching, *_spread(rows), *_other_quantity(readings)]
    return [*doubts, *readings.kinds, *samples, *_conditions(rows, route)], causes
