"""A public function can be used from its help() alone."""

import importlib
import inspect
import pkgutil
import re

import pytest

from cylheat import physics
from cylheat.project import BUNDLED

MANUAL = (BUNDLED / "docs/architecture.md").read_text("utf-8")
SECTION = MANUAL.partition("## Public modules")[2].partition("\n## ")[0]
ROWS = "".join(re.findall(r"^\|.*", SECTION, re.M))
PUBLIC = set(re.findall(r"`(cylheat[\w.]*)`", ROWS)) - {"cylheat.physics"}


def offered():
    """All that the public modules export, and all that is public in the modules of `physics`."""
    for package in map(importlib.import_module, sorted(PUBLIC)):
        yield from (getattr(package, name) for name in package.__all__)
    for found in pkgutil.iter_modules(physics.__path__, "cylheat.physics."):
        if "._" in found.name:
            continue
        for name, each in vars(importlib.import_module(found.name)).items():
            if not name.startswith("_") and getattr(each, "__module__", None) == found.name:
                yield each


def public_functions():
    for each in offered():
        own = vars(each).items() if inspect.isclass(each) else [("", each)]
        for name, function in own:
            if (name == "__call__" or not name.startswith("_")) and callable(function):
                function = inspect.unwrap(function)
                if inspect.isfunction(function):
                    yield f"{function.__module__}.{function.__qualname__}", function


def lacking(function):
    """The parts that its docstring should have, and has not."""
    parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", (inspect.getdoc(function) or "") + "\n", flags=re.M)
    sections = dict(zip(parts[1::2], parts[2::2], strict=True))
    heads = re.findall(r"^(\S[^:\n]*).*\n +\S", sections.get("Parameters", ""), re.M)
    listed = set(re.findall(r"\w+", " ".join(heads)))
    signature = inspect.signature(function)
    missing = [name for name in signature.parameters if name not in {*listed, "self", "cls"}]
    if (
        signature.return_annotation not in (None, "None")
        and not sections.get("Returns", "").strip()
    ):
        missing.append("Returns")
    return missing + ["Examples"] * (">>>" not in sections.get("Examples", ""))


FUNCTIONS = dict(public_functions())


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_public_function_lists_its_parameters_its_returns_and_an_example(name):
    assert lacking(FUNCTIONS[name]) == []


def test_a_gap_is_noticed():
    def halve(length, share) -> float:
        """Half of it.

        Parameters
        ----------
        length
            In m. Its share is not described.
        """

    assert lacking(halve) == ["share", "Returns", "Examples"]
    assert {"cylheat.hotwire.probe.Probe.velocity", "cylheat.archive.reader.load"} <= {*FUNCTIONS}
