"""Reduce an added source's tables by the steps of `cylheat compare`."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import numpy as np

from cylheat.errors import InputError, suggestion
from cylheat.film_columns import with_modern_columns
from cylheat.lineage.ledger import Ledger
from cylheat.study import Study
from cylheat.tables.source import Constant
from cylheat.units import typed as units
from cylheat.userdata.reduce import reduction
from cylheat.userdata.reduce.options import with_conversion
from cylheat.userdata.reduce.vocabulary import QUANTITIES, bounds_text


@contextmanager
def _blaming(study: Study) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"raw/{study.source.id}/source.yaml: {error}") from None


def _constants(study: Study, table: str) -> dict[str, Constant]:
    """The constants for all tables, and over them those named TABLE.NAME."""
    found = {}
    for key, given in sorted(study.source.constants.items(), key=lambda item: "." in item[0]):
        scope, _, name = key.rpartition(".")
        if name not in QUANTITIES or scope not in ("", *study.tables):
            hint = suggestion(name, QUANTITIES) if name not in QUANTITIES else "No such table."
            raise InputError(f'the reduction has no use for a constant "{key}". {hint}'.strip())
        quantity = QUANTITIES[name]
        if isinstance(given.value, list):
            raise InputError(f"{key} must be one number.")
        if quantity.dimension == "number" and given.si_unit != "1":
            raise InputError(f"{key} is a pure number, and takes no unit.")
        constant = with_conversion(quantity, given)
        if not np.isfinite(constant.si) or quantity.excludes(constant.si):
            raise InputError(f"{key} {bounds_text(quantity, constant.si)}.")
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


def properties(study: Study) -> None:
    """Convert each table's columns and constants to SI units."""
    fluid = study.source.fluid
    for name, table in study.tables.items():
        ledger = study[name]
        with _blaming(study):
            for quantity in QUANTITIES.values():
                if field := table.schema.fields.get(quantity.given):
                    conversion = units.conversion(field["unit"], quantity.dimension)
                    ledger.conversions[quantity.given] = conversion
            reduction.to_si(ledger, _constants(study, name), fluid)
            _refuse(ledger, _out_of_bounds(ledger))
            _refuse(ledger, reduction.unusable_states(ledger, fluid))


def _recomputed(ledger: Ledger, fluid: str) -> None:
    """With readings and no Nu of the user's own, the archive's reduction is the only one."""
    with_modern_columns(ledger, fluid)
    if "nu_film" in ledger:
        ledger.copy(nu_recomputed="nu_film", nu_published="nu_film")
    if "re_film" in ledger:
        ledger.copy(re_published="re_film")
    if "re_published" not in ledger:
        meaning = "Reynolds number, which this table does not give"
        ledger.derive("re_published", lambda: np.nan, meaning=meaning, equation="unknown")


def correct(study: Study) -> None:
    """Apply the corrections whose inputs are given, and publish every row."""
    fluid = study.source.fluid
    for name in study.tables:
        ledger = study[name]
        with _blaming(study):
            reduction.correct(ledger, _constants(study, name), fluid)
            _refuse(ledger, reduction.unusable_results(ledger))
            _recomputed(ledger, fluid)
        study.publish("local_nusselt" if "angle_deg" in ledger else "measurements", ledger)
