"""Fit a probe to its calibration points."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from cylheat.errors import InputError
from cylheat.hotwire import amplifier, carrying, curves
from cylheat.hotwire.checks import (
    check,
    check_heated,
    check_single,
    is_number,
    numbers,
    pressure_warnings,
    wall_warnings,
)
from cylheat.hotwire.curves import Errors, Fit, Quartic
from cylheat.hotwire.probe import Probe, fitters, king_misfit
from cylheat.hotwire.wire import TUNGSTEN_ALPHA, Air, Wire, archived_wire, prongs_of
from cylheat.notes import Note
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.kinetic_theory import ATMOSPHERE

#: By default a velocity within this share of the highest is the reference's reading of still air.
_REST_SHARE = 0.001
#: A Pitot tube at rest may read this share of the highest velocity below zero: 1 % of its head.
_NEGATIVE_SHARE = 0.1
#: Further below zero than this share, a velocity counts as rest only if its voltage agrees.
_NOISE_SHARE = 0.02
#: Voltages within this share of the calibration's span are the same reading of still air.
_SAME_REST = 0.02
#: The air may drift by this much in K, and by this share of its pressure, without remark.
_STEADY_K, _STEADY_SHARE = 0.5, 0.005


class PointError(InputError):
    """A fault of one point, whose place in the given arrays is `index`."""

    def __init__(self, note: str, index: int = 0) -> None:
        super().__init__(note)
        self.index = index


def _points(velocity: ArrayLike, voltage: ArrayLike) -> tuple[Array, Array]:
    u, e = numbers("velocity", velocity), numbers("voltage", voltage)
    if u.ndim != 1 or u.shape != e.shape or not len(u):
        raise InputError(Note("hotwire.unequal_lists"))
    if len(bad := np.flatnonzero(~np.isfinite(u + e))):
        raise InputError(Note("hotwire.point_incomplete", point=bad[0] + 1))
    check(velocity=np.abs(u).max() or None)
    return u, e


def _each(name: str, value: ArrayLike | None, count: int) -> Array | None:
    if value is None:
        return None
    if np.shape(value) not in ((), (count,)) or not np.isfinite(value).all():
        raise InputError(Note("hotwire.one_or_each_point", name=name))
    return np.broadcast_to(floats(value), (count,))


def _mean(values: Array | None) -> float | None:
    if values is None:
        return None
    return float(values.mean() if np.ptp(values) else values[0])


def _at_rest(u: Array, e: Array, rest_below: float | None) -> np.ndarray:
    """Which points are still air. A reference that reads below zero there reads as far above."""
    limit = _REST_SHARE * u.max() if rest_below is None else max(rest_below, 0)
    if u.min() < -max(_NEGATIVE_SHARE * u.max(), limit):
        enough = float(np.ceil(-100 * u.min())) / 100
        note = Note("hotwire.negative_velocity", velocity=float(u.min()), limit=enough)
        raise PointError(note, int(u.argmin()))
    rest = u <= limit
    if rest_below is None and u.min() < 0:
        rest |= (u <= -2 * u.min()) & (np.abs(e - np.median(e[rest])) <= _SAME_REST * np.ptp(e))
    return rest


def _steadying(u: Array, air: Air, wire: Wire | None) -> tuple[Array, list[str], list[str]]:
    """The factor that carries each voltage to the mean state of the air, and what to say."""
    t, p = air.t_fluid, np.full_like(u, ATMOSPHERE) if air.pressure is None else air.pressure
    warming, swing = 0.0 if t is None else float(np.ptp(t)), float(np.ptp(p) / p.mean())
    change, ones = {"warming_k": warming, "swing_pct": 100 * swing}, np.ones_like(u)
    if (warming or swing) and wire and t is not None:
        factor = carrying.at_one_state(ones, u, Air(t, p), Air(t.mean(), p.mean()), wire)
        return factor, [Note("hotwire.air_steadied", **change)], []
    if warming > _STEADY_K or swing > _STEADY_SHARE:
        needed = ["--t-fluid"] * (t is None) + ["--t-surface", "--diameter"]
        return ones, [], [Note("hotwire.air_unsteady", needed=needed, **change)]
    return ones, [], []


def _sign(u: Array, e: Array) -> float:
    """1 if the voltage rises with the velocity, and -1 if it falls."""
    if (count := curves.count_settings(u)) < 3:
        raise InputError(Note("hotwire.too_few_velocities", count=count, points=len(u)))
    if not np.ptp(e) or abs(trend := np.corrcoef(np.sqrt(u), e)[0, 1]) < 0.5:
        raise InputError(Note("hotwire.does_not_rise"))
    return float(np.sign(trend))


def _fitted_offset(
    u: Array, e: Array, moving: np.ndarray, steady: Array
) -> amplifier.Shifted | None:
    """King's law with an amplifier's offset, if the points call for one."""
    rest = None if moving.all() else float(e[~moving].mean())
    if rest is not None and rest >= e[moving].min():
        rest = None
    points = u[moving], e[moving], rest, steady[moving]
    return amplifier.fit_offset(*points) if amplifier.calls_for_offset(*points) else None


def _tested(
    u: Array, e: Array, fits: Mapping[str, Fit]
) -> tuple[Quartic | None, dict[str, Errors]]:
    """The polynomial, and each curve's leave-one-out error, as far as the points suffice."""
    count = min(curves.count_settings(u), len(np.unique(e)))
    names = ["king"] * (count > 3) + ["polynomial"] * (count > curves.ORDER + 1)
    errors = {name: curves.errors(curves.left_out(fits[name], u, e), u) for name in names}
    errors = {name: found for name, found in errors.items() if np.isfinite(found.rms_pct)}
    return curves.fit_quartic(u, e) if "polynomial" in names else None, errors


