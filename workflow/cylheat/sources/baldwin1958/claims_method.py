"""Evidence for what the report says of its range, its reduction and its correlation."""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.fitting.regression import error_pct, rms
from cylheat.physics import air_nbs564, free_molecule, radiation
from cylheat.physics.uncertainty import rectangular
from cylheat.sources.baldwin1958 import fits
from cylheat.sources.baldwin1958.checks import TABLE
from cylheat.sources.baldwin1958.crossplots import AIR, KNUDSEN, MACH, SETTINGS, line
from cylheat.study import Study
from cylheat.tables import standard_errors
from cylheat.tables.claims import Evidence
from cylheat.tables.tolerance import half_unit
from cylheat.units.quantities import to_si

Findings: TypeAlias = Iterator[tuple[str, Evidence]]
#: A line of constant M is extended from this many of its nominal Knudsen numbers.
_NEAREST = 3


def _miss(runs: pd.DataFrame, computed: str, printed: str) -> pd.Series:
    return pd.Series(np.abs(error_pct(runs[computed], runs[printed])), runs["run"]).dropna()


def _spread(miss: pd.Series) -> str:
    return f"Median miss over {len(miss)} runs; the 95th percentile is {miss.quantile(0.95):.2f} %."


def _median(values: pd.Series, runs: pd.DataFrame, words: str) -> Evidence:
    """The median of values, indexed by run. The runs of a setting count once in its error."""
    by_setting = values.groupby(runs.set_index("run")["setting"]).median()
    return Evidence(values.median(), words, standard_errors.of_median(by_setting))


def _scope(runs: pd.DataFrame) -> Findings:
    words = (
        f"The highest run number that survives. Of the runs in the text {len(runs)} are sound, and "
        f"{runs['nu_corrected'].count()} of these still have their corrected Nu."
    )
    yield "run-count", Evidence(runs["run"].max(), words)
    for name, column in (
        ("highest-reynolds", "reynolds"),
        ("highest-knudsen", "knudsen"),
        ("hottest-wire", "t_wire_f"),
    ):
        top = runs.loc[runs[column].idxmax()]
        words = f"Run {top['run']}. The lowest surviving value is {runs[column].min():g}."
        yield name, Evidence(top[column], words)
    off = runs["t_total_f"] - runs[AIR]
    by_setting = off.groupby(runs["setting"]).mean()
    words = (
        f"Rms departure of {len(by_setting)} settings of the tunnel. Of the runs, "
        f"{100 * (off.abs() <= 10).mean():.0f} % are within 10 F, and the worst is "
        f"{off.abs().max():.0f} F off. Table I gives each run's own temperature, so no Nu is "
        "affected."
    )
    yield (
        "air-temperature-control",
        Evidence(rms(by_setting), words, standard_errors.of_rms(by_setting)),
    )
    lowest = runs["pressure_pa"].min() / to_si("inHg").scale
    yield (
        "lowest-pressure",
        Evidence(lowest, "The lowest pressure that M, Re and the air temperature imply."),
    )
    for name, air in (("prandtl-cold", runs[AIR].min()), ("prandtl-hot", runs[AIR].max())):
        modern, period = runs.loc[runs[AIR] == air, ["pr_coolprop", "pr_nbs"]].mean()
        words = f"CoolProp's mean near {air:g} F. The air tables of his day give {period:.3f}."
        yield name, Evidence(modern, words, abs(modern - period))


def _knudsen(runs: pd.DataFrame) -> Findings:
    ratio = runs["t_static_k"] / runs["t_fluid_k"]
    factor = runs["knudsen"] * runs["reynolds"] / runs["mach"] / np.sqrt(ratio)
    words = f"The median over the runs, which span {factor.min():.2f} to {factor.max():.2f}."
    yield "knudsen-approximation", _median(factor.set_axis(runs["run"]), runs, words)
    one, two = (_miss(runs, f"knudsen_{way}", "knudsen") for way in ("one_density", "recomputed"))
    words = (
        f"Kn from Re by eqs. 13 to 15. {_spread(one)} With the density of Re at the total "
        f"temperature the median is {two.median():.2f} %."
    )
    yield "one-density", _median(one, runs, words)


