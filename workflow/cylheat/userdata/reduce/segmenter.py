"""Find the levels at which a noisy reading was held, the ramps between them, and lone spikes.

The series is cut by binary segmentation: at the point where the means on the two sides differ
most significantly, and then each side again. Values are logarithms, so that steps are shares.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from cylheat.physics.arrays import Array

#: A stretch of more samples than this is first cut away from its ends.
_LONG = 2_000


@dataclass(frozen=True)
class Levels:
    #: For each sample, the number of its level. A level to which the reading returns is the same.
    number: np.ndarray
    #: Whether the sample was taken on the way from one level to another.
    between: np.ndarray


@dataclass(frozen=True)
class _Stretches:
    """Runs of consecutive samples."""

    size: np.ndarray
    mean: Array
    #: From the first sample to the last, along a fitted line.
    rise: Array
    #: The standard deviation of the noise.
    noise: Array

    @classmethod
    def of(cls, values: Array, noise: Array, starts: np.ndarray) -> "_Stretches":
        size = np.diff(starts, append=len(values))
        centred = np.arange(len(values)) - np.repeat(starts + (size - 1) / 2, size)
        rise = 12 * np.add.reduceat(centred * values, starts) / (size * (size + 1.0))
        return cls(size, np.add.reduceat(values, starts) / size, rise, noise[starts])

    @property
    def usual_size(self) -> float:
        """The size of the stretch in which the median sample lies."""
        return float(np.median(np.repeat(self.size, self.size)))


@dataclass(frozen=True)
class Segmenter:
    """The rules by which a log is cut into levels. Each share is a natural logarithm."""

    #: Readings that differ by less than this share are one level.
    least_step: float = 0.025
    #: It takes so many samples in a row to hold a level.
    shortest: int = 5
    #: A step must exceed the noise by so many standard errors, and a spike by twice as many.
    significance: float = 4.0
    #: Scatter above this share is not noise, but rows in no order.
    most_noise: float = 0.15
    #: A spike differs from the samples around it by at least this share.
    least_spike: float = float(np.log(1.25))

    def levels(self, logs: Array) -> Levels:
        """The levels of a reading that sets the operating point, such as the speed.

        >>> found = Segmenter().levels(np.log([5.0] * 6 + [7.0] + [10.0] * 6 + [5.05] * 5))
        >>> found.number[[0, 7, 13]].tolist(), np.flatnonzero(found.between).tolist()
        ([0, 1, 0], [6])
        """
        if np.ptp(logs) <= self.least_step:
            return _one_level(len(logs))
        # Noise that wanders would cut a level up. A first cut shows for how long it does.
        noise = self._noise(logs)
        first = self._levels(logs, noise, memory=1.0)
        memory = _memory(logs[~first.between], first.number[~first.between])
        return self._levels(logs, noise, memory) if memory > 1 else first

    def _levels(self, logs: Array, noise: Array, memory: float) -> Levels:
        found = self._stretches(logs, noise, memory)
        between = self._are_between(found)
        number = np.full(len(found.size), -1)
        number[~between] = self._grouped(found, ~between, memory)
        # A brief excursion from one level, such as a flickering digit, belongs to that level.
        before, after = _neighbours(~between)
        is_near = np.abs(found.mean - found.mean[before]) < self.most_noise
        returns = between & is_near & (number[before] == number[after]) & (before != after)
        number[returns], between[returns] = number[before[returns]], False
        number[between] = -1 - np.flatnonzero(between)
        return Levels(np.repeat(number, found.size), np.repeat(between, found.size))

    def steps(self, logs: Array) -> Levels:
        """The levels of a reading that may also drift or be switched, such as the heating.

        Levels count if they are held twice the least step apart. A drift is one level, and so is
        a thermostat that keeps returning to the same ones.
        """
        if np.ptp(logs) <= self.least_step or len(logs) <= self.shortest:
            return _one_level(len(logs))
        found = self._stretches(logs, self._noise(logs), memory=1.0)
        held = (found.size >= self.shortest) & ~self._are_between(found)
        if 2 * found.size[held].sum() <= len(logs):
            return _one_level(len(logs))
        number = np.full(len(held), -1)
        number[held] = by_gaps(found.mean[held], 2 * self.least_step)
        switches = np.count_nonzero(np.diff(number[held]))
        if switches >= 2 * (number.max() + 1):
            return _one_level(len(logs))
        # Samples after a level that has ended in a jump belong to the next, or to none.
        before, after = _neighbours(held)
        place = np.arange(len(held))
        is_last, is_first = after < place, before > place
        has_left = np.abs(found.mean - found.mean[before]) > self.least_step
        is_brief = found.size[is_last].sum() < self.shortest
        has_started = ~is_first | (number.max() > 0)
        changes = (number[before] != number[after]) | (is_last & is_brief) | is_first
        between = ~held & has_left & changes & has_started
        return Levels(np.repeat(number[before], found.size), np.repeat(between, found.size))

    def spikes(self, logs: Array, groups: np.ndarray) -> np.ndarray:
        """Which values stand alone, far from the median of those around them in their group."""
        order = np.argsort(groups, kind="stable")
        logs, groups, lone = logs[order], groups[order], np.zeros(len(logs), bool)
        steps = np.abs(np.diff(logs))[groups[1:] == groups[:-1]]
        if not np.nanmax(steps, initial=0) > self.least_spike / 2:
            return lone
        first, end = (np.searchsorted(groups, groups, side) for side in ("left", "right"))
        rows = np.flatnonzero(end - first >= self.shortest)
        starts = np.clip(rows - self.shortest // 2, first[rows], end[rows] - self.shortest)
        windows = logs[starts[:, None] + np.arange(self.shortest)]
        middle = np.median(windows, axis=1)
        spread = np.sort(np.abs(windows - middle[:, None]), axis=1)[:, -2]
        noise = np.maximum(spread, np.nanmedian(steps))
        limit = np.maximum(2 * self.significance * noise, self.least_spike)
        lone[order[rows]] = np.abs(logs[rows] - middle) > limit
        return lone

    def _noise(self, logs: Array) -> Array:
        """The standard deviation of the noise near each sample.

        It comes from the distance to a running median, which follows steps and ramps exactly.
        """
        from scipy import ndimage

        window = 10 * self.shortest
        distance = np.abs(logs - ndimage.median_filter(logs, self.shortest, mode="nearest"))
        # For normal noise, both the upper quartile and the rms of these are about one deviation.
        # The quartile ignores spikes, and the rms sees a digit that only now and then flickers.
        squares = np.minimum(distance, self.most_noise / 2) ** 2
        if len(logs) >= window:
            quartile = ndimage.percentile_filter(distance, 75, window)
            mean_square = ndimage.uniform_filter(squares, window).clip(0)
        else:
            quartile, mean_square = np.full(len(logs), np.percentile(distance, 75)), squares.mean()
        noise = np.maximum(quartile, np.sqrt(mean_square))
        # It takes many rows to tell wide noise from rows in no order.
        most = min(self.most_noise, self.least_step * (len(logs) // self.shortest - 1))
        steps = np.diff(logs)
        turns = np.count_nonzero(np.diff(np.sign(steps[steps != 0])))  # a sweep up and down has one
        is_noise = np.median(noise) < most and turns >= self.shortest
        return np.minimum(noise, most) if is_noise else np.zeros(len(logs))

    def _stretches(self, logs: Array, noise: Array, memory: float) -> _Stretches:
        """Cut at the jumps that are plain from one sample to the next, and then between them."""
        plain = np.maximum(2 * self.significance * noise[1:], self.least_step)
        jumps = np.flatnonzero(np.append(True, np.abs(np.diff(logs)) > plain))
        ranges = np.maximum.reduceat(logs, jumps) - np.minimum.reduceat(logs, jumps)
        ends, wide = np.append(jumps[1:], len(logs)), ranges > self.least_step
        cuts, pending = [], list(zip(jumps[wide], ends[wide], strict=True))
        while pending:
            start, end = pending.pop()
            if cut := self._cut(logs[start:end], noise[start:end], memory):
                cuts.append(start + cut)
                pending += [(start, start + cut), (start + cut, end)]
        return _Stretches.of(logs, noise, np.sort(np.append(jumps, cuts).astype(np.int64)))

    def _cut(self, values: Array, noise: Array, memory: float) -> int:
        """Where the two sides' means differ most significantly, or 0 if they do not differ."""
        count = len(values)
        if np.ptp(values) <= self.least_step:
            return 0
        left = np.arange(1, count)
        step = np.abs(np.cumsum(values - values.mean())[:-1]) * count / (left * (count - left))
        score = step / _step_error(left, count - left, memory)
        # Cuts that keep falling near one end of a long series would take quadratic time.
        for margin in dict.fromkeys((count // 10 * (count > _LONG), 0)):
            best = margin + int(score[margin : count - 1 - margin].argmax())
            if score[best] > self.significance * max(noise.mean(), noise[best]):
                return best + 1
        return 0

    def _are_between(self, found: _Stretches) -> np.ndarray:
        """In a log, the stretches that are too short to be held, or on a ramp, or a mere wobble."""
        usual = found.usual_size
        if usual < self.shortest:
            return np.zeros(len(found.size), bool)
        steps = np.diff(found.mean)
        coming, going = np.append(np.nan, steps), np.append(steps, np.nan)
        is_brief = found.size < 2 * self.shortest
        # Within a piece of a ramp, the reading rises by as much as from one piece to the next.
        # Noise can hide that in a brief piece, which gets the benefit of two standard errors.
        rise = found.rise * np.sign(going) + is_brief * 2 * found.noise * np.sqrt(12 / found.size)
        is_ramp = (coming * going > 0) & (rise > np.abs(coming + going) / 4)
        # The fewer its samples, the further a level must stand from its neighbours.
        short = [2 * found.size < self.shortest, found.size < self.shortest, is_brief]
        least = np.select(short, [np.inf, self.most_noise, 2 * self.least_step])
        is_passing = is_ramp | (np.fmin(np.abs(coming), np.abs(going)) < least)
        return np.asarray(is_passing & (2 * found.size <= usual))

    def _grouped(self, found: _Stretches, chosen: np.ndarray, memory: float) -> np.ndarray:
        """Number the stretches from the lowest, joining each that is near the level's mean."""
        means, place = np.unique(found.mean[chosen], return_inverse=True)
        starts, level, count = np.zeros(len(means), np.int64), float(means[0]), 0.0
        sizes, noise = np.bincount(place, found.size[chosen]), float(np.median(found.noise))
        for index, (mean, size) in enumerate(zip(means.tolist(), sizes.tolist(), strict=True)):
            error = noise * _step_error(size, count or size, memory)
            if mean - level > max(self.least_step, self.significance * error):
                starts[index], count = 1, 0.0
            count += size
            level += (mean - level) * size / count
        return np.cumsum(starts)[place]


def _one_level(count: int) -> Levels:
    return Levels(np.zeros(count, np.int64), np.zeros(count, bool))


def _memory(values: Array, number: np.ndarray) -> float:
    """For how many samples the noise about the levels lasts: 1 / (1 - its autocorrelation)."""
    visit = np.cumsum(np.diff(number, prepend=number[0]) != 0)
    noise = values - (np.bincount(visit, values) / np.bincount(visit))[visit]
    steps = np.diff(values)[np.diff(visit) == 0]
    return max(float(2 * (noise @ noise) / (steps @ steps)), 1.0) if steps.any() else 1.0


def _step_error(before: Any, after: Any, memory: float) -> Any:
    """The standard error of a step between the means of so many samples, over the noise.

    Noise with `_memory` is wider than it looks from one sample to the next, and it takes
    2 `memory` - 1 further samples to count as one more.
    """
    each = 2 * memory - 1
    return (memory * each * (1 / (each + before - 1) + 1 / (each + after - 1))) ** 0.5


def _neighbours(chosen: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The nearest chosen index at or before each place, and at or after it; else the other one."""
    index, places = np.flatnonzero(chosen), np.arange(len(chosen))
    before = np.searchsorted(index, places, "right") - 1
    return index[before.clip(0)], index[np.searchsorted(index, places).clip(max=len(index) - 1)]


def by_gaps(values: Array, gap: float) -> np.ndarray:
    """Number the groups into which gaps wider than `gap` part the values, in any order.

    >>> by_gaps(np.array([5.0, 1.0, 1.4, 1.8]), 0.5).tolist()
    [1, 0, 0, 0]
    """
    distinct, place = np.unique(values, return_inverse=True)
    return np.cumsum(np.diff(distinct, prepend=distinct[0]) > gap)[place]
