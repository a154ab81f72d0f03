"""A calibrated probe: its curves, the air that it was calibrated in, and its velocities."""

import os
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import Literal, TypeAlias

import numpy as np

from cylheat.correlations.ranges import RangeWarning
from cylheat.errors import InputError
from cylheat.hotwire import amplifier, carrying, curves, probe_file
from cylheat.hotwire.checks import check, check_heated, flag, numbers
from cylheat.hotwire.curves import Errors, Fit, King, Quartic
from cylheat.hotwire.probe_file import FilePoint
from cylheat.hotwire.response import BLOCK, Response
from cylheat.hotwire.wire import Air, Prongs, Wire, archived_wire
from cylheat.notes import Note
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.kinetic_theory import ATMOSPHERE

Correction: TypeAlias = Literal["unified", "usual"]
#: From a flat block of logged voltages, and the air of each, to velocities and sides.
Converter: TypeAlias = Callable[[Array, Air], tuple[Array, np.ndarray]]
_CACHED_STATES = 512


@dataclass(frozen=True)
class Probe:
    """A constant-temperature hot wire with its calibration. `calibrate` and `load` make one.

    Attributes
    ----------
    velocities, voltages
        The fitted points, in m/s and V at the bridge, without the point at rest.
    king, polynomial
        The two curves. The polynomial is None with fewer than six velocities.
    errors
        The leave-one-out error of each curve that has one, by its name.
    curve
        The one that converts: "king" or "polynomial".
    voltage_at_rest
        Bridge voltage in still air, in V, or None.
    t_fluid, pressure
        Total temperature in K and static pressure in Pa of the calibration's air, or None.
    t_surface, diameter
        The wire's temperature in K and its diameter in m, or None.
    prongs
        The wire's `length` in m, `k_wire` in W/(m K) and `alpha` in 1/K, or None.
    gain, offset
        The amplifier: logged voltage = gain * (bridge voltage - offset), with `offset` in V.
    notes, warnings
        What was assumed, and what is doubtful.
    offset_error
        The standard uncertainty of a fitted `offset` in V, or None if it was not fitted. Unless
        the gain was given, "bridge voltage" then means the bridge's times the unknown gain.
    extrapolates
        Whether King's law fits well enough to give a velocity outside the calibration.
    records
        The files that gave one point each, if the calibration was made from such.
    """

    velocities: tuple[float, ...]
    voltages: tuple[float, ...]
    king: King
    polynomial: Quartic | None
    errors: dict[str, Errors]
    curve: str
    voltage_at_rest: float | None = None
    t_fluid: float | None = None
    pressure: float | None = None
    t_surface: float | None = None
    diameter: float | None = None
    prongs: Prongs | None = None
    gain: float = 1.0
    offset: float = 0.0
    notes: tuple[str, ...] = field(default=(), compare=False)
    warnings: tuple[str, ...] = ()
    offset_error: float | None = None
    extrapolates: bool = True
    records: tuple[FilePoint, ...] = ()

    def velocity(
        self,
        voltage: ArrayLike,
        t_fluid: ArrayLike | None = None,
        pressure: ArrayLike | None = None,
        *,
        correction: Correction = "unified",
        archive: str | os.PathLike[str] | None = None,
    ) -> Array:
        """Turn voltages into velocities, in the calibration's air or in another.

        Outside the calibration King's law is extrapolated if it fits the points, and a
        `RangeWarning` counts those samples. If it does not fit they have no velocity, NaN, and
        nor has a voltage far from any that the wire can give.

        Parameters
        ----------
        voltage
            The samples, in V as logged, in any shape.
        t_fluid
            Total temperature of the air in K: one value, or one for each sample. By default the
            calibration's.
        pressure
            Static pressure in Pa, likewise. A calibration without one stands at 101,325 Pa.
        correction
            How the calibration is carried to other air: "unified" through `cylheat_unified`, or
            "usual" by the ratios of excess temperature and of pressure.
        archive
            The archive that holds the law's constants. By default, the package's own.

        Returns
        -------
        numpy.ndarray
            Velocities in m/s.

        Examples
        --------
        A wire with E² = 1 + U^0.5 shows 2 V at 9 m/s:

        >>> from cylheat.hotwire import calibrate
        >>> u = np.array([1.0, 4.0, 16.0, 25.0])
        >>> calibrate(u, np.sqrt(1 + u**0.5)).velocity([2.0]).round(4).tolist()
        [9.0]
        """
        logged, air = numbers("voltage", voltage), Air(t_fluid, pressure)
        convert = converter(self, air, correction, archive)
        varying = [floats(v) for v in vars(air).values() if np.ndim(v)]
        try:
            shape = np.broadcast_shapes(logged.shape, *(v.shape for v in varying))
        except ValueError:
            raise InputError(Note("hotwire.one_or_each_sample")) from None
        flat = [
            np.broadcast_to(v, shape).reshape(-1) if np.ndim(v) else v for v in vars(air).values()
        ]
        samples = np.broadcast_to(logged, shape).reshape(-1)
        velocity, outside = np.empty(len(samples)), 0
        for start in range(0, len(samples), BLOCK):
            block = slice(start, start + BLOCK)
            each = Air(*(v[block] if np.ndim(v) else v for v in flat))
            velocity[block], side = convert(samples[block], each)
            outside += int(np.count_nonzero(side))
        if outside:
            about = {"count": outside, "total": len(samples), "extrapolates": self.extrapolates}
            warnings.warn(Note("hotwire.outside", **about), RangeWarning, stacklevel=2)
        return velocity.reshape(shape)[()]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the calibration as JSON, for `load` and for `cylheat hotwire convert`.

        Parameters
        ----------
        path
            The file, which is replaced whole or not at all.

        Examples
        --------
        >>> import tempfile
        >>> from cylheat.hotwire import calibrate
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     calibrate([1, 4, 9, 16], [1.41, 1.73, 2.0, 2.24]).save(f"{folder}/probe.json")
        ...     os.listdir(folder)
        ['probe.json']
        """
        probe_file.write(vars(self), Path(path))

    @cached_property
    def _response(self) -> Response:
        curve = self.polynomial if self.curve == "polynomial" and self.polynomial else self.king
        span = min(self.voltages), max(self.voltages)
        rest = -np.inf if self.voltage_at_rest is None else self.voltage_at_rest
        return Response(curve, span, span, self.king.n, rest, self.extrapolates)


def load(path: str | os.PathLike[str]) -> Probe:
    """Read a calibration that `Probe.save` or `cylheat hotwire calibrate` wrote.

    Parameters
    ----------
    path
        The JSON file.

    Returns
    -------
    Probe
        The calibration, with the very constants that were saved.

    Examples
    --------
    >>> import tempfile
    >>> from cylheat.hotwire import calibrate
    >>> probe = calibrate([1, 4, 9, 16], [1.41, 1.73, 2.0, 2.24])
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     probe.save(f"{folder}/probe.json")
    ...     load(f"{folder}/probe.json") == probe
    True
    """
    return Probe(**probe_file.read(Path(path)))


def fitters(fits_offset: bool, rest: float | None = None) -> dict[str, Fit]:
    """How each curve is fitted again when a point is left out: King's law with its offset."""
    king = partial(amplifier.fit_offset, rest=rest) if fits_offset else curves.fit_king
    return {"king": king, "polynomial": curves.fit_quartic}


