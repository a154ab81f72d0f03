"""The numbers and words of `predict` for air, which the page's calculator takes from Python.

Only the formulas stand twice: static/air.js follows `prediction`, and a test holds it to that.
"""

from dataclasses import asdict
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from cylheat import correlations
from cylheat.archive.reader import Archive
from cylheat.correlations import rarefied, unified
from cylheat.notes import Note
from cylheat.notes.predict import CAUTIONS, GROUNDS
from cylheat.physics import free_molecule, mixed_convection, recovery
from cylheat.physics._fluid_models import model
from cylheat.physics._property_table import PropertyTable
from cylheat.prediction import cautions, convection, interval
from cylheat.prediction.nearby import read_evidence
from cylheat.rounding import significant
from cylheat.site import store
from cylheat.site.scoreboard import own_fits
from cylheat.strict_json import plain

#: The calculator's air. Inside these limits it is a gas, far from condensing.
TEMPERATURES_K, MOST_PRESSURE_PA = (150.0, 2000.0), 2e6
_PROPERTIES = ("density", "viscosity", "conductivity", "cp", "speed_of_sound")
_MODULES = (
    free_molecule,
    mixed_convection,
    recovery,
    rarefied,
    unified,
    convection,
    interval,
    cautions,
)
#: The cautions that a case in air can get.
_CAUTIONS = (
    *("buoyancy", "enclosure", "accommodation", "steep", "cooled", "compressible"),
    *("supersonic", "high_re", "beyond_re"),
)


def _is_data(value: Any) -> bool:
    """Whether it is a number or a text, or holds nothing else.

    >>> _is_data({"re": (1, 2.0)}), _is_data({"velocity": print})
    (True, False)
    """
    if isinstance(value, dict | tuple | list):
        return all(map(_is_data, value.values() if isinstance(value, dict) else value))
    return isinstance(value, int | float | str | None)


def _constants(module: ModuleType) -> dict[str, Any]:
    """A module's named numbers and texts."""
    return {
        name.lstrip("_"): value.tolist() if isinstance(value, np.ndarray) else value
        for name, value in vars(module).items()
        if name.isupper() and (isinstance(value, np.ndarray) or _is_data(value))
    }


def _air() -> dict[str, Any]:
    """The table of air's properties, which air.js looks up as `PropertyTable` does."""
    pressures = (0.0, MOST_PRESSURE_PA)
    table = PropertyTable.fit(model("air").states, TEMPERATURES_K, pressures, 32, (3, 4))
    return {
        "temperatures": TEMPERATURES_K,
        "pressures": pressures,
        "table": {name: significant(table.coefficients[name], 7).tolist() for name in _PROPERTIES},
    }


def _words(fit: dict[str, Any], reports: set[str]) -> dict[str, Any]:
    """The sentences of an answer, by the keys that `cautions.regime_cautions` gives them."""
    law, sets = {"law": unified.NAME}, {}
    for source in interval.MEASURED:
        code = "partly_measured" if source == interval.UPPER_END_ONLY else "measured"
        count = fit["measured"][source]["n"]
        sets[source] = Note(f"predict.{code}", **law, source=source, n=count, solved=False)
    shown = (key for key in CAUTIONS if key in _CAUTIONS)
    return {
        "estimated": {key: Note("predict.estimated", **law, ground=key) for key in GROUNDS},
        "measured": sets,
        "widened": {
            name: Note("predict.widened", sources=[name], some=None) for name in sorted(reports)
        },
        "cautions": {
            key: Note(f"predict.{key}", **cautions.CAUTION_VALUES.get(key, {}), some=None)
            for key in shown
        },
    }


def write_calculator(folder: Path, archive: Archive) -> None:
    fit, ahmed = own_fits(archive).get(unified.NAME), correlations.get("ahmed")
    if fit is None:
        return
    known = {module.__name__.rpartition(".")[2]: _constants(module) for module in _MODULES}
    patches = read_evidence(archive.folder, fit).patches
    known |= {
        "words": _words(fit, {patch.source for patch in patches}),
        "reports": {"patches": [plain(asdict(patch)) for patch in patches]},
        "air": _air(),
        "fit": {key: fit[key] for key in ("constants", "measured")},
        "ahmed": {"ranges": ahmed.ranges},
    }
    store.put(folder, "calculator", known)
