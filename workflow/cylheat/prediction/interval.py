"""The 95 % interval of Nu: measured where the archive has points, and elsewhere estimated.

Every width here is in ln Nu. The estimates are our judgement, and docs/predict.md gives the reason
for each. The interval is continuous in every input: a measured one fades into the estimate.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from cylheat import correlations
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.compressible import AIR_GAS_CONSTANT
from cylheat.physics.transitions import smooth_step

LEVEL = 0.95
#: Forced convection of a gas round a wire and round a tube, and the Re between which they meet.
WIRE, TUBE, WIRE_TO_TUBE_RE = 0.12, 0.20, (40.0, 4000.0)
#: Natural convection, and what is added where it rivals a forced flow of unknown direction.
NATURAL, MIXED = 0.20, 0.20
#: Added for a liquid, and again for a liquid metal, which begins between these Pr.
LIQUID, METAL, METAL_PR = 0.15, 0.20, (0.3, 0.05)
#: Added per unit of: |ln Ts/T∞| of a heated and of a cooled cylinder in a gas; |ln μ∞/μs| of a
#: liquid; `steepness`; M², up to Mach 1; and ln Re beyond CRITICAL_RE.
HEATED, COOLED, VISCOUS, STEEP, COMPRESSIBLE, CRITICAL = 0.07, 0.22, 0.10, 0.40, 0.25, 0.15
CRITICAL_RE = 2e5
#: Added to natural convection where the density peaks inside the layer, as water's does at 4 °C.
REVERSAL = 0.5
#: Between these values of `steepness`, the interval comes to hold the law on the stream's own
#: properties, with the width of a tube's to each side.
STEEP_FADE = (0.2, 0.5)
#: Added midway between a continuum and free-molecule flow.
TRANSITION = 0.12
#: The accommodation coefficient: as the law takes it, the most, and the least for air and helium.
ACCOMMODATION, MOST_ACCOMMODATION, LEAST_ACCOMMODATION = 0.9, 1.0, (0.7, 0.25)
HELIUM_GAS_CONSTANT = 2077.0
#: Nu of conduction alone to walls 400 diameters away. A lower Nu may be raised to it by walls.
NEAR_WALLS_NU = 0.3
#: Between these Mach numbers, the upper end moves up to hold free-molecule theory itself.
SUPERSONIC_MACH = (1.0, 1.1)
#: The interval of a law that the user chose reaches at least this far to each side of it.
CHOSEN_LAW = 0.05
#: Added to a shroud's interval, per unit of ln Re outside the tests.
BEYOND_TESTS = 0.2
#: The error of the recovery temperature, as a share of the total minus the static temperature.
RECOVERY = 0.2

#: The sets of measurements in the fit's record. Where two overlap, the later one counts.
MEASURED = ("kakade1972", "baldwin1958_low_overheat", "baldwin1958", "cuffel1964")
#: His stream was turbulent, which raises Nu, so his points say nothing of the lower end.
UPPER_END_ONLY = "kakade1972"
#: Each set is one apparatus. This is added for another: a fit without Cuffel misses him by so much.
OTHER_WIRE = 0.06
#: A case within the factor MARGIN of a set's ranges lies among its points. Beyond that, the
#: measured interval fades out over these factors.
MARGIN = 1.05
FADE = {"re": 2.0, "kn": 2.0, "mach": 1.5, "t_fluid_k": 1.3, "overheat_k": 1.5}
#: It also fades out between these shares of buoyancy, which no measurement here felt.
BUOYANT_FADE = (0.01, 0.1)
#: Inside his range, the interval reaches this far past Ahmed's law, and fades over the factor.
AHMED_MARGIN, AHMED_FADE = 0.05, 1.5
_TINY = 1e-30


@dataclass(frozen=True)
class Regime:
    """What the interval depends on. Re, Pr and Nu are at the film temperature."""

    nu: Array
    re: Array
    pr: Array
    #: 0 for a continuum.
    kn: Array
    mach: Array
    t_fluid: Array
    t_surface: Array
    gas: Array
    #: The shares of buoyancy and of rarefaction, each from 0 to 1.
    rarefied: Array
    is_air: ArrayLike
    #: Nu of free-molecule flow.
    nu_free: Array
    buoyant: ArrayLike = 0.0
    gas_constant: float = AIR_GAS_CONSTANT
    #: μ∞/μs and ν∞/νf.
    mu_ratio: ArrayLike = 1.0
    kinematic_ratio: ArrayLike = 1.0
    #: By how much |ln ρ∞/ρs| exceeds an ideal gas's.
    steepness: ArrayLike = 0.0
    #: The continuum's h on the properties of the stream, over that on the film's.
    stream_over_film: ArrayLike = 1.0
    #: From 0 to 1, as `Flow.density_reversal`.
    reversal: ArrayLike = 0.0


@dataclass(frozen=True)
class Interval:
    #: Factors on Nu.
    low: Array
    high: Array
    #: The place in MEASURED of the set among whose points the case lies, or -1.
    among: np.ndarray


def _continuum_width(case: Regime) -> Array:
    log_re = np.log(np.maximum(case.re, _TINY))
    forced = WIRE + (TUBE - WIRE) * smooth_step(log_re, *np.log(WIRE_TO_TUBE_RE))
    loading, liquid = np.log(case.t_surface / case.t_fluid), 1 - case.gas
    added = (
        MIXED * 4 * case.buoyant * (1 - case.buoyant),
        LIQUID * liquid,
        METAL * smooth_step(np.log(case.pr), *np.log(METAL_PR)),
        case.gas * np.maximum(HEATED * loading, -COOLED * loading),
        VISCOUS * liquid * np.log(case.mu_ratio),
        STEEP * case.steepness,
        REVERSAL * case.reversal * case.buoyant,
        COMPRESSIBLE * np.minimum(case.mach, 1) ** 2,
        CRITICAL * np.maximum(log_re - np.log(CRITICAL_RE), 0),
    )
    base = forced + (NATURAL - forced) * case.buoyant
    return floats(np.sqrt(base**2 + sum(term**2 for term in added)))


def enclosure_factor(case: Regime) -> Array:
    """By how much nearby walls may raise Nu, where the heat is mostly conducted."""
    return floats(1 / (case.rarefied + np.minimum(1 - case.rarefied, case.nu / NEAR_WALLS_NU)))


def estimate(case: Regime) -> tuple[Array, Array]:
    """The ends of the estimated interval, as logarithms of factors on Nu."""
    thin = case.rarefied
    variance = ((1 - thin) * _continuum_width(case)) ** 2
    variance = variance + (TRANSITION * 4 * thin * (1 - thin)) ** 2
    gases = (AIR_GAS_CONSTANT, HELIUM_GAS_CONSTANT)
    least = np.interp(np.log(case.gas_constant), np.log(gases), LEAST_ACCOMMODATION)
    below, above = (np.log1p(thin * (ACCOMMODATION / a - 1)) for a in (least, MOST_ACCOMMODATION))
    walls = np.log(enclosure_factor(case))
    theory = smooth_step(case.mach, *SUPERSONIC_MACH) * np.log(
        np.clip(case.nu_free / case.nu, 1, 10)
    )
    return -np.sqrt(variance + below**2), np.sqrt(variance + above**2 + walls**2) + theory


def _nearness(outside: list[Array]) -> Array:
    """1 inside every range, and 0 from one length of fading outside."""
    return 1 - smooth_step(np.sqrt(sum(distance**2 for distance in outside)))


def _outside(log_value: Array, ends: ArrayLike, fade: float) -> Array:
    """How far a value lies beyond a range, in lengths of fading, with a sign."""
    low, high = np.log(np.maximum(ends, _TINY)) + np.log([1 / MARGIN, MARGIN])
    return floats((log_value - np.clip(log_value, low, high)) * (1 / np.log(fade)))


def _weights(case: Regime, measured: Mapping[str, Any]) -> dict[str, Array]:
    """How much each set of measurements counts."""
    values = (case.re, case.kn, case.mach, case.t_fluid, case.t_surface - case.t_fluid)
    logs = {name: np.log(np.maximum(v, _TINY)) for name, v in zip(FADE, values, strict=True)}
    forced, weights = case.is_air * (1 - smooth_step(case.buoyant, *BUOYANT_FADE)), {}
    for source in MEASURED:
        ranges = measured[source]["ranges"]
        # A tube is a continuum, so its Kn does not matter.
        names = [name for name in FADE if name != "kn" or source != UPPER_END_ONLY]
        weights[source] = forced * _nearness([_outside(logs[n], ranges[n], FADE[n]) for n in names])
    return weights


def _cover(
    low: Array, high: Array, other: Array, margin: float, weight: Array
) -> tuple[Array, Array]:
    """The ends, moved out so that at full weight they reach `margin` past another value."""
    return (
        low + weight * np.minimum(other - margin - low, 0),
        high + weight * np.maximum(other + margin - high, 0),
    )


def _cover_ahmed(case: Regime, low: Array, high: Array) -> tuple[Array, Array]:
    ahmed, cooling = correlations.get("ahmed"), case.t_fluid / case.t_surface
    if not np.any(cooling > 1):
        return low, high
    re = np.maximum(case.re, _TINY)
    places = {"re": re, "t_fluid_over_surface": cooling}
    outside = [_outside(np.log(v), ahmed.ranges[name], AHMED_FADE) for name, v in places.items()]
    weight = case.gas * _nearness(outside)
    his = np.log(ahmed.formula(re, case.kinematic_ratio) / case.nu)
    return _cover(low, high, his, AHMED_MARGIN, weight)


def _cover_stream_properties(case: Regime, low: Array, high: Array) -> tuple[Array, Array]:
    """Near the critical point, the film's properties can be far from typical of the layer."""
    if not np.any(floats(case.steepness) > STEEP_FADE[0]):
        return low, high
    weight, other = smooth_step(case.steepness, *STEEP_FADE), np.log(case.stream_over_film)
    return _cover(low, high, other, TUBE, weight)


