"""The notes of `cylheat compare` and of the reduction behind it and `cylheat add`."""

from cylheat.notes.templates import Catalogue

_IN_ROWS = "In {count:,} of {rows:,} rows "


def _air(pr: float | None) -> str:
    return "The fluid is air" + (", with Pr = {pr} (--fluid, --pr)." if pr else " (--fluid).")


def _as_given(numbers: list[str]) -> str:
    verb = "stand" if len(numbers) > 1 else "stands"
    return f"{{numbers:and}} {verb} at each correlation's reference temperature."


def _position_from(origin: str) -> str:
    counted = {
        "ends": "run from the front of the cylinder to its rear",
        "axis": "count from the cylinder's axis, downstream",
        "front": "count from the front of the cylinder, downstream",
    }
    return f"The positions {counted[origin]}."


def _uncertainty(largest: str | None, re_pct: object, **_: object) -> str:
    most = ", most of it from {largest}" * bool(largest)
    of_re = ", and {re_pct:span.3g} % of Re" * bool(re_pct)
    return f"The stated uncertainties make {{nu_pct:span.3g}} % of Nu{most}{of_re}."


def _idle_uncertainty(names: list[str], **_: object) -> str:
    flags = ", ".join(f"--uncertainty {name}" for name in names)
    return f"Not used: {flags}. The points rest on {{inputs:join, }}."


#: What the reduction applied, and what it assumed.
_STEPS: Catalogue = {
    "air": _air,
    "air_by_prandtl": "The fluid is air, as its Prandtl number suggests (--fluid).",
    "prandtl_of_air": "Pr is {pr}, as for air (--pr).",
    "empty_prandtl": "Pr is {pr} in the {rows:,} rows that leave it empty.",
    "one_atmosphere": "The pressure is 101,325 Pa (--pressure).",
    "properties": "Properties of {fluid} from {origin}, at the film temperature.",
    "as_given": _as_given,
    "averaged": "The {meaning} is the mean of {columns} columns, whose spread is at most"
    " {spread_k:.3g} K.",
    "wire_temperature": "T_surface = T_cold + (R_wire / R_cold − 1) / α = {t_surface_k:span.1f} K.",
    "cold_at_room": "The cold resistance and α hold at 20 °C (--t-cold).",
    "angle_from_front": "Angles count from the front stagnation line.",
    "position_from": _position_from,
    "arc_from_front": "The arc length counts from the front stagnation line.",
    "pitot_speed": "U = √(2 Δp / ρ), at the stream's density; compressible above Mach 0.1.",
    "pitot_of_free_stream": "Δp is the total less the static pressure of the free stream.",
    "blockage": "Solid and wake blockage: velocity {change_pct:span+.2f} %.",
    "closed_tunnel": "The cylinder spans a closed tunnel, on its axis.",
    "drag_coefficient": "The drag coefficient is {value} (--drag-coefficient).",
    "no_blockage": "The cylinder does not block the tunnel (--tunnel-height).",
    "recovery": lambda kn, **_: (
        "The recovery temperature is T_fluid {shift_k:span+.2f} K"
        + (", at Kn {kn:span.3g}." if kn else ".")
    ),
    "total_temperature": "The fluid's temperature is its total temperature.",
    "knudsen_from_mach": "Kn from the Mach and Reynolds numbers, for air.",
    "nu_from_frossling": "Nu from Nu/Re^0.5, times the root of Re.",
    "coefficient": "h = {flux} / ({difference}).",
    "heat_inwards": "Heat into the cylinder counts as positive: the surface is {surface} than the"
    " fluid.",
    "power_from_voltage": "P = V² / R_heater.",
    "heater_resistance": "The voltage is across the heater alone, at its hot resistance.",
    "power_from_current": "P = I² {resistance}.",
    "power_from_bridge": "P = R_wire E² / (R_wire + R_leads + R_top)².",
    "no_leads": "The leads have no resistance (--r-leads).",
    "no_amplifier": "The voltage is the bridge's own, with no gain and no offset.",
    "probe_voltage": "The voltage is across the probe, not across a bridge (--r-top).",
    "end_loss": "End loss to the supports, by the fin equation: h {change_pct:span+.2f} %.",
    "cold_ends": "The cylinder is solid, and its ends are at the fluid's temperature.",
    "even_heating": "The heating is even along the cylinder (--overheat).",
    "no_end_loss": "No heat is lost through the ends (--k-wire).",
    "radiation": "Radiation to large surroundings: h {change_pct:span+.2f} %.",
    "surroundings_as_fluid": "The surroundings are at the fluid's temperature (--t-surroundings).",
    "no_radiation": "No heat is lost by radiation (--emissivity).",
    "wall_conduction": "Conduction round the wall, with K* = {k_star:span.3g}: h"
    " {change_pct:span+.2f} %.",
    "thin_wall": "The wall is thin and its bore insulated, and both sides of the tube are alike."
    " Its temperature is smoothed by {harmonics} cosine harmonics (--harmonics).",
    "no_wall_conduction": "No heat flows round the wall (--k-wall, --wall-thickness).",
    "cooling_slope": "ln|T_surface − T_fluid| against time has a slope of {slope:span.4g} per s,"
    " with R² = {r_squared:span.5f}.",
    "cooling_coefficient": "h = −slope m c / (π D L) = {h:span.4g} W/(m² K), at the mean"
    " temperature.",
    "insulated_ends": "No heat is lost through the ends.",
    "biot": "The Biot number, h D / (4 k), is {biot:span.2g}.",
    "one_temperature": "The cylinder has one temperature throughout (--k-wire tests it).",
    "samples_taken": "Each point is {taken} of a setting's {samples:span,.0f} samples. Their Nu"
    " scatters by {scatter_pct:span.2g} %.",
    "uncertainty": _uncertainty,
    "independent_errors": "The readings err independently. One with no --uncertainty is exact.",
}


