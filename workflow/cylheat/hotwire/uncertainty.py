"""The statistics of a streamed record, and the uncertainty of its mean velocity.

Each part of the uncertainty is the half-width of a 95 % interval, as a share of the mean.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from cylheat.errors import InputError
from cylheat.hotwire import curves
from cylheat.hotwire.probe import Probe, own_air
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


def _influence(probe: Probe, velocity: Array, with_offset: bool) -> Array:
    """The relative change of the samples' mean, for a relative error in each point's velocity."""
    u, e, weight = floats(probe.velocities), floats(probe.voltages), velocity / velocity.sum()
    to_king = np.linalg.pinv(_king_terms(probe, u, with_offset))
    if probe.curve == "king" or probe.polynomial is None:
        return floats(weight @ _king_terms(probe, velocity, with_offset) @ to_king)
    grid = np.linspace(e.min(), e.max(), 200)
    on_grid = probe.polynomial(grid)

    def terms(at: Array) -> Array:
        x = (np.interp(at, on_grid, grid) - grid.mean()) / np.ptp(grid)
        return floats(np.vander(x, curves.ORDER + 1) / at[:, None])

    to_quartic, ends = np.linalg.pinv(terms(u)), on_grid[[0, -1]]
    inside = (velocity >= ends[0]) & (velocity <= ends[1])
    found = weight[inside] @ terms(velocity[inside]) @ to_quartic
    # Beyond the ends, King's law runs through the polynomial's two ends.
    beyond, weight = velocity[~inside], weight[~inside]
    power, (low, high) = beyond**probe.king.n, ends**probe.king.n
    blend = np.column_stack([(high - power) * low, (power - low) * high]) / (high - low)
    at_ends = terms(ends) @ to_quartic - _king_terms(probe, ends, with_offset) @ to_king
    found += weight @ _king_terms(probe, beyond, with_offset) @ to_king
    return floats(found + (weight / power) @ blend @ at_ends)


def _half_width(missed: Array, terms: Array, influence: Array, velocity: Array) -> float:
    """The 95 % bound on `influence @ errors`, where a fit of `terms` to the errors left `missed`.

    A point errs by a share of its velocity, and perhaps by a fixed pressure too, as a Pitot tube
    does: its relative variance goes as 1 + (knee / U)⁴. Each knee gives a Student's t. They are
    weighted by how likely each makes the residuals (the restricted likelihood). Few points tell
    the knee poorly, so the bound is never less than that of equal scatter.
    """
    from scipy.optimize import brentq
    from scipy.special import softmax, stdtr, stdtrit

    free = np.linalg.qr(terms, mode="complete")[0][:, terms.shape[1] :]
    seen, spare = free.T @ missed, free.shape[1]
    if not seen.any():
        return 0.0
    found = []
    for knee in np.geomspace(velocity.min() / 4, velocity.max(), _KNEES):
        variance = 1 + (knee / velocity) ** 4
        covariance, shared = (free.T * variance) @ free, (influence * variance) @ free
        by_seen, by_shared = np.linalg.solve(covariance, np.column_stack([seen, shared])).T
        scatter, unseen = seen @ by_seen / spare, influence**2 @ variance - shared @ by_shared
        likelihood = -(np.linalg.slogdet(covariance)[1] + spare * np.log(scatter)) / 2
        found.append((likelihood, shared @ by_seen, np.sqrt(scatter * unseen)))
    likelihood, centre, spread = np.transpose(found)

    def excess(width: float) -> float:
        inside = stdtr(spare, (width - centre) / spread) - stdtr(spare, (-width - centre) / spread)
        return float(softmax(likelihood) @ inside - 0.95)

    alike = stdtrit(spare, 0.975) * np.sqrt(seen @ seen / spare) * np.linalg.norm(influence)
    if excess(alike) >= 0:
        return float(alike)
    return float(brentq(excess, alike, np.max(np.abs(centre) + 20 * spread)))


def of_calibration(probe: Probe, velocity: Array) -> float:
    """The part from the scatter of the points about the curve.

    `velocity` holds samples above 0, in the calibration's air. The repeats of one setting count as
    one point, since they may share its error. NaN if no point is left over to show the scatter.
    """
    u, e = floats(probe.velocities), floats(probe.voltages)
    setting = curves.settings(u)
    count = int(setting.max()) + 1
    with_offset = probe.offset_error is not None and count > 4
    if probe.curve == "king":
        terms = _king_terms(probe, u, with_offset)
    else:
        terms = np.vander((e - e.mean()) / np.ptp(e), curves.ORDER + 1) / u[:, None]
    if count <= terms.shape[1]:
        return np.nan

    def mean(values: Array) -> Array:
        return np.bincount(setting, values) / np.bincount(setting)

    missed = mean(getattr(probe, probe.curve)(e) / u - 1)
    influence = floats(np.bincount(setting, _influence(probe, velocity, with_offset)))
    return _half_width(missed, np.apply_along_axis(mean, 0, terms), influence, mean(u))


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
