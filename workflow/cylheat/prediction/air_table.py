"""Air's properties from a table of CoolProp's values: within 2e-5 of them, and far quicker."""

from functools import cache

import numpy as np

from cylheat.physics import fluids
from cylheat.physics.arrays import Array
from cylheat.physics.fluids import Properties

T_MIN_K, T_MAX_K, P_MAX_PA = 150.0, 2000.0, 3e5
_INTERVALS = 512
_STEP = np.log(T_MAX_K / T_MIN_K) / _INTERVALS


def covers(t: Array, p: Array) -> np.ndarray:
    return (t >= T_MIN_K) & (t <= T_MAX_K) & (p > 0) & (p <= P_MAX_PA)


@cache
def _table() -> Array:
    """By property, power of p and node in ln T. The density stands divided by the pressure."""
    t = np.geomspace(T_MIN_K, T_MAX_K, _INTERVALS + 1)
    p = P_MAX_PA * np.array([0.02, 0.4, 0.95])
    air = fluids.properties("air", t, p[:, None])
    rest = (air.viscosity, air.conductivity, air.cp, air.speed_of_sound, air.gamma)
    values = np.stack([air.density / p[:, None], *rest])
    return np.linalg.solve(np.vander(p, increasing=True), values).astype(np.float64)


def properties(t: Array, p: Array) -> Properties:
    """Linear in ln T and quadratic in p, for states that the table covers."""
    place = np.log(t / T_MIN_K) / _STEP
    node = np.minimum(place.astype(np.intp), _INTERVALS - 1)
    share, table = place - node, _table()
    values, slopes = table.take(node, axis=2), np.diff(table).take(node, axis=2)
    density, *rest = (
        (v[0] + share * s[0]) + p * ((v[1] + share * s[1]) + p * (v[2] + share * s[2]))
        for v, s in zip(values, slopes, strict=True)
    )
    return Properties(density * p, *rest)
