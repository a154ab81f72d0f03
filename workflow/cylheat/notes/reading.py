"""The notes of reading a user's files and flags."""

from typing import Any

from cylheat.notes.templates import Catalogue


def _not_a_value(text: str, plain: bool, example: str) -> str:
    needs = "a plain number" if plain else "a number with its unit"
    return (
        '"{text}" must be '
        + needs
        + ", with a decimal point" * ("," in text)
        + ", like {example}" * bool(example)
        + "."
    )


def _out_of_bounds(in_array: bool, unit: str, rule: str, **_: Any) -> str:
    rules = {
        "positive": "be above zero",
        "not_negative": "be zero or more",
        "between": "lie between {low:g} and {high:g}{unit:after}",
    }
    verb = "holds" if in_array else "is"
    return "{flag} " + verb + " {value:g}{unit:after}, but must " + rules[rule] + "."


def _long_row(cells: int, width: int, has_header: bool, has_commas: bool, **_: Any) -> str:
    fault = "{cells} cells, and " + ("the header" if has_header else "the other rows") + " {width}"
    return (
        "{where}, line {line}: this row has "
        + ('a number under "{last_name}"' if cells == width else fault)
        + "."
        + (
            " A comma in it may be a decimal mark or a thousands separator: quote such numbers, or "
            "save the file with tabs or semicolons."
        )
        * has_commas
        + " If the cells are right, name every column by its position: --column QUANTITY=POSITION."
        * has_header
    )


def _doubtful_mark(mark: str, **_: Any) -> str:
    return (
        "{place} could have a decimal "
        + ("comma" if mark == "," else "point")
        + " or a thousands separator, and the other numbers do not settle it. "
        "Name the decimal mark: [[--decimal comma]], or [[--decimal point]]."
    )


def _missing(
    meanings: list[str], by_unit: str, values: str, lacks_current: bool, may_be_wire: bool, **_: Any
) -> str:
    several = f"lacks {len(meanings)} things that Nu needs: the " + "{meanings:and}"
    column = "Name a column like --column {first}=NAME"
    if by_unit:
        column = "By its unit, a column may fit: {by_unit}. Name the right one"
    return (
        "{where} "
        + (several if len(meanings) > 1 else "has no {meanings[0]}")
        + ".{found:after}\n"
        + column
        + ", or give one value for all rows, like {values}" * bool(values)
        + "."
        + (
            "\nIn place of --current, a heater's resistance will do: --r-heater. If the voltage is "
            "that of a hot wire's bridge, give --r-wire, --r-leads and --r-top. To fit it against "
            "the speed alone, use `cylheat hotwire calibrate`."
        )
        * lacks_current
        + "\nA wire's temperature also follows from --r-wire, --r-cold and --alpha." * may_be_wire
    )


def _no_flow(flags: list[str], has_length: bool, **_: Any) -> str:
    profile = (
        "\nIf it is a profile round the cylinder, name the column of places: "
        "--column position=NAME for a distance along the stream, or --column arc_length=NAME for "
        "one along the surface."
    )
    return (
        "{where} has no Reynolds number and no velocity.{found:after}\nName one with --column "
        "re=NAME or --column velocity=NAME, or give one value for all rows with --re or --velocity."
        + " By its unit, a column may give it: {flags:or}." * bool(flags)
        + profile * has_length
    )


def _several_columns(each: list[str], **_: Any) -> str:
    return (
        "{where}: {columns:and} could each be the {meaning}.\nPick one, like [[{one:words}]]."
        + " For their mean, name each: [[{each:words}]]." * bool(each)
    )


def _unit_of_another(pitot: str, **_: Any) -> str:
    advice = "If the header is wrong, give --unit {name}=UNIT."
    if pitot:
        advice = "For a Pitot reading, give [[--column pitot_dp={pitot}]] in its place."
    return "{where}: the unit of column {column} is not one of the {meaning}.\n" + advice


