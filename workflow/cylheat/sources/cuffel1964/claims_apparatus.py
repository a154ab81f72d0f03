"""Test what the thesis says about its calorimeter, cylinder, jet and thermometer."""

import numpy as np

from cylheat.fitting.regression import rms
from cylheat.physics import dimensionless, thermometer
from cylheat.physics.arrays import floats
from cylheat.sources.cuffel1964 import pentene, wire
from cylheat.study import Study
from cylheat.tables import standard_errors
from cylheat.tables.claims import Evidence
from cylheat.tables.source import Source


def _pentene(study: Study) -> dict[str, Evidence]:
    # A flagged weight leaves the printed latent heat sound, so every run counts.
    runs, smoothed = study["part1_table2"].rows, study["part1_table3"].ok
    column, refit = "latent_residual_btu_lb", study.fits[pentene.RESIDUAL_FIT]
    misses = runs[column] - np.interp(runs["t_degf"], smoothed["t_degf"], smoothed[column])
    share = (runs["agitation_btu"].abs() + runs["exchange_btu"].abs()) / runs["electrical_btu"]
    return {
        "pentene-standard-error": Evidence(
            rms(misses),
            f"Rms of the {len(runs)} runs about Part I's Table III. Our parabola through the "
            f"{refit.n} sound runs leaves {refit.residual_error:.2f} Btu/lb, allowing for its "
            "three constants.",
            standard_errors.of_rms(misses),
        ),
        "pentene-corrections": Evidence(
            share.max(), "The largest of the runs. The superheat's part is not printed."
        ),
    }


def _cylinder(study: Study) -> dict[str, Evidence]:
    readings = floats(study["table1"].ok[["north_in", "middle_in", "south_in"]]).ravel()
    return {
        "cylinder-diameter": Evidence(
            readings.mean(), f"Mean of {readings.size} readings.", standard_errors.of_mean(readings)
        ),
        "cylinder-roundness": Evidence(
            readings.std(ddof=1),
            f"Standard deviation of {readings.size} readings.",
            standard_errors.of_rms(readings - readings.mean()),
        ),
    }


def _jet(study: Study) -> dict[str, Evidence]:
    source, tests = study.source, study["table3"].ok
    tests, nominal = tests[tests["has_cylinder"]], source["mass_flux"]
    flux = tests["mass_flux_kg_m2s"] / nominal.scale
    stray = (flux - nominal.number).abs()
    outside = (stray > source["mass_flux_band"].number).sum()
    ends = floats([source["stream_temperature"].si, source["cylinder_temperature"].si])
    absolute = ends - source["fahrenheit_zero"].si + source["rankine_offset"].si
    power = np.diff(np.log(wire.air_conductivity(source, ends))) / np.diff(np.log(absolute))
    return {
        "mass-flux": Evidence(
            flux.mean(),
            f"Mean of the {len(tests)} sound tests with a cylinder.",
            standard_errors.of_mean(flux),
        ),
        "mass-flux-band": Evidence(
            flux.std(),
            f"Standard deviation of {len(tests)} tests. It is no hard limit: {outside} tests lie "
            f"outside it, by up to {stray.max():.4f} from the set value.",
            standard_errors.of_rms(flux - flux.mean()),
        ),
        "property-exponent": Evidence(
            power.item(), "From eq. 21 at 100 and 160 F, with T = t + 459.69."
        ),
    }


def _radiation_error(source: Source, nu: float, surface: str) -> Evidence:
    t_air, degree = source["stream_temperature"].si, source["reference_loading"].scale
    k = floats([source["thermometer_conductivity"].si, wire.air_conductivity(source, t_air)])
    h = dimensionless.transfer_coefficient(nu, source["thermometer_diameter"].si, k)
    error = thermometer.radiation_error(
        t_air,
        source["room_temperature"].si,
        h,
        source[f"{surface}_emissivity"].si,
        source["stefan_boltzmann"].si,
    )
    printed, consistent = error / degree
    return Evidence(
        printed,
        "With the proposition's own constants. It takes 4.049e-6 for the conductivity of air; "
        f"eq. 21 gives 4.349e-6, and an error of {consistent:.2f} F.",
    )


def _thermometer(source: Source) -> dict[str, Evidence]:
    speed, diameter = source["stream_velocity"].si, source["thermometer_diameter"].si
    re = speed * diameter / source["kinematic_viscosity"].si
    factor, exponent = source["thermometer_law"].si
    nu = factor * re**exponent
    share = standard_errors.from_rounding(np.log, source["stream_velocity"].number)
    across = source["cylinder_diameter_printed"].si / diameter
    return {
        "thermometer-re": Evidence(
            re,
            "Speed times diameter over viscosity. The printed Nu needs 1312.5, so the 7 is a "
            "misprint or a misread.",
            share * re,
        ),
        "thermometer-nu": Evidence(
            nu, "The proposition's eq. 1 at the recomputed Re.", exponent * share * nu
        ),
        "cylinder-reynolds": Evidence(re * across, "From the nominal stream.", share * re * across),
        "thermometer-bare": _radiation_error(source, nu, "glass"),
        "thermometer-gold": _radiation_error(source, nu, "gold"),
    }


def claims(study: Study) -> dict[str, Evidence]:
    return _pentene(study) | _cylinder(study) | _jet(study) | _thermometer(study.source)
