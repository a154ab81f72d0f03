"""Sheets from a teaching wind tunnel: stacked headers, loggers' preambles and failed rows."""

import json

import pytest

ROWS = "6,21,91,78\n10,21.5,83,92\n"
CLEAN = "U (m/s),T_air (C),T_wall (C),P (W)\n" + ROWS
ROD = ("--diameter", "19mm", "--length", "300mm")
LIKE_CLEAN = {
    "milliamperes": "U,T air,T wall,V,I\nm/s,C,C,V,mA\n6,21,91,20,3900\n10,21.5,83,20,4600\n",
    "unit in the group": "Velocity,Temperature (°C),,Power\n(m/s),Air,Wall,(W)\n" + ROWS,
    "merged both ways": "U (m/s),Temperatures (°C),,P (W)\n,T_air,T_wall,\n" + ROWS,
    "three rows": "Speed,Temperature,,Power\n,Air,Wall,\nm/s,C,C,W\n" + ROWS,
    "groups that add nothing": "Flow,,Heater,\n" + CLEAN,
    "labview": (
        "LabVIEW Measurement,\nSamples,2,2,2,2\nY_Unit_Label,m/s,Deg C,Deg C,Watts\n"
        "***End_of_Header***,\nX_Value,Velocity,T_air,T_wall,Power,Comment\n"
        ",6,21,91,78\n,10,21.5,83,92\n"
    ).replace(",", "\t"),
    "runs named #1": "Run," + CLEAN.replace("\n6", "\n#1,6").replace("\n10", "\n#2,10"),
    "printed by pandas": (
        "   U (m/s)  T_air (C)  T_wall (C)  P (W)\n"
        "0        6       21.0          91     78\n"
        "1       10       21.5          83     92\n"
    ),
    "mean named on the right": CLEAN + "8,21.25,87,85,<- average\n",
}


def points(result):
    return [(point["re"], point["nu"]) for point in result["points"]]


@pytest.mark.parametrize("form", LIKE_CLEAN)
def test_a_lab_sheet_gives_the_points_of_a_clean_one(table, compared, form):
    clean = points(compared(table(CLEAN), *ROD))
    assert points(compared(table(LIKE_CLEAN[form]), *ROD)) == clean


@pytest.mark.parametrize("subheads", ["", ",,,TC1,TC2\n", ",,,1,2\n"])
def test_thermocouples_under_one_name_need_a_choice(table, workbook, refused, compared, subheads):
    text = f"U (m/s),T_air (C),P (W),T_wall (C),\n{subheads}6,21,78,86,91\n10,21.5,92,78,83\n"
    clean = points(compared(table(CLEAN), *ROD))
    for path in (table(text), workbook(Data=[line.split(",") for line in text.split("\n")])):
        assert "could each be the surface temperature" in refused(path, *ROD)
        assert points(compared(path, *ROD, "--column", "t_surface=5")) == clean


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Re,Nu,\n,Hilpert,measured\n100,5,60\n", "could each be"),
        ("Re,Nu,Nu corrected\n100,5,6\n", "could each be"),
        ("Re,Nu,notes\n1,469,19.1\n", "thousands separator"),
        ("Re,Nu,notes\n1469,19,1\n", "decimal mark"),
        ("Re,Nu\n(thousands),\n1.5,19\n", "Re (thousands)"),
        ("Re,nu\n1469,1.5e-5\n", "--column nu=none"),
    ],
)
def test_a_likely_misreading_is_refused(table, refused, text, cause):
    assert cause in refused(table(text))


@pytest.mark.parametrize("failed", ["n/a,n/a\n-,-", "---,#REF!", "1000?,15?"])
def test_failed_first_rows_are_reported_and_not_taken_for_units(table, compared, failed):
    result = compared(table(f"Re,Nu\n{failed}\n100,5\n"))
    assert [row["line"] for row in result["skipped"]] == [2, 3][: len(failed.split("\n"))]


def test_a_run_commented_out_among_others_stays_out(table, compared):
    assert points(compared(table("Run,Re,Nu\n#1,100,5\n2,400,10\n"))) == [(400, 10)]


def test_a_pressure_in_the_preamble_is_not_passed_over_in_silence(table, compared):
    path = table("# Pressure = 84 kPa\n" + CLEAN)
    assert "line 1 (--pressure)" in compared(path, *ROD)["tables"][0]["warnings"][0]
    assert not compared(path, *ROD, "--pressure", "84kPa")["tables"][0]["warnings"]


def test_a_pressure_that_could_be_a_pitot_reading_must_be_settled(cli, tmp_path):
    path = tmp_path / "pitot.csv"
    path.write_text(
        "U (m/s),P (Pa),T_air (C),T_wall (C),h (W/m2K)\n10,60,20,34,80\n20,240,20,34,120\n"
    )
    refused = cli("compare", path, "--diameter", "20mm")
    assert refused.code == 2
    assert "--column pressure=none" in refused.err
    result = cli("compare", path, "--diameter", "20mm", "--column", "pressure=none", "--json")
    # Air at 300 K and 1 atm has a kinematic viscosity of 1.575e-5 m2/s.
    assert json.loads(result.out)["points"][0]["re"] == pytest.approx(0.2 / 1.575e-5, rel=0.01)
