"""Inputs that give each of the reader's notes that suggests something."""

import pandas as pd

ROD = "--diameter 20mm --t-fluid 20C --t-surface 70C"
CALIBRATION = "2,1.42\n4,1.569\n7,1.714\n11,1.849\n16,1.975\n"
CONVERT = (
    "hotwire calibrate cal.csv --t-fluid 20C --pressure 1bar --t-surface 230C --diameter 5um "
    "--out p.json\nhotwire convert runs.csv --calibration p.json"
)


def compare(text, flags=""):
    return f"compare runs.csv {flags}", {"runs.csv": text}


def convert(text):
    return CONVERT, {"runs.csv": text, "cal.csv": CALIBRATION}


def two_sheets(path):
    with pd.ExcelWriter(path) as book:
        for title in ("Rod 1", "Wire"):
            pd.DataFrame({"Re": [100, 400], "Nu": [5, 10]}).to_excel(book, sheet_name=title)


CASES = {
    "several_sheets": ("compare runs.xlsx", {"runs.xlsx": two_sheets}),
    "split_numbers": compare("Re,Nu\n1520,4,18,93\n4310,75,31,82\n"),
    "doubtful_mark": compare("Re;Nu\n1,469;20\n4,310;32\n"),
    "several_tables": (
        "hotwire calibrate runs.csv",
        {"runs.csv": f"U (m/s),E (V)\n{CALIBRATION}\n" * 2},
    ),
    "flags": [
        compare("x,Curve1\n1520.4,18.93\n4310.75,31.82\n9875.2,50.61\n"),
        compare("100,5\n400,10\n900,15\n"),
        compare("U (m/s),Rig 2 (W/m2K)\n5,50\n10,75\n", ROD),
        compare("Jet 2 (m/s),h (W/m2K)\n5,50\n10,75\n", ROD),
        compare("U (m/s),h (W/m2K)\n5,50\n10,75\n"),
        compare("U (m/s),h (W/m2K),T1 (C)\n5,50,70\n10,75,70\n", "--diameter 2cm --t-fluid 20C"),
        compare("Probe,Re,Nu\nthin rod,100,5\nthin rod,400,10\nwire,100,6\nwire,400,11\n"),
    ],
    "frossling_without_re": compare("angle,Nu/Re^0.5\n0,1\n40,0.9\n80,0.5\n"),
    "several_columns": [
        compare("Re,Nu,Nu\n100,5,6\n400,10,11\n"),
        compare(
            "U (m/s),h (W/m2K),T_wall (C),T_s (C)\n5,50,70,72\n10,75,70,72\n",
            "--diameter 2cm --t-fluid 20C",
        ),
        convert("E1 (V),E2 (V)\n1.8,1.7\n1.8,1.7\n"),
    ],
    "unclear_columns": convert("1,81\n1,79\n1,8\n"),
    "may_be_viscosity": compare("U (m/s),h (W/m2K),nu\n5,50,1.5e-5\n10,75,1.6e-5\n", ROD),
    "may_be_manometer": compare("U (m/s),h (W/m2K),p (Pa)\n5,50,1500\n10,75,3000\n", ROD),
    "thermocouples": compare(
        "U (m/s),h (W/m2K),T1 (C),T2 (C)\n5,50,70,72\n10,75,70,72\n",
        "--diameter 2cm --t-fluid 20C --column t_surface=T1",
    ),
    "unused_temperature": convert("E (V),Thermocouple (C)\n1.8,30\n1.8,30\n"),
    "unused_no_barometer": convert("E (V),p (kPa)\n1.5,45\n1.5,45\n"),
    "no_unit": [
        compare("U,h\n5,50\n10,75\n", ROD),
        compare("x (1e3),Nu\n1,16\n4,32\n", "--column re=1"),
    ],
    "height_of_liquid": compare(
        "Manometer (mm),h (W/m2K)\n2,50\n8,75\n", f"{ROD} --column pitot_dp=1"
    ),
    "unit_of_another": compare(
        "Gauge (Pa),h (W/m2K)\n20,50\n80,75\n", f"{ROD} ~ --column velocity=1"
    ),
    "angle_unit": compare("angle,Nu\n0,100\n1,80\n2,40\n", "--re 10000"),
}
