"""Refresh the marked blocks of the manual from the registry and from the archive."""

import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import cylheat
from cylheat import correlations
from cylheat.archive.reader import Archive
from cylheat.correlations import slip, unified
from cylheat.cross_source.slip_fit import is_hot
from cylheat.fitting.regression import rms
from cylheat.inputs.registry import QUANTITIES
from cylheat.physics import fluids
from cylheat.prediction import shroud, tube
from cylheat.rounding import with_uncertainty
from cylheat.stats import checks
from cylheat.units.spellings import usual_spellings

if not __package__:  # run as a script
    sys.path.insert(0, str(Path(__file__).parents[1]))
from scripts.archive_counts import quoted

_GIVES: dict[correlations.Kind, str] = {
    "mean": "",
    "free_molecule": "",
    "local": "local Nu",
    "factor": "a factor for turbulence",
    "shroud": "in a shroud",
}
_UNIFIED_TESTS = (
    "Baldwin's fitted rows, held out",
    "Cuffel's rows, held out",
    "Baldwin's other rows, not fitted",
    "Kakade's turbulent stream, not fitted",
    "Cuffel's rows, all left out of the fit",
)
_WITHOUT_SLIP = ("churchill_bernstein", "hilpert", "fand", "mcadams", "collis_williams")
_BASELINE = "collis_williams_jump"
#: A figure within a sentence. It must not start a line, or Markdown takes the line for HTML.
_COUNT = re.compile(r"<!--=([\w.:+]+)-->.*?<!---->")
_BLOCK = re.compile(r"<!-- (\w+): start -->.*?<!-- \1: end -->", re.DOTALL)


