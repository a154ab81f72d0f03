"""How a constant-temperature hot wire responds to its stream (Baldwin, NACA TN 4369, eq. 21).

The wire loses I² R = π l k Nu (T_w - η T_t), with k at the total temperature T_t. Its resistance
is held, so a small change of velocity U, density ρ and T_t changes the current, and likewise the
bridge voltage, by

    dI/I = S_u dU/U + S_ρ dρ/ρ + S_T dT_t/T_t.
"""

from typing import NamedTuple

from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.compressible import static_to_total_ratio


class Sensitivities(NamedTuple):
    """S_u, S_ρ and S_T: the slopes of ln I on ln U, ln ρ and ln T_t."""

    velocity: Array
    density: Array
    total_temperature: Array


def sensitivities(
    mach: ArrayLike,
    tau: ArrayLike,
    eta: ArrayLike,
    nu_mach_slope: ArrayLike,
    nu_knudsen_slope: ArrayLike,
    nu_tau_slope: ArrayLike,
    conductivity_slope: ArrayLike,
    eta_mach_slope: ArrayLike = 0.0,
    eta_knudsen_slope: ArrayLike = 0.0,
    gamma: ArrayLike = 1.4,
    as_printed: bool = False,
) -> Sensitivities:
    """The response to velocity, density and total temperature, each with the other two held.

    With m = 1 + (γ - 1) M²/2 and A = ∂ln Nu/∂ln M - (1/τ) ∂η/∂ln M,

        2 S_u = m A
        2 S_ρ = -∂ln Nu/∂ln Kn + (1/τ) ∂η/∂ln Kn
        2 S_T = ∂ln k/∂ln T_t - η/τ - (τ + η) ∂ln Nu/∂τ - m A/2

    The printed eq. 21 differs in three terms. Its 2 S_u has a further -(γ - 1) M² η/τ, which lets
    T_t rise with U although T_t is a variable of its own. Its 2 S_T lacks -m A/2, the fall of M
    as the gas warms at one velocity. And it takes η to be independent of Kn.

    Parameters
    ----------
    mach
        Mach number M of the stream.
    tau
        Overheat τ = (T_w - η T_t) / T_t.
    eta
        η, the temperature of the unheated wire over T_t.
    nu_mach_slope, nu_knudsen_slope
        ∂ln Nu/∂ln M and ∂ln Nu/∂ln Kn, with Nu on the conductivity at T_t.
    nu_tau_slope
        ∂ln Nu/∂τ, as T_t changes at one wire temperature.
    conductivity_slope
        ∂ln k/∂ln T_t of the gas.
    eta_mach_slope, eta_knudsen_slope
        ∂η/∂ln M and ∂η/∂ln Kn.
    gamma
        Ratio of the specific heats.
    as_printed
        Evaluate eq. 21 as the report has it.

    Returns
    -------
    Sensitivities
        S_u, S_ρ and S_T, which are dimensionless.

    Examples
    --------
    In slow flow with Nu ~ Re^0.5, the current goes as the fourth root of ρ U:

    >>> found = sensitivities(0.0, 0.8, 1.0, 0.5, -0.5, 0.0, 0.8)
    >>> float(found.velocity), float(found.density)
    (0.25, 0.25)
    """
    tau, eta = floats(tau), floats(eta)
    speed = floats(nu_mach_slope) - floats(eta_mach_slope) / tau
    speed = speed / static_to_total_ratio(mach, gamma)
    density = -floats(nu_knudsen_slope)
    warmth = floats(conductivity_slope) - eta / tau - (tau + eta) * floats(nu_tau_slope)
    if as_printed:
        speed = speed - eta / tau * (floats(gamma) - 1) * floats(mach) ** 2
    else:
        density, warmth = density + floats(eta_knudsen_slope) / tau, warmth - speed / 2
    return Sensitivities(speed / 2, density / 2, warmth / 2)
