"""Hot wires and cooled films: calibrate a probe, convert its voltages, and find its sensitivity."""

import importlib
from typing import Any

#: Each public name and its module. They load on first use, so that importing costs nothing.
_LAZY = {
    "calibrate": "cylheat.hotwire.calibration",
    "calibrate_file": "cylheat.hotwire.points",
    "load": "cylheat.hotwire.probe",
    "Probe": "cylheat.hotwire.probe",
    "convert_file": "cylheat.hotwire.conversion",
    "Summary": "cylheat.hotwire.conversion",
    "sensitivity": "cylheat.hotwire.slopes",
    "Sensitivity": "cylheat.hotwire.slopes",
    "cooled_film": "cylheat.hotwire.cooled",
    "FilmReading": "cylheat.hotwire.cooled",
}
__all__ = [*_LAZY]


def __getattr__(name: str) -> Any:
    if name in _LAZY:
        return getattr(importlib.import_module(_LAZY[name]), name)
    raise AttributeError(f"module 'cylheat.hotwire' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
