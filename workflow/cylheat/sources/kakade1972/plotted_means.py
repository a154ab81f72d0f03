"""The state of a run of which only a plotted mean Nu is left, and what that assumption costs.

The thesis prints no temperatures for such a run. It gets the air of the tabulated runs and the
middle of the stated overheat. The thesis's own equations then give back its flux and its speed. The
assumed state enters those and leaves Re and Nu again, so it moves them very little.
"""

from typing import Any

import numpy as np

from cylheat.film_columns import fluid_property
from cylheat.fitting.regression import rms
from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Ledger
from cylheat.physics.arrays import Array
from cylheat.physics.radiation import radiation_flux
from cylheat.physics.uncertainty import rectangular
from cylheat.rounding import rounded
from cylheat.sources.kakade1972 import method
from cylheat.sources.kakade1972.reduction import with_thesis_air, with_thesis_conductivity
from cylheat.sources.kakade1972.uncertainty import declare_uncertainty
from cylheat.study import Study
from cylheat.tables.source import Constant

_KELVIN_PER_F, _ZERO_F_IN_K = 5 / 9, 459.67 * 5 / 9


def _assumed(value: float, name: str, unit: str, words: str) -> Constant:
    return Constant(rounded(value, 4), unit, origin="assumed", description=words, name=name)


def _of_a_tube(tube: Array, value: Array) -> Array:
    """The mean of `value`, but not for another study's point."""
    return np.where(np.isnan(tube), np.nan, np.mean(value))


def _with_assumed_state(means: Ledger, study: Study) -> None:
    source, words = study.source, "The mean of the tabulated runs"
    air = _assumed(study["runs"].ok["t_air_f"].mean(), "t_air", "degF", words)
    overheat, pressure = source["overheat_range"], source["standard_pressure"]
    for column, unit, value, meaning in (
        ("t_air_f", "degF", air, "temperature of the air: that of the tabulated runs"),
        ("delta_t_f", "delta_degF", overheat.printed, "overheat: the middle of the stated range"),
        ("delta_t_k", "K", overheat, "overheat: the middle of the stated range"),
        ("pressure_pa", "Pa", pressure, "pressure: the thesis's standard one"),
    ):
        about: dict[str, Any] = {"meaning": f"Assumed {meaning}", "unit": unit}
        equation = "the value, or the middle of the range"
        means.derive(column, _of_a_tube, **about, equation=equation, tube="tube", value=value)
    means.derive(
        "t_fluid_k",
        lambda t_f: _ZERO_F_IN_K + _KELVIN_PER_F * t_f,
        meaning="Assumed temperature of the air",
        equation="T = (t + 459.67) / 1.8",
        unit="K",
        t_f="t_air_f",
    )
    means.lookup(study["tubes"], "tube", thickness_m="thickness_m", k_wall_w_mk="k_wall_w_mk")
    with_thesis_air(means, source)
    with_thesis_conductivity(means, source)


def _evenness(study: Study) -> dict[str, Any]:
    """For each tabulated tube, by K*: the harmonic mean of its local Nu over the arithmetic."""
    ratios = (
        study["readings"]
        .ok.groupby(["k_star", "run"])[["angle_deg", "nu_published"]]
        .apply(lambda run: _harmonic_share(*run.to_numpy(float).T))
        .groupby("k_star")
        .mean()
        .dropna()
    )
    return {"known": Option(ratios.index.tolist()), "ratios": Option(ratios.round(4).tolist())}


def _harmonic_share(angle_deg: Array, nu: Array) -> float:
    return 1 / (method.simpson_mean(angle_deg, 1 / nu) * method.simpson_mean(angle_deg, nu))


def _with_flux_and_speed(means: Ledger, study: Study) -> None:
    means.derive(
        "evenness",
        lambda k_star, known, ratios: np.interp(k_star, known, ratios),
        meaning="Nu on the mean overheat, over the thesis's mean of the local Nu",
        equation="the harmonic over the arithmetic mean in the tabulated tube of the nearest K*",
        digits=4,
        k_star="k_star",
        **_evenness(study),
    ).derive(
        "flux_w_m2",
        lambda nu, evenness, k, delta_t, diameter: evenness * nu * k * delta_t / diameter,
        meaning="Generated flux that the plotted Nu implies at the assumed overheat",
        equation="q = evenness Nu k dT / D (equations 3.1 and 3.3)",
        unit="W/m**2",
        nu="nu_published",
        evenness="evenness",
        k="conductivity_thesis",
        delta_t="delta_t_k",
        diameter="diameter_m",
    ).derive(
        "velocity_m_s",
        lambda re, viscosity, density, diameter: re * viscosity / (density * diameter),
        meaning="Speed that the plotted Re implies in the assumed state",
        equation="U = Re mu / (rho D), with the thesis's properties",
        unit="m/s",
        digits=5,
        re="re_published",
        viscosity="viscosity_thesis",
        density="density_thesis",
        diameter="diameter_m",
    )


