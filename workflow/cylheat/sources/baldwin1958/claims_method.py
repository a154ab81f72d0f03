"""Evidence for what the report says of its range, its reduction and its correlation."""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.fitting.regression import error_pct
from cylheat.physics import air_nbs564, free_molecule
from cylheat.sources.baldwin1958 import fits
from cylheat.sources.baldwin1958.checks import TABLE
from cylheat.sources.baldwin1958.crossplots import AIR, KNUDSEN, MACH, SETTINGS, line
from cylheat.study import Study
from cylheat.tables.claims import Evidence
from cylheat.units.quantities import to_si

Findings: TypeAlias = Iterator[tuple[str, Evidence]]
#: A line of constant M is extended from this many of its nominal Knudsen numbers.
_NEAREST = 3


def _miss(runs: pd.DataFrame, computed: str, printed: str) -> pd.Series:
    return pd.Series(np.abs(error_pct(runs[computed], runs[printed])), runs["run"]).dropna()


def _spread(miss: pd.Series) -> str:
    return f"Median miss over {len(miss)} runs; the 95th percentile is {miss.quantile(0.95):.2f} %."


def _scope(runs: pd.DataFrame) -> Findings:
    words = f"The highest run number that survives. {len(runs)} runs are ok in the archive."
    yield "run-count", Evidence(runs["run"].max(), words)
    for name, column in (
        ("highest-reynolds", "reynolds"),
        ("highest-knudsen", "knudsen"),
        ("hottest-wire", "t_wire_f"),
    ):
        top = runs.loc[runs[column].idxmax()]
        words = f"Run {top['run']}. The lowest surviving value is {runs[column].min():g}."
        yield name, Evidence(top[column], words)
    off = (runs["t_total_f"] - runs[AIR]).abs()
    words = f"The largest departure of a run; the median is {off.median():.1f} F."
    yield "air-temperature-control", Evidence(off.max(), words)
    lowest = runs["pressure_pa"].min() / to_si("inHg").scale
    yield "lowest-pressure", Evidence(lowest, "The lowest pressure that M, Re and T_t imply.")
    for name, air in (("prandtl-cold", runs[AIR].min()), ("prandtl-hot", runs[AIR].max())):
        prandtl = runs["pr_coolprop"][runs[AIR] == air].mean()
        yield name, Evidence(prandtl, f"CoolProp's mean over the runs in air near {air:g} F.")


def _knudsen(runs: pd.DataFrame) -> Findings:
    ratio = runs["t_static_k"] / runs["t_fluid_k"]
    factor = runs["knudsen"] * runs["reynolds"] / runs["mach"] / np.sqrt(ratio)
    words = f"The median over the runs, which span {factor.min():.2f} to {factor.max():.2f}."
    yield "knudsen-approximation", Evidence(factor.median(), words)
    one, two = (_miss(runs, f"knudsen_{way}", "knudsen") for way in ("one_density", "recomputed"))
    words = (
        f"Kn from Re by eqs. 13 to 15. {_spread(one)} With the density of Re at the total "
        f"temperature the median is {two.median():.2f} %."
    )
    yield "one-density", Evidence(one.median(), words)


def _end_loss(runs: pd.DataFrame) -> Findings:
    fitted = _miss(runs, "nu_recomputed", "nu_corrected")
    words = f"With the probe's own alpha and a fitted K_w. {_spread(fitted)}"
    yield "end-loss-method", Evidence(fitted.median(), words)
    printed = _miss(runs, "nu_printed_constants", "nu_corrected")
    words = f"{_spread(printed)} {len(fitted) - len(printed)} more runs have no root."
    yield "end-loss-constants", Evidence(printed.median(), words)
    apart = _miss(runs, "nu_cold_supports", "nu_recomputed")
    words = (
        f"The 95th percentile over {len(apart)} runs; the median is {apart.median():.2f} %. "
        "Eq. B22 is taken with a / a* where the text has a*."
    )
    yield "end-loss-methods-agree", Evidence(apart.quantile(0.95), words)
    worst = ", ".join(str(run) for run in sorted(apart.index[apart > 1])) or "none"
    words = (
        f"The largest difference. Runs beyond 1 %: {worst}. Eq. B21 takes the wire as long, which "
        "fails first at the lowest Nu and the highest overheat."
    )
    yield "end-loss-methods-always-agree", Evidence(apart.max(), words)


