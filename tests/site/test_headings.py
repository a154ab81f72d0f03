"""The headings and units above the columns of every table."""

import re
from collections import Counter

import pytest

from cylheat.site import formats
from cylheat.site.headings import heading
from cylheat.site.sources import SHARED

#: Pieces of code names, which a heading must have turned into a symbol or left to the unit.
_CODE = re.compile(
    r"_(?!\{|\S$)|\b(pct|deg[fcr]?|btu|m2k?|m3|ft[23]?|kg|mm|cm|pa|psi[ag]?|rel|nu|re|pr|dt)\b"
    r"|, [a-z]$| [fkmvw]$"
)


@pytest.fixture(scope="module")
def tables(archive):
    return {
        name: list(resource["fields"].values())
        for name, resource in archive.resources.items()
        if name in SHARED or name.startswith(("tables/", "recomputed/"))
    }


def test_every_column_of_every_table_has_a_heading_that_is_no_code(tables):
    fields = [field for own in tables.values() for field in own if "title" not in field]
    raw = {field["name"]: heading(field) for field in fields if _CODE.search(heading(field))}
    assert raw == {}, "add these to site/headings.py"


def test_no_two_columns_of_a_table_look_alike(tables):
    for name, fields in tables.items():
        seen = Counter((heading(field), formats.unit(field.get("unit"))) for field in fields)
        assert max(seen.values()) == 1, (name, seen.most_common(1))


def test_no_unit_is_a_bare_product_of_base_units(archive):
    units = {f.get("unit") for r in archive.resources.values() for f in r["fields"].values()}
    for constants in archive.table("lineage")["constants"].dropna():
        units |= set(re.findall(r'"unit_used": ?"([^"]*)"', str(constants)))
    assert "W/m**2" in units
    assert [unit for unit in units if re.search(r"(kg|m\*\*2)\b.*/s\*\*[23]", unit or "")] == []
