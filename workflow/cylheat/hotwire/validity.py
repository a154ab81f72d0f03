"""Say where a wire's case lies outside what Baldwin measured."""

import os

import numpy as np

from cylheat.correlations.unified import read_fit
from cylheat.prediction.convection import Flow

_LABELS = {
    "re": ("Re", ""),
    "kn": ("Kn", ""),
    "mach": ("the Mach number", ""),
    "t_fluid_k": ("the air", " K"),
    "overheat_k": ("the overheat", " K"),
}


def unmeasured(flow: Flow, archive: str | os.PathLike[str] | None) -> list[str]:
    """A warning with each quantity that leaves the range of Baldwin's runs in the fit, if any."""
    ranges = read_fit(archive)["measured"]["baldwin1958"]["ranges"]
    overheat = flow.t_surface - flow.t_recovery
    found = []
    for name, values in zip(
        _LABELS, (flow.re, flow.kn, flow.mach, flow.t_fluid, overheat), strict=True
    ):
        (low, high), (label, unit), values = ranges[name], _LABELS[name], np.ravel(values)
        if len(beyond := values[(values < low) | (values > high)]):
            found.append(f"{label} is {beyond[0]:.3g}{unit} (his: {low:.3g} to {high:.3g})")
    lead = "Outside Baldwin's measurements, so cylheat_unified is less tested here"
    return [f"{lead}: {'; '.join(found)}."] if found else []