def _fast_stream(recovery: str, **_: object) -> str:
    doubts = {
        "applied": "",
        "lacking": ", and no recovery temperature is applied",
        "given": ", so Nu must rest on the recovery temperature",
    }
    return (
        f"{_IN_ROWS}the Mach number exceeds {{mach}}{doubts[recovery]}. A law for low speeds does"
        " not hold there."
    )


def _drift(samples: str, **_: object) -> str:
    remedy = "Take [[--samples last]] instead, or keep its steady end with --where."
    return "Nu still drifts in {count:,} of {settings:,} settings: {named:join, }. " + (
        remedy if samples == "mean" else "The log ends before it is steady."
    )


def _samples(settings: int, **_: object) -> str:
    counted = "one setting" if settings == 1 else "{settings:,} settings"
    return (
        f"The {{rows:,}} rows are samples of {counted}, and a setting counts once in fits."
        " [[--samples mean]] or [[--samples last]] makes one point of each."
    )


_WARNINGS: Catalogue = {
    "fast_stream": _fast_stream,
    "choked": _IN_ROWS + "so fast a stream cannot pass the cylinder: the tunnel would choke, and"
    " the corrected Re is wrong. Check --tunnel-height, and that the speed is that far upstream.",
    "not_total": _IN_ROWS + "the fluid's temperature is too low to be the total temperature of so"
    " fast a stream. The Mach and Knudsen numbers take it as the static one.",
    "low_pressure": _IN_ROWS + "the pressure is below {kpa:g} kPa; it must be absolute, not gauge.",
    "buoyancy": _IN_ROWS + "Gr/Re² exceeds {richardson}, so buoyancy adds to the forced flow.",
    "aerodynamic_heating": _IN_ROWS + "the stream's dynamic temperature, U²/(2 cp), is over"
    " {share:percent} of the overheat, so Nu is off by 3 % or more: no recovery temperature is"
    " applied. For the fluid's temperature, give that of the unheated cylinder in the stream.",
    "rising_voltage": "The voltage rises with the speed, as that of a constant-temperature bridge"
    " does, so one current cannot hold for all rows. Give --r-wire, --r-leads and --r-top in place"
    " of --current, and --r-cold and --alpha for the wire's temperature.",
    "signs_disagree": "The heat is negative, but the temperature difference is positive, so the"
    " surface is taken to be hotter than the fluid. For a cooled cylinder, both must be negative.",
    "thermocouples_differ": "The thermocouples differ by over {share:percent} of the surface's"
    " excess temperature in {count:,} of {rows:,} points, and by {spread_k:.3g} K at line {line}."
    " One may have failed, or their mean may not be that of the whole surface.",
    "nu_with_prandtl": "Column {column} is read as Nu itself. If it holds a factor of Pr, take"
    " that out.",
    "water_header": "Column {column} speaks of water, and air is assumed: give [[--fluid water]].",
    "position_without_diameter": "The positions are taken to run from the front of the cylinder to"
    " its rear, {span_m:.4g} m apart. If they cover less, the angles are wrong: give --diameter.",
    "thick_wall": "The wall is thicker than {share} of the radius, so its correction is rough.",
    "poor_curve": "The cooling curve is no single exponential (R² = {r_squared:.3f}). Keep its free"
    " decay alone, with --where on the column of time.",
    "bent_curve": "A cooling curve heads for {final_k:+.2g} K from the fluid's temperature. If that"
    " is an offset between the thermocouples, the true h is {change_pct:+.0f} % from this one:"
    " correct the fluid's temperature. Radiation and buoyancy also bend a curve.",
    "large_biot": "The Biot number exceeds {limit}, so the cylinder is not at one temperature, and"
    " h comes out too low.",
    "samples": _samples,
    "shared_speeds": "About {rows:,} rows share each of {speeds:,} speeds, and each row counts as a"
    " setting. If they are samples of a log, the intervals are too narrow: give [[--samples mean]],"
    " or name a column of settings with --column setting=NAME.",
    "nothing_to_average": "No two rows share a setting, so --samples changes nothing.",
    "wide_scatter": "The samples of a setting scatter by up to {scatter_pct:.0f} %. Look in the log"
    " for failed readings or for several states, and keep one with --where.",
    "drift": _drift,
    "drift_from": "{drift_pct:+.1f} % in the one from line {line}",
    "thermostat": "{samples:,} samples without heat are left out from among the others. If a"
    " thermostat switches the heater, Nu is too high: give the mean power with --power.",
    "idle_uncertainty": _idle_uncertainty,
    "wide_uncertainty": "Nu is uncertain by more than {limit_pct} % at some points: a rough"
    " figure.",
    "offset_round_tube": "A temperature's uncertainty counts as one offset round the tube. Scatter"
    " between thermocouples moves the corrected Nu more: see nu_corrected_spread.",
}

