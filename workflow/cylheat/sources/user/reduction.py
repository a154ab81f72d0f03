"""Reduce an added source's tables by the steps of `cylheat compare`."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import numpy as np

from cylheat.errors import InputError, suggestion
from cylheat.film_columns import with_modern_columns
from cylheat.inputs.options import as_uncertainty, with_conversion
from cylheat.inputs.quantity import bounds_text
from cylheat.inputs.registry import QUANTITIES, keys_among, quantity_of
from cylheat.lineage.ledger import Ledger
from cylheat.sources.user.earlier_stream import EARLIER
from cylheat.study import Component, Study
from cylheat.tables.source import Constant
from cylheat.units.quantities import conversion
from cylheat.userdata.reduce import losses, samples, uncertainty
from cylheat.userdata.reduce.method import Reduction
from cylheat.userdata.reduce.route import correct as correct_rows
from cylheat.userdata.reduce.route import (
    route_of,
    to_si,
    unusable_results,
    unusable_states,
    with_state,
)


@contextmanager
def _blaming(study: Study) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"raw/{study.source.id}/source.yaml: {error}") from None


def _constant(key: str, name: str, given: Constant) -> Constant:
    quantity = QUANTITIES[name.removeprefix("u_")]
    if isinstance(given.value, list):
        raise InputError(f"{key} must be one number.")
    if name.startswith("u_"):
        return as_uncertainty(quantity, given)
    if quantity.dimension == "number" and given.si_unit != "1":
        raise InputError(f"{key} is a pure number, and takes no unit.")
    constant = with_conversion(quantity, given)
    if not np.isfinite(constant.si) or quantity.excludes(constant.si):
        raise InputError(f"{key} {bounds_text(quantity, constant.si)}.")
    return constant


def _constants(study: Study, table: str) -> dict[str, Constant]:
    """The constants for all tables, and over them those named TABLE.NAME."""
    found = {}
    for key, given in sorted(study.source.constants.items(), key=lambda item: "." in item[0]):
        scope, _, name = key.rpartition(".")
        is_known = name.removeprefix("u_") in QUANTITIES
        if not is_known or scope not in ("", *study.tables):
            hint = "No such table." if is_known else suggestion(name, QUANTITIES)
            raise InputError(f'the reduction has no use for a constant "{key}". {hint}'.strip())
        constant = _constant(key, name, given)
        if scope in ("", table):
            found[name] = constant
    return found


def _refuse(ledger: Ledger, unusable: Mapping[str, np.ndarray]) -> None:
    """`add` leaves such rows out, so one appears only after a constant or a cell has changed."""
    for cause, rows in unusable.items():
        if rows.any():
            raise InputError(
                f"in {ledger.name}, ocr_line {ledger['ocr_line'][rows].iloc[0]}, {cause}. "
                "Check the constants, or drop the row in errata.csv."
            )


def _out_of_bounds(ledger: Ledger) -> dict[str, np.ndarray]:
    return {
        f"the {quantity.meaning} is not physical": quantity.excludes(ledger[quantity.column].values)
        for quantity in QUANTITIES.values()
        if quantity.given in ledger and quantity.column in ledger
    }


def _work(study: Study, table: str, constants: Mapping[str, Constant]) -> Reduction:
    """The table's reduction. One that an earlier release stored keeps that release's stream."""
    route = route_of(study[table], constants)
    if study.tables[table].schema.descriptor.get("stream") != "total":
        route = route.replacing(EARLIER)
    return Reduction(study[table], route, study.source.fluid)


def properties(study: Study) -> None:
    """Convert each table's columns and constants to SI units."""
    for name, table in study.tables.items():
        ledger = study[name]
        with _blaming(study):
            for key in keys_among(table.schema.fields):
                unit, dimension = (
                    table.schema.fields[f"{key}_given"]["unit"],
                    quantity_of(key).dimension,
                )
                ledger.conversions[f"{key}_given"] = conversion(unit, dimension)
            constants = _constants(study, name)
            work = _work(study, name, constants)
            to_si(work, constants)
            _refuse(ledger, _out_of_bounds(ledger))
            with_state(work)
            _refuse(ledger, unusable_states(work))


def _recomputed(ledger: Ledger, fluid: str) -> None:
    """With readings and no Nu of the user's own, the archive's reduction is the only one."""
    with_modern_columns(ledger, fluid)
    losses.with_uncorrected_nusselt(ledger)
    if "nu_uncorrected" in ledger:
        ledger.copy(nu_recomputed="nu_uncorrected", nu_published="nu_uncorrected")
        ledger.copy(nu_corrected="nu_film")
    elif "nu_film" in ledger:
        ledger.copy(nu_recomputed="nu_film", nu_published="nu_film")
    if "re_film" in ledger:
        ledger.copy(re_published="re_film")
    if "re_published" not in ledger:
        meaning = "Reynolds number, which this table does not give"
        ledger.derive("re_published", lambda: np.nan, meaning=meaning, equation="unknown")


def _points(study: Study, name: str, constants: Mapping[str, Constant]) -> Reduction:
    """The table's own rows, or a frame NAME_points with a row for each of their settings."""
    work = _work(study, name, constants)
    ledger, route = work.ledger, work.route
    method = study.tables[name].schema.fields.get("setting_number", {}).get("samples")
    if method not in (None, *samples.METHODS):
        raise InputError(f'"samples" in {name}.schema.json must be mean or last, not {method}.')
    for needs, column in (("mass", "setting_number"), ("k_wall", "profile_number")):
        if needs in route and column not in ledger:
            raise InputError(f"{needs} needs the column {column}. Run `cylheat add` with its flag.")
    if not route.is_cooling:
        correct_rows(work)
        _refuse(ledger, unusable_results(work))
        if not method:
            return work
    points = study.groups(f"{name}_points", f"The settings of {name}", ledger, ["setting_number"])
    labels = {label: label for label in ("record", "profile_number") if label in ledger}
    points.lookup(ledger, {"first_row": "id"}, **labels)
    work = Reduction(points, route, work.fluid)
    samples.to_points(work, ledger, constants, method)
    _refuse(points, unusable_results(work))
    doubtful = ledger["setting_number"][ledger["quality"] != "ok"]
    points.suspect(points["setting_number"].isin(doubtful), "One of its samples is suspect.")
    return work


def correct(study: Study) -> None:
    """Apply the corrections whose inputs are given, and publish every point."""
    fluid = study.source.fluid
    for name in study.tables:
        with _blaming(study):
            constants = _constants(study, name)
            work = _points(study, name, constants)
            ledger = work.ledger
            _recomputed(ledger, fluid)
            stated = {key[2:]: given for key, given in constants.items() if key.startswith("u_")}
            counted = uncertainty.propagate(work, stated)
        if "setting_number" in ledger:
            settings = f"{name} " + ledger["setting_number"].astype("str")
            ledger.label("setting", settings, "The table, and the number of the setting in it.")
        study.publish("local_nusselt" if "angle_deg" in ledger else "measurements", ledger)
        for quantity in counted if "angle_deg" not in ledger else ():
            # What is read once, like a diameter, errs alike in every row.
            scope = "random" if QUANTITIES[quantity].given in study[name] else "common"
            for of in ("nu", "re"):
                if (sign := f"{of}_shift_{quantity}") in ledger:
                    part = Component(ledger.name, quantity, "stated", scope, sign=sign, of=of)
                    study.components.append(part)


def points_of(study: Study, table: str) -> Ledger:
    """The frame that holds a table's points."""
    frame = f"{table}_points"
    return study[frame if frame in study.frames and frame not in study.tables else table]