def _choose(wanted: str, fitted: Mapping[str, Any], errors: Mapping[str, Errors], e: Array) -> str:
    if wanted not in ("best", *curves.NAMES):
        raise InputError(Note("hotwire.bad_curve", wanted=wanted))
    if wanted == "polynomial" and not fitted[wanted]:
        raise InputError(Note("hotwire.too_few_for_polynomial", least=curves.ORDER + 2))
    names = curves.NAMES if wanted == "best" else [wanted]
    usable = [n for n in names if fitted[n] and curves.rises(fitted[n], e.min(), e.max())]
    if not usable:
        raise InputError(Note("hotwire.fit_does_not_rise"))
    return min(usable, key=lambda name: errors[name].rms_pct if name in errors else np.inf)


def _doubts(probe: Probe) -> list[str]:
    doubts: list[str] = []
    if (error := probe.errors.get(probe.curve)) is None:
        doubts.append(Note("hotwire.error_unknown"))
    elif error.rms_pct > 100 * curves.POOR_FIT:
        worst = error.worst_at_m_s
        doubts.append(Note("hotwire.poor_fit", rms_pct=error.rms_pct, worst_at_m_s=worst))
    if not curves.USUAL_EXPONENTS[0] <= probe.king.n <= curves.USUAL_EXPONENTS[1]:
        doubts.append(Note("hotwire.unusual_exponent", n=probe.king.n))
    if not probe.extrapolates:
        doubts.append(Note("hotwire.king_does_not_fit", rms_pct=100 * king_misfit(probe)))
    return doubts + pressure_warnings(probe.pressure, "The calibration's")


def _voltage_at_rest(u: Array, bridge: Array, moving: np.ndarray) -> tuple[float | None, list[str]]:
    """The mean voltage of the points at rest, and any warning. None unless it is the lowest."""
    lowest = bridge[moving].min()
    if len(wrong := np.flatnonzero((u < -_NOISE_SHARE * u.max()) & (bridge > lowest))):
        raise PointError(Note("hotwire.not_at_rest", velocity=float(u[wrong[0]])), int(wrong[0]))
    rest = None if moving.all() else float(bridge[~moving].mean())
    if rest is not None and rest >= lowest:
        return None, [Note("hotwire.rest_not_lowest", voltage_v=rest)]
    return rest, []


