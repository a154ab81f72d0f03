"""The uncertainty of the calibration's Nusselt and Reynolds numbers, by the GUM.

The thesis states largest errors. Each is taken as the half-width of a rectangular distribution.
"""

from cylheat.lineage.ledger import Ledger
from cylheat.physics.arrays import Array
from cylheat.physics.uncertainty import rectangular
from cylheat.study import Study

_COMMON = {
    "power": "Electrical input, mostly the standard cells and the shunt (Table II, item 1)",
    "length": "Length of the wire (Table II, item 3)",
    "correction": "The correction for finite length (Table II, item 4)",
}


def as_given(u: float) -> float:
    return u


def loading_part(loading: Array, reference: float, total: float, **others: float) -> Array | float:
    """What the other items leave of the total, as a fixed error of the temperature difference."""
    return rectangular((total - sum(others.values())) * reference / loading)


def fouling_part(
    nu_reduced: Array, fouled: float, clean: float, intercept: float, exponent: float
) -> Array | float:
    """How far eq. 59 moves when its Reynolds number is based on the thicker wire."""
    return rectangular((1 - intercept / nu_reduced) * ((fouled / clean) ** exponent - 1))


def declare(study: Study, readings: Ledger) -> None:
    source = study.source
    for name, meaning in _COMMON.items():
        study.uncertainty(
            readings,
            name,
            rectangular,
            origin="stated",
            scope="common",
            sign=-1 if name == "length" else 1,
            meaning=meaning,
            equation="u = largest error / sqrt(3)",
            limit=source[f"{name}_error"],
        )
    study.uncertainty(
        readings,
        "temperature_difference",
        loading_part,
        origin="stated",
        scope="random",
        meaning="Temperature difference: the free stream's total, less Table II's other items",
        equation="u = (total - power - length - correction) (50 F / dt) / sqrt(3)",
        loading="loading_k",
        reference=source["reference_loading"],
        total=source["free_stream_error"],
        power=source["power_error"],
        length=source["length_error"],
        correction=source["correction_error"],
    )
    study.uncertainty(
        readings,
        "diameter",
        fouling_part,
        origin="estimated",
        scope="common",
        sign=-1,
        meaning="Dirt on the wire, up to 1.08 mil. The diameter cancels from Nu but not from Re, "
        "so this is the error of Nu at the listed Re. Dirt can only make that Nu too high",
        equation="u = (1 - 0.2768 / nu_reduced) ((d_fouled / d)^0.45 - 1) / sqrt(3)",
        nu_reduced="nu_reduced",
        fouled=source["fouled_wire_diameter"],
        clean=source["wire_diameter"],
        intercept=source["calibration_intercept"],
        exponent=source["calibration_exponent"],
    )
    study.uncertainty(
        readings,
        "velocity",
        as_given,
        of="re",
        origin="estimated",
        scope="common",
        meaning="The jet's speed, from one Venturi meter. The diameter's part is counted in Nu",
        equation="u = u(U) / U",
        u=source["u_bulk_velocity"],
    )
