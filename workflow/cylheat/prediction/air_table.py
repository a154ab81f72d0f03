"""Air's properties from a table of CoolProp's values: within 2e-5 of them, and far quicker."""

from functools import cache

import numpy as np

from cylheat.physics import fluids
from cylheat.physics.arrays import Array, floats
from cylheat.physics.fluids import Properties

T_MIN_K, T_MAX_K, P_MAX_PA = 150.0, 2000.0, 3e5
_INTERVALS = 512
_STEP = np.log(T_MAX_K / T_MIN_K) / _INTERVALS


def covers(t: Array, p: Array) -> np.ndarray:
    return (t >= T_MIN_K) & (t <= T_MAX_K) & (p > 0) & (p <= P_MAX_PA)


@cache
def _table() -> dict[str, tuple[Array, Array]]:
    """For each property, its values and their steps, by power of p and node in ln T."""
    t = np.geomspace(T_MIN_K, T_MAX_K, _INTERVALS + 1)
    p = P_MAX_PA * np.array([0.02, 0.4, 0.95])
    air = vars(fluids.properties("air", t, p[:, None]))
    powers, table = np.vander(p, increasing=True), {}
    for name, values in (air | {"density": air["density"] / p[:, None]}).items():
        factors = floats(np.linalg.solve(powers, values))
        table[name] = factors, np.diff(factors)
    return table


class Tabulated(Properties):
    """Linear in ln T and quadratic in p. A property is looked up when it is first asked for."""

    def __init__(self, t: Array, p: Array) -> None:
        place = np.log(t / T_MIN_K) / _STEP
        node = np.minimum(place.astype(np.intp), _INTERVALS - 1)
        vars(self)["_state"] = node, place - node, p

    def __getattr__(self, name: str) -> Array:
        if name not in _table():
            raise AttributeError(name)
        node, share, p = vars(self)["_state"]
        values, steps = _table()[name]
        a, b, c = (v.take(node) + share * s.take(node) for v, s in zip(values, steps, strict=True))
        found = vars(self)[name] = floats((a + p * (b + p * c)) * (p if name == "density" else 1))
        return found
