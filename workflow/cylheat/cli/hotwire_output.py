"""What the `cylheat hotwire` commands print: the answer first, and then what it rests on."""

import math
import sys
import textwrap
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from cylheat.cli.common import print_table, say, warn

if TYPE_CHECKING:
    from cylheat.hotwire.conversion import Summary
    from cylheat.hotwire.cooled import FilmReading
    from cylheat.hotwire.probe import Probe
    from cylheat.hotwire.slopes import Sensitivity

_NAMES = {"king": "King's law", "polynomial": "the polynomial"}
_PARTS = {
    "calibration": "the calibration's scatter",
    "t_fluid": "the air's temperature",
    "reference": "its reference",
    "offset": "the fitted offset",
}
_WIDTH = 100
_FIRST_REPORT_S, _REPORT_EVERY_S = 1.0, 3.0


@contextmanager
def counter() -> Iterator[Callable[[int, float], None]]:
    """Progress through a file: one line that a terminal rewrites, or else a line now and then."""
    on_terminal, due, shown = sys.stderr.isatty(), time.monotonic() + _FIRST_REPORT_S, False

    def report(samples: int, share: float) -> None:
        nonlocal due, shown
        if share < 1 and time.monotonic() >= due:
            text = f"Converting: {100 * share:.0f} %, {samples:,} samples"
            print(text, end="\r" if on_terminal else "\n", file=sys.stderr, flush=True)
            due, shown = time.monotonic() + (0.1 if on_terminal else _REPORT_EVERY_S), True

    try:
        yield report
    finally:
        if shown and on_terminal:
            print(" " * 60, end="\r", file=sys.stderr)


def warnings(texts: Iterable[str]) -> None:
    for text in texts:
        warn(f"Warning: {text}")


def _paragraphs(texts: Iterable[str]) -> None:
    for text in texts:
        say(textwrap.fill(text, _WIDTH, break_on_hyphens=False, break_long_words=False))


def _air(t_fluid: float | None, pressure: float | None) -> str:
    known = [f"{t_fluid:.5g} K"] if t_fluid else []
    return " and ".join(known + ([f"{pressure:,.0f} Pa"] if pressure else []))


def _accuracy(probe: "Probe") -> str:
    error = probe.errors.get(probe.curve)
    if error is None:
        return f"{_NAMES[probe.curve]}, whose error is unknown"
    return f"{_NAMES[probe.curve]}, which misses a point left out by {error.rms_pct:.2g} % rms"


def calibration(probe: "Probe") -> None:
    from cylheat.hotwire.probe import lacking, own_air

    u, king = probe.velocities, probe.king
    say(f"Calibrated from {min(u):.4g} to {max(u):.4g} m/s on {len(u):,} points.")
    say(f"Conversions use {_accuracy(probe)}.\n")
    if probe.records:
        files = [
            (
                r.file,
                f"{r.velocity_m_s:.4g}",
                f"{r.voltage_v:.4f}",
                f"{r.scatter_v:.4f}",
                r.n_samples,
            )
            for r in probe.records
        ]
        print_table(("file", "velocity (m/s)", "mean (V)", "scatter (V rms)", "samples"), files)
        say()
    if probe.errors:
        rows = [
            (name, f"{e.rms_pct:.2f}", f"{e.rms_m_s:.3f}", f"{e.worst_pct:+.2f}", e.worst_at_m_s)
            for name, e in probe.errors.items()
        ]
        headers = ("curve", "rms (%)", "rms (m/s)", "worst (%)", "at (m/s)")
        print_table(headers, [(*row[:4], f"{row[4]:.4g}") for row in rows], "Leave-one-out error")
        say()
    say(f"King's law:  E^2 = {king.a:.5g} + {king.b:.5g} U^{king.n:.4f}")
    if probe.polynomial:
        first, *rest = probe.polynomial.in_volts
        powers = zip(rest, ("E", "E^2", "E^3", "E^4"), strict=True)
        terms = (f"{'-' if c < 0 else '+'} {abs(c):.9g} {power}" for c, power in powers)
        say(f"Polynomial:  U = {first:.9g} {' '.join(terms)}")
    else:
        say("Polynomial:  not fitted, since it needs six velocities.")
    notes = list(probe.notes)
    if probe.voltage_at_rest is not None:
        notes.insert(0, f"At rest: {probe.voltage_at_rest:.4g} V, kept out of both fits.")
    if missing := lacking(probe, "unified"):
        flags = ", ".join(f"--{name.replace('_', '-')}" for name in missing)
        notes.append(f"To use this calibration in other air, calibrate with {flags}.")
    else:
        air = _air(probe.t_fluid, own_air(probe).pressure) + " (assumed)" * (not probe.pressure)
        notes.append(f"Wire at {probe.t_surface:.5g} K, in air at {air}.")
    _paragraphs(["", *notes])


