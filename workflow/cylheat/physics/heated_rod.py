"""Conduction in a layered rod that is heated in its core and cooled by a stream.

Two finite-volume models: along the rod, into a support, and around it, under an uneven heat
transfer coefficient. They pose the problems of Daryabeigi and Ash (1986), Appendices A and B.
Cells are centred, with a face on every change of material; the error is of second order, save
at the singular corners where two layers meet the support.
Temperatures are rises above the stream, in kelvin.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.finite_volume import cell_faces, solve_network

# Cells at a refinement of 1.
_CELLS_PER_LAYER, _CELLS_PER_PART, _SECTORS = 2, 16, 12


@dataclass(frozen=True)
class Rod:
    """Concentric layers, from the axis outward. The first one generates the heat, evenly."""

    radii: tuple[float, ...]  # outer radius of each layer, m
    conductivities: tuple[float, ...]  # W/(m K)
    heat_per_length: float  # W/m


@dataclass(frozen=True)
class Support:
    """An unheated solid bar of the rod's diameter. Its far end is at the stream's temperature."""

    length: float  # m
    conductivity: float  # W/(m K)


@dataclass(frozen=True)
class Surface:
    """A solution at the outer surface, with the heat balance of the modelled part."""

    position: Array  # m from the mid-plane, or radians from the front
    rise: Array  # K
    generated: float  # W along the rod, W/m around it
    convected: float
    conducted: float  # out of the support's far end

    @property
    def imbalance(self) -> float:
        """The share of the generated heat that is not accounted for."""
        return abs(1 - (self.convected + self.conducted) / self.generated)


def solve_along(
    rod: Rod, half_length: float, support: Support, h: float, refinement: int = 3
) -> Surface:
    """Surface temperature from the mid-plane to the support's far end, for one h in W/(m² K).

    (1/r) ∂/∂r (k r ∂T/∂r) + ∂/∂z (k ∂T/∂z) + q = 0.

    Parameters
    ----------
    rod
        The layers of the rod, and the heat that its core generates.
    half_length
        Distance from the mid-plane to the support, in m.
    support
        The bar that holds each end.
    h
        Heat-transfer coefficient on rod and support, in W/(m² K).
    refinement
        A factor on the number of cells in each direction.

    Returns
    -------
    Surface
        The rise above the stream in K at positions in m, and the heat balance in W.

    Examples
    --------
    Far from the support, the rise is q'/(π D h):

    >>> rod = Rod(radii=(0.004,), conductivities=(100.0,), heat_per_length=25.0)
    >>> round(float(solve_along(rod, 1.0, Support(0.02, 15.0), h=100.0).rise[0]), 2)
    9.95
    """
    r, k_rod, heat_per_ring = _rings(rod, refinement)
    ends = [0.0, half_length, half_length + support.length]
    z = cell_faces(ends, [_CELLS_PER_PART * refinement] * 2)
    dz, centres = np.diff(z), _middles(z)
    in_rod = centres < half_length
    k = np.where(in_rod, k_rod[:, None], support.conductivity)

    radial, film = _radial_conductances(r, k, 2 * np.pi * dz, h)
    half_cell = dz / 2 / (k * np.pi * np.diff(r**2)[:, None])
    to_sink = np.zeros_like(k)
    to_sink[-1] += film
    to_sink[:, -1] += 1 / half_cell[:, -1]
    heat = np.outer(heat_per_ring, dz * in_rod)
    rise = solve_network(radial, 1 / (half_cell[:, :-1] + half_cell[:, 1:]), to_sink, heat)

    lost = film * rise[-1]
    return Surface(
        position=centres,
        rise=lost / (h * 2 * np.pi * r[-1] * dz),
        generated=rod.heat_per_length * half_length,
        convected=float(lost.sum()),
        conducted=float((rise[:, -1] / half_cell[:, -1]).sum()),
    )


def solve_around(rod: Rod, h_at: Callable[[Array], ArrayLike], refinement: int = 3) -> Surface:
    """Surface temperature of a long rod from its front (0) to its rear (π), the halves alike.

    (1/r) ∂/∂r (k r ∂T/∂r) + (1/r²) ∂/∂θ (k ∂T/∂θ) + q = 0. `h_at` gives a positive h, in
    W/(m² K), at angles in radians.

    Parameters
    ----------
    rod
        The layers of the rod, and the heat that its core generates.
    h_at
        A function from angles in radians to h in W/(m² K).
    refinement
        A factor on the number of cells in each direction.

    Returns
    -------
    Surface
        The rise above the stream in K at angles in radians, and the heat balance in W/m.

    Examples
    --------
    Under an even h, the rise is q'/(π D h):

    >>> rod = Rod(radii=(0.004,), conductivities=(100.0,), heat_per_length=25.0)
    >>> round(float(solve_around(rod, lambda angle: 100.0).rise.mean()), 2)
    9.95
    """
    r, k_rod, heat_per_ring = _rings(rod, refinement)
    faces = cell_faces([0.0, np.pi], [_SECTORS * refinement])
    width, centres = np.diff(faces), _middles(faces)
    k = np.outer(k_rod, np.ones_like(width))
    h = floats(h_at(centres))

    radial, film = _radial_conductances(r, k, width, h)
    around = np.outer(k_rod * np.diff(r) / _middles(r), 1 / np.diff(centres))
    to_sink = np.zeros_like(k)
    to_sink[-1] = film
    rise = solve_network(radial, around, to_sink, np.outer(heat_per_ring, width / (2 * np.pi)))

    lost = film * rise[-1]
    return Surface(
        position=centres,
        rise=lost / (h * r[-1] * width),
        generated=rod.heat_per_length / 2,
        convected=float(lost.sum()),
        conducted=0.0,
    )


def _middles(faces: Array) -> Array:
    return (faces[:-1] + faces[1:]) / 2


def _rings(rod: Rod, refinement: int) -> tuple[Array, Array, Array]:
    """The radial faces, and each ring's conductivity and heat per length."""
    per_layer = _CELLS_PER_LAYER * refinement
    r = cell_faces([0.0, *rod.radii], [per_layer] * len(rod.radii))
    core_share = np.diff(np.minimum(r / rod.radii[0], 1.0) ** 2)
    return r, np.repeat(floats(rod.conductivities), per_layer), rod.heat_per_length * core_share


def _radial_conductances(r: Array, k: Array, extent: Array, h: ArrayLike) -> tuple[Array, Array]:
    """From ring to ring, and from the last ring to the stream. A face's area is r × `extent`."""
    if not np.all(floats(h) > 0):
        raise ValueError("The heat transfer coefficient must be positive everywhere.")
    centres = _middles(r)
    outward = np.log(r[1:] / centres)[:, None] / k
    inward = np.log(centres[1:] / r[1:-1])[:, None] / k[1:]
    return extent / (outward[:-1] + inward), extent / (outward[-1] + 1 / (h * r[-1]))
