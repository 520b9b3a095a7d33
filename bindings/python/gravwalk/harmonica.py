"""Stand-ins for Harmonica's forward models, with its parameters, signs, units and shapes.

Each has one more keyword, `tolerance`: the RMS error allowed, as a share of the field's RMS. Small
problems are summed exactly. The checks are always made, since they cost next to nothing.
"""

import threading
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import generated as c
from ._arrays import Array, numbers, rows
from ._meshes import find_mesh
from .errors import ArgumentError
from .fields import field_mask, field_names
from .model import Model
from .solver import Solver
from .stations import Stations

Coordinates = Sequence[ArrayLike] | NDArray[Any]

# With the first, results are within 1e-6 of Harmonica's. The second is a tenth of its own error.
_PRISM_TOLERANCE = 5e-7
_TESSEROID_TOLERANCE = 1e-5
# Up to this many pairs of cell and station take milliseconds, and need no watch for Ctrl-C.
_FEW_PAIRS = 50_000
# Fewer prisms would not repay the search for a mesh.
_FEWEST_IN_MESH = 4096
_GRAVITY = field_names(c.FIELD_ALL)
_MAGNETIC = {"b": ("b_e", "b_n", "b_z"), "b_e": ("b_e",), "b_n": ("b_n",), "b_u": ("b_z",)}


class _ExactSolvers(threading.local):
    """Each thread keeps those for its small problems, which take less time than making one."""

    def __init__(self) -> None:
        self.serial, self.parallel = c.solver_create(), c.solver_create()
        for threads, solver in enumerate((self.parallel, self.serial)):
            c.solver_set_method(solver, c.METHOD_EXACT)
            c.solver_set_threads(solver, threads)


_exact = _ExactSolvers()


def _check_field(field: str, known: Any) -> None:
    if field not in known:
        raise ArgumentError(f"the field {field!r} is not recognized; use {', '.join(known)}")


def _property(values: ArrayLike, count: int, name: str) -> NDArray[Any]:
    array = numbers(values, name)
    if array.size != count:
        raise ArgumentError(f"{name} has {array.size} values, but there are {count} cells")
    return array


def _add_cells(
    model: Model, table: NDArray[Any], density: NDArray[Any]
) -> Callable[[NDArray[Any]], NDArray[Any]]:
    """Returns what puts any other property of the prisms in the order of the model's cells."""
    mesh = find_mesh(table) if len(table) >= _FEWEST_IN_MESH else None
    if mesh is None:
        c.model_add_prisms(model.handle, table, density)
        return np.asarray
    c.model_add_tensor_mesh(
        model.handle, mesh.edges[0], mesh.edges[1], mesh.edges[2], mesh.in_order(density)
    )
    return mesh.in_order


def _fields(
    model: Model,
    coordinates: Coordinates,
    names: Sequence[str],
    parallel: bool,
    progressbar: bool,
    tolerance: float,
) -> Array:
    """One after another along the first axis."""
    if not 0 < tolerance < 1:
        raise ArgumentError(f"tolerance is {tolerance}, but must be between 0 and 1")
    stations = Stations(coordinates[0], coordinates[1], coordinates[2])
    values = np.empty((len(names), *stations.shape))
    if len(model) * max(values.size, 1) <= _FEW_PAIRS:
        solver = _exact.parallel if parallel else _exact.serial
        c.solve(
            solver, model.handle, stations.handle, field_mask(names), values, np.empty_like(values)
        )
        return values
    settings = {"tolerance": tolerance, "threads": 0 if parallel else 1, "progress": progressbar}
    return np.stack(list(Solver(**settings).forward(model, stations, names).values.values()))


def prism_gravity(
    coordinates: Coordinates,
    prisms: ArrayLike,
    density: ArrayLike,
    field: str,
    parallel: bool = True,
    dtype: DTypeLike = "float64",
    progressbar: bool = False,
    disable_checks: bool = False,
    *,
    tolerance: float = _PRISM_TOLERANCE,
) -> NDArray[Any]:
    """One gravity field of prisms, in J/kg, mGal or Eotvos, with z down.

    `coordinates` are easting, northing and upward, and each row of `prisms` is west, east, south,
    north, bottom and top, all in metres. `density` has a value for each prism, in kg/m3.
    """
    _check_field(field, _GRAVITY)
    table = rows(prisms, 6, "prisms")
    model = Model()
    _add_cells(model, table, _property(density, len(table), "density"))
    return np.asarray(
        _fields(model, coordinates, (field,), parallel, progressbar, tolerance)[0], dtype
    )


