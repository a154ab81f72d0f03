"""Reduce one table from its readings to Re and Nu at each point."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from cylheat.correlations.correlation import PRANDTL_SPAN
from cylheat.correlations.forms import PR_AIR
from cylheat.errors import InputError
from cylheat.film_columns import with_modern_columns
from cylheat.inputs.options import Options
from cylheat.inputs.readings import Readings, read_tables
from cylheat.inputs.registry import AVERAGED, quantity_of
from cylheat.lineage.ledger import Ledger
from cylheat.lineage.records import Step
from cylheat.notes import Note
from cylheat.physics import fluids
from cylheat.spreadsheets.opening import Data
from cylheat.units.quantities import conversion
from cylheat.userdata.reduce import (
    checks,
    cooling,
    grouping,
    losses,
    samples,
    uncertainty,
)
from cylheat.userdata.reduce.method import Account, Reduction
from cylheat.userdata.reduce.route import (
    UNNAMED,
    choose,
    correct,
    route_of,
    to_si,
    unusable_results,
    unusable_states,
    with_state,
)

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
    #: What could explain points that are far from plausible.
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


def read(data: Sequence[Data], options: Options, with_text: bool = False) -> list[Readings]:
    """Every table of these files and frames, with the columns that lead to Re and Nu."""
    return read_tables(data, options, choose, with_text)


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
    """The fluid's name as a source stores it. If Pr is given, it need not be a known fluid."""
    try:
        name = fluids.canonical_name(text)
    except InputError as error:
        if not has_pr:
            raise InputError(Note("reading.at", where="--fluid", fault=error.note)) from None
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
            raise InputError(Note("compare.no_prandtl", table=readings.where, fluid=fluid))
        return fluid, [] if "t_fluid" in has else [Note("compare.prandtl_of_air", pr=PR_AIR)]
    if "pr" not in has:
        return "air", [Note("compare.air", pr=None if "t_fluid" in has else PR_AIR)]
    given = readings.constants.get("pr")
    pr = np.array([given.si]) if given else readings.rows["pr_given"].dropna().to_numpy()
    low, high = PRANDTL_SPAN["air"]
    if ((pr < low) | (pr > high)).any():
        return UNNAMED, []
    return "air", [Note("compare.air_by_prandtl")]


def _without_missing_pr(readings: Readings, fluid: str) -> list[str]:
    if "pr" not in readings.columns or not (empty := readings.rows["pr_given"].isna()).any():
        return []
    if fluid == "air":
        return [Note("compare.empty_prandtl", pr=PR_AIR, rows=int(empty.sum()))]
    why = Note("compare.empty_cell", column=str(readings.columns["pr"]))
    readings.leave_out({why: empty.to_numpy()})
    return []


def _point_rows(ledger: Ledger) -> Ledger:
    """A ledger with a row for each setting, named after the setting's first row."""
    first = ledger.rows.filter(["setting_number", "profile_number", "line", "record"])
    first = first.drop_duplicates("setting_number", ignore_index=True)
    return Ledger(ledger.name, ledger.title, first, {})


def _any(unusable: dict[str, np.ndarray]) -> bool:
    return any(chosen.any() for chosen in unusable.values())


def _points(readings: Readings, work: Reduction) -> tuple[Reduction, dict[str, np.ndarray]]:
    """Reduce the rows, and then their settings. Also returns the rows that fail, by cause."""
    ledger, route = work.ledger, work.route
    if _any(unusable := unusable_states(work)):
        return work, unusable
    if route.is_cooling:
        spikes = grouping.spikes(ledger)
        unusable = spikes if _any(spikes) else cooling.outside_the_curve(ledger)
    else:
        # The notes are those of the points, and not of their samples.
        correct(replace(work, account=Account()) if readings.samples else work)
        unusable = unusable_results(work)
        if readings.samples and not _any(unusable):
            unusable = grouping.spikes(ledger)
    if _any(unusable) or not (readings.samples or route.is_cooling):
        return work, unusable
    points = Reduction(_point_rows(ledger), route, work.fluid, work.account)
    samples.to_points(points, ledger, readings.constants, readings.samples)
    return points, {
        cause: ledger["setting_number"].isin(points.ledger["setting_number"][chosen]).to_numpy()
        for cause, chosen in unusable_results(points).items()
    }


def _started(readings: Readings, fluid: str) -> Reduction:
    ledger = _ledger(readings)
    work = Reduction(ledger, route_of(ledger, readings.constants), fluid)
    to_si(work, readings.constants)
    with_state(work)
    return work


def _group(readings: Readings, fluid: str) -> list[str]:
    """Number the rows' profiles for wall conduction, and their settings. Returns any warnings."""
    route = route_of(_ledger(readings), readings.constants)
    if losses.WALL in route.methods:
        angles = _started(readings, fluid).ledger["angle_deg"].to_numpy()
        readings.rows["profile_number"] = grouping.number_profiles(readings, angles)
    return grouping.number_settings(readings, route)


def _usable_points(readings: Readings, fluid: str) -> Reduction:
    """Reduce the rows. Those without a physical result are left out, and the rest start again."""
    while True:
        work, unusable = _points(readings, _started(readings, fluid))
        if not _any(unusable):
            return work
        readings.leave_out(unusable)


def reduce(readings: Readings) -> Reduced:
    """The table's points, reduced as the archive's are. Unusable rows move to its `skipped`."""
    fluid, assumed = _fluid(readings)
    assumed += _without_missing_pr(readings, fluid)
    ungrouped = _group(readings, fluid)
    work = _usable_points(readings, fluid)
    ledger, account = work.ledger, work.account
    with_modern_columns(ledger, fluid)
    losses.with_uncorrected_nusselt(ledger)
    uncertainty.propagate(work, readings.uncertainties)
    if "t_film_k" in ledger:
        work.applied(
            "properties", fluid=fluid, origin="kinetic theory" if "," in fluid else "CoolProp"
        )
    if given := [symbol for symbol in ("Re", "Nu") if f"{symbol.lower()}_published" in ledger]:
        work.assumed("as_given", numbers=given)
    warnings, causes = checks.about(readings, work.route, ledger.rows)
    # The samples and their points pass through the same steps.
    applied, assumed, warnings = (
        list(dict.fromkeys(notes))
        for notes in (
            [readings.chosen] * bool(readings.chosen) + account.applied,
            assumed + account.assumed + readings.assumed,
            account.warnings + ungrouped + warnings,
        )
    )
    return Reduced(readings, fluid, ledger.rows, applied, assumed, warnings, causes)


def reduce_all(tables: Sequence[Readings]) -> list[Reduced]:
    """Reduce each table, and check across them for a bridge's voltage."""
    reduced = [reduce(readings) for readings in tables]
    if len(reduced) > 1 and (bridge := checks.bridge([each.rows for each in reduced])):
        return [
            replace(
                each,
                warnings=list(dict.fromkeys(bridge + each.warnings)),
                causes=list(dict.fromkeys(bridge + each.causes)),
            )
            for each in reduced
        ]
    return reduced
