"""SimPEG's matrix G, made of gravwalk's operators.

Its rows run by receiver, then location, then component. Receivers with the same components share
one operator, whose rows run by field and then by station.
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray
from scipy.sparse.linalg import LinearOperator

from ._arrays import Array
from .errors import UnsupportedError
from .model import Model
from .operator import Operator

# Each of SimPEG's components as a sum of gravwalk's fields. Its z points up.
Components = dict[str, dict[str, float]]
# Up to this many entries the diagonal comes from the closed forms, in a few seconds.
_MOST_EXACT_ENTRIES = 3e8


@dataclass
class Block:
    operator: Operator
    mix: Array  # components x fields
    rows: NDArray[np.intp]  # components x stations: the rows of G


def model_of(mesh: Any, active: NDArray[np.bool_]) -> tuple[Model, NDArray[np.bool_] | None]:
    """A model, and the mask of its cells that are active."""
    if hasattr(mesh, "max_level"):
        return Model().add_prisms(mesh.cell_bounds[active]), None
    return Model().add_tensor_mesh(
        mesh.nodes_x, mesh.nodes_y, mesh.nodes_z
    ), None if active.all() else active


def blocks_of(survey: Any, known: Components, model: Model, **options: Any) -> list[Block]:
    groups = defaultdict(list)
    first = 0
    for receiver in survey.source_field.receiver_list:
        names = tuple(receiver.components)
        if unknown := [name for name in names if name not in known]:
            raise UnsupportedError(
                f"gravwalk cannot compute {', '.join(unknown)}; it has {', '.join(known)}"
            )
        rows = first + np.arange(len(receiver.locations) * len(names)).reshape(-1, len(names))
        groups[names].append((receiver.locations, rows))
        first += rows.size
    blocks = []
    for names, members in groups.items():
        locations, rows = (np.vstack(part) for part in zip(*members, strict=True))
        fields = {field for name in names for field in known[name]}
        operator = Operator(model, tuple(locations.T), fields, **options)
        mix = np.array(
            [[known[name].get(field, 0.0) for field in operator.fields] for name in names]
        )
        blocks.append(Block(operator, mix, rows.T))
    return blocks


class Sensitivity(LinearOperator):  # type: ignore[misc]
    """G = (the blocks) @ to_columns + local.

    `to_columns` is a number, or a sparse matrix from SimPEG's parameters to the operators' columns.
    `local` is a sparse matrix of terms that join a station to the cell that it is in.
    """

    def __init__(
        self, blocks: list[Block], shape: tuple[int, int], to_columns: Any, local: Any = None
    ) -> None:
        super().__init__(np.float64, shape)
        self.blocks, self.to_columns = blocks, to_columns
        self.uniform = not scipy.sparse.issparse(to_columns)
        self.local: Any = local if local is not None and local.nnz > 0 else None

    def _from_columns(self, values: Any, power: int = 1) -> Any:
        if self.uniform:
            values *= self.to_columns**power
            return values
        # Even the first power would copy the whole matrix.
        matrix = self.to_columns if power == 1 else self.to_columns.power(power)
        return matrix.T @ values

    def _matvec(self, vector: Array) -> Array:
        vector = np.asarray(vector, float).ravel()
        columns = vector if self.uniform else self.to_columns @ vector
        data = np.empty(self.shape[0])
        for block in self.blocks:
            data[block.rows] = block.mix @ (block.operator @ columns).reshape(
                block.mix.shape[1], -1
            )
        if self.uniform:
            data *= self.to_columns
        return data if self.local is None else data + self.local @ vector

    def _rmatvec(self, data: Array) -> Any:
        data = np.asarray(data, float).ravel()
        # The data are fewer than the columns, and so quicker to scale.
        scaled = data * self.to_columns if self.uniform else data
        parts = [b.operator.rmatvec((b.mix.T @ scaled[b.rows]).ravel()) for b in self.blocks]
        result = sum(parts[1:], parts[0])
        if not self.uniform:
            result = self._from_columns(result)
        return result if self.local is None else result + self.local.T @ data

    def _column(self, number: int) -> Array:
        """From the closed forms."""
        if self.uniform:
            terms = [(number, self.to_columns)]
        else:
            entries = self.to_columns[:, [number]].tocoo()
            terms = list(zip(entries.row, entries.data, strict=True))
        data: Array = self.local[:, [number]].toarray().ravel()
        for block in self.blocks:
            for column, factor in terms:
                fields = block.operator.columns(column).reshape(block.mix.shape[1], -1)
                data[block.rows] += factor * block.mix @ fields
        return data

    def _squares(self, block: Block, weights: Array, combined: bool) -> Any:
        """`weights` has a row for each of the operator's fields."""
        operator = block.operator
        if self.uniform or self.to_columns.nnz == self.shape[1]:
            estimate = operator.shape[0] * operator.shape[1] > _MOST_EXACT_ENTRIES
            return self._from_columns(
                operator.normal_diagonal(weights, estimate=estimate, combined=combined), 2
            )
        # A parameter that mixes several columns needs their rows.
        total = np.zeros(self.shape[1])
        for station, own in enumerate(weights.T):
            rows = [
                w * self._from_columns(operator.rows(field * weights.shape[1] + station)[0])
                for field, w in enumerate(own)
            ]
            total += sum(rows) ** 2 if combined else sum(row**2 for row in rows)
        return total

    def normal_diagonal(self, weights: Array, by_location: bool = False) -> Array:
        """The sums of the squares of the weighted rows.

        With `by_location`, each three rows are the components of one datum, and are added first.
        """
        total = np.zeros(self.shape[1])
        for block in self.blocks:
            own = weights[block.rows]
            if by_location:
                total += self._squares(block, block.mix.T @ own, True)
                continue
            plain = np.count_nonzero(block.mix, axis=1) == 1
            if plain.any():
                total += self._squares(
                    block, np.sqrt(block.mix[plain].T ** 2 @ own[plain] ** 2), False
                )
            for mix, of_stations in zip(block.mix[~plain], own[~plain], strict=True):
                total += self._squares(block, np.outer(mix, of_stations), True)
        for number in [] if self.local is None else np.unique(self.local.tocoo().col):
            column = weights * self._column(number)
            total[number] = np.sum(
                (column.reshape(-1, 3).sum(axis=1) if by_location else column) ** 2
            )
        return total