def prism_magnetic(
    coordinates: Coordinates,
    prisms: ArrayLike,
    magnetization: Sequence[ArrayLike] | NDArray[Any],
    field: str,
    parallel: bool = True,
    dtype: DTypeLike = np.float64,
    progressbar: bool = False,
    disable_checks: bool = False,
    *,
    tolerance: float = _PRISM_TOLERANCE,
) -> NDArray[Any] | tuple[NDArray[Any], ...]:
    """The magnetic field of prisms in nT: "b_e", "b_n", "b_u", or "b" for a tuple of the three.

    `magnetization` is three arrays, east, north and up, each with a value for each prism in A/m.
    """
    _check_field(field, _MAGNETIC)
    if len(magnetization) != 3:
        raise ArgumentError(f"magnetization has {len(magnetization)} components, but must have 3")
    table = rows(prisms, 6, "prisms")
    model = Model()
    in_order = _add_cells(model, table, np.zeros(len(table)))
    vectors = [in_order(_property(m, len(table), "magnetization").ravel()) for m in magnetization]
    c.model_set_magnetization(model.handle, np.stack(vectors, axis=-1))
    values = _fields(model, coordinates, _MAGNETIC[field], parallel, progressbar, tolerance)
    if field in ("b", "b_u"):
        values[-1] *= -1
    components = tuple(np.asarray(one, dtype) for one in values)
    return components if field == "b" else components[0]


def _knots(density: Callable[[float], float], bottom: float, top: float, tolerance: float) -> Array:
    """Radii between which a function is linear, to a share of its largest value."""
    shares = np.linspace(0, 1, 33)
    allowed = tolerance * max(abs(density(r)) for r in np.linspace(bottom, top, 1025))
    knots, ends = [bottom], [top]
    while ends:
        radii = knots[-1] + shares * (ends[-1] - knots[-1])
        values = np.array([density(r) for r in radii])
        miss = np.abs(values - values[0] - shares * (values[-1] - values[0])).max()
        # A step is closed in on until it is a millimetre wide.
        if miss > allowed and radii[-1] - radii[0] > 1e-3:
            ends.append(radii[len(radii) // 2])
        else:
            knots.append(ends.pop())
        if len(knots) > 100_000:
            raise ArgumentError(
                "the density function is too rough to follow; give a larger tolerance"
            )
    return np.array(knots)


def _check_tesseroids(table: NDArray[Any]) -> None:
    longitudes = table[:, :2]
    if np.any((longitudes < -180) | (longitudes > 360)) or np.any(np.diff(longitudes) > 360):
        raise ArgumentError("longitudes must be from -180 to 360, and at most one turn apart")
    if np.any(table[:, 4:] < 0):
        raise ArgumentError("a tesseroid's bottom and top are radii, and cannot be negative")


def tesseroid_gravity(
    coordinates: Coordinates,
    tesseroids: ArrayLike,
    density: ArrayLike | Callable[[float], float],
    field: str,
    parallel: bool = True,
    radial_adaptive_discretization: bool = False,
    dtype: DTypeLike = np.float64,
    progressbar: bool = False,
    disable_checks: bool = False,
    *,
    tolerance: float = _TESSEROID_TOLERANCE,
) -> NDArray[Any]:
    """The "potential" in J/kg, or the inward "g_z" in mGal, of tesseroids.

    `coordinates` are longitude, geocentric latitude and radius. Each row of `tesseroids` is west,
    east, south and north in degrees, and the radii of its bottom and top. `density` has a value for
    each, or is a function of the radius. The radial integral is always converged.
    """
    _check_field(field, ("potential", "g_z"))
    table = rows(tesseroids, 6, "tesseroids").astype(float)
    _check_tesseroids(table)
    radii = numbers(coordinates[2], "the radius").astype(float)
    # Any sphere will do, but elevations near its radius would be taken for radii.
    sphere = max(table[:, 5].max(initial=1), radii.max(initial=0) / 1.8)
    model = Model(sphere)
    if callable(density):
        bottom = table[:, 4].min(initial=sphere)
        knots = _knots(density, bottom, max(table[:, 5].max(initial=0), bottom + 1e-3), tolerance)
        model.set_density_profile(knots - sphere, [density(r) for r in knots])
        density = np.ones(len(table))
    table[:, 4:] -= sphere
    model.add_prisms(table, _property(density, len(table), "density"))
    places = coordinates[0], coordinates[1], radii - sphere
    return np.asarray(_fields(model, places, (field,), parallel, progressbar, tolerance)[0], dtype)
