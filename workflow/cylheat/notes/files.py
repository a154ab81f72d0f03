"""Why a file or a folder cannot be opened or written. `reading` has what its table may lack."""

from cylheat.notes.templates import Catalogue

_FOREIGN = {
    "gzip": "compressed with gzip. Unpack it first",
    "pdf": "a PDF document, not a table. Save the table as CSV or xlsx",
    "hdf5": "an HDF5 file, which cannot be read. Save the table as CSV, Parquet or .npy",
    "tdms": "a TDMS file, which cannot be read. Save the table as CSV or .lvm",
}

WORDS: Catalogue = {
    "unreadable": "{path} cannot be read: {cause}.",
    "damaged": "{path} is a damaged {kind} file: {cause}.",
    "pickled": (
        "{path} holds Python objects, which are not opened, since they could run code. Save an "
        "array of plain numbers."
    ),
    "no_array": lambda from_matlab, **_: (
        "{path} holds no vector or matrix of real numbers."
        + " Turn a table or a timeseries into plain arrays first." * from_matlab
    ),
    "matlab_7_3": (
        "{path} is in MATLAB's format 7.3, which cannot be read. Save it again with save(NAME, "
        "'-v7'), or as text with writematrix."
    ),
    "binary": "{path} is a binary file, not a table of text.",
    "not_text": "{path} is not text, or is cut off within a character.",
    "too_large_for_worksheet": "This table is too large for a worksheet. Write it as .csv.",
    "plot_suffix": "{path}: a plot's name must end in {suffixes:join, }.",
    "export_suffix": "{path}: the file's name must end in .csv or .xlsx.",
    "too_many_rows": "{where} has more than {most:,} rows, the limit. Split or thin it.",
    "too_many_columns": (
        "{where} has more than {most:,} columns, the limit. Save only those that are needed, with "
        "one row for each point."
    ),
    "too_many_bytes": lambda unpacked, **_: (
        "{where} is {mb:,.1f} MB"
        + " unpacked" * unpacked
        + ", above the limit of {most_mb} MB. Split it, or save only the columns that are needed."
    ),
    "line_too_long": (
        "{where} has a line of more than {longest:,} characters. The limit is {most:,} columns, "
        "with one line for each point."
    ),
    "no_such_sheet": '{path} has no sheet "{name}". {hint}',
    "too_many_surfaces": "{path} has more than {most} surfaces, the limit. Write fewer.",
    "not_a_file": "{path} is {kind}. Name a file that holds the table.",
    "empty": "{path} is empty.",
    "foreign_format": lambda kind, **_: "{path} is " + _FOREIGN[kind] + ".",
    "no_column_at": "{where} has no column {position}.",
    "not_a_number": "{cell} is not a number.",
    "no_workbook": "--sheet picks a sheet of a workbook, and {path} is none.",
    "no_typed_text": "{path} holds no typed text. Save the table as CSV or xlsx.",
    "several_sheets": "{path} has {count} sheets: {names:quoted}. Pick one with --sheet NAME.",
    "no_table": "{where} holds no table.",
    "uneven_row": lambda has_header, has_commas, **_: (
        "{where}: this row has {cells} cells, and "
        + ("the header" if has_header else "another row")
        + " {width}."
        + " Quote a cell that holds a comma." * has_commas
    ),
    "zip_without_workbook": "{where} is a zip archive, but no workbook. Save it as xlsx or ods.",
    "damaged_workbook": "{where} is a damaged workbook: {cause}. Save it again.",
    "closed_workbook": (
        "{path} is a damaged {kind} workbook, has a password, or is another kind of document. Save "
        "the table again, as xlsx or CSV."
    ),
    "stray_cells": (
        "{path} has a sheet that reaches too far to be read in {most_mb:,.0f} MB. Delete any stray "
        "cells far from the table, or save it as xlsx or CSV."
    ),
    "no_worksheet": "{path} has no worksheet. Save the table as ods, xlsx or CSV.",
    "build_in_file": "{path} is a file. Name a folder to build in.",
    "other_workflow": "{path} belongs to another workflow. Name a new folder to build in.",
    "unwritable": "{path} cannot be written: {cause}.",
    "output_is_input": (
        "{path} is an input of this command, and the output would overwrite it. Write somewhere "
        "else."
    ),
    "output_is_no_file": "{path} cannot be written: it is {kind}.",
    "folder_is_file": "The folder {path} cannot be written: it is a file.",
    "no_project": (
        "{path} is not a cylheat project. Run this in a checkout, or in a folder made by `cylheat "
        "build DIR`, or name one with --project DIR."
    ),
    "no_raw": (
        "{path} has no folder raw/, so there is nothing to build from. Build in a checkout of "
        "cylheat, or run `cylheat build DIR`, which lays the raw data out in DIR."
    ),
    "no_archive": (
        "{path} is not a cylheat archive: it has no datapackage.json. `cylheat build` makes one."
    ),
}
