"""A cylinder inside a perforated shroud, by Daryabeigi and Ash's effective diameter."""

import numpy as np

from cylheat.correlations.correlation import Correlation
from cylheat.correlations.large import MORGAN
from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.physics.arrays import Array

#: D_eff/D by nominal radius ratio and ventilation factor, as Table 6 prints it.
EFFECTIVE_DIAMETER_RATIO = {
    (1.1, 0.09): 0.72,
    (1.1, 0.18): 1.20,
    (1.1, 0.27): 1.27,
    (1.1, 0.36): 1.40,
    (1.4, 0.09): 0.79,
    (1.4, 0.18): 1.50,
    (1.4, 0.27): 1.87,
    (2.1, 0.09): 0.70,
    (2.1, 0.18): 1.31,
    (2.1, 0.27): 1.58,
}


def _effective_diameter_ratio(radius_ratio: Array, ventilation: Array) -> Array:
    """D_eff/D of the tested shrouds. `cylheat.prediction.shroud` answers between them."""
    radius_ratio, ventilation = np.broadcast_arrays(radius_ratio, ventilation)
    ratio = np.full(radius_ratio.shape, np.nan)
    for (radius, share), value in EFFECTIVE_DIAMETER_RATIO.items():
        ratio[np.isclose(radius_ratio, radius) & np.isclose(ventilation, share)] = value
    untested = np.isnan(ratio) & ~np.isnan(radius_ratio + ventilation)
    if untested.any():
        raise InputError(
            Note(
                "laws.untested_shroud",
                radius_ratio=radius_ratio[untested][0],
                ventilation=ventilation[untested][0],
                tested=list(map(str, EFFECTIVE_DIAMETER_RATIO)),
            )
        )
    return ratio


def _shrouded(re: Array, radius_ratio: Array, ventilation: Array) -> Array:
    return MORGAN(re * _effective_diameter_ratio(radius_ratio, ventilation))


CORRELATIONS = [
    Correlation(
        name="daryabeigi_ash",
        label="Daryabeigi–Ash",
        formula=_shrouded,
        equation="Nu = C (Re D_eff/D)^n; C, n as in morgan, at Re D_eff/D",
        ranges={"re": (1800, 14_000)},
        kind="shroud",
        geometry="circular cylinder inside a concentric perforated shroud",
        citation="Daryabeigi and Ash, NASA CR-4005 (1986), Table 6",
        remark="Nu and Re rest on the bare diameter. It refuses all but the 10 tested shrouds,"
        " named by their nominal radius_ratio and ventilation. `cylheat predict` also answers"
        " between them.",
    )
]
