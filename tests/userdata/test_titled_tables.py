"""Blocks and series that only their titles, or the user's flags, tell apart."""

import pytest
from pytest import approx

from cylheat.inputs.titles import stated_in

ROD = ["--diameter", "16mm", "--length", "100mm"]
HEADER = "T_air (C),T_wall (C),P (W)\n"
ROWS = "21,70,15\n21,70,15.2\n"
#: For air at the film temperature of 45.5 C, on 16 mm.
RE_PER_M_S = 912.62


def reynolds(result):
    return [point["re"] for point in result["points"]]


def names(result):
    return [table["name"] for table in result["tables"]]


@pytest.mark.parametrize(
    ("title", "stated"),
    [
        ("U = 5 m/s", {"velocity": 5}),
        ("Run 2 (7,5 m/s);;", {"velocity": 7.5}),
        ("Velocity,18,km/h", {"velocity": 5}),
        ("U (m/s)\t5", {"velocity": 5}),
        ("U=5m/s, T_air = -10 C", {"velocity": 5, "t_fluid": 263.15}),
        ("U = 10 m/s ± 0.2 m/s", {"velocity": 10}),
        ("Nu (Re=20000)", {"re": 20000}),
        ("Smooth tube, Re = 20,000,,", {"re": 20000}),
        ("Nu at Re 2e4", {"re": 20000}),
        ("Re\u00a0=\u00a020000", {"re": 20000}),
        ("Re20k", {"re": 20000}),
        ("Re = 20.000", {}),
        ("Re = 20 000", {}),
        ("Re = 2 x 10^4", {}),
        ("Re = 2·10⁴", {}),
        ("Re 1000-5000", {}),
        ("Re = 20 thousand", {}),
        ("5-10 m/s", {}),
        ("Run 1,5 m/s", {}),
        ("U = 1 000 m/s", {}),
        ("U = 1,250 m/s", {}),
        ("U = 5", {}),
        ("Fan power = 100 W", {}),
        ("Run 3", {}),
    ],
)
def test_a_title_gives_only_what_it_states_beyond_doubt(title, stated):
    assert {name: given.si for name, given in stated_in(title).items()} == approx(stated)


@pytest.mark.parametrize(
    "text",
    [
        f"My rig\n\nU = 5 m/s\n{HEADER}{ROWS}\nU = 8 m/s\n{HEADER}{ROWS}",
        f"{HEADER}U = 5 m/s\n{ROWS}\nU = 8 m/s\n{ROWS}",
        f"5 m/s,,\n{HEADER}{ROWS}8 m/s,,\n{ROWS}",
        f"{HEADER}# U = 5 m/s\n{ROWS}# U = 8 m/s\n{ROWS}",
        f"{HEADER}U (m/s),5\n{ROWS}U (m/s),8\n{ROWS}",
    ],
)
def test_each_block_is_at_the_speed_in_its_title(compared, table, text):
    result = compared(table(text), *ROD)
    assert reynolds(result) == approx([RE_PER_M_S * u for u in (5, 5, 8, 8)], rel=1e-4)
    assert "5" in names(result)[0]
    assert result["skipped"] == []


def test_a_flag_that_contradicts_the_titles_does_not_pass_in_silence(compared, refused, table):
    path = table(f"{HEADER}U = 5 m/s\n{ROWS}\nU = 8 m/s\n{ROWS}")
    assert "titles say 5, 8" in refused(path, *ROD, "--velocity", "5m/s")
    swapped = compared(path, *ROD, "--velocity", "8m/s", "--velocity", "5m/s")
    assert "the title says 5" in swapped["tables"][0]["warnings"][0]


def test_a_column_comes_before_a_nominal_title(compared, table):
    rows = "Re = {}\n{},21,70,15\n"
    result = compared(table(f"U (m/s),{HEADER}{rows.format(4000, 5)}{rows.format(7000, 8)}"), *ROD)
    assert reynolds(result) == approx([RE_PER_M_S * 5, RE_PER_M_S * 8], rel=1e-4)


