"""The notes of `cylheat predict`. `prediction.cautions` decides which of them an answer gets."""

import math
from typing import Any

from cylheat.notes.templates import Catalogue

KAKADE = "his stream had 4 % turbulence and 10 % blockage"
#: What an estimate rests on. Each follows the law's name.
GROUNDS = {
    "free": "rests here on theory alone, which tends to free-molecule flow",
    "natural": "is joined to Morgan's law of natural convection, which rules here",
    "transition": "bridges here by theory between slip and free-molecule flow",
    "mixed": "is joined to Morgan's law of natural convection, and both count here",
    "wire": "rests here on the wires of Baldwin and Cuffel and on Collis and Williams' law, all in"
    " air",
    "tube": "follows Churchill and Bernstein's law here",
}
#: The sets of measurements that give an interval.
SETS = {
    "baldwin1958": "Baldwin's wire",
    "baldwin1958_low_overheat": "Baldwin's wire at low overheat",
    "cuffel1964": "Cuffel's wire",
}
#: Cautions that may hold for only some of the cases.
CAUTIONS = {
    "buoyancy": "Here buoyancy matters. The cylinder is taken as horizontal, and so is any stream;"
    " a stream that opposes the buoyant flow can cool less.",
    "enclosure": "The heat is mostly conducted, not carried off, so nearby walls raise h.",
    "accommodation": "The gas is thin enough for h to depend on the surface's accommodation"
    " coefficient, which is taken as {accommodation}.",
    "light_gas": "A light gas such as helium accommodates far less than air on most surfaces, so"
    " expect h in the lower part of the interval.",
    "steep": "The properties change steeply between the fluid and the surface, as they do near the"
    " critical point. Those at the film temperature are a rough stand-in.",
    "several_temperatures": "With such properties the heat flow can fall again as the surface"
    " moves further from the fluid's temperature. Others may then fit too; this is the nearest.",
    "viscous": "The viscosity changes by more than a factor of {factor:g} between the fluid and"
    " the surface. `whitaker` and `zukauskas` correct for that in a stream; [[--all]] lists them.",
    "density_maximum": "The fluid is densest inside the layer, as water is at 4 degC. Buoyancy then"
    " acts both up and down, and h can be far lower.",
    "cavitation": "The suction at the cylinder's sides, about density times velocity squared, is"
    " over half the pressure, so {fluid} may cavitate. No law here covers that.",
    "vapour": "At 1 atm, {fluid} is a vapour here. For the liquid, give --pressure.",
    "metal": "No measurement here is of a liquid metal, in which oxide and poor wetting lower h.",
    "cooled": "The laws for strongly cooled cylinders disagree: Ahmed's lies lower, and Churchill"
    " and Brier's higher.",
    "compressible": "Above Mach {mach}, the law was tested on a fine wire only.",
    "supersonic": "The stream is supersonic, so the law is extrapolated. Just above Kn 2 it lies a"
    " third to a half below free-molecule theory, which the interval holds from Mach 1.1.",
    "high_re": "At so high a Re, Hilpert's, Morgan's and other laws lie well above this, so"
    " the interval reaches further up than down.",
    "beyond_re": "Re is beyond {re:,.0f}, where the law ends.",
    "outside_range": "This lies outside what {law} was made for ({range}).",
    "no_slip": "{law} leaves out the rarefied gas at the wall, which lowers h here.",
    "no_buoyancy": "{law} leaves out buoyancy, which raises h here.",
    "outside_tests": "This lies outside the tests of the shrouds, which ran in slow air from Re"
    " {re:span,g}. The answer is an extrapolation.",
    "outside_turbulence": "Richardson's rule for turbulence is for slow air, at up to"
    " {turbulence:.0%} and Re {re:,.0f}. The gain is extrapolated here.",
    "outside_yaw": "Beyond {yaw:g} deg of yaw, h depends on the cylinder's length and on how the"
    " stream leaves it, so the answer is rough.",
    "outside_blockage": "The correction for blockage is for a cylinder that fills up to"
    " {blockage:.0%} of the tunnel's height, at Re {re:span,.0f} and below Mach {mach}. It is"
    " extrapolated here.",
    "lag_by_buoyancy": "The time constant is for a small step in temperature. Buoyancy shortens it"
    " for a step of {step:g} K or more: give --t-surface.",
    "by_recovery": "This speed fits only because the recovery temperature changes with it, and"
    " others may fit too. Check the heat flow and its sign: it is negative for a cooled cylinder.",
}


