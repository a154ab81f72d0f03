"""The uncertainty of each run's mean Nusselt number, and of its Reynolds number.

Appendix 1 gives plus-or-minus figures with no odds. Each is taken as the limit of a rectangular
distribution, and so are our own three bounds. The diameter cancels out of Nu.
"""

from typing import Literal

import numpy as np

from cylheat.lineage.ledger import Ledger
from cylheat.physics import fluids
from cylheat.physics.arrays import Array
from cylheat.physics.end_loss import fin_profile
from cylheat.physics.uncertainty import rectangular
from cylheat.study import SharedBy, Study

#: For Nu and for Re: each stated cause with its meaning, who shares it, and its sign.
_STATED: dict[Literal["nu", "re"], dict[str, tuple[str, SharedBy, int]]] = {
    "nu": {
        "voltage": ("Voltage drop; the meter's error changes with its range and reading", "row", 1),
        "delta_t": ("Temperature difference between the wall and the air", "row", -1),
        "current": ("Current, from one ammeter and transformer", "source", 1),
        "length": ("Distance between the voltage taps", "source", -1),
    },
    "re": {
        "velocity": ("Speed, taken as erring alike in the runs at one speed", "setting", 1),
        "viscosity": ("Kinematic viscosity of the air", "source", -1),
        "diameter": ("Diameter of the tubes, taken as erring alike", "source", 1),
    },
}


def radiation_error(radiated: Array, flux: Array, emissivity: float, limit: float) -> Array:
    return rectangular(limit / emissivity * radiated / (flux - radiated))


def end_loss_error(h: Array, k_wall: Array, thickness: Array, length: float) -> Array:
    """From the drop in temperature at mid-span if both ends were as cold as the air."""
    return rectangular(1 - fin_profile(0.0, length / 2 * np.sqrt(h / (k_wall * thickness))))


def recovery_error(velocity: Array, t_k: Array, p_pa: Array, delta_t: Array, limit: float) -> Array:
    """From the part of the dynamic temperature by which an unheated tube might read off."""
    dynamic = velocity**2 / (2 * fluids.properties("air", t_k, p_pa).cp)
    return rectangular(limit * dynamic / delta_t)


def declare_uncertainty(study: Study, runs: Ledger) -> None:
    source = study.source
    for of, causes in _STATED.items():
        for name, (meaning, shared_by, sign) in causes.items():
            study.uncertainty(
                runs,
                name,
                rectangular,
                of=of,
                origin="stated",
                scope="common" if shared_by == "source" else "random",
                shared_by=shared_by,
                sign=sign,
                meaning=f"{meaning}. Appendix 1's figure, taken as a rectangular limit.",
                equation="u = limit / sqrt(3)",
                limit=source[f"u_{name}"],
            )
    study.uncertainty(
        runs,
        "radiation",
        radiation_error,
        origin="estimated",
        scope="common",
        sign=-1,
        meaning="Radiation, whose handbook emissivity may be wrong by all of its value.",
        equation="u = (limit / eps) q_rad / (q - q_rad) / sqrt(3)",
        radiated="radiation_w_m2",
        flux="flux_w_m2",
        emissivity=source["emissivity"],
        limit=source["emissivity_limit"],
    )
    study.uncertainty(
        runs,
        "end_loss",
        end_loss_error,
        origin="estimated",
        scope="common",
        sign=-1,
        meaning="Conduction along the tube, taken as none. Its limit is that of a cold-ended fin.",
        equation="u = 1 / (sqrt(3) cosh(m L / 2)), m = sqrt(h / (k_wall b))",
        h="h_w_m2k",
        k_wall="k_wall_w_mk",
        thickness="thickness_m",
        length=source["tube_length"],
    )
    study.uncertainty(
        runs,
        "recovery",
        recovery_error,
        origin="estimated",
        scope="common",
        meaning="Aerodynamic heating, taken as the same for the tube and the air's thermocouple.",
        equation="u = limit U^2 / (2 cp dT) / sqrt(3), with cp from CoolProp",
        velocity="velocity_m_s",
        t_k="t_fluid_k",
        p_pa="pressure_pa",
        delta_t="delta_t_k",
        limit=source["recovery_limit"],
    )