def test_empty_lines_part_blocks_if_each_is_given_a_constant(compared, table):
    path = table(f"{HEADER}{ROWS}\n{ROWS}")
    assert len(compared(path, *ROD, "--velocity", "5m/s")["tables"]) == 1
    result = compared(path, *ROD, "--velocity", "5m/s", "--velocity", "8m/s")
    assert reynolds(result) == approx([RE_PER_M_S * u for u in (5, 5, 8, 8)], rel=1e-4)


@pytest.mark.parametrize("remark", ["fan restarted\n", "\n# after lunch\n", "\n"])
def test_a_remark_between_rows_starts_no_table(compared, table, remark):
    result = compared(table(f"My rig\nRe,Nu\n100,5\n400,10\n{remark}1600,20\n"))
    assert names(result) == ["runs.csv"]


def test_numbered_comments_start_no_table_but_titles_do(compared, table):
    rows = "100,5\n400,10\n900,15\n"
    assert len(names(compared(table(f"Re,Nu\n# run 1\n{rows}# run 2\n{rows}")))) == 1
    assert names(compared(table(f"Re,Nu\nsmooth\n{rows}\nrough\n{rows}"))) == ["smooth", "rough"]


def test_profiles_under_one_header_each_get_their_mean(compared, table):
    first, second = ("".join(f"{45 * i},{nu}\n" for i in range(5)) for nu in (90, 150))
    result = compared(table(f"Angle (deg),Nu\n{first}\n{second}"))
    assert [each["mean_nu"] for each in result["tables"]] == [90, 150]


def test_the_hint_for_series_without_a_quantity_reads_them_all(compared, refused, table):
    path = table("Angle,Re=10000,Re=40000\n0,99,198\n30,93,186\n60,73,146\n")
    flags = refused(path).rpartition("(")[2].rstrip(").\n").split()
    result = compared(path, *flags)
    assert reynolds(result) == [10000] * 3 + [40000] * 3
    assert [point["nu"] for point in result["points"]] == [99, 93, 73, 198, 186, 146]


def test_pairs_of_columns_are_series_in_the_order_of_their_flags(compared, table):
    flags = [f"--column={each}" for each in ("re=1", "nu=2", "re=3", "nu=4")]
    result = compared(table("100,5,900,15\n400,10,1600,20\n"), *flags)
    assert reynolds(result) == [100, 400, 900, 1600]


def test_temperatures_at_different_speeds_are_not_averaged(compared, table):
    path = table("Run,T 5 m/s (C),T 8 m/s (C)\n1,70,58\n")
    flags = ["--column=t_surface=2", "--column=t_surface=3", "--power=15W", "--t-fluid=21C"]
    points = compared(path, *ROD, *flags)["points"]
    assert [(p["velocity_m_s"], p["t_surface_k"]) for p in points] == [(5, 343.15), (8, 331.15)]


def test_raw_readings_side_by_side_are_at_the_speeds_above_them(compared, table):
    text = "5 m/s,,8 m/s,\nT_wall (C),P (W),T_wall (C),P (W)\n70,15,70,19\n70,15.2,,\n"
    result = compared(table(text), *ROD, "--t-fluid=21C")
    assert reynolds(result) == approx([RE_PER_M_S * u for u in (5, 5, 8)], rel=1e-4)


def test_cooling_curves_side_by_side_each_give_a_point(compared, table):
    rows = "".join(f"{60 * i},{20 + 64 / 2**i},{30 * i},{20 + 64 / 2**i}\n" for i in range(4))
    path = table(f"6 m/s,,20 m/s,\nt (s),T_rod (C),t (s),T_rod (C)\n{rows}")
    result = compared(path, *ROD, "--t-fluid=20C", "--mass=100g", "--specific-heat=400J/kgK")
    rates = [point["cooling_rate_per_s"] for point in result["points"]]
    assert rates == approx([0.693147 / 60, 0.693147 / 30], rel=1e-5)
