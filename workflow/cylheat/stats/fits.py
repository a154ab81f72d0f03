"""Fit a user's law to measurements, and validate it on rows that it did not see."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd
from scipy import stats

from cylheat.archive.reader import Archive, Place
from cylheat.correlations import Correlation, from_function
from cylheat.correlations.correlation import Medium, Reference
from cylheat.correlations.inputs import SYMBOLS
from cylheat.errors import InputError, suggestion
from cylheat.fitting import weighted
from cylheat.fitting.lack_of_fit import Noise, SingularCovarianceError, Weighting
from cylheat.fitting.regression import rms
from cylheat.fitting.scoring import predictions
from cylheat.notes import Note
from cylheat.physics.arrays import Array, floats
from cylheat.rounding import with_uncertainty
from cylheat.stats.rows import settings, some, usable, warn, without
from cylheat.stats.uncertainty import Errors, errors_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure

#: More groups than this are left out in so many folds, and not one at a time.
_MOST_GROUPS, _FOLDS = 300, 20
_STEP = 1e-4  # in ln Re
#: A law does not describe the rows if chi-square for each degree of freedom is above this, and
#: chance would give as much less often than that.
_MOST_CHI2, _LEAST_CHANCE = 2.0, 0.001


@dataclass(frozen=True, eq=False, repr=False)
class FitResult:
    """A law that `cylheat.fit` has fitted. An error is 100 (predicted / measured - 1).

    Attributes
    ----------
    constants, standard_errors
        For each constant, by name.
    covariance
        That of the constants, as a DataFrame.
    n, bias_pct, rms_pct
        The number of rows fitted, and the mean and the rms of their errors.
    cv_rms_pct
        The rms with each group predicted by a fit that left it out. NaN if that cannot be done.
    weights
        "equal" or "covariance", as asked.
    chi2_per_dof
        The least chi-square that any constants reach under the stated covariance, for each degree
        of freedom. Well above 1, the form cannot describe the rows. NaN with equal weights.
    lack_of_fit_pct
        The scatter about the law beyond the stated uncertainty, as standard deviations by "row",
        "setting" and "source". The standard errors hold it. Empty with equal weights.
    law
        The fitted law, for `score` and `predict`. Its range and medium are those of the rows.
    rows
        By id: `source`, `re`, `measured`, `predicted`, `error_pct` and `held_out_pct`.

    Examples
    --------
    >>> import cylheat
    >>> rows = cylheat.load("measurements").query("source == 'kakade1972' and quality == 'ok'")
    >>> result = fit(lambda re, c: c * re**0.6, {"c": 0.2}, rows)
    >>> round(result.constants["c"], 1), result.law.needs
    (0.2, ('re',))
    """

    constants: dict[str, float]
    standard_errors: dict[str, float]
    covariance: pd.DataFrame
    n: int
    bias_pct: float
    rms_pct: float
    cv_rms_pct: float
    weights: str
    chi2_per_dof: float
    lack_of_fit_pct: dict[str, float]
    law: Correlation
    rows: pd.DataFrame
    _sources: pd.DataFrame = field(default_factory=pd.DataFrame)

    def __repr__(self) -> str:
        lines = [
            f"{name} = {with_uncertainty(value, error) if error > 0 else value}"
            for name, value in self.constants.items()
            for error in [max(self.standard_errors[name], 1e-9 * abs(value))]
        ]
        errors = f"{self.n:,} rows: bias {self.bias_pct:+.1f} %, rms {self.rms_pct:.1f} %"
        errors += "" if np.isnan(self.cv_rms_pct) else f", held out {self.cv_rms_pct:.1f} %"
        lines += [errors, f"Weights: {self.weights}"]
        if self.weights == "covariance":
            lines[-1] += f"; chi-square/dof {self.chi2_per_dof:.2f}"
            parts = (f"{size:.1f} % by {name}" for name, size in self.lack_of_fit_pct.items())
            lines.append(f"Lack of fit: {', '.join(parts)}")
        return "\n".join(lines)

    def plot(self) -> "Figure":
        """Draw the measurements with the law, and below them its errors.

        Returns
        -------
        A Matplotlib figure with two panels. Save it with its `savefig`.

        Examples
        --------
        >>> len(fit(lambda re, c, m: c * re**m, {"c": 0.5, "m": 0.5}, groups=None).plot().axes)
        2
        """
        from matplotlib import rc_context

        from cylheat.stats.plot import draw_fit

        with rc_context():  # the project's style must not outlive this figure
            return draw_fit(self.law, self.rows, self._sources)


def _checked_start(start: Mapping[str, float]) -> dict[str, float]:
    try:
        values = {name: float(value) for name, value in dict(start).items()}
    except (TypeError, ValueError):
        values = {}
    if not values or not np.isfinite(list(values.values())).all():
        raise InputError(Note("stats.bad_start"))
    if taken := [name for name in values if name in SYMBOLS]:
        raise InputError(Note("stats.constant_is_input", name=taken[0]))
    return values


@dataclass(frozen=True)
class _Model:
    """A function with constants to be found, and the points that it is to meet."""

    function: Callable[..., Any]
    names: list[str]
    reference: Reference
    inputs: dict[str, Array]
    measured: Array

    def law(self, values: Array) -> Correlation:
        constants = dict(zip(self.names, map(float, values), strict=True))
        return from_function(self.function, constants=constants, reference=self.reference)

    def ratios(self, values: Array) -> Array:
        return predictions(self.law(values), self.inputs) / self.measured

    def slope(self, values: Array) -> Array:
        """d ln Nu / d ln Re, with the law's other inputs held."""
        moved = self.inputs | {"re": self.inputs["re"] * np.exp(_STEP)}
        with np.errstate(all="ignore"):
            ratio = predictions(self.law(values), moved) / self.measured / self.ratios(values)
            # Where a law steps, the slope means nothing.
            return np.clip(np.nan_to_num(np.log(ratio) / _STEP), -2, 2)

    def fitted(self, values: Array) -> Correlation:
        """The law, with the range and the medium of the points. A liquid's is its range of Pr."""
        law = self.law(values)
        media: tuple[Medium, ...] = ("air", "gas")
        suited = [m for m in media if replace(law, medium=m).suits(self.inputs["pr"]).all()]
        names = law.uses if suited else (*law.uses, "pr")
        known = {name: pd.Series(self.inputs.get(name)).dropna() for name in names}
        ranges = {name: (float(x.min()), float(x.max())) for name, x in known.items() if len(x)}
        return replace(law, ranges=ranges, medium=suited[0] if suited else "any")


