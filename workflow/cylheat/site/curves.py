"""The lines that show each correlation on a plot of Nu against Re, for air."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from cylheat.correlations import Correlation, slip, unified
from cylheat.correlations.forms import PR_AIR, ROOM_K
from cylheat.correlations.rarefied import air_mach
from cylheat.physics import fluids
from cylheat.physics.arrays import Array
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.site.sources import Row

_SAMPLES_PER_DECADE = 30
#: Slip flow is drawn about where Baldwin measured it.
_LEVELS_OF_KN = (0.009, 0.025, 0.076)
_SLIP_RE, _WIRE_K, _FASTEST_MACH = (0.4, 80.0), 530.0, 0.82


def _grid(law: Correlation, span: tuple[float, float]) -> Array:
    """Values of Re that reach both ends of the law's range, where those lie within the span."""
    low, high = np.clip(law.ranges.get("re", span), *span)
    return np.geomspace(low, high, 2 + int(_SAMPLES_PER_DECADE * np.log10(high / low)))


def _line(re: Array, nu: Array, label: str | None = None) -> Row:
    known = np.isfinite(nu) & (nu > 0)
    re_values, nu_values = ([float(f"{v:.5g}") for v in values[known]] for values in (re, nu))
    return {"re": re_values, "nu": nu_values, "label": label}


def _continuum(law: Correlation, span: tuple[float, float]) -> Row:
    """One line, in air at the wall's own temperature, where all reference temperatures agree."""
    re = _grid(law, span)
    lines = [_line(re, law(re=re, pr=PR_AIR, out_of_range="nan"))]
    inside = np.array(lines[0]["re"][1:2])
    even = {"t_fluid_k": ROOM_K, "t_surface_k": ROOM_K}
    loaded = len(inside) and law.broken_ranges(re=inside, pr=PR_AIR, **even)
    remark = "Drawn with no temperature loading, which is outside its range." if loaded else None
    return {"film": lines, "published": lines, "remark": remark}


def _at_constant_kn(law: Correlation, levels: Iterable[float]) -> Row:
    """Lines of constant Kn, restated at the film temperature and at the stream's, as Baldwin's."""
    fluid, film = (
        fluids.properties("air", t, ATMOSPHERE) for t in (ROOM_K, (ROOM_K + _WIRE_K) / 2)
    )
    to_film = np.array(
        [
            [fluid.kinematic_viscosity / film.kinematic_viscosity],
            [fluid.conductivity / film.conductivity],
        ]
    )
    re = np.geomspace(*_SLIP_RE, 200)
    lines: dict[str, Any] = {"film": [], "published": []}
    for kn in levels:
        nu = law(re=re, kn=kn, t_fluid_k=ROOM_K, t_surface_k=_WIRE_K, out_of_range="nan")
        at_film = np.array([re, nu]) * (1 if law.reference == "film" else to_film)
        at_film[1, air_mach(at_film[0], kn, ROOM_K, _WIRE_K) > _FASTEST_MACH] = np.nan
        for name, (x, y) in {"film": at_film, "published": at_film / to_film}.items():
            lines[name].append(_line(x, y, f"Kn {kn:g}"))
    return lines | {
        "remark": f"Slip flow is drawn for air at {ROOM_K:g} K and a wire at {_WIRE_K:g} K."
    }


def _curve(law: Correlation, span: tuple[float, float]) -> Row:
    if law.name == slip.NAME or "kn" in law.needs:
        return _at_constant_kn(law, _LEVELS_OF_KN)
    if law.name != unified.NAME:
        return _continuum(law, span)
    lines = _at_constant_kn(law, (0, *_LEVELS_OF_KN))
    lines["film"][0] = _continuum(law, span)["film"][0] | {"label": "Kn 0"}
    # At the stream's temperature, a hot wire's line does not meet that of a mildly heated tube.
    beyond = max(lines["published"][0]["re"])
    lines["published"][:0] = _continuum(law, (beyond, max(span[1], 2 * beyond)))["film"]
    return lines


def curves(laws: Iterable[Correlation], span: tuple[float, float]) -> Iterator[Row]:
    """Each correlation that holds somewhere for air."""
    for law in laws:
        curve = _curve(law, span)
        if any(line["re"] for line in curve["film"]):
            yield curve | {"name": law.name, "label": law.label, "range": law.range_text}
