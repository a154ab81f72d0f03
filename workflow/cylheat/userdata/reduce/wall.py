"""Remove from a profile of wall temperatures the heat that flows round the tube."""

import numpy as np

from cylheat.errors import InputError
from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Argument, Ledger
from cylheat.physics import fluids, wall_conduction
from cylheat.physics.arrays import Array
from cylheat.tables.source import Constant
from cylheat.userdata.reduce.account import Account, effect, span
from cylheat.userdata.reduce.required_inputs import Route

HARMONICS = Constant(3.0, "1", None, "assumed", "As for Kakade's tubes", "harmonics")
#: The widest part of the half circle, in degrees, that a profile may leave without a reading.
_WIDEST_GAP = 46.0
#: Above this thickness over the radius, a wall is not thin. Kakade's thickest has 0.26.
_THIN = 0.3


def _folded(angle_deg: Array) -> Array:
    return np.unique(np.abs((angle_deg + 180) % 360 - 180).round(3))


def wall_flux(
    angle_deg: Array,
    t_surface: Array,
    t_fluid: Array,
    diameter: Array,
    k_wall: Array,
    thickness: Array,
    harmonics: Array,
    added: float,
) -> Array:
    """The flux that the wall brings to each angle of one profile, in W/m2."""
    angle = np.radians(angle_deg)
    count = min(round(float(np.mean(harmonics)) + added), len(_folded(angle_deg)) - 1)
    amplitudes = wall_conduction.cosine_fit(angle, t_surface - t_fluid, count)
    tube = float(diameter.mean()), float(k_wall.mean()), float(thickness.mean())
    return wall_conduction.conducted_flux(angle, amplitudes, *tube).round(3)


def conduction_parameter(fluid: str, t_fluid: Array, p_pa: Array, **tube: Array) -> Array:
    k_fluid = fluids.properties(fluid, t_fluid, p_pa).conductivity
    return wall_conduction.conduction_parameter(k_fluid, **tube)


def _refuse_unfit(ledger: Ledger, harmonics: int) -> None:
    if (2 * ledger["thickness_m"] > ledger["diameter_m"]).any():
        raise InputError(f"{ledger.name}: the wall's thickness is more than the tube's radius.")
    for _, angles in ledger["angle_deg"].groupby(ledger["profile_number"]):
        folded = _folded(angles.to_numpy())
        # By symmetry, the gap across the front or the rear is twice the distance to it.
        gap = np.diff([-folded[0], *folded, 360 - folded[-1]]).max()
        if gap > _WIDEST_GAP or len(folded) <= harmonics:
            raise InputError(
                f"{ledger.name}: a profile has {len(folded)} usable angles from {folded[0]:g}° to "
                f"{folded[-1]:g}°, too few to remove wall conduction.\nIt takes at least "
                f"{max(harmonics + 1, 5)} from the front to the rear, no more than 45° apart. "
                "An angle whose corrected h is not positive is not usable: check the wall. "
                "Leave out --k-wall and --wall-thickness for the uncorrected Nu."
            )


def remove_wall_conduction(ledger: Ledger, route: Route, fluid: str, account: Account) -> None:
    """Add `h_surface_w_m2k` and `k_star`."""
    harmonics: Argument = "harmonics" if "harmonics" in route else HARMONICS
    count = round(ledger["harmonics"].max() if "harmonics" in route else HARMONICS.si)
    _refuse_unfit(ledger, count)
    for suffix, wording, added in (
        ("", "", 0),
        ("_smoother", ", with one harmonic fewer", -1),
        ("_rougher", ", with one harmonic more", 1),
    ):
        ledger.derive_by(
            "profile_number",
            f"conducted{suffix}_w_m2",
            wall_flux,
            meaning=f"Flux that conduction round the wall brings to this angle{wording}",
            equation="q_wall = (k_wall b / R^2) d2T/dtheta2; T = sum of a_n cos(n theta), fitted",
            unit="W/m**2",
            digits=6,
            angle_deg="angle_deg",
            harmonics=harmonics,
            added=added,
            t_surface="t_surface_k",
            t_fluid="t_fluid_k",
            diameter="diameter_m",
            k_wall="k_wall_w_mk",
            thickness="thickness_m",
        )
    ledger.derive(
        "h_surface_w_m2k",
        lambda h, conducted, t_surface, t_fluid: h + conducted / (t_surface - t_fluid),
        meaning="Heat-transfer coefficient with wall conduction removed",
        equation="h + q_wall / (T_surface - T_fluid)",
        unit="W/(m**2*K)",
        h="h_gross_w_m2k",
        conducted="conducted_w_m2",
        t_surface="t_surface_k",
        t_fluid="t_fluid_k",
    )
    ledger.derive(
        "k_star",
        conduction_parameter,
        meaning="Wall conduction parameter",
        equation="K* = k_fluid R / (k_wall b), with k_fluid at T_fluid, as Kakade has it",
        unit="1",
        digits=4,
        fluid=Option(fluid),
        t_fluid="t_fluid_k",
        p_pa="pressure_pa",
        diameter="diameter_m",
        k_wall="k_wall_w_mk",
        thickness="thickness_m",
    )
    account.applied.append(
        f"Conduction round the wall, with K* = {span(ledger['k_star'], '.3g')}: "
        f"h {effect(ledger, 'h_gross_w_m2k', 'h_surface_w_m2k')}."
    )
    account.assumed.append(
        "The wall is thin and its bore insulated, and both sides of the tube are alike. "
        f"Its temperature is smoothed by {count} cosine harmonics (--harmonics)."
    )
    if (2 * ledger["thickness_m"] > _THIN * ledger["diameter_m"]).any():
        account.warnings.append(
            f"The wall is thicker than {_THIN} of the radius, so its correction is rough."
        )


def smoothing_spread(
    nu: Array, h: Array, t_surface: Array, t_fluid: Array, used: Array, **others: Array
) -> Array:
    change = np.max([np.abs(flux - used) for flux in others.values()], axis=0)
    return nu * change / np.abs(h * (t_surface - t_fluid))


def with_uncorrected_nusselt(ledger: Ledger) -> None:
    """Add Nu with the wall's conduction left in, and how far the smoothing moves the corrected."""
    if "conducted_w_m2" not in ledger:
        return
    ledger.derive(
        "nu_uncorrected",
        lambda nu, h, before, after: nu * (h + before - after) / h,
        meaning="Local Nusselt number with wall conduction left in",
        equation="Nu (h + h_before - h_after) / h",
        digits=5,
        nu="nu_film",
        h="h_w_m2k",
        before="h_gross_w_m2k",
        after="h_surface_w_m2k",
    )
    ledger.derive(
        "nu_corrected_spread",
        smoothing_spread,
        meaning="Largest change of the corrected Nu with one harmonic fewer or more",
        equation="Nu max|q_wall' - q_wall| / |h (T_surface - T_fluid)|",
        digits=3,
        nu="nu_film",
        h="h_w_m2k",
        t_surface="t_surface_k",
        t_fluid="t_fluid_k",
        used="conducted_w_m2",
        smoother="conducted_smoother_w_m2",
        rougher="conducted_rougher_w_m2",
    )
