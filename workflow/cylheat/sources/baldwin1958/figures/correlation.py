"""Figures 14 and 16 to 19: Nu_t against Re, between the continuum and free-molecule limits."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from cylheat import correlations
from cylheat.lineage.records import use
from cylheat.physics import air_nbs564, compressible, free_molecule
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.plots.drawing import Drawing
from cylheat.plots.style import DASHES, GREY, PALETTE, legend, log_scale, panels
from cylheat.sources.baldwin1958 import fits, identities
from cylheat.sources.baldwin1958.checks import TABLE
from cylheat.sources.baldwin1958.crossplots import AIR, KNUDSEN
from cylheat.sources.baldwin1958.figures.common import (
    MACH_NUMBER,
    NU,
    RE,
    by_knudsen,
    knudsen_points,
)
from cylheat.study import Study

#: The wire temperatures in F that figure 14 shows: the report's, and the next one down.
_WIRES = (584, 483)
_MACHS = (0.05, 0.1, 0.2, 0.4, 0.8)
_CONTINUUM = "scadron_warshawsky"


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
    axes.annotate(text, (x, y), offset, textcoords="offset points", **look)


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
    axes.plot([], [], "--", color=GREY, lw=0.7, label="our fit, constant Kn")
    axes.set(xlabel=RE, ylabel=NU, xlim=(0.7, 100), ylim=(0.5, 4))
    log_scale(axes)
    legend(figure, below=True)
    caption = (
        "Figure 14: Nusselt number against Reynolds number in air at 80 F, with the wire at 584 F "
        "and, since few of those runs survive, at 483 F. The report's faired curves are lost; the "
        f"lines are our fit {fits.WITH_TEMPERATURE}."
    )
    uses = [use(TABLE, runs, "reynolds", "nu_corrected", KNUDSEN)]
    return Drawing("nusselt_reynolds", figure, caption, ["14"], uses)


def three_regimes(study: Study) -> Drawing:
    runs = _room_runs(study)
    figure, (axes,) = panels(size=(7.2, 4.8))
    knudsen_points(study, axes, runs, "reynolds", "nu_corrected", ms=3, zorder=3)
    _mach_lines(study, axes, labelled=False)
    for name, words, dash in (
        (_CONTINUUM, "continuum, eq. 16", "-"),
        ("mcadams_air", "McAdams", ":"),
    ):
        correlation = correlations.get(name)
        re = np.geomspace(*correlation.ranges["re"], 80)
        axes.plot(re, correlation(re=re, out_of_range="ignore"), dash, color="black", label=words)
    for mach in _MACHS:
        re, nu = _free_molecule(study, mach)
        axes.plot(re, nu, "-.", color="black", lw=0.8, label="free molecule, eq. 17")
        if mach in (_MACHS[0], _MACHS[-1]):
            _label(axes, f"M {mach:g}", re[0], nu[0], (0, 6))
    axes.set(xlabel=RE, ylabel=NU, xlim=(0.002, 6e4))
    log_scale(axes)
    legend(figure, below=True, ncols=5)
    caption = (
        "Figure 16: the runs of figure 14 between the continuum equation and free-molecule flow "
        "(Kn 2 to 20), with McAdams's curve, which is for film properties. Lines of constant M are "
        "at 0.05, 0.1, 0.2, 0.4 and 0.8. The report's faired curves are lost."
    )
    uses = [use(TABLE, runs, "reynolds", "nu_corrected", KNUDSEN)]
    return Drawing("three_regimes", figure, caption, ["16"], uses)


def limits(study: Study) -> Drawing:
    figure, (dense, flux, rare) = panels(1, 3, (7.2, 3.0))
    continuum = correlations.get(_CONTINUUM)
    re = continuum.ranges["re"][0] * np.geomspace(1, 4, 20)
    slowest, fastest = continuum.ranges["mach"]
    for mach, colour, dash in zip(_MACHS, PALETTE, DASHES, strict=False):
        look, ratio = (
            {"color": colour, "ls": dash, "lw": 1},
            compressible.static_to_total_ratio(mach),
        )
        if slowest <= mach <= fastest:
            dense.plot(re, continuum(re=re * ratio, out_of_range="ignore"), **look)
        re_table, nu = _free_molecule(study, mach)
        rare.plot(re_table / ratio, nu, **look, label=f"M {mach:g}")
    machs = np.linspace(0, 1, 41)
    flux.plot(machs, free_molecule.flux_function(free_molecule.speed_ratio(machs)), color="black")
    dense.set(xlabel=RE, ylabel=NU, title="(a) continuum, eq. 16a")
    flux.set(xlabel=MACH_NUMBER, ylabel="Flux function g(s)", title="(b) g(s) of eq. 17")
    rare.set(xlabel=RE, ylabel=NU, title="(c) free molecule, eq. 17")
    log_scale(rare)
    rare.set_xticks([0.01, 0.1])
    legend(figure, below=True, ncols=len(_MACHS))
    caption = (
        "Figures 17 to 19: the two limits, from their equations, with Re at the density of the "
        "stream. (a) The low end of the continuum range. (b) The flux function by kinetic theory. "
        "(c) Free-molecule flow from Kn 2 to 20 in air at 80 F; the slip-theory curves are lost."
    )
    return Drawing("limits", figure, caption, ["17", "18", "19"])