def _folds(rows: pd.DataFrame, groups: str) -> np.ndarray:
    if groups not in rows:
        hint = suggestion(str(groups), map(str, rows.columns))
        raise InputError(Note("stats.no_such_groups", groups=groups, hint=hint))
    labels = settings(rows) if groups == "setting" else rows[groups]
    numbers, distinct = pd.factorize(labels, use_na_sentinel=False)
    return numbers % _FOLDS if len(distinct) > _MOST_GROUPS else numbers


def _held_out(
    solution: weighted.Solution, noise: Noise | None, folds: np.ndarray, groups: str
) -> Array:
    if len(folds) - np.bincount(folds).max() < len(solution.values):
        cause = "too few rows are left"
    else:
        try:
            return solution.held_out(folds, noise)
        except ArithmeticError as error:
            cause = str(error)
    warn(Note("stats.no_cross_validation", groups=groups, cause=cause))
    return np.full(len(folds), np.nan)


def _warn_of_misfit(chi2: float, freedom: int) -> None:
    if chi2 > _MOST_CHI2 and stats.chi2.sf(chi2 * freedom, freedom) < _LEAST_CHANCE:
        warn(Note("stats.misfit", chi2=chi2))


def _solved(
    model: _Model, start: Array, rows: pd.DataFrame, errors: Errors | None
) -> tuple[weighted.Solution, Weighting, Noise | None, float]:
    """The solution, its weighting, the errors that it is weighed by, and chi-square."""
    try:
        equal = weighted.Problem(model.ratios, np.ones(len(rows), dtype=bool)).solve(start)
        if errors is None:
            covariance = equal.from_scatter(settings(rows).to_numpy())
            return equal, Weighting(np.ones(len(rows)), covariance, {}), None, np.nan
        noise = errors.about_law(model.slope(equal.values))
        solution, weighting = weighted.weighted(equal, noise)
        chi2 = noise.chi2_per_dof(*solution.linearised())
        _warn_of_misfit(chi2, len(rows) - len(start))
        return solution, weighting, noise, chi2
    except SingularCovarianceError:
        raise InputError(Note("stats.singular_covariance")) from None
    except weighted.UndeterminedError:
        raise InputError(Note("stats.undetermined", names=list(model.names))) from None
    except ArithmeticError as error:
        raise InputError(Note("stats.fit_failed", cause=str(error))) from None