def _of_many(measured: int, kakade: int, joined: bool, **_: Any) -> str:
    where = "measured in {measured:,} of the {total:,} cases, and elsewhere " * bool(measured)
    but = f", but for an upper end from Kakade's runs where they lie ({KAKADE})" * bool(kakade)
    law = "{law}" + ", joined to natural convection" * joined
    return f"{law}; the interval is {where}an estimate{but}."


def _partly_measured(solved: bool, **_: Any) -> str:
    end = "the upper end of h" if solved else "the interval's upper end"
    return (
        f"{{law}} {GROUNDS['tube']}; {end} is its measured error on Kakade's {{n}} runs ({KAKADE}),"
        " and the lower end an estimate for a quiet stream."
    )


def _radiation(as_fluid: bool, shroud: bool) -> str:
    where = " and as warm as the fluid" * as_fluid + "; the shroud counts as part of them" * shroud
    return (
        "For radiation, the surface is grey, the fluid transparent, and the surroundings"
        f" large{where}. No heat is lost to the ends or a stem."
    )


def _air(t_fluid_k: float | None, at_film: bool) -> str:
    air = "air" if t_fluid_k is None else "air at {t_fluid_k:g} K"
    return air + ", with Re at the film temperature" * at_film


def _nearby(cited: bool, **_: Any) -> str:
    return (
        "Nearby in the archive: {n:count point} of {source}, at Re {re:span,.12g}. There {law} is"
        " off by {bias_pct:+.1f} % on average, and by {rms_pct:.1f} % rms."
    ) + " They are from no cited report, so the interval takes no account of them." * (not cited)