def calibrate(
    velocity: ArrayLike,
    voltage: ArrayLike,
    *,
    t_fluid: ArrayLike | None = None,
    pressure: ArrayLike | None = None,
    t_surface: float | None = None,
    diameter: float | None = None,
    length: float | None = None,
    k_wire: float | None = None,
    alpha: float = TUNGSTEN_ALPHA,
    curve: str = "best",
    gain: float | None = None,
    offset: float | None = None,
    rest_below: float | None = None,
    wall_distance: float | None = None,
    archive: str | os.PathLike[str] | None = None,
) -> Probe:
    """Fit King's law and a fourth-order polynomial to a hot wire's voltage against velocity.

    Both fits minimise the relative error in velocity. A point at rest is kept out of them, because
    buoyancy cools the wire there. With `t_fluid`, `t_surface` and `diameter`, the calibration can
    later be carried to other air.

    Parameters
    ----------
    velocity
        The reference velocities, in m/s. King's law needs three above rest, and the polynomial six.
    voltage
        The anemometer's voltage at each, in V.
    t_fluid
        Total temperature of the air in K: one value, or one for each point.
    pressure
        Static pressure in Pa, likewise. By default 101,325 Pa.
    t_surface
        Mean temperature of the wire, in K.
    diameter
        Diameter of the wire, in m.
    length, k_wire
        Its length in m and conductivity in W/(m K). With both, a change of the air's temperature
        also allows for the change of conduction to the prongs.
    alpha
        Temperature coefficient of its resistance at 20 °C in 1/K, for that conduction.
    curve
        Which curve converts: "king", "polynomial", or the "best" by its leave-one-out error.
    gain, offset
        The amplifier, if any: `voltage` = gain * (bridge voltage - offset), with `offset` in V.
        Left out, the gain is 1, or -1 if the voltage falls. The offset is 0, unless the points
        cannot be a bridge's own: then it is fitted.
    rest_below
        Up to this velocity in m/s, the air counts as at rest. By default 0.1 % of the highest.
        A slightly negative velocity is at rest too.
    wall_distance
        Distance from the wire to the nearest wall, in m. Within ten diameters there is a warning.
    archive
        The archive that holds the constants of `cylheat_unified`. By default, the package's own.

    Returns
    -------
    Probe
        Both curves with their leave-one-out errors. Its `velocity` converts samples.

    Examples
    --------
    >>> u = np.array([2.0, 4.0, 7.0, 11.0, 16.0, 22.0, 30.0])
    >>> probe = calibrate(velocity=u, voltage=np.sqrt(0.8 + 0.9 * u**0.45))
    >>> probe.curve, round(probe.king.a, 4), round(probe.king.b, 4), round(probe.king.n, 4)
    ('king', 0.8, 0.9, 0.45)

    The same wire behind an inverting amplifier that is not stated:

    >>> probe = calibrate(u, -10 * (np.sqrt(0.8 + 0.9 * u**0.45) - 1.7))
    >>> round(float(probe.velocity(-10 * (np.sqrt(0.8 + 0.9 * 9**0.45) - 1.7))), 3)
    9.0
    """
    check(t_fluid=t_fluid, pressure=pressure)
    check_single(t_surface=t_surface, diameter=diameter)
    check_heated(t_fluid, t_surface)
    if gain == 0 or not is_number(float(gain or 1) + float(offset or 0)):
        raise InputError(Note("hotwire.bad_amplifier"))
    u, logged = _points(velocity, voltage)
    air = Air(_each("t_fluid", t_fluid, len(u)), _each("pressure", pressure, len(u)))
    moving = ~_at_rest(u, logged, rest_below)
    prongs = prongs_of(length, k_wire, alpha)
    wire = archived_wire(diameter, t_surface, prongs, archive) if diameter and t_surface else None
    steady, notes, doubts = _steadying(u * moving, air, wire)

    sign = _sign(u[moving], logged[moving])
    if gain is not None and gain * sign < 0:
        raise InputError(Note("hotwire.against_gain", gain=gain))
    inverted, gain = gain is None and sign < 0, sign if gain is None else float(gain)
    shifted = _fitted_offset(u, logged / gain, moving, steady) if offset is None else None
    offset = shifted.offset if shifted else float(offset or 0)
    doubts += [Note("hotwire.inverted")] * inverted
    notes += [Note("hotwire.offset_fitted", gain=gain, offset_v=offset)] * bool(shifted)

    bridge = (logged / gain + offset) * steady
    rest, rest_doubts = _voltage_at_rest(u, bridge, moving)
    doubts += rest_doubts
    u, e = u[moving], bridge[moving]
    king = shifted.king if shifted else curves.fit_king(u, e)
    fits = curves.errors(king(e), u).rms_pct <= 100 * curves.POOR_FIT
    if inverted and not fits:
        raise InputError(Note("hotwire.does_not_rise"))
    quartic, errors = _tested(u, e, fitters(shifted is not None, rest))
    probe = Probe(
        velocities=tuple(u.tolist()),
        voltages=tuple(e.tolist()),
        king=king,
        polynomial=quartic,
        errors=errors,
        curve=_choose(curve, {"king": king, "polynomial": quartic}, errors, e),
        voltage_at_rest=rest,
        t_fluid=_mean(air.t_fluid),
        pressure=_mean(air.pressure),
        t_surface=None if t_surface is None else float(t_surface),
        diameter=None if diameter is None else float(diameter),
        prongs=prongs,
        gain=gain,
        offset=offset,
        notes=tuple(notes),
        offset_error=shifted.error if shifted else None,
        extrapolates=bool(fits and e.min() > 0),
    )
    return replace(
        probe, warnings=(*doubts, *_doubts(probe), *wall_warnings(wall_distance, diameter))
    )
