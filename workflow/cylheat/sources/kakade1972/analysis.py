"""Fits to the runs, and the numbers that test the thesis's statements."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from cylheat.digitised.frames import uses
from cylheat.fitting.regression import Fit, Model, fit
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.sources.kakade1972.claims import evidence
from cylheat.study import Study
from cylheat.tables.claims import Evidence

#: The columns whose stagnation values are fitted, with what each is.
_STAGNATION = {
    "published": "as printed",
    "corrected": "with wall conduction removed",
    "corrected_smoother": "with wall conduction removed by one harmonic fewer",
    "corrected_rougher": "with wall conduction removed by one harmonic more",
    "corrected_thick_wall": "with conduction in a thick wall removed",
}


def power_law(re: ArrayLike, c: float, n: float) -> Array:
    return c * floats(re) ** n


def _of_means(name: str, model: Model, study: Study, **how: Any) -> Fit:
    """A fit to the tabulated means and the digitised ones, validated by leaving out each tube."""
    rows = study.published("measurements")
    found = fit(name, model, rows, frame="measurements", groups="tube", **how)
    (used,) = found.uses
    return replace(found, uses=uses(rows[rows["id"].isin(used.ids)], *used.columns))


def fits(study: Study) -> Iterator[Fit]:
    readings = study["readings"].rows
    for kind, words in (
        ("published", "as printed"),
        ("film", "with modern properties at the film temperature"),
    ):
        yield _of_means(
            f"mean_{kind}",
            power_law,
            study,
            x={"re": f"re_{kind}"},
            y=f"nu_{kind}",
            start={"c": 0.2, "n": 0.6},
            equation="Nu = c Re^n",
            description=f"Mean Nu of all tubes, {words}. Validated by leaving out each tube.",
        )
    yield _of_means(
        "mean_film_k_star",
        lambda re, k_star, c, n, m: power_law(re, c, n) * k_star**m,
        study,
        x={"re": "re_film", "k_star": "k_star"},
        y="nu_film",
        start={"c": 0.2, "n": 0.6, "m": 0.05},
        equation="Nu = c Re^n K*^m",
        description="Mean Nu with modern properties. Each K* is one tube, so m also holds any "
        "error that is a tube's own. Validated by leaving out each tube.",
    )
    for kind, words in _STAGNATION.items():
        yield fit(
            f"stagnation_{kind}",
            lambda re, c: c * np.sqrt(re),
            readings[readings["angle_deg"] == 0],
            frame="readings",
            x={"re": "re_published"},
            y=f"nu_{kind}",
            start={"c": 1.0},
            equation="Nu = c Re^0.5",
            description=f"Nu on the front stagnation line, {words}. "
            "Validated by leaving out each tube.",
            groups="tube",
        )


def claims(study: Study) -> dict[str, Evidence]:
    return evidence(study)
