"""A command line for each of compare's notes that suggests another."""

ROD = "--diameter 16mm --length 100mm --t-fluid 20C"


def log(header, row, count=20):
    return {"log.csv": "\n".join([header, *map(row, range(count))])}


WARMING = log("t (s),U (m/s),T_wall (C),P (W)", lambda t: f"{t},5,{70 - 30 * 0.7**t:.2f},15")
UNSTEADY = log("t (s),Re,Nu", lambda t: f"{t},5000,{37 + 900 * 0.85**t:.1f}", 20)
SHARED = log("Re,Nu", lambda t: f"{1000 * (1 + t // 10)},{25 - t % 10}")
WATER = {"runs.csv": "U (m/s),T_water (C),T_wall (C),Q (W)\n0.1,15,40,233\n0.4,15,40,487\n"}

CASES = {
    "samples": (f"compare log.csv {ROD}", WARMING),
    "drift": (f"compare log.csv {ROD} ~ --samples mean", WARMING),
    "cause_unsteady": ("compare log.csv", UNSTEADY),
    "shared_speeds": ("compare log.csv", SHARED),
    "water_header": ("compare runs.csv --diameter 16mm --length 100mm", WATER),
    "cause_scale": [
        ("compare runs.csv", {"runs.csv": "Re,Nu\n2,23\n8,47\n"}),
        ("compare runs.csv", {"runs.csv": "Re,Nu\n2000,2300\n8000,4700\n"}),
    ],
}
