"""Stand-ins for SimPEG's two `Simulation3DIntegral` classes, which store no matrix.

They take the same arguments. `engine`, `store_sensitivities` and `sensitivity_path` say how to
build a matrix, so they have nothing to change. `numba_parallel=False` means one thread, and
`sensitivity_dtype` is the precision of the sums on a large problem. The further keyword
`gravwalk_settings` is a dictionary of the settings of a `gravwalk.Solver`.
"""

import warnings
from typing import Any, NoReturn

import numpy as np

try:
    import scipy.sparse
    from discretize import TensorMesh, TreeMesh
    from simpeg.maps import IdentityMap
    from simpeg.potential_fields import gravity, magnetics
    from simpeg.props import HasModel
    from simpeg.utils import Zero, validate_active_indices
except ImportError as error:
    raise ImportError("gravwalk.simpeg needs SimPEG: pip install simpeg") from error

from ._arrays import Array
from ._sensitivity import Components, Sensitivity, blocks_of, model_of, own_magnetization
from .errors import UnsupportedError
from .fields import MU0

_GRAVITY: Components = {
    "gx": {"g_e": 1},
    "gy": {"g_n": 1},
    "gz": {"g_z": -1},
    "gxx": {"g_ee": 1},
    "gyy": {"g_nn": 1},
    "gzz": {"g_zz": 1},
    "gxy": {"g_en": 1},
    "gxz": {"g_ez": -1},
    "gyz": {"g_nz": -1},
    "guv": {"g_nn": 0.5, "g_ee": -0.5},
}
_MAGNETIC: Components = {"bx": {"b_e": 1}, "by": {"b_n": 1}, "bz": {"b_z": -1}, "tmi": {"tmi": 1}}
# That of a lone cell. Other models come out four or more times better.
_TOLERANCE = 2e-4
_KG_PER_M3 = 1000.0  # in a g/cc
# SimPEG takes any intensity, and gravwalk only a likely one. The matrix is scaled from this.
_USUAL_INTENSITY = 50_000.0


class _Simulation:
    """What the two share. It comes before SimPEG's class among the bases."""

    survey: Any
    mesh: Any
    store_sensitivities: str
    numba_parallel: bool
    # The second is the last diagonal, after its weights.
    _sensitivity: Sensitivity | None = None
    _diagonal: tuple[Array, Array] | None = None
    _identity: Any = None

    def __init__(
        self,
        mesh: Any,
        *arguments: Any,
        active_cells: Any = None,
        sensitivity_dtype: Any = np.float32,
        gravwalk_settings: dict[str, Any] | None = None,
        **keywords: Any,
    ) -> None:
        # SimPEG sorts the nodes of the active cells, which is slow and of no use here, so it is
        # first shown a mesh of one cell. With float32 it would also round every vector.
        known = isinstance(mesh, (TensorMesh, TreeMesh)) and mesh.dim == 3
        shown = TensorMesh([1, 1, 1]) if known else mesh
        keywords.update(sensitivity_dtype=np.float64)
        super().__init__(shown, *arguments, **keywords)  # type: ignore[call-arg]
        self.mesh = mesh
        everywhere = np.ones(mesh.n_cells, bool)
        self._mask = validate_active_indices(
            "active_cells", everywhere if active_cells is None else active_cells, mesh.n_cells
        )
        self.nC = int(np.count_nonzero(self._mask))
        if sensitivity_dtype not in (np.float32, np.float64):
            raise TypeError("sensitivity_dtype must be np.float32 or np.float64")
        single = sensitivity_dtype == np.float32 and self.store_sensitivities != "forward_only"
        self.gravwalk_settings = {
            "tolerance": _TOLERANCE,
            "precision": "single" if single else "double",
            **(gravwalk_settings or {}),
        }

    @property
    def model(self) -> Any:
        """The inversion's model."""
        return HasModel.model.fget(self)

    @model.setter
    def model(self, value: Any) -> None:
        # Each product sets the model, mostly to the same array. SimPEG would compare it all.
        memory = getattr(value, "__array_interface__", None)
        if memory is None or memory != getattr(self.model, "__array_interface__", None):
            HasModel.model.fset(self, value)

    @model.deleter
    def model(self) -> None:
        HasModel.model.fdel(self)

    @property
    def active_cells(self) -> Any:
        """True for each cell of the mesh that is a part of the model."""
        return self._mask

    def _build(self, **options: Any) -> Sensitivity:
        raise NotImplementedError

    @property
    def G(self) -> Sensitivity:
        """The sensitivity matrix, as a SciPy LinearOperator. It is made when first needed."""
        if self._sensitivity is None:
            threads = 0 if self.numba_parallel else 1
            with warnings.catch_warnings():
                # More digits than were asked for are no news to a SimPEG script.
                warnings.filterwarnings("ignore", "the operator uses double precision")
                self._sensitivity = self._build(**{"threads": threads, **self.gravwalk_settings})
        return self._sensitivity

    def linear_operator(self) -> Sensitivity:
        """The same as G."""
        return self.G

    def evaluate_integral(self, *arguments: Any) -> NoReturn:
        """Refused, since it would be SimPEG's own sum."""
        raise UnsupportedError("evaluate_integral is not supported; use G")

    def _derivative(self, mapping: Any) -> Any:
        """Of a map, at the model. SimPEG would build an identity matrix anew for each product."""
        if mapping is None or self.model is None:
            return Zero()
        if type(mapping) is IdentityMap and mapping.nP == self.model.size:
            if self._identity is None or self._identity.shape[0] != mapping.nP:
                self._identity = scipy.sparse.identity(mapping.nP, format="csr")
            return self._identity
        return mapping.deriv(self.model)

    def _weights(self, W: Any, count: int) -> Array:
        return np.ones(count) if W is None else np.abs(np.asarray(W.diagonal(), float))

    def _normal_diagonal(self, weights: Array, derivative: Any, by_location: bool = False) -> Array:
        if self._diagonal is None or not np.array_equal(self._diagonal[0], weights):
            self._diagonal = weights, self.G.normal_diagonal(weights, by_location)
        if not scipy.sparse.issparse(derivative):
            derivative = scipy.sparse.csr_matrix(
                scipy.sparse.identity(self.G.shape[1]) @ derivative
            )
        return np.asarray(derivative.power(2).T @ self._diagonal[1]).ravel()

    def __getstate__(self) -> dict[str, Any]:
        """A copy makes the same operator again."""
        return {**self.__dict__, "_sensitivity": None}


