"""The notes of `cylheat contribute`."""

from collections.abc import Callable
from typing import Any

from cylheat.notes.templates import Catalogue

_SHARES = 'Give a share, as "--uncertainty 0.5%", or one for x and one for y, as "1%,0.02".'


def _refused(more: int, **_: Any) -> str:
    return "{faults:join\n}" + "\n... and {more:,} more." * bool(more) + "\nNothing was written."


def _unknown_column(column: str | None, **_: Any) -> str:
    what = 'the table has no column "{column}".{hint:after}' if column else "no column is known."
    return "{where}: " + what + " A line must name the columns: {columns:join, }."


def _not_digitisable(status: str, **_: Any) -> str:
    why = {"not_data": "shows no data", "regenerated": "is redrawn from the tables"}
    cause = why.get(status, "has no x and y axes that source.yaml describes")
    return "Figure {figure} of {source} " + cause + "."


def _no_such_figure(known: list[str], **_: Any) -> str:
    others = "These can be digitised: {known:join, }." if known else "None can be digitised."
    return '{source} has no Figure "{name}". ' + others


def _no_such_data_set(name: str, **_: Any) -> str:
    cause = 'has no data set "{name}"' if name else "has several data sets"
    return "{path} " + cause + '. It has {sets:quoted}. Tie each with --series "{sets[0]}=SERIES".'


_SCALE = {True: "logarithmic", False: "linear"}
_CHECK_SCALE = "and whether each axis is logarithmic or linear."
_OFF_CURVE = (
    'The points of "{data_set}" lie {miss_pct:,.0f} % from {curve}, where about '
    "{expected_pct:.2g} % is expected. Check the series, the marks, " + _CHECK_SCALE
)


def _scale_differs(whose: str) -> Callable[..., str]:
    return lambda log, **_: (
        f"The {{axis}} axis is calibrated as {_SCALE[log]}, but {whose} has it {_SCALE[not log]}."
    )


def _other_scale(logs: dict[str, bool], **_: Any) -> str:
    wrong = "; ".join(
        f"the {name} axis is calibrated as {_SCALE[not log]}, and seems {_SCALE[log]}"
        for name, log in logs.items()
    )
    return (
        f"{wrong.capitalize()}. Read so, the points lie {{after:.1f}} % from {{curve}}, "
        'and not {before:.1f} %. See the boxes "Log Scale" of the calibration.'
    )


