"""The notes of the laws, and of the fluids whose properties they take."""

from cylheat.notes.templates import Catalogue

_GASES = "Kinetic theory covers {known:join, } and their mixtures."
_OUTSIDE = " is outside the range of the kinetic-theory properties: "

WORDS: Catalogue = {
    "outside_range": lambda total, **_: (
        "{law} is outside its range ({ranges:join; })"
        + " at {count:,} of {total:,} points" * (total is not None)
        + "."
    ),
    "no_properties": "CoolProp has no properties of {fluid} at {t_k:g} K and {p_pa:g} Pa: {cause}",
    "no_such_fluid": "{name!r} is not a fluid that CoolProp knows.{hint:after}",
    "unsafe_mixture": "{name!r} is a mixture, for which CoolProp's conductivity is unsafe.",
    "no_boiling_point": "CoolProp cannot tell where {fluid} boils at {p_pa:g} Pa: {cause}",
    "incompressible_air": "{prefix}Air ignores the pressure. Name it air.",
    "no_solution": "{fluid} is no solution, and takes no concentration.",
    "needs_concentration": (
        "{fluid} needs a concentration from {low_pct:g} to {high_pct:g} % by {by}, such as "
        "{fluid}-{example_pct:g}%."
    ),
    "gas_twice": "A gas is named twice. {hint}",
    "no_gas": "No gas was named. " + _GASES,
    "no_such_gas": 'Unknown gas "{name}". ' + _GASES,
    "negative_fraction": "A mole fraction cannot be negative: {value:g}.",
    "fractions_sum": "Mole fractions add up to {value:g}, not to 1.",
    "gas_temperature": "{value:g} K" + _OUTSIDE + "{low:g} to {high:g} K.",
    "gas_pressure": "{value:g} kPa" + _OUTSIDE + "above 0 and up to {high:g} kPa.",
    "co2_pressure": "A CO2 partial pressure of {value:g} kPa" + _OUTSIDE + "up to {high:g} kPa.",
    "outside_properties": (
        "{fluid} at {t_k:g} K and {p_pa:g} Pa is outside {origin}: {t_min_k:g} to {t_max_k:g} K, "
        "and 0 to {p_max_pa:g} Pa."
    ),
    "no_such_law": 'There is no correlation "{name}". {hint}',
    "fixed_reference": (
        '{law} takes its properties at the {own} temperature, so reference="{given}" does not '
        "apply. Leave it out."
    ),
    "bad_out_of_range": 'out_of_range is "{out_of_range}", but must be one of {choices}.',
    "needs_inputs": "{law} needs {missing:join and }.",
    "no_function": (
        "A law is a function with named arguments, like lambda re: 0.6 * re**0.5. This is {given}."
    ),
    "no_such_argument": '{law} has no argument "{name}". It takes {parameters:join, }.',
    "not_by_keyword": '{law} must take "{name}" by keyword. Wrap it in a lambda.',
    "no_such_input": (
        '{law} takes "{name}", which is none of the inputs of a law ({known:join, }). {hint}'
    ),
    "not_real": "{law} must return real numbers, but returned {result}.",
    "wrong_shape": "{law} must return one Nu for each point, of shape {wanted}, not {shape}.",
    "bad_reference": 'reference is "{reference}", but must be "film" or "fluid".',
    "law_failed": (
        "{call} failed: {cause}. A law gets arrays, so write it with NumPy: np.sqrt for math.sqrt, "
        "and np.where for an if."
    ),
    "not_numbers": "{name} must hold numbers: {cause}",
    "negative": "{name} cannot be negative, but it holds {least:g}.",
    "not_positive": "{name} must be above zero.",
    "no_broadcast": "The inputs do not broadcast together: {shapes}.",
    "other_indexes": "The Series have different indexes. Align them, or pass arrays.",
    "untested_shroud": (
        "No shroud with radius ratio {radius_ratio:g} and ventilation {ventilation:g} was tested. "
        "Tested (radius_ratio, ventilation): {tested:join, }. cylheat.prediction.shroud.law "
        "answers between them."
    ),
}
