"""Single samples that stand far from their neighbours, as from a loose thermocouple."""

import numpy as np

from cylheat.lineage.ledger import Ledger
from cylheat.physics.arrays import Array

#: A spike differs from its neighbours by at least this factor,
_LEAST_FACTOR = 1.25
#: and by so many times both their spread and the usual step from one sample to the next.
_TIMES = 8
_WINDOW = 5
#: Added to a cooling curve's excess temperature, so that noise near zero is no large factor.
_FLOOR_K = 5.0


def _lone(logs: Array, settings: np.ndarray) -> np.ndarray:
    """Which values are spikes. Each setting's samples stand together, in their order."""
    lone, least = np.zeros(len(logs), bool), np.log(_LEAST_FACTOR)
    steps = np.abs(np.diff(logs))[settings[1:] == settings[:-1]]
    if not len(steps) or not np.nanmax(steps, initial=0) > least / 2:
        return lone
    first, end = (np.searchsorted(settings, settings, side) for side in ("left", "right"))
    rows = np.flatnonzero(end - first >= _WINDOW)
    starts = np.clip(rows - _WINDOW // 2, first[rows], end[rows] - _WINDOW)
    windows = logs[starts[:, None] + np.arange(_WINDOW)]
    middle = np.median(windows, axis=1)
    spread = np.sort(np.abs(windows - middle[:, None]), axis=1)[:, -2]
    limit = np.maximum(_TIMES * np.maximum(spread, np.nanmedian(steps)), least)
    lone[rows] = np.abs(logs[rows] - middle) > limit
    return lone


def spikes(ledger: Ledger) -> dict[str, np.ndarray]:
    """The samples to leave out, by cause: judged by their h, or on a cooling curve their excess."""
    if "h_w_m2k" in ledger or "nu_published" in ledger:
        values = ledger["h_w_m2k" if "h_w_m2k" in ledger else "nu_published"]
    else:
        values = (ledger["t_surface_k"] - ledger["t_fluid_k"]).abs() + _FLOOR_K
    settings = ledger["setting_number"].to_numpy()
    order, lone = np.argsort(settings, kind="stable"), np.zeros(len(settings), bool)
    lone[order] = _lone(np.log(values.to_numpy())[order], settings[order])
    return {"it is a spike, far from the samples on both sides of it": lone}
