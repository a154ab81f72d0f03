"""Reduce an added source's tables by the steps of `cylheat compare`."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import numpy as np
import pandas as pd

from cylheat.errors import InputError, suggestion
from cylheat.film_columns import with_modern_columns
from cylheat.inputs.options import as_uncertainty, with_conversion
from cylheat.inputs.quantity import bounds_text
from cylheat.inputs.registry import QUANTITIES, keys_among, quantity_of
from cylheat.lineage.ledger import Ledger
from cylheat.physics.arrays import ArrayLike
from cylheat.physics.dimensionless import nusselt_number
from cylheat.sources.user.earlier_stream import EARLIER
from cylheat.study import Component, Study
from cylheat.tables.source import Constant, Source
from cylheat.units.quantities import conversion
from cylheat.userdata.reduce import losses, samples, uncertainty
from cylheat.userdata.reduce.method import Reduction
from cylheat.userdata.reduce.route import (
    AUDITED,
    given_to,
    route_of,
    set_aside,
    to_si,
    unusable_results,
    unusable_states,
    with_state,
)
from cylheat.userdata.reduce.route import correct as correct_rows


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


def constants_of(source: Source, table: str) -> dict[str, Constant]:
    """The constants for all tables, and over them those named TABLE.NAME."""
    found = {}
    for key, given in sorted(source.constants.items(), key=lambda item: "." in item[0]):
        scope, _, name = key.rpartition(".")
        is_known = name.removeprefix("u_") in QUANTITIES
        if not is_known or scope not in ("", *source.tables):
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
            row = ledger.rows[rows].iloc[0]
            place = row["id"] if pd.isna(row.get("ocr_line")) else f"ocr_line {row['ocr_line']}"
            raise InputError(
                f"in {ledger.name}, {place}, {cause}. "
                "Check the constants, or drop the row in errata.csv."
            )


def _out_of_bounds(ledger: Ledger) -> dict[str, np.ndarray]:
    return {
        f"the {quantity.meaning} is not physical": quantity.excludes(ledger[quantity.column].values)
        for quantity in QUANTITIES.values()
        if quantity.given in ledger and quantity.column in ledger
    }


def _work(study: Study, frame: str, constants: Mapping[str, Constant]) -> Reduction:
    """The frame's reduction. A table that an earlier release stored keeps that release's stream."""
    ledger, table = study[frame], study.tables.get(frame)
    aside = set_aside(given_to(ledger, constants)) if study.source.cited else ()
    route = route_of(ledger, constants, aside)
    if table and table.schema.descriptor.get("stream") != "total":
        route = route.replacing(EARLIER)
    return Reduction(ledger, route, study.source.fluid)


def with_properties(study: Study, frame: str) -> None:
    """Convert a frame's columns and constants to SI units."""
    ledger = study[frame]
    with _blaming(study):
        for key in keys_among(ledger.steps):
            unit = str(ledger.steps[f"{key}_given"].unit)
            ledger.conversions[f"{key}_given"] = conversion(unit, quantity_of(key).dimension)
        constants = constants_of(study.source, frame)
        work = _work(study, frame, constants)
        to_si(work, constants)
        _refuse(ledger, _out_of_bounds(ledger))
        with_state(work)
        _refuse(ledger, unusable_states(work))


def properties(study: Study) -> None:
    for name in study.tables:
        with_properties(study, name)


def _with_printed(ledger: Ledger, constants: Mapping[str, Constant]) -> None:
    """What a report prints beside the quantities that our reduction took, and its own Nu again."""
    for quantity in (QUANTITIES[name] for name in AUDITED):
        if quantity.column in ledger:
            continue
        if quantity.given in ledger:
            convert = ledger.copy if ledger.steps[quantity.given].unit == "1" else ledger.to_si
            convert(**{quantity.column: quantity.given})
        elif quantity.name in constants:
            ledger.constant(**{quantity.column: constants[quantity.name]})
    # With temperatures, either of these would give one film number beside one printed number.
    if "t_surface_k" not in ledger:
        shared = {"h_w_m2k": "h_gross_w_m2k", "velocity_m_s": "velocity_free_m_s"}
        ledger.copy(**{new: old for new, old in shared.items() if old in ledger})
    if all(name in ledger for name in ("h_gross_w_m2k", "diameter_m", "k_fluid_w_mk")):
        ledger.derive(
            "nu_recomputed",
            nusselt_number,
            meaning="Nusselt number from the report's own h and k",
            equation="Nu = h D / k",
            digits=5,
            h="h_gross_w_m2k",
            diameter="diameter_m",
            conductivity="k_fluid_w_mk",
        )


def _recomputed(ledger: Ledger, fluid: str) -> None:
    """Where the table has no Re or Nu of its own, those of our reduction stand in."""
    with_modern_columns(ledger, fluid)
    losses.with_uncorrected_nusselt(ledger)
    nu = "nu_uncorrected" if "nu_uncorrected" in ledger else "nu_film"
    ours = {"nu_recomputed": nu, "nu_published": nu}
    ours |= {"nu_corrected": "nu_film"} if nu == "nu_uncorrected" else {}
    ours |= {"re_published": "re_film"}
    ledger.copy(**{new: old for new, old in ours.items() if old in ledger and new not in ledger})
    if "re_published" not in ledger:
        meaning = "Reynolds number, which this table does not give"
        ledger.derive("re_published", lambda: np.nan, meaning=meaning, equation="unknown")


def _points(study: Study, name: str, constants: Mapping[str, Constant]) -> Reduction:
    """The table's own rows, or a frame NAME_points with a row for each of their settings."""
    work = _work(study, name, constants)
    ledger, route = work.ledger, work.route
    fields = study.tables[name].schema.fields if name in study.tables else {}
    method = fields.get("setting_number", {}).get("samples")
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


def publish(study: Study, name: str, where: ArrayLike = True) -> None:
    """Apply the corrections whose inputs are given, and publish a frame's points."""
    with _blaming(study):
        constants = constants_of(study.source, name)
        work = _points(study, name, constants)
        ledger = work.ledger
        if study.source.cited:
            _with_printed(ledger, constants)
        _recomputed(ledger, study.source.fluid)
        stated = {key[2:]: given for key, given in constants.items() if key.startswith("u_")}
        counted = uncertainty.propagate(work, stated)
    if "setting_number" in ledger:
        settings = f"{name} " + ledger["setting_number"].astype("str")
        ledger.label("setting", settings, "The table, and the number of the setting in it.")
    study.publish("local_nusselt" if "angle_deg" in ledger else "measurements", ledger, where)
    for quantity in counted if "angle_deg" not in ledger else ():
        # What is read once, like a diameter, errs alike in every row.
        scope = "random" if QUANTITIES[quantity].given in study[name] else "common"
        for of in ("nu", "re"):
            if (sign := f"{of}_shift_{quantity}") in ledger:
                part = Component(ledger.name, quantity, "stated", scope, sign=sign, of=of)
                study.components.append(part)


def correct(study: Study) -> None:
    for name in study.tables:
        publish(study, name)


def points_of(study: Study, table: str) -> Ledger:
    """The frame that holds a table's points."""
    frame = f"{table}_points"
    return study[frame if frame in study.frames and frame not in study.tables else table]
