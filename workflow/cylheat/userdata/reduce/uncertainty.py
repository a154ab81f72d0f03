"""Carry the stated uncertainties of the readings through the reduction, to Re and Nu."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from cylheat.inputs.registry import QUANTITIES
from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Ledger
from cylheat.lineage.records import Step
from cylheat.physics import dimensionless, fluids
from cylheat.physics.arrays import Array
from cylheat.tables.source import Constant
from cylheat.userdata.reduce.method import Reduction, Route, extremes
from cylheat.userdata.reduce.route import choose, correct, input_columns, with_state

#: The share of its uncertainty by which a reading is moved each way, to find a derivative.
_STEP = 0.25
#: Above so many percent, a first derivative no longer describes an uncertainty.
_LINEAR_PCT = 30
#: What enters Re beside the inputs of the methods that say so.
_IN_RE = ("diameter", "t_fluid", "pressure")


def _route(columns: Mapping[str, Array]) -> Route:
    """The route for these SI columns. A cooling curve's needs "time", which no point keeps."""
    return choose({name for name, q in QUANTITIES.items() if q.column in columns} | {"time"})


def _result(symbol: str, fluid: str, columns: Mapping[str, Array]) -> Array:
    """Re or Nu, unrounded, from SI inputs."""
    # As a suspect row, one that is moved out of the fluid's range gets a null.
    frame = pd.DataFrame(columns).assign(quality="suspect")
    ledger = Ledger("", "", frame, {name: Step("cell", name) for name in columns})
    work = Reduction(ledger, _route(columns), fluid)
    with_state(work)
    if f"{symbol}_published" in ledger:
        return ledger[f"{symbol}_published"].to_numpy()
    correct(work)
    t_film = dimensionless.film_temperature(ledger["t_fluid_k"], ledger["t_surface_k"])
    p, diameter = columns["pressure_pa"], columns["diameter_m"]
    film = fluids.properties(fluid, np.where(fluids.in_range(fluid, t_film, p), t_film, np.nan), p)
    if symbol == "nu":
        return dimensionless.nusselt_number(ledger["h_w_m2k"], diameter, film.conductivity)
    velocity = ledger["velocity_m_s"]
    return dimensionless.reynolds_number(film.density, velocity, diameter, film.viscosity)


def relative_shift(
    symbol: str, fluid: str, reading: str, uncertainty: float, is_share: bool, **columns: Array
) -> Array:
    """The share by which Re or Nu rises if one reading is too high by its uncertainty."""
    column = QUANTITIES[reading].column
    step = _STEP * uncertainty * (columns[column] if is_share else 1)
    results = []
    for shift in (step, -step):
        moved = {column: columns[column] + shift}
        for method in _route(columns).methods:
            moved |= method.shifted(reading, shift, columns)
        results.append(_result(symbol, fluid, columns | moved))
    high, low = results
    return ((high - low) / (high + low) / _STEP).round(5)  # below that, rounding shows


def combined_pct(**parts: Array) -> Array:
    return 100 * np.sqrt(np.sum(np.square(list(parts.values())), axis=0))


def _carry(
    ledger: Ledger, symbol: str, fluid: str, stated: Mapping[str, Constant], inputs: list[str]
) -> dict[str, str]:
    """Add each reading's part in the uncertainty of Re or Nu, and their sum. Returns the parts."""
    prefix, title = "re_" * (symbol == "re"), symbol.title()
    parts = {name: f"{prefix}u_rel_{name}" for name in stated}
    for name, given in stated.items():
        ledger.derive(
            f"{symbol}_shift_{name}",
            relative_shift,
            meaning=f"Relative change of {title} with the {QUANTITIES[name].meaning}'s uncertainty",
            equation=f"(d ln {title} / dx) u, by central differences of all steps",
            unit="1",
            digits=3,
            symbol=Option(symbol),
            fluid=Option(fluid),
            reading=Option(name),
            uncertainty=given,
            is_share=given.unit == "percent",
            **{column: column for column in inputs},
        )
        ledger.derive(
            parts[name],
            lambda shift: np.abs(shift),
            meaning=f"Relative uncertainty of {title} from the {QUANTITIES[name].meaning}",
            equation="the size of that change",
            digits=3,
            shift=f"{symbol}_shift_{name}",
        )
    ledger.derive(
        f"{symbol}_uncertainty_pct",
        combined_pct,
        meaning=f"Relative uncertainty of {title}",
        equation="100 sqrt(sum of the squared parts)",
        unit="percent",
        digits=3,
        **{f"from_{name}": column for name, column in parts.items()},
    )
    return parts


def propagate(work: Reduction, stated: Mapping[str, Constant]) -> list[str]:
    """Add `nu_uncertainty_pct` and `re_uncertainty_pct`. Returns the quantities that count."""
    ledger, methods = work.ledger, work.route.methods
    inputs = input_columns(ledger, work.route)
    has_nu = "nu_film" in ledger or "nu_published" in ledger
    counted = {name: given for name, given in stated.items() if name in inputs and has_nu}
    if idle := [name for name in stated if name not in counted]:
        work.warn("idle_uncertainty", names=idle, inputs=list(inputs))
    if not counted:
        return []
    columns = [*inputs.values(), *(column for method in methods for column in method.reads)]
    in_re = {*_IN_RE, *(name for m in methods if m.changes_re for name in (*m.needs, *m.takes))}
    of_re = {name: given for name, given in counted.items() if name in in_re}
    with np.errstate(all="ignore"):
        parts = _carry(ledger, "nu", work.fluid, counted, columns)
        if has_re := bool(of_re) and ("re" in work.route or "velocity_m_s" in ledger):
            _carry(ledger, "re", work.fluid, of_re, columns)
    work.applied(
        "uncertainty",
        nu_pct=extremes(ledger["nu_uncertainty_pct"]),
        largest=max(parts, key=lambda n: ledger[parts[n]].median()) if len(parts) > 1 else None,
        re_pct=extremes(ledger["re_uncertainty_pct"]) if has_re else None,
    )
    work.assumed("independent_errors")
    if not (ledger["nu_uncertainty_pct"] < _LINEAR_PCT).all():
        work.warn("wide_uncertainty", limit_pct=_LINEAR_PCT)
    for method in methods:
        for name in counted.keys() & method.uncertainty_notes.keys():
            work.warn(method.uncertainty_notes[name])
    return list(counted)
