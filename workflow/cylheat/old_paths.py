"""Keep the import paths of earlier releases working after their modules have moved.

When you move a public module, add a line to `MOVED`. A name that leaves a module which still
exists needs no line here: import it into that module again.
"""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

#: Each old module, and the modules that now hold its names.
MOVED: dict[str, tuple[str, ...]] = {
    "cylheat.fitting.footing": ("cylheat.fitting.reference_temperature",),
    "cylheat.tables.film": ("cylheat.film_columns",),
    "cylheat.tables.ledger": ("cylheat.lineage.ledger", "cylheat.lineage.arguments"),
    "cylheat.tables.lineage": ("cylheat.lineage.records",),
    "cylheat.tables.quantities": ("cylheat.units.quantities",),
}


class _Forwarder:
    """A finder and loader for `sys.meta_path`. Python asks it only for modules with no file."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        loader: Any = self
        return ModuleSpec(name, loader, is_package=True) if name in MOVED else None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        for home in reversed(MOVED[module.__name__]):
            names = vars(importlib.import_module(home))
            vars(module).update({k: v for k, v in names.items() if not k.startswith("__")})


def install() -> None:
    sys.meta_path.append(_Forwarder())