def _extended(study: Study, rarefied: bool) -> Iterator[tuple[float, pd.DataFrame]]:
    """Each Mach number in room air, with its settings at one end of the range of Kn."""
    settings = study[SETTINGS].rows.dropna(subset="on_aim_nu_hot")
    shared = settings[KNUDSEN][settings[KNUDSEN].duplicated()]  # a misread value stands alone
    ladder = sorted(set(shared), reverse=rarefied)[:_NEAREST]
    room = settings[AIR] == study.source["room_air_temperature"].number
    for mach, rows in settings[room & settings[KNUDSEN].isin(ladder)].groupby(MACH):
        if rows[KNUDSEN].nunique() == _NEAREST:
            yield float(mach), rows


def _straight_to(rows: pd.DataFrame, column: str, value: float) -> float:
    slope, intercept, _ = line(*np.log(rows[[column, "nu_hot"]].to_numpy(float).T))
    return float(np.exp(intercept) * value**slope)


def _span(misses: list[float]) -> str:
    return f"They span {min(misses):+.0f} to {max(misses):+.0f} %." if misses else "None is left."


def _limits(study: Study) -> Findings:
    source, continuum = study.source, correlations.get("scadron_warshawsky")
    re, slowest = continuum.ranges["re"][0], continuum.ranges["mach"][0]
    misses = [
        float(error_pct(_straight_to(rows, "reynolds", re), continuum(re=re)))
        for mach, rows in _extended(study, rarefied=False)
        if mach >= slowest
    ]
    words = (
        f"Mean miss of eq. 16 at Re {re:g} by {len(misses)} lines of constant M in air at 80 F, "
        f"each extended as a power law. {_span(misses)}"
    )
    yield "joins-continuum", Evidence(float(np.mean(misses)), words)
    kn, printed = source["free_molecule_above_knudsen"].si, source["free_molecule_coefficient"].si
    misses = [
        float(error_pct(_straight_to(rows, "knudsen", kn), free_molecule.nusselt(m, kn, printed)))
        for m, rows in _extended(study, rarefied=True)
    ]
    words = (
        f"Mean size of the miss of eq. 17 at Kn {kn:g} by {len(misses)} lines of constant M, each "
        f"extended as a power law. {_span(misses)}"
    )
    yield "misses-free-molecule", Evidence(float(np.mean(np.abs(misses))), words)
    t_air = source["room_air_temperature"].si
    coefficient = free_molecule.nusselt_coefficient(
        source["accommodation"].si,
        t_air,
        air_nbs564.conductivity(t_air),
        source["density_times_path"].si,
    )
    words = "By kinetic theory, with g(0) = 3 pi. The report's own plot of g is lost."
    yield "free-molecule-coefficient", Evidence(float(coefficient), words)


def _formulas(study: Study) -> Findings:
    for claim, name in (
        ("reynolds-alone-fails", fits.POWER_LAW),
        ("no-practical-formula", fits.WITH_TEMPERATURE),
    ):
        fit = study.fits[name]
        words = f"Leave-one-setting-out rms of {fit.equation} on {fit.n} runs at high overheat."
        yield claim, Evidence(fit.cv_rms_pct or np.nan, words)


def evidence(study: Study) -> Findings:
    runs = study[TABLE].ok
    yield from _scope(runs)
    yield from _knudsen(runs)
    yield from _end_loss(runs)
    yield from _limits(study)
    yield from _formulas(study)