#: Why a row is left out. Each follows "is left out: ".
_LEFT_OUT: Catalogue = {
    "empty_cell": "column {column} is empty",
    "below_absolute_zero": "the surface is not above absolute zero",
    "no_properties": "its temperatures or pressure lie outside CoolProp's range for {fluid}",
    "changes_phase": "{fluid} boils or condenses at the surface",
    "supersonic_pitot": "the Pitot reading is supersonic at this pressure",
    "wider_than_tunnel": "the cylinder is no smaller than the tunnel",
    "too_fast_for_temperature": "its speed is more than the stream's total temperature allows",
    "no_positive_h": "the temperature difference and the heat give no positive h",
    "no_approach": "the cylinder's temperature does not approach the fluid's",
    "all_lost_to_ends": "the end loss would take all of the heat",
    "all_conducted": "conduction round the wall would take all of the heat",
    "all_radiated": "radiation would take all of the heat",
    "between_settings": "it was taken between two levels of speed or heating, or with the heater"
    " off",
    "no_setting": "its cell in the column of settings is empty",
    "spike": "it is a spike, far from the samples on both sides of it",
    "short_curve": "a cooling curve needs {least} samples that approach the fluid's temperature",
    "before_cooling": "the cooling has not begun",
    "after_cooling": "less than {share:percent} of the excess temperature is left",
}