def interval(case: Regime, measured: Mapping[str, Any]) -> Interval:
    """The interval, given the `measured` part of the record of cylheat_unified."""
    low, high = estimate(case)
    among = np.full(np.shape(low), -1)
    for place, (source, weight) in enumerate(_weights(case, measured).items()):
        below, above = (np.log(measured[source]["band"][end]) for end in ("low", "high"))
        below = low if source == UPPER_END_ONLY else -np.hypot(min(below, 0), OTHER_WIRE)
        above = np.hypot(max(above, 0), OTHER_WIRE)
        low, high = low + weight * (below - low), high + weight * (above - high)
        among = np.where(weight == 1, place, among)
    low, high = _cover_stream_properties(case, *_cover_ahmed(case, low, high))
    return Interval(np.exp(low), np.exp(high), among)


def extrapolated(band: tuple[float, float], re: Array, re_range: tuple[float, float]) -> Interval:
    """A law's own band, which widens as Re leaves the range that it was tested in."""
    added = BEYOND_TESTS * np.log(np.clip(re, *re_range) / np.maximum(re, _TINY))
    low, high = (np.hypot(np.log(end), added) for end in band)
    return Interval(np.exp(-low), np.exp(high), np.array(-1))


def convection_end(
    convection: Array, recovery_error: Array, low: Array, high: Array, side: Array
) -> Array:
    """The upper (`side` 1) or lower (-1) end of a convected heat flow.

    `low` and `high` are factors on h. `recovery_error` is the heat flow that the error of the
    recovery temperature drives, and adds in quadrature.
    """
    by_h = np.maximum(side * convection * (low - 1), side * convection * (high - 1))
    return floats(convection + side * np.sqrt(by_h**2 + recovery_error**2))


def stretched(own: Interval, ratio: Array) -> Interval:
    """The interval of another law, whose Nu is `ratio` times that of cylheat_unified."""
    low = np.minimum(own.low / ratio, np.exp(-CHOSEN_LAW))
    return Interval(low, np.maximum(own.high / ratio, np.exp(CHOSEN_LAW)), np.array(-1))
