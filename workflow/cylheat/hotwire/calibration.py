"""Fit a probe to its calibration points, from arrays or from a file."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from cylheat.errors import InputError
from cylheat.hotwire import carrying, curves
from cylheat.hotwire.checks import (
    check,
    check_heated,
    check_single,
    flag,
    is_number,
    numbers,
    wall_warnings,
)
from cylheat.hotwire.curves import Errors, King, Quartic
from cylheat.hotwire.probe import Probe
from cylheat.hotwire.wire import TUNGSTEN_ALPHA, Air, Wire, archived_wire, prongs_of
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.kinetic_theory import ATMOSPHERE

#: By default a velocity within this share of the highest is the reference's reading of still air.
_REST_SHARE = 0.001
#: A Pitot tube at rest may read this share of the highest velocity below zero.
_NOISE_SHARE = 0.02
_USUAL_EXPONENTS = (0.25, 0.7)
_POOR_PCT = 5.0
#: The air may drift by this much in K, and by this share of its pressure, without remark.
_STEADY_K, _STEADY_SHARE = 0.5, 0.005


def _points(velocity: ArrayLike, voltage: ArrayLike) -> tuple[Array, Array]:
    u, e = numbers("velocity", velocity), numbers("voltage", voltage)
    if u.ndim != 1 or u.shape != e.shape or not len(u):
        raise InputError("velocity and voltage must be two lists of numbers, equally long.")
    if len(bad := np.flatnonzero(~np.isfinite(u + e))):
        raise InputError(f"Point {bad[0] + 1} lacks its velocity or its voltage.")
    if u.min() < -_NOISE_SHARE * u.max():
        raise InputError(f"A velocity of {u.min():g} m/s is negative. A wire senses only speed.")
    check(velocity=u.max())
    return u, e


def _each(name: str, value: ArrayLike | None, count: int) -> Array | None:
    if value is None:
        return None
    if np.shape(value) not in ((), (count,)) or not np.isfinite(value).all():
        raise InputError(f"{name} needs one number, or one for each point.")
    return np.broadcast_to(floats(value), (count,))


def _mean(values: Array | None) -> float | None:
    if values is None:
        return None
    return float(values.mean() if np.ptp(values) else values[0])


def _steadied(
    u: Array, e: Array, air: Air, wire: Wire | None
) -> tuple[Array, list[str], list[str]]:
    """The voltages at the mean state of the air, with the notes and warnings that this needs."""
    t, p = air.t_fluid, np.full_like(u, ATMOSPHERE) if air.pressure is None else air.pressure
    warming, swing = 0.0 if t is None else np.ptp(t), np.ptp(p) / p.mean()
    changes = [f"{warming:.2g} K"] * bool(warming) + [f"{100 * swing:.2g} % in pressure"] * bool(
        swing
    )
    drift = f"The air changed by {' and '.join(changes)} during the calibration."
    if changes and wire and t is not None:
        steady = carrying.at_one_state(e, u, Air(t, p), Air(t.mean(), p.mean()), wire)
        return steady, [f"{drift} Each voltage is carried to its mean state."], []
    if warming > _STEADY_K or swing > _STEADY_SHARE:
        needed = "--t-fluid, " * (t is None) + "--t-surface and --diameter"
        return e, [], [f"{drift} To allow for it, calibrate with {needed}."]
    return e, [], []


def _count(u: Array) -> int:
    return int(curves.settings(u).max()) + 1 if len(u) else 0


def _check_rising(u: Array, e: Array) -> None:
    if (count := _count(u)) < 3:
        raise InputError(
            f"King's law needs at least 3 velocities above rest. Found: {count}"
            f"{', since near repeats count as one' * (count < len(u))}."
        )
    if not np.ptp(e) or np.corrcoef(np.sqrt(u), e)[0, 1] < 0.5:
        raise InputError(
            "The voltage does not rise with the velocity, as a constant-temperature wire's does. "
            "Check the columns. If the amplifier inverts it, give --gain -1."
        )


def _fits(u: Array, e: Array) -> tuple[King, Quartic | None, dict[str, Errors]]:
    count = min(_count(u), len(np.unique(e)))
    fitters: dict[str, Any] = {"king": curves.fit_king} if count > 3 else {}
    if count > curves.ORDER + 1:
        fitters["polynomial"] = curves.fit_quartic
    errors = {name: curves.errors(curves.left_out(fit, u, e), u) for name, fit in fitters.items()}
    errors = {name: found for name, found in errors.items() if np.isfinite(found.rms_pct)}
    quartic = curves.fit_quartic(u, e) if "polynomial" in fitters else None
    return curves.fit_king(u, e), quartic, errors


def _choose(wanted: str, fitted: Mapping[str, Any], errors: Mapping[str, Errors], e: Array) -> str:
    if wanted not in ("best", *curves.NAMES):
        raise InputError(f'{flag("curve")} is "{wanted}", but must be best, king or polynomial.')
    if wanted == "polynomial" and not fitted[wanted]:
        raise InputError(f"The polynomial needs at least {curves.ORDER + 2} velocities above rest.")
    names = curves.NAMES if wanted == "best" else [wanted]
    usable = [n for n in names if fitted[n] and curves.rises(fitted[n], e.min(), e.max())]
    if not usable:
        raise InputError(
            "The fitted curve does not rise through all of the points. Look for a mistyped point, "
            "or for readings of still air: --rest-below sets those apart."
        )
    return min(usable, key=lambda name: errors[name].rms_pct if name in errors else np.inf)


def _doubts(probe: Probe) -> list[str]:
    doubts, error = [], probe.errors.get(probe.curve)
    if error is None:
        doubts.append("There are too few velocities to leave one out, so the error is unknown.")
    elif error.rms_pct > _POOR_PCT:
        doubts.append(
            f"The calibration predicts its own points only to {error.rms_pct:.0f} %. The worst is "
            f"at {error.worst_at_m_s:g} m/s: check it, or if the air was at rest, see --rest-below."
        )
    if not _USUAL_EXPONENTS[0] <= probe.king.n <= _USUAL_EXPONENTS[1]:
        doubts.append(
            f"King's exponent is {probe.king.n:.2f}, where a wire has about 0.45. If the voltage "
            "was amplified, give --gain and --offset: carrying to other air needs the bridge's own."
        )
    return doubts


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
    gain: float = 1.0,
    offset: float = 0.0,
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
    rest_below
        Up to this velocity in m/s, the air counts as at rest. By default 0.1 % of the highest.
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
    """
    check(t_fluid=t_fluid, pressure=pressure)
    check_single(t_surface=t_surface, diameter=diameter)
    check_heated(t_fluid, t_surface)
    if not (gain and is_number(float(gain) + float(offset))):
        raise InputError(f"{flag('gain')} cannot be 0, and it and the offset must be numbers.")
    u, logged = _points(velocity, voltage)
    air = Air(_each("t_fluid", t_fluid, len(u)), _each("pressure", pressure, len(u)))
    moving = u > (_REST_SHARE * u.max() if rest_below is None else max(rest_below, 0))
    prongs = prongs_of(length, k_wire, alpha)
    wire = archived_wire(diameter, t_surface, prongs, archive) if diameter and t_surface else None
    bridge, notes, doubts = _steadied(u * moving, logged / gain + offset, air, wire)
    u, e = u[moving], bridge[moving]
    _check_rising(u, e)
    rest = None if moving.all() else float(bridge[~moving].mean())
    if rest is not None and rest >= e.min():
        doubts.append(f"The voltage at rest, {rest:.4g} V, is not the lowest. It is not used.")
        rest = None
    king, quartic, errors = _fits(u, e)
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
        gain=float(gain),
        offset=float(offset),
        notes=tuple(notes),
    )
    return replace(
        probe, warnings=(*doubts, *_doubts(probe), *wall_warnings(wall_distance, diameter))
    )


