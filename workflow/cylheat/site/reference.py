"""The public Python API, read from the source so that nothing heavy is imported."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import TypeAlias

from cylheat import project

Definition: TypeAlias = ast.FunctionDef | ast.ClassDef
#: Modules whose public names are those in their `__all__`.
_FACADES = (
    "cylheat",
    "cylheat.correlations",
    "cylheat.hotwire",
    "cylheat.prediction.shroud",
    "cylheat.prediction.tube",
)
#: In this package every name without an underscore is public.
_OPEN_PACKAGE = "cylheat.physics"


@dataclass
class Entry:
    """A function, a class, or a member of one. `name` is also its anchor."""

    name: str
    signature: str
    docstring: str
    members: list["Entry"] = field(default_factory=list)


@dataclass
class Module:
    name: str
    docstring: str
    entries: list[Entry]

    @property
    def package(self) -> str:
        return _OPEN_PACKAGE if self.name.startswith(_OPEN_PACKAGE) else self.name

    @property
    def path(self) -> str:
        return f"reference/{self.package}.html"


def _file(module: str) -> Path | None:
    top, *parts = module.split(".")
    place = project.PACKAGE.joinpath(*parts)
    files = (place / "__init__.py", place.with_suffix(".py"))
    return next((path for path in files if top == "cylheat" and path.is_file()), None)


@cache
def _tree(module: str) -> ast.Module:
    path = _file(module)
    return ast.parse(path.read_text(encoding="utf-8") if path else "")


def _assigned(module: str, name: str) -> ast.expr | None:
    for node in _tree(module).body:
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == name:
            return node.value
    return None


def _lazy(module: str) -> dict[str, str]:
    """The names that a package loads on first use, each with its module."""
    table = _assigned(module, "_LAZY")
    return ast.literal_eval(table) if table else {}


def _offered(module: str) -> list[str]:
    listed = ast.walk(_assigned(module, "__all__") or ast.Tuple([]))
    names = [str(node.value) for node in listed if isinstance(node, ast.Constant)]
    return sorted({*names, *_lazy(module)}, key=lambda name: (name[0].isupper(), name))


def _find(module: str, name: str) -> tuple[str, Definition] | None:
    """Follow a name through imports to the module that defines it."""
    for node in _tree(module).body:
        if isinstance(node, Definition) and node.name == name:
            return module, node
        if isinstance(node, ast.ImportFrom) and node.module not in (None, module):
            for alias in node.names:
                if (alias.asname or alias.name) == name:
                    return _find(str(node.module), alias.name)
    home = _lazy(module).get(name, module)
    return _find(home, name) if home != module else None


def _signature(node: ast.FunctionDef) -> str:
    """The arguments with their defaults. The docstring gives their types and units."""
    if any(ast.unparse(each).endswith("property") for each in node.decorator_list):
        return ""
    for argument in ast.walk(node.args):
        if isinstance(argument, ast.arg):
            argument.annotation = None
    arguments = ast.unparse(node.args).split(", ")
    return f"({', '.join(each for each in arguments if each not in ('self', 'cls'))})"


def _methods(module: str, node: ast.ClassDef) -> Iterator[ast.FunctionDef]:
    """The documented public methods of a class, and of its bases in the package."""
    for member in node.body:
        if not isinstance(member, ast.FunctionDef) or not ast.get_docstring(member):
            continue
        if member.name[0] != "_" or member.name == "__call__":
            yield member
    for base in node.bases:
        found = _find(module, ast.unparse(base))
        if found and isinstance(found[1], ast.ClassDef):
            yield from _methods(found[0], found[1])


def _entry(name: str, module: str, node: Definition) -> Entry:
    docstring = ast.get_docstring(node) or ""
    if isinstance(node, ast.FunctionDef):
        return Entry(name, _signature(node), docstring)
    methods: dict[str, ast.FunctionDef] = {}
    for method in _methods(module, node):
        methods.setdefault(method.name, method)
    return Entry(
        name, "", docstring, [_entry(f"{name}.{n}", module, m) for n, m in methods.items()]
    )


def _facade(name: str) -> Module:
    """What a package offers, and then the classes that its functions return."""
    found = {f"{name}.{n}": place for n in _offered(name) if (place := _find(name, n))}
    for module, node in list(found.values()):
        returned = getattr(node, "returns", None)
        place = _find(module, ast.unparse(returned).strip("'")) if returned else None
        if place and place not in found.values():
            found[f"{place[0]}.{place[1].name}"] = place
    entries = [_entry(full, *place) for full, place in found.items()]
    return Module(name, ast.get_docstring(_tree(name)) or "", entries)


def _whole(name: str) -> Module:
    nodes = [node for node in _tree(name).body if isinstance(node, Definition)]
    entries = [_entry(f"{name}.{node.name}", name, node) for node in nodes if node.name[0] != "_"]
    return Module(name, ast.get_docstring(_tree(name)) or "", entries)


def public_modules() -> list[Module]:
    files = sorted((project.PACKAGE / _OPEN_PACKAGE.rpartition(".")[2]).glob("[!_]*.py"))
    modules = [*map(_facade, _FACADES), *(_whole(f"{_OPEN_PACKAGE}.{f.stem}") for f in files)]
    return [module for module in modules if module.entries]
