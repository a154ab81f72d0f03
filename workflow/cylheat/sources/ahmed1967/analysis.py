"""The fits, and the numbers that test the report's statements."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
import pandas as pd

from cylheat.fitting.regression import Fit, error_pct, rms
from cylheat.physics import fluids
from cylheat.sources.ahmed1967 import method, refits
from cylheat.sources.ahmed1967.reduction import BLEND, HEATED, overall_fit
from cylheat.study import Study
from cylheat.tables import standard_errors
from cylheat.tables.claims import Evidence

Found = Iterator[tuple[str, Evidence]]
_CM_PER_INCH = 2.54


def _conditions(study: Study) -> pd.DataFrame:
    """One legend row for each condition, suspect rows aside."""
    return study["legends"].ok.drop_duplicates("condition")


def _from_printed(function: Callable[..., float], numbers: Iterable[float], why: str) -> Evidence:
    numbers = list(numbers)
    return Evidence(function(*numbers), why, standard_errors.from_rounding(function, *numbers))


def _quotient_of_spreads(*exponents: float) -> float:
    """The relative spread of the first half of the exponents, over that of the second."""
    first, second = (np.ptp(half) / half.mean() for half in np.reshape(exponents, (2, -1)))
    return float(first / second)


def _mean_differences(*exponents: float) -> tuple[float, float]:
    """Of a table of two gases by two temperatures varied: within a gas, and between the gases."""
    table = np.reshape(exponents, (2, 2))
    return float(np.abs(np.diff(table, axis=1)).mean()), float(
        np.abs(np.diff(table, axis=0)).mean()
    )


def _constants(study: Study) -> Found:
    by_temperature = study["figure16"].rows
    by_viscosity = study["figure17"].rows.query("varied != 'both'")
    growth = error_pct(by_viscosity["rms_nu_overall"], by_viscosity["rms_nu"])
    why = f"Figure 17's two columns of deviations give {growth.min():.2f} to {growth.max():.2f} %."
    yield "overall-fit-penalty", Evidence(growth.max(), why)

    first, second = by_temperature["n"], by_viscosity["n"]
    why = (
        f"The exponent spans {second.min():g} to {second.max():g} with the viscosity ratio and "
        f"{first.min():g} to {first.max():g} with the temperature ratio. Each has two digits only."
    )
    yield "viscosity-exponent-steadier", _from_printed(_quotient_of_spreads, [*second, *first], why)

    n = by_temperature.pivot(index="gas", columns="varied", values="n").to_numpy()
    by_mode, by_gas = _mean_differences(*n.ravel())
    why = f"Mean differences: {by_mode:.3f} by the temperature varied, {by_gas:.3f} by the gas."
    yield (
        "exponent-set-by-gas",
        _from_printed(lambda *n: np.divide(*_mean_differences(*n)), n.ravel(), why),
    )


def _prandtl(study: Study) -> Found:
    rows = _conditions(study)
    pr = rows["pr_film"]
    n2, he = pr[rows["gas"] == "N2"], pr[rows["gas"] == "He"]
    why = (
        f"Appendix I gives {n2.min():.3f} to {n2.max():.3f} for N2 and {he.mean():.3f} for He. "
        "For a monatomic gas its equations give 2/3, whatever the molecular constants."
    )
    yield "prandtl-lowest", Evidence(min(*n2, *he), why)
    yield "prandtl-highest", Evidence(max(*n2, *he), f"The other end of the same range. {why}")
    why = f"The means over the conditions are {n2.mean():.3f} for N2 and {he.mean():.3f} for He."
    yield "prandtl-alike", Evidence(abs(n2.mean() - he.mean()), why)
    why = (
        f"Pr runs from {pr.min():.2f} ({rows['fluid'][pr.idxmin()]}) to {pr.max():.2f} "
        f"({rows['fluid'][pr.idxmax()]}). A Pr^(1/3) law would put "
        f"{error_pct(np.cbrt(pr.max()), np.cbrt(pr.min())):.0f} % in Nu between them."
    )
    yield "prandtl-mixtures", Evidence(np.ptp(pr), why)


def _ranges(study: Study) -> Found:
    rows = _conditions(study).set_index("condition")
    hottest = rows["t_fluid_high_k"].fillna(rows["t_fluid_low_k"])
    surface = rows["t_surface_k"]
    for claim, values, pick in (
        ("hottest-gas", hottest, "idxmax"),
        ("coolest-film", surface, "idxmin"),
        ("hottest-film", surface, "idxmax"),
        ("highest-loading", hottest / surface, "idxmax"),
    ):
        condition = getattr(values, pick)()
        why = f"The extreme of the legends, in the condition {condition}."
        yield claim, Evidence(values[condition], why)
    loading = rows["t_fluid_low_k"] / surface
    why = (
        f"The extreme of the legends, in the condition {loading.idxmin()}. Among the fitted N2 "
        f"and He conditions it is {loading[rows['gas'].isin(['N2', 'He'])].min():.2f}."
    )
    yield "lowest-loading", Evidence(loading.min(), why)


def _worst_at_ends(study: Study, rows: pd.DataFrame) -> float:
    """The largest miss of a printed viscosity ratio, each end of a range taken by itself."""
    blend = {species: rows[column] for species, column in BLEND.items()}
    t_fluid = rows[["t_fluid_low_k", "t_fluid_high_k"]].T
    ours = method.viscosity_ratio(
        t_fluid, rows["t_surface_k"], study.source["pressure"].si, **blend
    )
    printed = rows[["viscosity_ratio_low", "viscosity_ratio_high"]].T
    return np.nanmax(np.abs(error_pct(ours, printed)))


def _property_spread_pct(study: Study) -> float:
    """The rms difference between our viscosity ratios and CoolProp's, for the pure gases."""
    rows = _conditions(study)
    misses: list[float] = []
    for gas, name in (("N2", "nitrogen"), ("He", "helium")):
        pure = rows[rows["gas"] == gas]
        hot, mean = (
            fluids.properties(name, pure[t], study.source["pressure"].si)
            for t in ("t_fluid_k", "t_film_k")
        )
        modern = hot.viscosity / hot.density / (mean.viscosity / mean.density)
        misses.extend(error_pct(pure["viscosity_ratio_recomputed"], modern))
    return rms(misses)


