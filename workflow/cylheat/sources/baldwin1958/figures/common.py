"""The labels and markers that these figures share."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from cylheat.plots.style import MARKERS, column, dots, is_ok, ordered
from cylheat.sources.baldwin1958.crossplots import KNUDSEN
from cylheat.study import Study

NU = "Nusselt number, Nuₜ"
RE = "Reynolds number, Reₜ"
MACH_NUMBER = "Mach number, M"
TOTAL = "Nuₜ and Reₜ take the properties at the air's total temperature."
_LEVELS_OF_KN = 6
Looks = dict[float, dict[str, Any]]


def looks(study: Study) -> Looks:
    """The look that each nominal Kn has in every figure."""
    levels, counts = np.unique(
        study["table2"][KNUDSEN].dropna().to_numpy(float), return_counts=True
    )
    ladder = sorted(levels[np.argsort(-counts, kind="stable")[:_LEVELS_OF_KN]].tolist())
    return {
        kn: {"colour": colour, "marker": marker, "label": f"Kn {kn:g}"}
        for kn, colour, marker in zip(ladder, ordered(len(ladder)), MARKERS, strict=False)
    }


def by_knudsen(study: Study, rows: pd.DataFrame) -> Iterator[tuple[pd.DataFrame, dict[str, Any]]]:
    for kn, look in looks(study).items():
        part = rows[rows[KNUDSEN] == kn]
        if len(part):
            yield part, look


def knudsen_points(
    study: Study, axes: Axes, rows: pd.DataFrame, x: str, y: str, **look: Any
) -> None:
    across, up, levels = (column(rows, name) for name in (x, y, KNUDSEN))
    ok = is_ok(rows)
    for kn, own in looks(study).items():
        chosen = levels == kn
        dots(axes, across[chosen], up[chosen], ok[chosen], **own | look)
