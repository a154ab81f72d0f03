"""Tables IV and V: the wire's readings around the unheated and the heated cylinder."""

import numpy as np
import pandas as pd

from cylheat.lineage.ledger import Ledger
from cylheat.physics import dimensionless
from cylheat.physics.arrays import Array
from cylheat.sources.cuffel1964 import wire
from cylheat.study import Study
from cylheat.tables.source import Source

SURVEYS = {"isothermal": "table4", "heated": "table5"}


def position_numbers(rows: pd.DataFrame) -> np.ndarray:
    """Number the positions from 0. One lasts until the test or a coordinate changes."""
    columns = [rows[name].to_numpy() for name in ("test", "x_in", "y_in")]
    moved = np.any([column[1:] != column[:-1] for column in columns], axis=0)
    return np.concatenate([[0], np.cumsum(moved)])


def line_at(
    position: np.ndarray, loading: Array, nu: Array, kept: np.ndarray, at: Array | float
) -> Array:
    """For each row, the least-squares line of Nu on loading through its position's kept readings.

    It is evaluated at the loading `at`, and is NaN where fewer than two readings are kept.

    >>> line_at(np.array([0, 0]), np.array([40, 80]), np.array([1, 2]), np.ones(2, bool), 50)
    array([1.25, 1.25])
    """
    kept = kept & np.isfinite(loading) & np.isfinite(nu)

    def total(values: Array | float) -> Array:
        return np.bincount(position, np.where(kept, values, 0.0))[position]

    count = total(1.0)
    count = np.where(count > 1, count, np.nan)
    centre, level = total(loading) / count, total(nu) / count
    spread = total((loading - centre) ** 2)
    slope = total((loading - centre) * (nu - level)) / np.where(spread > 0, spread, np.nan)
    return level + slope * (at - centre)


def adjusted_nusselt(loading: Array, nu: Array, rejected: np.ndarray, reference: float) -> Array:
    """One position's Nusselt number at the reference loading."""
    return line_at(np.zeros(len(nu), int), loading, nu, ~rejected, reference)


def _with_labels(readings: Ledger, case: str) -> None:
    names = ("line " + readings["ocr_line"].astype("str")).fillna(readings["id"])
    first = names.groupby(position_numbers(readings.rows)).transform("first")
    alone, whole = readings["reading_mark"].notna(), readings["position_mark"].notna()
    readings.label("position", first, "The position, named by its first row's OCR line or id.")
    readings.label("cylinder_heated", case == "heated", "Whether the cylinder was at 160 F.")
    readings.label("reading_rejected", alone, "An X beside Nu: off its position's line.")
    readings.label("position_rejected", whole, "An X in the last column: off the smoothed field.")
    readings.label("rejected_by_author", alone | whole, "Whether either X applies to the reading.")


def _with_nusselt_numbers(readings: Ledger, source: Source) -> None:
    readings.copy(nu_published="nu")
    readings.derive(
        "nu_recomputed",
        dimensionless.nusselt_number,
        meaning="Nusselt number at the local air temperature, from the printed h",
        equation="Nu = h d / k_a",
        digits=6,
        h="h_published_w_m2k",
        diameter="diameter_m",
        conductivity="k_air_w_mk",
    )
    readings.derive_by(
        "position",
        "nu_50_recomputed",
        adjusted_nusselt,
        meaning="The position's Nusselt number at a loading of 50 F; empty with one kept reading",
        equation="The least-squares line of Nu on dt through the readings with no X, at 50 F",
        digits=5,
        loading="loading_k",
        nu="nu",
        rejected="reading_rejected",
        reference=source["reference_loading"],
    )


def properties(study: Study) -> None:
    for case, table in SURVEYS.items():
        readings = study[table]
        wire.with_properties(readings, study.source)
        readings.to_si(h_published_w_m2k="h_cbtu_s_ft2_degf")
        _with_labels(readings, case)


def correct(study: Study) -> None:
    for table in SURVEYS.values():
        readings = study[table]
        _with_nusselt_numbers(readings, study.source)
        wire.with_corrections_undone(readings, study.source)
        study.publish("wire_survey", readings, readings["nu"].notna())
