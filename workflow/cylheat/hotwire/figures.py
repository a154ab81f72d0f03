"""The plots of a calibration, of a wire's sensitivity, and of a cooled film's reading."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from cylheat.hotwire import curves
from cylheat.hotwire.cooled import Film, FilmReading, rms_deviation
from cylheat.hotwire.probe import Probe, fitters
from cylheat.hotwire.slopes import Sensitivity
from cylheat.physics.arrays import floats
from cylheat.plots import style

_VELOCITY = "Velocity $U$ (m/s)"


def calibration(probe: Probe) -> Figure:
    """Both curves over the points, and each point's error when it is left out of the fit."""
    figure, (top, bottom) = style.panels(2, 1, (6.0, 5.4), sharex=True, height_ratios=(3, 2))
    u, e = floats(probe.velocities), floats(probe.voltages)
    voltages = np.linspace(e.min(), e.max(), 200)
    fits: tuple[Any, ...] = (
        ("king", f"King's law, $n$ = {probe.king.n:.3f}", probe.king, "s"),
        ("polynomial", "Fourth-order polynomial", probe.polynomial, "^"),
    )
    fit = fitters(probe.offset_error is not None, probe.voltage_at_rest)
    for (name, label, curve, marker), colour, dash in zip(
        fits, style.PALETTE, style.DASHES, strict=False
    ):
        if curve is None:
            continue
        top.plot(curve(voltages), voltages, color=colour, ls=dash, label=label)
        if error := probe.errors.get(name):
            missed = 100 * (curves.left_out(fit[name], u, e) / u - 1)
            label = f"{label.partition(',')[0]}: {error.rms_pct:.2g} % rms"
            bottom.plot(u, missed, ls="", marker=marker, color=colour, label=label)
    top.plot(u, e, "o", color="black", label="Calibration point")
    if moving := [each for each in probe.records if each.velocity_m_s in probe.velocities]:
        scatter = floats([each.scatter_v for each in moving]) / abs(probe.gain)
        if len(scatter) == len(u):
            top.errorbar(u, e, scatter, ls="", color="black", label="Scatter of its record, rms")
    if probe.voltage_at_rest is not None:
        top.plot(
            0, probe.voltage_at_rest, "o", color="black", mfc="none", label="At rest, not fitted"
        )
    fitted = probe.offset_error is not None
    top.set(ylabel="Voltage with the fitted offset $E$ (V)" if fitted else "Bridge voltage $E$ (V)")
    top.legend(loc="lower right")
    bottom.axhline(0, color=style.GREY, lw=0.7)
    bottom.set(xlabel=_VELOCITY, ylabel="Error in $U$ when left out (%)")
    if probe.errors:
        bottom.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2, borderaxespad=0.2)
    else:
        style.note(bottom, "Too few points to leave one out")
    return figure


def machs_about(mach: float) -> np.ndarray:
    """The Mach numbers over which a case's sensitivity is drawn."""
    return np.geomspace(min(mach, 0.01), max(mach, 0.8), 100)


def sensitivity(sweep: Sensitivity, case: Sensitivity) -> Figure:
    """The three sensitivities against velocity, with the asked case marked."""
    figure, (flow, heat) = style.panels(2, 1, (6.0, 5.0), sharex=True)
    lines = (
        (flow, "velocity", "$S_u$, to velocity"),
        (flow, "density", r"$S_\rho$, to density"),
        (heat, "total_temperature", "$S_T$, to total temperature"),
    )
    for (axes, name, label), colour, dash in zip(lines, style.PALETTE, style.DASHES, strict=False):
        axes.plot(sweep.velocity_m_s, getattr(sweep, name), color=colour, ls=dash, label=label)
        axes.plot(case.velocity_m_s, getattr(case, name), "o", color=colour)
    flow.set(ylabel=r"$\partial \ln E / \partial \ln U$ and $\partial \ln E / \partial \ln \rho$")
    flow.set_title(f"From cylheat_unified at Kn {float(case.knudsen):.3g}. Dots mark your case.")
    heat.set(xlabel=_VELOCITY, ylabel=r"$\partial \ln E / \partial \ln T_t$")
    style.log_scale(heat, y=False)
    style.legend(figure, below=True)
    return figure


def cooled_film(film: Film, reading: FilmReading) -> Figure:
    """Every pair of gas temperature and velocity that gives the film this heat gain."""
    figure, (axes,) = style.panels()
    excess = (reading.t_fluid_k - film.t_surface) * np.linspace(0.7, 1.4, 100)
    t_fluid = np.minimum(film.t_surface + excess, film.hottest)
    spread = 2 * rms_deviation(film.fluid)
    band = film.velocity(t_fluid, spread), film.velocity(t_fluid, -spread)
    axes.fill_between(t_fluid, *band, alpha=0.2, lw=0, label="Twice Ahmed's rms deviation")
    axes.plot(t_fluid, film.velocity(t_fluid), label=f"A gain of {film.gain:.3g} W")
    axes.plot(reading.t_fluid_k, reading.velocity_m_s, "o", color="black", label="Your case")
    axes.set(xlabel=r"Gas temperature $T_\infty$ (K)", ylabel=_VELOCITY)
    axes.legend(loc="upper right")
    return figure
