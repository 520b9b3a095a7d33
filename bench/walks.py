"""The paper's experiments: against its plain loop, its figures, and a mesh-based Poisson solver."""

import ctypes
import subprocess
from collections.abc import Iterator
from functools import partial, reduce
from typing import Any

import numpy as np
import pyamg
import skfem
from library import BUILD, EXACT, POTENTIAL, WALK, Array, Body, solve
from measure import Row, Run, error_of, speed_up, timed
from peers import G
from scipy import sparse
from scipy.interpolate import CubicSpline
from skfem.models.poisson import laplace, unit_load
from tree import COMMIT, with_other
from workloads import CUBE, EULER, EXPERIMENT_1, EXPERIMENT_3, RADIUS


def experiment_1() -> Iterator[Row]:
    walks, few = 51_200, 256
    output = subprocess.check_output([BUILD / "bench" / "plain_walk", str(few)])
    seconds, mean = map(float, output.split())
    truth = solve(CUBE, EXPERIMENT_1, POTENTIAL, method=EXACT).values
    Run("the plain loop", seconds, abs(mean / truth.mean() - 1)).within(0.15)
    plain = Run("plain loop", seconds * walks / few, scaled=True)
    for precision, name in enumerate(("double", "single")):
        options = {"walks": walks, "precision": precision, **EULER}
        seconds, found = timed(partial(solve, CUBE, EXPERIMENT_1, POTENTIAL, **options))
        ours = Run("euler", seconds, error_of(found.values, truth)).within(0.03)
        yield speed_up(f"Experiment 1, {name} precision", ours, plain)


def finite_elements(width: float) -> Array:
    """Trilinear elements on a grid that widens out to the paper's radius, by multigrid."""

    def axis(low: float, high: float) -> Array:
        padding = np.cumsum(width * (1 + width / 50) ** np.arange(1, 200))
        padding = padding[: np.searchsorted(padding, RADIUS) + 1]
        core = np.arange(low, high + width / 2, width)
        return np.concatenate([low - padding[::-1], core, high + padding])

    def line(nodes: Array) -> tuple[skfem.Basis, Array]:
        basis = skfem.Basis(skfem.MeshLine(nodes), skfem.ElementLineP1())
        inside = skfem.LinearForm(lambda v, w: v * (np.abs(w.x[0] - 50) < 50))
        return basis, inside.assemble(basis)[1:-1]

    # On a tensor grid the matrix is a sum of Kronecker products, which is the fastest assembly.
    axes = axis(-100, 200), axis(0, 100), axis(0, 200 + width)
    bases, loads = zip(*map(line, axes), strict=True)
    stiff = [laplace.assemble(basis)[1:-1, 1:-1] for basis in bases]
    lumped = [sparse.diags(unit_load.assemble(basis)[1:-1]) for basis in bases]
    first, second, third = (
        reduce(sparse.kron, [stiff[k] if k == along else lumped[k] for k in range(3)])
        for along in range(3)
    )
    matrix = (first + second + third).tocsr()
    load = 4 * np.pi * G * 2000 * reduce(np.kron, loads)
    potential = pyamg.ruge_stuben_solver(matrix).solve(load, tol=1e-5, accel="cg")
    inner = [nodes[1:-1] for nodes in axes]
    slope = np.gradient(potential.reshape([len(nodes) for nodes in inner]), inner[2], axis=2)
    profile = slope[:, np.argmin(abs(inner[1] - 50)), np.argmin(abs(inner[2] - 200))]
    return np.asarray(-1e5 * CubicSpline(inner[0], profile)(EXPERIMENT_3[0]))


def experiment_3() -> Iterator[Row]:
    seconds, exact = timed(lambda: solve(CUBE, EXPERIMENT_3, method=EXACT))

    spheres = partial(walked, CUBE, EXPERIMENT_3)
    ours = spheres(0.009)
    yield speed_up("Experiment 3 to 0.9 %", ours, Run("the paper, on eight GPUs,", 31))
    yield speed_up("Experiment 3 to 0.9 %", ours, Run("exact", seconds))
    for width in (25, 12.5, 6.25):
        seconds, values = timed(partial(finite_elements, width))
        error = error_of(values, exact.values)
        mesh = Run("scikit-fem with PyAMG", seconds, error).within(0.1)
        yield speed_up(f"Experiment 3, as elements of {width} m", spheres(error), mesh)


