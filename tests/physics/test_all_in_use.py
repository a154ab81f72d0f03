"""No function of `physics` is reached by tests alone."""

import ast

from cylheat.project import BUNDLED

PHYSICS = "cylheat.physics"


def modules():
    root = BUNDLED / "workflow"
    return {
        ".".join(path.relative_to(root).with_suffix("").parts): path.read_text("utf-8")
        for path in (root / "cylheat").rglob("*.py")
    }


def references(node, module, imported):
    """The full names that some code mentions. An import by itself mentions nothing."""
    for each in ast.walk(node):
        if isinstance(each, ast.Name):
            yield imported.get(each.id, f"{module}.{each.id}")
        elif isinstance(each, ast.Attribute) and isinstance(each.value, ast.Name):
            yield f"{imported.get(each.value.id)}.{each.attr}"


def unreached(sources):
    """The functions and classes of `physics` to which no chain of names leads from outside it."""
    mentions, defined, todo = {}, set(), []
    for module, text in sources.items():
        tree = ast.parse(text)
        imported = {
            alias.asname or alias.name: f"{node.module}.{alias.name}"
            for node in ast.walk(tree)
            if isinstance(node, ast.ImportFrom)
            for alias in node.names
        }
        if not module.startswith(PHYSICS):
            todo += references(tree, module, imported)
            continue
        mentions |= {f"{module}.{name}": [origin] for name, origin in imported.items()}
        for node in tree.body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                defined.add(name := f"{module}.{node.name}")
                mentions[name] = list(references(node, module, imported))
            elif isinstance(node, ast.Assign | ast.AnnAssign):
                for target in getattr(node, "targets", None) or [node.target]:
                    for name in references(target, module, imported):
                        mentions[name] = list(references(node, module, imported))
    reached = set()
    while todo:
        if (name := todo.pop()) not in reached:
            reached.add(name)
            todo += mentions.get(name, [])
    return sorted(defined - reached)


def test_the_product_or_the_pipeline_uses_every_function():
    assert unreached(modules()) == []


def test_a_function_that_only_an_unused_one_calls_is_noticed():
    sources = {
        f"{PHYSICS}.fin": "def a(): b()\ndef b(): ...\ndef c(): d()\ndef d(): ...",
        "cylheat.cli": f"from {PHYSICS} import fin\nfrom {PHYSICS}.fin import c\nfin.a()",
    }
    assert unreached(sources) == [f"{PHYSICS}.fin.c", f"{PHYSICS}.fin.d"]
