"""The notes of `cylheat contribute`."""

from typing import Any

from cylheat.notes.templates import Catalogue


def _refused(more: int, **_: Any) -> str:
    return "{faults:join\n}" + "\n... and {more:,} more." * bool(more) + "\nNothing was written."


def _unknown_column(column: str | None, **_: Any) -> str:
    what = 'the table has no column "{column}".{hint:after}' if column else "no column is known."
    return "{where}: " + what + " A line must name the columns: {columns:join, }."


WORDS: Catalogue = {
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
