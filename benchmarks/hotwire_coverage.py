"""How often the 95 % interval of `hotwire convert` holds the true mean, on made-up calibrations.

Each trial calibrates a wire whose references err by 1 % rms, and converts a record of 14 %
intensity. The air's temperature is exact, except in the row that says otherwise.
"""

import warnings

import numpy as np

from cylheat import hotwire
from cylheat.correlations import RangeWarning
from cylheat.hotwire.uncertainty import of_mean
from cylheat.hotwire.wire import Air
from cylheat.markdown import table
from cylheat.physics.arrays import Array
from cylheat.physics.kinetic_theory import ATMOSPHERE

TRIALS = 400
_AIR_K, _WIRE_K = 293.15, 503.15
#: Each case's differences from the first.
_CASES: dict[str, dict[str, float]] = {
    "10 points from 2 to 30 m/s, and a mean of 12 m/s": {},
    "5 points": {"count": 5},
    "a mean of 30 m/s, so that half is extrapolated": {"mean": 30},
    "an amplifier that is not stated": {"offset": 1.8},
    "a Pitot tube that errs by 0.1 Pa too, and a mean of 3 m/s": {"head": 0.1, "mean": 3},
    "air that is known to 1 K": {"kelvin": 1},
    "a Pitot tube that errs by 0.5 Pa too, and a mean of 3 m/s": {"head": 0.5, "mean": 3},
    "a wire that departs from King's law, and a mean of 30 m/s": {"bent": 1, "mean": 30},
}


def _is_covered(
    random: np.random.Generator,
    count: float = 10,
    mean: float = 12,
    offset: float = 0,
    head: float = 0,
    kelvin: float = 0,
    bent: float = 0,
) -> bool:
    n, u = random.uniform(0.42, 0.5), np.geomspace(2, 30, int(count))

    def logged(velocity: Array, t_fluid: float = _AIR_K) -> Array:
        # Buoyancy adds to the lowest speeds, and the exponent falls at the highest.
        square = 1.45 + 0.82 * np.hypot(velocity, 1.2 * bent) ** n - 0.004 * bent * velocity
        cooling = square * (_WIRE_K - t_fluid) / (_WIRE_K - _AIR_K)
        return np.sqrt(cooling) - offset

    measured = u + random.normal(0, np.hypot(0.01 * u, head / (1.2 * u)))
    probe = hotwire.calibrate(measured, logged(u), t_fluid=_AIR_K, t_surface=_WIRE_K)
    true = mean * (1 + 0.2 * np.sin(np.arange(100)))
    found = probe.velocity(logged(true, random.normal(_AIR_K, kelvin / 1.96)))
    air = Air(np.full_like(true, _AIR_K), ATMOSPHERE)
    parts, _ = of_mean(probe, found, air, {"t_fluid": kelvin})
    return bool(100 * abs(found.mean() / true.mean() - 1) < np.hypot.reduce([*parts.values()]))


def markdown() -> str:
    """The table of docs/hot-wires.md."""
    random, rows = np.random.default_rng(0), []
    with warnings.catch_warnings(action="ignore", category=RangeWarning):
        for name, case in _CASES.items():
            covered = np.mean([_is_covered(random, **case) for _ in range(TRIALS)])
            rows.append((name, f"{100 * covered:.0f} %"))
    return table(["calibration and record", "covered"], rows)


if __name__ == "__main__":
    print(markdown())
