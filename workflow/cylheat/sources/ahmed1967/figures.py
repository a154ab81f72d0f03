"""Ahmed's figures. The points are lost, so Figures 18 to 26 hold curves only, and say so."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cylheat.fitting.regression import error_pct
from cylheat.lineage.records import Use, use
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
_ONLY = "Curves only; points lost"
_VARIED = {"gas": "T∞", "surface": "Tₛ", "both": "both"}


def _formula(text: str) -> str:
    return text.replace("N2", "N₂").replace("CO2", "CO₂").replace("-", "–")


def _fitted_re(study: Study) -> Array:
    return np.geomspace(study.source["re_fit_low"].si, study.source["re_fit_high"].si, 40)


def _loaded_label(study: Study) -> str:
    return f"Nu with the loading factor, Nu ({_RATIO})$^{{{overall_fit(study)['n']:g}}}$"


def _overall_curve(study: Study) -> Array:
    return method.fitted_nusselt(_fitted_re(study), 1.0, *overall_fit(study)[_FIT])


def _mark_unfitted(study: Study, axes: Axes) -> None:
    """Shade the Reynolds numbers of the N2-CO2 runs, which the correlation does not cover."""
    low, high = (study.source[f"re_unfitted_{end}"].si for end in ("low", "high"))
    axes.axvspan(low, high, color="#eeeeee", lw=0, zorder=0)
    text = "N₂–CO₂\nwas run\nhere, with\nNu above\nthe trend"
    axes.text((low + high) / 2, 2.1, text, ha="center", va="center", size=7, color=style.GREY)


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
        printed_as = study.tables[name].entry.printed_as
        title = f"({'a' if axes is upper else 'b'}) {printed_as}: Nu ({ratio})ⁿ = A + B Reᵐ"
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


def _curves(study: Study, rows: pd.DataFrame, fit: pd.Series) -> tuple[Array, Array]:
    """Nu along Re for each condition of a legend, without and with the overall loading factor."""
    ratio = style.column(rows, "viscosity_ratio_published")[:, None]
    nu = method.fitted_nusselt(_fitted_re(study), ratio, *fit[_FIT])
    return nu, nu * ratio ** overall_fit(study)["n"]


def _span_panel(axes: Axes, study: Study, plain: Array) -> None:
    """Nu against Re. The conditions' curves lie too close to be told apart, so they are a band."""
    re, label = _fitted_re(study), "Nu, at every condition"
    colour = study.source.style.colour
    axes.fill_between(re, plain.min(axis=0), plain.max(axis=0), color=colour, lw=0.5, label=label)
    label = "Nu × loading factor, overall fit"
    axes.plot(re, _overall_curve(study), "k--", lw=0.9, label=label)
    axes.set(xlim=(0, 45), ylim=_NU_SPAN, ylabel=_NU)
    style.note(axes, _ONLY)


def _gap_panel(axes: Axes, study: Study, levels: Array, plain: Array, loaded: Array) -> None:
    """The same curves against the overall fit, where each can be seen and named."""
    re, overall = _fitted_re(study), _overall_curve(study)
    for colour, index in zip(style.ordered(len(levels)), np.argsort(levels), strict=True):
        gap = error_pct(plain[index], overall)
        axes.plot(re, gap, color=colour)
        axes.text(re[-1] + 0.7, gap[-1], f"{levels[index]:.0f} K", va="center", size=7)
    gaps, label = error_pct(loaded, overall), "Nu × loading factor, at every condition"
    axes.fill_between(re, gaps.min(axis=0), gaps.max(axis=0), color="#aaaaaa", lw=0.8, label=label)
    axes.plot(re, 0 * re, "k--", lw=0.9)
    axes.set(xlim=(0, 48), ylim=(-13, 4), ylabel="Difference from the overall fit (%)")
    style.note(axes, _ONLY)


def _used(study: Study, numbers: Sequence[str]) -> list[Use]:
    rows = pd.concat([_legend_rows(study, number) for number in numbers])
    return [
        use("legends", rows, "t_fluid_k", "t_surface_k", "viscosity_ratio_published"),
        use("figure17", study["figure17"].rows, *_FIT),
    ]


def _drawing(study: Study, figure: Figure, numbers: Sequence[str], remark: str) -> Drawing:
    caption = (
        f"Figures {numbers[0]} to {numbers[-1]}. {_CURVES_ONLY} {remark} The loading factor is "
        f"({_RATIO})^{overall_fit(study)['n']:g}, with ν the kinematic viscosity. The curves span "
        f"the whole fitted range of Re; no single gas was run over all of it. {_MEAN}"
    )
    covers = [number + part for number in numbers for part in "AB"]
    name = f"figures{numbers[0]}-{numbers[-1]}"
    return Drawing(name, figure, caption, covers, _used(study, numbers))


def _pure_gases(study: Study, numbers: Sequence[str]) -> Drawing:
    figure, axes = style.panels(2, 2, (7.2, 6.2), sharex=True)
    titles = []
    for number, left, right in zip(numbers, axes[::2], axes[1::2], strict=True):
        rows = _legend_rows(study, number)
        gas, varied = rows.iloc[0][["gas", "varied"]]
        fits = study["figure17"].rows
        own = fits[(fits["gas"] == gas) & (fits["varied"] == varied)].iloc[0]
        plain, loaded = _curves(study, rows, own)
        level = "t_fluid_k" if varied == "gas" else "t_surface_k"
        _span_panel(left, study, plain)
        _gap_panel(right, study, style.column(rows, level), plain, loaded)
        titles += [f"{_formula(gas)}, Figure {number}", f"{_formula(gas)}, by {varied} temperature"]
    style.titles(axes, titles)
    for lowest in axes[-2:]:
        lowest.set_xlabel(_RE)
    style.legend(figure, below=True, ncols=3, columnspacing=1.2)
    remark = (
        "Left: the gas's own fit from Figure 17 at each condition of the legend. Right: the same "
        "curves against the overall fit, in colour without the loading factor and in grey with it."
    )
    return _drawing(study, figure, numbers, remark)


