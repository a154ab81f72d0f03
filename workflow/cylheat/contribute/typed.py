"""Turn the table that a reader has typed into readings, each tied to its row of ours."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

import pyarrow as pa

from cylheat.contribute.matching import RowFinder
from cylheat.errors import InputError, suggestion
from cylheat.notes import Note
from cylheat.spreadsheets import numerals
from cylheat.spreadsheets.text_table import TextTable, read_text_table
from cylheat.tables.cells import Row, same_cell
from cylheat.tables.page_rows import carried_cells
from cylheat.tables.readings import BLANK, Reading, from_spreadsheet, page_number
from cylheat.tables.schema import Schema
from cylheat.tables.sheet import HINT, MARK, PAGE, ROW

#: The columns that may name a row, and those of the archive's tables that say nothing of the page.
_NAMING = (ROW, "id", "ocr_line")
_PASSED_OVER = (HINT, "quality", "quality_reason", "read_from", "checked_against_page")
_UNMARKED = ("", "no", "n", "false", "0", "-")
_DITTO = ('"', "''", "〃", "”", ",,", "do.", "ditto")
_MOST_FAULTS, _MOST_TITLES = 20, 20


class TypedTableError(InputError):
    """Everything that is wrong with the lines of a typed table."""

    def __init__(self, faults: list[Note]) -> None:
        self.faults = faults
        shown, more = faults[:_MOST_FAULTS], max(len(faults) - _MOST_FAULTS, 0)
        super().__init__(Note("contribute.refused", faults=shown, more=more))


@dataclass
class Typed:
    """What a typed table holds."""

    #: The file's name, and its word for a line.
    where: str
    row_word: str
    readings: list[Reading] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    faults: list[Note] = field(default_factory=list)
    #: The columns whose last zeros the spreadsheet may have dropped.
    bare: list[str] = field(default_factory=list)

    def place(self, line: int, column: str = "") -> str:
        return f"{self.where}, {self.row_word} {line}" + f', column "{column}"' * bool(column)

    def fault(self, code: str, line: int, column: str = "", /, **values: object) -> None:
        place = self.place(line, column)
        self.faults.append(Note(f"contribute.{code}", place=place, line=line, **values))

    def raise_any(self) -> None:
        if self.faults:
            raise TypedTableError(self.faults)


def _name(header: str) -> str:
    """A header in the form of a column's name. A sheet's heading follows that after a colon."""
    return re.sub(r"[ -]+", "_", header.partition(":")[0].strip().lower())


def _known(schema: Schema) -> dict[str, str]:
    """The columns that a header may name, also by their printed headings."""
    titles = {_name(schema.fields[name].get("title", name)): name for name in schema.typed}
    # A table that `cylheat add` made also goes by the headers of the file that it came from.
    added = {name: f["header"] for name, f in schema.fields.items() if f.get("header")}
    titles |= {_name(header): name for name, header in added.items()}
    titles |= {name.removesuffix("_given"): name for name in added}
    return titles | {_name(name): name for name in (*_NAMING, PAGE, MARK, *schema.typed)}


def _from_header(text: TextTable, schema: Schema, typed: Typed) -> TextTable:
    """The table without the titles above its header, the line that names most of our columns."""
    known = _known(schema)
    named = [sum(_name(cell) in known for cell in row) for row in text.rows[:_MOST_TITLES]]
    place = named.index(max(named))
    names, lines, rows = text.rows[place], text.lines[place + 1 :], text.rows[place + 1 :]
    width = max((n for n, name in enumerate(names, 1) if name), default=0)
    for line, row in zip(lines, rows, strict=True):
        if any(row[width:]) and any(named):
            typed.fault("too_many_cells", line)
    typed.raise_any()
    return replace(text, names=names, lines=lines, rows=rows)


def _columns(text: TextTable, schema: Schema, typed: Typed) -> dict[str, int]:
    """The place of each column that we know."""
    known = _known(schema)
    typed_as = {f["header"]: name for name, f in schema.fields.items() if f.get("header")}
    silent = {_name(name) for name in (*schema.fields, *_PASSED_OVER)}
    places: dict[str, int] = {}
    unknown = []
    for place, header in enumerate(text.names):
        name = typed_as.get(header) or _name(header)
        if known.get(name) in places:
            raise InputError(Note("contribute.column_twice", where=text.where, column=header))
        if name in known:
            places[known[name]] = place
        elif name not in silent and any(row[place] for row in text.rows):
            unknown.append(header)
    unused = [name for name in schema.typed if name not in places]
    slips = [(h, hint) for h in unknown if (hint := suggestion(re.split(r"[ (\[]", h)[0], unused))]
    if slips or not set(places) & set(schema.printed):
        column, hint = slips[0] if slips else (None, "")
        values = {"where": text.where, "column": column, "hint": hint, "columns": schema.typed}
        raise InputError(Note("contribute.unknown_column", **values))
    if unknown:
        typed.notes.append(Note("contribute.columns_ignored", columns=unknown))
    return places


def _plain_numbers(
    lines: Mapping[int, dict[str, str]], columns: list[str], decimal: str | None, typed: Typed
) -> None:
    """Rewrite numbers with a point and no groups, and with the digits as they were typed."""
    cells = {
        column: {n: row[column] for n, row in lines.items() if row[column] not in ("", BLANK)}
        for column in columns
    }
    marks = numerals.marks_among(cell for column in cells.values() for cell in column.values())
    for column, texts in cells.items():
        found = numerals.Numerals.of(pa.array(list(texts.values()), pa.string()))
        doubtful = {
            "," if "," in text else ".": f'{typed.place(line, column)}: "{text}"'
            for (line, text), in_doubt in zip(texts.items(), found.doubtful, strict=True)
            if in_doubt
        }
        mark = decimal or (numerals.settle(found, marks, ",", doubtful) if doubtful else ".")
        for line, plain in zip(texts, found.plain(mark).to_pylist(), strict=True):
            if plain is None:
                typed.fault("not_a_number", line, column, text=texts[line])
            lines[line][column] = plain or ""


def _cell(text: str, is_text: bool) -> str:
    text = " ".join(from_spreadsheet(text.strip()).split())
    if text.lower() == BLANK:
        return BLANK
    return "" if text in _DITTO or (not is_text and text.lower() in numerals.MISSING) else text


def _lines(
    text: TextTable, places: dict[str, int], schema: Schema, typed: Typed
) -> Iterator[tuple[int, dict[str, str]]]:
    """The lines that hold a reading. A heading, such as a tube's number, holds below it."""
    values = [c for c in schema.printed if c in places and c not in schema.key] or schema.printed
    headings = [c for c in places if c in schema.key and "carried" in schema.fields[c]]
    above = dict.fromkeys(headings, "")
    unmarked = []
    for line, row in zip(text.lines, text.rows, strict=True):
        cells = {
            name: _cell(row[place], name not in schema.fields or schema.is_text(name))
            for name, place in places.items()
        }
        above = {name: cells[name] or above[name] for name in headings}
        if not any(cells.get(name) for name in values):
            continue
        if MARK in places and MARK not in schema.fields and cells[MARK].lower() in _UNMARKED:
            unmarked.append(line)
        else:
            yield line, cells | above
    if unmarked:
        typed.notes.append(Note("contribute.unmarked", count=len(unmarked), column=MARK))