_BASIS: Catalogue = {
    "estimated": lambda ground, **_: (
        f"{{law}} {GROUNDS[ground]}; the interval is an estimate, not the law's measured error."
    ),
    "measured": lambda source, **_: (
        f"{{law}}, in a case like the {{n}} measurements on {SETS[source]}; the interval is its"
        " measured error on such points, left out of its fit, and from one wire to another."
    ),
    "partly_measured": _partly_measured,
    "basis_of_many": _of_many,
    "given_h": "The coefficient of convection is the one that you gave, so there is no interval.",
    "chosen_law": "{law}, as you chose; the interval is an estimate, which spans this law and the"
    " interval of {own}.",
    "shrouded": lambda ratio, **_: (
        f"Morgan's law on the effective diameter{' of {ratio:.2f} D' * (ratio is not None)} that"
        " the shrouds of Daryabeigi and Ash give; the interval is an estimate from their"
        " {loo_rms_pct:g} % rms error, each left out in turn, and the {scatter_pct:g} % scatter of"
        " their tests."
    ),
    "no_law": "No correlation applies to this case. {why}",
}
_ASSUMED: Catalogue = {
    "convection_alone": "The heat flow is by convection alone: no radiation, and no loss to the"
    " ends.",
    "radiation": _radiation,
    "turbulence": "Turbulence of {turbulence_pct:span.3g} % raises forced convection by"
    " {gain_pct:span.1f} %, by Richardson's rule for a tube. A fine wire gains nothing.",
    "yaw": "At {yaw_deg:span.3g} deg of yaw, the stream cools as one straight across would at"
    " {share_pct:span.1f} % of its speed.",
    "yaw_in_degrees": "The yaw is taken in degrees, not in radians.",
    "blockage": "The cylinder fills {blockage_pct:span.3g} % of the tunnel's height, which speeds"
    " the stream up by {gain_pct:span.3g} %. --velocity is the speed far upstream.",
    "as_given": "Re and Pr are taken as given, at each correlation's own reference temperature.",
    "pr_of_air": "No Pr is given, so it is {pr}, as for air.",
    "kn_follows": lambda **air: f"Kn follows from Re and the Mach number, for {_air(**air)}.",
    "mach_follows": lambda **air: f"The Mach number follows from Re and Kn, for {_air(**air)}.",
    "mach_is_open": lambda **air: (
        f"For {_air(**air)}, this Re and Kn mean Mach 1 or more. Give it with --mach."
    ),
    "kn_clashes": "In air, this Re and Mach number mean a Kn near {kn:.2g}. Check the three.",
    "continuum": "No Kn is given, so the fluid is taken as a continuum. A fine wire in a gas may"
    " not be: give --kn.",
    "kn_as_in_air": "Kn acts as it does in air. For another gas, give a real case, with --fluid.",
    "no_temperatures": "With no temperatures, their ratio counts as 1, on the nearby points too."
    " --t-fluid and --t-surface give them.",
    "ratios_of_air": "The ratios of viscosity and of Pr across the layer are those of air.",
    "ratios_unknown": "The ratios of viscosity and of Pr across the layer are unknown and count as"
    " 1, which can move Nu by 10 % or more. A real case, with --fluid, has them.",
}
_EVIDENCE: Catalogue = {
    "nearby": _nearby,
    "widened": "The interval is widened towards the measurements of {sources:and}, which disagree"
    " with the law here.{some:after}",
    "nearby_kakade": f"Among the nearby points are Kakade's: {KAKADE}. Both raise Nu, so a"
    " law for a quiet stream reads low on them.",
    "flattered": "Fitted to nearby points, and so flattered by them: {laws:join, }.",
    "table_is_bare": "The table of laws is for the bare cylinder, with no shroud.",
    "table_is_corrected": "Each law in the table has the same corrections for the stream. Its"
    " error on nearby points has none.",
    # Why a law in the table does not apply
    "for_range": "made for {ranges:join and }",
    "for_air": "made for air",
    "for_gases": "made for gases",
    "for_cooled": "made for a strongly cooled cylinder",
    "for_continuum": "made for a continuum",
    "for_subsonic": "made for subsonic flow",
    "for_forced": "made for forced flow",
    "variant": "a variant of {law}",
    "more_laws": "[[--all]] lists every law, with {count} more that apply.",
}
_TUBES_AND_SHROUDS: Catalogue = {
    "tube_basis": "The pattern of h rests on Kakade's {runs} runs in air, whose stream had 4 %"
    " turbulence and 10 % blockage. With each run left out in turn, the hot spot's rise above the"
    " air is off by {hot_spot_rms_pct} % rms and its angle by {hot_spot_angle_rms_deg:.0f}° if the"
    " mean h is known, and by {hot_spot_with_law_rms_pct} % if the mean h is cylheat_unified's.",
    "tube_re": "Re {re:,.12g} is outside Kakade's runs, from {low:,.0f} to {high:,.0f}. The pattern"
    " of h is that of the nearer end, so the spot's place and height may be far off.",
    "tube_k_star": lambda k_star, high, **_: (
        "K* {k_star:.2g} is outside Kakade's tubes, from {low:.2g} to {high:.2g}."
        + " So poor a conductor can have a sharper, hotter spot." * (k_star > high)
    ),
    "tube_pr": "Pr {pr:.3g} is outside Kakade's runs, which were all in air.",
    "tube_rise": "A mean rise of {rise_k:.0f} K is outside Kakade's runs, which reach"
    " {most_k:.0f} K.",
    "tube_cooled": "A cooled tube is outside Kakade's runs. It takes up its heat evenly here.",
    "tubes_outside": "{count:,} of {total:,} tubes lie outside Kakade's runs. The first:"
    " {first:join }",
    "no_hot_spot": "There is no hot spot in {count:,} of {total:,} cases. The first: {why}",
    "shroud_basis": "It rests on the {count} shrouds of Daryabeigi and Ash in air, which give this"
    " one an effective diameter of {ratio:.2f} D. Each of them, left out in turn, is predicted to"
    " {loo_rms_pct:.1f} % rms in Nu, and their own tests scatter by {scatter_pct:.1f} %.",
    "shroud_named": "{given[0]:g} and {given[1]:g} are the report's name for its shroud of radius"
    " ratio {radius_ratio:g} and ventilation {ventilation:g}, which the answer is for.",
    "shroud_radius_named": "{given:g} is the report's name for a radius ratio of {radius_ratio:g},"
    " used here.",
    "shroud_re": "Re {re:,.12g} is outside the tests, which ran from {low:,} to {high:,}. The"
    " answer is an extrapolation, and its interval does not hold.",
}


