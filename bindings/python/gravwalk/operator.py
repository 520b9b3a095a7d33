"""The matrix from the cells' properties to data, which is never stored."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import generated as c
from ._arrays import Array, each
from ._callbacks import Watch
from ._library import Handle
from ._owner import Owner
from .errors import ArgumentError
from .fields import Fields, field_mask, field_names
from .model import Model
from .solver import Solver, choice_name
from .stations import as_stations


class _WithoutScipy:
    """What is left of a LinearOperator where SciPy is not installed."""

    _matvec: Callable[..., Array]
    _rmatvec: Callable[..., Array]

    def __init__(self, dtype: Any, shape: tuple[int, int]) -> None:
        self.dtype, self.shape = np.dtype(dtype), shape

    def matvec(self, vector: ArrayLike) -> Array:
        return self._matvec(vector)

    def rmatvec(self, vector: ArrayLike) -> Array:
        return self._rmatvec(vector)

    __matmul__ = matvec


if TYPE_CHECKING:
    LinearOperator = _WithoutScipy
else:
    try:
        from scipy.sparse.linalg import LinearOperator
    except ImportError:
        LinearOperator = _WithoutScipy


class Operator(Owner, LinearOperator):
    """The matrix J from densities to data, as a SciPy LinearOperator with an exact transpose.

    Data run through the stations, one field after another in the order of `self.fields`. The
    columns are all cells, or those where `mask` is true. With magnetic fields they are
    susceptibilities, or with `vector` the east, north and up magnetisation of each cell in turn.
    The other arguments are those of `forward`.
    """

    def __init__(
        self,
        model: Model,
        stations: Any,
        fields: Fields = "g_z",
        *,
        mask: ArrayLike | None = None,
        vector: bool = False,
        solver: Solver | None = None,
        **settings: Any,
    ) -> None:
        if solver is None or settings:
            solver = (Solver() if solver is None else solver.copy()).configure(**settings)
        bits = field_mask(fields)
        flags = each(True if mask is None else mask, len(model), "mask")
        if flags.dtype.kind != "b" and not np.isin(flags, (0, 1)).all():
            raise ArgumentError("mask must be true or false for each cell, and not a list of cells")
        sources = solver.handle, model.handle, as_stations(stations).handle, bits
        self.fields = field_names(bits)
        self.progress = solver.progress
        with Watch(self.progress):
            if mask is None and not vector:
                self.handle = c.operator_create(*sources)
            else:
                create = c.operator_create_vector if vector else c.operator_create_masked
                self.handle = create(*sources, flags)
        LinearOperator.__init__(self, np.float64, c.operator_get_shape(self.handle))

    def _copy_handle(self) -> Handle:
        with Watch(self.progress):
            return c.operator_copy(self.handle)

    def _compute(self, call: Callable[..., None], shape: tuple[int, ...], *arguments: Any) -> Array:
        result = np.empty(shape)
        with Watch(self.progress):
            call(self.handle, *arguments, result)
        return result

    def _matvec(self, vector: ArrayLike) -> Array:
        return self._compute(c.operator_apply, self.shape[:1], vector)

    def _rmatvec(self, vector: ArrayLike) -> Array:
        return self._compute(c.operator_apply_transpose, self.shape[1:], vector)

    @property
    def method(self) -> str:
        """Either "exact" or "tree"."""
        return choice_name("method", c.operator_get_method(self.handle))

    def apply_with_errors(self, vector: ArrayLike) -> tuple[Array, Array]:
        """J @ vector, and its standard errors for this vector."""
        values = np.empty(self.shape[0])
        return values, self._compute(c.operator_apply_with_errors, values.shape, vector, values)

    def rows(self, first: int, count: int = 1) -> Array:
        """J[first : first + count], from the closed forms."""
        return self._compute(c.operator_get_rows, (count, self.shape[1]), first, count)

    def columns(self, first: int, count: int = 1) -> Array:
        """J[:, first : first + count], from the closed forms."""
        return self._compute(c.operator_get_columns, (count, self.shape[0]), first, count).T

    def normal_diagonal(
        self, weights: ArrayLike = 1, *, estimate: bool = False, combined: bool = False
    ) -> Array:
        """For each column j, the sum over i of (weights[i] J[i, j])².

        It comes from the closed forms, or with `estimate` to within 2 % and far faster. With
        `combined`, the weighted fields of each station are added before they are squared.
        """
        arguments = (each(weights, self.shape[0], "weights"),)
        if combined:
            return self._compute(
                c.operator_get_combined_diagonal, self.shape[1:], estimate, *arguments
            )
        call = c.operator_estimate_diagonal if estimate else c.operator_get_diagonal
        return self._compute(call, self.shape[1:], *arguments)
