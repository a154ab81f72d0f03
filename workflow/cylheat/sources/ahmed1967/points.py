"""Ahmed's plotted points, once digitised: each takes its legend's state, and is a measurement.

He prints none of the property values behind his Re and Nu. We take them as right, so h and the
speed follow with our properties, and the modern Re and Nu equal his.
"""

from typing import Any

import numpy as np
import pandas as pd

from cylheat.digitised.frames import FigurePoints, declare_digitising
from cylheat.digitised.series import Choice, Curve, plot_of
from cylheat.film_columns import fluid_property, for_each_fluid
from cylheat.lineage.ledger import Ledger
from cylheat.physics import dimensionless, fluids
from cylheat.physics.arrays import Array
from cylheat.sources.ahmed1967 import method
from cylheat.sources.ahmed1967.reduction import BLEND, overall_fit
from cylheat.study import Study
from cylheat.tables.source import FigureEntry

#: The figures that show each point for the first time.
A_PANELS = tuple(f"{number}A" for number in range(18, 25))
_FROM_LEGEND = ("gas", "diameter_m", "t_fluid_k", "t_surface_k", *BLEND.values())
_STATE: dict[str, Any] = {"t_fluid": "t_fluid_k", "t_surface": "t_surface_k", "p": "pressure_pa"}
#: The N2-CO2 points lay above the trend, by an amount that the text does not give.
_UNFITTED_SCATTER = 0.15


def _fluid(row: pd.Series) -> str:
    """The gas as `cylheat.physics.fluids` names it."""
    shares = {species: row[column] for species, column in BLEND.items() if row[column] > 0}
    return fluids.canonical_name(",".join(f"{gas}:{share:g}" for gas, share in shares.items()))


def _at_film(name: str, fluid: np.ndarray, t_fluid: Array, t_surface: Array, p: Array) -> Array:
    t_film = dimensionless.film_temperature(t_fluid, t_surface)
    return for_each_fluid(fluid_property, name, fluid=fluid, t_k=t_film, p_pa=p)


def _coefficient(nu: Array, diameter: Array, **state: Any) -> Array:
    return dimensionless.transfer_coefficient(nu, diameter, _at_film("conductivity", **state))


def _velocity(re: Array, diameter: Array, **state: Any) -> Array:
    return re * _at_film("kinematic_viscosity", **state) / diameter


def _property_error(t_fluid: Array, t_surface: Array, p: Array, **blend: Array) -> Array:
    """How far Appendix I's conductivities of the pure gases lie from CoolProp's, by share."""
    t, error = dimensionless.film_temperature(t_fluid, t_surface), np.zeros(len(p))
    for gas, share in blend.items():
        theory = method.gas_property("conductivity", t, p[0], **{gas: 1.0})
        error += share * np.abs(theory / fluids.properties(gas, t, p).conductivity - 1)
    return error


def _with_state(points: Ledger, study: Study) -> None:
    legends, row = study["legends"], {"series": "id"}
    points.lookup(legends, row, **{column: column for column in _FROM_LEGEND})
    points.lookup(legends, row, setting="condition", viscosity_ratio="viscosity_ratio_published")
    points.lookup(legends, row, temperature_ratio="temperature_ratio_recomputed")
    points.constant(pressure_pa=study.source["pressure"])
    points.label("fluid", points.rows.apply(_fluid, axis="columns"), "The gas, by mole fraction.")
    points.inherit_doubt(legends, "series")
    given = {"diameter": "diameter_m", "fluid": "fluid", **_STATE}
    points.derive(
        "h_w_m2k",
        _coefficient,
        meaning="Heat-transfer coefficient that the plotted Nu implies; no end loss is removed",
        equation="h = Nu k / D, with our k at the mean temperature, since his is not printed",
        unit="W/(m**2*K)",
        nu="nu_published",
        **given,
    ).derive(
        "velocity_m_s",
        _velocity,
        meaning="Speed of the jet that the plotted Re implies",
        equation="U = Re nu / D, with our nu at the mean temperature, since his is not printed",
        unit="m/s",
        re="re_published",
        **given,
    )


def _as_replotted(points: Ledger, study: Study) -> None:
    """The coordinates in which the B panels and Figures 25 and 26 show the points again."""
    fit = overall_fit(study)
    points.derive(
        "nu_loaded",
        lambda nu, ratio, n: nu * ratio**n,
        meaning="Nu with the loading factor",
        equation="Nu (nu_inf / nu_M)^n, with n from row 5 of Figure 17",
        digits=5,
        nu="nu_published",
        ratio="viscosity_ratio",
        n=float(fit["n"]),
    ).derive(
        "re_power",
        lambda re, m: re**m,
        meaning="Re to the power of the correlation",
        equation="Re^m, with m from row 5 of Figure 17",
        digits=5,
        re="re_published",
        m=float(fit["m"]),
    )


def _stated_scatter(study: Study, legend: pd.Series) -> float:
    """The rms deviation in Nu that the report gives for the points of a legend's row."""
    cases = study["figure17"].rows
    own = cases[(cases["gas"] == legend["gas"]) & (cases["varied"] == legend["varied"])]
    return float(own["rms_nu"].iloc[0]) if len(own) else study.source["scatter"].si


def _declare_uncertainty(study: Study, figure: FigurePoints) -> None:
    points = figure.ledger
    legend = study["legends"].rows.set_index("id").loc[points["series"].iloc[0]]
    state: dict[str, Any] = _STATE | BLEND
    declare_digitising(study, figure)
    study.uncertainty(
        points,
        "scatter",
        lambda deviation, nu: deviation / nu,
        origin="stated",
        scope="random",
        meaning="Scatter about the fit: Figure 17's for a pure gas, and for a mixture line 415's",
        equation="u = rms deviation / Nu",
        deviation=_stated_scatter(study, legend),
        nu="nu_published",
    )
    study.uncertainty(
        points,
        "properties",
        _property_error,
        origin="estimated",
        scope="common",
        sign=-1,
        meaning="The conductivity behind his Nu, which he took from kinetic theory",
        equation="u = sum of x |k by Appendix I / k by CoolProp - 1| over the pure gases",
        **state,
    )


def reduce(study: Study, figures: dict[str, FigurePoints]) -> None:
    for figure in (figures[name] for name in A_PANELS if name in figures):
        _with_state(figure.ledger, study)
        _as_replotted(figure.ledger, study)
        _declare_uncertainty(study, figure)
        study.publish("measurements", figure.ledger, figure.counted)


def curve(study: Study, entry: FigureEntry, series: Choice) -> Curve | None:
    """His correlation, in the coordinates of a figure."""
    legends, plot = study["legends"].rows, plot_of(entry)
    rows = legends[legends["id"].isin(series.rows)]
    if rows.empty:
        return None
    a, b, m, n = overall_fit(study)[list("abmn")]
    ratio = rows["viscosity_ratio_published"].iloc[0] if entry.figure in A_PANELS else 1.0
    power = 1.0 if study.source.axes[plot.x].column == "re_power" else m
    middle = method.fitted_nusselt(study.source["re_fit_high"].si / 2, ratio, a, b, m, n)
    scatter = _stated_scatter(study, rows.iloc[0]) / float(middle)
    return Curve(
        "Ahmed's correlation",
        lambda x: method.fitted_nusselt(x, ratio, a, b, power, n),
        _UNFITTED_SCATTER if rows["gas"].iloc[0] == "N2-CO2" else scatter,
    )