def _no_temperature(end: str, most_w_m: float, **_: Any) -> str:
    what = "the properties of {fluid} end" if end == "properties" else "{fluid} {end}"
    there = "{most_w_m:,.5g} W/m" if math.isfinite(most_w_m) else "not reached"
    return (
        "No surface temperature gives a heat flow of {heat_w_m:,.7g} W/m. At {limit_k:.1f} K, "
        f"where {what}, it is {there}."
    )


def _no_velocity_between(slowest: float, **_: Any) -> str:
    return (
        "No velocity gives a heat flow of {heat_w_m:,.7g} W/m at this surface temperature. It is "
        "{at_slowest_w_m:.4g} W/m "
        + ("at {slowest:.3g} m/s" if slowest else "in still fluid")
        + ", and lies between {least_w_m:.4g} and {most_w_m:.4g} W/m up to {fastest:.3g} m/s."
    )


def _changes_phase(boils: bool, t_fluid_k: float, t_static_k: float, **_: Any) -> str:
    return (
        "At {pressure_pa:,.7g} Pa, {fluid} "
        + ("boils from" if boils else "condenses below")
        + " {limit_k:.1f} K. The fluid is at {t_fluid_k:g} K"
        + " ({t_static_k:.1f} K static)" * (t_fluid_k - t_static_k > 0.5)
        + " and the surface at {t_surface_k:g} K. No correlation here covers boiling or "
        "condensation."
    )


