"""What the server of `build.warm` loads, in the order in which jobs come to need it."""

from collections.abc import Callable
from functools import partial
from importlib import import_module


def _validation() -> None:
    for name in ("cylheat.pipeline.work", "cylheat.tables.raw"):
        import_module(name)
    import_module("frictionless").Schema.validate_descriptor({"fields": []})
    import_module("cylheat.units.quantities").registry()


def _properties() -> None:
    import_module("cylheat.physics.fluids").properties("air", 300.0, 1e5)


def _drawing() -> None:
    import_module("cylheat.plots.catalogue")
    import_module("cylheat.plots.drawing").warm_up()


_MODULES = ("scipy.optimize", "scipy.interpolate", "scipy.integrate", "cylheat.archive.writer")
LOADS: tuple[Callable[[], object], ...] = (
    _validation,
    _properties,
    *(partial(import_module, n) for n in _MODULES),
    _drawing,
)
