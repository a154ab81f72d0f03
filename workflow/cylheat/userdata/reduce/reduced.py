"""One table, carried from its readings to Re and Nu at each point."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from cylheat.correlations.correlation import PRANDTL_SPAN
from cylheat.correlations.forms import PR_AIR
from cylheat.errors import InputError
from cylheat.film_columns import with_modern_columns
from cylheat.inputs.registry import AVERAGED, quantity_of
from cylheat.lineage.ledger import Ledger
from cylheat.lineage.records import Step
from cylheat.physics import fluids
from cylheat.units.quantities import conversion
from cylheat.userdata.reduce import cooling, doubts, reduction, samples, uncertainty, wall
from cylheat.userdata.reduce.account import Account
from cylheat.userdata.reduce.readings import Readings
from cylheat.userdata.reduce.reduction import UNNAMED
from cylheat.userdata.reduce.required_inputs import Route, choose
from cylheat.userdata.reduce.spikes import spikes

#: What a point may carry beside Re and Nu.
_DETAILS = (
    *("n_samples", "nu_scatter_pct", "drift_pct"),
    *(f"{name}_spread_k" for name in AVERAGED),
    *("re_uncertainty_pct", "nu_uncertainty_pct"),
    *("k_star", "nu_uncorrected", "nu_corrected_spread", "t_recovery_k"),
    *("cooling_rate_per_s", "cooling_r_squared", "biot"),
)


@dataclass(frozen=True)
class Reduced:
    readings: Readings
    fluid: str
    #: A row for each point, with every column that the reduction made.
    rows: pd.DataFrame
    applied: list[str]
    assumed: list[str]
    warnings: list[str]
    #: What could explain points that are far from plausible, in sentences.
    causes: list[str]

    @property
    def is_local(self) -> bool:
        return "angle_deg" in self.rows

    @property
    def wall_corrected(self) -> bool:
        return "conducted_w_m2" in self.rows

    @property
    def from_temperatures(self) -> bool:
        """Whether these are local Nusselt numbers from a flux and the wall's temperatures."""
        return self.is_local and "heat_flux_w_m2" in self.rows

    @property
    def details(self) -> pd.DataFrame:
        """Each point's `setting`, from 1, and what else is known of it. Samples share a setting."""
        numbers = self.rows.get("setting_number", self.rows.index)
        details = self.rows.filter(_DETAILS).assign(setting=pd.factorize(numbers)[0] + 1)
        return details.astype({"n_samples": "int64"}) if "n_samples" in details else details

    @property
    def origins(self) -> dict[str, str]:
        """Where each quantity came from, in words."""
        columns: dict[str, list[str]] = {}
        for key, column in self.readings.columns.items():
            unit = f" in{_unit(column.unit)}" if _unit(column.unit) else ""
            columns.setdefault(quantity_of(key).name, []).append(f"column {column}{unit}")
        given = {n: f"{c.number:g}{_unit(c.unit)}" for n, c in self.readings.constants.items()}
        return {name: ", ".join(each) for name, each in columns.items()} | given


def _unit(name: str) -> str:
    return "" if name == "1" else f" {name.replace('**', '^').replace('delta_', '')}"


def _ledger(readings: Readings) -> Ledger:
    steps, conversions = {}, {}
    for key, column in readings.columns.items():
        quantity = quantity_of(key)
        steps[f"{key}_given"] = Step("cell", quantity.meaning, column.unit)
        conversions[f"{key}_given"] = conversion(column.unit, quantity.dimension)
    return Ledger(readings.where, readings.name, readings.rows, steps, conversions)


def _named_fluid(text: str, has_pr: bool) -> str:
    """The fluid's name as a source stores it. Beside a Prandtl number, any name will do."""
    try:
        name = fluids.canonical_name(text)
    except InputError as error:
        if not has_pr:
            raise InputError(f"--fluid: {error}") from None
        name = ""
    text = text.strip().lower()
    return name if ":" in name or (name and not text.isalnum()) else text


def _fluid(readings: Readings) -> tuple[str, list[str]]:
    """The fluid, and what is assumed about it."""
    has = choose({*readings.columns, *readings.constants})
    if readings.fluid:
        fluid = _named_fluid(readings.fluid, "pr" in has)
        if "pr" in has:
            return fluid, []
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


