"""The blocks on cylheat's own laws: their constants, and their errors beside those of others."""

from collections.abc import Sequence
from typing import Any

import numpy as np

import cylheat
from cylheat import correlations
from cylheat.archive.reader import Archive
from cylheat.correlations import slip, unified
from cylheat.cross_source.slip_fit import is_hot
from cylheat.physics import fluids
from cylheat.rounding import with_uncertainty
from cylheat.stats import checks
from scripts.manual import table

_UNIFIED_TESTS = (
    "Baldwin's fitted rows, held out",
    "Cuffel's rows, held out",
    "Baldwin's other rows, not fitted",
    "Kakade's turbulent stream, not fitted",
    "Cuffel's rows, all left out of the fit",
)
_WITHOUT_SLIP = ("churchill_bernstein", "hilpert", "fand", "mcadams", "collis_williams")
_BASELINE = "collis_williams_jump"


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
        f"{table(('constant', 'value', '95 % interval'), rows)}\n\n"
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
        f"{table(headers, rows)}\n\nThe {100 * band['level']:g} % prediction band runs from"
        f" {band['low']} to {band['high']} times the predicted Nu."
    )


def _unified_constants() -> str:
    fit = unified.read_fit()
    rows = [
        (f"${name.replace('0', '_0')}$", *_to_place_of(value, fit["standard_errors"][name]))
        for name, value in fit["constants"].items()
    ]
    return (
        f"{table(('constant', 'value', 'standard error'), rows)}\n\n"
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
    return table(("test", "rows", "bias (%)", "rms (%)", "band", "inside it (%)"), rows)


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
    return table(("law", "where", "cylheat_unified lies above it by (%)"), rows)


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
    return table(("Rms error on Baldwin's wire (%)", f"all {every} runs", f"hottest {hot}"), rows)


def _same_rows() -> str:
    names = [*_WITHOUT_SLIP, "zukauskas", "whitaker", _BASELINE, unified.NAME, slip.NAME]
    (every, hot), errors = _on_baldwin(names)
    rows = [(f"`{name}`", *(f"{error:.1f}" for error in errors[name])) for name in names]
    return table(("law", f"all {every} rows", f"the {hot} above 111 K of overheat"), rows)


def _mach_test() -> str:
    return (
        "**The Mach term does not extrapolate.** Fitted without Baldwin's runs above Mach 0.6, the "
        "law misses\nthe {n} hot ones among them by {rms_pct:.0f} % rms, with a bias of "
        "{bias_pct:.0f} %. Do not trust it in slip flow above Mach 0.8."
    ).format(**checks.mach_test(Archive(), 0.6))


BLOCKS = {
    "headline": _headline,
    "mach_test": _mach_test,
    "same_rows": _same_rows,
    "slip_constants": _slip_constants,
    "slip_errors": _slip_errors,
    "unified_constants": _unified_constants,
    "unified_errors": _unified_errors,
    "unified_limits": _unified_limits,
}
