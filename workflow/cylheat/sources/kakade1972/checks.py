"""The identities between the thesis's printed numbers, in its own units."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from cylheat.fitting.regression import error_pct
from cylheat.physics.arrays import Array, floats
from cylheat.physics.dimensionless import reynolds_number
from cylheat.physics.wall_conduction import conduction_parameter
from cylheat.sources.kakade1972 import method
from cylheat.sources.kakade1972.method import INCHES_PER_FOOT, RUN
from cylheat.tables.audit import Check, Tables
from cylheat.tables.printed import is_rebuilt
from cylheat.tables.source import Source

#: One unit of the last digit of a temperature or a Nusselt number; some look cut, not rounded.
_LAST_DIGIT = 0.01
#: The same for a length, in inches.
_LAST_DIGIT_IN = 0.001
#: In percent: what the rounding of a run's flux, diameter and air temperature can add up to.
_RUN_ROUNDING = 0.1
#: In percent: the same if the diameter is exactly the number that the author computed with.
_RUN_ROUNDING_EXACT_DIAMETER = 0.03
#: In percent: how far the weather may move the unprinted barometer from its standard reading.
_BAROMETER = 2.0


def _air(source: Source, name: str, t_f: Array) -> Array:
    return method.quadratic(t_f, *(source[f"{name}_{power}"].number for power in range(3)))


def _k_star_miss(source: Source, rows: pd.DataFrame, diameter: Array, thickness: Array) -> Array:
    k_air = source["k_star_air_conductivity"].number
    k_star = conduction_parameter(k_air, diameter, rows["k_wall_btu_hr_ft_f"], thickness)
    return error_pct(1000 * k_star, rows["k_star_e3"])


def _tubes(source: Source, tubes: pd.DataFrame) -> Iterator[Check]:
    sizes = ["outer_diameter_in", "inner_diameter_in", "thickness_in"]
    outer, inner, thickness = (floats(tubes[size]) for size in sizes)
    yield Check(
        "wall_thickness",
        "tubes",
        "The wall's thickness is half the difference of the diameters.",
        sizes,
        thickness - (outer - inner) / 2,
        _LAST_DIGIT_IN,
        unit="in",
    )
    yield Check(
        "tube_k_star",
        "tubes",
        "K* = k_air R / (k_wall b), within the rounding of b.",
        ["outer_diameter_in", "thickness_in", "k_wall_btu_hr_ft_f", "k_star_e3"],
        _k_star_miss(source, tubes, outer, thickness),
        100 * _LAST_DIGIT_IN / 2 / thickness,
    )


def _other_cylinders(source: Source, rows: pd.DataFrame) -> Check:
    """K* needs only the ratio of two lengths, so inches and centimetres serve alike."""
    sizes = ["outer_diameter", "thickness"]
    diameter, thickness = (floats(rows[f"{s}_in"].fillna(rows[f"{s}_cm"])) for s in sizes)
    return Check(
        "other_k_star",
        "other_cylinders",
        "K* = k_air R / (k_wall b).",
        [f"{s}_{unit}" for s in sizes for unit in ("in", "cm")]
        + ["k_wall_btu_hr_ft_f", "k_star_e3"],
        _k_star_miss(source, rows, diameter, thickness),
        0.5,
    )


def _hilpert(rows: pd.DataFrame) -> Check:
    columns = ["re_min", "re_max", "coefficient", "exponent"]
    low, high, coefficient, exponent = (floats(rows[column]) for column in columns)
    steps = error_pct((coefficient * low**exponent)[1:], (coefficient * high**exponent)[:-1])
    return Check(
        "bands_join",
        "hilpert",
        "Each power law starts at the Nusselt number at which the one before it ends.",
        columns,
        np.append(np.nan, steps),
        2.0,
    )


def _turbulence(rows: pd.DataFrame) -> Check:
    columns = ["fluctuation_ft_s", "velocity_ft_s", "intensity_pct"]
    fluctuation, velocity, intensity = (floats(rows[column]) for column in columns)
    return Check(
        "intensity",
        "turbulence",
        "The intensity is the rms fluctuation over the mean velocity.",
        columns,
        intensity - 100 * fluctuation / velocity,
        _LAST_DIGIT,
        unit="points",
    )


def _headings(runs: pd.DataFrame, tubes: pd.DataFrame) -> Iterator[Check]:
    listed = tubes.set_index("tube").reindex(runs["tube"])
    for name, column, words in (
        ("heading_diameter", "outer_diameter_in", "diameter"),
        ("heading_k_star", "k_star_e3", "K*"),
    ):
        statement = f"The {words} in the table's heading is that of Table 3.1."
        yield Check(name, "runs", statement, [column], error_pct(runs[column], listed[column]), 0)


def _equation_3_1(
    source: Source, readings: pd.DataFrame, runs: pd.DataFrame, run: np.ndarray
) -> Iterator[Check]:
    """A miss that a run's readings share lies in its conditions, and any other in one reading.

    Each is tested twice. A miss of the last digit alone is only noted: it is a tenth of the
    potentiometer's step, and may as well be the author's rounding as a misread.
    """
    conditions = ["t_air_f", "flux_btu_hr_ft2", "outer_diameter_in"]
    t_air, flux, diameter = (floats(runs[column])[run] for column in conditions)
    delta_t, nu = floats(readings["delta_t_f"]), floats(readings["nu"])
    conductivity = _air(source, "conductivity", method.film_fahrenheit(t_air, delta_t))
    recomputed = method.local_nusselt(flux, diameter / INCHES_PER_FOOT, delta_t, conductivity)
    miss = error_pct(recomputed, nu)
    shared = floats(pd.Series(miss).groupby(run).median().reindex(range(len(runs))))
    rounding = 100 * _LAST_DIGIT * (1 / delta_t + 1 / nu)
    cells = ["delta_t_f", "nu"]
    yield Check(
        "local_nusselt",
        "readings",
        "Nu = q D / (dt k), with k at the local film temperature.",
        cells,
        miss,
        rounding + _RUN_ROUNDING,
    )
    yield Check(
        "same_flux",
        "readings",
        "Nu dt k is the same at every angle of a run, to the last printed digit.",
        cells,
        miss - shared[run],
        rounding,
        advisory=True,
    )
    statement = "The flux, diameter and air temperature give the run's local Nusselt numbers"
    yield Check("run_conditions", "runs", f"{statement}.", conditions, shared, _RUN_ROUNDING)
    yield Check(
        "run_conditions_closely",
        "runs",
        f"{statement}, with no allowance for a rounded diameter.",
        conditions,
        shared,
        _RUN_ROUNDING_EXACT_DIAMETER,
        advisory=True,
    )


def _means(
    source: Source, readings: pd.DataFrame, runs: pd.DataFrame, run: np.ndarray
) -> Iterator[Check]:
    weights = method.simpson_weights(readings["angle_deg"])
    whole = np.where(np.bincount(run, minlength=len(runs)) == method.ANGLES, 1.0, np.nan)
    nu, delta_t = (
        whole * np.bincount(run, weights * floats(readings[column]), len(runs))
        for column in ("nu", "delta_t_f")
    )
    miss = nu - floats(runs["nu_mean"])
    # A mean that helped to rebuild one of its own terms can fail, but its passing proves nothing.
    rebuilt = is_rebuilt(readings, ["nu"])
    circular = (np.bincount(run, floats(rebuilt), len(runs)) > 0) & (np.abs(miss) <= _LAST_DIGIT)
    yield Check(
        "simpson_mean",
        "runs",
        "The mean Nusselt number is the Simpson mean of the local ones.",
        ["nu_mean"],
        np.where(circular, np.nan, miss),
        _LAST_DIGIT,
        unit="1",
    )
    t_film = method.film_fahrenheit(runs["t_air_f"], delta_t)
    state = ("standard_density", "standard_temperature", "rankine_offset")
    re = reynolds_number(
        method.density(t_film, *(source[name].number for name in state)),
        floats(runs["velocity_ft_s"]),
        floats(runs["outer_diameter_in"]) / INCHES_PER_FOOT,
        _air(source, "viscosity", t_film),
    )
    yield Check(
        "reynolds",
        "runs",
        "Re = rho U D / mu at the mean film temperature, for a likely barometric pressure.",
        ["re", "velocity_ft_s"],
        error_pct(re, runs["re"]),
        _BAROMETER,
    )


def checks(source: Source, tables: Tables) -> Iterator[Check]:
    readings, runs = tables["readings"], tables["runs"]
    place = {key: row for row, key in enumerate(zip(*(runs[c] for c in RUN), strict=True))}
    run = np.array([place[key] for key in zip(*(readings[c] for c in RUN), strict=True)])
    yield _hilpert(tables["hilpert"])
    yield from _tubes(source, tables["tubes"])
    yield _turbulence(tables["turbulence"])
    yield _other_cylinders(source, tables["other_cylinders"])
    yield from _headings(runs, tables["tubes"])
    yield from _equation_3_1(source, readings, runs, run)
    yield from _means(source, readings, runs, run)
