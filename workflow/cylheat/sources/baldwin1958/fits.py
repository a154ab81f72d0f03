"""The constants behind the printed end-loss correction, and simple formulas for Nu_t."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from cylheat.fitting.regression import Fit, fit
from cylheat.physics import air_nbs564, compressible, end_loss
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.sources.baldwin1958.checks import TABLE
from cylheat.study import Study
from cylheat.tables.source import Source

POWER_LAW = "baldwin_power_law"
KING = "baldwin_king"
WITH_KNUDSEN = "baldwin_knudsen"
WITH_TEMPERATURE = "baldwin_knudsen_temperature"
WIRE_CONDUCTIVITY = "baldwin_wire_conductivity"
END_LOSS_CONSTANTS = "baldwin_end_loss_constants"
_T_SCALE_K = 300.0
_HOT = "Runs with the wire more than 200 F above the total temperature."


def power_law(re: Array, b: float, n: float) -> Array:
    return b * re**n


def king(re: ArrayLike, a: float, b: float, n: float) -> Array:
    return a + b * floats(re) ** n


def with_knudsen(re: ArrayLike, kn: ArrayLike, a: float, b: float, n: float, c: float) -> Array:
    """King's law in series with the resistance of a temperature jump."""
    return 1 / (1 / king(re, a, b, n) + c * floats(kn))


def with_temperature(
    re: ArrayLike, kn: ArrayLike, t_total: ArrayLike, m: float, **rest: float
) -> Array:
    return (floats(t_total) / _T_SCALE_K) ** m * with_knudsen(re, kn, **rest)


def corrected_nusselt(
    source: Source,
    *,
    nu_measured: Array,
    re: Array,
    mach: Array,
    t_total: Array,
    t_wire: Array,
    k_wire: float,
    recovery_factor: float,
    alpha: float,
) -> Array:
    """Nu_t by eqs. B16 to B21, with `k_wire` and `alpha` in the report's units."""
    overheat = end_loss.overheat_ratio(
        t_wire,
        compressible.recovery_temperature(t_total, mach, recovery_factor),
        alpha * source["alpha_probe"].scale,
        source["calibration_temperature"].si,
    )
    return end_loss.lowell_nusselt(
        nu_measured,
        overheat,
        re,
        source["wire_length"].si,
        source["wire_diameter"].si,
        air_nbs564.conductivity(t_total),
        k_wire * source["wire_conductivity_printed"].scale,
        source["support_diameter"].si,
        source["support_conductivity"].si,
    )


def end_loss_fits(study: Study) -> Iterator[Fit]:
    """Find what turns the printed Nu'' into the printed Nu_t, on rows with neither cell changed."""
    source, runs = study.source, study[TABLE].rows
    errata = study.tables[TABLE].open_errata
    changed = errata["id"][errata["column"].isin(["nu_uncorrected", "nu_corrected", "t_wire_f"])]
    columns = {"nu_measured": "nu_uncorrected", "re": "reynolds", "mach": "mach"}
    run = partial(
        fit,
        rows=runs[~runs["id"].isin(changed)],
        frame=TABLE,
        x=columns | {"t_total": "t_fluid_k", "t_wire": "t_surface_k"},
        y="nu_corrected",
        equation="Nu_t from Nu'' by eqs. B16 to B21; k_wire in Btu/(s ft F), alpha in 1/F",
    )
    # The printed conductivity leaves two runs without a root, so the search starts below it.
    start = {"k_wire": 0.8 * source["wire_conductivity_printed"].number}
    held = {"alpha": source["alpha_probe"].number, "recovery_factor": source["recovery_factor"].si}
    yield run(
        WIRE_CONDUCTIVITY,
        partial(corrected_nusselt, source, **held),
        start=start,
        description="The conductivity of the wire that reproduces the printed end-loss correction, "
        "with the probe's own alpha. It tells what the report computed with, and measures nothing.",
    )
    yield run(
        END_LOSS_CONSTANTS,
        partial(corrected_nusselt, source),
        start=start | {"recovery_factor": 0.8, "alpha": source["alpha_printed"].number},
        description="The same with the recovery factor and alpha free. It gives the stand-in for "
        "figure 8, and tells which of the report's two values of alpha lies nearer the one used.",
    )


def hot_runs(study: Study) -> pd.DataFrame:
    runs = study[TABLE].rows
    return runs[runs["t_wire_f"] - runs["t_total_f"] > study.source["high_overheat"].number]


def correlation_fits(study: Study) -> Iterator[Fit]:
    """Formulas of growing reach, each tested on settings that it did not see."""
    run = partial(fit, rows=hot_runs(study), frame=TABLE, y="nu_corrected", groups="setting")
    yield run(
        POWER_LAW,
        power_law,
        x={"re": "reynolds"},
        start={"b": 0.6, "n": 0.4},
        equation="Nu_t = b Re^n",
        description=f"A constant power of Re. {_HOT}",
    )
    yield run(
        KING,
        king,
        x={"re": "reynolds"},
        start={"a": 0.3, "b": 0.6, "n": 0.5},
        equation="Nu_t = a + b Re^n",
        description=f"King's law with a free exponent: Re alone. {_HOT}",
    )
    x, start = {"re": "reynolds", "kn": "knudsen"}, {"a": 0.3, "b": 0.6, "n": 0.5, "c": 5.0}
    yield run(
        WITH_KNUDSEN,
        with_knudsen,
        x=x,
        start=start,
        equation="Nu_t = 1 / (1 / (a + b Re^n) + c Kn)",
        description=f"With a term in Kn. {_HOT}",
    )
    yield run(
        WITH_TEMPERATURE,
        with_temperature,
        x=x | {"t_total": "t_fluid_k"},
        start=start | {"m": 0.0},
        equation=f"Nu_t = (T_t / {_T_SCALE_K:g} K)^m / (1 / (a + b Re^n) + c Kn)",
        description=f"With terms in Kn and the air temperature. {_HOT}",
    )
