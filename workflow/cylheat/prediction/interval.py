"""The 95 % interval of Nu: measured where the archive has points, and elsewhere estimated.

Every width here is in ln Nu. The estimates are our judgement, and the reason for each stands with
its constant. They add in quadrature, and in a thin gas shrink with the continuum's share of the
resistance. The interval is continuous in every input: a measured one fades into the estimate.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from cylheat import correlations
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.compressible import AIR_GAS_CONSTANT
from cylheat.physics.disturbances import WIRE_TO_TUBE_RE, turbulence_factor, yaw_factor
from cylheat.physics.transitions import smooth_step

LEVEL = 0.95
#: Forced convection of a gas round a wire and round a tube. They meet over WIRE_TO_TUBE_RE.
#: The published laws differ by about so much, here and in natural convection.
WIRE, TUBE = 0.12, 0.20
#: Natural convection, and what is added where it rivals a forced flow of unknown direction.
NATURAL, MIXED = 0.20, 0.20
#: Added for a liquid, since the archive has none and the film temperature is a rough rule; and
#: again, for wetting and oxide, for a liquid metal, which begins between these Pr.
LIQUID, METAL, METAL_PR = 0.15, 0.20, (0.3, 0.05)
#: Added per unit of |ln Ts/T∞| in a gas. Laws differ in how they allow for a heated cylinder. For a
#: cooled one, Ahmed's lies below ours, and Churchill and Brier's above.
HEATED, COOLED = 0.07, 0.22
#: Added per unit of |ln μ∞/μs| of a liquid, and of `steepness` near the critical point: no one
#: temperature then stands for the layer.
VISCOUS, STEEP = 0.10, 0.40
#: Added per unit of M², up to Mach 1: only a fine wire was tested at speed.
COMPRESSIBLE = 0.25
#: Added per unit of ln Re beyond this Re, where roughness and turbulence move the transition.
CRITICAL, CRITICAL_RE = 0.15, 2e5
#: Added to the upper end alone, between these Re, because most published laws lie above Churchill
#: and Bernstein's there: Hilpert's by 27 % at Re 200,000, and in water Perkins and Leppert's of
#: 1964 by 48 % at Re 100,000.
HIGH_RE, HIGH_RE_LIQUID, HIGH_RE_SPAN = 0.12, 0.21, (1e4, 3e5)
#: Between these Re, just past Kakade's runs, the estimate's upper end takes over from his.
PAST_KAKADE_RE = (7.5e4, 1e5)
#: Added per unit of turbulence, for eddies of unknown size, and per unit of ln(U / U_eff) by yaw.
EDDIES, YAW = 0.25, 0.20
#: A stream whose disturbances add more than this is no longer like those that were measured.
DISTURBED = 0.005
#: Added to natural convection where the density peaks inside the layer, as water's does at 4 °C.
REVERSAL = 0.5
#: Between these values of `steepness`, the interval comes to hold the law on the stream's own
#: properties, with the width of a tube's to each side: h peaks falsely where the film's specific
#: heat does.
STEEP_FADE = (0.2, 0.5)
#: Added midway between a continuum and free-molecule flow, where the law is theory alone.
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
#: The interval reaches this far past the points of a further report.
REPORT_MARGIN = 0.03
#: Beyond the cases that such points are near to, that fades over these steps in `coordinates`.
REPORT_FADE = (0.4, 0.15, 0.003, 0.1, 0.26)
#: It also fades between these shares of buoyancy.
REPORT_BUOYANT_FADE = (0.1, 0.9)
#: Up to this Kn, the temperature jump is too small to differ from gas to gas.
KN_STEP = 0.003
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
    #: The share of the thermal resistance that is due to the gas being thin, from 0 to 1.
    rarefied: Array
    is_air: ArrayLike
    #: Nu of free-molecule flow.
    nu_free: Array
    #: From 0 in forced to 1 in natural convection.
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
    #: False for a case that is given by its Re, with no temperatures.
    has_temperatures: bool = True


@dataclass(frozen=True)
class Patch:
    """Points of one report that lie close together, and the law's error on them."""

    source: str
    is_air: bool
    #: The least and the greatest `coordinates` of the cases that are near to these points.
    least: Array
    most: Array
    #: The central 95 % of ln(measured / predicted).
    band: tuple[float, float]


@dataclass(frozen=True)
class Interval:
    #: Factors on Nu.
    low: Array
    high: Array
    #: The place in MEASURED of the set among whose points the case lies, or -1.
    among: np.ndarray
    #: For each further report, where its points have widened the interval.
    widened: dict[str, np.ndarray] = field(default_factory=dict)


def coordinates(
    re: ArrayLike, pr: ArrayLike, kn: ArrayLike, mach: ArrayLike, temperature_ratio: ArrayLike
) -> Array:
    """Where cases or points lie: ln Re, ln Pr, Kn, Mach and ln(Ts/T∞), on a last axis."""
    logs = np.log(np.maximum(re, _TINY)), np.log(pr), kn, mach, np.log(temperature_ratio)
    return floats(np.stack(np.broadcast_arrays(*logs), axis=-1))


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


def _share_of_re(case: Regime, span: tuple[float, float]) -> Array:
    return smooth_step(np.log(np.maximum(case.re, _TINY)), *np.log(span))