class GravitySimulation(_Simulation, gravity.Simulation3DIntegral):  # type: ignore[misc]
    """In place of `simpeg.potential_fields.gravity.Simulation3DIntegral`."""

    @property
    def rhoDeriv(self) -> Any:
        """The derivative of the densities with respect to the model."""
        return self._derivative(self.rhoMap)

    def _build(self, **options: Any) -> Sensitivity:
        model, mask = model_of(self.mesh, self.active_cells)
        blocks = blocks_of(self.survey, _GRAVITY, model, mask=mask, **options)
        return Sensitivity(blocks, (self.survey.nD, self.nC), _KG_PER_M3)

    def fields(self, m: Any) -> Array:
        """The data of a model."""
        self.model = m
        return np.asarray(self.G @ np.broadcast_to(self.rho, self.nC))

    def getJtJdiag(self, m: Any, W: Any = None, f: Any = None) -> Array:
        """The diagonal of Jᵀ Wᵀ W J. On a large problem it is an estimate, good to 2 %."""
        self.model = m
        return self._normal_diagonal(self._weights(W, self.survey.nD), self.rhoDeriv)

    def Jvec(self, m: Any, v: Any, f: Any = None) -> Array:
        """J times a vector."""
        self.model = m
        derivative = self.rhoDeriv
        return np.asarray(self.G @ (v if derivative is self._identity else derivative @ v))

    def Jtvec(self, m: Any, v: Any, f: Any = None) -> Array:
        """Jᵀ times a vector."""
        self.model = m
        derivative, result = self.rhoDeriv, self.G.T @ v
        return np.asarray(result if derivative is self._identity else derivative.T @ result)


class MagneticSimulation(_Simulation, magnetics.Simulation3DIntegral):  # type: ignore[misc]
    """In place of `simpeg.potential_fields.magnetics.Simulation3DIntegral`.

    As in SimPEG, a station inside a cell measures mu0 H.
    """

    _own_vectors: Array | None = None

    @property
    def M(self) -> Array | None:
        """The inducing field in each cell of a scalar model, in nT: rows of east, north and up."""
        if self.model_type == "vector":
            return None
        own = self._own_vectors
        return np.tile(self.survey.source_field.b0, (self.nC, 1)) if own is None else own

    @M.setter
    def M(self, vectors: Any) -> None:
        if self.model_type == "vector":
            raise UnsupportedError("M is not supported with model_type 'vector'")
        self._own_vectors = np.array(vectors, float).reshape(self.nC, 3)
        self._sensitivity = self._diagonal = None

    @property
    def chiDeriv(self) -> Any:
        """The derivative of the susceptibilities with respect to the model."""
        return self._derivative(self.chiMap)

    def _vectors(self) -> Any:
        """The sparse matrix from the parameters to mu0 M of each cell in turn, in nT."""
        count, places = self.nC, np.arange(3 * self.nC)
        if self.model_type == "vector":
            values = np.full(3 * count, float(self.survey.source_field.amplitude))
            return scipy.sparse.csc_matrix((values, (places, places % 3 * count + places // 3)))
        return scipy.sparse.csc_matrix((np.ravel(np.asarray(self.M)), (places, places // 3)))

    def _build(self, **options: Any) -> Sensitivity:
        source = self.survey.source_field
        if self.is_amplitude_data and any(
            sorted(r.components) != ["bx", "by", "bz"] for r in source.receiver_list
        ):
            raise UnsupportedError("amplitude data need just the components bx, by and bz")
        model, mask = model_of(self.mesh, self.active_cells)
        model.inducing_field = _USUAL_INTENSITY, source.inclination, source.declination % 360
        vector = self.model_type == "vector" or self._own_vectors is not None
        blocks = blocks_of(self.survey, _MAGNETIC, model, mask=mask, vector=vector, **options)
        vectors = self._vectors()
        axes = dict(
            zip(_MAGNETIC, [*np.eye(3), source.b0 / np.linalg.norm(source.b0)], strict=True)
        )
        local = -own_magnetization(self.survey, self.mesh, self.active_cells, axes) @ vectors
        to_columns = vectors / MU0 if vector else source.amplitude / _USUAL_INTENSITY
        return Sensitivity(blocks, local.shape, to_columns, local.tocsc())

    def fields(self, model: Any) -> Array:
        """The data of a model."""
        self.model = model
        data = self.G @ np.broadcast_to(self.chi, self.G.shape[1])
        return np.asarray(self.compute_amplitude(data) if self.is_amplitude_data else data)

    def getJtJdiag(self, m: Any, W: Any = None, f: Any = None) -> Array:
        """The diagonal of Jᵀ Wᵀ W J. On a large problem it is an estimate, good to 2 %."""
        self.model = m
        weights = self._weights(W, self.nD)
        if self.is_amplitude_data:
            weights = (self.ampDeriv * weights).T.ravel()
        return self._normal_diagonal(weights, self.chiDeriv, self.is_amplitude_data)