def _no_unit(thousands: list[str], **_: Any) -> str:
    return (
        "{where}: no unit can be read for {columns:and}.\n"
        "Put it in the header, or give it like [[{words:words}]]."
    ) + (
        " That takes a pure number as it stands. If it is in thousands, give [[{thousands:words}]]."
    ) * bool(thousands)


def _unclear_columns(may_be_one: bool, **_: Any) -> str:
    return (
        "{where}: it is not clear which column holds the {names:join and which the }. {found}\n"
        "Give a name or a position from 1: {flags:join }."
        + " If the comma is a decimal mark, give [[--decimal comma]]."
        * may_be_one
    )


def _several_tables(in_workbook: bool, alike: bool, **_: Any) -> str:
    return (
        "{path} holds {count} tables: {names:join, }.\n"
        + ("Save one by itself" if in_workbook else "Pick one with [[--sheet 1]]")
        + ", or read them as one with [[--sheet all]]" * alike
        + "."
    )


def _mark_assumed(mark: str, **_: Any) -> str:
    name = "comma" if mark == "," else "point"
    return (
        '"{cell}" in column {column} is {number}, since other numbers have a decimal ' + f"{name}."
    )


def _carried_down(blocks: int, **_: Any) -> str:
    origin = "{row_word} {line}" if blocks == 1 else "the first row of each of {blocks:,} blocks"
    return "Column {column} is carried down from " + origin + "."


def _commonest_cause(alike: int, **_: Any) -> str:
    return (
        "Of {count:,} left out, "
        + "{alike:,} are like " * (alike > 1)
        + "{row_word} {line}: {reason}."
    )


def _left_out(more: int, **_: Any) -> str:
    others = " So are {more:,} more." if more > 1 else " So is 1 more." * more
    return "{place} is left out: {reason}." + others


def _rows_above(count: int, **_: Any) -> str:
    return "Not read: {count:,} {row_word}" + "s" * (count > 1) + " with numbers above the table."


def _found(more: int, **_: Any) -> str:
    return "Found: {columns:join, }" + " and {more} more" * bool(more) + "."


def _flag_count(may_be_series: bool, **_: Any) -> str:
    return (
        "{flag} is given {given} times for {tables:count table}. "
        "Give it once for all, once for each in order, or as {flag} NAME:VALUE."
    ) + (
        "\nIf its columns are several series, name each, with one --column nu=NAME for each."
    ) * may_be_series


def _column_holds(values: list[str], more: bool, **_: Any) -> str:
    listed = "{values:join, }" if values else "nothing"
    return "Column {column} holds " + listed + " and more" * more + "."