def _with_transfer_coefficient(means: Ledger, study: Study) -> None:
    means.derive(
        "radiation_w_m2",
        radiation_flux,
        meaning="Flux radiated at the assumed temperatures",
        equation="q_rad = eps sigma (T_wall^4 - T_air^4) (equation 3.7)",
        unit="W/m**2",
        digits=5,
        t_surface="t_surface_k",
        t_surroundings="t_fluid_k",
        emissivity=study.source["emissivity"],
    ).derive(
        "h_w_m2k",
        lambda flux, radiated, delta_t: (flux - radiated) / delta_t,
        meaning="Convected flux over the assumed temperature difference",
        equation="h = (q - q_rad) / dT",
        unit="W/(m**2*K)",
        digits=5,
        flux="flux_w_m2",
        radiated="radiation_w_m2",
        delta_t="delta_t_k",
    )


def _ours_over_his(name: str, t_k: Array, p: Array, fit: dict[str, float]) -> Array:
    """A property of air: CoolProp's over the thesis's quadratic, but for a constant factor."""
    t_f = (t_k - _ZERO_F_IN_K) / _KELVIN_PER_F
    return fluid_property("air", name, t_k, p) / method.quadratic(t_f, **fit)


def _state_error(
    name: str,
    t_air: Array,
    delta_t: Array,
    p: Array,
    radiated_share: Array,
    air_range: Array,
    overheat_range: Array,
    **fit: float,
) -> Array:
    """From the farthest corner of both ranges, through one property and through radiation."""

    def result(air: Any, rise: Any) -> Array:
        # Radiation per kelvin of overheat goes as the cube of the film temperature.
        film, assumed = air + rise / 2 + np.zeros_like(p), t_air + delta_t / 2
        return (1 - radiated_share * (film / assumed) ** 3) / _ours_over_his(name, film, p, fit)

    corners = [result(air, rise) for air, rise in zip(air_range, overheat_range, strict=True)]
    return rectangular(np.abs(corners / result(t_air, delta_t) - 1).max(axis=0))


def _nu_state_error(radiated: Array, flux: Array, **state: Any) -> Array:
    return _state_error("conductivity", radiated_share=radiated / flux, **state)


def _re_state_error(**state: Any) -> Array:
    return _state_error("viscosity", radiated_share=np.zeros(1), **state)


def _declare_assumptions(means: Ledger, study: Study) -> None:
    source, runs = study.source, study["runs"].ok
    span = runs["t_fluid_k"].agg(["min", "max"]).tolist()
    words = "The coldest and the warmest air of the tabulated runs"
    state: dict[str, Any] = {"t_air": "t_fluid_k", "delta_t": "delta_t_k", "p": "pressure_pa"}
    state["air_range"] = Constant(span, "K", origin="assumed", description=words, name="air_range")
    state["overheat_range"] = source["overheat_range"]
    kinds: list[tuple[Any, Any, str, dict[str, Any]]] = [
        (
            "nu",
            _nu_state_error,
            "conductivity",
            {"radiated": "radiation_w_m2", "flux": "flux_w_m2"},
        ),
        ("re", _re_state_error, "viscosity", {}),
    ]
    for of, function, name, given in kinds:
        fit: dict[str, Any] = {f"c{i}": source[f"{name}_{i}"].printed for i in range(3)}
        study.uncertainty(
            means,
            "assumed_state",
            function,
            of=of,
            origin="estimated",
            scope="random",
            meaning="The temperatures, which are assumed for a plotted point.",
            equation="u = the change at the ends of both ranges / sqrt(3)",
            **state | given | fit,
        )
    study.uncertainty(
        means,
        "evenness",
        lambda evenness: rectangular(1 - evenness),
        origin="estimated",
        scope="common",
        meaning="The step from a mean of local Nu to Nu on the mean overheat, which is borrowed.",
        equation="u = (1 - evenness) / sqrt(3)",
        evenness="evenness",
    )
    if "re_nominal" in means:
        spread = rms(runs["re_published"] / runs["re_nominal"] - 1)
        words = "The rms distance of the tabulated runs from their nominal Re"
        study.uncertainty(
            means,
            "nominal_re",
            _of_a_tube,
            of="re",
            origin="estimated",
            scope="random",
            meaning="The run's own Re, for which the figure's nominal one stands.",
            equation="u = rms of Re / nominal Re - 1 in the tabulated runs",
            tube="tube",
            value=_assumed(spread, "spread", "1", words),
        )


def restate(means: Ledger, study: Study) -> None:
    """Give plotted means the state, h and uncertainty from which the modern columns follow."""
    _with_assumed_state(means, study)
    _with_flux_and_speed(means, study)
    _with_transfer_coefficient(means, study)
    declare_uncertainty(study, means)
    _declare_assumptions(means, study)
