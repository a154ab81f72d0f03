"""A traceable archive of five reports on heat transfer from cylinders in cross flow."""

import importlib
from typing import Any

from cylheat import old_paths

old_paths.install()

#: Each public name and its module. They load on first use, so that importing costs nothing.
_LAZY = {
    "Answer": "cylheat.prediction.answer",
    "FitResult": "cylheat.stats.fits",
    "InputError": "cylheat.errors",
    "StatisticsWarning": "cylheat.stats.rows",
    "cite": "cylheat.archive.citing",
    "compare": "cylheat.userdata.api",
    "covariance": "cylheat.stats.uncertainty",
    "fit": "cylheat.stats.fits",
    "list_tables": "cylheat.archive.reader",
    "load": "cylheat.archive.reader",
    "predict": "cylheat.prediction.api",
    "score": "cylheat.stats.scores",
    "trace": "cylheat.archive.tracing",
}
_PACKAGES = ("correlations", "hotwire", "physics")
__all__ = [*_PACKAGES, *_LAZY]


def __getattr__(name: str) -> Any:
    if name in _PACKAGES:
        return importlib.import_module(f"cylheat.{name}")
    if name == "__version__":
        return importlib.import_module("cylheat.archive.release").VERSION
    if name in _LAZY:
        return getattr(importlib.import_module(_LAZY[name]), name)
    raise AttributeError(f"module 'cylheat' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