def high_re_lift(case: Regime) -> Array:
    """What the upper end gains where most published laws lie above Churchill and Bernstein's."""
    most = HIGH_RE + (HIGH_RE_LIQUID - HIGH_RE) * (1 - case.gas)
    return floats(most * _share_of_re(case, HIGH_RE_SPAN) * (1 - case.buoyant))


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
    high = np.sqrt(variance + above**2 + walls**2) + theory
    return -np.sqrt(variance + below**2), high + high_re_lift(case)


def _nearness(outside: list[Array]) -> Array:
    """From the distances of `_outside`: 1 inside every range, and 0 from a distance of 1."""
    return 1 - smooth_step(np.sqrt(sum(distance**2 for distance in outside)))


def _outside(log_value: Array, ends: ArrayLike, fade: float) -> Array:
    """The signed distance of a value from a range, in multiples of the factor `fade`."""
    low, high = np.log(np.maximum(ends, _TINY)) + np.log([1 / MARGIN, MARGIN])
    return floats((log_value - np.clip(log_value, low, high)) * (1 / np.log(fade)))


def _weights(case: Regime, measured: Mapping[str, Any]) -> dict[str, Array]:
    """For each set of measurements, the weight of its band in the interval, from 0 to 1."""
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


def _patch_weight(places: Array, patch: Patch) -> Array:
    """1 for the cases that are near to a patch's points, fading to 0 beyond them."""
    log_re, weight = places[..., 0], np.zeros(places.shape[:-1])
    # Most cases lie far off in Re, and need no more work.
    some = (log_re > patch.least[0] - REPORT_FADE[0]) & (log_re < patch.most[0] + REPORT_FADE[0])
    beyond = np.fmax(np.maximum(patch.least - places[some], places[some] - patch.most), 0)
    weight[some] = 1 - smooth_step(np.linalg.norm(beyond / REPORT_FADE, axis=-1))
    return weight


def _cover_reports(
    case: Regime, low: Array, high: Array, patches: Sequence[Patch]
) -> tuple[Array, Array, dict[str, np.ndarray]]:
    """The ends, moved out to hold the points of further reports; and where each moved them."""
    lowest, highest, widened = low, high, dict[str, np.ndarray]()
    if not patches:
        return low, high, widened
    ratio = case.t_surface / case.t_fluid if case.has_temperatures else np.nan
    places = coordinates(case.re, case.pr, case.kn, case.mach, ratio)
    forced = 1 - smooth_step(case.buoyant, *REPORT_BUOYANT_FADE)
    jump = smooth_step(case.kn, KN_STEP, 2 * KN_STEP)
    alike = {is_air: forced * (1 - (case.is_air != is_air) * jump) for is_air in (True, False)}
    for patch in patches:
        weight = _patch_weight(places, patch) * alike[patch.is_air]
        below = weight * np.minimum(patch.band[0] - REPORT_MARGIN - low, 0)
        above = weight * np.maximum(patch.band[1] + REPORT_MARGIN - high, 0)
        lowest, highest = np.minimum(lowest, low + below), np.maximum(highest, high + above)
        widened[patch.source] = widened.get(patch.source, False) | (above > below)
    return lowest, highest, widened


def interval(case: Regime, measured: Mapping[str, Any], patches: Sequence[Patch] = ()) -> Interval:
    """The interval, from the `measured` part of the law's record and any further reports."""
    low, high = estimate(case)
    among, estimated_high = np.full(np.shape(low), -1), high
    for place, (source, weight) in enumerate(_weights(case, measured).items()):
        below, above = (np.log(measured[source]["band"][end]) for end in ("low", "high"))
        below = low if source == UPPER_END_ONLY else -np.hypot(min(below, 0), OTHER_WIRE)
        above = np.hypot(max(above, 0), OTHER_WIRE)
        low, high = low + weight * (below - low), high + weight * (above - high)
        among = np.where(weight == 1, place, among)
    high = high + _share_of_re(case, PAST_KAKADE_RE) * np.maximum(estimated_high - high, 0)
    low, high = _cover_stream_properties(case, *_cover_ahmed(case, low, high))
    low, high, widened = _cover_reports(case, low, high, patches)
    return Interval(np.exp(low), np.exp(high), among, widened)


def disturbance_width(case: Regime, turbulence: Array, yaw_deg: Array, blockage: Array) -> Array:
    """What the corrections for a real stream add to the interval, in quadrature."""
    parts = (
        np.log(turbulence_factor(case.re, turbulence)),
        EDDIES * turbulence,
        YAW * np.log(yaw_factor(yaw_deg)),
        np.log1p(blockage),
    )
    return floats(np.sqrt(sum(part**2 for part in parts)) * (1 - case.buoyant))


def with_disturbances(own: Interval, quiet: Interval, added: Array) -> Interval:
    """The wider of a real stream's interval and the quiet stream's, with `added` on top."""
    low = np.hypot(np.log(np.fmin(own.low, quiet.low)), added)
    high = np.hypot(np.log(np.fmax(own.high, quiet.high)), added)
    among = np.where(added > DISTURBED, -1, own.among)
    widened = {source: where | quiet.widened[source] for source, where in own.widened.items()}
    return Interval(np.exp(-low), np.exp(high), among, widened)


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
    high = np.maximum(own.high / ratio, np.exp(CHOSEN_LAW))
    return Interval(low, high, np.array(-1), own.widened)
