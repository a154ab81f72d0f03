"""The shift in Table I: late in the tests the wire acts as if it were cooler than printed.

If the true overheat is the printed one plus an offset, the printed Nu is the true one times
1 + offset / overheat. So each setting's runs give an offset, with no correlation assumed.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from cylheat.fitting.regression import Fit, fit
from cylheat.lineage.ledger import Ledger
from cylheat.physics.arrays import Array
from cylheat.sources.baldwin1958.crossplots import SETTINGS, line
from cylheat.study import Study
from cylheat.tables.source import Source

SHIFT_FIT = "baldwin_overheat_shift"
OFFSET = "overheat_offset_k"
#: The model's arguments, and the columns of `settings` that they are.
INPUTS = {"run": "setting", "t_total_f": "t_total_f", "kn": "knudsen", "mach": "mach"}
#: The tendencies are measured from this air temperature in F, and from this Knudsen number.
_ROOM_F, _MIDDLE_KN = 80.0, 0.03


def apparent_offset(nu: Array, overheat: Array, high: float) -> float:
    """The offset in K, if a setting has three runs that reach from low to high overheat.

    >>> overheat = np.array([25.0, 100.0, 200.0])
    >>> round(apparent_offset(2 * (1 - 4 / overheat), overheat, 111.0), 6)
    -4.0
    """
    nu, overheat = nu[~np.isnan(nu)], overheat[~np.isnan(nu)]
    if len(nu) < 3 or overheat.min() > high / 2 or overheat.max() <= high:
        return np.nan
    slope, intercept, _ = line(1 / overheat, nu)
    return slope / intercept


def with_offsets(settings: Ledger, runs: Ledger, source: Source) -> None:
    settings.gather(
        runs,
        "setting",
        OFFSET,
        apparent_offset,
        meaning="Error of the overheat that would explain the setting's change of Nu_t with it",
        equation="Nu_t = Nu (1 + offset / (T_w - T_e)), by least squares",
        unit="K",
        digits=3,
        ok_only=True,
        nu="nu_corrected",
        overheat="overheat_k",
        high=source["high_overheat"],
    )


def smooth_part(
    t_total_f: Array, kn: Array, mach: Array, a: float, b: float, c: float, d: float
) -> Array:
    """The part of the offset that follows the conditions, and may be real heat transfer."""
    return a + b * (t_total_f - _ROOM_F) / 100 + c * np.log(kn / _MIDDLE_KN) + d * mach


def settings_with_offset(study: Study) -> pd.DataFrame:
    return study[SETTINGS].rows.dropna(subset=[OFFSET, *INPUTS.values()])


def shift_fit(study: Study) -> Fit:
    """The size of the step, with air temperature, Kn and M allowed for."""
    first = study.source["first_shifted_run"].number

    def model(run: Array, step_k: float, **rest: Array) -> Array:
        return step_k * (run >= first) + smooth_part(**rest)  # type: ignore[arg-type]

    found = fit(
        SHIFT_FIT,
        model,
        settings_with_offset(study),
        frame=SETTINGS,
        x=INPUTS,
        y=OFFSET,
        start=dict.fromkeys(["step_k", *"abcd"], 1.0),
        equation=f"offset in K = step_k (from run {first:g} on) + a + b (T_t - {_ROOM_F:g} F) / "
        f"100 F + c ln(Kn / {_MIDDLE_KN:g}) + d M",
        description="A step in the apparent error of the overheat, over the settings of Table I. "
        "Its place was chosen from these same data.",
        relative=False,
    )
    return replace(found, rms_pct=None)  # the offsets pass through zero
