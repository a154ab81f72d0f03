"""Ahmed's figures. The points are lost, so Figures 18 to 26 hold curves only, and say so."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from cylheat.fitting.regression import error_pct
from cylheat.lineage.records import use
from cylheat.physics.arrays import Array
from cylheat.plots import style
from cylheat.plots.drawing import Drawing
from cylheat.sources.ahmed1967 import method
from cylheat.sources.ahmed1967.reduction import HEATED, overall_fit
from cylheat.study import Study

_RE = "Reynolds number, Re"
_NU = "Nusselt number, Nu"
_RATIO = "ν∞/νₘ"
_CURVES_ONLY = "Fitted curves only: the measured points are lost."
_MEAN = "Properties are at Tₘ, the mean of the gas's and the cylinder's temperatures."
_FIT = list("abmn")
#: Columns that are printed to at least four decimals, trailing zeros included.
_FOUR_PLACES = ["a", "b", "rms_nu", "rms_nu_overall"]
_NU_SPAN = (0.9, 3.3)
_LEGEND: dict[str, Any] = {"loc": "lower right", "frameon": True, "edgecolor": "w", "framealpha": 1}
_VARIED = {"gas": "T∞", "surface": "Tₛ", "both": "both"}


def _formula(text: str) -> str:
    return text.replace("N2", "N₂").replace("CO2", "CO₂").replace("-", "–")


def _fitted_re(study: Study) -> Array:
    return np.geomspace(study.source["re_fit_low"].si, study.source["re_fit_high"].si, 40)


def _loaded_label(study: Study) -> str:
    return f"Nu ({_RATIO})$^{{{overall_fit(study)['n']:g}}}$"


def _overall_curve(study: Study) -> Array:
    return method.fitted_nusselt(_fitted_re(study), 1.0, *overall_fit(study)[_FIT])


def _mark_unfitted(study: Study, axes: Axes) -> None:
    """Shade the Reynolds numbers of the N2-CO2 runs, which the correlation does not cover."""
    low, high = (study.source[f"re_unfitted_{end}"].si for end in ("low", "high"))
    axes.axvspan(low, high, color="#eeeeee", lw=0, zorder=0)
    text = "N₂–CO₂ runs:\nnot fitted;\nNu exceeded\nthe trend"
    axes.text((low + high) / 2, 2.5, text, ha="center", va="center", size=7, color=style.GREY)


def _table(axes: Axes, title: str, rows: pd.DataFrame, headings: dict[str, str]) -> None:
    cells = rows[list(headings)].map(str)
    for column in cells.columns.intersection(_FOUR_PLACES):
        cells[column] = cells[column].str.ljust(len("0.0000"), "0")
    cells = cells.mask(rows[list(headings)].isna(), "–")
    cells["gas"], cells["varied"] = cells["gas"].map(_formula), cells["varied"].map(_VARIED)
    table = axes.table(
        cells.to_numpy().tolist(),
        colLabels=list(headings.values()),
        cellLoc="center",
        bbox=(0, 0, 1, 1),  # type: ignore[arg-type]
    )
    table.auto_set_font_size(False)
    table.set_fontsize(8)
    for (row, _), cell in table.get_celld().items():
        cell.set_linewidth(0.7)
        cell.visible_edges = "BT" if row == 0 else "B" if row == len(rows) else ""
    axes.set_title(title)
    axes.set_axis_off()


def _constants(study: Study) -> Drawing:
    figure, (upper, lower) = style.panels(2, 1, (7.2, 3.7), height_ratios=(5, 6))
    shared = {"case": "Case", "gas": "Gas", "varied": "Varied", "a": "A", "b": "B", "m": "m"}
    shared |= {"n": "n", "rms_nu": "rms of Nu"}
    more = {"rms_nu_overall": "rms, case 5", "increase_pct": "Rise (%)"}
    uses = []
    for axes, name, ratio, headings in (
        (upper, "figure16", "T∞/Tₘ", shared),
        (lower, "figure17", _RATIO, shared | more),
    ):
        rows = study[name].rows
        title = f"{study.tables[name].entry.printed_as}: Nu ({ratio})ⁿ = A + B Reᵐ"
        _table(axes, title, rows, headings)
        uses.append(use(name, rows, *headings))
    caption = (
        "Figures 16 and 17: the constants as the report fitted them. They cannot be refitted, "
        "since the points are lost. Deviations are in units of Nu; the last two columns are for "
        "each case's points against the overall fit, case 5."
    )
    return Drawing("figures16-17", figure, caption, ["16", "17"], uses)


def _legend_rows(study: Study, number: str) -> pd.DataFrame:
    """A figure's conditions. Part B repeats part A's legend, or shares it."""
    rows = study["legends"].rows
    return rows[rows["figure"].isin([number, f"{number}A"])]


def _pair(study: Study, number: str, plain: Axes, loaded: Axes) -> None:
    """Parts A and B of one figure: a curve for each condition, without and with the factor."""
    rows, overall, re = _legend_rows(study, number), overall_fit(study), _fitted_re(study)
    gas, varied = rows.iloc[0][["gas", "varied"]]
    own = study["figure17"].rows.query("gas == @gas and varied == @varied")
    fit = own.iloc[0] if len(own) else overall
    blends = groupby(rows.itertuples(), key=lambda row: row.fluid)
    for dashes, (fluid, conditions) in zip(style.DASHES, blends, strict=False):
        share = "" if len(own) else f"{_formula(fluid.split(' + ')[0])}, "
        for colour, row in zip(style.PALETTE, conditions, strict=False):
            ratio = row.viscosity_ratio_published
            nu = method.fitted_nusselt(re, ratio, *fit[_FIT])
            t = row.t_fluid_k if varied == "gas" else row.t_surface_k
            plain.plot(re, nu, color=colour, ls=dashes, lw=0.8, label=f"{share}{t:.0f} K")
            if len(own):
                loaded.plot(re, nu * ratio ** overall["n"], color=colour, lw=0.8)
    if len(own):
        loaded.plot(re, _overall_curve(study), "k--", lw=0.9, label="Overall fit (case 5)")
    else:
        loaded.plot(re, _overall_curve(study), "k", lw=0.9, label="Overall fit: every condition")
    plain.legend(title=_VARIED[varied], fontsize=6.5, labelspacing=0.2, **_LEGEND)
    loaded.legend(**_LEGEND)
    plain.set(title=f"{number}A: {_formula(gas)}, fit of case {fit['case']}", ylabel=_NU)
    loaded.set(title=f"{number}B: with the loading factor", ylabel=_loaded_label(study))
    for axes in (plain, loaded):
        axes.set(xlim=(0, 45), ylim=_NU_SPAN, xticks=range(0, 41, 10), yticks=(1, 2, 3))
        style.note(axes, "Curves only; points lost")
        if gas == "N2-CO2":
            axes.set(xlim=(0, 80), xticks=range(0, 81, 20))
            _mark_unfitted(study, axes)


def _series(study: Study, numbers: Sequence[str], remark: str) -> Drawing:
    figure, axes = style.panels(len(numbers), 2, (7.2, 0.4 + 2.6 * len(numbers)))
    for number, plain, loaded in zip(numbers, axes[::2], axes[1::2], strict=True):
        _pair(study, number, plain, loaded)
    for lowest in axes[-2:]:
        lowest.set_xlabel(_RE)
    rows = pd.concat([_legend_rows(study, number) for number in numbers])
    caption = (
        f"Figures {numbers[0]} to {numbers[-1]}. {_CURVES_ONLY} {remark} The curves span the "
        f"whole fitted range of Re; no single gas was run over all of it. {_MEAN}"
    )
    uses = [
        use("legends", rows, "t_fluid_k", "t_surface_k", "viscosity_ratio_published"),
        use("figure17", study["figure17"].rows, *_FIT),
    ]
    covers = [number + part for number in numbers for part in "AB"]
    return Drawing(f"figures{numbers[0]}-{numbers[-1]}", figure, caption, covers, uses)


def _all_gases(study: Study) -> Drawing:
    figure, (first, second) = style.panels(1, 2, (7.2, 3.4))
    fit, re, nu = overall_fit(study), _fitted_re(study), _overall_curve(study)
    scatter = study.source["scatter"].si
    colour, power = study.source.style.colour, f"Re$^{{{fit['m']:g}}}$"
    line = f"{fit['a']:g} + {fit['b']:g} {power}"
    band = f"± {scatter:g}, the stated rms of all points below Re {re[-1]:g}"
    for axes, x, number, label in (
        (first, re, 25, _RE),
        (second, re ** fit["m"], 26, f"Reynolds number, {power}"),
    ):
        axes.plot(x, nu, color="k", label=line)
        axes.fill_between(x, nu - scatter, nu + scatter, color=colour, alpha=0.3, lw=0, label=band)
        axes.set(title=f"{number}: all gases", xlabel=label, ylabel=_loaded_label(study))
        axes.set_ylim(_NU_SPAN)
        style.note(axes, "Curve only; points lost")
    first.set_xlim(0, 80)
    _mark_unfitted(study, first)
    style.legend(figure, below=True)
    caption = (
        f"Figures 25 and 26. {_CURVES_ONLY} The band is the rms deviation that the report "
        f"states, not a confidence interval. {_MEAN}"
    )
    rows = study["figure17"].rows.query("varied == 'both'")
    return Drawing("figures25-26", figure, caption, ["25", "26"], [use("figure17", rows, *_FIT)])


def _comparison(study: Study) -> Drawing:
    figure, (values, excess) = style.panels(1, 2, (7.2, 3.7))
    curves = study["figure27"].rows
    looks = {
        name: {"label": label, "color": colour, "ls": dashes}
        for (name, label), colour, dashes in zip(
            HEATED.items(), style.PALETTE, style.DASHES[1:], strict=False
        )
    }
    looks["ahmed"] = {"label": f"Ahmed, with {_RATIO}", "color": "k", "lw": 1.6}
    as_read = "Ahmed, with T∞/Tₘ as the legend reads"
    looks["ahmed_temperature"] = {"label": as_read, "color": style.GREY, "lw": 0.7}
    for name, look in looks.items():
        nu = curves[f"nu_{name}"]
        values.plot(curves["re"], nu, **look)
        excess.plot(curves["re"], error_pct(nu, curves["nu_ahmed"]), **look)
    t_fluid, t_surface = (study.source[f"comparison_t_{t}"].si for t in ("fluid", "surface"))
    state = f"cylinder at {t_surface:g} K in N₂ at {t_fluid:g} K"
    values.set(title=f"27: {state}", xlabel=_RE, ylabel=_NU)
    excess.set(title="Against Ahmed's result", xlabel=_RE, ylabel="Excess in Nu (%)")
    style.note(values, "Curves only; no measurements")
    style.legend(figure, below=True, ncols=3)
    caption = (
        f"Figure 27: four correlations for heated cylinders and Ahmed's, for a {state}. Curves "
        "only, as in the original. Its legend reads as a temperature ratio where the report's "
        f"result has a viscosity ratio, so both are drawn. The right panel is new. {_MEAN}"
    )
    used = use("figure27", curves, "re", *(f"nu_{name}" for name in looks))
    return Drawing("figure27", figure, caption, ["27"], [used])


def _viscosity_ratios(study: Study) -> Drawing:
    figure, (axes,) = style.panels(size=(6.4, 3.6))
    rows = study["legends"].rows.drop_duplicates("condition")
    x, y = "t_fluid_k", "viscosity_ratio_excess_pct"
    blends = rows.groupby("fluid", sort=False)
    for (fluid, own), colour, marker in zip(blends, style.PALETTE, "osv^D<>P", strict=False):
        style.points(axes, own, x, y, colour=colour, marker=marker, label=_formula(str(fluid)))
    axes.axhline(0, color=style.GREY, lw=0.7)
    axes.set(xlabel="Gas temperature, T∞ (K)", ylabel=f"Recomputed {_RATIO} over the legend's (%)")
    style.note(axes, "Computed properties, not measurements", "lower left")
    style.legend(figure, suspect="o")
    title = "Appendix I against the legends' viscosity ratios"
    caption = (
        f"{title}, at the middle of each printed range. Each mark is a test condition; both "
        "ratios are computed, the report's with molecular constants that it does not print."
    )
    return Drawing("viscosity-ratios", figure, caption, (), [use("legends", rows, x, y)], title)


def figures(study: Study) -> Iterator[Drawing]:
    own = "Each is that case's own fit from Figure 17, at one of the legend's viscosity ratios."
    mixed = (
        "The mixtures were not fitted: each curve is the overall fit at one of the legend's "
        "viscosity ratios, so in part B they are one line by construction. In part A the two "
        "blends of a pair of gases nearly coincide. N₂–CO₂ was run only in the shaded band."
    )
    yield _constants(study)
    yield _series(study, ["18", "19"], own)
    yield _series(study, ["20", "21"], own)
    yield _series(study, ["22", "23", "24"], mixed)
    yield _all_gases(study)
    yield _comparison(study)
    yield _viscosity_ratios(study)