def _viscosity_ratios(study: Study) -> Found:
    rows = _conditions(study)
    exponent, spread = overall_fit(study)["n"], _property_spread_pct(study)
    for claim, chosen in (
        ("viscosity-ratios", rows["x_co2"] == 0),
        ("viscosity-ratios-co2", rows["x_co2"] > 0),
    ):
        excess = rows["viscosity_ratio_excess_pct"][chosen]
        worst = excess.abs().max()
        why = (
            f"Over {len(excess)} sound conditions ours differ by {excess.min():+.1f} to "
            f"{excess.max():+.1f} %, which moves Nu by at most {exponent * worst:.1f} %. "
            f"At the ends of the ranges the worst is {_worst_at_ends(study, rows[chosen]):.1f} %. "
            "The report does not print its molecular constants, so ours may be others. Our error "
            "is how far CoolProp's ratios for N2 and He lie from ours."
        )
        yield claim, Evidence(worst, why, spread, assumed=True)


def _figure27(study: Study) -> Found:
    curves, source = study["figure27"].rows, study.source
    own = curves["nu_ahmed"]
    apart = {name: np.sqrt(np.mean((curves[f"nu_{name}"] - own) ** 2)) for name in HEATED}
    means = ", ".join(
        f"{label} {error_pct(curves[f'nu_{name}'], own).mean():+.0f} %"
        for name, label in HEATED.items()
    )
    why = f"The least rms difference in Nu over the fitted range of Re. Mean differences: {means}."
    yield "heated-correlations-fail", Evidence(min(apart.values()), why)

    doubt = "The abstract, the conclusions and Figure 17 have the viscosity ratio, which we use."
    as_legend = error_pct(curves["nu_ahmed_temperature"], own).mean()
    yield "figure27-form", Evidence(as_legend, f"A slip of the author or of the OCR. {doubt}")

    t_fluid, t_surface = source["comparison_t_fluid"].si, source["comparison_t_surface"].si
    density_ratio = 1 / method.temperature_ratio(t_fluid, t_surface)
    nu = method.fitted_nusselt(curves["re"], density_ratio, *overall_fit(study)[list("abmn")])
    why = (
        "A density ratio reverses the loading effect. But line 415 reads ρ for the axis of Figure "
        "26, whose own caption (line 977) has ν, so the OCR may well have misread the letter, and "
        f"our reading stands in for the page. {doubt}"
    )
    yield "density-form", Evidence(error_pct(nu, own).mean(), why, assumed=True)


def _run_sheet(study: Study) -> Found:
    sheet = study["run_sheet"].rows.iloc[0]
    for claim, column, consequence in (
        ("film-length", "length_in", "Nu is inversely proportional to this length"),
        ("bead-diameter", "bead_size_in", "The size enters the thermocouple's radiation error"),
    ):
        why = (
            f"The sheet of run {sheet['run']} has {sheet[column]:g} in, with its decimal point "
            f"restored by an erratum. {consequence}, and the report does not say which was used."
        )
        yield claim, _from_printed(lambda inches: inches * _CM_PER_INCH, [sheet[column]], why)


def fits(study: Study) -> Iterator[Fit]:
    return refits.fits(study)


def claims(study: Study) -> dict[str, Evidence]:
    parts = (
        _constants,
        _prandtl,
        _ranges,
        _viscosity_ratios,
        _figure27,
        _run_sheet,
        refits.evidence,
    )
    return {claim: evidence for part in parts for claim, evidence in part(study)}