def _page(cells: Mapping[str, str], line: int, page: int | None, typed: Typed) -> int:
    own = cells.get(PAGE, "")
    number = page_number(own.removesuffix(".0")) if own else page
    if number is None:
        typed.fault("bad_page" if own else "no_page", line, PAGE * bool(own), text=own)
    return number or 0


def read_typed(
    path: Path,
    finder: RowFinder,
    *,
    reader: str,
    page: int | None,
    sheet: str | None = None,
    decimal: str | None = None,
) -> Typed:
    """The readings of a file. Raises TypedTableError with every line that cannot be taken."""
    schema, text = finder.schema, read_text_table(path, sheet=sheet, header=False)
    typed = Typed(text.where, text.row_word)
    text = _from_header(text, schema, typed)
    places = _columns(text, schema, typed)
    if page is None and PAGE not in places:
        raise InputError(Note("contribute.page_needed", where=text.where))
    lines = dict(_lines(text, places, schema, typed))
    if not lines:
        raise InputError(Note("contribute.nothing_typed", where=text.where, notes=typed.notes))
    numbers = [name for name in places if name in schema.typed and not schema.is_text(name)]
    _plain_numbers(lines, numbers, decimal, typed)
    decimals = [name for name in numbers if schema.fields[name]["type"] == "number"]
    typed.bare = [name for name in decimals if places[name] in text.bare]
    typed.raise_any()
    first: dict[tuple[str, str], Reading] = {}
    for line, cells in lines.items():
        on_page = _page(cells, line, page, typed)
        try:
            key, row = finder.find(cells, next(filter(None, map(cells.get, _NAMING)), ""), on_page)
        except InputError as error:
            typed.fault("at_line", line, cause=error.note)
            continue
        for column, value in _read_cells(cells, row, schema, finder.above).items():
            reading = Reading(finder.table, key, column, value, on_page, reader, path, line)
            earlier = first.setdefault((key, column), reading)
            if not same_cell(earlier.value, value):
                typed.fault("typed_twice", line, column, row=key, first=earlier.line)
        if row is None or not row.in_text:
            _check_complete(key, row, places, schema, line, typed)
    typed.raise_any()
    if MARK in places:
        _drop_carried(first, finder)
    typed.readings = list(first.values())
    return typed


def _drop_carried(readings: dict[tuple[str, str], Reading], finder: RowFinder) -> None:
    """A filled sheet repeats a cell that is printed once. Mending it there mends its repeats."""
    for row, column, head in carried_cells(list(finder.rows.values()), finder.schema):
        own, above = readings.get((row.key, column)), readings.get((head.key, column))
        ours = head.readings[column][0].ours if column in head.readings else head.published(column)
        if own and above and same_cell(own.cell, ours) and not same_cell(above.cell, ours):
            del readings[row.key, column]


def _read_cells(
    cells: Mapping[str, str], row: Row | None, schema: Schema, above: Mapping[str, str]
) -> dict[str, str]:
    """What a line says of its row. A label of ours is taken only where no text gives it."""
    columns = schema.printed if row and row.in_text else schema.typed
    given = {name: cells.get(name) or ("" if row else above.get(name, "")) for name in columns}
    return {name: value for name, value in given.items() if value}


def _check_complete(
    key: str, row: Row | None, places: Mapping[str, int], schema: Schema, line: int, typed: Typed
) -> None:
    """A blank cell of a new row may mean "as above", but a column that was left out does not."""
    for name in schema.typed:
        required = schema.fields[name].get("constraints", {}).get("required")
        if row is None and required and name not in places:
            typed.fault("column_needed", line, row=key, column=name)
