"""Units that are typed in the cells, like 61.5 W. They move to the header."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.notes import Note
from cylheat.spreadsheets.names import BRACKETED, Glossary
from cylheat.spreadsheets.numerals import NUMBER_AND_UNIT, unit_after
from cylheat.spreadsheets.sheets import Sheet, Taken, View, Wanted
from cylheat.units.quantities import conversion
from cylheat.units.spellings import DIMENSIONS, is_unit, normalise_unit

#: A prefix moves the decimal mark, which leaves a number like 1,469 or 2e3 in doubt.
_SCALABLE = r"^[-+]?(\d+(\.\d*)?|\.\d+|0,\d+|\d+,(\d\d?|\d{4,}))$"


@dataclass(frozen=True)
class _Unit:
    dimension: str
    #: Pint's name for it.
    name: str
    #: Whether every cell that is a bare number is in this unit too.
    is_sure: bool

    def suffix_for(self, text: str) -> str | None:
        """What makes a number in another unit one in this: "e-3" for mW among W. Else None."""
        other = normalise_unit(text, self.dimension) if text else None
        if other is None or other == self.name:
            return "" if other or (not text and self.is_sure) else None
        given, own = (conversion(unit, self.dimension) for unit in (other, self.name))
        power = math.log10(given.scale / own.scale)
        if given.offset != own.offset or abs(power - round(power)) > 1e-9:
            return None
        return f"e{round(power)}"


def _stripped(cells: pa.Array, unit: _Unit) -> tuple[pa.Array, np.ndarray]:
    """The cells as bare numbers, and which of them are in a unit that does not fit."""
    parts = pc.extract_regex(cells, NUMBER_AND_UNIT)
    numbers = pc.utf8_trim_whitespace(pc.struct_field(parts, "number"))
    texts = pc.struct_field(parts, "unit").dictionary_encode()
    known = pa.array([unit.suffix_for(t) for t in texts.dictionary.to_pylist()], pa.string())
    suffixes = known.take(texts.indices)
    fits = pc.or_(pc.equal(suffixes, ""), pc.match_substring_regex(numbers, _SCALABLE))
    bare = pc.if_else(fits, pc.binary_join_element_wise(numbers, suffixes, ""), None)
    misfit = pc.and_(bare.is_null(), parts.is_valid())
    return pc.coalesce(bare, cells), misfit.to_numpy(zero_copy_only=False)


class _WithoutUnits(View):
    def __init__(self, sheet: Sheet, names: list[str], found: dict[int, _Unit]) -> None:
        super().__init__(sheet, names)
        self._units = found

    def changed(self, taken: Taken, wanted: Wanted) -> Taken:
        columns, refused = taken.columns.copy(), dict(taken.refused)
        keep = np.ones(len(taken.lines), bool)
        for index, place in enumerate(wanted.columns):
            if place not in self._units:
                continue
            columns[index], misfit = _stripped(columns[index], self._units[place])
            if index < len(wanted.places) and (misfit & keep).any():
                why = Note("reading.other_unit", header=self.names[place])
                refused[why] = taken.lines[misfit & keep].tolist()
                keep &= ~misfit
        return replace(taken, columns=columns, refused=refused).only(keep)


def _unit_of(name: str, typed: Sequence[str], glossary: Glossary) -> tuple[str, _Unit] | None:
    """A column's header and unit: the header's own, or else the commonest in its cells."""
    commonest = Counter(typed).most_common(1)[0][0]
    stated = {unit for unit in glossary.meanings(name).values() if unit}
    bracketed = BRACKETED.fullmatch(name)
    for dimension, known in DIMENSIONS.items():
        unit = normalise_unit(commonest, dimension)
        if not unit or dimension in ("number", "fraction"):
            continue
        in_header = next(
            (u for u in sorted(stated) if u in known or normalise_unit(u, dimension) == u), None
        )
        if in_header := in_header or (bracketed and normalise_unit(bracketed[2], dimension)):
            return name, _Unit(dimension, in_header, True)
        if not stated and not (bracketed and is_unit(bracketed[2])):
            is_sure = len({normalise_unit(text, dimension) for text in typed}) == 1
            return f"{name or 'column'} ({commonest})", _Unit(dimension, unit, is_sure)
    return None


def without_cell_units(sheet: Sheet, glossary: Glossary) -> Sheet:
    """The sheet with bare numbers, if the columns that may be read have units in their cells."""
    places = [
        place
        for place, name in enumerate(sheet.names)
        if glossary.meanings(name) or glossary.is_asked(name) or place + 1 in glossary.positions
    ]
    names, found = sheet.names.copy(), {}
    for place, cells in sheet.first_cells(places).items():
        typed = [unit for cell in cells if (unit := unit_after(cell))]
        if typed and (named := _unit_of(names[place], typed, glossary)):
            names[place], found[place] = named
    return _WithoutUnits(sheet, names, found) if found else sheet