def walked(body: Body, stations: Array, tolerance: float, **settings: Any) -> Run:
    """The error is against unbounded space, from which the paper's ball takes 1e-5 of g_z."""
    options = {"method": WALK, "tolerance": tolerance, **settings}
    seconds, found = timed(lambda: solve(body, stations, **options))
    truth = solve(body, stations, method=EXACT).values
    return Run("spheres", seconds, error_of(found.values, truth)).within(2 * tolerance)


def scattered_prisms(count: int) -> Body:
    """Of 5 to 30 m, in a cube of 900 m whose top is 100 m below the stations of Experiment 3."""
    rng = np.random.default_rng(6)
    centres = rng.uniform(-450, 450, (count, 3)) + np.array([50, 50, -350])
    halves = rng.uniform(2.5, 15, (count, 3))
    bounds = np.stack([centres - halves, centres + halves], axis=2)
    return Body("add_prisms", (count, bounds, np.full(count, 2000.0)))


def spheres_alone() -> Iterator[Row]:
    """With another commit, each row is beside that commit's walks over the paper's cube."""
    ball = {"ball": (RADIUS, 0.0, 0.0, 0.0)}
    rows: list[tuple[str, Body, float, dict[str, Any]]] = [
        ("Experiment 3 to 0.1 %", CUBE, 1e-3, {}),
        ("Experiment 3 to 0.1 %, in the paper's ball", CUBE, 1e-3, ball),
        ("20,000 scattered prisms, 21 stations, to 1 %", scattered_prisms(20_000), 1e-2, {}),
    ]
    for name, body, tolerance, settings in rows:
        ours = walked(body, EXPERIMENT_3, tolerance, **settings)
        if not COMMIT:
            yield Row(name, ours, "", None)
            continue
        other = with_other(partial(walked, CUBE, EXPERIMENT_3, tolerance, **settings))
        yield speed_up(name, ours, Run(f"{COMMIT}, one cube,", other.seconds, other.error))


def density_function() -> Iterator[Row]:
    """A ball with a jump in a host that reaches the stations, as a function in NumPy."""
    box, centre = np.array([0.0, 2000, 0, 2000, -1000, 0]), np.array([1000.0, 1000, -400])
    points = [0]
    array = ctypes.POINTER(ctypes.c_double)

    def density(_: int, count: int, *columns: Any) -> int:
        *place, values = (np.ctypeslib.as_array(column, (count,)) for column in columns)
        share2 = sum((axis - at) ** 2 for axis, at in zip(place, centre, strict=True)) / 300**2
        values[:] = 200 + np.where(share2 < 1, 500 - 250 * share2, 0)
        points[0] += count
        return 0

    function = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_int64, *[array] * 4)
    body = Body("add_function", (box, function(density), None, 0))
    stations = np.stack([*np.random.default_rng(7).uniform(0, 2000, (2, 2500)), np.zeros(2500)])
    # From outside, the ball is a point mass of its mean density, 350.
    ball = Body("add_spheres", (1, centre, np.array([300.0]), np.array([350.0])))
    host = Body("add_prisms", (1, box, np.array([200.0])))
    truth = solve(ball, stations).values + solve(host, stations).values
    for tolerance in (1e-3, 1e-4):
        points[0] = 0
        seconds, found = timed(partial(solve, body, stations, tolerance=tolerance), repeats=1)
        run = Run(found.method, seconds, error_of(found.values, truth)).within(2 * tolerance)
        name = f"A density function, 2,500 stations, to {tolerance:.0e}".replace("e-0", "e-")
        yield Row(name, f"{run}, {points[0]:,} evaluations", "", None)
