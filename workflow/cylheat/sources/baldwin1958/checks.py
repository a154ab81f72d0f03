"""The identities that audit Table I."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd

from cylheat.fitting.regression import error_pct
from cylheat.physics import air_nbs564, compressible, end_loss
from cylheat.physics.arrays import Array, floats
from cylheat.sources.baldwin1958 import identities
from cylheat.tables.audit import Check, Tables
from cylheat.tables.source import Source
from cylheat.units.quantities import to_si

TABLE = "table1"
# Limits in per cent. Kn has three digits, and the identity itself is good to about 0.7 %.
_KNUDSEN_LIMIT = 1.0
_KNUDSEN_LIMIT_IN_DRIFT = 2.5
_END_LOSS_LIMIT = 0.4
_PRESSURE_LIMIT = 0.2
_NUSSELT_TREND_LIMIT = 5.0  # the bend at low overheat alone reaches nearly this
# Limits in degrees Fahrenheit. A set temperature is printed with either of two last digits.
_SET_TEMPERATURE_LIMIT = 0.15
_EVEN_STEP_LIMIT = 1.5
#: A column, its nominal value in Table II, and a limit near half the step to the next of those.
_NOMINAL = (
    ("knudsen", "knudsen_nominal", 20.0, "%"),
    ("t_total_f", "t_total_nominal_f", 40.0, "degF"),
)
#: The runs that a run is compared with, by their distance from it in the setting.
_NEIGHBOURS = (-3, -2, -1, 1, 2, 3)


@dataclass(frozen=True)
class _Stream:
    """Each row's state in SI units. NaN where a misread T_t lies outside the air formulas."""

    t_total: Array
    t_static: Array
    t_recovery: Array
    t_wire: Array
    pressure: Array


def _stream(source: Source, rows: pd.DataFrame) -> _Stream:
    kelvin = to_si("degF")
    t_total, t_wire = (
        kelvin.scale * floats(rows[name]) + kelvin.offset for name in ("t_total_f", "t_wire_f")
    )
    low, high = air_nbs564.TEMPERATURE_RANGE
    t_total = np.where((t_total >= low) & (t_total <= high), t_total, np.nan)
    mach = floats(rows["mach"])
    t_static = compressible.static_temperature(t_total, mach)
    pressure = identities.static_pressure(
        floats(rows["reynolds"]),
        air_nbs564.viscosity(t_total),
        compressible.velocity(mach, t_static),
        source["wire_diameter"].si,
        t_total,
    )
    t_recovery = compressible.recovery_temperature(t_total, mach, source["recovery_factor"].si)
    return _Stream(t_total, t_static, t_recovery, t_wire, pressure)


def _miss_pct(computed: Array, printed: pd.Series) -> pd.Series:
    """The error in per cent: infinite where there is no solution, NaN where the cell is lost."""
    miss = error_pct(np.where(np.isnan(computed), np.inf, computed), printed)
    return pd.Series(miss, index=printed.index)


def off_trend(rows: pd.DataFrame, x: Array, y: Array) -> pd.Series:
    """How far y lies from the nearest straight line in x through two neighbours in its setting.

    Taking the nearest line keeps a bad row from condemning its neighbours. The rows must be in
    order of run. The result is NaN in a setting of fewer than three rows.
    """
    setting, own = rows["setting"].to_numpy(), np.arange(len(rows))
    others = []
    for distance in _NEIGHBOURS:
        other = np.clip(own + distance, 0, len(rows) - 1)
        shared = (other == own + distance) & (setting[other] == setting)
        others.append((x[other], np.where(shared, y[other], np.nan)))
    lines = [
        y0 + (y1 - y0) * (x - x0) / (x1 - x0) for (x0, y0), (x1, y1) in combinations(others, 2)
    ]
    misses = y - np.array(lines)
    nearest = np.argmin(np.where(np.isnan(misses), np.inf, np.abs(misses)), axis=0)
    return pd.Series(misses[nearest, own], index=rows.index)


def _knudsen(source: Source, rows: pd.DataFrame, stream: _Stream) -> Check:
    knudsen = identities.knudsen_at(
        stream.pressure,
        stream.t_static,
        source["wire_diameter"].si,
        source["density_times_path"].si,
    )
    settings = rows.groupby("setting")
    kn_steady, re_steady = (
        settings[name].transform("max") == settings[name].transform("min")
        for name in ("knudsen", "reynolds")
    )
    return Check(
        "knudsen_identity",
        TABLE,
        "Kn follows from M, Re and T_t by eqs. 13 to 15, times T / T_t. The limit is wider where "
        "one Kn is printed for a setting whose Re drifts.",
        ["mach", "knudsen", "reynolds", "t_total_f"],
        _miss_pct(knudsen, rows["knudsen"]),
        (kn_steady & ~re_steady).map({True: _KNUDSEN_LIMIT_IN_DRIFT, False: _KNUDSEN_LIMIT}),
    )


