"""A report's package that was written against a release still works, with no edit.

scripts/freeze_release.py made the files in releases/. Never edit them: forward the old name.
"""

import importlib
import inspect
import pkgutil
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

import cylheat
from benchmarks.harness import SNAKEMAKE, copy_project, cost
from cylheat.old_paths import MOVED

FROZEN = Path(__file__).parent / "releases"
RELEASES = sorted(path.stem for path in FROZEN.glob("*.txt"))
#: What the manuals of the releases name, beside what their reports used.
DOCUMENTED = """
    InputError Answer compare list_tables load predict trace correlations.get correlations.unified
    hotwire.calibrate hotwire.convert_file hotwire.cooled_film hotwire.load
    lineage.arguments.Option physics.boundary_layer physics.cooled_film physics.free_molecule
    physics.kinetic_theory.gas_properties prediction.shroud.shroud prediction.tube.tube_temperatures
"""


def classes_named(name):
    """A package meets these as objects, so their modules are free to move."""
    modules = [module for path, module in sys.modules.items() if path.startswith("cylheat.")]
    return {vars(m)[name] for m in modules if inspect.isclass(vars(m).get(name))}


def bind(function, form, *first):
    given = [each for each in form.split(", ") if each]
    signature = inspect.signature(function)
    positions, keywords = given.count("_") * [None], dict.fromkeys(set(given) - {"_", "*"})
    (signature.bind_partial if "*" in given else signature.bind)(*first, *positions, **keywords)


def check_member(owner, member, form):
    found = inspect.getattr_static(owner, member, None)
    if found is None:  # a field, or an attribute that __init__ sets
        declared = (member in inspect.get_annotations(base) for base in owner.__mro__)
        if not (any(declared) or re.search(rf"self\.{member}\b", inspect.getsource(owner))):
            raise AttributeError(f"{owner} has no {member}")
    elif form is not None and inspect.isfunction(found):
        bind(found, form, "self")


def fault(use):
    """Why a line of a release's list would fail today, or None."""
    name, form = re.fullmatch(r"([\w.]+)(?:\((.*)\))?", use).groups()
    try:
        if name.startswith("cylheat."):
            found = pkgutil.resolve_name(name)
            return None if form is None else bind(found, form)
        owner, member = name.split(".")
        errors = [f"no class {owner}"]
        for each in classes_named(owner):
            try:
                return check_member(each, member, form)
            except (AttributeError, TypeError) as error:
                errors.append(error)
        return f"{use}: {errors[-1]}"
    except (ImportError, AttributeError, TypeError) as error:
        return f"{use}: {error}"


@pytest.mark.parametrize("release", RELEASES)
def test_every_name_that_a_released_report_used_still_resolves(release):
    uses = (FROZEN / f"{release}.txt").read_text().splitlines()
    imports_first = sorted(uses, key=lambda use: not use.startswith("cylheat."))
    assert len(uses) > 100
    assert not (faults := list(filter(None, map(fault, imports_first)))), "\n".join(faults)


def test_every_name_in_a_released_manual_still_resolves():
    assert not list(filter(None, (fault(f"cylheat.{name}") for name in DOCUMENTED.split())))


@pytest.mark.parametrize(
    "use",
    [
        "cylheat.tables.gone.Ledger",
        "cylheat.study.Gone",
        "cylheat.fitting.regression.error_pct(_, _, gone)",
        "Study.gone",
        "Study.publish(_)",
        "Gone.rows",
    ],
)
def test_a_lost_name_or_a_changed_call_is_noticed(use):
    importlib.import_module("cylheat.study")
    assert fault(use)


def test_the_old_paths_resolve_in_a_new_process():
    subprocess.run([sys.executable, "-c", f"import {', '.join(MOVED)}"], check=True)


def add_copy(release, root, source, scratch):
    """Copy a release's Kakade into a project under another id, as its guide tells a user to."""
    with tarfile.open(FROZEN / f"{release}.tar.xz") as tar:
        tar.extractall(scratch, filter="data")
    for part in ("raw", "schemas/raw", "workflow/cylheat/sources"):
        shutil.move(scratch / part / "kakade1972", root / part / source)
    for module in (root / "workflow/cylheat/sources" / source).glob("*.py"):
        module.write_text(module.read_text("utf-8").replace("kakade1972", source), "utf-8")


def test_a_copy_of_kakades_package_builds_as_each_release_had_it(tmp_path):
    root = copy_project(tmp_path / "project", sources=["kakade1972"], contributions=False)
    for release in RELEASES:
        add_copy(release, root, f"copy_{release}", tmp_path / release)
    cost([*SNAKEMAKE, "--cores", "4"], root)
    for source in (f"copy_{release}" for release in RELEASES):
        printed = cylheat.load("local_nusselt", root).query("source == @source")
        assert printed["nu_published"].eq(135.91).any()  # a cell that an erratum rebuilds
        for table in ("measurements", "claims", "fits"):
            assert source in set(cylheat.load(table, root)["source"])
        assert list((root / "derived/figures" / source).glob("*.png"))
        assert (root / f"derived/site/sources/{source}.html").is_file()