_REFUSALS: Catalogue = {
    "no_temperature": _no_temperature,
    "no_velocity": "No velocity gives a heat flow of {heat_w_m:,.7g} W/m.",
    "no_velocity_between": _no_velocity_between,
    "changes_phase": _changes_phase,
    "tube_needs_velocity": "The temperature round a tube needs a stream: --velocity must exceed 0.",
    "tube_changes_phase": (
        "The tube's surface would reach {hot_spot_k:.1f} K at {angle_deg:.0f}° from the front, "
        "where {fluid} would {change} at {pressure_pa:,.7g} Pa. No correlation here covers boiling "
        "or condensation."
    ),
    "too_many_tubes": "--k-wall takes at most {most:,} cases at a time.",
    "tunnel_too_low": (
        "--tunnel-height is {height_m:g} m, but must exceed the diameter of {diameter_m:g} m."
    ),
    "nan": "{flag} is NaN.",
    "shroud_needs_velocity": "The shrouds were tested in a stream, so --velocity must exceed 0.",
    "no_positive_nu": lambda range, **_: (
        "{law} gives no Nu above zero for this case." + " Its range: {range}." * bool(range)
    ),
    "too_cold": (
        "At {velocity:g} m/s, a total temperature of {t_fluid_k:g} K leaves the stream too cold "
        "for the properties of {fluid}. --t-fluid is the total temperature, which the stream would "
        "have at rest."
    ),
    "flag_needs": "{flag} needs {needed}.",
    "flags_clash": "{first} and {second} do not go together.",
    "one_temperature": "Give both --t-fluid and --t-surface, or neither.",
    "velocity_or_temperature": (
        "With --heat-per-length or --power, give one of --velocity and --t-surface, and leave out "
        "the other, which is then solved for."
    ),
    "case_needs": lambda solvable, **_: (
        "A real case also needs {missing:join, }."
        + " Or give --heat-per-length, to solve for it." * solvable
    ),
    "velocity_from_h": "With --h or --nu, the heat flow does not tell the velocity.",
    "not_one_number": "{name} must be one finite number in SI units, but is {text}.",
    "not_positive": "{name} must be above zero, but is {value:g}.",
    "no_mean_law": "--correlation: {law} gives no mean Nu of a bare cylinder.{hint}",
    "shroud_not_in_air": "The shrouds were tested in air alone, so there is no law for this fluid.",
    "empty_array": "An input is an empty array, so there is no case.",
    "untested_radius_ratio": (
        "A radius ratio of {radius_ratio:g} lies outside the tested shrouds, which run from "
        "{low:g} to {high:g}. It is the shroud's inside radius over the cylinder's radius."
    ),
    "untested_ventilation": (
        "A ventilation of {ventilation:g} lies outside the tested shrouds, which enclose {low:g} "
        "to {high:g} at a radius ratio of {radius_ratio:g}. It is the open share of the shroud's "
        "surface, as a fraction."
    ),
    "shroud_h_needs": "h and the time constant need both `diameter` and `k_fluid`.",
    "sweep_option": (
        '--sweep: "{text}" is neither log, linear nor a number of points from 2 to {most:,}.'
    ),
    "sweep_log": "--sweep: with log, both ends must be above zero.",
    "sweep_input": '--sweep: "{name}" cannot be swept. {hint}',
    "sweep_ends": "--sweep: the two ends are the same.",
    "tube_unbalanced": "No temperature of the tube above 0 K balances this heat flow.",
    "tube_needs_re": "The temperature round a tube needs a stream: Re must be above zero.",
    "bad_emissivity": "The emissivity must lie between 0 and 1, but is {emissivity:g}.",
    "nothing_to_plot": "--out needs something to plot: --sweep, a tube's wall or a shroud.",
    "how": "Give --re, or a real case: [[cylheat predict --diameter 5um --velocity 30m/s"
    " --t-fluid 20degC --t-surface 200degC]]",
    "numbers_and_real": "{number} and {real} do not go together. {how}",
    "sweep_form": '--sweep: "{text}" names no input and range. Write it as [[--sweep'
    " velocity=1m/s:50m/s]], with a number of points and :log or :linear after it if you like.",
    "supersonic_stream": "The stream is supersonic. No law here covers that below Kn {kn}, where"
    " the flow becomes free-molecular.",
    "supersonic_at": "{why} The Mach number is {mach:.3g}.",
    "choked": "The tunnel chokes: the cylinder fills {filled_pct:.3g} % of its height, and a stream"
    " at Mach {mach:.3g} can pass at most {most_pct:.3g} %. Check --tunnel-height, and that"
    " --velocity is the speed far upstream.",
    "lag_needs_step": "In so still a fluid, buoyancy decides h, so the time constant depends on the"
    " size of the step. Give the sensor's temperature, such as [[--t-surface {t_surface_k:.0f}K]]",
    "unanswered": "There is no answer in {count:,} of {total:,} cases. The first is at index"
    " {index:join, }: {why}",
}
WORDS: Catalogue = {
    **{name: text + "{some:after}" for name, text in CAUTIONS.items()},
    "recovery": lambda t_recovery_k, **_: (
        "--t-fluid is the total temperature. The heat flow rests on the recovery temperature"
        + ", {t_recovery_k:.1f} K" * (t_recovery_k is not None)
        + ", which an unheated cylinder takes at this speed.{some:after}"
    ),
    "some_cases": "({count:,} of {total:,} cases)",
    **_BASIS,
    **_ASSUMED,
    **_EVIDENCE,
    **_TUBES_AND_SHROUDS,
    **_REFUSALS,
}