def calibrate_file(
    path: str | os.PathLike[str],
    *,
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    **options: Any,
) -> Probe:
    """Calibrate from a table of velocity and voltage, and of the air's state if it has that.

    Parameters
    ----------
    path
        A text file, a workbook or a Parquet file, with or without a header.
    columns
        The name or position (from 1) of "velocity", "voltage", "t_fluid" or "pressure", where the
        header does not tell it. "none" leaves a column unread.
    units
        The unit of each of those columns whose header gives none, such as ``{"voltage": "mV"}``.
    sheet
        The sheet of a workbook.
    decimal
        "comma" or "point", where the numbers leave the decimal mark open.
    **options
        As for `calibrate`, in SI units. A `t_fluid` or `pressure` takes the place of its column.

    Returns
    -------
    Probe
        As from `calibrate`. Its `notes` say what was assumed about the file.

    Examples
    --------
    >>> from cylheat.project import BUNDLED
    >>> probe = calibrate_file(BUNDLED / "examples/made_up_calibration.csv")
    >>> probe.voltage_at_rest, round(probe.king.n, 2)
    (1.021, 0.45)
    """
    from cylheat.inputs.options import Options
    from cylheat.inputs.records import CONDITIONS, open_record

    layout = Options.from_keywords(columns=columns, units=units, sheet=sheet, decimal=decimal)
    given = {name: value for name, value in options.items() if value is not None}
    with open_record(path, layout, ["velocity", "voltage"], CONDITIONS) as reader:
        for name in [name for name in CONDITIONS if name in given]:
            reader.overrule(name)
        read: dict[str, Any] = reader.whole().values
    try:
        probe = calibrate(**(read | given))
    except InputError as error:
        raise InputError(" ".join([f"{reader.where}: {error}", *reader.skipped])) from None
    notes = (*reader.notes, *(f"Not used: {why}." for why in reader.unused.values()), *probe.notes)
    return replace(probe, notes=notes, warnings=(*reader.skipped, *probe.warnings))
