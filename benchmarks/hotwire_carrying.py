"""How well a calibration carries over, on Baldwin's wire: cylheat_unified beside the usual ways.

A series is his runs at one wire temperature, air temperature and density. Each series with four
or more settings calibrates the wire, and the runs of the other series are converted with it.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

import cylheat
from cylheat.correlations.rarefied import air_jump_resistance, air_knudsen
from cylheat.correlations.unified import read_fit
from cylheat.cross_source.unified_fit import fit_constants
from cylheat.hotwire import calibrate, carrying
from cylheat.hotwire.curves import fit_king
from cylheat.hotwire.response import Response
from cylheat.hotwire.wire import ALPHA_AT_K, Air, Prongs, Wire
from cylheat.markdown import table
from cylheat.physics.arrays import Array, floats
from cylheat.physics.compressible import ideal_gas_density
from cylheat.project import BUNDLED
from cylheat.tables.description import read_description
from cylheat.tables.faults import Faults

#: 200 F, below which his Nusselt numbers scatter.
_HIGH_OVERHEAT_K = 111.1
_LEAST_SETTINGS = 4
_DENSITY, _TEMPERATURE = "knudsen_nominal", "t_total_nominal_f"
_METHODS = {
    "usual": "usual",
    "by_groups": "Nu against Re",
    "with_jump": "the same, with the jump",
    "fitted": "`cylheat_unified`",
    "held_out": "the same, held out",
    "with_ends": "held out, with end loss",
}


def _runs() -> pd.DataFrame:
    """His runs, with a voltage whose square goes as the electric power, end loss included."""
    runs = cylheat.load("recomputed/baldwin1958/table1")
    runs = runs[(runs["quality"] == "ok") & (runs["overheat_k"] > _HIGH_OVERHEAT_K)]
    power = runs["nu_uncorrected"] * runs["conductivity_nbs_w_mk"] * runs["overheat_k"]
    return runs.assign(voltage=np.sqrt(power)).dropna(subset=["voltage", _DENSITY])


def _prongs() -> Prongs:
    """His wire as his report describes it, with nothing that we fitted."""
    source = read_description(BUNDLED / "raw/baldwin1958", Faults(BUNDLED))
    assert source is not None
    alpha, zero = source["alpha_probe"].si, source["calibration_temperature"].si
    at_room = alpha / (1 + alpha * (ALPHA_AT_K - zero))
    return Prongs(source["wire_length"].si, source["wire_conductivity_printed"].si, at_room)


def _air(runs: pd.DataFrame) -> Air:
    return Air(floats(runs["t_fluid_k"]), floats(runs["pressure_pa"]))


def _convert(own: pd.DataFrame, others: pd.DataFrame, wire: Wire, usual: bool) -> Array:
    """Calibrate on one series. Gives the other runs' velocities, over their sides of its range."""
    each, u, e = _air(own), floats(own["velocity_m_s"]), floats(own["voltage"])
    mean = Air(each.t_fluid.mean(), each.pressure.mean())
    if usual:
        e = e * np.sqrt((wire.t_surface - mean.t_fluid) / (wire.t_surface - each.t_fluid))
        u = u * each.pressure / mean.pressure
    else:
        e = carrying.at_one_state(e, u, each, mean, wire)
    # Every method extrapolates here, however King's law fits, so that all convert the same runs.
    response = replace(calibrate(u, e, curve="king", offset=0), extrapolates=True)._response

    def carried(air: Air) -> Response:
        if usual:
            return carrying.usual(response, mean, air, wire.t_surface)
        return carrying.unified(response, mean, air, wire)

    rows = zip(others["voltage"], others["t_fluid_k"], others["pressure_pa"], strict=True)
    cases = [(carried(Air(t, p)), floats([voltage])) for voltage, t, p in rows]
    return np.hstack([[at(voltage), at.side(voltage)] for at, voltage in cases])


