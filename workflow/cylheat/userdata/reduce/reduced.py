"""One table, carried from its readings to Re and Nu."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cylheat.correlations.correlation import PRANDTL_SPAN
from cylheat.correlations.forms import PR_AIR
from cylheat.errors import InputError
from cylheat.film_columns import with_modern_columns
from cylheat.lineage.ledger import Ledger
from cylheat.lineage.records import Step
from cylheat.physics import fluids
from cylheat.physics.mixed_convection import grashof_number
from cylheat.units import typed as units
from cylheat.userdata.reduce import reduction
from cylheat.userdata.reduce.readings import Readings
from cylheat.userdata.reduce.reduction import UNNAMED, Account
from cylheat.userdata.reduce.required_inputs import choose
from cylheat.userdata.reduce.vocabulary import QUANTITIES

_FAST_MACH = 0.3
_LOW_PRESSURE_PA = 30e3
#: Gr / Re^2 above which buoyancy is no longer small beside the forced flow.
_BUOYANT = 0.1


@dataclass(frozen=True)
class Reduced:
    readings: Readings
    fluid: str
    #: The readings, with every column that the reduction made.
    rows: pd.DataFrame
    applied: list[str]
    assumed: list[str]
    warnings: list[str]

    @property
    def is_local(self) -> bool:
        return "angle_deg" in self.rows

    @property
    def details(self) -> pd.DataFrame:
        return pd.DataFrame({"setting": np.arange(1, len(self.rows) + 1)})

    @property
    def causes(self) -> list[str]:
        return []

    @property
    def wall_corrected(self) -> bool:
        return "conducted_w_m2" in self.rows

    @property
    def from_temperatures(self) -> bool:
        return self.is_local and "heat_flux_w_m2" in self.rows

    @property
    def origins(self) -> dict[str, str]:
        def unit(name: str) -> str:
            return "" if name == "1" else f" {name.replace('**', '^').replace('delta_', '')}"

        columns = {
            name: f"column {column}" + (f" in{unit(column.unit)}" if unit(column.unit) else "")
            for name, column in self.readings.columns.items()
        }
        constants = self.readings.constants
        return columns | {n: f"{c.number:g}{unit(c.unit)}" for n, c in constants.items()}


def _ledger(readings: Readings) -> Ledger:
    steps, conversions = {}, {}
    for name, column in readings.columns.items():
        quantity = QUANTITIES[name]
        steps[quantity.given] = Step("cell", quantity.meaning, column.unit)
        conversions[quantity.given] = units.conversion(column.unit, quantity.dimension)
    return Ledger(readings.where, readings.name, readings.rows, steps, conversions)


def _fluid(readings: Readings) -> tuple[str, list[str]]:
    """The fluid, and what is assumed about it."""
    has = choose({*readings.columns, *readings.constants})
    if readings.fluid:
        fluid = readings.fluid.strip().lower()
        if "pr" in has:
            return fluid, []
        try:
            fluids.in_range(fluid, 300.0, 1e5)
        except InputError as error:
            raise InputError(f"--fluid: {error}") from None
        if fluid != "air" and "t_fluid" not in has:
            raise InputError(
                f"{readings.where} has no Prandtl number for {fluid}.\n"
                "Give --pr, or --t-fluid and --t-surface."
            )
        return fluid, [] if "t_fluid" in has else [f"Pr is {PR_AIR}, as for air (--pr)."]
    if "pr" not in has:
        with_pr = "" if "t_fluid" in has else f", with Pr = {PR_AIR}"
        return "air", [f"The fluid is air{with_pr} (--fluid{', --pr' if with_pr else ''})."]
    given = readings.constants.get("pr")
    pr = np.array([given.si]) if given else readings.rows["pr_given"].dropna().to_numpy()
    low, high = PRANDTL_SPAN["air"]
    if ((pr < low) | (pr > high)).any():
        return UNNAMED, []
    return "air", ["The fluid is air, as its Prandtl number suggests (--fluid)."]


def _without_missing_pr(readings: Readings, fluid: str) -> list[str]:
    if "pr" not in readings.columns or not (empty := readings.rows["pr_given"].isna()).any():
        return []
    if fluid == "air":
        return [f"Pr is {PR_AIR} in the {empty.sum():,} rows that leave it empty."]
    readings.leave_out({f"column {readings.columns['pr']} is empty": empty.to_numpy()})
    return []


def _warnings(rows: pd.DataFrame) -> list[str]:
    """What the reduction does not allow for, where the readings show that it matters."""
    if "t_film_k" not in rows or "velocity_m_s" not in rows:
        return []
    kinematic = rows["viscosity_film_pa_s"] / rows["density_film_kg_m3"]
    grashof = grashof_number(rows["diameter_m"], rows["t_surface_k"], rows["t_fluid_k"], kinematic)
    is_gas = rows["knudsen"].notna()
    doubts = {
        f"the Mach number exceeds {_FAST_MACH}, and no recovery temperature is applied": (
            rows["mach"] > _FAST_MACH
        ),
        f"the pressure is below {_LOW_PRESSURE_PA / 1e3:g} kPa; it must be absolute, not gauge": (
            rows["pressure_pa"] < _LOW_PRESSURE_PA
        ),
        f"Gr/Re² exceeds {_BUOYANT}, so buoyancy adds to the forced flow": (
            is_gas & (grashof > _BUOYANT * rows["re_film"] ** 2)
        ),
    }
    return [
        f"In {chosen.sum():,} of {len(rows):,} rows {doubt}."
        for doubt, chosen in doubts.items()
        if chosen.any()
    ]


def _steps(readings: Readings, fluid: str) -> tuple[Ledger, list[Account]]:
    """Reduce the rows. Those without a physical result are left out, and the rest start again."""
    while True:
        ledger = _ledger(readings)
        accounts = [reduction.to_si(ledger, readings.constants, fluid)]
        unusable = reduction.unusable_states(ledger, fluid)
        if not any(chosen.any() for chosen in unusable.values()):
            accounts.append(reduction.correct(ledger, readings.constants, fluid))
            unusable = reduction.unusable_results(ledger)
        if not any(chosen.any() for chosen in unusable.values()):
            return ledger, accounts
        readings.leave_out(unusable)


def reduce(readings: Readings) -> Reduced:
    """The table on the archive's footing. Rows that cannot be reduced move to its `skipped`."""
    fluid, assumed = _fluid(readings)
    assumed += _without_missing_pr(readings, fluid)
    ledger, accounts = _steps(readings, fluid)
    with_modern_columns(ledger, fluid)
    applied = [sentence for account in accounts for sentence in account.applied]
    assumed += [sentence for account in accounts for sentence in account.assumed]
    if "t_film_k" in ledger:
        applied.append(f"Properties of {fluid} from CoolProp, at the film temperature.")
    given = [symbol for symbol in ("Re", "Nu") if f"{symbol.lower()}_published" in ledger]
    if given:
        verb = "stand" if len(given) > 1 else "stands"
        assumed.append(f"{' and '.join(given)} {verb} at each correlation's reference temperature.")
    rows = ledger.rows
    return Reduced(readings, fluid, rows, applied, assumed + readings.assumed, _warnings(rows))


def first_of(rows: pd.DataFrame, *columns: str) -> pd.Series:
    """Row by row, the first of these columns that is there and not null."""
    values = pd.Series(np.nan, index=rows.index)
    for column in columns:
        values = values.fillna(rows[column]) if column in rows else values
    return values
