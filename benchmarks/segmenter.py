"""How often `cylheat compare --samples` finds the settings of made-up logs, and their right h.

    python -m benchmarks.segmenter [first seed] [logs of each kind]

Seeds below 1,000 were used to develop the segmenter. The published figures use later ones.
"""

import sys
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.signal import lfilter

import cylheat

_AREA = np.pi * 0.016 * 0.1
RIG = {"diameter": "16mm", "length": "100mm"}


@dataclass(frozen=True)
class Kind:
    """What a log is like. Pairs are ranges from which each log draws."""

    step: tuple[float, float] = (0.2, 0.8)
    noise: tuple[float, float] = (0.002, 0.02)
    samples: tuple[int, int] = (20, 120)
    ramp: tuple[int, int] = (0, 0)
    #: The correlation of one sample's noise with the next one's.
    memory: float = 0.0
    #: In m/s: noise that does not grow with the speed, and the last digit of the display.
    noise_m_s: float = 0.0
    digit_m_s: float = 0.001
    heatings: int = 1
    #: By how many samples the heater is changed before the speed.
    lead: tuple[int, int] = (0, 0)
    spikes: int = 0
    clock: bool = True


KINDS = {
    "plain": Kind(),
    "ramps": Kind(ramp=(2, 8), samples=(40, 120)),
    "slow ramps": Kind(ramp=(15, 30), samples=(100, 200)),
    "close levels": Kind(step=(0.05, 0.08), noise=(0.005, 0.02)),
    "noisy speed": Kind(step=(0.35, 0.8), noise=(0.03, 0.07), samples=(40, 120)),
    "wandering speed": Kind(noise=(0.005, 0.015), memory=0.8),
    "noise in m/s": Kind(noise=(0, 0.002), noise_m_s=0.1),
    "coarse display": Kind(noise=(0.002, 0.01), digit_m_s=0.2),
    "short levels": Kind(samples=(6, 12), noise=(0.002, 0.01)),
    "uneven levels": Kind(samples=(8, 400)),
    "two heatings": Kind(heatings=2),
    "heater changed early": Kind(lead=(1, 4)),
    "spikes": Kind(spikes=3),
    "no clock": Kind(heatings=2, clock=False, noise=(0.002, 0.01)),
}


def true_h(speed: np.ndarray) -> np.ndarray:
    return 33 * speed**0.55


def made_up_log(kind: Kind, seed: int) -> tuple[pd.DataFrame, np.ndarray]:
    """A log, and the speed of each of its settings."""
    rng = np.random.default_rng(seed)
    speeds = rng.uniform(2, 5) * np.exp(
        np.cumsum([0, *rng.uniform(*kind.step, rng.integers(2, 5))])
    )
    speeds = rng.permutation(speeds) if rng.random() < 0.3 else speeds
    speed: list[float] = []
    power: list[float] = []
    for place, level in enumerate(speeds):
        base = (
            8 * (1 + rng.uniform(0.06, 0.15))
            if not power
            else power[-1] / 1.5 ** (kind.heatings - 1)
        )
        base *= 1 + rng.uniform(0.06, 0.15)
        if place:
            ramp = np.linspace(speed[-1], level, rng.integers(*kind.ramp, endpoint=True) + 2)[1:-1]
            speed, power = [*speed, *ramp], power + [base] * len(ramp)
        for heating in range(kind.heatings):
            count = round(np.exp(rng.uniform(*np.log(kind.samples))))
            speed, power = speed + [level] * count, power + [base * 1.5**heating] * count
    true_speed, heated = np.array(speed), np.array(power)
    count, lead = len(speed), rng.integers(*kind.lead, endpoint=True)
    wall = 21 + heated / (_AREA * true_h(true_speed)) + rng.normal(0, 0.02, count)
    wall[rng.choice(count, kind.spikes)] = 850
    noise = lfilter([np.sqrt(1 - kind.memory**2)], [1, -kind.memory], rng.normal(size=count))
    read = true_speed * np.exp(rng.uniform(*kind.noise) * noise)
    read += rng.normal(0, kind.noise_m_s, count)
    columns = {
        "U (m/s)": np.round(read / kind.digit_m_s) * kind.digit_m_s,
        "T_air (C)": rng.normal(21, 0.02, count),
        "T_wall (C)": wall,
        "P (W)": np.append(heated[lead:], [heated[-1]] * lead) * rng.normal(1, 0.002, count),
    }
    clock = {"t (s)": np.arange(count)} if kind.clock else {}
    return pd.DataFrame(clock | columns), np.repeat(speeds, kind.heatings)


def _points(log: pd.DataFrame, samples: str | None) -> pd.DataFrame:
    return cylheat.compare(log, samples=samples, **RIG).points


def is_right(kind: Kind, seed: int, points_of: Callable[..., pd.DataFrame] = _points) -> bool:
    """Whether there is one point for each setting, each with h within 2 % of the truth."""
    log, speeds = made_up_log(kind, seed)
    if not kind.clock:
        return points_of(log, None)["setting"].nunique() == len(speeds)
    h = points_of(log, ("mean", "last")[seed % 2])["h_w_m2k"].to_numpy()
    return len(h) == len(speeds) and bool(np.allclose(h, true_h(speeds), rtol=0.02))


def main(first: int = 1000, count: int = 40) -> None:
    right = {
        name: sum(is_right(kind, seed) for seed in range(first, first + count))
        for name, kind in KINDS.items()
    }
    for name, found in right.items():
        print(f"{name:22}{found:4} of {count}")
    print(f"{'all':22}{sum(right.values()):4} of {count * len(KINDS)}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
