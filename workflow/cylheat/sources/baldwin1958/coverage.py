"""How many runs lie within two standard uncertainties of cylheat_slip, by band of overheat."""

from typing import Any

import numpy as np
import pandas as pd

from cylheat.correlations import slip
from cylheat.fitting.regression import error_pct, fit, rms
from cylheat.physics.arrays import floats
from cylheat.physics.dimensionless import nusselt_number
from cylheat.sources.baldwin1958.checks import TABLE
from cylheat.study import Study

COVERAGE = "uncertainty_coverage"
#: Edges of the bands of overheat, in F.
_EDGES_F = (0, 75, 125, 200, 350, 650)
_LAW_INPUTS = {"re": "re_coolprop", "kn": "knudsen"} | {
    name: name for name in ("mach", "t_fluid_k", "t_surface_k")
}
_INSIDE = "Share of the runs within two standard uncertainties of the law"


def law_misses(study: Study) -> pd.DataFrame:
    """The ok runs, with `miss_pct`: the law's error. The law is fitted here, on the hot runs."""
    runs = study[TABLE].ok.dropna(subset="nu_corrected")
    runs["nu"] = nusselt_number(
        *runs[["h_w_m2k", "diameter_m", "conductivity_coolprop_w_mk"]].T.values
    )
    hot = runs["t_wire_f"] - runs["t_total_f"] > study.source["high_overheat"].number
    law = fit(
        slip.NAME,
        slip.nusselt,
        runs[hot],
        frame=TABLE,
        x=_LAW_INPUTS,
        y="nu",
        start={"a": 0.2, "b": 0.6, "m": 0.0, "c": 5.0, "d": 1.0},
        equation=slip.EQUATION,
        description="",
    )
    inputs: dict[str, Any] = {name: floats(runs[column]) for name, column in _LAW_INPUTS.items()}
    inputs |= law.values
    return runs.assign(miss_pct=error_pct(slip.nusselt(**inputs), runs["nu"]))


def _band(runs: pd.DataFrame) -> dict[str, float]:
    miss = runs["miss_pct"]
    whole, random = (100 * runs[u] / runs["nu_film"] for u in ("u_nu_film", "u_nu_film_random"))
    return {
        "n": len(runs),
        "rms_pct": rms(miss),
        "u_pct": whole.median(),
        "u_random_pct": random.median(),
        "inside_pct": 100 * (miss.abs() <= 2 * whole).mean(),
        "inside_random_pct": 100 * (miss.abs() <= 2 * random).mean(),
    }


def add_coverage(study: Study) -> None:
    """Add the frame `uncertainty_coverage`. It needs u_nu_film, so it belongs to the fit stage."""
    runs = law_misses(study)
    bands = pd.cut(runs["overheat_k"] / study.source["high_overheat"].scale, _EDGES_F)
    study.model(
        COVERAGE,
        "Coverage of the uncertainty of Nu in each band of overheat, on the runs that sized it",
        pd.DataFrame(
            {"overheat_from_f": band.left, "overheat_to_f": band.right} | _band(rows)
            for band, rows in runs.groupby(bands, observed=True)
        ).astype({"overheat_from_f": np.int64, "overheat_to_f": np.int64}),
        columns={
            "overheat_from_f": ("delta_degF", "Lower end of the band of overheat"),
            "overheat_to_f": ("delta_degF", "Upper end of the band"),
            "n": ("1", "Number of ok runs"),
            "rms_pct": ("percent", "Rms error of the law"),
            "u_pct": ("percent", "Median of u_nu_film over nu_film"),
            "u_random_pct": ("percent", "Median of u_nu_film_random over nu_film"),
            "inside_pct": ("percent", f"{_INSIDE}, by u_nu_film"),
            "inside_random_pct": ("percent", f"{_INSIDE}, by u_nu_film_random"),
        },
        equation=f"{slip.EQUATION}, fitted to the ok runs above 200 F of overheat",
        constants=[study.source["high_overheat"]],
        digits=3,
    )
