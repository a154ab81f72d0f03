"""The idealised model of Appendix 2: its equation, and the program printed beside it.

The two are different problems. The program makes its cos(theta) from y'' = y, which gives
cosh(theta), and takes the mean of eta from an integral that is still running.
"""

from collections.abc import Callable

import numpy as np
import pandas as pd

from cylheat.physics.arrays import Array, floats
from cylheat.physics.wall_conduction import model_temperature
from cylheat.study import Study

_ANGLES_DEG = np.arange(0, 181, 5)


def listing_temperature(
    angle: Array, gain: float, flux: Callable[[float], float] = np.cosh
) -> Array:
    """The program's eta at rising angles from 0, in radians; `gain` is K* Nu / 4.

    It solves eta'' = gain cosh(theta) / pi times the integral of eta from 0 to theta.
    `flux` takes the place of cosh, to try another reading of the listing.
    """
    from scipy.integrate import solve_ivp

    def slopes(theta: float, state: Array) -> list[float]:
        integral, eta, slope = state
        return [eta, slope, gain * flux(theta) * integral / np.pi]

    span = (0.0, angle[-1])
    solved = solve_ivp(slopes, span, [0.0, 1.0, 0.0], "DOP853", angle, rtol=1e-10, atol=1e-12)
    return floats(solved.y[1])


def add_model(study: Study) -> None:
    """Add the frame `model`: both solutions, for each sound tube of Table 3.1."""
    nu, amplitude = study.source["model_nu"], study.source["model_flux_amplitude"]
    tubes, angle = study["tubes"].ok, np.radians(_ANGLES_DEG)
    curves = [
        pd.DataFrame(
            {
                "tube": tube,
                "k_star": k_star,
                "angle_deg": _ANGLES_DEG,
                "eta": model_temperature(angle, k_star, nu.si, [amplitude.si]),
                "eta_listing": listing_temperature(angle, k_star * nu.si * amplitude.si / 2),
            }
        )
        for tube, k_star in zip(tubes["tube"], tubes["k_star"], strict=True)
    ]
    study.model(
        "model",
        "Wall temperature of the idealised model, for a flux that varies as a cosine",
        pd.concat(curves),
        columns={
            "tube": ("1", "Number of the tube whose K* is taken"),
            "k_star": ("1", "Wall conduction parameter, from Table 3.1"),
            "angle_deg": ("degree", "Angle from the front stagnation line"),
            "eta": ("1", "Excess temperature over that at 0 degrees, by equation A2.6"),
            "eta_listing": ("1", "The same by the program as it stands in the text"),
        },
        equation="eta'' = (K* Nu / 4) mean(eta) cos(theta) (equation A2.6); the program has "
        "cosh(theta), and the integral of eta up to theta over pi for the mean",
        constants=[nu, amplitude],
    )


def model_runs(study: Study) -> list[pd.DataFrame]:
    """The readings of the two runs nearest in Re to Figure 4.11's, the nearer first."""
    readings, source = study["readings"].rows, study.source
    tube = readings[readings["tube"] == source["model_tube"].number]
    distance = np.abs(np.log(tube["re_published"] / source["model_re"].number))
    return [rows for _, rows in tube.groupby(distance)][:2]