def _uncertainty(summary: "Summary") -> list[str]:
    """A sentence on the parts of the mean's uncertainty, if it has any."""
    parts = [
        f"{'an unknown share' if math.isnan(pct) else f'{pct:.2g} %'} from {_PARTS[name]}"
        for name, pct in summary.uncertainty_parts_pct.items()
    ]
    return [f"The uncertainty has {', '.join(parts)}."] * bool(parts)


def conversion(summary: "Summary", probe: "Probe", correction: str) -> None:
    from cylheat.hotwire.probe import own_air

    s, intensity = summary, summary.turbulence_intensity_pct
    sides = f": {s.n_below:,} below, {s.n_above:,} above" * bool(s.n_outside)
    say(f"Mean velocity            {s.mean_m_s:#.4g} m/s")
    known = f"{s.mean_uncertainty_m_s:.2g} m/s ({s.mean_uncertainty_pct:.2g} %), at 95 %"
    if "t_fluid" not in s.uncertainty_parts_pct:
        known += ", without the air's temperature"
    elif s.t_fluid_k is not None:
        known += ", without the error of carrying to other air"
    say(f"Its uncertainty          {'unknown' if math.isnan(s.mean_uncertainty_pct) else known}")
    shown = "none, in still air" if math.isnan(intensity) else f"{intensity:.2f} %"
    say(f"Turbulence intensity     {shown} ({s.rms_m_s:.3g} m/s rms)")
    say(f"Samples                  {s.n_samples:,}, from {s.min_m_s:.4g} to {s.max_m_s:.4g} m/s")
    say(f"Outside the calibration  {s.n_outside:,}{sides}")
    air = "The air is taken to be as in the calibration."
    if s.t_fluid_k is not None:
        how = "through cylheat_unified" if correction == "unified" else "by the usual correction"
        old, new = _air(*vars(own_air(probe)).values()), _air(s.t_fluid_k, s.pressure_pa)
        air = f"Carried from {old} to {new}, {how}. That adds an error: see docs/hot-wires.md."
    _paragraphs(["", f"By {_accuracy(probe)}.", air, *_uncertainty(s), *s.notes])


def sensitivity(found: "Sensitivity") -> None:
    names = {"velocity": "velocity", "density": "density", "total_temperature": "total temperature"}
    rows = [
        (label, f"{getattr(found, name):+.3f}", f"{found.as_printed[name]:+.3f}")
        for name, label in names.items()
    ]
    title = "Percent change of the bridge voltage for 1 % more of each, with the other two held"
    print_table(("quantity", "sensitivity", "eq. 21 as printed"), rows, title)
    ends = "The wire is endless. --length and --k-wire allow for conduction to its prongs."
    if found.end_loss_pct is not None:
        ends = (
            f"The prongs take {found.end_loss_pct:.0f} % of the power, which is allowed for. "
            f"The middle of the wire is at {found.t_middle_k:.0f} K."
        )
    _paragraphs(
        [
            "",
            f"At {found.velocity_m_s:.4g} m/s and {found.pressure_pa:,.0f} Pa: "
            f"Mach {found.mach:.3g}, Kn {found.knudsen:.3g}, Re {found.re_film:.3g}, "
            f"overheat tau {found.tau:.3g}.",
            f"From cylheat_unified, d ln Nu / d ln M = {found.nu_mach_slope:.3f} and "
            f"d ln Nu / d ln Kn = {found.nu_knudsen_slope:.3f}.",
            ends,
            "The printed equation leaves out that warmer air has a lower Mach number, and lets the "
            "total temperature rise with the velocity. Use the first column, as a guide: only a "
            "calibration gives one wire's own slopes.",
        ]
    )


def film(found: "FilmReading") -> None:
    by_speed = found.solved_for == "velocity"
    label, unit = ("Velocity", "m/s") if by_speed else ("Gas temperature", "K")
    digits = ".3g" if by_speed and found.interval[1] < 1000 else ".0f"
    value = found.velocity_m_s if by_speed else found.t_fluid_k
    low, high = ("unknown" if math.isnan(end) else f"{end:{digits}}" for end in found.interval)
    say(f"{label} {value:{digits}} {unit} ({low} to {high} {unit} at twice Ahmed's rms deviation)")
    known = f"{found.t_fluid_k:g} K" if by_speed else f"{found.velocity_m_s:g} m/s"
    _paragraphs(
        [
            "",
            f"The film, at {found.t_surface_k:.4g} K, gains {found.heat_gain_w:.4g} W from "
            f"{found.fluid} at {known}.",
            f"h = {found.h_w_m2k:,.4g} W/(m2 K). At the mean temperature, Re = {found.re_film:.3g} "
            f"and Nu = {found.nu_film:.3g}.",
            "The interval is the correlation's scatter alone. Your own readings' errors add to it.",
        ]
    )
