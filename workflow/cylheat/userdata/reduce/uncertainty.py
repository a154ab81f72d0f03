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
from cylheat.userdata.reduce import reduction
from cylheat.userdata.reduce.account import Account, span
from cylheat.userdata.reduce.required_inputs import Route, choose

#: The share of its uncertainty by which a reading is moved each way, to find a derivative.
_STEP = 0.25
#: Above so many percent, a first derivative no longer describes an uncertainty.
_LINEAR_PCT = 30
#: What the reduction of a point reads beside its inputs.
_FURTHER = ("profile_number", "cooling_rate_per_s", "cooling_rate_per_s_k")
#: The quantities on which Re may depend.
_OF_RE = {"re", "velocity", "pitot_dp", "diameter", "t_fluid", "t_surface", "delta_t", "pressure"}
_OF_RE |= {"tunnel_height", "drag_coefficient", "r_wire", "r_cold", "alpha", "t_cold"}
#: How a reading's offset moves the excess temperature of a whole cooling curve.
_EXCESS = {"t_surface": 1, "delta_t": 1, "t_fluid": -1}


def _result(symbol: str, fluid: str, columns: Mapping[str, Array]) -> Array:
    """Re or Nu, unrounded, from SI inputs."""
    has = {name for name, quantity in QUANTITIES.items() if quantity.column in columns}
    route = choose(has | {"time"})
    # As a suspect row, one that is moved out of the fluid's range gets a null.
    frame = pd.DataFrame(columns).assign(quality="suspect")
    ledger = Ledger("", "", frame, {name: Step("cell", name) for name in columns})
    reduction.with_state(ledger, route, fluid, Account())
    if f"{symbol}_published" in ledger:
        return ledger[f"{symbol}_published"].to_numpy()
    reduction.correct(ledger, route, fluid, Account())
    t_film = dimensionless.film_temperature(ledger["t_fluid_k"], ledger["t_surface_k"])
    p, diameter = columns["pressure_pa"], columns["diameter_m"]
    film = fluids.properties(fluid, np.where(fluids.in_range(fluid, t_film, p), t_film, np.nan), p)
    if symbol == "nu":
        return dimensionless.nusselt_number(ledger["h_w_m2k"], diameter, film.conductivity)
    velocity = ledger["velocity_m_s"]
    return dimensionless.reynolds_number(film.density, velocity, diameter, film.viscosity)


def relative_uncertainty(
    symbol: str, fluid: str, reading: str, uncertainty: float, is_share: bool, **columns: Array
) -> Array:
    """The share by which Re or Nu moves with one reading's uncertainty."""
    column = QUANTITIES[reading].column
    step = _STEP * uncertainty * (columns[column] if is_share else 1)
    results = []
    for shift in (step, -step):
        moved = {column: columns[column] + shift}
        if "cooling_rate_per_s" in columns and not (
            reading == "t_fluid" and "delta_t_k" in columns
        ):
            change = _EXCESS.get(reading, 0) * shift * columns["cooling_rate_per_s_k"]
            moved["cooling_rate_per_s"] = columns["cooling_rate_per_s"] + change
        results.append(_result(symbol, fluid, columns | moved))
    high, low = results
    return (np.abs((high - low) / (high + low)) / _STEP).round(5)  # below that, rounding shows


def combined_pct(**parts: Array) -> Array:
    return 100 * np.sqrt(np.sum(np.square(list(parts.values())), axis=0))


def _carry(
    ledger: Ledger, symbol: str, fluid: str, stated: Mapping[str, Constant], inputs: list[str]
) -> dict[str, str]:
    """Add each reading's part in the uncertainty of Re or Nu, and their sum. Returns the parts."""
    parts = {name: f"u_rel_{name}" if symbol == "nu" else f"re_u_rel_{name}" for name in stated}
    for name, given in stated.items():
        ledger.derive(
            parts[name],
            relative_uncertainty,
            meaning=f"Relative uncertainty of {symbol.title()} from the {QUANTITIES[name].meaning}",
            equation=f"|d ln {symbol.title()} / dx| u, by central differences of all steps",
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
        f"{symbol}_uncertainty_pct",
        combined_pct,
        meaning=f"Relative uncertainty of {symbol.title()}",
        equation="100 sqrt(sum of the squared parts)",
        unit="percent",
        digits=3,
        **{f"from_{name}": column for name, column in parts.items()},
    )
    return parts


def propagate(
    ledger: Ledger, route: Route, fluid: str, stated: Mapping[str, Constant], account: Account
) -> list[str]:
    """Add `nu_uncertainty_pct` and `re_uncertainty_pct`. Returns the quantities that count."""
    inputs = reduction.input_columns(ledger, route)
    counted = {name: given for name, given in stated.items() if name in inputs}
    if idle := [f"--uncertainty {name}" for name in stated if name not in inputs]:
        known = ", ".join(inputs)
        account.warnings.append(f"Not used: {', '.join(idle)}. The points rest on {known}.")
    if not counted:
        return []
    columns = [*inputs.values(), *(column for column in _FURTHER if column in ledger)]
    of_re = {name: given for name, given in counted.items() if name in _OF_RE}
    with np.errstate(all="ignore"):
        parts = _carry(ledger, "nu", fluid, counted, columns)
        sentence = (
            f"The stated uncertainties make {span(ledger['nu_uncertainty_pct'], '.3g')} % of Nu"
        )
        if len(parts) > 1:
            largest = max(parts, key=lambda name: ledger[parts[name]].median())
            sentence += f", most of it from {largest}"
        if of_re and ("re" in route or "velocity_m_s" in ledger):
            _carry(ledger, "re", fluid, of_re, columns)
            sentence += f", and {span(ledger['re_uncertainty_pct'], '.3g')} % of Re"
    account.applied.append(f"{sentence}.")
    account.assumed.append("The readings err independently. One with no --uncertainty is exact.")
    if not (ledger["nu_uncertainty_pct"] < _LINEAR_PCT).all():
        account.warnings.append(
            f"Nu is uncertain by more than {_LINEAR_PCT} % at some points: a rough figure."
        )
    if "k_wall" in route and counted.keys() & _EXCESS.keys():
        account.warnings.append(
            "A temperature's uncertainty counts as one offset round the tube. Scatter between "
            "thermocouples moves the corrected Nu more: see nu_corrected_spread."
        )
    return list(counted)
