"""Check whether a table's Nu lies within a factor of 2 of that expected for its conditions."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.correlations import Correlation
from cylheat.correlations.rarefied import FREE_MOLECULE_KN
from cylheat.fitting.reference_temperature import Points
from cylheat.fitting.scoring import evaluate
from cylheat.physics import fluids
from cylheat.physics.arrays import Array
from cylheat.physics.dimensionless import knudsen_number
from cylheat.physics.mixed_convection import grashof_number, mixed_nusselt, still_fluid_nusselt
from cylheat.userdata.reduce.reduced import Reduced
from cylheat.userdata.reduce.surface import folded

#: A point is far off if its Nu is wrong by more than this factor.
FACTOR = 2.0
#: A table is not plausible if more than this share of its points is far off.
_MOST_FAR = 0.25
#: Up to this angle the boundary layer is laminar, and the local Nu is known.
FRONT_DEG = 60.0
#: Further round, the local Nu may be anything between these multiples of the mean.
_REAR = (0.2, 1.8)


@dataclass(frozen=True)
class Plausibility:
    """How far one table lies from what its conditions give."""

    #: How many points could be judged, and how many of them are far too low and far too high.
    judged: int = 0
    low: int = 0
    high: int = 0
    #: Nu over the expected one: the median of the far points, on the side that has more of them.
    factor: float = 1.0
    #: Notes on the likely causes.
    causes: list[str] = field(default_factory=list)
    #: How many points are not judged, because no law covers their supersonic stream.
    supersonic: int = 0

    @property
    def far(self) -> int:
        return self.low + self.high

    @property
    def plausible(self) -> bool | None:
        """None if no point can be judged: for lack of Re or Nu, or of a law."""
        return self.far <= _MOST_FAR * self.judged if self.judged else None


def _natural(rows: pd.DataFrame, fluid: str) -> Array:
    """The Nu of buoyancy alone, with the fluid's own expansion in place of an ideal gas's."""
    t_fluid, t_film = rows["t_fluid_k"].to_numpy(), rows["t_film_k"].to_numpy()
    density = rows["density_film_kg_m3"].to_numpy()
    stream = fluids.properties(fluid, t_fluid, rows["pressure_pa"].to_numpy()).density
    kinematic = rows["viscosity_film_pa_s"].to_numpy() / density
    ideal = grashof_number(rows["diameter_m"], rows["t_surface_k"], t_fluid, kinematic)
    with np.errstate(divide="ignore", invalid="ignore"):
        grashof = np.nan_to_num(ideal * np.abs((stream / density - 1) / (t_film / t_fluid - 1)))
    return still_fluid_nusselt(grashof * rows["pr_film"].to_numpy(), rows["pr_film"].to_numpy())


def _expected_mean(reduced: Reduced, states: Points, law: Correlation) -> Array:
    """The expected Nu, with rarefaction. Buoyancy is added for points that lie too high."""
    film, rows = states.film, reduced.rows
    implied = pd.Series(knudsen_number(film["mach"], film["re"]), film.index)
    film = film.assign(kn=film["kn"].fillna(implied.where(implied > 0)))
    expected = evaluate(law, Points(film, film))["predicted"].to_numpy(copy=True)
    high = film["nu"].to_numpy() > FACTOR * expected
    if high.any() and {"density_film_kg_m3", "diameter_m"} <= {*rows}:
        expected[high] = mixed_nusselt(expected[high], _natural(rows[high], reduced.fluid))
    return expected


def front_ratios(points: pd.DataFrame, mean: Array, angle_deg: Array) -> Array:
    """Nu over the laminar law on the front of the cylinder, and NaN behind it."""
    given = {"re": points["re"].to_numpy(), "pr": points["pr"].to_numpy()}
    law = correlations.get("knudsen_katz")
    laminar = law(out_of_range="ignore", angle_deg=np.minimum(angle_deg, FRONT_DEG), **given)
    # In creeping or rarefied flow there is no boundary layer, and Nu is near its mean all round.
    expected = np.where(given["re"] < 10, mean, laminar)
    return np.where(angle_deg <= FRONT_DEG, points["nu"].to_numpy() / expected, np.nan)


def beyond_the_laws(states: Points, local: bool) -> np.ndarray:
    """The points in a supersonic stream. Only a mean Nu in free-molecule flow has a law there."""
    mach, re, kn = (states.film[name] for name in ("mach", "re", "kn"))
    is_free = kn.fillna(pd.Series(knudsen_number(mach, re), kn.index)) >= FREE_MOLECULE_KN
    return ((mach > 1) & (local | ~is_free)).to_numpy()


def ratios(reduced: Reduced, points: pd.DataFrame, states: Points, law: Correlation) -> Array:
    """Each point's Nu over what its conditions give, or NaN where that is unknown.

    A local profile is judged by its front. Without one, it is only held within wide bounds.
    """
    if points["re"].isna().all() or points["nu"].isna().all():
        return np.full(len(points), np.nan)
    mean = _expected_mean(reduced, states, law)
    ratio = points["nu"].to_numpy() / mean
    if not reduced.is_local:
        return ratio
    front = front_ratios(points, mean, folded(points["angle_deg"]))
    return front if np.isfinite(front).any() else ratio / np.clip(ratio, *_REAR)


def far_side(ratio: Array) -> np.ndarray:
    """The points that are far off, on the side that has more of them."""
    return max(ratio < 1 / FACTOR, ratio > FACTOR, key=np.count_nonzero)


def judge(ratio: Array) -> Plausibility:
    far = far_side(ratio)
    judged, low, high = map(
        np.count_nonzero, (~np.isnan(ratio), ratio < 1 / FACTOR, ratio > FACTOR)
    )
    factor = float(np.median(ratio[far])) if far.any() else 1.0
    return Plausibility(int(judged), int(low), int(high), factor)
