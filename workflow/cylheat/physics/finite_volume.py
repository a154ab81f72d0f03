"""Steady conduction on a two-dimensional grid of cells, solved as one sparse linear system.

The solver knows conductances only, so one routine serves any orthogonal coordinates.
Temperatures are rises above a single sink.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from cylheat.physics.arrays import Array, floats


def cell_faces(edges: Sequence[float], cells: Sequence[int]) -> Array:
    """Faces that cut each interval between `edges` into its number of equal cells.

    Parameters
    ----------
    edges
        The ends of the intervals, rising, in any one unit.
    cells
        The number of cells in each interval.

    Returns
    -------
    The places of all faces, in the unit of the edges.

    Examples
    --------
    >>> cell_faces([0.0, 1.0, 4.0], [2, 1]).tolist()
    [0.0, 0.5, 1.0, 4.0]
    """
    if np.any(np.diff(edges) <= 0) or min(cells) < 1:
        raise ValueError(f"Edges {edges} must increase, with at least one cell between each two.")
    parts = [
        np.linspace(start, stop, count, endpoint=False)
        for (start, stop), count in zip(pairwise(edges), cells, strict=True)
    ]
    return floats(np.concatenate([*parts, [edges[-1]]]))


def solve_network(down: Array, across: Array, to_sink: Array, heat: Array) -> Array:
    """The steady temperatures of n × m cells that are joined by conductances.

    Parameters
    ----------
    down, across
        The conductances in W/K between neighbours in the first index (n-1 × m) and in the second (n
        × m-1).
    to_sink, heat
        Each cell's conductance to the sink in W/K, and the heat that it generates in W (n × m).

    Returns
    -------
    Each cell's rise above the sink, in K.

    Examples
    --------
    >>> solve_network(
    ...     np.empty((0, 2)), np.array([[1.0]]), np.array([[0.0, 1.0]]), np.array([[1.0, 0.0]])
    ... ).tolist()
    [[2.0, 1.0]]
    """
    from scipy.sparse import coo_array
    from scipy.sparse.linalg import spsolve

    if not np.any(to_sink > 0):
        raise ValueError("No cell is joined to the sink, so there is no steady state.")
    cell = np.arange(heat.size).reshape(heat.shape)
    one = np.concatenate([cell[:-1].ravel(), cell[:, :-1].ravel()])
    other = np.concatenate([cell[1:].ravel(), cell[:, 1:].ravel()])
    link = np.concatenate([down.ravel(), across.ravel()])
    rows = np.concatenate([one, other, one, other, cell.ravel()])
    columns = np.concatenate([one, other, other, one, cell.ravel()])
    values = np.concatenate([link, link, -link, -link, to_sink.ravel()])
    matrix = coo_array((values, (rows, columns)), shape=(heat.size, heat.size))
    return floats(spsolve(matrix.tocsc(), heat.ravel())).reshape(heat.shape)
