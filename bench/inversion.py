"""The operator against SimPEG's matrix-free products, a stored matrix and an FFT."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import peers
import workloads
from footprint import extra_bytes
from library import EXACT, G_Z, SINGLE, TREE, Array, Handle, make_points, make_solver, solve
from measure import Row, Run, error_of, in_turn, number, speed_up, timed

NAME = "1e6 cells, 2,500 stations"


class Products:
    """An operator, and the arrays that its products write."""

    def __init__(self, mesh: workloads.Mesh, stations: Array, **settings: Any) -> None:
        self.mesh, self.stations = mesh, stations
        solver = make_solver(method=TREE, **settings)
        self.operator = Handle("operator", solver, mesh.body().model(), make_points(stations), G_Z)
        self.data, self.cells = np.ones(stations.shape[1]), np.empty_like(mesh.density)

    def forward(self) -> None:
        self.operator("apply", self.cells.size, self.mesh.density, self.data.size, self.data)

    def backward(self, call: str = "apply_transpose") -> Array:
        self.operator(call, self.data.size, self.data, self.cells.size, self.cells)
        return self.cells

    def error(self) -> float:
        """Of the last forward product, at stations all through the list."""
        some = slice(None, None, self.data.size // 200 | 1)
        truth = solve(self.mesh.body(), self.stations[:, some], method=EXACT).values
        return error_of(self.data[some], truth)


def use_operator(mesh: workloads.Mesh) -> None:
    ours = Products(mesh, mesh.stations(2500))
    ours.forward()
    ours.backward()


def creation(name: str, make: partial[Products], product: Run) -> Row:
    seconds = timed(make)[0]
    return Row(f"Creation, {name}", Run("tree", seconds), product, product.seconds / seconds)


def fft() -> Iterator[Row]:
    """On one thread."""
    mesh, name = workloads.mesh(), "1e6 cells, 16,384 stations on a grid"
    convolve = peers.with_fft(mesh, 2.0)
    for precision, settings in (("single", {"precision": SINGLE}), ("double", {})):
        make = partial(Products, mesh, mesh.over_centres(), threads=1, **settings)
        ours = make()
        times = in_turn(ours.forward, partial(convolve, mesh.density), rounds=9)
        if not error_of(convolve(mesh.density), ours.data) < 1.2e-4:
            raise RuntimeError("the FFT disagrees")
        product = Run("tree", times[0], ours.error()).within(1.2e-4)
        yield speed_up(f"J m in {precision} precision, {name}", product, Run("FFT", times[1]))
        yield creation(f"{precision} precision, {name}", make, product)


def diagonal() -> Iterator[Row]:
    mesh = workloads.mesh()
    ours = Products(mesh, mesh.with_boreholes(2500))
    ours.data[:] = np.random.default_rng(7).uniform(0.5, 2, ours.data.size)
    seconds, estimate = timed(lambda: ours.backward("estimate_diagonal").copy())
    slow, truth = timed(lambda: ours.backward("get_diagonal"))
    run = Run("estimate", seconds, float(np.max(np.abs(estimate / truth - 1)))).within(0.02)
    yield speed_up(f"Diagonal, {NAME}", run, Run("closed forms", slow))


def products() -> Iterator[Row]:
    mesh = workloads.mesh()
    stations, density = mesh.stations(2500), mesh.density
    truth = solve(mesh.body(), stations[:, :200], method=EXACT).values
    make = partial(Products, mesh, stations)
    ours = make()
    operator, data = ours.operator, ours.data
    forward = Run("tree", timed(ours.forward)[0], ours.error()).within(1.2e-4)
    backward = Run("tree", timed(ours.backward)[0])
    yield creation(NAME, make, forward)

    share = 100
    simulation = peers.simpeg_simulation(mesh, stations[:, :share])
    free = simulation.G
    free @ density, free.T @ data[:share]  # compiles
    seconds, values = timed(lambda: free @ density)
    peer = Run("SimPEG", seconds * 2500 / share, error_of(values / -1000, truth), True)
    yield speed_up(f"J m, {NAME}", forward, peer.within(1e-6))
    seconds = timed(lambda: free.T @ data[:share])[0]
    yield speed_up(f"Jᵀ d, {NAME}", backward, Run("SimPEG", seconds * 2500 / share, None, True))

    # A fifth of the rows, which is still far larger than any cache.
    matrix, rows = np.empty((500, density.size), np.float32), np.empty((20, density.size))
    for first in range(0, len(matrix), len(rows)):
        operator("get_rows", first, 0, len(rows), rows.size, rows)
        matrix[first : first + len(rows)] = rows
    single, weights = density.astype(np.float32), data[: len(matrix)].astype(np.float32)
    seconds, values = timed(lambda: matrix @ single)
    peer = Run("BLAS", 5 * seconds, error_of(values, truth), True).within(1e-3)
    yield speed_up(f"J m, {NAME}", forward, peer)
    seconds = timed(lambda: weights @ matrix)[0]
    yield speed_up(f"Jᵀ d, {NAME}", backward, Run("BLAS", 5 * seconds, None, True))

    used, stored = extra_bytes(workloads.mesh, use_operator), 5 * matrix.nbytes
    sizes = f"{number(used / 1e6)} MB", f"stored matrix {number(stored / 1e6)} MB"
    yield Row(f"Operator's memory, {NAME}", *sizes, stored / used)
