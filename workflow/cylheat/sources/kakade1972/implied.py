"""What stands in for the thesis's lost plots: earlier studies, and points of tube 1.

The points of tube 1 are no measurements, and no evidence for the sentences that they come from.
"""

import numpy as np
import pandas as pd

from cylheat.study import Study

FRAME = "implied_stagnation"
_EARLIER = {
    "Dyban and Epik": "dyban_epik_cylinder",
    "Petrie and Simpson": "petrie_simpson_cylinder",
    "Giedt": "giedt_cylinder",
}
_CONSTANTS = ("squire_coefficient", "squire_excess", "squire_excess_re", "stagnation_gain")


def _below_squire(study: Study) -> pd.DataFrame:
    source = study.source
    re, excess = source["squire_excess_re"].si, source["squire_excess"]
    return pd.DataFrame(
        {
            "re": re,
            "nu": source["squire_coefficient"].si * np.sqrt(re) / (1 + excess.si),
            "implied_by": [f"Squire's curve lies {pct:g} % higher" for pct in excess.number],
        }
    )


def _below_thinnest_tube(study: Study) -> pd.DataFrame:
    front, gain = study["readings"].ok.query("angle_deg == 0"), study.source["stagnation_gain"]
    run = front.sort_values(["re_nominal", "k_star"]).tail(1)
    return pd.DataFrame(
        {
            "re": run["re_published"].astype(float),
            "nu": run["nu_published"] / (1 + gain.si),
            "implied_by": [f"tube {tube} lies about {gain.number:g} % higher" for tube in run.tube],
        }
    )


def add_earlier_cylinders(study: Study) -> None:
    """Add the frame `earlier_k_star`."""
    given = [study.source[name] for name in _EARLIER.values()]
    rows = pd.DataFrame([constant.number for constant in given], columns=["k_star", "tu_pct"])
    study.model(
        "earlier_k_star",
        "K* and turbulence of earlier studies at uniform heat flux, as the text gives them",
        rows.assign(investigator=list(_EARLIER)),
        columns={
            "investigator": (None, "Whose cylinder it is"),
            "k_star": ("1", "Wall conduction parameter"),
            "tu_pct": ("percent", "Turbulence intensity of the stream"),
        },
        equation="as printed in the text",
        constants=given,
    )


def add_schmidt_wenner(study: Study) -> None:
    """Add the frame `schmidt_wenner`: their curve in Figures 4.19 and 4.22, at second hand."""
    given = [study.source[f"schmidt_wenner_{name}"] for name in ("re", "nu", "legible")]
    re, nu, legible = (constant.number for constant in given)
    angle = np.linspace(0, 180, len(nu)).round().astype(int)
    reading = np.where(np.isin(angle, legible), "legible", "damaged")
    study.model(
        "schmidt_wenner",
        "Schmidt and Wenner's local Nu on an isothermal cylinder: second-hand, not from the thesis",
        pd.DataFrame({"re": re, "angle_deg": angle, "nu": nu, "reading": reading}),
        columns={
            "re": ("1", "Reynolds number of the curve"),
            "angle_deg": ("degree", "Angle from the front stagnation line"),
            "nu": ("1", "Local Nusselt number, as Daryabeigi and Ash read it off a plot"),
            "reading": (None, "legible, or damaged where the value is our reading of the OCR"),
        },
        equation="as in recomputed/daryabeigi1986/figure10",
        constants=given,
    )


def add_implied_points(study: Study) -> None:
    """Add the frame `implied_stagnation`."""
    study.model(
        FRAME,
        "Stagnation Nu of the lost tube 1, implied by the text: not measurements",
        pd.concat([_below_squire(study), _below_thinnest_tube(study)]),
        columns={
            "re": ("1", "Reynolds number"),
            "nu": ("1", "Nusselt number of tube 1 on the front stagnation line, as implied"),
            "implied_by": (None, "What the text says of this point"),
        },
        equation="Nu = (1.01 sqrt(Re), or the printed Nu of tube 5) / (1 + the stated excess)",
        constants=[study.source[name] for name in _CONSTANTS],
        digits=3,
    )