def _end_loss(runs: pd.DataFrame) -> Findings:
    fitted = _miss(runs, "nu_recomputed", "nu_corrected")
    words = (
        "With the probe's own resistance coefficient and a fitted wire conductivity. "
        + _spread(fitted)
    )
    yield "end-loss-method", _median(fitted, runs, words)
    printed = _miss(runs, "nu_printed_constants", "nu_corrected")
    words = f"{_spread(printed)} {len(fitted) - len(printed)} more runs have no root."
    yield "end-loss-constants", _median(printed, runs, words)
    apart = _miss(runs, "nu_cold_supports", "nu_recomputed")
    words = (
        f"By our own repeat of both methods. {_spread(apart)} We repair eq. B22, which has a* "
        "where the derivation gives a / a*. The worst case is the claim "
        "end-loss-methods-always-agree."
    )
    yield "end-loss-methods-agree", _median(apart, runs, words)
    worst = ", ".join(str(run) for run in sorted(apart.index[apart > 1])) or "none"
    words = (
        f"The largest difference in {len(apart)} runs, by our own repeat of both methods. Runs "
        f"beyond 1 %: {worst}. Eq. B21 takes the wire as long, which fails first at the lowest "
        "Nu and the highest overheat."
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
    yield (
        "joins-continuum",
        Evidence(float(np.mean(misses)), words, standard_errors.of_mean(misses)),
    )
    kn, printed = source["free_molecule_above_knudsen"].si, source["free_molecule_coefficient"].si
    misses = [
        float(error_pct(_straight_to(rows, "knudsen", kn), free_molecule.nusselt(m, kn, printed)))
        for m, rows in _extended(study, rarefied=True)
    ]
    words = (
        f"Mean size of the miss of eq. 17 at Kn {kn:g} by {len(misses)} lines of constant M, each "
        f"extended as a power law. {_span(misses)}"
    )
    yield (
        "misses-free-molecule",
        Evidence(float(np.mean(np.abs(misses))), words, standard_errors.of_mean(np.abs(misses))),
    )
    t_air = source["room_air_temperature"].si
    coefficient = free_molecule.nusselt_coefficient(
        source["accommodation"].si,
        t_air,
        air_nbs564.conductivity(t_air),
        source["density_times_path"].si,
    )
    share = float(rectangular(half_unit("0.90"))) / source["accommodation"].si  # as printed
    words = "By kinetic theory, with g(0) = 3 pi. The report's own plot of g is lost."
    yield (
        "free-molecule-coefficient",
        Evidence(float(coefficient), words, float(coefficient) * share),
    )


def _reynolds_alone(study: Study) -> Evidence:
    settings, fit = fits.hot_runs(study)["setting"].nunique(), study.fits[fits.POWER_LAW]
    words = (
        f"Rms error of {fit.equation.replace('Nu_t', 'Nu')} on {fit.n} runs at high overheat, "
        "each setting predicted by a fit that left it out."
    )
    error = fit.cv_rms_pct or np.nan
    return Evidence(error, words, error / np.sqrt(2 * settings))


def _apparatus(study: Study, runs: pd.DataFrame) -> Findings:
    source, runs = study.source, runs.dropna(subset="nu_uncorrected")
    h = runs["nu_uncorrected"] * runs["conductivity_nbs_w_mk"] / runs["diameter_m"]
    black = radiation.radiation_flux(runs["t_surface_k"], runs["t_fluid_k"], 1.0)
    most, emissivity = 100 * (black / (h * runs["overheat_k"])).max(), source["emissivity"].si
    bound = source.claim("radiation").published or 0
    words = (
        f"The worst run, with an assumed emissivity of {emissivity:g}. A black wire would lose "
        f"{most:.2f} %, so the claim holds for any emissivity below {bound / most:.2f}."
    )
    yield "radiation", Evidence(most * emissivity, words)
    share = 100 * source["lead_resistance"].si / source["wire_resistance"].si
    words = "Of the wire's resistance at 32 F, just below the coolest temperature that was set."
    yield "lead-resistance", Evidence(share, words)


def evidence(study: Study) -> Findings:
    runs = study[TABLE].ok
    yield from _scope(runs)
    yield from _knudsen(runs)
    yield from _end_loss(runs)
    yield from _apparatus(study, runs)
    yield from _limits(study)
    yield "reynolds-alone-fails", _reynolds_alone(study)
