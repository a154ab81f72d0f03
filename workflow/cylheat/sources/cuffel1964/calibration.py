"""Table VIII, the wire in the empty jet: the thesis's only Nusselt numbers at a known speed."""

from cylheat.lineage.ledger import Ledger
from cylheat.physics import dimensionless
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.sources.cuffel1964 import uncertainty, wire
from cylheat.study import Study
from cylheat.tables.source import Source

CALIBRATION_FIT = "cuffel_calibration"
DIAMETER_FIT = "cuffel_effective_diameter"


def line(re_power: Array, intercept: float, slope: float) -> Array:
    """The right side of eq. 17 or 59."""
    return intercept + slope * re_power


def reduction_factor(
    t_air: ArrayLike, t_wire: ArrayLike, k_air: ArrayLike, k_wire_side: ArrayLike, exponent: float
) -> Array:
    """The left side of eq. 59 over the Nusselt number at the air's temperature.

    Eq. 21 is linear, so the conductivity at the film temperature is the mean of the two given.
    """
    film = dimensionless.film_temperature(t_air, t_wire) / floats(t_air)
    return 2 * floats(k_air) / (floats(k_air) + floats(k_wire_side)) * film**exponent


def film_reynolds(
    cylinder_re: ArrayLike,
    t_stream: ArrayLike,
    t_air: ArrayLike,
    t_wire: ArrayLike,
    diameter: float,
    cylinder_diameter: float,
    exponent: float,
) -> Array:
    """Eq. 27 at the bulk velocity, with U / nu_inf from the test's Reynolds number (eq. 25)."""
    film = dimensionless.film_temperature(t_air, t_wire) / floats(t_stream)
    return floats(cylinder_re) * diameter / cylinder_diameter / film ** (1 + exponent)


def local_velocity(
    bulk: ArrayLike,
    nu_reduced: ArrayLike,
    re_power: ArrayLike,
    intercept: float,
    slope: float,
    exponent: float,
) -> Array:
    """The speed at which a line like eq. 59 gives the reading, in the unit of `bulk`."""
    needed = (floats(nu_reduced) - intercept) / slope
    return floats(bulk) * (needed / floats(re_power)) ** (1 / exponent)


def line_constants(source: Source, whose: str = "calibration") -> dict[str, float]:
    """The intercept and slope of eq. 59, or with "collis_williams" those of eq. 17."""
    return {name: source[f"{whose}_{name}"].si for name in ("intercept", "slope")}


def root(power: Array, exponent: float) -> Array:
    return power ** (1 / exponent)


def unreduced_nusselt(nu_reduced: Array, factor: Array) -> Array:
    return nu_reduced / factor


def properties(study: Study) -> None:
    readings = study["table8"]
    wire.with_properties(readings, study.source)
    readings.to_si(velocity_m_s="bulk_velocity_ft_s")
    readings.lookup(
        study["table3"], "test", pressure_pa="pressure_pa", t_stream_k="t_air_k", cylinder_re="re"
    )
    readings.inherit_doubt(study["table3"], ["test"])
    readings.label("setting", readings["test"], "The test: one speed of the jet.")


def _with_reynolds_numbers(readings: Ledger, source: Source) -> None:
    readings.derive(
        "re_published",
        root,
        meaning="Reynolds number at the film temperature and the bulk velocity",
        equation="Re_m = (the printed Re_m^0.45)^(1 / 0.45)",
        digits=5,
        power="re_power",
        exponent=source["calibration_exponent"],
    )
    readings.derive(
        "re_recomputed",
        film_reynolds,
        meaning="The same Reynolds number, from the test's conditions in Table III",
        equation="Re_m = Re_c (d / D) (T_m / T_inf)^-(1 + n), eqs 25 and 27",
        digits=5,
        cylinder_re="cylinder_re",
        t_stream="t_stream_k",
        t_air="t_fluid_k",
        t_wire="t_surface_k",
        diameter=source["wire_diameter"],
        cylinder_diameter=source["cylinder_diameter"],
        exponent=source["property_exponent"],
    )


def _with_nusselt_numbers(readings: Ledger, source: Source) -> None:
    readings.copy(nu_published="nu")
    readings.derive(
        "reduction_factor",
        reduction_factor,
        meaning="The left side of eq. 59 over the Nusselt number at the air's temperature",
        equation="factor = (k_a / k_m) (T_m / T_a)^-0.17, with k_m = (k_a + k_w) / 2",
        t_air="t_fluid_k",
        t_wire="t_surface_k",
        k_air="k_air_w_mk",
        k_wire_side="k_surface_w_mk",
        exponent=source["loading_exponent"],
    )
    readings.derive(
        "nu_recomputed",
        unreduced_nusselt,
        meaning="Nusselt number at the air's temperature, from the printed left side of eq. 59",
        equation="Nu = nu_reduced / factor",
        digits=5,
        nu_reduced="nu_reduced",
        factor="reduction_factor",
    )
    wire.with_corrections_undone(readings, source)
    readings.derive(
        "h_w_m2k",
        dimensionless.transfer_coefficient,
        meaning="Heat-transfer coefficient: end loss removed, no temperature-jump correction",
        equation="h = Nu_l k_a / d, with the thesis's own k_a and d",
        unit="W/(m**2*K)",
        digits=5,
        nu="nu_endless",
        diameter="diameter_m",
        conductivity="k_air_w_mk",
    )


def _with_other_velocity(readings: Ledger, source: Source) -> None:
    readings.derive(
        "velocity_collis_williams_ft_s",
        local_velocity,
        meaning="The speed at which Collis and Williams' line gives the reading",
        equation="u = U ((nu_reduced - 0.24) / (0.56 Re_m^0.45))^(1 / 0.45)",
        unit="ft/s",
        digits=4,
        bulk="bulk_velocity_ft_s",
        nu_reduced="nu_reduced",
        re_power="re_power",
        intercept=source["collis_williams_intercept"],
        slope=source["collis_williams_slope"],
        exponent=source["calibration_exponent"],
    )


def correct(study: Study) -> None:
    readings = study["table8"]
    _with_reynolds_numbers(readings, study.source)
    _with_nusselt_numbers(readings, study.source)
    _with_other_velocity(readings, study.source)
    uncertainty.declare(study, readings)
    study.publish("measurements", readings)