def _by_groups(own: pd.DataFrame, others: pd.DataFrame, jump: bool = False) -> Array:
    """The other runs' velocities by Nu = A + B Re^n, on properties at the film temperature.

    With `jump`, Nu is that of a continuum, by Collis and Williams' correction.
    """

    def groups(runs: pd.DataFrame) -> tuple[Array, Array]:
        """The root of Nu, and Re over U but for a constant."""
        t_fluid, t_surface = runs["t_fluid_k"], runs["t_surface_k"]
        nu = runs["voltage"] ** 2 / (runs["conductivity_film_w_mk"] * (t_surface - t_fluid))
        if jump:  # it depends on the pressure, and so not on the unknown speed
            kn = air_knudsen(ideal_gas_density(runs["pressure_pa"], t_fluid), runs["diameter_m"])
            nu = nu / (1 - nu * air_jump_resistance(kn, 0.0, t_fluid, t_surface))
        per_speed = runs["density_film_kg_m3"] / runs["viscosity_film_pa_s"]
        return np.sqrt(floats(nu)), floats(per_speed)

    (own_nu, own_re), (other_nu, other_re) = groups(own), groups(others)
    return fit_king(floats(own["velocity_m_s"]) * own_re, own_nu)(other_nu) / other_re


def _pairs(runs: pd.DataFrame) -> Iterator[tuple[str, str, pd.DataFrame, pd.DataFrame]]:
    """The kind of change, the column that changes, a calibrating series, and runs to convert."""
    for _, alike in runs.groupby("t_wire_f"):
        series = dict(list(alike.groupby([_DENSITY, _TEMPERATURE])))
        for (kn, t), own in series.items():
            if own["mach_nominal"].nunique() < _LEAST_SETTINGS:
                continue
            for (other_kn, other_t), others in series.items():
                speeds = own["velocity_m_s"]
                others = others[others["velocity_m_s"].between(speeds.min(), speeds.max())]
                if others.empty or (other_kn == kn) == (other_t == t):
                    continue
                if other_kn == kn:
                    yield "air temperature, by 44 to 156 K", _TEMPERATURE, own, others
                else:
                    near = 0.5 < other_kn / kn < 2
                    yield (
                        f"density, by {'1.3 to 1.9' if near else '2.2 to 8.4'} times",
                        _DENSITY,
                        own,
                        others,
                    )


def errors(refit: Callable[[pd.DataFrame], dict[str, float]] = fit_constants) -> pd.DataFrame:
    """The error in percent of each converted run's velocity, by each method.

    Held out, the law is refitted without any setting at either of the two densities, or at either
    of the two air temperatures.
    """
    runs, measurements = _runs(), cylheat.load("measurements")
    levels = cylheat.load("recomputed/baldwin1958/table1").set_index("id")

    @cache
    def without(column: str, gone: frozenset[float]) -> dict[str, float]:
        return refit(measurements[~measurements["id"].map(levels[column]).isin(gone)])

    parts, prongs = [], _prongs()
    for change, column, own, others in _pairs(runs):
        wire = float(own["diameter_m"].iloc[0]), float(own["t_surface_k"].iloc[0])
        gone = frozenset({own[column].iloc[0], others[column].iloc[0]})
        fitted, held_out = Wire(*wire, read_fit()["constants"]), Wire(*wire, without(column, gone))
        ways = {"usual": (fitted, True), "fitted": (fitted, False), "held_out": (held_out, False)}
        ways["with_ends"] = replace(held_out, prongs=prongs), False
        found = {name: _convert(own, others, *way) for name, way in ways.items()}
        found["by_groups"] = _by_groups(own, others)[None]
        found["with_jump"] = _by_groups(own, others, jump=True)[None]
        percent = {n: 100 * (u[0] / floats(others["velocity_m_s"]) - 1) for n, u in found.items()}
        in_range = found["usual"][1] == 0
        parts.append(pd.DataFrame({"change": change, "in_range": in_range, **percent}))
    return pd.concat(parts, ignore_index=True)


def _cell(percent: pd.Series) -> str:
    """The median size, and the 90th percentile. A run without a velocity counts as the worst."""
    size = percent.abs().fillna(np.inf)
    return f"{size.median():.0f} ({size.quantile(0.9, interpolation='higher'):.0f})"


def markdown() -> str:
    """The table of docs/hot-wires.md."""
    rows = []
    for change, own in errors().groupby("change"):
        for label, part in ((change, own), ("of those, in range", own[own["in_range"]])):
            if len(part):
                rows.append((label, len(part), *(_cell(part[method]) for method in _METHODS)))
    return table(["what changes", "conversions", *_METHODS.values()], rows)


if __name__ == "__main__":
    print(markdown())