_REFUSALS: Catalogue = {
    "lacking": "{table} has no column and no constant {names:or}.",
    "no_prandtl": "{table} has no Prandtl number for {fluid}.\nGive --pr, or --t-fluid and"
    " --t-surface.",
    "off_the_cylinder": "{table}: positions from {position_m:span.4g} m do not fit on the cylinder."
    " Check --diameter and their unit. Part of a profile must count from the front or the axis.",
    "wall_over_radius": "{table}: the wall's thickness is more than the tube's radius.",
    "few_angles": "{table}: a profile has {count} usable angles from {first:g}° to {last:g}°, too"
    " few to remove wall conduction.\nIt takes at least {least} from the front to the rear, no more"
    " than 45° apart. An angle whose corrected h is not positive is not usable: check the wall."
    " Leave out --k-wall and --wall-thickness for the uncorrected Nu.",
    "many_settings": "{table} has more than {limit:,} settings, so it is no time series at a few"
    " levels of speed. Leave out --samples, or choose rows with --where.",
    "local_and_mean": "{local} holds local Nusselt numbers, and {mean} mean ones. Compare them in"
    " two calls.",
    "shape_only": "{table} holds only the shape of a profile, and the archive needs Nu itself.",
}


def _times(factor: float) -> str:
    return f"{max(factor, 1 / factor):,.4g} times too {'small' if factor > 1 else 'large'}"


def _scale(quantity: str, factor: float, is_column: bool) -> str:
    scale = f"{factor:.6f}".rstrip("0").rstrip(".")
    flag = f"[[--unit {quantity}={scale}]]" if is_column else "--re"
    return f"A scale would explain it: {quantity.title()} may be {_times(factor)} ({flag})."


def _unit(factors: dict[str, float]) -> str:
    names = {name: "value of h" if name == "h" else name.replace("_", " ") for name in factors}
    told = ", or ".join(f"the {names[name]} may be {_times(factors[name])}" for name in factors)
    return f"A wrong unit would explain it: {told} (--unit, or the flag's value)."


#: What could explain points that are not plausible.
_CAUSES: Catalogue = {
    "cause_normalised": lambda local: (
        "The values are near 1: perhaps they are normalised, by a mean or a stagnation value."
        + " --column nu_ratio=NAME compares their shape alone." * local
    ),
    "cause_frossling": "They would fit as Nu/Re^0.5 (--column frossling=NAME).",
    "cause_swapped": "They would fit if the columns of Re and Nu were swapped (--column).",
    "cause_scale": _scale,
    "cause_unit": _unit,
    "cause_bridge": "The voltage may be a bridge's, not the wire's own (--r-wire, --r-leads,"
    " --r-top).",
    "cause_amplifier": "The voltage may not be what is assumed. It may have passed an amplifier,"
    " whose gain and offset must be taken off.",
    "cause_no_top": "The voltage may not be what is assumed. For a bridge, give --r-top.",
    "cause_water": "They would fit a liquid such as water, and air is assumed (--fluid, --pr).",
    "cause_liquid": "A liquid takes up this much more heat than air, which is assumed (--fluid).",
    "cause_supersonic": "If the stream is supersonic, give --mach: no law here covers that.",
    "cause_rarefied": "The gas may be rarefied ({flag}).",
    "cause_losses": "Heat may also leave through the ends or by radiation (--k-wire,"
    " --emissivity).",
    "cause_reversed": "The angle may count from the rear: 0 must face the stream.",
    "cause_unsteady": "The rows are a time series that is not steady: take [[--samples last]].",
    "cause_mixed": "Other points fit well, so the table may hold rows of several kinds (--where).",
    "cause_unknown": "Check each column's meaning and unit, as listed below (--column, --unit).",
}


def _far_off(
    table: str, judged: int, low: int, high: int, too_high: bool, up_to_deg: float, **_: object
) -> str:
    points = "{judged:,} points" + " up to {up_to_deg:g}°" * bool(up_to_deg)
    which = f"all {points} are" if low + high == judged else f"{low + high:,} of {points} are"
    text = "in {table}, " * bool(table) + ("the point is" if judged == 1 else which)
    off = f"about {{times:number}} times too {'high' if too_high else 'low'}"
    if low and high:
        return (
            f"{text} over a factor of {{limit:g}} from what their conditions give,"
            f" {max(low, high):,} of them {off}"
        )
    return f"{text} {off} for {'its' if judged == 1 else 'their'} conditions"


