"""The identities between the thesis's printed columns.

A tolerance is what the printed digits allow, unless its comment says otherwise.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from cylheat.fitting.regression import error_pct
from cylheat.physics import clapeyron, dimensionless, humid_air
from cylheat.physics.arrays import Array
from cylheat.sources.cuffel1964 import calibration, pentene, survey, wire
from cylheat.tables.audit import Check, Tables
from cylheat.tables.source import Source
from cylheat.units.quantities import to_si

_H = "h_cbtu_s_ft2_degf"


def _numbers(rows: pd.DataFrame, column: str) -> Array:
    return rows[column].to_numpy(dtype=float, na_value=np.nan)


def _si(rows: pd.DataFrame, column: str, unit: str) -> Array:
    conversion = to_si(unit)
    return conversion.scale * _numbers(rows, column) + conversion.offset


def _saturation(rows: pd.DataFrame) -> tuple[Array, ...]:
    """Temperature, pressure, the volumes of gas and liquid, and the latent heat."""
    return (
        _si(rows, "t_degf", "degF"),
        _si(rows, "pressure_psia", "psi"),
        _si(rows, "v_gas_ft3_lb", "ft**3/lb"),
        _si(rows, "v_liquid_ft3_lb", "ft**3/lb"),
        _si(rows, "latent_btu_lb", "Btu/lb"),
    )


def _pentene_runs(source: Source, rows: pd.DataFrame) -> Iterator[Check]:
    t, p, v_gas, v_liquid, latent = _saturation(rows)
    slope = _si(rows, "dp_dt_psi_degr", "psi/delta_degF")
    energies = ("electrical_btu", "agitation_btu", "exchange_btu")
    electrical, agitation, exchange = (_si(rows, name, "Btu") for name in energies)
    heat = pentene.heat_supplied(electrical, agitation, exchange, _si(rows, "weight_lb", "lb"))
    yield Check(
        "energy_balance",
        "part1_table2",
        "The latent heat is the energy supplied per unit mass, less V_l T dP/dT (eq. 4).",
        [*energies, "weight_lb", "latent_btu_lb"],
        (clapeyron.latent_heat(heat, v_liquid, t, slope) - latent) / to_si("Btu/lb").scale,
        0.1,  # the superheat correction is not printed
        "Btu/lb",
    )
    yield Check(
        "clapeyron",
        "part1_table2",
        "The gas volume follows from the latent heat by the Clapeyron equation.",
        ["t_degf", "dp_dt_psi_degr", "v_gas_ft3_lb", "latent_btu_lb"],
        error_pct(clapeyron.vapour_volume(latent, v_liquid, t, slope), v_gas),
        0.03,
    )
    yield Check(
        "volume_factor",
        "part1_table2",
        "The volume factor is 1 - V_l / V_g.",
        ["v_gas_ft3_lb", "v_liquid_ft3_lb", "volume_factor"],
        clapeyron.volume_factor(v_gas, v_liquid) - _numbers(rows, "volume_factor"),
        3e-5,
        "1",
    )
    residual = clapeyron.residual_volume(v_gas, p, t, source["pentene_gas_constant"].si)
    yield Check(
        "residual_volume",
        "part1_table2",
        "The gas volume and its residual add up to the volume of an ideal gas (eq. 3).",
        ["t_degf", "pressure_psia", "v_gas_ft3_lb", "v_residual_ft3_lb"],
        100 * (residual - _si(rows, "v_residual_ft3_lb", "ft**3/lb")) / v_gas,
        0.04,
    )


def _pentene_smoothed(rows: pd.DataFrame) -> Iterator[Check]:
    _, p, v_gas, v_liquid, latent = _saturation(rows)
    change = clapeyron.internal_energy_change(latent, p, v_gas, v_liquid)
    yield Check(
        "internal_energy",
        "part1_table3",
        "The change of internal energy is the latent heat less P (V_g - V_l) (eq. 5).",
        ["pressure_psia", "v_gas_ft3_lb", "internal_energy_btu_lb", "latent_btu_lb"],
        change / to_si("Btu/lb").scale - _numbers(rows, "internal_energy_btu_lb"),
        0.025,
        "Btu/lb",
    )


def _jet(source: Source, rows: pd.DataFrame) -> Iterator[Check]:
    density = humid_air.humid_density(
        _si(rows, "pressure_psia", "psi"),
        _si(rows, "t_air_degf", "degF"),
        _numbers(rows, "water_fraction"),
        source["dry_air_gas_constant"].si,
        source["water_gas_constant"].si,
    )
    re = dimensionless.reynolds_number(
        density,
        _si(rows, "velocity_ft_s", "ft/s"),
        source["cylinder_diameter"].si,
        source["air_viscosity"].si,
    )
    yield Check(
        "cylinder_reynolds",
        "table3",
        "The cylinder's Re follows from the velocity and the density of humid air (eqs 24, 25).",
        ["pressure_psia", "water_fraction", "t_air_degf", "velocity_ft_s", "re"],
        error_pct(re, _numbers(rows, "re")),
        0.2,
    )


def _least_by(position: np.ndarray, misses: Array) -> Array:
    """For each row, the smallest miss in its position."""
    starts = np.flatnonzero(np.diff(position, prepend=-1))
    return np.fmin.reduceat(np.abs(misses), starts)[position]


def _positions(source: Source, table: str, rows: pd.DataFrame) -> Iterator[Check]:
    """What the readings at one position must share."""
    position, t_air = survey.position_numbers(rows), _si(rows, "t_air_degf", "degF")
    loading, reference = _si(rows, "dt_degf", "delta_degF"), source["reference_loading"].si
    nu, nu_50 = _numbers(rows, "nu"), _numbers(rows, "nu_50")
    kept, limit = rows["reading_mark"].isna().to_numpy(), source["rejection_limit"].number
    median = pd.Series(t_air).groupby(position).transform("median").to_numpy()
    yield Check(
        "one_air_temperature",
        table,
        "The readings at one position find the same air temperature.",
        ["t_air_degf"],
        (t_air - median) / to_si("delta_degF").scale,
        1.0,  # behind separation it wanders by nearly this much
        "F",
    )
    share = source["steady_loading_share"].si
    k_wanted, k_read = (
        wire.air_conductivity(source, t_air + share * dt) for dt in (reference, loading)
    )
    off_line = error_pct(survey.line_at(position, loading, nu, kept, reference), nu_50)
    off_reading = error_pct(nu * k_wanted / k_read, nu_50)
    yield Check(
        "nusselt_at_50",
        table,
        "Nu at 50 F agrees with the position's line, or with one reading carried to 50 F.",
        ["nu_50"],
        np.fmin(np.abs(off_line), _least_by(position, off_reading)),
        limit,
    )
    yield Check(
        "line_at_50",
        table,
        "Nu at 50 F lies on the least-squares line through the readings that bear no X.",
        ["dt_degf", "nu", "nu_50"],
        off_line,
        limit,
        advisory=True,
    )
    on_line = survey.line_at(position, loading, nu, kept, loading)
    testable = kept & (np.bincount(position, kept)[position] > 2)
    yield Check(
        "reading_on_line",
        table,
        "A reading that bears no X lies on its position's line, by the author's own rule.",
        ["dt_degf", "nu"],
        np.where(testable, error_pct(nu, on_line), np.nan),
        limit,
        advisory=True,
    )


def _survey(source: Source, table: str, rows: pd.DataFrame) -> Iterator[Check]:
    nu = dimensionless.nusselt_number(
        _si(rows, _H, "0.01*Btu/(s*ft**2*delta_degF)"),
        source["wire_diameter"].si,
        wire.air_conductivity(source, _si(rows, "t_air_degf", "degF")),
    )
    yield Check(
        "nusselt_from_h",
        table,
        "Nu is h d / k, with k at the local air temperature by eq. 21.",
        ["t_air_degf", _H, "nu"],
        nu - _numbers(rows, "nu"),
        0.00015,
        "1",
    )
    yield from _positions(source, table, rows)


def _profiles(source: Source, rows: pd.DataFrame) -> Iterator[Check]:
    t, angle = _numbers(rows, "t_air_degf"), _numbers(rows, "angle_deg")
    fall = -np.diff(t, prepend=np.nan)
    # Behind 90 degrees the separated warm layer lies over cooler air.
    tested = (np.diff(angle, prepend=np.nan) == 0) & (angle <= 90)
    tested &= t > source["stream_temperature"].number
    yield Check(
        "air_cools_outward",
        "table6",
        "Up to 90 degrees, warm air cools by at least one printed digit at each step outward.",
        ["t_air_degf"],
        np.where(tested, np.maximum(0.1 - fall, 0), np.nan),
        0.05,
        "F",
    )


def _calibration_flow(source: Source, rows: pd.DataFrame, tests: pd.DataFrame) -> Iterator[Check]:
    own = tests.set_index("test").reindex(rows["test"])
    t_air, bulk = _si(rows, "t_air_degf", "degF"), _numbers(rows, "bulk_velocity_ft_s")
    re = calibration.film_reynolds(
        _numbers(own, "re"),
        _si(own, "t_air_degf", "degF"),
        t_air,
        t_air + _si(rows, "dt_degf", "delta_degF"),
        source["wire_diameter"].si,
        source["cylinder_diameter"].si,
        source["property_exponent"].si,
    )
    yield Check(
        "film_reynolds",
        "table8",
        "Re^0.45 follows from the test's Re in Table III and the film temperature (eq. 27).",
        ["t_air_degf", "dt_degf", "re_power"],
        error_pct(re ** source["calibration_exponent"].si, _numbers(rows, "re_power")),
        0.1,  # each test lies a steady 0.03 to 0.05 % off
    )
    yield Check(
        "bulk_velocity",
        "table8",
        "The bulk velocity is that of the same test in Table III.",
        ["bulk_velocity_ft_s"],
        bulk - _numbers(own, "velocity_ft_s"),
        0.005,
        "ft/s",
    )


def _calibration(source: Source, rows: pd.DataFrame) -> Iterator[Check]:
    t_air, reduced = _si(rows, "t_air_degf", "degF"), _numbers(rows, "nu_reduced")
    t_wire = t_air + _si(rows, "dt_degf", "delta_degF")
    k_air, k_wire = (wire.air_conductivity(source, t) for t in (t_air, t_wire))
    exponent = source["loading_exponent"].si
    factor = calibration.reduction_factor(t_air, t_wire, k_air, k_wire, exponent)
    yield Check(
        "reduced_nusselt",
        "table8",
        "The left side of eq. 59 follows from Nu and the two temperatures.",
        ["t_air_degf", "dt_degf", "nu", "nu_reduced"],
        _numbers(rows, "nu") * factor - reduced,
        0.00015,
        "1",
    )
    velocity = calibration.local_velocity(
        _numbers(rows, "bulk_velocity_ft_s"),
        reduced,
        _numbers(rows, "re_power"),
        exponent=source["calibration_exponent"].si,
        **calibration.line_constants(source),
    )
    yield Check(
        "local_velocity",
        "table8",
        "The velocity column is the speed at which eq. 59 gives the reading.",
        ["nu_reduced", "re_power", "velocity_ft_s"],
        error_pct(velocity, _numbers(rows, "velocity_ft_s")),
        0.1,
    )


def checks(source: Source, tables: Tables) -> Iterator[Check]:
    yield from _pentene_runs(source, tables["part1_table2"])
    yield from _pentene_smoothed(tables["part1_table3"])
    yield from _jet(source, tables["table3"])
    for table in survey.SURVEYS.values():
        yield from _survey(source, table, tables[table])
    yield from _profiles(source, tables["table6"])
    yield from _calibration(source, tables["table8"])
    yield from _calibration_flow(source, tables["table8"], tables["table3"])
