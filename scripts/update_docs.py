"""Refresh the marked blocks of the manual from the registry and from the archive."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

import cylheat
from cylheat import correlations
from cylheat.correlations import slip, unified
from cylheat.fitting.regression import rms
from cylheat.physics import fluids
from cylheat.prediction import shroud, tube
from cylheat.rounding import with_uncertainty

_HEADINGS: dict[correlations.Kind, str] = {
    "mean": "Mean Nusselt number",
    "local": "Local Nusselt number",
    "factor": "Turbulence factor",
    "shroud": "Shrouded cylinder",
    "free_molecule": "Free-molecule flow",
}
_COLUMNS = ("name", "equation", "range", "properties at", "geometry", "medium", "source", "remark")
_BLOCK = re.compile(r"<!-- (\w+): start -->.*?<!-- \1: end -->", re.DOTALL)


def _table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Cells are Markdown already, and none comes from a user."""
    lines = [headers, ["---"] * len(headers), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def _cells(each: correlations.Correlation) -> tuple[str, ...]:
    source = f"{each.citation}. Taken from {each.quoted_in}" if each.quoted_in else each.citation
    return (
        f"`{each.name}`",
        f"`{each.equation}`",
        each.range_text,
        each.reference,
        each.geometry,
        each.medium,
        source,
        each.remark,
    )


def _registry() -> str:
    return "\n\n".join(
        f"### {heading}\n\n{_table(_COLUMNS, map(_cells, correlations.select(kind)))}"
        for kind, heading in _HEADINGS.items()
    )


def _to_place_of(value: float, error: float) -> list[str]:
    return with_uncertainty(value, error).split(" ± ")


def _slip_constants() -> str:
    fit = slip.read_fit()
    rows = [
        (name, _to_place_of(value, (high - low) / 2)[0], f"{low} to {high}")
        for name, value in fit["constants"].items()
        for low, high in [fit["intervals"][name]]
    ]
    return (
        f"| equation |\n| --- |\n| `{fit['equation']}` |\n\n"
        f"{_table(('constant', 'value', '95 % interval'), rows)}\n\n"
        f"Fitted to {fit['n']} rows in {fit['n_settings']} settings, at {fit['rms_pct']:.2f} % rms."
        f"\nRange: {slip.with_constants(fit).range_text}."
    )


def _slip_errors() -> str:
    fit = slip.read_fit()
    headers = ("test", "source", "rows", "bias (%)", "rms (%)", "inside the band (%)")
    keys = ("source", "n", "bias_pct", "rms_pct", "in_band_pct")
    rows = [(test["test"].replace("_", " "), *(test[key] for key in keys)) for test in fit["tests"]]
    band = fit["band"]
    return (
        f"{_table(headers, rows)}\n\nThe {100 * band['level']:g} % prediction band runs from"
        f" {band['low']} to {band['high']} times the predicted Nu."
    )


def _unified_constants() -> str:
    fit = unified.read_fit()
    rows = [
        (f"${name.replace('0', '_0')}$", *_to_place_of(value, fit["standard_errors"][name]))
        for name, value in fit["constants"].items()
    ]
    return (
        f"{_table(('constant', 'value', 'standard error'), rows)}\n\n"
        f"Fitted to {fit['n']} rows in {fit['n_settings']} settings, at {fit['rms_pct']:.1f} % rms."
    )


def _unified_errors() -> str:
    fit = unified.read_fit()
    bands = ["{low:.2f} to {high:.2f}".format(**each["band"]) for each in fit["measured"].values()]
    keys = ("bias_pct", "rms_pct")
    rows = [
        (
            test["description"],
            test["n"],
            *(f"{test[key]:.1f}" for key in keys),
            band,
            round(test["in_band_pct"]),
        )
        for test, band in zip(fit["tests"], [*bands, "Baldwin's"], strict=False)
    ]
    return _table(("test", "rows", "bias (%)", "rms (%)", "band", "inside it (%)"), rows)


def _unified_limits() -> str:
    def spread(name: str, low: float, high: float, **given: Any) -> str:
        re = np.geomspace(low, high, 60)[:, None]
        ours, theirs = (
            correlations.get(each)(re=re, out_of_range="ignore", **given)
            for each in (unified.NAME, name)
        )
        apart = 100 * (ours / theirs - 1)
        return f"{apart.min():+.1f} to {apart.max():+.1f}"

    heated = {"t_fluid_k": 300, "t_surface_k": [300, 530]}
    gas_k = np.array([800, 1600])
    cooled = {"pr": 0.71, "t_fluid_k": gas_k, "t_surface_k": 400}
    gas, film = (fluids.properties("nitrogen", t, 1e5) for t in (gas_k, gas_k / 2 + 200))
    ratio = gas.kinematic_viscosity / film.kinematic_viscosity
    t = np.geomspace(150, 1500, 9)
    thin = {"kn": 100, "mach": 0.01, "t_fluid_k": t, "t_surface_k": t}
    cases: list[tuple[str, str, float, float, dict[str, Any]]] = [
        ("collis_williams", "Re 0.02 to 44, up to 230 K of overheat", 0.02, 43.9, heated),
        ("lange_durst_breuer", "Re 0.0001 to 200", 1e-4, 200, {}),
        (
            "churchill_bernstein",
            "Re 1,000 to 1,000,000, Pr 0.003 to 100,000",
            1e3,
            1e6,
            {"pr": np.geomspace(0.003, 1e5, 30)},
        ),
        ("free_molecule", "Kn 100, Mach 0.01, air at 150 to 1,500 K", 1.5e-4, 1.5e-4, thin),
        ("ahmed", "Re 5 to 40, nitrogen, T∞/Ts 2 to 4", 5, 40, cooled | {"kinematic_ratio": ratio}),
        ("churchill_brier", "Re 300 to 2,300, T∞/Ts 2 to 4", 300, 2300, cooled),
    ]
    rows = [
        (f"`{n}`", where, spread(n, low, high, **given)) for n, where, low, high, given in cases
    ]
    return _table(("law", "where", "cylheat_unified lies above it by (%)"), rows)


def _tube_errors() -> str:
    readings = tube.kakades_readings()
    errors = [tube.held_out_errors(readings, by) for by in (tube.RUN, ["tube"])]
    names = {
        "profile_rms_pct": "Temperature at each angle, mean h known: rms (%)",
        "hot_spot_rms_pct": "Hot spot, mean h known: rms (%)",
        "hot_spot_worst_pct": "Hot spot, mean h known: worst (%)",
        "hot_spot_angle_rms_deg": "Angle of the hot spot, measured in steps of 15°: rms (°)",
        "hot_spot_with_law_rms_pct": "Hot spot, mean h from cylheat_unified: rms (%)",
        "hot_spot_with_law_bias_pct": "Hot spot, mean h from cylheat_unified: bias (%)",
    }
    rows = [(words, *(each[name] for each in errors)) for name, words in names.items()]
    return _table(("error", "run left out", "tube left out"), rows)


def _shroud_span() -> str:
    shrouds = shroud.tested_shrouds()
    rows = [
        (radius, "{:.2f} to {:.2f}".format(*shroud.ventilation_span(shrouds, radius)))
        for radius in (1.14, 1.38, 1.7, 2.09)
    ]
    return _table(("radius ratio", "ventilation"), rows)


def _shroud_errors() -> str:
    law = shroud.law(1.38, 0.254)
    shrouds = law.surface.shrouds
    is_middle = shrouds["radius_ratio"] == law.radius_ratio
    middle, others = shrouds[is_middle], shroud.fair(shrouds[~is_middle])
    guesses = [others(law.radius_ratio, share) for share in middle["ventilation"]]
    harsh = rms(shroud.nusselt_errors(guesses, middle["effective_diameter_ratio"]))
    rows = [
        ("Each shroud, predicted from the other nine", law.loo_rms_pct),
        ("The report's own tests, about each shroud's curve", law.scatter_pct),
        ("Radius ratio 1.38, where h peaks, predicted from the other two", f"{harsh:.1f}"),
    ]
    return (
        f"{_table(('error in Nu', 'rms (%)'), rows)}\n\n"
        "The 95 % interval runs from {:.2f} to {:.2f} times the predicted Nu.".format(*law.band)
    )


def _audit() -> str:
    power = cylheat.load("audit_power")
    rows = []
    for (source, table), own in power.groupby(["source", "table"]):
        n, unchecked = own.sum(numeric_only=True), own.query("status == 'unchecked'")["column"]
        if n["n_planted"]:
            large = f"{n['n_large_caught']:.0f} of {n['n_large']:.0f}"
            caught = f"{100 * n['n_caught'] / n['n_planted']:.0f} %"
            flagged = f"{100 * n['n_untouched_flagged'] / n['n_untouched']:.1f} %"
            columns = ", ".join(f"`{column}`" for column in unchecked)
            rows.append((f"`{source}/{table}`", large, caught, flagged, columns))
    headers = ("table", "large misreads caught", "of all sizes", "untouched rows flagged")
    return _table((*headers, "unchecked columns"), rows)


_BLOCKS = {
    "audit": _audit,
    "registry": _registry,
    "shroud_errors": _shroud_errors,
    "shroud_span": _shroud_span,
    "slip_constants": _slip_constants,
    "slip_errors": _slip_errors,
    "tube_errors": _tube_errors,
    "unified_constants": _unified_constants,
    "unified_errors": _unified_errors,
    "unified_limits": _unified_limits,
}


def refreshed(page: str) -> str:
    """The page, with fresh text between each pair of markers."""
    return _BLOCK.sub(
        lambda found: "<!-- {0}: start -->\n\n{1}\n\n<!-- {0}: end -->".format(
            found[1], _BLOCKS[found[1]]()
        ),
        page,
    )


if __name__ == "__main__":
    for path in (Path(__file__).parents[1] / "docs").glob("*.md"):
        path.write_text(refreshed(path.read_text(encoding="utf-8")), encoding="utf-8")
