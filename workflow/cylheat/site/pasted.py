"""What the plot needs for a reader's own Re and Nu: their headers, and each law as a table.

A page cannot run a law, so it interpolates in a table that is fine where the law bends or jumps.
"""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from cylheat.correlations import Correlation
from cylheat.fitting.reference_temperature import prepare
from cylheat.fitting.scoring import predictions
from cylheat.inputs.registry import QUANTITIES
from cylheat.physics.arrays import Array
from cylheat.site import store
from cylheat.site.sources import Row
from cylheat.strict_json import plain

#: The tables run between these common logarithms of Re.
SPAN = (-4, 8)
_STEPS_A_DECADE = 10
#: A step is halved until its middle is this close to the law in log Nu, or it is this narrow.
_TOLERANCE, _NARROWEST = 2e-5, 1e-9


def _sampled(law: Correlation, state: dict[str, float], x: Array) -> tuple[Array, np.ndarray]:
    """The logarithm of Nu at each logarithm of Re, and whether that is inside the law's range."""
    inputs = {name: np.full(len(x), value) for name, value in state.items()} | {"re": 10**x}
    nu = predictions(law, inputs)
    return np.log10(np.where(np.isfinite(nu) & (nu > 0), nu, np.nan)), law.in_range(**inputs)


def _table(law: Correlation, state: dict[str, float]) -> Row | None:
    """None for a law that needs more than Re and Pr."""
    x = np.linspace(*SPAN, (SPAN[1] - SPAN[0]) * _STEPS_A_DECADE + 1)
    while True:
        middles = (x[1:] + x[:-1]) / 2
        (y, inside), (between, _) = (_sampled(law, state, at) for at in (x, middles))
        known = ~np.isnan(y)
        bends = np.abs(between - (y[1:] + y[:-1]) / 2) > _TOLERANCE
        coarse = (bends | np.diff(inside) | np.diff(known)) & (np.diff(x) > _NARROWEST)
        if not coarse.any():
            break
        x = np.union1d(x, middles[coarse])
    if not known.any():
        return None
    return {
        "x": x.round(11).tolist(),
        "y": plain(y.round(6)),
        "inside": "".join(np.where(inside, "1", "0").tolist()),
    }


def write_pasted(folder: Path, laws: Iterable[Correlation]) -> None:
    bare = prepare(pd.DataFrame({"re_published": [1.0], "nu_published": [1.0]})).film
    state = {str(name): float(bare[name].iloc[0]) for name in bare if name != "nu"}
    known = {
        "headers": {name: sorted(QUANTITIES[name].aliases) for name in ("re", "nu")},
        "laws": {law.name: _table(law, state) for law in laws},
    }
    store.put(folder, "pasted", known)
