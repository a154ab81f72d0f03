"""Ahmed's own analysis, on the digitised points: his Figures 16 and 17, and what he concludes.

As he did, we fit the pure gases alone, by least squares in Nu. All four constants come from both
gases together. Each gas spans too little Re to fix m, so its cases take his 0.45.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from cylheat.digitised.frames import counted, uses
from cylheat.digitised.progress import incomplete, needs
from cylheat.fitting.regression import Fit, error_pct, fit, rms
from cylheat.rounding import rounded
from cylheat.sources.ahmed1967 import method
from cylheat.sources.ahmed1967.points import A_PANELS
from cylheat.sources.ahmed1967.reduction import overall_fit
from cylheat.study import Study
from cylheat.tables.claims import Evidence

#: Each case of Figures 16 and 17, named as the library names it, and the figure of its points.
CASES = {
    "nitrogen_gas": "18A",
    "helium_gas": "19A",
    "nitrogen_surface": "20A",
    "helium_surface": "21A",
}
_RATIOS = {"viscosity": "nu_inf / nu_M", "temperature": "T_inf / T_M"}
_ABOVE_THE_STEP = "23A"
#: A fit needs this many points more than it has constants.
_SPARE_POINTS = 2
#: The change of a constant by which its effect is found.
_STEP = 1e-6


def _usable(study: Study, *figures: str) -> pd.DataFrame:
    """The sound points of the figures' conditions, whichever figure they were digitised from."""
    legends, rows = study["legends"].rows, counted(study, *A_PANELS)
    panel = legends["figure"].str.removesuffix("A") + "A"
    own = rows["series_key"].isin(legends["condition"][panel.isin(figures)])
    return rows[own & (rows["quality"] == "ok")]


def _errors_by_gas(rows: pd.DataFrame, ratio: str, found: Fit, **held: float) -> dict[str, float]:
    """Standard errors of an unweighted fit to gases that scatter differently, as his do."""
    law = partial(method.fitted_nusselt, rows["re_published"], rows[f"{ratio}_ratio"], **held)
    fitted, values = law(**found.values), dict(found.values)
    steps = (law(**values | {name: value + _STEP}) - fitted for name, value in values.items())
    jacobian = np.column_stack(list(steps)) / _STEP
    effects = np.linalg.pinv(jacobian)
    own = pd.DataFrame({"square": (fitted - rows["nu_published"]) ** 2})
    own["free"] = 1 - np.einsum("ij,ji->i", jacobian, effects)
    sums = own.groupby(rows["gas"]).transform("sum")
    # A gas of too few points to know its scatter takes that of all.
    sums.loc[sums["free"] < _SPARE_POINTS] = own.sum().to_numpy()
    errors = np.sqrt(effects**2 @ (sums["square"] / sums["free"]).to_numpy())
    return {name: rounded(error, 3) for name, error in zip(values, errors, strict=True)}


def _fitted(study: Study, case: str, ratio: str, *figures: str) -> Fit | None:
    """None if the points are too few, or lie so that they do not fix the constants."""
    rows, start = _usable(study, *figures), overall_fit(study)[list("abmn")].to_dict()
    held = {} if case == "overall" else {"m": start.pop("m")}
    if len(rows) < len(start) + _SPARE_POINTS or rows["series_key"].nunique() < 2:
        return None
    if not held and rows["gas"].nunique() < 2:
        return None
    lost = incomplete(study, *figures)
    try:
        found = fit(
            f"{case}_{ratio}",
            partial(method.fitted_nusselt, **held),
            rows,
            frame="measurements",
            x={"re": "re_published", "ratio": f"{ratio}_ratio"},
            y="nu_published",
            start=start,
            relative=False,
            equation=f"Nu ({_RATIOS[ratio]})^n = a + b Re^m",
            description=f"The digitised points of Figure {', '.join(figures)}, by least squares in "
            f"Nu{', with m held at his value' if held else ''}. rms_nu is their rms deviation."
            + (f" Figure {', '.join(lost)} still lacks a series." if lost else ""),
        )
    except ArithmeticError:
        return None
    values = {**held, **found.values}
    fitted = method.fitted_nusselt(rows["re_published"], rows[f"{ratio}_ratio"], **values)
    values = {c: values[c] for c in "abmn"} | {
        "rms_nu": rounded(rms(fitted - rows["nu_published"]), 4)
    }
    used = uses(rows, "re_published", "nu_published", f"{ratio}_ratio")
    errors = _errors_by_gas(rows, ratio, found, **held)
    return replace(found, values=values, standard_errors=errors, uses=used)


def fits(study: Study) -> Iterator[Fit]:
    cases = {name: [figure] for name, figure in CASES.items()} | {"overall": [*CASES.values()]}
    for ratio in _RATIOS if study.tracings else ():
        for case, figures in cases.items():
            if found := _fitted(study, case, ratio, *figures):
                yield found


def _misses(study: Study, rows: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """The points' Nu, and that of his correlation."""
    constants = overall_fit(study)[list("abmn")]
    law = method.fitted_nusselt(rows["re_published"], rows["viscosity_ratio"], *constants)
    return rows["nu_published"].to_numpy(float), law


def _scatter(study: Study) -> Evidence:
    below = [figure for figure in A_PANELS if figure != _ABOVE_THE_STEP]
    rows = _usable(study, *below)
    if lost := incomplete(study, *below):
        return Evidence(math.nan, f"It is a statement on all the points. {needs(*lost)}")
    deviation = rms(np.subtract(*_misses(study, rows)))
    why = f"Over {len(rows)} digitised points. Symbols that others hide may be missing."
    return Evidence(deviation, why, deviation / math.sqrt(2 * len(rows)))


def _step(study: Study) -> Evidence:
    rows = _usable(study, _ABOVE_THE_STEP)
    doubt = "Only N2-CO2 lay above Re 55, so an error in its properties could also make the step."
    if len(rows) <= _SPARE_POINTS:
        return Evidence(math.nan, f"{needs(_ABOVE_THE_STEP)} {doubt}")
    excess = error_pct(*_misses(study, rows))
    error = excess.std(ddof=1) / math.sqrt(len(rows))
    why = f"{len(rows)} digitised points lie {excess.mean():+.1f} ± {error:.1f} % from it. {doubt}"
    return Evidence(excess.mean() - 2 * error, why)


def _exponent(study: Study) -> Evidence:
    found = study.fits.get("overall_viscosity")
    if found is None:
        wanted = incomplete(study, *CASES.values()) or CASES.values()
        return Evidence(math.nan, f"Every printed fit has this exponent. {needs(*wanted)}")
    why = f"All four constants, fitted to {found.n} digitised points of N2 and He."
    return Evidence(found["m"], why, found.standard_errors["m"])


def _loading(study: Study) -> Evidence:
    found = [own for name, own in study.fits.items() if name.endswith("_viscosity")]
    lost = [figure for case, figure in CASES.items() if f"{case}_viscosity" not in study.fits]
    if not found:
        return Evidence(math.nan, f"To read his exponents again would test nothing. {needs(*lost)}")
    least = min(found, key=lambda own: own["n"])
    why = f"The least exponent fitted to the digitised points, that of {least.name}."
    why += f" {needs(*lost)}" if lost else ""
    return Evidence(least["n"], why, least.standard_errors["n"], partial=bool(lost))


def evidence(study: Study) -> Iterator[tuple[str, Evidence]]:
    """The claims that only the points can test. Until these are digitised, each says so."""
    yield "scatter", _scatter(study)
    yield "break-in-curve", _step(study)
    yield "reynolds-exponent", _exponent(study)
    yield "loading-lowers-nu", _loading(study)
