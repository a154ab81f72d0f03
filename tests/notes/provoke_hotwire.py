"""Commands that give each note of `cylheat hotwire` that suggests something."""

from cylheat.project import BUNDLED

LAB = BUNDLED / "tests/hotwire/cases"
FILES = {
    name: (LAB / name).read_bytes() for name in ("01_amplified_cal.txt", "07_pitot_calibration.csv")
}
PROBE = (
    "hotwire calibrate examples/made_up_calibration.csv --out p.json --t-fluid 20C "
    "--t-surface 230C --diameter 5um\n"
)
CONVERT = PROBE + "hotwire convert examples/made_up_voltages.csv --calibration p.json"
RECORDS = "hotwire calibrate a.csv b.csv c.csv --velocity 2m/s --velocity 7m/s --velocity 16m/s"


def records(*texts):
    return dict(zip(("a.csv", "b.csv", "c.csv"), texts, strict=True))


CASES = {
    "unlike_records": (
        RECORDS,
        records("E (V),T (C)\n1.42,20\n1.42,20\n", "E (V)\n1.71\n1.71\n", "E (V)\n1.97\n1.97\n"),
    ),
    "inverted": (RECORDS, records(*(f"E (V)\n{e}\n{e}\n" for e in (-1.42, -1.71, -1.97)))),
    "pitot_needs_temperature": ("hotwire calibrate 07_pitot_calibration.csv", FILES),
    "pitot_at_one_atmosphere": ("hotwire calibrate 07_pitot_calibration.csv --t-fluid 20C", FILES),
    "negative_velocity": (
        "hotwire calibrate t.csv",
        {"t.csv": "U (m/s),E (V)\n-0.913,1.02\n2,1.42\n4,1.57\n7,1.71\n"},
    ),
    "offset_fitted": ("hotwire calibrate 01_amplified_cal.txt", FILES),
    "unused_air": (
        PROBE + "hotwire convert log.csv --calibration p.json",
        {"log.csv": "t,E,Temp\n0,1.8,30\n1,1.8,30\n"},
    ),
    "temperature_assumed": (CONVERT, {}),
    "reference_left_out": (CONVERT, {}),
}
