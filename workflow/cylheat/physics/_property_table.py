"""The one interpolation of a fluid's properties, for when its model is too slow or out of reach.

Each property is a polynomial in ln T on each of many equal intervals, and one polynomial in p.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.polynomial import chebyshev

from cylheat.physics.arrays import Array, floats

#: The properties, in the order of `Model.states`.
NAMES = ("density", "viscosity", "conductivity", "cp", "speed_of_sound", "gamma")


def _horner(terms: list[Array], x: Array) -> Array:
    value = terms[-1]
    for term in terms[-2::-1]:
        value = value * x + term
    return value


@dataclass(frozen=True)
class PropertyTable:
    """A fluid's properties over a range of temperature in K and of pressure in Pa."""

    temperatures: tuple[float, float]
    pressures: tuple[float, float]
    #: For each property: by power of the place in p, power of the place in ln T, and interval.
    coefficients: dict[str, Array]
    #: A gas's density is held over its pressure, so that it stays right down to a vacuum.
    is_gas: bool

    @classmethod
    def fit(
        cls,
        states: Callable[[Array, Array], Array],
        temperatures: tuple[float, float],
        pressures: tuple[float, float],
        intervals: int,
        degrees: tuple[int, int],
    ) -> Self:
        """Sample a model's `states`. `degrees` are those of the polynomials in ln T and in p."""
        (low, high), (t_degree, p_degree) = pressures, degrees
        t_places = np.linspace(0, 1, t_degree + 1)
        p_places = (1 + chebyshev.chebpts1(p_degree + 1 if high > low else 1)) / 2
        nodes = np.clip(np.geomspace(*temperatures, intervals * t_degree + 1), *temperatures)
        t, p = np.meshgrid(nodes, low + (high - low) * p_places)
        values = states(t.ravel(), p.ravel()).reshape(*t.shape, len(NAMES))
        density, *_, sound, gamma = values[0, 0]
        is_gas = bool(density * sound**2 < 2 * gamma * p[0, 0])
        values[..., 0] /= p if is_gas else 1
        pieces = values[:, np.arange(t_degree + 1)[:, None] + t_degree * np.arange(intervals)]
        by_p, by_t = (np.linalg.inv(np.vander(x, increasing=True)) for x in (p_places, t_places))
        solved = np.ascontiguousarray(np.einsum("ap,bt,ptin->nabi", by_p, by_t, pieces))
        return cls(temperatures, pressures, dict(zip(NAMES, solved, strict=True)), is_gas)

    def locate(self, t: Array, p: Array) -> tuple[np.ndarray, Array, Array, Array]:
        """The arguments of `look_up` after the name, for states inside the table."""
        (coldest, hottest), (low, high) = self.temperatures, self.pressures
        intervals = self.coefficients["cp"].shape[-1]
        place = np.log(t / coldest) * (intervals / (np.log(hottest / coldest) or 1))
        interval = np.minimum(place.astype(np.intp), intervals - 1)
        return interval, place - interval, (p - low) / (high - low or 1), p

    def look_up(
        self, name: str, interval: np.ndarray, t_place: Array, p_place: Array, p: Array
    ) -> Array:
        """One property, in SI units."""
        terms = [
            _horner([row.take(interval, mode="clip") for row in rows], t_place)
            for rows in self.coefficients[name]
        ]
        value = _horner(terms, p_place)
        return floats(value * p if name == "density" and self.is_gas else value)
