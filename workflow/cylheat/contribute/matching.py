"""Find the row of ours that a typed line means, or name a new one."""

from collections import Counter
from collections.abc import Mapping
from functools import cached_property

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.tables.cells import Row, as_number
from cylheat.tables.printed import PrintedTable
from cylheat.tables.readings import BLANK
from cylheat.tables.schema import Schema, key_of

#: In the column `row`: this line is none of ours.
NEW = "new"


def _value(cell: str) -> object:
    """A cell in a form that is equal for equal numbers."""
    number = as_number(cell)
    return cell if number is None else number


class RowFinder:
    """Ties the lines of one typed table to rows, in the order of the lines.

    A row is found by its printed key. A table that prints none is matched by the sheet's column
    `row`, or else by the cells that tell its rows apart.
    """

    def __init__(self, source: str, name: str, schema: Schema, table: PrintedTable | None) -> None:
        self.table, self.schema, self._prefix = name, schema, f"{source}-{name}-"
        self.rows = {row.key: row for row in table.rows if not row.dropped} if table else {}
        self._record = table.entry.record if table else None
        self._taken = (
            {*self.rows, *(reading.row for reading in table.readings if table)} if table else set()
        )
        self._found: set[str] = set()
        #: The last value of each column that is printed only where it changes, over all rows.
        self.above: dict[str, str] = {}

    @cached_property
    def _index(self) -> dict[str, dict[object, list[str]]]:
        """For each column, the keys of the rows that hold each value, as read or as published."""
        index: dict[str, dict[object, list[str]]] = {name: {} for name in self.schema.typed}
        for key, row in self.rows.items():
            for name, values in index.items():
                read = [reading.cell for reading in row.readings.get(name, ())]
                for value in {*map(_value, [row.as_read[name], row.published(name), *read])} - {""}:
                    values.setdefault(value, []).append(key)
        return index

    def _telling(self, cells: Mapping[str, str]) -> list[str]:
        """The typed columns whose values differ from row to row; all, if there are none such."""
        typed = [c for c in self.schema.printed if cells.get(c) not in (None, "", BLANK)]
        return [
            name
            for name in typed
            if "carried" not in self.schema.fields[name]
            and 4 * len(self._index[name]) > len(self.rows)
        ] or typed

    def _agreements(self, cells: Mapping[str, str], columns: list[str]) -> Counter[str]:
        return Counter(k for c in columns for k in self._index[c].get(_value(cells[c]), ()))

    def twin(self, key: str, cells: Mapping[str, str]) -> str | None:
        """Another row that holds every one of two or more telling cells, where `key` does not."""
        columns = [name for name in self._telling(cells) if name not in self.schema.key]
        counts = self._agreements(cells, columns)
        if len(columns) < 2 or counts[key] >= len(columns) - 1:
            return None
        return next((other for other, count in counts.items() if count == len(columns)), None)

    def _by_likeness(self, cells: Mapping[str, str]) -> str | None:
        telling = self._telling(cells)
        counts = self._agreements(cells, telling)
        counts = Counter({key: count for key, count in counts.items() if key not in self._found})
        most = max(counts.values(), default=0)
        if 2 * most < len(telling) or not most:
            return None
        typed = [name for name in self.schema.typed if cells.get(name)]
        whole = self._agreements(cells, typed)
        best = [key for key, count in counts.items() if count == most]
        best = [key for key in best if whole[key] == max(whole[other] for other in best)]
        repeats = whole[best[0]] == len(typed) >= len(self.schema.printed)
        if 3 * most >= 2 * len(telling) and (len(best) == 1 or repeats):
            return best[0]
        raise InputError(Note("contribute.which_row", rows=best[:4]))

    def _by_record(self, cells: Mapping[str, str]) -> str | None:
        """The row with the typed name, in a table that gives each row a name of its own."""
        named = self._index.get(self._record or "", {})
        if any(len(keys) > 1 for keys in named.values()):
            return None
        return named.get(_value(cells.get(self._record or "", "")), [None])[0]

    def _by_name(self, name: str) -> str:
        key = name.removeprefix(self._prefix).removesuffix(".0")
        if key in self.rows:
            return key
        raise InputError(Note("contribute.no_such_row", row=name))

    def _by_key(self, cells: Mapping[str, str], name: str) -> str:
        missing = [column for column in self.schema.key if cells.get(column, "") in ("", BLANK)]
        if missing and name.startswith(self._prefix):
            return self._by_name(name)
        if missing:
            raise InputError(Note("contribute.key_needed", columns=missing))
        return key_of(cells, self.schema)

    def _new_key(self, page: int) -> str:
        number = 1
        while f"p{page}.{number}" in self._taken:
            number += 1
        self._taken.add(f"p{page}.{number}")
        return f"p{page}.{number}"

    def _without_key(self, cells: Mapping[str, str], name: str, page: int) -> str:
        if name.isdecimal() and len(self.schema.key) > 1:  # a line that holds several rows
            known = all(cells.get(c) for c in self.schema.key)
            name = key_of(cells, self.schema) if known else name
        if name.lower() == NEW:
            typed = [column for column in self.schema.typed if cells.get(column)]
            counts = self._agreements(cells, typed)
            same = (k for k, n in counts.items() if n == len(typed) and k not in self._found)
            return next((k for k in same if not self.rows[k].in_text), None) or self._new_key(page)
        if name:
            return self._by_name(name)
        return self._by_record(cells) or self._by_likeness(cells) or self._new_key(page)

    def find(self, cells: Mapping[str, str], name: str, page: int) -> tuple[str, Row | None]:
        """The key of a line's row, and the row if we have it. `name` is what the line calls it."""
        if self.schema.has_printed_key:
            key = self._by_key(cells, name)
        else:
            key = self._without_key(cells, name, page)
            row = self.rows.get(key)
            for column, entry in self.schema.fields.items():
                if entry.get("carried") == []:
                    ours = row.published(column) if row else self.above.get(column, "")
                    self.above[column] = cells.get(column) or ours
        self._found.add(key)
        return key, self.rows.get(key)
