"""Heat that does not go into the stream where it is made: end loss, wall conduction, radiation."""

import numpy as np

from cylheat.errors import InputError
from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Argument, Ledger
from cylheat.notes import Note
from cylheat.physics import dimensionless, fluids, wall_conduction
from cylheat.physics.arrays import Array
from cylheat.physics.end_loss import kovasznay_nusselt
from cylheat.physics.radiation import radiation_flux
from cylheat.tables.source import Constant
from cylheat.userdata.reduce.method import Method, Reduction, extremes, is_cooling, is_local
from cylheat.userdata.reduce.surface import cold_temperature, folded

EVEN_HEATING = Constant(
    0.0, "1", None, "assumed", "No overheat ratio was given: the heating is even", "overheat"
)
HARMONICS = Constant(3.0, "1", None, "assumed", "As for Kakade's tubes", "harmonics")
#: The widest part of the half circle, in degrees, that a profile may leave without a reading.
_WIDEST_GAP = 46.0
#: Above this thickness over the radius, a wall is not thin. Kakade's thickest has 0.26.
_THIN = 0.3


def without_end_loss(fluid: str, h: Array, diameter: Array, **wire: Array) -> Array:
    t_film = dimensionless.film_temperature(wire.pop("t_fluid"), wire.pop("t_surface"))
    k_fluid = fluids.properties(fluid, t_film, wire.pop("pressure")).conductivity
    gross = dimensionless.nusselt_number(np.where(h > 0, h, np.nan), diameter, k_fluid)
    nu = kovasznay_nusselt(gross, diameter=diameter, k_fluid=k_fluid, **wire)
    return dimensionless.transfer_coefficient(nu, diameter, k_fluid)


def overheat_ratio(
    r_wire: Array, r_cold: Array, alpha: Array, t_cold: Array, t_fluid: Array
) -> Array:
    return r_wire / (r_cold * (1 + alpha * (t_fluid - t_cold))) - 1


def _remove_end_loss(work: Reduction) -> None:
    """Add `h_surface_w_m2k`: what the surface gives off, by convection and radiation together."""
    ledger = work.ledger
    if "r_cold" in work.route and "overheat" not in work.route:
        ledger.derive(
            "overheat",
            overheat_ratio,
            meaning="Overheat ratio of the wire",
            equation="R_wire / R(T_fluid) - 1",
            r_wire="r_wire_ohm",
            r_cold="r_cold_ohm",
            alpha="alpha_per_k",
            t_cold=cold_temperature(work),
            t_fluid="t_fluid_k",
        )
    has_overheat = "overheat" in ledger
    ledger.derive(
        "h_surface_w_m2k",
        without_end_loss,
        meaning="Heat-transfer coefficient without conduction to the supports",
        equation="h (a + x) / (1 + a), with x the fin's mean excess over an endless wire's",
        unit="W/(m**2*K)",
        fluid=Option(work.fluid),
        h=work.h,
        diameter="diameter_m",
        t_fluid="t_fluid_k",
        t_surface="t_surface_k",
        pressure="pressure_pa",
        length="length_m",
        k_wire="k_wire_w_mk",
        overheat="overheat" if has_overheat else EVEN_HEATING,
    )
    work.applied("end_loss", change_pct=work.change_pct(work.h, "h_surface_w_m2k"))
    work.h = "h_surface_w_m2k"
    work.assumed("cold_ends")
    if not has_overheat:
        work.assumed("even_heating")


END_LOSS = Method(
    asked_by=("k_wire",),
    needs=("length",),
    takes=("k_wire", "overheat"),
    suits=lambda names: not is_local(names) and not is_cooling(names),
    apply=_remove_end_loss,
    otherwise=lambda work: work.assumed("no_end_loss"),
    positive={"h_surface_w_m2k": "all_lost_to_ends"},
)


def without_radiation(
    h: Array, t_surface: Array, t_fluid: Array, t_surroundings: Array, emissivity: Array
) -> Array:
    return h - radiation_flux(t_surface, t_surroundings, emissivity) / (t_surface - t_fluid)


