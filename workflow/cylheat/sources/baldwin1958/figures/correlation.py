"""Figures 14 and 16 to 19: Nu_t against Re, between the continuum and free-molecule limits."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.transforms import offset_copy

from cylheat import correlations
from cylheat.fitting.regression import error_pct
from cylheat.lineage.records import use
from cylheat.physics import air_nbs564, compressible, free_molecule
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.plots.drawing import Drawing
from cylheat.plots.style import DASHES, GREY, key, legend, log_scale, ordered, panels, ticks, titles
from cylheat.sources.baldwin1958 import fits, identities
from cylheat.sources.baldwin1958.checks import TABLE
from cylheat.sources.baldwin1958.crossplots import AIR, KNUDSEN
from cylheat.sources.baldwin1958.figures.common import (
    MACH_NUMBER,
    NU,
    RE,
    TOTAL,
    by_knudsen,
    knudsen_points,
)
from cylheat.study import Study

#: The wire temperatures in F that figure 14 shows: the report's, and the next one down.
_WIRES = (584, 483)
_MACHS = (0.05, 0.1, 0.2, 0.4, 0.8)
_CONTINUUM = "scadron_warshawsky"
#: The limits of Re and Nu that hold the runs.
_RUNS = ((0.7, 100), (0.5, 4.5))


def _reynolds(study: Study, mach: ArrayLike, knudsen: ArrayLike) -> Array:
    """Re as Table I has it, in room air."""
    t_total = study.source["room_air_temperature"].si
    speed = compressible.velocity(mach, compressible.static_temperature(t_total, mach))
    return identities.reynolds_from_knudsen(
        floats(knudsen),
        floats(mach),
        speed,
        air_nbs564.viscosity(t_total),
        study.source["density_times_path"].si,
    )


def _fitted(study: Study, mach: ArrayLike, knudsen: ArrayLike) -> tuple[Array, Array]:
    re, t_total = _reynolds(study, mach, knudsen), study.source["room_air_temperature"].si
    constants = study.fits[fits.WITH_TEMPERATURE].values
    nu = fits.with_temperature(re, knudsen, t_total, **constants)
    return re, np.where(re <= study[TABLE]["reynolds"].max(), nu, np.nan)


def _free_molecule(study: Study, mach: float) -> tuple[Array, Array]:
    knudsen = study.source["free_molecule_above_knudsen"].si * np.array([1.0, 10.0])
    coefficient = study.source["free_molecule_coefficient"].si
    return _reynolds(study, mach, knudsen), free_molecule.nusselt(mach, knudsen, coefficient)


def _label(axes: Axes, text: str, x: float, y: float, offset: tuple[int, int]) -> None:
    look: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": 7, "color": GREY}
    moved = offset_copy(axes.transData, axes.figure, *offset, units="points")  # type: ignore[arg-type]
    axes.text(x, y, text, transform=moved, **look)


def _room_runs(study: Study) -> pd.DataFrame:
    runs = study[TABLE].rows.dropna(subset="nu_corrected")
    room = runs[AIR] == study.source["room_air_temperature"].number
    return runs[room & runs["t_wire_f"].round().isin(_WIRES)]


def _mach_lines(study: Study, axes: Axes, labelled: bool) -> None:
    ladder = study["table2"][KNUDSEN]
    knudsen = np.geomspace(ladder.max(), ladder.min(), 20)
    for mach in _MACHS:
        re, nu = _fitted(study, mach, knudsen)
        axes.plot(re, nu, color=GREY, lw=0.7, label="our fit, constant M")
        if labelled:
            _label(axes, f"M {mach:g}", re[0], nu[0], (4, -11))


def slip_flow(study: Study) -> Drawing:
    runs = _room_runs(study)
    figure, (axes,) = panels()
    knudsen_points(study, axes, runs, "reynolds", "nu_corrected", zorder=3)
    _mach_lines(study, axes, labelled=True)
    machs = np.geomspace(_MACHS[0], _MACHS[-1], 20)
    for rows, look in by_knudsen(study, runs):
        axes.plot(*_fitted(study, machs, rows[KNUDSEN].iloc[0]), "--", color=look["colour"], lw=0.7)
    key(axes, "our fit, constant Kn", ls="--", lw=0.7)
    axes.set(xlabel=RE, ylabel=NU, xlim=_RUNS[0], ylim=_RUNS[1])
    log_scale(axes)
    legend(figure, below=True)
    caption = (
        "Figure 14: Nusselt number against Reynolds number in air at 80 °F, with the wire at "
        "584 °F and, since few of those runs survive, at 483 °F. The report's faired curves "
        f"are lost; the lines are our own fit in Re, Kn and air temperature. {TOTAL}"
    )
    uses = [use(TABLE, runs, "reynolds", "nu_corrected", KNUDSEN)]
    return Drawing("nusselt_reynolds", figure, caption, ["14"], uses)


def three_regimes(study: Study) -> Drawing:
    runs = _room_runs(study)
    figure, (whole, close) = panels(1, 2, (7.2, 4.4), width_ratios=(1, 1.15))
    continuum, mcadams = correlations.get(_CONTINUUM), correlations.get("mcadams_air")
    for axes, size in ((whole, 1.8), (close, 4)):
        named = {} if axes is close else {"label": None}
        knudsen_points(study, axes, runs, "reynolds", "nu_corrected", ms=size, zorder=3, **named)
    _mach_lines(study, close, labelled=True)
    for axes, law, words, dash in (
        (whole, continuum, f"continuum, {continuum.equation.replace('Re^0.5', '√Re')}", "-"),
        (whole, mcadams, "McAdams", ":"),
        (close, mcadams, "McAdams", ":"),
    ):
        re = np.geomspace(*law.ranges["re"], 80)
        axes.plot(re, law(re=re, out_of_range="ignore"), dash, color="black", label=words)
    for mach in _MACHS:
        re, nu = _free_molecule(study, mach)
        whole.plot(re, nu, "-.", color="black", lw=0.8, label="free-molecule theory")
        if mach in (_MACHS[0], _MACHS[-1]):
            _label(whole, f"M {mach:g}", re[0], nu[0], (-6 if mach == _MACHS[0] else 6, 6))
    (left, right), (low, high) = _RUNS
    whole.add_patch(Rectangle((left, low), right - left, high - low, fill=False, ec=GREY, lw=0.7))
    _label(whole, "(b)", right, low, (-8, 7))
    whole.set(xlabel=RE, ylabel=NU, xlim=(0.002, 5000), ylim=(0.01, 50))
    close.set(xlabel=RE, ylabel=NU, xlim=_RUNS[0], ylim=_RUNS[1])
    titles((whole, close), ("From free-molecule flow to continuum", "The runs, in slip flow"))
    log_scale(whole)
    log_scale(close)
    legend(figure, below=True, ncols=4)
    caption = (
        "Figure 16: the runs of Figure 14 between Scadron and Warshawsky's continuum law and "
        "free-molecule flow (Kn 2 to 20), with McAdams's curve, which is for film properties. "
        "Lines of constant M are at 0.05, 0.1, 0.2, 0.4 and 0.8. The report's faired curves are "
        f"lost. {TOTAL}"
    )
    uses = [use(TABLE, runs, "reynolds", "nu_corrected", KNUDSEN)]
    return Drawing("three_regimes", figure, caption, ["16"], uses)


def limits(study: Study) -> Drawing:
    figure, (dense, apart, flux, rare) = panels(2, 2, (7.2, 5.2))
    continuum = correlations.get(_CONTINUUM)
    re = continuum.ranges["re"][0] * np.geomspace(1, 4, 20)
    slowest, fastest = continuum.ranges["mach"]
    for mach, colour, dash in zip(_MACHS, ordered(len(_MACHS)), DASHES, strict=False):
        look, ratio = (
            {"color": colour, "ls": dash, "lw": 1},
            compressible.static_to_total_ratio(mach),
        )
        if slowest <= mach <= fastest:
            law = continuum(re=re * ratio, out_of_range="ignore")
            change = error_pct(law, continuum(re=re, out_of_range="ignore"))
            apart.plot(re, change, **look)
            _label(apart, f"M {mach:g}", re[12], change[0], (0, 5 if mach == slowest else -6))
            if mach in (slowest, _MACHS[-1]):
                dense.plot(re, law, **look)
                _label(
                    dense, f"M {mach:g}", re[12], law[12], (-12, 8) if mach == slowest else (12, -8)
                )
        re_table, nu = _free_molecule(study, mach)
        rare.plot(re_table / ratio, nu, **look, label=f"M {mach:g}")
    machs = np.linspace(0, 1, 41)
    flux.plot(machs, free_molecule.flux_function(free_molecule.speed_ratio(machs)), color="black")
    dense.set(xlabel=RE, ylabel=NU)
    apart.set(xlabel=RE, ylabel="Change of Nuₜ from M = 0 (%)", ymargin=0.12)
    flux.set(xlabel=MACH_NUMBER, ylabel="Flux function, g")
    rare.set(xlabel=RE, ylabel=NU)
    names = ("Continuum", "The same, relative to M = 0", "Molecular flux", "Free-molecule flow")
    titles((dense, apart, flux, rare), names)
    log_scale(rare)
    ticks(rare.xaxis, [0.01, 0.1])
    legend(figure, below=True, ncols=len(_MACHS))
    caption = (
        "Figures 17 to 19: the two limits, from their equations, with Re at the density of the "
        "stream. (a) The low end of the range of Scadron and Warshawsky's law, "
        f"{continuum.equation}, which takes the density at the total temperature. Its "
        "curves nearly coincide, so only the outer two are drawn, and (b) sets all four apart. "
        "(c) By kinetic theory, g/3π is the number of molecules that strike the wire, over the "
        "number in air at rest. (d) Free-molecule flow, where Nu grows as g/Kn, from Kn 2 to 20 "
        "in air at 80 °F; the slip-theory curves are lost."
    )
    return Drawing("limits", figure, caption, ["17", "18", "19"])
