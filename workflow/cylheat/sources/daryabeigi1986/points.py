"""The plotted points, once digitised: the bare tube's, and those of each shroud.

No test's readings are printed. So each point gets the assumed room's air, and the surface
temperature at which the report's own equations give its Nu.
"""

from typing import Any

import numpy as np

from cylheat.digitised.frames import FigurePoints, declare_digitising
from cylheat.digitised.series import Choice, Curve
from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Ledger
from cylheat.physics import dimensionless
from cylheat.physics.arrays import Array
from cylheat.sources.daryabeigi1986 import method, uncertainty
from cylheat.sources.daryabeigi1986.shrouds import SHROUD
from cylheat.study import Study
from cylheat.tables.source import FigureEntry, Source

BARE, SHROUDED = "12", ("13", "14", "15", "16")
_GEOMETRY = (*SHROUD, "radius_ratio", "ventilation", "shroud_angle_deg", "record")


def _coefficient(nu: Array, diameter: Array, **air: Any) -> Array:
    return dimensionless.transfer_coefficient(nu, diameter, method.air_property(**air))


def _velocity(re: Array, diameter: Array, **air: Any) -> Array:
    return re * method.kinematic_viscosity(**air) / diameter


def _with_state(points: Ledger, source: Source) -> None:
    points.constant(
        diameter_m=source["diameter"],
        t_fluid_k=source["stream_temperature"],
        pressure_pa=source["stream_pressure"],
    )
    points.derive(
        "t_surface_k",
        method.surface_temperature,
        meaning="Surface temperature that the plotted Nu implies in the assumed room",
        equation="T_s = T + (q - q_rad) D / (k Nu), with equations 22a and C.10",
        unit="K",
        digits=7,
        nu="nu_published",
        **method.heating(source),
    ).derive(
        "h_w_m2k",
        _coefficient,
        meaning="Heat-transfer coefficient that the plotted Nu implies; no end loss is removed",
        equation="h = Nu k / D, with k from equation 22a",
        unit="W/(m**2*K)",
        digits=5,
        nu="nu_published",
        diameter="diameter_m",
        t_surface="t_surface_k",
        t_fluid="t_fluid_k",
        **method.property_fit(source, "conductivity"),
    ).derive(
        "velocity_m_s",
        _velocity,
        meaning="Speed at the cylinder that the plotted Re implies",
        equation="U = Re nu / D, with nu from equations 10 and 22b",
        unit="m/s",
        digits=5,
        re="re_published",
        diameter="diameter_m",
        t_surface="t_surface_k",
        **method.stream(source),
        **method.property_fit(source, "viscosity"),
    )


def _with_shroud(points: Ledger, study: Study) -> None:
    tests = study["shroud_tests"]
    points.lookup(tests, {"series": "id"}, **{column: column for column in _GEOMETRY})
    points.label("setting", points["series"], "The shroud and its orientation.")
    points.inherit_doubt(tests, "series")
    points.derive(
        "effective_diameter_ratio",
        method.effective_diameter_ratio,
        meaning="Effective over bare diameter: that at which Morgan's correlation gives this Nu",
        equation="D_eff / D = (Nu / C)^(1/n) / Re",
        digits=5,
        re="re_published",
        nu="nu_published",
    )


def _readings_error(t_surface: Array, **budget: float) -> Array:
    return uncertainty.nu_uncertainty_pct(t_surface, **(budget | {"u_length": 0.0})) / 100


def _share_between(x: Array, known: list[float], percent: list[float]) -> Array:
    """A share that is known at some x, along straight lines on logarithmic axes."""
    return np.exp(np.interp(np.log(x), np.log(known), np.log(percent))) / 100


def _declare_uncertainty(study: Study, figure: FigurePoints) -> None:
    points, source = figure.ledger, study.source
    table5, grids = study["table5"].rows.sort_values("re"), study["axial_grids"].rows
    finest = grids[grids["refinement"] == grids["refinement"].max()].sort_values("h_w_m2k")
    budget: dict[str, Any] = uncertainty.budget(source)
    declare_digitising(study, figure)
    study.uncertainty(
        points,
        "length",
        lambda error, length: error / length,
        origin="stated",
        scope="common",
        sign=-1,
        meaning="Length between the voltage taps",
        equation="u = its uncertainty / L",
        error=source["length_uncertainty"],
        length=source["measured_length"],
    )
    study.uncertainty(
        points,
        "readings",
        _readings_error,
        origin="stated",
        scope="random",
        meaning="Both temperatures, the voltage and the current: the rest of Table 5's figure",
        equation="root-sum-square over Nu = V I / (pi L k (T_s - T)), without L",
        t_surface="t_surface_k",
        **budget,
    )
    study.uncertainty(
        points,
        "end_loss",
        _share_between,
        origin="estimated",
        scope="common",
        meaning="Conduction to the supports, which is left in and makes Nu too high",
        equation="u = the bias of h in the report's axial model, interpolated in h",
        x="h_w_m2k",
        known=Option(finest["h_w_m2k"].tolist()),
        percent=Option(finest["h_bias_pct"].tolist()),
    )
    study.uncertainty(
        points,
        "speed",
        _share_between,
        origin="stated",
        scope="random",
        of="re",
        meaning="The dynamic pressure, and all else in Re",
        equation="u = Table 5's figure, interpolated in Re",
        x="re_published",
        known=Option(table5["re"].tolist()),
        percent=Option(table5["re_uncertainty_pct"].tolist()),
    )


def reduce(study: Study, figures: dict[str, FigurePoints]) -> None:
    for name in (name for name in (BARE, *SHROUDED) if name in figures):
        figure = figures[name]
        _with_state(figure.ledger, study.source)
        if name != BARE:
            _with_shroud(figure.ledger, study)
        _declare_uncertainty(study, figure)
        table = "measurements" if name == BARE else "shroud_measurements"
        study.publish(table, figure.ledger, figure.counted)


def curve(study: Study, entry: FigureEntry, series: Choice) -> Curve | None:
    """Morgan's correlation; for a shroud, at the effective diameter of Table 6."""
    if entry.figure == BARE:
        return Curve("Morgan's correlation", method.morgan_nusselt, study.source["bare_scatter"].si)
    if entry.figure not in SHROUDED:
        return None
    tests = study["shroud_tests"].rows
    own = tests.loc[tests["id"] == series.name, list(SHROUD)].merge(study["table6"].rows).iloc[0]
    return Curve(
        "Morgan's correlation at Table 6's diameter",
        lambda re: method.morgan_nusselt(re, own["effective_diameter_ratio"]),
        own["nu_scatter_pct"] / 100,
    )
