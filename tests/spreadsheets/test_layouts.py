"""Several tables in one sheet, and units in the cells."""

from contextlib import ExitStack

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cylheat
from cylheat.inputs.headers import is_wordy, meanings
from cylheat.inputs.options import Options
from cylheat.inputs.plan import glossary
from cylheat.spreadsheets.opening import Request, open_sheets
from cylheat.spreadsheets.sheets import Wanted
from cylheat.userdata.reduce.reduced import read

A, B = [[100, 5], [400, 10]], [[900, 15], [1600, 20]]
TWO_TABLES = {
    "stacked": "Re,Nu\n100,5\n400,10\n\nRe,Nu\n900,15\n1600,20\n",
    "stacked, swapped": "Re,Nu\n100,5\n400,10\nNu,Re\n15,900\n20,1600\n",
    "stacked, one more column": "Re,Nu\n100,5\n400,10\n\nRe,Pr,Nu\n900,.7,15\n1600,.7,20\n",
    "stacked, titled": "rod\nRe,Nu\n100,5\n400,10\ntube\nRe,Nu\n900,15\n1600,20\n",
    "stacked, runs restart": "Run,Re,Nu\n1,100,5\n2,400,10\nRun,Re,Nu\n1,900,15\n2,1600,20\n",
    "stacked, with units": "Re,Nu\n-,-\n100,5\n400,10\n\nRe,Nu\n-,-\n900,15\n1600,20\n",
    "stacked, commented": "# Re Nu\n100 5\n400 10\n\n\n# Re Nu\n900 15\n1600 20\n",
    "stacked, one unfilled": "Re,Nu\n100,5\n400,10\n\nRe,Nu\n900,15\n1600,20\n\nRe,Nu\n2500,\n",
    "stacked, one of zeros": "Re,Nu\n100,5\n400,10\n\nRe,Nu\n900,15\n1600,20\n\nRe,Nu\n0,0.0\n",
    "stacked, one of means": (
        "Run,Re,Nu\n1,100,5\n2,400,10\n\nRun,Re,Nu\n1,900,15\n2,1600,20\n\nRun,Re,Nu\nMean,750,12\n"
    ),
    "one axis, titled": ",rod,tube\nRe,Nu,Nu\n100,5,\n400,10,\n900,,15\n1600,,20\n",
    "one axis, merged": "Re,Nu,\n,run 1,run 2\n100,5,\n400,10,\n900,,15\n1600,,20\n",
    "one axis, wide brackets": "Re,Nu（x）-1,Nu（x）-2\n100,5,\n400,10,\n900,,15\n1600,,20\n",
    "side by side": "Re,Nu,Re,Nu\n100,5,900,15\n400,10,1600,20\n",
    "side by side, apart": "Re,Nu,,Re,Nu\n100,5,,900,15\n400,10,,1600,20\n",
    "side by side, numbered": "Re1,Nu1,Re2,Nu2\n100,5,900,15\n400,10,1600,20\n",
    "side by side, one has Pr": "Re,Nu,Pr,Re,Nu\n100,5,.7,900,15\n400,10,.7,1600,20\n",
    "one axis": "Re,Nu_1,Nu_2\n100,5,\n400,10,\n900,,15\n1600,,20\n",
    "one axis, named": "Re,Nu (smooth),Nu (rough)\n100,5,\n400,10,\n900,-,15\n1600,-,20\n",
}


def tables(data, *names, **options):
    wanted = [f"{name}_given" for name in names or ("re", "nu")]
    return [each.rows[wanted].values.tolist() for each in read([data], Options(**options))]


@pytest.mark.parametrize("form", TWO_TABLES)
def test_blocks_and_series_are_tables_of_their_own(table, workbook, form):
    text = TWO_TABLES[form]
    assert tables(table(text)) == [A, B]
    if "," in text:
        assert tables(workbook(Data=[line.split(",") for line in text.split("\n")])) == [A, B]


@given(
    st.lists(st.lists(st.tuples(*[st.integers(1, 999)] * 2), min_size=1), min_size=1, max_size=4),
    st.sampled_from([",", ";", "\t"]),
)
def test_series_of_any_lengths_come_back_from_either_layout(tmp_path_factory, series, mark):
    path = tmp_path_factory.mktemp("series") / "runs"
    stacked = "\n".join("Re,Nu\n" + "".join(f"{x},{y}\n" for x, y in each) for each in series)
    beside = pd.concat([pd.DataFrame(s, columns=["Re", "Nu"], dtype=str) for s in series], axis=1)
    for text in (stacked, beside.to_csv(index=False)):
        path.write_text(text.replace(",", mark))
        found = read([path], Options())
        assert [list(map(tuple, t.rows[["re_given", "nu_given"]].values)) for t in found] == series
        assert all(each.skipped.empty for each in found)


def test_a_table_is_named_by_its_title_and_takes_its_own_constant(table, compared):
    text = "front\nangle,Nu\n0,100\n40,90\n\nback\nangle,Nu\n0,200\n40,180\n"
    points = compared(table(text), "--re", "back:40000", "--re", "front:10000")["points"]
    assert [(p["table"], p["re"], p["line"]) for p in points[1:3]] == [
        ("front", 10000, 4),
        ("back", 40000, 8),
    ]


def test_a_header_on_every_page_makes_no_new_table(table):
    pages = "".join(f"Re,Nu\n{n},5\n\n" for n in range(1, 300))
    assert [len(rows) for rows in tables(table(pages))] == [299]


