"""The figure of a fitted law."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from cylheat.correlations import Correlation
from cylheat.plots import style

_TEMPERATURE = {"film": "film temperature", "fluid": "stream's temperature"}


def draw_fit(law: Correlation, rows: pd.DataFrame, sources: pd.DataFrame) -> Figure:
    """`rows` are those of a `FitResult`, and `sources` give the look of the archive's own."""
    figure, (upper, lower) = style.panels(2, 1, (6.0, 5.6), sharex=True, height_ratios=(2, 1))
    looks = {row["source"]: row for row in sources.to_dict("records")}
    for number, (name, own) in enumerate(rows.groupby("source", sort=False)):
        spare = {"label": name, "colour": f"C{number}", "marker": "X"}
        look = looks.get(name, spare)
        marks = {"ls": "", "color": look["colour"], "marker": look["marker"], "ms": 3}
        marks["rasterized"] = len(own) > style.MOST_VECTOR_POINTS
        upper.plot(own["re"], own["measured"], label=style.plain(str(look["label"])), **marks)
        lower.plot(own["re"], own["error_pct"], **marks)
    if law.uses == ("re",):
        re = np.geomspace(rows["re"].min(), rows["re"].max(), 200)
        upper.plot(re, law(re=re, out_of_range="ignore"), color="black", label="fitted law")
    else:  # it is no single curve
        marks = {"ls": "", "marker": "_", "color": "black", "ms": 5, "mew": 0.6}
        upper.plot(rows["re"], rows["predicted"], label="fitted law, at each point", **marks)
    lower.axhline(0, color="black", lw=0.8)
    upper.set_ylabel("Nusselt number, Nu")
    lower.set_ylabel("Error of the law (%)")
    lower.set_xlabel(f"Reynolds number, Re, at the {_TEMPERATURE[law.reference]}")
    style.log_scale(upper)
    style.log_scale(lower, y=False)
    style.legend(figure, below=True)
    return figure
