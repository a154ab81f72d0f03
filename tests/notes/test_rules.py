"""What the tools say has a code, and nothing decides by its wording."""

import ast
import inspect
import json
import pickle
import shlex
from pathlib import Path
from string import Formatter

import pytest

import cylheat
from cylheat import correlations
from cylheat.notes.note import CATALOGUES
from cylheat.project import BUNDLED

PACKAGE = Path(cylheat.__file__).parent
#: The user's tools. The faults of a build or of an archive are plain text.
TOOLS = (
    *("cli", "contribute", "hotwire", "inputs", "prediction", "spreadsheets", "stats", "units"),
    *("userdata", "files.py", "project.py"),
)
NODES = [
    (path.relative_to(PACKAGE), node)
    for path in sorted(PACKAGE.rglob("*.py"))
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    if isinstance(node, ast.Call | ast.Compare)
]


def called(node):
    return getattr(node.func, "id", "") or getattr(node.func, "attr", "")


def calls(*names):
    for path, node in NODES:
        if isinstance(node, ast.Call) and node.args and called(node) in names:
            yield path, node


def is_text(node):
    """Whether an expression is a literal, or a method of one, as in "\\n".join(lines)."""
    if isinstance(node, ast.Call):
        return isinstance(node.func, ast.Attribute) and is_text(node.func.value)
    return isinstance(node, ast.Constant | ast.JoinedStr | ast.BinOp)


def test_no_tool_refuses_or_warns_in_plain_text():
    found = list(calls("InputError", "PointError", "SupersonicError"))
    found += [(p, n) for p, n in calls("warn") if ast.unparse(n.func) == "warnings.warn"]
    plain = [f"{p}:{n.lineno}" for p, n in found if p.parts[0] in TOOLS and is_text(n.args[0])]
    assert plain == []


def test_every_note_has_an_entry_and_the_values_that_it_needs():
    for path, node in calls("Note"):
        if not isinstance(node.args[0], ast.Constant):
            continue
        catalogue, _, name = node.args[0].value.partition(".")
        entry, given = CATALOGUES[catalogue][name], {each.arg for each in node.keywords}
        if None in given:  # by **
            continue
        if callable(entry):
            inspect.signature(entry).bind(**dict.fromkeys(given))
        else:
            fields = {field.partition("[")[0] for _, field, *_ in Formatter().parse(entry) if field}
            assert fields - {"some"} <= given, f"{path}:{node.lineno}"


def test_nothing_searches_the_text_of_an_error():
    searches = [
        (path, node)
        for path, node in NODES
        if isinstance(node, ast.Compare)
        or called(node) in ("replace", "startswith", "endswith", "search", "match")
    ]
    assert [f"{p}:{n.lineno}" for p, n in searches if "str(error)" in ast.unparse(n)] == []


@pytest.mark.parametrize(
    "line",
    [
        "compare examples/made_up_readings.csv --diameter 0.75in --length 300mm",
        "predict --re 50 --pr 7 --all",
        "hotwire calibrate examples/made_up_records --velocity 2m/s --velocity 5m/s "
        "--velocity 10m/s --velocity 20m/s --velocity 40m/s",
        "add examples/made_up_report.csv --source example1950 --page 12 --by Ada --dry-run "
        "--bibtex examples/made_up_report.bib --unit nu=1000 --force",
    ],
)
def test_every_note_in_json_has_a_code(cli, line, root):
    (root / "examples").symlink_to(BUNDLED / "examples")
    done, codes = cli(*shlex.split(line), "--json"), []
    json.loads(done.out, object_hook=lambda o: codes.extend([o["code"]] if "values" in o else []))
    assert codes and None not in codes


def test_a_program_reads_the_code_of_a_refusal_even_from_another_process():
    with pytest.raises(cylheat.InputError) as refusal:
        cylheat.predict(diameter=0.02, velocity=1, t_fluid=300, t_surface=400, fluid="water")
    error = pickle.loads(pickle.dumps(refusal.value))
    assert error.code == "predict.changes_phase"
    assert error.values["limit_k"] == pytest.approx(373.12, abs=0.02)


def test_a_warning_has_a_code():
    with pytest.warns(correlations.RangeWarning) as caught:
        correlations.get("collis_williams")(re=[1, 500])
    assert (caught[0].message.code, caught[0].message.values["count"]) == ("laws.outside_range", 1)