def test_a_block_far_down_a_long_file_is_found(table):
    rows = "".join(f"{n},5\n" for n in range(1, 20_001))
    assert [len(t) for t in tables(table(f"Re,Nu\n{rows}\nRe,Nu\n{rows}"))] == [20_000] * 2


@pytest.mark.parametrize(
    "header",
    ["Re,Nu (measured),Re,Nu (Hilpert)", "Re,Nu,Re corrected,Nu corrected", "Re,Nu,x,Nu_2"],
)
def test_two_versions_of_the_same_points_are_no_series(table, refused, header):
    assert "could each be" in refused(table(f"{header}\n100,5,100,6\n"))


def test_a_column_that_is_pointed_at_picks_its_series(table, compared):
    path = table(TWO_TABLES["side by side"])
    result = compared(path, "--column", "re=3", "--column", "nu=4")
    assert [[p["re"], p["nu"]] for p in result["points"]] == B
    assert "series 1" in " ".join(result["tables"][0]["warnings"])
    assert tables(table("Re,Nu_1,Nu_2\n100,5,6\n"), columns=["nu=Nu_2"]) == [[[100, 6]]]


def test_a_frame_may_hold_series_and_units_in_its_cells():
    frame = pd.DataFrame({"Re": [100, 400], "Nu_1": [5, 10], "Nu_2": [6, None]})
    assert cylheat.compare(frame).points["table"].tolist() == ["Nu_1", "Nu_1", "Nu_2"]
    frame = pd.DataFrame({"Re": [1e4], "h": ["0.07 kW/m2K"]})
    result = cylheat.compare(frame, diameter="20mm", t_fluid="20C", t_surface="80C")
    assert result.points["h_w_m2k"].item() == pytest.approx(70)


def taken(path, place):
    with ExitStack() as stack:
        (sheet,) = open_sheets(path, Request(glossary()), stack)
        found = sheet.take(Wanted([place]))
    return sheet.names[place], found.columns[0].to_pylist(), list(map(list, found.refused.values()))


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [
        ("Power", "61.5 W|70W|80", ("Power (W)", ["61.5", "70", "80"], [])),
        ("Power (W)", "61,5 W|70", ("Power (W)", ["61,5", "70"], [])),
        ("Power", "1.2 W|950 mW|1.4 W", ("Power (W)", ["1.2", "950e-3", "1.4"], [])),
        ("Power (mW)", "1.2 W", ("Power (mW)", ["1.2e3"], [])),
        ("Power", "1.2 W|950 mW|1.4 W|900", ("Power (W)", ["1.2", "950e-3", "1.4"], [[5]])),
        ("Power (W)", "1,200 mW|2 W|3 V", ("Power (W)", ["2"], [[2, 4]])),
        ("T_air", "−5 °C|21 C|294 K|22°C", ("T_air (°C)", ["−5", "21", "22"], [[4]])),
        ("Re", "100|12k", ("Re", ["100", "12k"], [])),
    ],
)
def test_a_unit_in_a_cell_is_read_converted_or_refused(table, header, cells, expected):
    text = f"Nu;{header}\n" + "".join(f"5;{cell}\n" for cell in cells.split("|"))
    assert taken(table(text), 1) == expected


@pytest.mark.parametrize("mark", [",", "\t", "    "])
def test_units_in_every_cell_give_the_points_of_a_clean_file(table, compared, mark):
    rod = "--diameter", "19mm", "--length", "300mm"
    clean = compared(table("U (m/s),T_air (C),T_wall (C),P (W)\n6,21,91,61.5\n10,21,83,92\n"), *rod)
    text = "U,T_air,T_wall,P\n6 m/s,21 °C,91 °C,61.5 W\n10 m/s,21 °C,83 °C,0.092 kW\n"
    assert compared(table(text.replace(",", mark)), *rod)["points"] == clean["points"]


@pytest.mark.parametrize(
    ("header", "meaning"),
    [
        ("Hotwire Ev [Volts]", {"voltage": "V"}),
        ("Tunnel Pitot Velocity [m/s]", {"velocity": "m/s"}),
        ("Atm Temp [C]", {"t_fluid": "degC"}),
        ("RoomTemperature_degF", {"t_fluid": "degF"}),
        ("Cylinder surface temperature, K", {"t_surface": "K"}),
        ("Surface Heat Transfer Coef. (W/m2K)", {"h": "W/(m**2*K)"}),
        ("Angle from stagnation point (deg)", {"angle": "degree"}),
        ("Nu (Re = 20000)", {"nu": "1"}),
        ("h-2 (W/m2K)", {"h": "W/(m**2*K)"}),
    ],
)
def test_a_wordy_header_is_understood(header, meaning):
    assert (meanings(header), is_wordy(header)) == (meaning, True)


@pytest.mark.parametrize(
    "header",
    [
        "Fan voltage (V)",
        "Pitot voltage (V)",
        "Velocity uncertainty (m/s)",
        "RMS velocity (m/s)",
        "Tunnel wall temperature (C)",
        "Film temperature (C)",
        "Outlet air temperature (C)",
        "Nusselt number error",
        "Nusselt number / 100",
        "Reynolds number 10^4",
        "Hotwire velocity (V)",
    ],
)
def test_one_strange_word_leaves_a_header_unknown(header):
    assert not meanings(header)


def test_a_wordy_header_yields_to_a_plain_one(table):
    path = table("U (m/s),Tunnel Pitot Velocity (m/s),h (W/m2K)\n10,11,70\n")
    rig = {"diameter": ["2cm"], "t_fluid": ["20C"], "t_surface": ["80C"]}
    assert tables(path, "velocity", constants=rig) == [[[10]]]
