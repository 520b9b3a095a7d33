"""Finds out whether a list of prisms is a whole tensor mesh, which is faster to solve."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Array

# Neighbours that meet to this share of their width are taken to touch. It allows for rounding.
_GAP = 1e-10


@dataclass
class Mesh:
    edges: list[Array]  # east, north and up; ascending
    shape: list[int]  # of the list, as three nested loops from the outermost
    axes: list[int]  # the axis that each loop runs along
    descends: list[bool]  # by axis

    def in_order(self, values: NDArray[Any]) -> NDArray[Any]:
        """From a value for each prism to an array indexed [up, north, east]."""
        cube = values.reshape(self.shape).transpose([self.axes.index(axis) for axis in (2, 1, 0)])
        return cube[tuple(slice(None, None, -1 if back else 1) for back in self.descends[::-1])]


def _loops(table: NDArray[Any]) -> list[tuple[int, NDArray[Any]]] | None:
    """From the innermost loop: its axis, and its cells' two sides. A loop ends where the
    coordinates along the other axes change."""
    loops: list[tuple[int, NDArray[Any]]] = []
    left, stride = [0, 1, 2], 1
    while left:
        run = table[::stride, ::2][:100_000]
        moved = [axis for axis in left if len(run) > 1 and run[1, axis] != run[0, axis]]
        axis = moved[0] if moved else left[0]
        left.remove(axis)
        ends = np.flatnonzero(np.any([run[:, other] != run[0, other] for other in left], axis=0))
        count = int(ends[0]) if left and len(ends) > 0 else len(run)
        loops.append((axis, table[::stride][:count, 2 * axis : 2 * axis + 2]))
        stride *= count
    return loops if stride == len(table) else None


def find_mesh(table: NDArray[Any]) -> Mesh | None:
    """The loops over the axes may be nested in any order, and run either way."""
    loops = _loops(table)
    if loops is None:
        return None
    edges, descends = [np.empty(0)] * 3, [False] * 3
    for axis, sides in loops:
        descends[axis] = bool(sides[0, 0] > sides[-1, 0])
        low, high = (sides[::-1] if descends[axis] else sides).T.astype(float)
        if not (
            np.all(high > low) and np.all(np.abs(low[1:] - high[:-1]) <= _GAP * (high - low)[1:])
        ):
            return None
        edges[axis] = np.append(low, high[-1])
    (inner, along), (middle, across), (outer, layers) = loops
    # Layer by layer, so that the pattern stays in the cache.
    pattern = np.empty((len(across), len(along), 3, 2), table.dtype)
    pattern[:, :, inner], pattern[:, :, middle] = along, across[:, None]
    for layer, (low, high) in zip(table.reshape(-1, *pattern.shape), layers, strict=True):
        pattern[:, :, outer, 0], pattern[:, :, outer, 1] = low, high
        if not np.array_equal(layer, pattern):
            return None
    return Mesh(edges, [len(layers), len(across), len(along)], [outer, middle, inner], descends)
