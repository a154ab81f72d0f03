"""The bare cylinder at Table 5's nominal Reynolds numbers, and the size of each correction there.

These columns follow from Morgan's correlation and an assumed room. They are no measurements.
"""

from cylheat.correlations.forms import PR_AIR
from cylheat.correlations.large import MORGAN
from cylheat.fitting.regression import error_pct
from cylheat.lineage.ledger import Ledger
from cylheat.physics import blockage, mixed_convection
from cylheat.physics.arrays import Array
from cylheat.sources.daryabeigi1986 import method, uncertainty
from cylheat.tables.source import Source


def _velocity(re: Array, viscosity: Array, diameter: float) -> Array:
    return re * viscosity / diameter


def _radiation_share_pct(t_surface: Array, t_fluid: float, flux: float, **weights: float) -> Array:
    return 100 * method.bare_radiation(t_surface, t_fluid, **weights) / flux


def _natural_nusselt(grashof: Array, pr: float) -> Array:
    return mixed_convection.natural_nusselt(grashof * pr)


def _buoyancy_pct(re: Array, re_natural: Array) -> Array:
    return error_pct(mixed_convection.effective_reynolds(re, re_natural), re)


def blockage_pct(diameter: Array | float, height: float, drag_coefficient: float) -> Array:
    """For a centred cylinder that spans the tunnel, its supports taken as wide as itself."""
    return 100 * blockage.blockage_factor(diameter, height, drag_coefficient)


def with_nominal_state(points: Ledger, source: Source) -> None:
    points.derive(
        "nu_morgan",
        method.morgan_nusselt,
        meaning="Nusselt number of the bare cylinder by Morgan's correlation; not measured",
        equation="Nu = C Re^n, Table 3",
        digits=5,
        re="re",
    ).derive(
        "t_surface_model_k",
        method.surface_temperature,
        meaning="Surface temperature that Morgan's Nu implies in the assumed room",
        equation="T_s = T + (q - q_rad) D / (k Nu), with equations 22a and C.10",
        unit="K",
        digits=7,
        nu="nu_morgan",
        **method.heating(source),
    ).derive(
        "rise_model_k",
        lambda t_surface, t_fluid: t_surface - t_fluid,
        meaning="Rise of that surface temperature above the stream",
        equation="T_s - T",
        unit="K",
        digits=4,
        t_surface="t_surface_model_k",
        t_fluid=source["stream_temperature"],
    ).derive(
        "kinematic_viscosity_m2_s",
        method.kinematic_viscosity,
        meaning="Kinematic viscosity at the film temperature",
        equation="nu = mu R T_film / p, with mu from equation 22b",
        unit="m**2/s",
        digits=5,
        t_surface="t_surface_model_k",
        **method.stream(source),
        **method.property_fit(source, "viscosity"),
    ).derive(
        "velocity_model_m_s",
        _velocity,
        meaning="Speed at the cylinder that the nominal Re implies",
        equation="U = Re nu / D",
        unit="m/s",
        digits=5,
        re="re",
        viscosity="kinematic_viscosity_m2_s",
        diameter=source["diameter"],
    ).derive(
        "dynamic_pressure_model_pa",
        method.dynamic_pressure,
        meaning="Dynamic pressure that gives this speed after the blockage correction",
        equation="P_d = rho (U / 1.01)^2 / 2",
        unit="Pa",
        digits=5,
        velocity="velocity_model_m_s",
        blockage=source["blockage_velocity_ratio"],
        **method.stream(source),
    )


def with_radiation(points: Ledger, source: Source) -> None:
    points.derive(
        "radiation_share_pct",
        _radiation_share_pct,
        meaning="Share of the heat that the bare cylinder radiates; walls at the stream's T",
        equation="100 q_rad / q, with q_rad from equation C.10",
        unit="percent",
        digits=3,
        t_surface="t_surface_model_k",
        t_fluid=source["stream_temperature"],
        flux=source["heat_flux"],
        **method.enclosure(source),
    )


def with_buoyancy(points: Ledger, source: Source) -> None:
    _, coefficient, exponent = MORGAN.rows[0]
    points.derive(
        "grashof",
        mixed_convection.grashof_number,
        meaning="Grashof number",
        equation="Gr = g (T_s - T) D^3 / (T_film nu^2)",
        digits=4,
        diameter=source["diameter"],
        t_surface="t_surface_model_k",
        t_fluid=source["stream_temperature"],
        kinematic_viscosity="kinematic_viscosity_m2_s",
    ).derive(
        "nu_natural",
        _natural_nusselt,
        meaning="Nusselt number of natural convection alone",
        equation="Nu = B (Gr Pr)^m, equation 17",
        digits=4,
        grashof="grashof",
        pr=PR_AIR,
    ).derive(
        "re_natural",
        mixed_convection.equivalent_reynolds,
        meaning="Reynolds number at which forced flow would cool as well as buoyancy",
        equation="Re* = (Nu_natural / C)^(1/n), equation 18, with Morgan's lowest range",
        digits=3,
        nu_natural="nu_natural",
        coefficient=coefficient,
        exponent=exponent,
    ).derive(
        "buoyancy_pct",
        _buoyancy_pct,
        meaning="Rise of the effective Reynolds number through buoyancy",
        equation="100 (sqrt(Re^2 + Re*^2) / Re - 1), equation 16 in a horizontal stream",
        unit="percent",
        digits=2,
        re="re",
        re_natural="re_natural",
    )


def with_uncertainty(points: Ledger, source: Source) -> None:
    points.derive(
        "nu_uncertainty_recomputed_pct",
        uncertainty.nu_uncertainty_pct,
        meaning="Uncertainty of Nu from the stated uncertainties of V, I, L and both temperatures",
        equation="root-sum-square over Nu = V I / (pi L k (T_s - T)), equations 20 to 22",
        unit="percent",
        digits=4,
        t_surface="t_surface_model_k",
        **uncertainty.budget(source),
    )


def with_blockage(sizes: Ledger, source: Source) -> None:
    sizes.derive(
        "blockage_pct",
        blockage_pct,
        meaning="Rise of the speed by a shroud that spans the tunnel, taken as solid in body",
        equation="100 [0.822 (OD/e)^2 + C_D OD / (4 e)], equation 14",
        unit="percent",
        digits=3,
        diameter="outer_diameter_m",
        height=source["tunnel_height"],
        drag_coefficient=source["shroud_drag_coefficient"],
    )