def cells_holding(mesh: Any, active: NDArray[np.bool_], locations: Array) -> NDArray[np.intp]:
    """For each location the number of its active cell, or -1. A face belongs to the cell above it,
    or east or north of it."""
    edges = mesh.nodes_x, mesh.nodes_y, mesh.nodes_z
    places = [np.searchsorted(e, at, "right") - 1 for e, at in zip(edges, locations.T, strict=True)]
    inside = np.all(
        [(i >= 0) & (i < len(e) - 1) for e, i in zip(edges, places, strict=True)], axis=0
    )
    found = np.full(len(locations), -1)
    if inside.any():
        centres = np.column_stack(
            [(e[i[inside]] + e[i[inside] + 1]) / 2 for e, i in zip(edges, places, strict=True)]
        )
        cells = np.atleast_1d(mesh.point2index(centres))
        found[inside] = np.where(active[cells], np.cumsum(active)[cells] - 1, -1)
    return found


def own_magnetization(
    survey: Any, mesh: Any, active: NDArray[np.bool_], axes: dict[str, Array]
) -> Any:
    """The sparse matrix from the cells' vectors, each in turn, to their components at the stations
    that are inside them."""
    parts = []
    for receiver in survey.source_field.receiver_list:
        cells = cells_holding(mesh, active, receiver.locations)
        inside = np.flatnonzero(cells >= 0)
        shape = len(cells), np.count_nonzero(active)
        holds = scipy.sparse.csr_matrix((np.ones(len(inside)), (inside, cells[inside])), shape)
        parts.append(
            scipy.sparse.kron(holds, np.array([axes[name] for name in receiver.components]))
        )
    return scipy.sparse.vstack(parts, "csc")
