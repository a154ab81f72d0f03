"""Command lines that give each note of `contribute` and `add` that suggests something."""

import json
import shutil

from benchmarks.harness import remove_contributions
from cylheat.project import BUNDLED


def _project(folder):
    """A project with one source, to which nothing is contributed."""
    for part in ("schemas", "raw/ahmed1967"):
        shutil.copytree(BUNDLED / part, folder / part)
    remove_contributions(folder)
    (folder / "Snakefile").touch()


def _digitised(*names):
    """Data sets with the same two points, on linear axes: x from 15 to 25, y from 1.6 to 2.1."""
    marks = [(0, 500, 15, 1.6), (1000, 500, 25, 1.6), (0, 500, 15, 1.6), (0, 0, 15, 2.1)]
    marks = [dict(zip(("px", "py", "dx", "dy"), mark, strict=True)) for mark in marks]
    data = [{"x": 100, "y": 380}, {"x": 700, "y": 130}]
    return json.dumps(
        {
            "axesColl": [{"name": "XY", "type": "XYAxes", "calibrationPoints": marks}],
            "datasetColl": [{"name": name, "axesName": "XY", "data": data} for name in names],
        }
    )


def _figure(file, text, flags=""):
    where = "--source ahmed1967 --figure 18A --page 57 --by A --project p --dry-run"
    return f"contribute figure {file} {where} {flags}", {"p": _project, file: text}


def _report(text):
    where = "--bibtex examples/made_up_report.bib --page 12 --by A --project p"
    return f"add t.csv --source doe1950 {where}", {"p": _project, "t.csv": text}


_SERIES = "ahmed1967-legends-18A-1"
CASES = {
    "same_points": _figure(
        "f.json",
        _digitised(_SERIES, 'the "$2" set'),
        f"--linear ~ --series 'the \"$2\" set={_SERIES}'",
    ),
    "fig_may_be_log": _figure("f.json", _digitised(_SERIES)),
    "fig_refused": _figure("f.csv", f"x,{_SERIES}\n16,3.4\n22,3.9\n30,4.5\n", "--uncertainty 1%"),
    "rows_left_out": _report("Re,Nu\n876,14.3\n1360,?\n2130,21.6\n"),
    "doubtful_report": _report("Re,Nu\n876,143\n1360,180\n2130,216\n"),
}
