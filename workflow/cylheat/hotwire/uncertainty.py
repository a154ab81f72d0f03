"""The statistics of a streamed record, and the uncertainty of its mean velocity.

Each part of the uncertainty is the half-width of a 95 % interval, as a share of the mean.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from cylheat.errors import InputError
from cylheat.hotwire import curves
from cylheat.hotwire.probe import Probe, above_king, own_air
from cylheat.hotwire.wire import Air
from cylheat.inputs.values import located
from cylheat.notes import Note
from cylheat.physics.arrays import Array, floats
from cylheat.units.quantities import as_si

#: How well the air's temperature is taken to be known, in K, unless the user says.
ASSUMED_K = 1.0
#: What the user may state: its dimension, an example, and the most that makes sense.
_STATED = {"t_fluid": ("difference", "0.5K", 50.0), "velocity": ("fraction", "1%", 0.5)}
_KEPT = 20_000
#: So many speeds are tried, below which a fixed error of pressure outweighs the relative one.
_KNEES = 12
#: The sizes of a bend that are tried, as multiples of the points' scatter.
_BEND_SIZES = (0, 1, 10, 100)


@dataclass
class Moments:
    """The mean, rms and extremes of values that come in blocks, without loss of digits."""

    count: int = 0
    mean: float = 0.0
    squares: float = 0.0
    least: float = np.inf
    most: float = -np.inf

    def add(self, values: Array) -> None:
        values = values[~np.isnan(values)]
        if not len(values):
            return
        shift, total = float(values.mean()) - self.mean, self.count + len(values)
        self.squares += len(values) * (float(values.var()) + shift**2 * self.count / total)
        self.mean, self.count = self.mean + shift * len(values) / total, total
        self.least = min(self.least, float(values.min()))
        self.most = max(self.most, float(values.max()))

    @property
    def rms(self) -> float:
        """That of the fluctuation about the mean."""
        return float(np.sqrt(self.squares / self.count))


@dataclass
class Subsample:
    """A seeded random choice among the rows that come in blocks, which never grows large."""

    #: A row of random keys, and then one for each column.
    _kept: Array | None = None
    _share: float = 1.0
    _random: np.random.Generator = field(default_factory=lambda: np.random.default_rng(0))

    def add(self, *columns: Any) -> None:
        keys = self._random.random(len(columns[0]))
        chosen = np.flatnonzero(keys < self._share)
        new = floats([np.broadcast_to(each, keys.shape)[chosen] for each in (keys, *columns)])
        self._kept = new if self._kept is None else np.hstack([self._kept, new])
        while self._kept.shape[1] > _KEPT:
            self._share /= 2
            self._kept = self._kept[:, self._kept[0] < self._share]

    @property
    def columns(self) -> Array:
        assert self._kept is not None
        return self._kept[1:]


def read_stated(uncertainty: Mapping[str, Any] | None, probe: Probe) -> dict[str, float]:
    """The uncertainties that the user states: "t_fluid" in K, and "velocity" as a share."""
    stated = {}
    for name, value in (uncertainty or {}).items():
        if name not in _STATED:
            raise InputError(Note("hotwire.uncertainty_of_what", name=name))
        dimension, example, most = _STATED[name]
        with located(f"--uncertainty {name}"):
            found = as_si(value, dimension, example)
            if found.ndim or not 0 <= found <= most:
                raise InputError(Note("hotwire.bad_uncertainty", example=example))
        stated[name] = float(found)
    if stated.get("t_fluid") and (lacking := _lacking(probe)):
        raise InputError(Note("hotwire.temperature_unknown", flags=lacking))
    return stated


def _lacking(probe: Probe) -> list[str]:
    known = {"--t-fluid": probe.t_fluid, "--t-surface": probe.t_surface}
    return [name for name, value in known.items() if value is None]


def _king_terms(probe: Probe, velocity: Array, with_offset: bool) -> Array:
    """How ln U changes with each constant of King's law, but for factors that do not matter."""
    power = velocity**probe.king.n
    terms = [1 / power, np.ones_like(power), np.log(velocity)]
    terms += [np.sqrt(np.abs(probe.king.a + probe.king.b * power)) / power] * with_offset
    return np.column_stack(terms)


def _bends(velocity: Array, middle: float) -> Array:
    """Smooth departures of ln U from King's law: the terms of a Taylor series about `middle`."""
    powers = np.arange(2, 6)
    return floats(np.log(velocity / middle)[:, None] ** powers / np.cumprod(powers))