WORDS: Catalogue = {
    # Objections to a digitised figure
    "fig_refused": (
        "{faults:join\n}\nNothing was written. If the figure does show this, add [[--force]]."
    ),
    "fig_swapped": 'x and y seem swapped: x must be "{x}", and y "{y}".',
    "fig_not_the_reports_scale": _scale_differs("the report"),
    "fig_not_their_scale": _scale_differs("the tracing by {by}"),
    "fig_other_scale": _other_scale,
    "fig_may_be_log": (
        "The scale of {axes:and} is calibrated as linear. A logarithmic one would meet the report's"
        ' curve as well. Look at the figure\'s ticks: tick "Log Scale" in the calibration, or add'
        " [[--linear]] if they are evenly spaced."
    ),
    "fig_may_be_linear": (
        "The scale of {axes:and} is calibrated as logarithmic. A linear one would meet the report's"
        " curve as well, and move the points by up to {moved_pct:.0f} %. Look at the figure's"
        ' ticks. If equal steps are evenly spaced, untick "Log Scale" and give the file again.'
    ),
    "fig_scale_unchecked": lambda logs: (
        f"x is calibrated as {_SCALE[logs[0]]}, and y as {_SCALE[logs[1]]}. We have no curve of the"
        " report to check that by, so look at the figure's ticks."
    ),
    "fig_out_of_range": (
        '{count} of the points have "{label}" at {ends:span.4g}, outside the range of {range:spang}'
        " (line {line} of the report). Check the values of the marks, any power of ten, "
        + _CHECK_SCALE
    ),
    "fig_far_from_curve": _OFF_CURVE,
    "fig_off_curve": _OFF_CURVE,
    "fig_other_series": (
        'The points of "{data_set}" lie on those of the series {series}, and would count twice.'
        " Check which series they are."
    ),
    # Refusals
    "no_such": '{flag} "{name}" is unknown.{hint:after} There are: {names:join, }.',
    "no_rows_yet": "{table} has no rows yet. Type a table with the columns {columns:join, }.",
    "bad_reader": (
        '--by "{name}": give your name, in up to {most} characters and with no semicolon.'
    ),
    "refused": _refused,
    "at_line": "{place}: {cause}",
    "elsewhere": "With these readings, {fault}",
    "unknown_column": _unknown_column,
    "too_many_cells": (
        "{place}: this row has more cells than the header. Quote a cell that holds a comma."
    ),
    "column_twice": '{where}: the column "{column}" stands twice.',
    "page_needed": '{where} has no column "page". Add one, or give the page with --page N.',
    "no_page": "{place}: this row has no page. Fill it in, or give one for all with --page N.",
    "bad_page": '{place}: "{text}" is not the number of a page.',
    "nothing_typed": "{where} holds no reading: no cell is filled in. {notes:join }",
    "not_a_number": '{place}: "{text}" is not a number. Leave a cell empty if you cannot read it.',
    "typed_twice": "{place}: row {row} stands on line {first} too, with another value.",
    "column_needed": '{place}: row {row} is new, so the file needs a column "{column}".',
    "key_needed": "give {columns:and}, to say which row this is.",
    "no_such_row": 'we have no row "{row}". For a row that we lack, leave its name empty.',
    "which_row": (
        'this resembles row {rows:or}, but not beyond doubt. In a column "row", give the row that '
        'it is, or "new".'
    ),
    "not_reduced": "With these readings the build would stop. {cause}\nNothing was written.",
    # Refusals of a digitised figure, and of a cited report
    "picture_suffix": "{path}: a picture's name ends in {suffixes:join, }.",
    "not_digitisable": _not_digitisable,
    "no_such_figure": _no_such_figure,
    "no_such_data_set": _no_such_data_set,
    "no_such_series": 'Figure {figure} has no series "{name}". {hint} It has:{choices}',
    "which_series": (
        'Say which series of Figure {figure} the data set "{name}" is, with --series '
        '"{name}=SERIES". To leave it out, give skip as its series. The choices:{choices}'
    ),
    "axis_needs_unit": (
        "The report's text does not give the unit of the {axis} axis ({label}). Read it off the "
        "figure, and give --{axis}-unit UNIT; 1 means none."
    ),
    "axis_has_unit": "--{axis}-unit {unit}: this axis is kept in {known}. Calibrate it so.",
    "tied_by_another": (
        '{reader} gave these very points, "{name}", as {series}, in {file}. Only they can tie them '
        "to another."
    ),
    "same_points": (
        '{path}: "{first}" and "{second}" hold the same points. Leave one out, with '
        "[[--series {second}=skip]]."
    ),
    "impossible_value": "{path}: in the table {table}, {fault}. Nothing was written.",
    "page_number": "--page {page}: give the page's number, such as 57.",
    "all_skipped": "{path}: every data set is skipped.",
    "one_number_or_two": (
        '--uncertainty "{text}" may be one number or two. Write {one} for one, or "{two}" for x '
        "and y."
    ),
    "bad_uncertainty": '--uncertainty "{text}" is not understood. ' + _SHARES,
    "large_uncertainty": '--uncertainty "{text}" is over a quarter of {axis}. ' + _SHARES,
    "needs_x_and_y": "{where}, {row_word} {line}: it needs x and y.",
    "no_point": "{where}: this is neither a point, nor a heading above points.",
    "has_pixels": "{path} has pixels, which give the uncertainty. Drop --uncertainty.",
    "no_pixels": "{path} has no pixels to tell how well its points were read. " + _SHARES,
    "data_set_twice": '{path}: two data sets are named "{name}". Rename one.',
    "samples_of_report": "--samples is for a log of your own. A report's rows are its points.",
    "too_long_for_page": "{where} has {count:,} rows, which no page holds.",
    "rows_left_out": (
        "{faults:join\n}\nNothing was written. Mend them, or add [[--force]] to list them as a gap."
    ),
    "table_number": '--table "{text}": give the table\'s number in the report, such as 3.',
    "flags_of_figure": (
        "{path} is a figure: --column takes its axis x or y, as in --column velocity=x, and "
        "--where and --sheet do not apply."
    ),
    "axes_lead_nowhere": "{path}: its two axes must lead to Re and Nu. Name them with --column.",
    "figure_number": '--figure "{text}": give its number in the report, such as 4.',
    "figure_is_one_file": "A figure is one file, and takes --figure in place of --table.",
    "series_needs_figure": "--series is for the data sets of a figure. Give --figure N.",
    "doubtful_report": (
        "{faults:join\n}\nNothing was written. If the report does print this, add [[--force]]."
    ),
    "wpd_not_one": "it holds {count} files named wpd.json; a project has one.",
    "wpd_no_tar": "this is not a whole, uncompressed tar file.",
    "wpd_unreadable": "it cannot be read: {cause}.",
    "wpd_too_large": "it is over {most_mb} MB, too large for a project.",
    "wpd_bad_json": "line {line} is not valid JSON: {cause}.",
    "wpd_no_json": "this is not JSON text.",
    "wpd_not_a_number": "{what} is {text}, which is not a plain number such as 1500 or 1.5e3.",
    "wpd_no_axes": 'the data set "{name}" has no axes. Calibrate them, and save again.',
    "wpd_other_axes": 'the data set "{name}" lies on {kind}. cylheat reads only a "2D (X-Y) Plot".',
    "wpd_bad_axes": 'in the axes of "{name}", {fault}',
    "wpd_far_point": 'a point of "{name}" lies far outside its axes.',
    "wpd_axes_twice": 'two different axes are named "{name}". Rename one.',
    "wpd_no_project": (
        '{path}: this is not a WebPlotDigitizer project with calibrated axes. Save one with "File, '
        'Save Project".'
    ),
    "wpd_no_points": "{path}: the project has no points.",
    # Remarks on them
    "stored_values_differ": (
        'The values stored in "{name}" differ from those that its pixels and axes give, by {gap}. '
        "The pixels count."
    ),
    "tilted_axes": (
        'The axes of "{name}" are tilted, and the project skips the correction for that, which '
        "would move its points by {gap}."
    ),
    "interpolated": (
        "Every data set has a y at every x. Engauge interpolates such values unless it exports "
        '"Raw Xs and Ys", and they are then no measurements.'
    ),
    "repeated_clicks": '{count} of the clicks of "{name}" repeat one, and are left out.',
    "all_count": (
        "The data sets {names:quoted} all count as measurements. If one traces a curve or another "
        'author\'s points, leave it out with --series "NAME=skip".'
    ),
    "most_rows_miss": (
        "{where}: most rows miss the check {check}, by about {miss_pct:.3g} %: {statement} Check "
        "the units, the diameter and the pressure."
    ),
    "implausible_nu": (
        "{where}: Nu is about {ratio:.3g} times that of Churchill and Bernstein's law. Check the "
        "units, which column or axis is which, and for a factor, like --unit re=1000."
    ),
    "far_from_printed": (
        "Our {number} differs from the printed one by {excess_pct:+.0f} %, and the scores use "
        "ours. The report may correct for something that the flags do not give."
    ),
    # Refusals of `add`, and of its BibTeX file
    "latex_command": "the command \\{name} is unknown. Write its text out.",
    "latex_unread": "its LaTeX cannot be read. Write its text out.",
    "no_bibtex_file": "{path} is no BibTeX file: it is missing, a folder, or far too long.",
    "bibtex_unread": "{path}, line {line}: this entry cannot be read: {cause}.",
    "no_bibtex_entry": "{path} holds no BibTeX entry, such as @techreport{{key, title = ...}}.",
    "second_bibtex_entry": (
        '{path}, line {line}: this is a second entry, and none has the key "{key}". Keep one, or '
        "give its key as --source."
    ),
    "bibtex_field": "{path}, line {line}, {field}: {cause}",
    "report_needs": "A cited report needs --bibtex FILE, --page N and --by NAME. Give {missing}.",
    "series_twice": '--series "{name}={series}": give one series for each data set.',
    "bad_id": '--source "{id}": {fault}',
    "id_taken": "{path} exists, and is never overwritten. Choose another id.",
    "several_fluids": "A source has one fluid, not {fluids:join and }. Add two sources.",
    # Remarks on what is taken
    "columns_ignored": "Left out, as no columns of this table: {columns:quoted}.",
    "zeros_lost": (
        "{where} stores {columns:and} as numbers, so a last zero, as in 1.290, is lost. If the "
        "page has one, type it in a cell that is formatted as text, and give the file again."
    ),
    "unmarked": 'Left out {count:count row} with no mark under "{column}".',
    "another_row": "{at}: these are the values of our row {other}, but they stand under {row}.",
    "not_lost": "{at}: row {row} is not among the rows that we know as lost. Check its number.",
    "carried": (
        "In {count:count new row}, a blank cell of {columns:or} takes the value above it, as on "
        "the page."
    ),
    "rows_to_come": (
        "The table {table} now lacks {count:count more row}. Contribute those next: until then, "
        "the rows that rest on them are suspect."
    ),
}