def _remove_radiation(work: Reduction) -> None:
    has_surroundings = "t_surroundings" in work.route
    work.ledger.derive(
        "h_w_m2k",
        without_radiation,
        meaning="Heat-transfer coefficient of convection alone",
        equation="h - eps sigma (T_surface^4 - T_surroundings^4) / (T_surface - T_fluid)",
        unit="W/(m**2*K)",
        h=work.h,
        t_surface="t_surface_k",
        t_fluid=work.t_stream,
        t_surroundings="t_surroundings_k" if has_surroundings else "t_fluid_k",
        emissivity="emissivity",
    )
    work.applied("radiation", change_pct=work.change_pct(work.h, "h_w_m2k"))
    work.h = "h_w_m2k"
    if not has_surroundings:
        work.assumed("surroundings_as_fluid")


RADIATION = Method(
    asked_by=("emissivity",),
    takes=("emissivity", "t_surroundings"),
    apply=_remove_radiation,
    otherwise=lambda work: work.assumed("no_radiation"),
    positive={"h_w_m2k": "all_radiated"},
)


def _distinct(angle_deg: Array) -> Array:
    return np.unique(folded(angle_deg).round(3))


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
    count = min(round(float(np.mean(harmonics)) + added), len(_distinct(angle_deg)) - 1)
    amplitudes = wall_conduction.cosine_fit(angle, t_surface - t_fluid, count)
    tube = float(diameter.mean()), float(k_wall.mean()), float(thickness.mean())
    return wall_conduction.conducted_flux(angle, amplitudes, *tube).round(3)


def conduction_parameter(fluid: str, t_fluid: Array, p_pa: Array, **tube: Array) -> Array:
    k_fluid = fluids.properties(fluid, t_fluid, p_pa).conductivity
    return wall_conduction.conduction_parameter(k_fluid, **tube)


def _refuse_unfit(ledger: Ledger, harmonics: int) -> None:
    if (2 * ledger["thickness_m"] > ledger["diameter_m"]).any():
        raise InputError(Note("compare.wall_over_radius", table=ledger.name))
    for _, profile in ledger["angle_deg"].groupby(ledger["profile_number"]):
        angles = _distinct(profile.to_numpy())
        # By symmetry, the gap across the front or the rear is twice the distance to it.
        gap = np.diff([-angles[0], *angles, 360 - angles[-1]]).max()
        if gap > _WIDEST_GAP or len(angles) <= harmonics:
            found = {"count": len(angles), "first": angles[0], "last": angles[-1]}
            least = max(harmonics + 1, 5)
            raise InputError(Note("compare.few_angles", table=ledger.name, least=least, **found))


def _remove_wall_conduction(work: Reduction) -> None:
    """Add `h_surface_w_m2k` and `k_star`."""
    ledger, route = work.ledger, work.route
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
        h=work.h,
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
        fluid=Option(work.fluid),
        t_fluid="t_fluid_k",
        p_pa="pressure_pa",
        diameter="diameter_m",
        k_wall="k_wall_w_mk",
        thickness="thickness_m",
    )
    change = work.change_pct(work.h, "h_surface_w_m2k")
    work.applied("wall_conduction", k_star=extremes(ledger["k_star"]), change_pct=change)
    work.h = "h_surface_w_m2k"
    work.assumed("thin_wall", harmonics=count)
    if (2 * ledger["thickness_m"] > _THIN * ledger["diameter_m"]).any():
        work.warn("thick_wall", share=_THIN)


def _with_wall_conduction_left_in(work: Reduction) -> None:
    if "h" not in work.route:
        work.assumed("no_wall_conduction")


WALL = Method(
    asked_by=("k_wall", "wall_thickness"),
    takes=("k_wall", "wall_thickness", "harmonics"),
    suits=lambda names: is_local(names) and not is_cooling(names),
    apply=_remove_wall_conduction,
    otherwise=_with_wall_conduction_left_in,
    positive={"h_surface_w_m2k": "all_conducted"},
    reads=("profile_number",),
    uncertainty_notes=dict.fromkeys(("t_surface", "delta_t", "t_fluid"), "offset_round_tube"),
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