@dataclass(frozen=True)
class _Residuals:
    """What King's law leaves at the points, and how the points' errors reach the samples' mean."""

    #: Each point's relative error in velocity, and the directions that no fit can take up.
    missed: Array
    free: Array
    #: The relative change of the mean for an error of each point, by least squares.
    influence: Array
    #: The bends at the points, and what least squares leaves of them in the mean.
    bends: Array
    bend_of_mean: Array

    def student(self, variance: Array, bent: float) -> tuple[float, float, float]:
        """The log likelihood (restricted), and the centre and scale of the mean's error.

        `variance` is each point's and `bent` that of each bend, both but for a common factor.
        """
        seen, bends = self.free.T @ self.missed, self.free.T @ self.bends
        covariance = (self.free.T * variance) @ self.free + bent * bends @ bends.T
        shared = (self.influence * variance) @ self.free - bent * bends @ self.bend_of_mean
        by_seen, by_shared = np.linalg.solve(covariance, np.column_stack([seen, shared])).T
        scatter = seen @ by_seen / len(seen)
        whole = self.influence**2 @ variance + bent * self.bend_of_mean @ self.bend_of_mean
        likelihood = -(np.linalg.slogdet(covariance)[1] + len(seen) * np.log(scatter)) / 2
        centre = self.influence @ self.missed - shared @ by_seen
        return likelihood, centre, np.sqrt(scatter * (whole - shared @ by_shared))

    def half_width(self, variances: Iterable[Array], shift: float) -> float:
        """The 95 % bound on the error of King's mean plus `shift`.

        Each pattern of variances, with each size of bend, gives a Student's t. They are weighted
        by how likely each makes the residuals, and a large bend needs more evidence than a small.
        """
        from scipy.optimize import brentq
        from scipy.special import softmax, stdtr

        scaled = (each / np.exp(np.log(each).mean()) for each in variances)
        found = [self.student(each, size**2) for each in scaled for size in _BEND_SIZES]
        likelihood, centre, scale = np.transpose(found)
        weight = softmax(likelihood - np.resize(np.log1p(_BEND_SIZES), len(found)))
        centre, spare = centre + shift, self.free.shape[1]

        def excess(width: float) -> float:
            below, above = (stdtr(spare, (end - centre) / scale) for end in (-width, width))
            return float(weight @ (above - below) - 0.95)

        return float(brentq(excess, 0, np.max(np.abs(centre) + 20 * scale)))


def of_calibration(probe: Probe, velocity: Array) -> float:
    """The part from the scatter of the points, and from the curve's own misfit.

    `velocity` holds samples above 0, in the calibration's air. The truth is King's law with a
    smooth bend, whichever curve converts: the chosen curve's own residuals would flatter it.

    The points err by a share of their velocity, or by a fixed pressure too, as a Pitot tube does.
    Their relative variance then goes as 1 + (knee / U)⁴. A fit takes up most of the lowest points'
    errors, so the residuals cannot rule either case out, and the wider bound counts.

    The repeats of one setting count as one point, since they may share its error. NaN if no point
    is left over to show the scatter.
    """
    u, e = floats(probe.velocities), floats(probe.voltages)
    setting = curves.settings(u)
    if (count := int(setting.max()) + 1) <= 3:
        return np.nan

    def mean(values: Array) -> Array:
        return np.bincount(setting, values) / np.bincount(setting)

    at, missed = mean(getattr(probe, probe.curve)(e)), mean(probe.king(e) / u - 1)
    with_offset, middle = probe.offset_error is not None and count > 4, np.exp(np.log(at).mean())
    terms, bends = _king_terms(probe, at, with_offset), _bends(at, middle)
    free = np.linalg.qr(terms, mode="complete")[0][:, terms.shape[1] :]
    if not (free.T @ missed).any():
        return 0.0
    weight = velocity / velocity.sum()
    influence = weight @ _king_terms(probe, velocity, with_offset) @ np.linalg.pinv(terms)
    left = weight @ _bends(velocity, middle) - influence @ bends
    residuals = _Residuals(missed, free, influence, bends, left)
    shift = float(above_king(probe, velocity).sum() / velocity.sum())
    by_pressure = [1 + (knee / at) ** 4 for knee in np.geomspace(at.min(), at.max(), _KNEES)]
    return max(residuals.half_width(each, shift) for each in ([np.ones(count)], by_pressure))


def of_mean(
    probe: Probe, velocity: Array, air: Air, stated: Mapping[str, float]
) -> tuple[dict[str, float], list[str]]:
    """The parts of the mean's uncertainty in percent, and notes on what they assume or omit.

    `velocity` holds samples, and `air` the air of each, which is NaN where it is unknown.
    """
    moving, own, notes = velocity > 0, own_air(probe), list[str]()
    if not moving.any():
        return {}, []
    weight = velocity[moving] / velocity[moving].sum()
    # The same cooling in the calibration's air, near enough: a wire senses p U.
    u = (velocity * air.pressure / own.pressure)[moving]
    parts = {"calibration": of_calibration(probe, u)}
    if "velocity" in stated:
        parts["reference"] = stated["velocity"]
    else:
        notes.append(Note("hotwire.reference_left_out"))
    if lacking := _lacking(probe):
        notes.append(Note("hotwire.temperature_left_out", flags=lacking))
    else:
        # E² goes as the wire's excess temperature, and King's law gives d ln U / d ln E².
        forced = probe.king.b * u**probe.king.n
        excess = floats(probe.t_surface) - air.t_fluid[moving]
        per_k = weight * np.abs(probe.king.a + forced) / (probe.king.n * forced * excess)
        parts["t_fluid"] = float(per_k.sum()) * stated.get("t_fluid", ASSUMED_K)
        if "t_fluid" not in stated:
            notes.append(Note("hotwire.temperature_assumed", kelvin=ASSUMED_K))
        if correction := float(per_k @ (air.t_fluid[moving] - own.t_fluid)) * offset_share(probe):
            parts["offset"] = abs(correction)
    return {name: 100 * share for name, share in parts.items()}, notes


def offset_share(probe: Probe) -> float:
    """The share by which a fitted offset leaves the bridge's voltage uncertain."""
    return 2 * (probe.offset_error or 0.0) / float(np.mean(probe.voltages))