def _points(
    local: bool, points: int, settings: int, re: object, far: int, left_out: int, **_: object
) -> str:
    text = "{points:count local Nusselt number}" if local else "{points:count point}"
    text += ", samples of {settings:count setting}," * (settings < points)
    text = (text + " at Re {re:spannumber}" * bool(re)).rstrip(",") + "."
    text += (
        f" {{far:,}} of them {'lies' if far == 1 else 'lie'} over a factor of {{limit:g}} from"
        " what the conditions give, which inflates the errors below."
    ) * bool(far)
    return text + " {left_out:count row} left out." * bool(left_out)


def _side(percent: float) -> str:
    return "above" if percent >= 0 else "below"


def _closest(in_range: int, points: int, has_range: bool, bias_pct: float, **_: object) -> str:
    covers = "all" if in_range == points else "{in_range:,}"
    side = f" (it lies {_side(bias_pct)} your Nu)" * (abs(bias_pct) > 0.05)
    return (
        f"The closest correlation with {covers} of them in range is {{law}}"
        f"{' (which states none)' * (not has_range)}: {{rms_pct:.1f}} % rms, bias"
        f" {{bias_pct:signed}} %{side}."
    )


def _round_mean(means: list[float], profiles: int, law: str | None, **_: object) -> str:
    listed = "{means:spannumber}" if profiles > len(means) else "{means:numbers}"
    text = f"The mean Nu round the cylinder is {listed}."
    if law:
        rms = "{rms_pct:.1f} % rms, " * (profiles > 1)
        text += f" The closest law for a mean is {{law}}: {rms}bias {{bias_pct:signed}} %."
    return text


def _near_archive(error_pct: float, kinds: list[str], **_: object) -> str:
    which = "its Nu, {kinds:or} for wall conduction," if kinds else "it"
    return (
        f"Where the archive has a point nearby ({{near:,}} of {{points:,}}), {which} lies"
        f" {abs(error_pct):.1f} % {_side(error_pct)} your Nu, in the median."
    )


_VERDICT: Catalogue = {
    "not_plausible": lambda more, **_: (
        "Not plausible: {tables:join; }"
        + "; {more:count more table} too" * bool(more)
        + ". {causes:join }"
    ),
    "far_off": _far_off,
    "points": _points,
    "none_close": "No correlation is close while those points are in. Leave them out with --where.",
    "closest": _closest,
    "low_speed_laws": lambda law, **_: (
        "The Mach number exceeds {limit} at {count:count point} (up to {mach:.3g}), and "
        + ("{law} is a law" if law else "most of the correlations are")
        + " for low speed."
    ),
    "supersonic": "Not judged: the stream is supersonic at {count:count point} (Mach"
    " {mach:span.3g}). No law here covers the flow behind a bow shock, where Nu at the same Re can"
    " be several times that of a slow stream.",
    "no_reynolds": lambda shapes: (
        "Without a Reynolds number (--re), "
        + ("only the shape can be compared." if shapes else "the points can only be drawn.")
    ),
    "normalised": "The values are normalised, so only their shape is compared.",
    "wall_removed": "Conduction round the wall is removed, with K* = {k_star:span.3g}.",
    "round_mean": _round_mean,
    "shape": "Over its front value, the profile lies {rms_pct:.1f} % rms from the shape of"
    " {reference} ({points:count point}), with a bias of {bias_pct:signed} %.",
    "near_archive": _near_archive,
    "far_from_archive": "The archive has no measurement near these conditions.",
    "see_notes": "See {count:count note} below, on how the data was read.",
    "one_speed": "No power law: all points are at one {what}, which cannot fix an exponent.",
    "few_settings": "No power law: it needs three settings, over a range of Re.",
    "close_speeds": "No power law: the speeds lie too close together to fix an exponent.",
}

WORDS: Catalogue = _STEPS | _WARNINGS | _LEFT_OUT | _REFUSALS | _CAUSES | _VERDICT
