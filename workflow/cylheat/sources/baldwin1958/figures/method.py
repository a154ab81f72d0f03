"""Figures 1 and 6b, and how well the printed end-loss correction is reproduced."""

import numpy as np

from cylheat import correlations
from cylheat.fitting.regression import error_pct
from cylheat.lineage.records import use
from cylheat.physics import dimensionless, end_loss
from cylheat.plots.drawing import Drawing
from cylheat.plots.style import GREY, PALETTE, legend, log_scale, note, panels, points
from cylheat.sources.baldwin1958.checks import TABLE
from cylheat.sources.baldwin1958.figures.common import MACH_NUMBER, RE, knudsen_points
from cylheat.study import Study
from cylheat.units.quantities import to_si


def coverage(study: Study) -> Drawing:
    runs, source = study[TABLE].rows, study.source
    figure, (axes,) = panels(size=(6.0, 3.8))
    knudsen_points(study, axes, runs, "reynolds", "mach", ms=3)
    mach = np.array([0.02, 2.0])
    for name, dash in (("free_molecule_above_knudsen", "--"), ("continuum_below_knudsen", "-.")):
        kn = source[name].si
        re = dimensionless.knudsen_number(mach, 1.0) / kn
        axes.plot(re, mach, dash, color=GREY, lw=0.9, label=f"boundary, Kn {kn:g}")
    ranges = correlations.get("scadron_warshawsky").ranges
    axes.fill_between(ranges["re"], *ranges["mach"], color="#dddddd", label="continuum data")
    for words, re_at, mach_at in (
        ("free\nmolecule", 0.06, 1.2),
        ("slip", 25, 1.3),
        ("continuum", 2000, 0.04),
    ):
        axes.text(re_at, mach_at, words, ha="center", va="center", color=GREY)
    axes.set(xlabel=RE, ylabel=MACH_NUMBER, xlim=(0.01, 5e4), ylim=tuple(mach))
    log_scale(axes)
    legend(figure, below=True, suspect="o")
    caption = (
        "Figure 1: Mach and Reynolds numbers of the surviving runs, between the boundaries of slip "
        "flow. Of the earlier studies' ranges, only Scadron and Warshawsky's is drawn (grey)."
    )
    return Drawing("coverage", figure, caption, ["1"], [use(TABLE, runs, "reynolds", "mach")])


def resistance(study: Study) -> Drawing:
    source, kelvin = study.source, to_si("degF")
    t_wire = np.linspace(source["calibration_temperature"].number, study[TABLE]["t_wire_f"].max())
    figure, (axes,) = panels(size=(4.6, 3.4))
    for beta, dash, words in (
        (source["beta_probe"].si, "-", "the printed parabola"),
        (0.0, "--", "its linear part"),
    ):
        ohms = end_loss.wire_resistance(
            kelvin.scale * t_wire + kelvin.offset,
            source["wire_resistance"].si,
            source["alpha_probe"].si,
            source["calibration_temperature"].si,
            beta,
        )
        axes.plot(t_wire, ohms, dash, label=words)
    axes.set(xlabel="Wire temperature (°F)", ylabel="Resistance of the wire (Ω)")
    note(axes, "The calibration points are lost.")
    legend(figure, below=True)
    caption = (
        "Figure 6b: resistance of probe 109 against temperature, from the printed coefficients. "
        "The end-loss correction uses the linear part alone. The calibration points are lost."
    )
    return Drawing("resistance", figure, caption, ["6b"])


def end_loss_residuals(study: Study) -> Drawing:
    runs = study[TABLE].ok.dropna(subset="nu_corrected")
    figure, (axes,) = panels()
    variants = {
        "nu_printed_constants": "wire constants as printed",
        "nu_cold_supports": "our constants, supports taken as cold",
        "nu_recomputed": "our constants",
    }
    for (column, words), colour, marker in zip(
        variants.items(), PALETTE[2::-1], "^so", strict=True
    ):
        rows = runs.assign(miss=error_pct(runs[column], runs["nu_corrected"]))
        points(axes, rows, "nu_corrected", "miss", colour=colour, marker=marker, ms=2, label=words)
    axes.set(xlabel="Printed Nusselt number, Nuₜ", ylabel="Recomputed less printed (%)")
    log_scale(axes, y=False)
    legend(figure, below=True, markerscale=2, ncols=2)
    caption = (
        "The Nusselt number corrected for end loss by us, against the report's corrected value. "
        "With the constants that its Appendix B gives for the wire, the table is missed. With the "
        "probe's own temperature coefficient α and one fitted thermal conductivity (our "
        "constants), it is met. Cold supports are the report's second, simpler method."
    )
    uses = [use(TABLE, runs, "nu_corrected", *variants)]
    return Drawing(
        "end_loss", figure, caption, uses=uses, title="The end-loss correction, repeated"
    )