def _point_rows(ledger: Ledger) -> Ledger:
    """A ledger with a row for each setting, named after the setting's first row."""
    first = ledger.rows.filter(["setting_number", "profile_number", "line", "record"])
    first = first.drop_duplicates("setting_number", ignore_index=True)
    return Ledger(ledger.name, ledger.title, first, {})


def _points(
    readings: Readings, ledger: Ledger, route: Route, fluid: str, account: Account
) -> tuple[Ledger, dict[str, np.ndarray]]:
    """The ledger of the points, and by cause the rows that stand in the way of any."""
    unusable = reduction.unusable_states(ledger, fluid)
    if "mass" in route and not _any(unusable):
        unusable = spikes(ledger)
    if "mass" in route and not _any(unusable):
        unusable = cooling.outside_the_curve(ledger)
    if "mass" not in route and not _any(unusable):
        reduction.correct(ledger, route, fluid, Account() if readings.samples else account)
        unusable = reduction.unusable_results(ledger)
        if readings.samples and not _any(unusable):
            unusable = spikes(ledger)
    if _any(unusable) or not (readings.samples or "mass" in route):
        return ledger, unusable
    points = _point_rows(ledger)
    samples.to_points(points, ledger, route, readings.constants, fluid, readings.samples, account)
    settings = ledger["setting_number"]
    return points, {
        cause: settings.isin(points["setting_number"][chosen]).to_numpy()
        for cause, chosen in reduction.unusable_results(points).items()
    }


def _any(unusable: dict[str, np.ndarray]) -> bool:
    return any(chosen.any() for chosen in unusable.values())


def _steps(readings: Readings, fluid: str) -> tuple[Ledger, Route, Account]:
    """Reduce the rows. Those without a physical result are left out, and the rest start again."""
    while True:
        ledger, account = _ledger(readings), Account()
        route = reduction.route_of(ledger, readings.constants)
        reduction.to_si(ledger, route, readings.constants, account)
        reduction.with_state(ledger, route, fluid, account)
        points, unusable = _points(readings, ledger, route, fluid, account)
        if not _any(unusable):
            return points, route, account
        readings.leave_out(unusable)


def reduce(readings: Readings) -> Reduced:
    """The table's points, reduced as the archive's are. Unusable rows move to its `skipped`."""
    fluid, assumed = _fluid(readings)
    assumed += _without_missing_pr(readings, fluid)
    ledger, route, account = _steps(readings, fluid)
    with_modern_columns(ledger, fluid)
    wall.with_uncorrected_nusselt(ledger)
    uncertainty.propagate(ledger, route, fluid, readings.uncertainties, account)
    applied = [readings.chosen] * bool(readings.chosen) + account.applied
    assumed += account.assumed
    if "t_film_k" in ledger:
        origin = "kinetic theory" if "," in fluid else "CoolProp"
        applied.append(f"Properties of {fluid} from {origin}, at the film temperature.")
    given = [symbol for symbol in ("Re", "Nu") if f"{symbol.lower()}_published" in ledger]
    if given:
        verb = "stand" if len(given) > 1 else "stands"
        assumed.append(f"{' and '.join(given)} {verb} at each correlation's reference temperature.")
    rows = ledger.rows
    warnings, causes = doubts.about(readings, route, rows)
    # The samples and their points pass through the same steps.
    applied, assumed, warnings = (
        list(dict.fromkeys(sentences))
        for sentences in (applied, assumed + readings.assumed, account.warnings + warnings)
    )
    return Reduced(readings, fluid, rows, applied, assumed, warnings, causes)


def reduce_all(tables: Sequence[Readings]) -> list[Reduced]:
    """Each table's points, with the warning that only all of them together can give."""
    reduced = [reduce(readings) for readings in tables]
    if len(reduced) > 1 and (bridge := doubts.bridge([each.rows for each in reduced])):
        return [
            replace(
                each,
                warnings=list(dict.fromkeys(bridge + each.warnings)),
                causes=list(dict.fromkeys(bridge + each.causes)),
            )
            for each in reduced
        ]
    return reduced