def _ratio_panel(axes: Axes, rows: pd.DataFrame) -> None:
    """The conditions of the mixtures: a colour for each pair of gases, a dash for each blend."""
    for colour, (_, pair) in zip(style.PALETTE, rows.groupby("gas", sort=False), strict=False):
        blends = pair.groupby("fluid", sort=False)
        for dashes, (fluid, blend) in zip(style.DASHES, blends, strict=False):
            line = (style.column(blend, c) for c in ("t_fluid_k", "viscosity_ratio_published"))
            axes.plot(*line, color=colour, ls=dashes, marker=".", label=_formula(str(fluid)))
    axes.set(xlabel="Gas temperature, T∞ (K)", ylabel=f"Viscosity ratio, {_RATIO}")


def _mixtures(study: Study, numbers: Sequence[str]) -> Drawing:
    figure, axes = style.panels(2, 2, (7.2, 6.2))
    legends = [_legend_rows(study, number) for number in numbers]
    for panel, rows in zip(axes, legends, strict=False):
        if rows["gas"].iloc[0] == "N2-CO2":
            panel.set(ylim=_NU_SPAN, ylabel=_NU)
            style.note(panel, "No curve: never run\nwithin the fitted range")
            _mark_unfitted(study, panel)
        else:
            _span_panel(panel, study, _curves(study, rows, overall_fit(study))[0])
        panel.set(xlim=(0, 80), xlabel=_RE)
    _ratio_panel(axes[-1], pd.concat(legends))
    names = (
        f"{_formula(r['gas'].iloc[0])}, Figure {n}" for r, n in zip(legends, numbers, strict=True)
    )
    style.titles(axes, [*names, "The conditions that were run"])
    style.legend(figure, below=True, ncols=4, columnspacing=1.0)
    remark = (
        "The mixtures were not fitted. In (a) and (c) the band is the overall fit at the viscosity "
        "ratios of (d). N₂–CO₂ was run only in the shaded range of (b), beyond the fit."
    )
    return _drawing(study, figure, numbers, remark)


def _all_gases(study: Study) -> Drawing:
    figure, (first, second) = style.panels(1, 2, (7.2, 3.4))
    fit, re, nu = overall_fit(study), _fitted_re(study), _overall_curve(study)
    scatter = study.source["scatter"].si
    colour, power = study.source.style.colour, f"Re$^{{{fit['m']:g}}}$"
    line = f"{fit['a']:g} + {fit['b']:g} {power}"
    band = f"± {scatter:g}, the stated rms of all points below Re {re[-1]:g}"
    for axes, x, label in (
        (first, re, _RE),
        (second, re ** fit["m"], f"Reynolds number, {power}"),
    ):
        axes.plot(x, nu, color="k", label=line)
        axes.fill_between(x, nu - scatter, nu + scatter, color=colour, alpha=0.3, lw=0, label=band)
        axes.set(xlabel=label, ylabel=_loaded_label(study))
        axes.set_ylim(_NU_SPAN)
        style.note(axes, "Curve only; points lost")
    style.titles((first, second), ("All gases, Figure 25", "The same, straightened, Figure 26"))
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
    as_read = "Ahmed, with T∞/Tₘ instead"
    looks["ahmed_temperature"] = {"label": as_read, "color": style.GREY, "lw": 0.7}
    for name, look in looks.items():
        nu = curves[f"nu_{name}"]
        values.plot(curves["re"], nu, **look)
        excess.plot(curves["re"], error_pct(nu, curves["nu_ahmed"]), **look)
    t_fluid, t_surface = (study.source[f"comparison_t_{t}"].si for t in ("fluid", "surface"))
    state = f"cylinder at {t_surface:g} K in N₂ at {t_fluid:g} K"
    values.set(title=f"(a) {state[0].upper()}{state[1:]}", xlabel=_RE, ylabel=_NU)
    excess.set(title="(b) Against Ahmed's result", xlabel=_RE, ylabel="Excess in Nu (%)")
    style.note(values, "Curves only; no measurements")
    style.legend(figure, below=True, ncols=3)
    caption = (
        f"Figure 27: four correlations for heated cylinders and Ahmed's, for a {state}. Curves "
        "only, as in the original. Its legend reads as a temperature ratio where the report's "
        f"result has a viscosity ratio, so both are drawn. Panel (b) is new. {_MEAN}"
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
    axes.set(xlabel="Gas temperature, T∞ (K)", ylabel=f"Recomputed {_RATIO} above the printed (%)")
    style.note(axes, "Computed properties, not measurements", "lower left")
    axes.margins(y=0.12)
    style.legend(figure, suspect="o")
    title = "Viscosity ratios by the report's kinetic theory, against those that it prints"
    caption = (
        f"{title}, at the middle of each printed range. Each mark is a test condition; both "
        "ratios are computed, the report's with molecular constants that it does not print."
    )
    return Drawing("viscosity-ratios", figure, caption, (), [use("legends", rows, x, y)], title)


def figures(study: Study) -> Iterator[Drawing]:
    yield _constants(study)
    yield _pure_gases(study, ["18", "19"])
    yield _pure_gases(study, ["20", "21"])
    yield _mixtures(study, ["22", "23", "24"])
    yield _all_gases(study)
    yield _comparison(study)
    yield _viscosity_ratios(study)
