"""The answer of `cylheat.predict`, and which of its quantities to show first."""

import math
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

import numpy as np

from cylheat.notes import with_codes
from cylheat.prediction.interval import LEVEL

if TYPE_CHECKING:
    import pandas as pd

_NAN = math.nan


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Answer:
    """One prediction. Each number is a float, or an array in the shape of the inputs.

    A name with `low` or `high` is an end of the 95 % interval. What does not apply is NaN.

    Attributes
    ----------
    h_w_m2k, h_low_w_m2k, h_high_w_m2k
        The coefficient of convection in W/(m² K), on the surface's temperature minus the recovery
        temperature.
    nu, nu_low, nu_high
        The Nusselt number, with the conductivity at the film temperature.
    heat_per_length_w_m, heat_per_length_low_w_m, heat_per_length_high_w_m
        All that the cylinder gives off, in W/m. It is negative if the cylinder gains heat.
    convection_per_length_w_m, radiation_per_length_w_m
        Its two parts.
    power_w
        The same in W, if `length` is given.
    t_surface_k, t_surface_low_k, t_surface_high_k
        The surface's temperature in K, with an interval if it was solved for. The intervals of
        the heat flow and of what is solved for include the error of the recovery temperature.
    velocity_m_s, velocity_low_m_s, velocity_high_m_s
        The stream's speed in m/s, likewise. An end that has no solution is NaN.
    t_recovery_k
        The temperature of the cylinder with no heating and no radiation, in K.
    radiation_error_k, radiation_error_low_k, radiation_error_high_k
        For an unheated sensor: by how much it reads below the recovery temperature, in K.
    time_constant_s, time_constant_low_s, time_constant_high_s
        Of a sensor whose `heat_capacity` is given, in s.
    hot_spot_k, hot_spot_angle_deg
        With `k_wall`: a tube's hottest line (of a cooled tube, its coldest), from the front.
    re, pr, kn, mach
        Re and Pr at the film temperature, and the stream's Knudsen and Mach numbers.
    interval
        What the interval is: "measured", "partly measured", "estimate" or "none".
    correlation
        The name of the law.
    solved_for
        "heat", "t_surface" or "velocity"; "nu" for a case given by its Re.
    basis
        One sentence on what the answer rests on.
    notes
        What was assumed, and what to beware of. Each is a string with a `code` and `values`.
    tube, shroud
        For one case that has either: the temperature round the tube, or the shroud's effective
        diameter and errors. Each has a method ``plot(path)``.

    Examples
    --------
    >>> import cylheat
    >>> answer = cylheat.predict(re=10_000)
    >>> answer.nu_low < answer.nu < answer.nu_high, answer.interval
    (True, 'estimate')
    """

    h_w_m2k: Any = _NAN
    h_low_w_m2k: Any = _NAN
    h_high_w_m2k: Any = _NAN
    nu: Any = _NAN
    nu_low: Any = _NAN
    nu_high: Any = _NAN
    heat_per_length_w_m: Any = _NAN
    heat_per_length_low_w_m: Any = _NAN
    heat_per_length_high_w_m: Any = _NAN
    convection_per_length_w_m: Any = _NAN
    radiation_per_length_w_m: Any = _NAN
    power_w: Any = _NAN
    t_surface_k: Any = _NAN
    t_surface_low_k: Any = _NAN
    t_surface_high_k: Any = _NAN
    velocity_m_s: Any = _NAN
    velocity_low_m_s: Any = _NAN
    velocity_high_m_s: Any = _NAN
    t_recovery_k: Any = _NAN
    radiation_error_k: Any = _NAN
    radiation_error_low_k: Any = _NAN
    radiation_error_high_k: Any = _NAN
    time_constant_s: Any = _NAN
    time_constant_low_s: Any = _NAN
    time_constant_high_s: Any = _NAN
    hot_spot_k: Any = _NAN
    hot_spot_angle_deg: Any = _NAN
    re: Any = _NAN
    pr: Any = _NAN
    kn: Any = _NAN
    mach: Any = _NAN
    interval: Any = "none"
    level: float = LEVEL
    correlation: str | None = None
    solved_for: str = "heat"
    basis: str = ""
    notes: list[str] = field(default_factory=list)
    tube: Any = None
    shroud: Any = None

    def __repr__(self) -> str:
        name = "nu" if self.solved_for == "nu" else "h_w_m2k"
        if np.ndim(self.nu):
            return f"<Answer for {np.size(self.nu):,} cases. {self.basis}>"
        ends = (
            (self.nu_low, self.nu_high) if name == "nu" else (self.h_low_w_m2k, self.h_high_w_m2k)
        )
        value = getattr(self, name)
        return f"<Answer: {name} {value:.4g} ({ends[0]:.3g} to {ends[1]:.3g}). {self.basis}>"

    def as_dict(self) -> dict[str, Any]:
        """Every field by its name, as `cylheat predict --json` has it under `answer`.

        Returns
        -------
        The fields, with a tube or a shroud as a dictionary of its own, and the notes' codes.

        Examples
        --------
        >>> import cylheat
        >>> cylheat.predict(re=10_000).as_dict()["correlation"]
        'cylheat_unified'
        """
        found = {each.name: getattr(self, each.name) for each in fields(self)}
        parts = {name: found[name] and found[name].as_dict() for name in ("tube", "shroud")}
        return with_codes(found | parts, "basis", "notes")

    def to_frame(self) -> "pd.DataFrame":
        """A row for each case, and a column for each number that applies.

        Returns
        -------
        The table. Arrays of more than one dimension are laid out row by row.

        Examples
        --------
        >>> import cylheat
        >>> cylheat.predict(re=[100, 1000]).to_frame().columns.tolist()
        ['nu', 'nu_low', 'nu_high', 're', 'pr', 'interval']
        """
        import pandas as pd

        columns = {name: np.ravel(getattr(self, name)) for name in (*NUMBERS, "interval")}
        return pd.DataFrame(columns).dropna(axis="columns", how="all")


#: The fields that hold a number for each case.
NUMBERS = tuple(each.name for each in fields(Answer) if each.default is _NAN)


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
TIME_CONSTANT = Result("time constant", "Time constant", "s", "time_constant", "_s")


def results(answer: Answer) -> list[Result]:
    """What to show, with what was solved for first."""
    if answer.solved_for == "nu":
        return [NU]
    heated = np.any(np.abs(answer.heat_per_length_w_m) > 0)
    lags = not np.isnan(answer.time_constant_s).all()
    if not heated and lags and not np.any(np.abs(answer.radiation_error_k) > 0):
        return [TIME_CONSTANT, H, NU]
    if not heated and not np.isnan(answer.radiation_error_k).all():
        return [RADIATION_ERROR, T_SURFACE, H, NU]
    first = {"t_surface": [T_SURFACE], "velocity": [VELOCITY]}.get(answer.solved_for, [])
    return [*first, H, NU, HEAT]
