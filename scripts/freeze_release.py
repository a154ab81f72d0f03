"""Freeze what the reports' packages of a release used, for tests/build/test_released_reports.py.

`python scripts/freeze_release.py REVISION` writes two files into tests/build/releases/:

- REVISION.tar.xz holds Kakade's package, raw folder and schemas. They are packed so that no
  formatter or search-and-replace brings them up to date.
- REVISION.txt lists each name of cylheat that any report's package used, and each form of call.
  mypy tells which class an attribute belongs to.
"""

import io
import lzma
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from mypy import build, nodes, types
from mypy.find_sources import create_source_list
from mypy.options import Options
from mypy.server.subexpr import get_subexpressions

ROOT = Path(__file__).resolve().parents[1]
_KAKADE = [f"{part}/kakade1972" for part in ("raw", "schemas/raw", "workflow/cylheat/sources")]


def _packed(revision: str, *paths: str) -> bytes:
    return subprocess.check_output(["git", "archive", revision, *paths], cwd=ROOT)


def _is_shared(name: str) -> bool:
    return name.split(".")[0] == "cylheat" and not name.startswith("cylheat.sources")


def _classes(kind: Any) -> list[nodes.TypeInfo]:
    kind = types.get_proper_type(kind)
    if isinstance(kind, types.UnionType):
        return [found for item in kind.items for found in _classes(item)]
    kind = kind.partial_fallback if isinstance(kind, types.TupleType) else kind
    return [kind.type] if isinstance(kind, types.Instance) else []


def _name(node: Any, imported: dict[str, str], kinds: dict[Any, Any]) -> str | None:
    """An import's dotted path, or Class.member for what is reached through an object."""
    if isinstance(node, nodes.NameExpr):
        return imported.get(node.name) if node.kind == nodes.GDEF else None
    if isinstance(node, nodes.IndexExpr):
        owner, member = node.base, "__getitem__"
    elif isinstance(node, nodes.MemberExpr):
        owner, member = node.expr, node.name
    else:
        return None
    if found := _classes(kinds.get(owner)):
        ours = [each for each in found if _is_shared(each.fullname)]
        return f"{ours[0].name}.{member}" if ours else None
    path = _name(owner, imported, kinds) if isinstance(node, nodes.MemberExpr) else None
    return f"{path}.{member}" if path and _is_shared(path) else None


def _form(call: nodes.CallExpr) -> str:
    """A call's arguments: _ for one by position, a keyword's name, and * for unpacked ones."""
    given = zip(call.arg_kinds, call.arg_names, strict=True)
    return ", ".join("*" if kind.is_star() else name or "_" for kind, name in given)


def _uses(module: nodes.MypyFile, kinds: dict[Any, Any]) -> Iterator[str]:
    imported = {
        alias or name: f"{statement.id}.{name}"
        for statement in module.imports
        if isinstance(statement, nodes.ImportFrom)
        for name, alias in statement.names
        if _is_shared(f"{statement.id}.{name}")
    }
    yield from imported.values()
    for node in get_subexpressions(module):
        if isinstance(node, nodes.CallExpr) and (name := _name(node.callee, imported, kinds)):
            yield f"{name}({_form(node)})"
        elif name := _name(node, imported, kinds):
            yield name


def used_names(code: Path) -> list[str]:
    """What the reports' packages in the folder `code` use of the rest of cylheat."""
    options = Options()
    options.export_types = options.preserve_asts = options.check_untyped_defs = True
    options.incremental, options.no_site_packages, options.python_executable = False, True, None
    options.ignore_missing_imports = True
    result = build.build(create_source_list([str(code / "cylheat")], options), options)
    reports = (
        module
        for name, module in result.files.items()
        if name.startswith("cylheat.sources.") and name.split(".")[2] != "user"
    )
    found = {use for module in reports for use in _uses(module, result.types)}
    return sorted(found - {use.partition("(")[0] for use in found if "(" in use})


def main(revision: str) -> None:
    folder = ROOT / "tests/build/releases"
    (folder / f"{revision}.tar.xz").write_bytes(lzma.compress(_packed(revision, *_KAKADE)))
    with tempfile.TemporaryDirectory() as scratch:
        with tarfile.open(fileobj=io.BytesIO(_packed(revision, "workflow/cylheat"))) as tar:
            tar.extractall(scratch, filter="data")
        names = used_names(Path(scratch, "workflow"))
    (folder / f"{revision}.txt").write_text("\n".join([*names, ""]), encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
