"""What the server of `build.warm` loads, in the order in which jobs come to need it."""

from collections.abc import Callable
from functools import partial
from importlib import import_module


def _validation() -> None:
    for name in ("cylheat.pipeline.work", "cylheat.tables.raw"):
        import_module(name)
    schema = {"fields": [{"name": "x", "type": "number"}]}
    import_module("frictionless").Schema.validate_descriptor(schema)  # loads its plugins
    import_module("cylheat.units.quantities").registry()


def _properties() -> None:
    import_module("cylheat.physics.fluids").properties("air", 300.0, 1e5)


def _drawing() -> None:
    import_module("cylheat.plots.drawing").warm_up()


def _modules(*names: str) -> list[Callable[[], object]]:
    return [partial(import_module, name) for name in names]


#: In small steps, since a job waits for the step that is under way.
LOADS: tuple[Callable[[], object], ...] = (
    _validation,
    _properties,
    *_modules("scipy.linalg", "scipy.special", "scipy.optimize", "scipy.interpolate"),
    *_modules("scipy.integrate", "matplotlib", "matplotlib.text", "matplotlib.figure"),
    *_modules("cylheat.plots.catalogue", "cylheat.archive.writer"),
    _drawing,
    *_modules("cylheat.site", "cylheat.pipeline.record"),
)