WORDS: Catalogue = {
    # Values and units
    "at": "{where}: {fault}",
    "not_a_value": _not_a_value,
    "not_numbers": "{text} is not a number, an array of numbers or text with a unit.",
    "not_whole": "{flag} must be a whole number.",
    "out_of_bounds": _out_of_bounds,
    "wrong_unit": '"{unit}" is not a unit of this quantity. Use {known:or}.',
    "difference_for_temperature": (
        '"{unit}" is a difference, not a temperature. Use K, degC, degF or degR.'
    ),
    "gauge_pressure": '"{unit}" is a gauge pressure. Add the atmosphere\'s, and give the sum.',
    # Flags that cannot be followed
    "no_such_position": "{flag}: {where} has the columns 1 to {count}.",
    "name_shared": (
        "{flag}: the columns {positions:join and } of {where} share it. Give a position."
    ),
    "no_such_column": '{flag}: {where} has no column "{name}". {found}',
    "column_taken": "{where}: column {column} cannot be {first} and {second}.",
    "no_such_quantity": '{where}: "{name}" is not a quantity. {hint}',
    "share_of_temperature": "a temperature's uncertainty is a difference, like 0.5K.",
    "uncertainty_out_of_bounds": "an uncertainty must lie from zero to less than the reading.",
    "where_form": "--where {text}: write it like --where patch=rod, or --where 'time>60'.",
    "no_such_file": '--sheet {file}:{sheet}: no file is called "{file}".',
    "no_such_table": '{flag} {value}: no table is called "{name}". Read: {known:join, }.',
    "flag_count": _flag_count,
    "pair_form": "{flag} {text}: write it like {flag} {example}.",
    "twice_for_table": "{flag} gives {name} twice. For one table, start with NAME:.",
    "bad_decimal": "--decimal {text}: give comma or point.",
    "bad_samples": "--samples {text}: give mean or last.",
    "no_column_left": "{where}: the flags leave no column to read. {found}",
    "nothing_to_read": "There is nothing to read. Give a file or a DataFrame.",
    "no_workbooks": "--sheet picks a sheet of a workbook, and no file here is one.",
    "given_twice": "{flag} gives {name} twice.",
    "not_of_this_command": '{flag}: "{name}" is not a quantity of this command. {hint}',
    "no_numbers": "{where} holds no table of numbers.",
    "where_needs_number": "--where {condition}: {sign} takes a plain number.",
    "where_keeps_none": "{where} has no row for {flags}.\n{held:join }",
    "titles_differ": (
        "{where}: {flag} gives one {meaning} for {count} tables, but their titles say {stated}.\n"
        "Leave it out to take the titles' values, or give it once for each table, in order."
    ),
    "unknown_unit": '"{unit}" is not {kind}.',
    "not_a_table": "compare takes a DataFrame or a path, not a {kind}.",
    # Files and their layout
    "several_sheets": (
        "{path} has tables on {count} sheets: {names:quoted}.\n"
        "Pick one, like [[--sheet {names[0]}]], repeat that for several, or give [[--sheet all]]."
    ),
    "split_numbers": (
        '{path}, line {line}: "{text}" has two cells for each of the {width} names above it. '
        "If every other comma is a decimal mark, give [[--decimal comma]]."
    ),
    "long_row": _long_row,
    "doubtful_mark": _doubtful_mark,
    "unread_series": (
        "Not read: the series {labels:quoted}. A column's name in place of its position, or no "
        "--column, reads every series."
    ),
    "several_tables": _several_tables,
    "rows_above": _rows_above,
    "stated_above": "Not read: the {meaning} on {row_word} {line} ({flag}).",
    # Which column holds what
    "flags": "[[{words:words}]]",
    "found": _found,
    "headerless": "It has {count:count column} and no header.",
    "no_table": (
        "{where} holds no heat-transfer data: it has no table of numbers.\n"
        "It needs columns like Re and Nu, under a header."
    ),
    "no_header": (
        "{where} has no header, so what its {count} columns hold is unknown.\n"
        "Name each by its position from 1: --column QUANTITY=POSITION.{guess:after}"
    ),
    "no_heat": (
        "{where} has no column of heat-transfer data: no Nu, h, power or voltage.{found:after}\n"
        "{advice}"
    ),
    "heat_by_name": "If one is there, name it, like --column nu=NAME.{guess:after}",
    "heat_by_unit": "By its unit, one may be there: {flags:or}.",
    "heat_for_all": (
        "If one is there, name it, like --column nu=NAME. "
        "For one heating in all rows, give --power or --heat-flux."
    ),
    "heat_of_log": (
        "If it is a cooling curve, give --mass and --specific-heat. "
        "If the heating was steady, give --power, or --voltage and --current."
    ),
    "would_fit": "The numbers would fit {fits:or}.",
    "fits": "{kind} ({flags})",
    "fits_calibration": "a speed and a hot wire's voltage (see `cylheat hotwire calibrate`)",
    "frossling_without_re": (
        "{where} gives Nu/Re^0.5, and no Reynolds number.{found:after}\n"
        "Give it like [[--re 20000]], or name its column with --column re=NAME."
    ),
    "no_flow": _no_flow,
    "missing": _missing,
    "several_columns": _several_columns,
    "unclear_columns": _unclear_columns,
    "either": (
        "{where}: column {column} could be {meant:or}.\nSay which, with --column QUANTITY={at}."
    ),
    "may_be_viscosity": (
        "{where}: column {column} is so small that it could be the kinematic viscosity.\n"
        "If it is, give [[--column nu=none]]. If not, give [[--column nu={at}]]."
    ),
    "may_be_manometer": (
        "{where}: column {column} is so low that it could be a gauge or Pitot pressure.\n"
        "If so, give [[--column pressure=none]], or [[--column pitot_dp={at}]] for the speed. "
        "If it is absolute, give [[--column pressure={at}]]."
    ),
    "not_used": "Not used: {things:join, }.",
    "thermocouples": "For the mean of several thermocouples, name each: [[{words:words}]].",
    "partly_filled": "Not used: column {column}, which some rows do not fill.",
    "overruled": "Not used: the {meaning} in column {column}, since a value is given.",
    # Why a record's column of temperature or pressure is not read. Each follows "Not used:".
    "unused_several": (
        "{count} columns that could hold the {meaning}. Pick one with --column {name}=NAME"
    ),
    "unused_no_unit": (
        "column {column}, which has no unit. If it is the {meaning}, give --unit {name}=UNIT"
    ),
    "unused_temperature": (
        "column {column}. If it is the air temperature, give [[--column t_fluid={at}]]"
    ),
    "unused_empty": "column {column}, which has no numbers",
    "unused_no_barometer": (
        "column {column}, which is no barometer's reading. If it is the absolute static pressure, "
        "give [[--column pressure={at}]]"
    ),
    "unused_dropped": "the {meaning} in column {column}, {why}",
    # The units of columns
    "no_unit": _no_unit,
    "unit_of_another": _unit_of_another,
    "unit_assumed": "The {name} is taken from column {column}, in {unit}.",
    "height_of_liquid": (
        "{where}: column {column} is a height of some liquid.\nFor water in an upright tube, give "
        "its unit, like [[--unit pitot_dp=mmH2O]]. Else convert it to Pa."
    ),
    "angle_unit": (
        "{where}: the angles in column {column} could be degrees or radians.\n"
        "Say which: [[--unit angle=deg]], or [[--unit angle=rad]]."
    ),
    "degrees": "The angles in column {column} are in degrees.",
    "mark_assumed": _mark_assumed,
    # Values that several rows share
    "from_title": "The {meaning} is that in the table's title.",
    "title_differs": (
        "{flag} gives {given:g}, where the title says {title:g}. "
        "Several values go to the tables in order."
    ),
    "carried_down": _carried_down,
    "takes_value_above": "An empty cell of column {column} takes the value above it.",
    "block_lacks_value": (
        "Column {column} is empty in {row_word} {line}, where another block starts, and keeps the "
        "value from above. If that is wrong, fill it in."
    ),
    "column_holds": _column_holds,
    "where_keeps": "{flags} keeps {kept:,} of {of:,} rows.",
    "several_kinds": (
        "Column {column} tells rows of several kinds apart: {kinds:and}. Keep one with {flags:or}."
    ),
    # Why a row is left out
    "left_out": _left_out,
    "no_rows": "{where} has no row that can be used.\n{cause}",
    "commonest_cause": _commonest_cause,
    "nothing_under_header": "Nothing stands under its header.",
    "empty_cell": "column {column} is empty",
    "not_a_number": 'column {column}: "{cell}" is not a number',
    "impossible_cell": 'column {column}: "{cell}" {cause}',
    "formula_cell": (
        'column {column}: "{cell}" is a formula with no stored value; open the file in a '
        "spreadsheet and save it"
    ),
    "misaligned": "its cells do not line up with the header's",
    "no_number": "it has no number in the columns that are read",
    "other_table": "it belongs to another table, on {row_word} {line}",
    "summary_row": "it is a summary of other rows",
    "other_unit": 'its cell is not in the unit of column "{header}"',
}