def _end_loss(source: Source, rows: pd.DataFrame, stream: _Stream) -> Check:
    overheat = end_loss.overheat_ratio(
        stream.t_wire,
        stream.t_recovery,
        source["alpha_probe"].si,
        source["calibration_temperature"].si,
    )
    nu = end_loss.lowell_nusselt(
        rows["nu_uncorrected"],
        overheat,
        rows["reynolds"],
        source["wire_length"].si,
        source["wire_diameter"].si,
        air_nbs564.conductivity(stream.t_total),
        source["wire_conductivity_fitted"].si,
        source["support_diameter"].si,
        source["support_conductivity"].si,
    )
    return Check(
        "end_loss_identity",
        TABLE,
        "Nu_t follows from Nu'' by eqs. B16 to B21, with the probe's own alpha and the fitted "
        "conductivity of the wire.",
        ["nu_uncorrected", "nu_corrected", "t_wire_f", "t_total_f"],
        _miss_pct(nu, rows["nu_corrected"]),
        _END_LOSS_LIMIT,
    )


def _even_drift(rows: pd.DataFrame, stream: _Stream) -> Check:
    return Check(
        "even_drift",
        TABLE,
        "Within a setting, the static pressure that M, Re and T_t imply drifts evenly.",
        ["mach", "reynolds", "t_total_f"],
        off_trend(rows, floats(rows["run"]), 100 * np.log(stream.pressure)),
        _PRESSURE_LIMIT,
    )


def _wire_ladder(source: Source, rows: pd.DataFrame) -> Check:
    t_wire, run = floats(rows["t_wire_f"]), floats(rows["run"])
    misses = t_wire[:, None] - source["set_wire_temperatures"].number
    off_rung = misses[np.arange(len(rows)), np.abs(misses).argmin(axis=1)]
    early = run < source["first_run_at_set_temperatures"].number
    return Check(
        "wire_ladder",
        TABLE,
        "T_w is one of the set temperatures. In the first settings, which have values of their "
        "own, it rises in even steps.",
        ["t_wire_f"],
        off_trend(rows, run, t_wire).where(early, off_rung),
        pd.Series(np.where(early, _EVEN_STEP_LIMIT, _SET_TEMPERATURE_LIMIT), index=rows.index),
        unit="degF",
    )


def _nominal(rows: pd.DataFrame, groups: pd.DataFrame) -> Iterator[Check]:
    aims = groups.set_index("first_run").reindex(rows["group"])
    for column, nominal, limit, unit in _NOMINAL:
        aim = floats(aims[nominal])
        miss = 100 * (rows[column] / aim - 1) if unit == "%" else rows[column] - aim
        statement = f"{column} lies near the value that Table II gives for the row's group."
        yield Check(f"nominal_{column}", TABLE, statement, [column], miss, limit, unit)


def _nusselt_trend(rows: pd.DataFrame, stream: _Stream) -> Check:
    log_overheat = np.log(stream.t_wire - stream.t_recovery)
    miss = off_trend(rows, log_overheat, 100 * np.log(floats(rows["nu_corrected"])))
    tested = rows["setting"].duplicated() & (rows.groupby("setting")["run"].transform("size") > 3)
    return Check(
        "nusselt_trend",
        TABLE,
        "Within a setting of four runs or more, Nu_t varies smoothly with overheat. The coolest "
        "run, which scatters, is not tested. A row that stands out here alone is taken as the "
        "report's own outlier.",
        ["nu_corrected"],
        miss.where(tested),
        _NUSSELT_TREND_LIMIT,
        advisory=True,
    )


def checks(source: Source, tables: Tables) -> Iterator[Check]:
    rows = tables[TABLE].sort_values("run")
    stream = _stream(source, rows)
    yield _knudsen(source, rows, stream)
    yield _end_loss(source, rows, stream)
    yield _even_drift(rows, stream)
    yield _wire_ladder(source, rows)
    yield from _nominal(rows, tables["table2"])
    yield _nusselt_trend(rows, stream)
