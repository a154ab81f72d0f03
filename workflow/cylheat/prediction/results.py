"""The quantities of an answer that have an interval, and which of them a user asked for."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from cylheat.prediction.answer import Answer


@dataclass(frozen=True)
class Result:
    symbol: str
    label: str
    unit: str
    #: The name of its field is the stem and the suffix, with "low" or "high" between for an end.
    stem: str
    suffix: str = ""

    def of(self, answer: Answer) -> tuple[Any, Any, Any]:
        """The value, and the two ends of its interval."""
        value, low, high = (
            getattr(answer, self.stem + end + self.suffix) for end in ("", "_low", "_high")
        )
        return value, low, high


H = Result("h", "Heat-transfer coefficient h", "W/(m2 K)", "h", "_w_m2k")
NU = Result("Nu", "Nusselt number Nu", "", "nu")
HEAT = Result("heat flow", "Heat flow per length", "W/m", "heat_per_length", "_w_m")
T_SURFACE = Result("surface", "Surface temperature", "K", "t_surface", "_k")
VELOCITY = Result("velocity", "Velocity", "m/s", "velocity", "_m_s")
RADIATION_ERROR = Result("reads low by", "Radiation error", "K", "radiation_error", "_k")


def results(answer: Answer) -> list[Result]:
    """What to show, with what was solved for first."""
    if answer.solved_for == "nu":
        return [NU]
    heated = np.any(np.abs(answer.heat_per_length_w_m) > 0)
    if not heated and not np.isnan(answer.radiation_error_k).all():
        return [RADIATION_ERROR, T_SURFACE, H, NU]
    first = {"t_surface": [T_SURFACE], "velocity": [VELOCITY]}.get(answer.solved_for, [])
    return [*first, H, NU, HEAT]