def _table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Cells are Markdown already, and none comes from a user."""
    lines = [headers, ["---"] * len(headers), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def _registry() -> str:
    """One row for the laws that share a kind, a medium and a range."""
    alike: dict[tuple[str, str, str], list[str]] = {}
    for kind, gives in _GIVES.items():
        for law in correlations.select(kind):
            name = f"`{law.name}`" if law.quoted_in else f"**`{law.name}`**"
            alike.setdefault((gives, law.medium, law.range_text), []).append(name)
    rows = [
        (", ".join(names) + (f" ({gives})" if gives else ""), medium, span)
        for (gives, medium, span), names in alike.items()
    ]
    return _table(("law of the mean Nu, unless stated", "fluid", "range"), rows)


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
            label,
            test["n"],
            *(f"{test[key]:.1f}" for key in keys),
            band,
            round(test["in_band_pct"]),
        )
        for label, test, band in zip(
            _UNIFIED_TESTS, fit["tests"], [*bands, "Baldwin's"], strict=True
        )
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


def _on_baldwin(names: Sequence[str]) -> tuple[list[int], dict[str, list[float]]]:
    """The count of his ok rows and of the hot ones, and each law's rms error on exactly those.

    Ours are scored on each row by a fit that did not see it.
    """
    rows = checks.baldwins_rows(Archive())
    sets, errors = [rows, rows[is_hot(rows)]], {}
    for name in names:
        if name in (slip.NAME, unified.NAME):
            tests = cylheat.load(f"{name.removeprefix('cylheat_')}_tests").set_index("test")
            n, each = tests.loc[["held_out_settings", "low_overheat"], ["n", "rms_pct"]].T.values
            scored = [(n.sum(), np.sqrt(np.average(each**2, weights=n))), (n[0], each[0])]
        else:
            scored = [cylheat.score(name, own).loc[0, ["n", "rms_pct"]].tolist() for own in sets]
        if [n for n, _ in scored] != [len(own) for own in sets]:
            raise ValueError(f"{name} is not scored on the same rows as the other laws")
        errors[name] = [error for _, error in scored]
    return [len(own) for own in sets], errors


def _headline() -> str:
    (every, hot), errors = _on_baldwin([*_WITHOUT_SLIP, _BASELINE, unified.NAME])
    spans = np.array([errors[name] for name in _WITHOUT_SLIP]).T
    rows = [
        ("Five textbook laws that ignore slip", *(f"{min(s):.0f} to {max(s):.0f}" for s in spans)),
        ("Collis and Williams', with their temperature jump", *map(round, errors[_BASELINE])),
        (
            "Ours, [`cylheat_unified`](docs/cylheat-unified.md), fitted without the run",
            *(f"{error:.1f}" for error in errors[unified.NAME]),
        ),
    ]
    return _table(("Rms error on Baldwin's wire (%)", f"all {every} runs", f"hottest {hot}"), rows)


def _same_rows() -> str:
    names = [*_WITHOUT_SLIP, "zukauskas", "whitaker", _BASELINE, unified.NAME, slip.NAME]
    (every, hot), errors = _on_baldwin(names)
    rows = [(f"`{name}`", *(f"{error:.1f}" for error in errors[name])) for name in names]
    return _table(("law", f"all {every} rows", f"the {hot} above 111 K of overheat"), rows)


def _mach_test() -> str:
    return (
        "**The Mach term does not extrapolate.** Fitted without Baldwin's runs above Mach 0.6, the "
        "law misses\nthe {n} hot ones among them by {rms_pct:.0f} % rms, with a bias of "
        "{bias_pct:.0f} %. Do not trust it in slip flow above Mach 0.8."
    ).format(**checks.mach_test(Archive(), 0.6))


def _uncertainty_sizes() -> str:
    rows = checks.baldwins_rows(Archive()).set_index("id")
    parts = cylheat.load("uncertainties").query("id in @rows.index")
    is_high = parts["id"].map(is_hot(rows))
    lines = [
        (
            f"`{name}`",
            *own[["origin", "shared_by"]].iloc[0],
            *(f"{100 * sizes.median():.1f}" if sizes.any() else "" for sizes in columns),
        )
        for name, own in parts.assign(high=is_high).groupby("component", sort=False)
        for nu in [own["u_relative"]]
        for columns in [(nu[~own["high"]], nu[own["high"]], own["u_re_relative"])]
    ]
    nu, re = (100 * rows[f"u_{name}"] / rows[name] for name in ("nu_film", "re_film"))
    whole = (f"{sizes.median():.1f}" for sizes in (nu[~is_hot(rows)], nu[is_hot(rows)], re))
    headers = ("Component", "Origin", "Shared by", "Nu, overheat up to 200 °F", "Nu, above", "Re")
    return _table(headers, [*lines, ("**Together**", "", "", *whole)])


def _uncertainty_test() -> str:
    overheats = {"all": "any", "high": "above 200 °F", "low": "up to 200 °F"}
    lines = [
        (
            overheats[str(overheat)],
            f"{halves['chi2'].sum() / halves['n'].sum():.2f}",
            "{:.1f} to {:.1f}".format(*(halves["chi2"] / halves["n"]).quantile([0.05, 0.95])),
            *(
                f"{100 * halves[n].sum() / halves['n'].sum():.0f}"
                for n in ("inside", "inside_random")
            ),
        )
        for overheat, halves in checks.uncertainty_test(Archive()).groupby("overheat")
    ]
    headers = ("Overheat", "χ² a run, pooled", "In 9 of 10 halves")
    return _table((*headers, "Within 2 `u_nu_film` (%)", "Within 2 `u_nu_film_random` (%)"), lines)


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


def _as_case(runs: pd.DataFrame) -> dict[str, Any]:
    """Measurements as the keywords of `predict`."""
    names = ("diameter_m", "velocity_m_s", "t_fluid_k", "t_surface_k", "pressure_pa")
    keywords = ("diameter", "velocity", "t_fluid", "t_surface", "pressure")
    return {key: runs[name].to_numpy() for key, name in zip(keywords, names, strict=True)}


def _whole_runs(source: str) -> pd.DataFrame:
    runs = cylheat.load("measurements").query("source == @source and quality == 'ok'")
    return runs.dropna(subset=["velocity_m_s", "t_surface_k", "nu_film"])


def _interval_coverage() -> str:
    baldwin, rows = _whole_runs("baldwin1958"), []
    for name, runs in {
        "Baldwin, above 111 K of overheat": baldwin[is_hot(baldwin)],
        "Baldwin, below it": baldwin[~is_hot(baldwin)],
        "Cuffel": _whole_runs("cuffel1964"),
        "Kakade": _whole_runs("kakade1972"),
    }.items():
        answer = cylheat.predict(**_as_case(runs))
        held = runs["h_w_m2k"].between(answer.h_low_w_m2k, answer.h_high_w_m2k).mean()
        half = np.median((answer.h_high_w_m2k - answer.h_low_w_m2k) / answer.h_w_m2k) / 2
        rows.append((name, len(runs), f"{100 * held:.0f} %", f"{100 * half:.0f} %"))
    return _table(("set", "rows", "inside", "median half-width"), rows)


def _real_stream() -> str:
    runs = _whole_runs("kakade1972")
    measured, rows = runs["nu_film"].to_numpy(), []
    for words, stream in {
        "none": {},
        "`--tunnel-height 10in`": {"tunnel_height": "10in"},
        "`--turbulence 4%`": {"turbulence": "4%"},
        "both": {"turbulence": "4%", "tunnel_height": "10in"},
    }.items():
        answer = cylheat.predict(**_as_case(runs), **stream)
        errors = 100 * (answer.nu / measured - 1)
        inside = ((answer.nu_low < measured) & (measured < answer.nu_high)).sum()
        figures = f"{errors.mean():+.1f}", f"{rms(errors):.1f}"
        span = f"{errors.min():+.1f} to {errors.max():+.1f}"
        rows.append((words, *figures, span, f"{inside} of {len(runs)}"))
    return _table(("correction", "bias (%)", "rms (%)", "range (%)", "inside the interval"), rows)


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
    rows = []
    for source, own in cylheat.load("audit_power").groupby("source"):
        n = own.sum(numeric_only=True)
        if n["n_planted"]:
            large = f"{n['n_large_caught']:.0f} of {n['n_large']:.0f}"
            caught = f"{100 * n['n_caught'] / n['n_planted']:.0f}"
            flagged = f"{100 * n['n_untouched_flagged'] / n['n_untouched']:.1f}"
            rows.append((f"`{source}`", large, caught, flagged))
    headers = ("source", "large misreads caught", "of all sizes (%)", "untouched rows flagged (%)")
    return _table(headers, rows)


def _as_code(words: Iterable[str]) -> str:
    return ", ".join(f"`{word.strip()}`" for word in words if word)


def _quantities() -> str:
    """Those that a header can name. `--help` describes the flags."""
    rows = [
        (f"`{name}`", _as_code(quantity.typical_headers.split(";")))
        for name, quantity in QUANTITIES.items()
        if quantity.typical_headers
    ]
    return _table(("Quantity", "Headers like"), rows)


def _units() -> str:
    kinds = {"head": "pressure difference", "difference": "temperature difference"}
    rows = [
        (kinds.get(dimension, dimension.replace("_", " ")), _as_code(usual_spellings(dimension)))
        for dimension in dict.fromkeys(quantity.dimension for quantity in QUANTITIES.values())
        if dimension != "number"
    ]
    return _table(("Kind", "Units"), rows)


_BLOCKS = {
    "audit": _audit,
    "headline": _headline,
    "interval_coverage": _interval_coverage,
    "mach_test": _mach_test,
    "real_stream": _real_stream,
    "quantities": _quantities,
    "registry": _registry,
    "same_rows": _same_rows,
    "shroud_errors": _shroud_errors,
    "shroud_span": _shroud_span,
    "slip_constants": _slip_constants,
    "slip_errors": _slip_errors,
    "tube_errors": _tube_errors,
    "uncertainty_sizes": _uncertainty_sizes,
    "uncertainty_test": _uncertainty_test,
    "unified_constants": _unified_constants,
    "unified_errors": _unified_errors,
    "unified_limits": _unified_limits,
    "units": _units,
}


def refreshed(page: str) -> str:
    """The page, with fresh text between each pair of markers."""
    page = _COUNT.sub(lambda found: f"<!--={found[1]}-->{quoted(found[1])}<!---->", page)
    return _BLOCK.sub(
        lambda found: "<!-- {0}: start -->\n\n{1}\n\n<!-- {0}: end -->".format(
            found[1], _BLOCKS[found[1]]()
        ),
        page,
    )


if __name__ == "__main__":
    root = Path(__file__).parents[1]
    for path in [root / "README.md", *(root / "docs").rglob("*.md")]:
        path.write_text(refreshed(path.read_text(encoding="utf-8")), encoding="utf-8")
