"""Air's properties from a table of CoolProp's values: within 5e-5 of them, and far quicker."""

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
def _table() -> dict[str, list[Array]]:
    """For each property, by node in ln T: a parabola at no pressure, and lines for p and p²."""
    t = T_MIN_K * np.exp(_STEP * np.arange(_INTERVALS + 1))
    t[-1] = T_MAX_K
    p = P_MAX_PA * np.array([0.02, 0.4, 0.95])
    air = vars(fluids.properties("air", t, p[:, None]))
    powers, table = np.vander(p, increasing=True), {}
    for name, values in (air | {"density": air["density"] / p[:, None]}).items():
        a, b, c = floats(np.linalg.solve(powers, values))
        bend = np.gradient(np.diff(a)) / 2
        table[name] = [a, np.diff(a) - bend, bend, b, np.diff(b), c, np.diff(c)]
    return table


class Tabulated(Properties):
    """Air at states that the table covers. A property is looked up when it is first asked for."""

    def __init__(self, t: Array, p: Array) -> None:
        place = np.log(t / T_MIN_K) / _STEP
        node = np.minimum(place.astype(np.intp), _INTERVALS - 1)
        vars(self)["_state"] = node, place - node, p

    def __getattr__(self, name: str) -> Array:
        if name not in _table():
            raise AttributeError(name)
        node, share, p = vars(self)["_state"]
        a, a1, a2, b, b1, c, c1 = (column.take(node, mode="clip") for column in _table()[name])
        value = a + share * (a1 + share * a2) + p * (b + share * b1 + p * (c + share * c1))
        found = vars(self)[name] = floats(value * p if name == "density" else value)
        return found
