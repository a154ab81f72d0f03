"""Least-squares fits, with standard errors and leave-one-group-out errors."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from cylheat.lineage.records import Use, use
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.rounding import rounded

__all__ = ["Fit", "error_pct", "fit", "rms"]

Model = Callable[..., Array]
#: Digits that an iterative fit gives alike on every processor.
FIT_DIGITS = 5


@dataclass(frozen=True)
class Fit:
    """The result of a fit, which goes into the table `fits`. `result["n"]` is that parameter.

    Attributes
    ----------
    name, equation, description
        As given to `fit`.
    values, standard_errors
        For each parameter.
    n
        The number of rows fitted.
    rms_pct
        The rms of 100 (predicted / measured - 1).
    cv_rms_pct
        The same, with each group predicted by a fit that left it out.
    uses
        The rows and columns that it rests on, for the table `inputs`.
    intervals
        95 % intervals, where a bootstrap gave them.
    residual_error
        sqrt(sum of squared residuals / degrees of freedom), in the unit of the residuals.
    """

    name: str
    equation: str
    description: str
    values: Mapping[str, float]
    standard_errors: Mapping[str, float]
    n: int
    rms_pct: float | None
    cv_rms_pct: float | None = None
    uses: Sequence[Use] = ()
    intervals: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    residual_error: float | None = None

    def __getitem__(self, parameter: str) -> float:
        return self.values[parameter]


def error_pct(predicted: ArrayLike, measured: ArrayLike) -> Array:
    """The relative error of a prediction.

    Parameters
    ----------
    predicted, measured
        Numbers or arrays, in one unit.

    Returns
    -------
    100 (predicted / measured - 1), in %.

    Examples
    --------
    >>> float(error_pct(5.0, 4.0))
    25.0
    """
    return 100 * (floats(predicted) / floats(measured) - 1)


def rms(values: ArrayLike) -> float:
    """The root of the mean square.

    Parameters
    ----------
    values
        An array.

    Returns
    -------
    One number, in the unit of the values.

    Examples
    --------
    >>> rms([1.0, -7.0])
    5.0
    """
    return float(np.sqrt(np.mean(np.square(floats(values)))))


@dataclass(frozen=True)
class _Problem:
    model: Model
    parameters: Sequence[str]
    x: Mapping[str, Array]
    y: Array
    relative: bool

    def rows(self, chosen: np.ndarray) -> "_Problem":
        x = {name: values[chosen] for name, values in self.x.items()}
        return _Problem(self.model, self.parameters, x, self.y[chosen], self.relative)

    def predict(self, values: Array) -> Array:
        return self.model(**self.x, **dict(zip(self.parameters, values, strict=True)))

    def residuals(self, values: Array) -> Array:
        predicted = self.predict(values)
        return predicted / self.y - 1 if self.relative else predicted - self.y

    def solve(self, start: Array) -> tuple[Array, Array]:
        """The best values, and the Jacobian of the residuals there."""
        from scipy.optimize import least_squares

        with np.errstate(all="ignore"):
            result = least_squares(
                self.residuals, start, method="lm", x_scale="jac", ftol=1e-14, xtol=1e-12
            )
        if not result.success:
            raise ArithmeticError(f"the fit did not converge: {result.message}")
        return result.x, result.jac

    def held_out(self, groups: np.ndarray, start: Array) -> Array:
        """Each row as predicted by a fit on the other groups."""
        predicted = np.empty_like(self.y)
        for group in np.unique(groups):
            out = groups == group
            predicted[out] = self.rows(out).predict(self.rows(~out).solve(start)[0])
        return predicted


def fit(
    name: str,
    model: Model,
    rows: pd.DataFrame,
    *,
    frame: str,
    x: Mapping[str, str],
    y: str,
    start: Mapping[str, float],
    equation: str,
    description: str,
    groups: str | None = None,
    relative: bool = True,
) -> Fit:
    """Fit `model(**x, **parameters)` by least squares, on the ok rows that have every input.

    Parameters
    ----------
    name, equation, description
        How the table `fits` shows it.
    model
        A function of arrays and parameters, all by keyword.
    rows
        The data, with the columns `id` and `quality`.
    frame
        The name of the table that the rows come from.
    x
        The column for each of the model's inputs.
    y
        The column of measured values.
    start
        A first guess for each parameter.
    groups
        A column. The fit is then tested by leaving out the rows of each of its values in turn.
    relative
        Whether the residuals are predicted / measured - 1, and not their difference.

    Returns
    -------
    The parameters with their standard errors, and the error of the fit.

    Examples
    --------
    >>> rows = pd.DataFrame({"id": [*"abc"], "quality": "ok", "re": [4, 9, 16], "nu": [1, 1.5, 2]})
    >>> fit(
    ...     "root", lambda re, c: c * re**0.5, rows, frame="runs", x={"re": "re"}, y="nu",
    ...     start={"c": 1.0}, equation="Nu = c Re^0.5", description="A boundary layer.",
    ... )["c"]
    0.5
    """
    columns = list(dict.fromkeys([*x.values(), y, *([groups] if groups else [])]))
    rows = rows[rows["quality"] == "ok"].dropna(subset=columns)
    inputs = {argument: floats(rows[column]) for argument, column in x.items()}
    problem = _Problem(model, list(start), inputs, floats(rows[y]), relative)
    values, jacobian = problem.solve(floats(list(start.values())))
    variance = np.sum(problem.residuals(values) ** 2) / max(len(rows) - len(start), 1)
    errors = np.sqrt(variance * np.sum(np.linalg.pinv(jacobian) ** 2, axis=1))
    held_out = problem.held_out(pd.factorize(rows[groups])[0], values) if groups else None

    def rms_pct(predicted: Array | None) -> float | None:
        if predicted is None or not problem.y.all():
            return None
        return rounded(rms(error_pct(predicted, problem.y)), 4)

    return Fit(
        name,
        equation,
        description,
        values={p: rounded(value, FIT_DIGITS) for p, value in zip(start, values, strict=True)},
        standard_errors={p: rounded(error, 3) for p, error in zip(start, errors, strict=True)},
        n=len(rows),
        rms_pct=rms_pct(problem.predict(values)),
        cv_rms_pct=rms_pct(held_out),
        uses=[use(frame, rows, *columns)],
        residual_error=rounded(np.sqrt(variance), 4),
    )
