"""Warn of effects that show in a table's points, and that its reduction does not allow for."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from cylheat.inputs.diagnosis import WITH_PRANDTL
from cylheat.inputs.readings import Readings
from cylheat.notes import Note
from cylheat.physics.blockage import choking_blockage
from cylheat.physics.mixed_convection import grashof_number
from cylheat.physics.stream import FAST_MACH
from cylheat.userdata.reduce.grouping import judged_column
from cylheat.userdata.reduce.heat import BRIDGE
from cylheat.userdata.reduce.method import Route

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
    """Whether h was computed from the fluid's temperature, and not the recovery temperature."""
    return "t_recovery_k" not in rows and "h_w_m2k" in rows and "h" not in route


def _in_rows(code: str, chosen: pd.Series, **values: object) -> list[str]:
    """The note, if it holds for any row."""
    count = int(chosen.sum())
    return [Note(f"compare.{code}", count=count, rows=len(chosen), **values)] if count else []


def _fast(rows: pd.DataFrame, route: Route) -> list[str]:
    if "mach" not in rows:
        return []
    recovery = "lacking" if _lacks_recovery(rows, route) else "given"
    return _in_rows(
        "fast_stream",
        rows["mach"] > FAST_MACH,
        mach=FAST_MACH,
        recovery="applied" if "t_recovery_k" in rows else recovery,
    )


def _choked(rows: pd.DataFrame) -> list[str]:
    if "mach" not in rows or "tunnel_height_m" not in rows:
        return []
    upstream = rows["mach"] * rows["velocity_free_m_s"] / rows["velocity_m_s"]
    filled = rows["diameter_m"] / rows["tunnel_height_m"]
    return _in_rows("choked", filled > choking_blockage(upstream))


def _conditions(rows: pd.DataFrame, route: Route) -> list[str]:
    if "t_film_k" not in rows or "velocity_m_s" not in rows:
        return []
    is_gas, t_surface, t_fluid = rows["knudsen"].notna(), rows["t_surface_k"], rows["t_fluid_k"]
    kinematic = rows["viscosity_film_pa_s"] / rows["density_film_kg_m3"]
    grashof = grashof_number(rows["diameter_m"], t_surface, t_fluid, kinematic)
    is_buoyant = is_gas & (grashof > _BUOYANT * rows["re_film"] ** 2)
    # At a small overheat, aerodynamic heating matters well below Mach 0.3.
    is_warmed = t_fluid - rows["t_static_k"] > _DYNAMIC * (t_surface - t_fluid).abs()
    is_warmed &= is_gas & (rows["mach"] <= FAST_MACH) & _lacks_recovery(rows, route)
    return [
        *_in_rows("not_total", rows["t_static_k"].isna()),
        *_in_rows(
            "low_pressure", rows["pressure_pa"] < _LOW_PRESSURE_PA, kpa=_LOW_PRESSURE_PA / 1e3
        ),
        *_in_rows("buoyancy", is_buoyant, richardson=_BUOYANT),
        *_in_rows("aerodynamic_heating", is_warmed, share=_DYNAMIC),
    ]


def bridge(tables: Sequence[pd.DataFrame]) -> list[str]:
    """Warn of a voltage that rises with the speed. Under one current, a wire's own would fall."""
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
    return [Note("compare.rising_voltage")]


def _samples(rows: pd.DataFrame) -> tuple[list[str], bool]:
    """A note on rows that are samples, and whether any setting is far from steady."""
    if "setting_number" not in rows or "n_samples" in rows:
        return [], False
    heat = rows[judged_column(rows)].groupby(rows["setting_number"])
    if heat.ngroups == len(rows):
        return [], False
    is_unsteady = bool((heat.max() > _UNSTEADY * heat.min()).any())
    return [Note("compare.samples", rows=len(rows), settings=heat.ngroups)], is_unsteady


def _spread(rows: pd.DataFrame) -> list[str]:
    """Warn of thermocouples that disagree. At a small excess temperature, that is only noise."""
    if "t_surface_spread_k" not in rows:
        return []
    excess = (rows["t_surface_k"] - rows["t_fluid_k"]).abs()
    share = rows["t_surface_spread_k"] / excess.clip(lower=excess.median() / 2)
    if not (wide := share > _WIDE_SPREAD).any():
        return []
    worst = rows.loc[share.idxmax()]
    found = {"spread_k": worst["t_surface_spread_k"], "line": int(worst["line"])}
    return _in_rows("thermocouples_differ", wide, share=_WIDE_SPREAD, **found)


def _other_quantity(readings: Readings) -> list[str]:
    column = readings.columns.get("nu")
    if not column or not WITH_PRANDTL.search(column.header):
        return []
    return [Note("compare.nu_with_prandtl", column=str(column))]


def _other_fluid(readings: Readings) -> list[str]:
    column = readings.columns.get("t_fluid")
    if readings.fluid or not column or not re.search("water|wasser|h2o", column.header.lower()):
        return []
    return [Note("compare.water_header", column=str(column))]


def _switching(readings: Readings) -> list[str]:
    """Warn of a thermostat. Its samples without heat are left out, so the mean is too high."""
    if not readings.samples:
        return []
    skipped = readings.skipped
    off = skipped["line"][skipped["code"] == "compare.no_positive_h"].to_numpy()
    gaps = np.searchsorted(readings.rows["line"].to_numpy(), off)
    settings = readings.rows["setting_number"].to_numpy()
    gaps = gaps[(gaps > 0) & (gaps < len(settings))]
    gaps = gaps[settings[gaps] == settings[gaps - 1]]
    if len(np.unique(gaps)) < 3 or len(gaps) < 0.05 * len(settings):
        return []
    return [Note("compare.thermostat", samples=len(gaps))]


def about(readings: Readings, route: Route, rows: pd.DataFrame) -> tuple[list[str], list[str]]:
    """The warnings on a table's points, and what could explain them if they are implausible."""
    rising = bridge([rows])
    samples, is_unsteady = _samples(rows)
    causes = [*rising, *readings.kinds]
    if is_unsteady:
        causes.append(Note("compare.cause_unsteady"))
    if BRIDGE in route.methods:
        causes.append(
            Note("compare.cause_amplifier" if "r_top" in route else "compare.cause_no_top")
        )
    fluid = _other_fluid(readings)
    switching = _switching(readings)
    causes += fluid + switching
    states = _fast(rows, route) + _choked(rows) + _conditions(rows, route)
    doubts = [*rising, *fluid, *switching, *_spread(rows), *_other_quantity(readings)]
    return [*doubts, *readings.kinds, *samples, *states], causes
