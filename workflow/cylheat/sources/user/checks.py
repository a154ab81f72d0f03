"""Audit a cited report by Nu = h D / k and Re = U D / nu, as far as its columns allow."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from cylheat.inputs.registry import QUANTITIES
from cylheat.physics import fluids
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.sources.user.reduction import constants_of
from cylheat.tables.audit import Check, Tables
from cylheat.tables.printed import ROUNDING
from cylheat.tables.source import Source
from cylheat.tables.tolerance import half_unit
from cylheat.userdata.reduce.route import UNNAMED

#: We assume that an old table of properties differs from CoolProp by at most so large a share,
#: and that this difference varies from row to row by at most the second.
_OLD_PROPERTIES, _THEIR_DRIFT = 0.10, 0.03
#: So many rows show the error that they share.
_FEWEST = 3
#: For each check: its number, the reading, CoolProp's name for the property, and the ways in
#: which a report may print that, each as the powers of its quantities.
_IDENTITIES = {
    "nusselt": ("nu", "h", "conductivity", {"Nu = h D / k": {"k_fluid": -1}}),
    "reynolds": (
        "re",
        "velocity",
        "kinematic_viscosity",
        {
            "Re = U D / nu": {"kinematic_viscosity": -1},
            "Re = rho U D / mu": {"density": 1, "viscosity": -1},
        },
    ),
}


@dataclass(frozen=True)
class _Printed:
    """A quantity in SI units, and the share of it that its last printed digit leaves open."""

    si: pd.Series
    rounding: pd.Series
    column: str | None = None


def _printed(source: Source, table: str, rows: pd.DataFrame) -> dict[str, _Printed]:
    found = {}
    for name, constant in constants_of(source, table).items():
        share = half_unit(f"{constant.number:.12f}".rstrip("0").rstrip("."))
        share /= abs(constant.number) or 1
        found[name] = _Printed(pd.Series(constant.si, rows.index), pd.Series(share, rows.index))
    si = source.in_si(table, rows)
    for name, quantity in QUANTITIES.items():
        if (column := quantity.given) in rows:
            found[name] = _Printed(si[column], rows[ROUNDING + column] / rows[column].abs(), column)
    return found


def _check(
    table: str,
    name: str,
    statement: str,
    factors: list[tuple[_Printed, int]],
    modern: pd.Series | None = None,
) -> Check:
    """That the product of the factors is 1, or else the `modern` property. The first is D.

    The rounding of a constant or a diameter is the same in many rows. Their median miss shows it,
    so it is taken out, and does not blunt the check.
    """
    miss = sum(power * np.log(each.si) for each, power in factors)
    miss -= 0 if modern is None else np.log(modern)
    diameter = factors[0][0]
    own, shared = (pd.Series(0.0, diameter.si.index) for _ in range(2))
    for each, _ in factors:
        part = -np.log1p(-each.rounding)
        own, shared = (
            (own + part, shared) if each.column and each is not diameter else (own, shared + part)
        )
    if modern is not None:
        own, shared = own + _THEIR_DRIFT, shared + _OLD_PROPERTIES
    misses = pd.Series(miss).groupby(diameter.si)
    count = misses.transform("count")
    is_shown = count >= _FEWEST
    level = misses.transform("median").clip(-shared, shared).where(is_shown, 0)
    doubt = np.minimum(shared, (own - _THEIR_DRIFT * (modern is not None)).median() / count**0.5)
    limit = own + shared.where(~is_shown, doubt)
    columns = [each.column for each, _ in factors if each.column]
    return Check(
        name, table, statement, columns, 100 * np.expm1(miss - level), 100 * np.expm1(limit)
    )


def _modern(fluid: str, printed: Mapping[str, _Printed], name: str) -> Iterator[pd.Series]:
    """CoolProp's property at the film's, the stream's and the surface's temperature."""
    if fluid == UNNAMED or "t_fluid" not in printed or not {"t_surface", "delta_t"} & set(printed):
        return
    t_fluid = printed["t_fluid"].si
    excess = printed["t_surface"].si - t_fluid if "t_surface" in printed else printed["delta_t"].si
    p = printed["pressure"].si.to_numpy() if "pressure" in printed else ATMOSPHERE
    for share in (0.5, 0, 1):
        t = (t_fluid + share * excess).to_numpy()
        state = fluids.properties(fluid, np.where(fluids.in_range(fluid, t, p), t, np.nan), p)
        yield pd.Series(getattr(state, name), t_fluid.index)


def _of_table(source: Source, table: str, printed: Mapping[str, _Printed]) -> Iterator[Check]:
    for name, (number, reading, modern, ways) in _IDENTITIES.items():
        if not {number, reading, "diameter"} <= set(printed):
            continue
        factors = [(printed["diameter"], 1), (printed[reading], 1), (printed[number], -1)]
        if equation := next((way for way in ways if set(ways[way]) <= set(printed)), None):
            factors += [(printed[each], power) for each, power in ways[equation].items()]
            yield _check(table, name, f"{equation}, to the printed digits.", factors)
        elif "pr" not in printed or source.fluid in ("air", "water"):
            statement = (
                f"{next(iter(ways))}, with CoolProp's {modern.replace('_', ' ')} at the reference "
                "temperature that suits the table best, times one factor near 1."
            )
            found = _modern(source.fluid, printed, modern)
            tried = [_check(table, name, statement, factors, each) for each in found]
            if tried:
                yield min(tried, key=lambda check: pd.Series(check.residual).abs().median())


def checks(source: Source, tables: Tables) -> Iterator[Check]:
    """A user's own readings have no printed numbers to audit."""
    for name, rows in tables.items() if source.cited else ():
        yield from _of_table(source, name, _printed(source, name, rows))