def fit(
    law: Callable[..., Any],
    start: Mapping[str, float],
    rows: pd.DataFrame | None = None,
    *,
    weights: Literal["equal", "covariance"] = "equal",
    groups: str | None = "setting",
    reference: Reference = "film",
    archive: Place = None,
) -> FitResult:
    """Fit the constants of your own law for the mean Nu.

    Parameters
    ----------
    law
        A function of arrays. Its arguments are its constants, and inputs that bear the library's
        names (`re`, `pr`, `kn`, `mach`, `t_fluid_k`, `t_surface_k`, ...).
    start
        A first guess for each constant.
    rows
        Rows with the columns of `measurements`; `re_film` and `nu_film` are enough. By default,
        all that are ok. Those that are not ok, or lack what the fit needs, are left out with a
        warning.
    weights
        "equal" minimises relative errors. Its standard errors come from the scatter, and leave out
        what a whole source shares. "covariance" takes positive weights from `cylheat.covariance`
        and the uncertainty of Re, and its standard errors hold all of that. It is no generalised
        least squares, which a wrong form draws off the rows. It fits ln Nu, so that a shared scale
        error cannot bias it low. Scatter beyond the rows' uncertainty is added as lack of fit.
    groups
        The column whose values are left out in turn for `cv_rms_pct`, such as "source". More than
        300 values are left out in 20 folds. None skips the validation.
    reference
        The temperature of the properties in the law's Re, Pr and Nu: "film" or "fluid".
    archive
        The archive that the rows came from, with the same default as in `load`.

    Returns
    -------
    FitResult
        With `constants`, `standard_errors`, `rms_pct`, `cv_rms_pct`, `law` and `plot()`.

    Examples
    --------
    >>> rows = pd.DataFrame({"re_film": [4, 9, 16, 25], "nu_film": [1, 1.5, 2, 2.5]})
    >>> result = fit(lambda re, c, m: c * re**m, start={"c": 0.2, "m": 0.6}, rows=rows)
    >>> {name: round(value, 3) for name, value in result.constants.items()}
    {'c': 0.5, 'm': 0.5}
    """
    if weights not in ("equal", "covariance"):
        raise InputError(Note("stats.bad_weights", weights=weights))
    start, opened = _checked_start(start), Archive(archive)
    first = from_function(law, constants=start, reference=reference)
    rows, points = usable(rows, opened)
    table = points.at(reference)
    for name in first.needs:
        lacking = table.reindex(rows.index, columns=[name])[name].isna()
        if lacking.all():
            raise InputError(Note("stats.input_in_no_row", name=name))
        rows = without(rows, lacking, "stats.input_unknown", name=name)
    errors = errors_of(rows, opened) if weights == "covariance" else None
    rows = errors.rows if errors else rows
    if len(rows) <= len(start):
        raise InputError(Note("stats.too_few_rows", count=len(rows)))
    folds = None if groups is None else _folds(rows, groups)
    inputs = {str(name): floats(values) for name, values in table.loc[rows.index].items()}
    measured = inputs.pop("nu")
    model, guess = _Model(law, list(start), reference, inputs, measured), floats([*start.values()])
    if (lost := ~np.isfinite(model.ratios(guess))).any():
        raise InputError(Note("stats.not_finite_at_start", rows=some(rows[lost])))

    solution, weighting, noise, chi2 = _solved(model, guess, rows, errors)
    ratios, covariance = model.ratios(solution.values), weighting.covariance
    unseen = ratios * np.nan if folds is None else _held_out(solution, noise, folds, str(groups))
    each = pd.DataFrame(
        {"source": rows["source"], "re": inputs["re"], "measured": measured}
        | {"predicted": ratios * measured, "error_pct": 100 * (ratios - 1)}
        | {"held_out_pct": 100 * (unseen - 1)}
    ).set_axis(pd.Index(rows["id"], name="id"))
    return FitResult(
        constants=dict(zip(start, map(float, solution.values), strict=True)),
        standard_errors=dict(zip(start, map(float, np.sqrt(np.diag(covariance))), strict=True)),
        covariance=pd.DataFrame(covariance, index=list(start), columns=list(start)),
        n=len(rows),
        bias_pct=float(each["error_pct"].mean()),
        rms_pct=rms(each["error_pct"]),
        cv_rms_pct=rms(each["held_out_pct"]),
        weights=weights,
        chi2_per_dof=chi2,
        lack_of_fit_pct={name: 100 * u for name, u in weighting.lack_of_fit.items()},
        law=model.fitted(solution.values),
        rows=each,
        _sources=opened.table("sources", ["source", "label", "colour", "marker"]),
    )