def king_misfit(probe: Probe) -> float:
    """The rms error of King's law at the calibration's own points, as a share of the velocity."""
    found = probe.king(floats(probe.voltages))
    return curves.errors(found, floats(probe.velocities)).rms_pct / 100


def above_king(probe: Probe, velocity: Array) -> Array:
    """By how many m/s the probe's velocities, in its own air, exceed those of its King's law."""
    king, (low, high) = probe.king, probe._response.span
    squares = king.a + king.b * np.geomspace(velocity.min() / 2, velocity.max() * 2, 200) ** king.n
    grid = np.union1d(np.linspace(low, high, 200), np.sign(squares) * np.sqrt(np.abs(squares)))
    own = probe._response(grid)
    return floats(np.interp(velocity, own[own > 0], (own - king(grid))[own > 0]))


def lacking(probe: Probe, correction: str) -> list[str]:
    """What a calibration must know before it can be carried to other air, and does not."""
    needed = ["t_fluid", "t_surface"] + ["diameter"] * (correction == "unified")
    return [name for name in needed if getattr(probe, name) is None]


def own_air(probe: Probe) -> Air:
    return Air(probe.t_fluid, ATMOSPHERE if probe.pressure is None else probe.pressure)


def wire_of(probe: Probe, archive: str | os.PathLike[str] | None) -> Wire:
    return archived_wire(probe.diameter or np.nan, probe.t_surface or np.nan, probe.prongs, archive)


def converter(
    probe: Probe, air: Air, correction: str, archive: str | os.PathLike[str] | None
) -> Converter:
    """Check that the probe can be used in this air, and give the function that converts."""
    if correction not in ("unified", "usual"):
        raise InputError(Note("hotwire.bad_correction", correction=correction))
    carried, old = air.t_fluid is not None or air.pressure is not None, own_air(probe)
    if carried and (missing := lacking(probe, correction)):
        raise InputError(Note("hotwire.cannot_carry", flags=list(map(flag, missing))))
    own, t_surface = probe._response, probe.t_surface or np.nan

    @lru_cache(maxsize=_CACHED_STATES)
    def at(t_fluid: float, pressure: float) -> Response:
        if (new := Air(t_fluid, pressure)) == old:
            return own
        if correction == "usual":
            return carrying.usual(own, old, new, t_surface)
        return carrying.unified(own, old, new, wire_of(probe, archive))

    def convert(logged: Array, each: Air) -> tuple[Array, np.ndarray]:
        plain = probe.gain == 1 and probe.offset == 0
        voltage = logged if plain else logged / probe.gain + probe.offset
        if not carried:
            return own(voltage), own.side(voltage)
        t_fluid = old.t_fluid if each.t_fluid is None else each.t_fluid
        pressure = old.pressure if each.pressure is None else each.pressure
        if np.ndim(t_fluid) or np.ndim(pressure):
            check_air(probe, each)
            states = Air(*np.broadcast_arrays(floats(t_fluid), floats(pressure)))
            return carrying.Lattice(at, old, t_surface)(voltage, states)
        response = at(float(t_fluid), float(pressure))
        return response(voltage), response.side(voltage)

    check_air(probe, air)
    return convert


def check_air(probe: Probe, air: Air) -> None:
    check(t_fluid=air.t_fluid, pressure=air.pressure)
    check_heated(air.t_fluid, probe.t_surface)
