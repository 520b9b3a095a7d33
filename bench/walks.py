"""The paper's experiments: against its plain loop, its figures, and a mesh-based Poisson solver."""

import subprocess
from collections.abc import Iterator
from functools import partial, reduce

import numpy as np
import pyamg
import skfem
from library import BUILD, EXACT, POTENTIAL, WALK, Array, solve
from measure import Row, Run, error_of, speed_up, timed
from peers import G
from scipy import sparse
from scipy.interpolate import CubicSpline
from skfem.models.poisson import laplace, unit_load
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

    def spheres(tolerance: float) -> Run:
        seconds, found = timed(lambda: solve(CUBE, EXPERIMENT_3, method=WALK, tolerance=tolerance))
        return Run("spheres", seconds, error_of(found.values, exact.values)).within(2 * tolerance)

    ours = spheres(0.009)
    yield speed_up("Experiment 3 to 0.9 %", ours, Run("the paper, on eight GPUs,", 31))
    yield speed_up("Experiment 3 to 0.9 %", ours, Run("exact", seconds))
    for width in (25, 12.5, 6.25):
        seconds, values = timed(partial(finite_elements, width))
        error = error_of(values, exact.values)
        mesh = Run("scikit-fem with PyAMG", seconds, error).within(0.1)
        yield speed_up(f"Experiment 3, as elements of {width} m", spheres(error), mesh)
