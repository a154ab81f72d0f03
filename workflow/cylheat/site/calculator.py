"""The numbers and words of `predict` for air, which the page's calculator takes from Python.

Only the formulas stand twice: static/air.js follows `prediction`, and a test holds it to that.
"""

from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from cylheat import correlations
from cylheat.archive.reader import Archive
from cylheat.correlations import rarefied, unified
from cylheat.physics import fluids, free_molecule, mixed_convection, recovery
from cylheat.prediction import cautions, convection, interval
from cylheat.rounding import significant
from cylheat.site import store
from cylheat.site.scoreboard import own_fits

#: The calculator's air. Inside these limits it is a gas, far from condensing.
TEMPERATURES_K, MOST_PRESSURE_PA = (150.0, 2000.0), 2e6
_TEMPERATURE_NODES = 129
_PRESSURES_PA = MOST_PRESSURE_PA * np.array([1e-6, 0.15, 0.5, 0.85, 1.0])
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
    """Each property by pressure and temperature. Density is over pressure, to be nearly even."""
    t = np.geomspace(*TEMPERATURES_K, _TEMPERATURE_NODES)
    air = fluids.properties("air", t, _PRESSURES_PA[:, None])
    table = {name: getattr(air, name) for name in _PROPERTIES}
    table["density"] = table["density"] / _PRESSURES_PA[:, None]
    return {
        "temperatures": TEMPERATURES_K,
        "pressures": _PRESSURES_PA.tolist(),
        "table": {name: significant(values).tolist() for name, values in table.items()},
    }


def write_calculator(folder: Path, archive: Archive) -> None:
    fit, ahmed = own_fits(archive).get(unified.NAME), correlations.get("ahmed")
    if fit is None:
        return
    known = {module.__name__.rpartition(".")[2]: _constants(module) for module in _MODULES}
    known |= {
        "air": _air(),
        "fit": {key: fit[key] for key in ("constants", "measured")},
        "ahmed": {"ranges": ahmed.ranges},
    }
    store.put(folder, "calculator", known)
