"""`cylheat.predict` on a million cases in air, beside a loop over CoolProp and the ht library."""

import time

import ht
import numpy as np

import cylheat
from cylheat.physics._fluid_models import coolprop

CASES, LIMIT = 1_000_000, 0.2
#: The loop takes the same time for every case, so it is timed on this many and scaled.
_LOOPED = 50_000


def _cases() -> dict[str, np.ndarray]:
    """Every input differs from case to case, so that no state of the air comes twice."""
    random = np.random.default_rng(0)
    return {
        "diameter": 10 ** random.uniform(-5.5, -1, CASES),
        "velocity": random.uniform(0.1, 100, CASES),
        "t_fluid": random.uniform(250, 400, CASES),
        "t_surface": random.uniform(400, 700, CASES),
        "pressure": random.uniform(2e4, 2e5, CASES),
    }


def _loop(cases: dict[str, np.ndarray]) -> list[float]:
    """The quickest loop that we know: one state for each case, by CoolProp's low-level calls."""
    air, inputs, found = coolprop().AbstractState("HEOS", "air"), coolprop().PT_INPUTS, []
    rows = zip(*(values[:_LOOPED].tolist() for values in cases.values()), strict=True)
    for diameter, velocity, t_fluid, t_surface, pressure in rows:
        air.update(inputs, pressure, (t_fluid + t_surface) / 2)
        mu, k = air.viscosity(), air.conductivity()
        re, pr = air.rhomass() * velocity * diameter / mu, air.cpmass() * mu / k
        found.append(ht.Nu_cylinder_Churchill_Bernstein(re, pr) * k / diameter)
    return found


def measure() -> list[tuple[str, str, float, float]]:
    """(work, beside, ratio, limit), from the best of three CPU times of each, taken in turns."""
    cases, times = _cases(), []
    for _ in range(3):
        start = time.process_time()
        cylheat.predict(**cases)
        middle = time.process_time()
        _loop(cases)
        times.append((middle - start, (time.process_time() - middle) * CASES / _LOOPED))
    ours, theirs = np.min(times, axis=0)
    work = f"predict on {CASES:,} cases in air, with intervals"
    return [(work, "a loop over CoolProp and ht", float(ours / theirs), LIMIT)]
