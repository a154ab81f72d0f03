"""Every figure of the thesis that its tables and equations can give back."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from cylheat.lineage.records import use
from cylheat.physics import fluids
from cylheat.physics.arrays import floats
from cylheat.plots import style
from cylheat.plots.drawing import Drawing
from cylheat.sources.cuffel1964 import calibration, pentene, wire
from cylheat.sources.cuffel1964.theory import figures as theory
from cylheat.study import Study


def _pentene(study: Study) -> Drawing:
    runs, smoothed = study["part1_table2"].rows, study["part1_table3"].rows
    scott = study["scott"].rows
    figure, (residual, actual) = style.panels(1, 2, (7.2, 3.4))
    look, refit = study.source.style, study.fits[pentene.RESIDUAL_FIT]
    for axes, column in ((residual, "latent_residual_btu_lb"), (actual, "latent_btu_lb")):
        axes.plot(smoothed["t_degf"], smoothed[column], "k", label="the author's curve")
        style.points(
            axes, runs, "t_degf", column, colour=look.colour, marker=look.marker, label="runs"
        )
        for t_scott in scott["t_degf"]:
            axes.axvline(t_scott, color=style.GREY, ls=":", lw=0.8, label="Scott's temperatures")
        axes.set_xlabel("Temperature, t (°F)")
    t = np.linspace(runs["t_degf"].min(), runs["t_degf"].max(), 60)
    curve = pentene.residual_curve(t, **refit.values)
    residual.plot(t, curve, "--", color=style.PALETTE[0], label="our parabola")
    residual.set(title="(a) Less a reference curve", ylabel="Residual latent heat (Btu/lb)")
    actual.set(title="(b) As measured", ylabel="Latent heat, ℓ (Btu/lb)")
    style.legend(figure, below=True, suspect=look.marker)
    scale, zero = (study.source[f"pentene_reference_{n}"].number for n in ("heat", "temperature"))
    columns = ("t_degf", "latent_btu_lb", "latent_residual_btu_lb")
    return Drawing(
        "pentene",
        figure,
        "Part I, Figures 1 and 2: the latent heat of 1-pentene, in (a) less the author's curve "
        f"{scale:g} √(1 − t/{zero:g}). Hollow points are runs whose "
        "printed weight and energies do not give their printed latent heat. Below 100 °F the "
        "author's curve rests on Scott's three values, of which only the temperatures survive.",
        covers=["I-1", "I-2"],
        uses=[
            use("part1_table2", runs, *columns),
            use("part1_table3", smoothed, *columns),
            use("scott", scott, "t_degf"),
        ],
    )


def _air_conductivity(study: Study) -> Drawing:
    source, readings = study.source, study.published("wire_survey")
    degf, unit = source["stream_temperature"], 1e-6 * source["air_conductivity_0"].scale
    kelvin = np.linspace(readings["t_fluid_k"].min(), readings["t_surface_k"].max(), 20)
    t = (kelvin - degf.offset) / degf.scale
    modern = fluids.properties("air", kelvin, source["stream_pressure"].si).conductivity
    figure, (axes,) = style.panels(size=(5.0, 3.4))
    axes.plot(t, wire.air_conductivity(source, kelvin) / unit, "k", label="the author's line")
    axes.plot(t, modern / unit, "--", color=style.PALETTE[0], label="CoolProp")
    axes.set(xlabel="Temperature, t (°F)", ylabel="Conductivity, k (10⁻⁶ Btu/(s ft °F))")
    style.legend(figure, below=True)
    return Drawing(
        "air_conductivity",
        figure,
        "Part II, Figure 6: the conductivity of air over the temperatures of the surveys. The "
        "handbook points behind the author's line are lost; CoolProp's curve is our addition.",
        covers=["II-6"],
    )


def _calibration_panel(axes: Axes, study: Study, rows: pd.DataFrame) -> None:
    source, refit = study.source, study.fits[calibration.CALIBRATION_FIT]
    for (speed, part), colour, marker in zip(
        rows.groupby("bulk_velocity_ft_s"), style.ordered(3), "osD", strict=False
    ):
        label = f"{speed:g} ft/s"
        style.points(
            axes, part, "re_power", "nu_reduced", colour=colour, marker=marker, ms=3, label=label
        )
    span = floats(rows["re_power"].agg(["min", "max"]))
    printed = calibration.line_constants(source)
    for label, dashes, constants in (
        ("the author's line", "-", printed),
        ("our refit", ":", refit.values),
        ("Collis and Williams", "--", calibration.line_constants(source, "collis_williams")),
    ):
        axes.plot(span, calibration.line(span, **constants), dashes, color="k", lw=0.9, label=label)
    axes.set(
        title="(a) Calibration",
        xlabel="Reynolds term, Re$_m^{0.45}$",
        ylabel="Reduced Nusselt number, $Nu_m (T_m/T_a)^{-0.17}$",
    )


def _profile_panel(axes: Axes, rows: pd.DataFrame) -> None:
    colour = style.ordered(3)[1]  # of the middle speed
    style.points(axes, rows, "y_in", "velocity_ft_s", colour=colour, marker="s", ms=3)
    style.points(
        axes,
        rows,
        "y_in",
        "velocity_collis_williams_ft_s",
        colour=style.GREY,
        marker="^",
        ms=3,
        label="7.87 ft/s, read by Collis and Williams' line",
    )
    bulk = rows["bulk_velocity_ft_s"].iloc[0]
    axes.axhline(bulk, color=colour, lw=0.8, ls="-.", label="bulk velocity")
    axes.set(
        title="(b) Across the empty jet",
        xlabel="Sideways, y (in.)",
        ylabel="Velocity from the wire, u (ft/s)",
    )


def _calibration(study: Study) -> Drawing:
    rows = study["table8"].rows
    traverse = rows[rows["test"] == rows["test"].mode().iloc[0]]
    figure, (line, profile) = style.panels(1, 2, (7.2, 3.8))
    _calibration_panel(line, study, rows)
    _profile_panel(profile, traverse)
    style.legend(figure, below=True, ncols=3)
    law = "{intercept:g} + {slope:g} Re^0.45".format(**calibration.line_constants(study.source))
    return Drawing(
        "calibration",
        figure,
        "Part II, Figures 12 and 13. (a) The wire's calibration, with Re from the bulk velocity; "
        f"the author's line is {law}. Tₐ is the air's temperature, and Tₘ the mean of it and the "
        "wire's. (b) The readings at 7.87 ft/s, at every distance downstream, turned into "
        "velocities by the author's line (squares) and by Collis and Williams'. His line was "
        "fitted to these readings, so (b) shows that the jet is flat but not how fast it is.",
        covers=["II-12", "II-13"],
        uses=[
            use("table8", rows, "re_power", "nu_reduced"),
            use("table8", traverse, "y_in", "velocity_ft_s", "velocity_collis_williams_ft_s"),
        ],
    )


def figures(study: Study) -> Iterator[Drawing]:
    yield _pentene(study)
    yield _air_conductivity(study)
    yield _calibration(study)
    yield from theory.figures(study)
