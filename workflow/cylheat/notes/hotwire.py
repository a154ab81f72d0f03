"""The notes of `cylheat hotwire`."""

from typing import Any

from cylheat.notes.templates import Catalogue

_MAKE_PROBE = "`cylheat hotwire calibrate` makes one."


def _air_changed(warming_k: float, swing_pct: float, **_: Any) -> str:
    parts = ["{warming_k:.2g} K"] * bool(warming_k)
    parts += ["{swing_pct:.2g} % in pressure"] * bool(swing_pct)
    return f"The air changed by {' and '.join(parts)} during the calibration."


def _pressure_doubted(pressure_pa: float, likely: str, **_: Any) -> str:
    doubt = "{whose} pressure is {pressure_pa:g} Pa, or {atmospheres:.2g} of an atmosphere."
    return doubt + (" Was it {likely}?" if likely else " Check its unit.")


def _offset_fitted(gain: float, **_: Any) -> str:
    logged: dict[float, str] = {1: "the logged voltage", -1: "minus the logged voltage"}
    return (
        "These are no bridge's own voltages, so an amplifier's offset is fitted: E is "
        + logged.get(gain, "the logged voltage over {gain:g}")
        + ", plus {offset_v:.5g} V. If you know the amplifier, give --gain and --offset. "
        "[[--offset 0V]] fits none."
    )


def _too_few(count: int, points: int) -> str:
    text = "King's law needs at least 3 velocities above rest. Found: {count}"
    return text + ", since near repeats count as one" * (count < points) + "."


def _unused_air(name: str, **_: Any) -> str:
    change = "Air 1 K warmer" if name == "t_fluid" else "A pressure 1 % lower"
    return (
        "Not used: {why}. " + change + " than in the calibration reads 1 to 2 % slow. "
        "[[--column {name}=none]] turns this warning off."
    )


def _nothing_near(air: list[str], extrapolates: bool, **_: Any) -> str:
    fault = "is one that this wire can give" if extrapolates else "lies inside the calibration"
    return (
        "{where}: no voltage in column {column} "
        + fault
        + " in air at {air:and}" * bool(air)
        + ". The calibration's are {logged_v:span.4g} V as logged. Check "
        + "that air, and " * bool(air)
        + "the column and its unit: --column voltage=, --unit voltage=.{doubts:after}"
    )


