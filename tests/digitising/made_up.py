"""Points made from each author's printed law and scatter. They are no measurements."""

import csv

import numpy as np

from cylheat.project import BUNDLED

#: Row 5 of Ahmed's Figure 17.
AHMED = {"a": 0.2068, "b": 0.4966, "m": 0.45, "n": 0.15}
#: For each A panel: a made-up span of Re, and the rms of Nu in Figure 17 or on line 415.
PANELS = {
    "18A": ((15, 39), 0.0598),
    "19A": ((5, 11), 0.0224),
    "20A": ((15, 39), 0.0599),
    "21A": ((5, 11), 0.0255),
    "22A": ((8, 25), 0.0924),
    "23A": ((56, 74), 0.0924),
    "24A": ((8, 39), 0.0924),
}
#: Table 6 of Daryabeigi and Ash, by radius ratio and ventilation: D_eff in mm, and Nu's scatter.
TABLE_6 = {
    (1.1, 0.09): (5.68, 5.65),
    (1.1, 0.18): (9.41, 7.63),
    (1.1, 0.27): (10.01, 7.08),
    (1.1, 0.36): (11.08, 4.37),
    (1.4, 0.09): (6.22, 3.96),
    (1.4, 0.18): (11.88, 4.86),
    (1.4, 0.27): (14.75, 4.38),
    (2.1, 0.09): (5.51, 5.62),
    (2.1, 0.18): (10.37, 3.95),
    (2.1, 0.27): (12.47, 3.82),
}
NOMINAL_RE = np.array([1800, 2700, 4000, 6000, 9000, 14_000.0])
AHMED_AXES, TUBE_AXES = ((4, 80), (1, 4)), ((1000, 20_000), (10, 100))


def raw_rows(source, table):
    with (BUNDLED / "raw" / source / f"{table}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def ahmed(re, ratio, a=AHMED["a"], b=AHMED["b"], m=AHMED["m"], n=AHMED["n"]):
    return (a + b * re**m) / ratio**n


def legend(figure):
    """The id, the condition and the printed viscosity ratio of each row of a figure's legend."""
    for row in raw_rows("ahmed1967", "legends"):
        if row["figure"] in (figure, figure[:2]):
            ends = [
                float(row[c]) for c in ("viscosity_ratio_low", "viscosity_ratio_high") if row[c]
            ]
            yield f"ahmed1967-legends-{row['entry']}", row["condition"], np.mean(ends)


def ahmed_points(figure, random, count=10, factor=1.0):
    """For each row of a legend, by its id: points of Re and Nu."""
    span, scatter = PANELS[figure]
    found = {}
    for name, _, ratio in legend(figure):
        re = np.sort(np.exp(random.uniform(*np.log(span), count)))
        found[name] = np.column_stack(
            [re, factor * ahmed(re, ratio) + random.normal(0, scatter, count)]
        )
    return found


def morgan(re):
    return np.where(re < 5000, 0.583 * re**0.471, 0.148 * re**0.633)


def tube_points(random, diameter_mm=7.9, scatter_pct=6.1, repeats=1):
    re = np.repeat(NOMINAL_RE, repeats) * random.uniform(0.96, 1.04, 6 * repeats)
    nu = morgan(re * diameter_mm / 7.9) * (1 + random.normal(0, scatter_pct / 100, len(re)))
    return np.column_stack([re, nu])


def kakade_profile(tube, run):
    """The real angles and printed Nu of one run. A few cells that the OCR lost are left out."""
    rows = [r for r in raw_rows("kakade1972", "readings") if (r["tube"], r["run"]) == (tube, run)]
    return np.array([[float(row["angle_deg"]), float(row["nu"])] for row in rows if row["nu"]])