WORDS: Catalogue = {
    # Refusals of flags, arguments and probe files
    "probe_suffix": "{path}: the name of a probe file must end in .json.",
    "gain_or_voltages": "Give either --heat-gain, or the bridge's --voltage and --voltage-outside.",
    "voltage_not_below": "--voltage must be below --voltage-outside: a hot gas spares the bridge.",
    "needs_cold_resistance": "{flag} gives no temperature without --r-cold and --alpha.",
    "two_sensor_temperatures": (
        "--t-surface and --r-cold both give the sensor's temperature. Give one."
    ),
    "needs_flags": "{what} needs {missing:join, }, with your own values.",
    "unequal_lists": "velocity and voltage must be two lists of numbers, equally long.",
    "point_incomplete": "Point {point} lacks its velocity or its voltage.",
    "one_or_each_point": "{name} needs one number, or one for each point.",
    "bad_curve": 'curve (--curve) is "{wanted}", but must be best, king or polynomial.',
    "too_few_for_polynomial": "The polynomial needs at least {least} velocities above rest.",
    "fit_does_not_rise": (
        "The fitted curve does not rise through all of the points. Look for a mistyped point, or "
        "for readings of still air: --rest-below sets those apart."
    ),
    "bad_amplifier": "gain (--gain) cannot be 0, and it and the offset must be numbers.",
    "cannot_carry_there": (
        "In air at {t_fluid_k:g} K and {pressure_pa:g} Pa, cylheat_unified gives this wire no "
        "voltage that rises with velocity, so its calibration cannot be carried there."
    ),
    "not_plain_numbers": "{name} must be plain numbers in SI units, not {kind}.",
    "not_one_number": "{name} must be one number, not an array.",
    "wire_not_hotter": (
        "The wire, at {t_surface_k:g} K, must be hotter than the air, at {t_fluid_k:g} K. For a "
        "cooled film, see `cylheat hotwire cooled-film`."
    ),
    "wall_needs_diameter": (
        "wall_distance (--wall-distance) needs the wire's diameter (--diameter)."
    ),
    "other_diameter": (
        "diameter (--diameter) is {given_m:g} m, but the calibration's wire has {probe_m:g} m. "
        "Leave it out, or calibrate again."
    ),
    "gas_not_hotter": (
        "The gas, at {t_fluid_k:g} K, must be hotter than the film, at {t_surface_k:g} K."
    ),
    "gain_too_high": (
        "A gain of {gain_w:g} W from gas at {t_fluid_k:g} K would need {velocity:.2g} m/s. Check "
        "the film's length and both temperatures."
    ),
    "gain_too_low": (
        "A gain of {gain_w:g} W is less than Ahmed's correlation gives at any velocity in gas at "
        "{t_fluid_k:g} K. Check the film's length and both temperatures."
    ),
    "no_gas_temperature": (
        "No gas temperature up to {most_k:.0f} K gives a gain of {gain_w:g} W at {velocity:g} m/s. "
        "Check the film's length and the velocity."
    ),
    "no_gas": "{fluid} is no gas at the film's {t_surface_k:g} K.",
    "temperature_or_velocity": (
        "Give one of t_fluid (--t-fluid) and velocity (--velocity), to find the other."
    ),
    "no_records": "The folder {path} holds no record.",
    "row_names_no_record": "{place}: this row names no record, or several.",
    "listed_without_number": "{place}: {file} lacks a number.",
    "listed_twice": "{place}: {file} is listed twice.",
    "several_references": "Give only one of --velocity, --pitot-dp and --reference.",
    "no_points": "Give a table of velocity and voltage, or a record for each speed.",
    "one_or_each_sample": "t_fluid and pressure need one value, or one for each sample.",
    "bad_correction": 'correction (--correction) is "{correction}", but must be unified or usual.',
    "cannot_carry": (
        "This calibration cannot be carried to other air. Calibrate again with {flags:join, }."
    ),
    "probe_not_json": lambda line, **_: (
        "{path}"
        + ", line {line}," * bool(line)
        + " is not JSON, so it is no probe file. "
        + _MAKE_PROBE
    ),
    "no_probe_file": "{path} is no probe file. " + _MAKE_PROBE,
    "probe_without_version": '{path} is damaged: "format_version" is missing, or is not a number.',
    "probe_too_new": (
        "{path} has format version {version}, and this cylheat reads up to version {newest}. "
        "Update cylheat, or calibrate again."
    ),
    "probe_lacks": '{path} is damaged: it lacks "{key}".',
    "probe_damaged": "{path} is damaged: {cause}.",
    "velocity_or_mach": "Give one of velocity (--velocity) and mach (--mach).",
    "pressure_or_knudsen": "Give only one of pressure (--pressure) and knudsen (--knudsen).",
    "no_properties": "The stream is too cold, or too dense, for the properties of air.",
    "uncertainty_of_what": 'uncertainty (--uncertainty) takes t_fluid and velocity, not "{name}".',
    "bad_uncertainty": "It must be one small value, like {example}.",
    "end_loss_needs": "End loss needs both length (--length) and k_wire (--k-wire).",
    "too_fast": (
        "At {velocity:.4g} m/s the stream is above Mach {mach}, where cylheat_unified does not "
        "hold."
    ),
    "output_suffix": "{path}: the name must end in {suffixes:join, } or .parquet.",
    # The points of a calibration
    "in_file": "{where}: {fault}{warnings:after}",
    "unlike_records": (
        "Only one of {files:and} has a column of {name}. All records need the same channels. To "
        "leave it unread, give [[--column {name}=none]]."
    ),
    "lists_no_files": "{table} has no column with the names of the records.",
    "needs_reference": (
        "{file} has no channel of velocity or Pitot pressure. Give --velocity or --pitot-dp once "
        "for each file, in this order: {files:join, }. Or list the files and their speeds in a "
        "table, and give it with --reference. For a channel, give --column velocity=NAME."
    ),
    "reference_count": (
        "{flag} is given {given:count time} for {count:count file}. Give it once for each, in "
        "this order: {files:join, }."
    ),
    "not_listed": "Left out, since {table} does not list them: {files:join, }.",
    "pitot_needs_temperature": (
        "A Pitot reading needs the air's temperature, for its density. Give your own, like "
        "[[--t-fluid 20C]]."
    ),
    "supersonic_pitot": "The Pitot reading is supersonic at this pressure.",
    "pitot_at_one_atmosphere": (
        "The Pitot readings are converted at 101,325 Pa. A barometer 2 % lower means speeds 1 % "
        "higher: give yours, like [[--pressure 98.6kPa]]."
    ),
    "unsteady_record": (
        "{file} is not steady: its voltage scatters by {share_pct:.0f} % of the calibration's "
        "span. Its mean is one point, so it must hold one speed."
    ),
    "out_of_order": (
        "{fast} is given a higher speed than {slow}, but its voltage shows a lower one. Check "
        "which file got which speed."
    ),
    "columns_by_fit": (
        "The velocity is taken from column {velocity}, in m/s, and the voltage from column "
        "{voltage}, in V, since King's law fits that way round."
    ),
    "unused_column": "Not used: {why}.",
    "negative_velocity": (
        "A velocity of {velocity:g} m/s is negative, and a wire senses only speed. If the air was "
        "at rest, give [[--rest-below {limit:g}m/s]]."
    ),
    "not_at_rest": (
        "A velocity of {velocity:g} m/s is negative, but its voltage is that of moving air. A "
        "wire senses only speed: mend the sign, or leave the point out."
    ),
    "too_few_velocities": _too_few,
    "air_steadied": lambda **values: (
        _air_changed(**values) + " Each voltage is carried to its mean state."
    ),
    "air_unsteady": lambda **values: (
        _air_changed(**values) + " To allow for it, calibrate with {needed:and}."
    ),
    "pressure_doubted": _pressure_doubted,
    # Its curves
    "does_not_rise": (
        "The voltage does not rise with the velocity as a constant-temperature wire's does, nor "
        "fall as an inverted one does. Check the columns, and which speed belongs to which voltage."
    ),
    "against_gain": (
        "With --gain {gain:g} the bridge's voltage does not rise with the velocity. Check the "
        "columns, and the gain's sign."
    ),
    "inverted": (
        "The voltage falls as the velocity rises, so it is taken to be inverted. Check that each "
        "voltage has its own speed, and not those in reverse. [[--gain -1]] turns this warning off."
    ),
    "offset_fitted": _offset_fitted,
    "rest_not_lowest": "The voltage at rest, {voltage_v:.4g} V, is not the lowest. It is not used.",
    "error_unknown": "There are too few velocities to leave one out, so the error is unknown.",
    "poor_fit": (
        "The calibration predicts its own points only to {rms_pct:.0f} %. The worst is at "
        "{worst_at_m_s:.4g} m/s: check it, or if the air was at rest, see --rest-below."
    ),
    "unusual_exponent": (
        "King's exponent is {n:.2f}, where a wire has about 0.45. If the voltage was amplified, "
        "give --gain and --offset: carrying to other air needs the bridge's own."
    ),
    "king_does_not_fit": (
        "King's law misses the points by {rms_pct:.0f} % rms, so nothing is extrapolated: a "
        "sample outside the calibration gets no velocity."
    ),
    "near_wall": (
        "The wire is {diameters:.3g} diameters from the wall. Within {limit}, the wall takes heat "
        "from it too (Cuffel 1964), so that a velocity reads high. Nothing here corrects for that."
    ),
    # A record
    "outside": lambda extrapolates, **_: (
        "{count:,} of {total:,} samples lie outside the calibration."
        + " No curve fits well enough to extrapolate." * (not extrapolates)
    ),
    "extrapolated": (
        "{count:,} of {total:,} samples lie outside the calibration, which runs from {low:.4g} to "
        "{high:.4g} m/s in its own air. Their velocities are extrapolated by King's law, and count "
        "in the mean."
    ),
    "extrapolated_badly": (
        "King's law misses this calibration's own points by {rms_pct:.0f} % rms, so those "
        "velocities are wrong, and the mean and intensity with them. Calibrate again: an "
        "amplifier's offset is now fitted."
    ),
    "not_extrapolated": (
        "{count:,} of {total:,} samples lie outside the calibration, which runs from {low:.4g} to "
        "{high:.4g} m/s in its own air, and no curve fits well enough to extrapolate. They have no "
        "velocity, so the mean is biased and the intensity too low. Calibrate over a wider range."
    ),
    "no_velocity": (
        "{count:,} of {total:,} samples are far from any voltage of this wire. They have no "
        "velocity, and do not count in the mean."
    ),
    "near_sonic": (
        "The extrapolation reaches {velocity:.0f} m/s, near or past the speed of sound, where it "
        "means nothing. Check the voltages, the temperature and the pressure."
    ),
    "high_intensity": (
        "Above {limit_pct:g} % intensity a single wire is in doubt, since it senses neither "
        "reversal nor direction. A record of several speeds has no intensity at all."
    ),
    "unused_air": _unused_air,
    "calibration_lacks": "since the calibration lacks {flags:join, }",
    "no_pressure": "The calibration has no pressure, so it is taken to be at 101,325 Pa.",
    "amplified": (
        "The voltages are taken to be amplified as in the calibration: by {gain:g}, after an "
        "offset of {offset_v:g} V."
    ),
    "amplified_as_fitted": "The voltages are taken to be amplified as in the calibration.",
    "carried_by_fitted_offset": (
        "The correction for other air rests on the fitted offset, and is uncertain by "
        "{share_pct:.0f} % of itself for that. Calibrate with --gain and --offset if you know them."
    ),
    "time_unit": "The times are written as they stand, in {unit}.",
    "nothing_near": _nothing_near,
    "drift": lambda by_time, **_: (
        "The air goes from {first_k:.5g} K to {last_k:.5g} K, evenly "
        + ("in time." if by_time else "from sample to sample.")
    ),
    "temperature_unknown": (
        "An uncertainty of the air's temperature needs a calibration with {flags:and}."
    ),
    "temperature_assumed": (
        "The air's temperature, against the calibration's, is taken to be known to {kelvin:g} K. "
        "Give your own, like [[--uncertainty t_fluid=0.3K]]."
    ),
    "temperature_left_out": (
        "The uncertainty leaves out the air's temperature, which costs 1 to 2 % for each K. To "
        "count it, calibrate with {flags:and}."
    ),
    "reference_left_out": (
        "An error that all reference velocities share is not counted. State it like "
        "[[--uncertainty velocity=1%]]."
    ),
    # The range of the laws
    "beyond": "{label} is {value:.3g}{unit:after} (his: {low:.3g} to {high:.3g})",
    "outside_baldwin": (
        "Outside Baldwin's measurements, so cylheat_unified is less tested here: {beyond:join; }."
    ),
    "outside_ahmed": (
        "{limit} Here Re is {re:.3g}, and T∞/Ts {temperature_ratio:.3g}. The interval does not "
        "cover that."
    ),
    "other_gas": "Ahmed measured N2, He, CO2 and their mixtures, not {fluid}.",
    "hot_film": "Above {limit_k:g} K, the resistance of Ahmed's films was unstable.",
    "fast_gas": "The Mach number is {mach:.2g}. The correlation has no term for it.",
    "thin_gas": "Kn is {kn:.2g}. The correlation has no term for so thin a gas.",
}
