"""The operator against SimPEG's matrix-free products and a stored matrix."""

from collections.abc import Iterator

import numpy as np
import peers
import workloads
from footprint import extra_bytes
from library import EXACT, G_Z, TREE, Array, Handle, make_points, make_solver, solve
from measure import Row, Run, error_of, number, speed_up, timed

NAME = "1e6 cells, 2,500 stations"


def make_operator(mesh: workloads.Mesh, stations: Array) -> Handle:
    solver = make_solver(method=TREE)
    return Handle("operator", solver, mesh.body().model(), make_points(stations), G_Z)


def use_operator(mesh: workloads.Mesh) -> None:
    data = np.ones(2500)
    operator = make_operator(mesh, mesh.stations(data.size))
    operator("apply", mesh.density.size, mesh.density, data.size, data)
    operator("apply_transpose", data.size, data, mesh.density.size, mesh.density)


def products() -> Iterator[Row]:
    mesh = workloads.mesh()
    stations, density = mesh.stations(2500), mesh.density
    truth = solve(mesh.body(), stations[:, :200], method=EXACT).values
    operator = make_operator(mesh, stations)
    data, result = np.empty(2500), np.empty_like(density)
    seconds = timed(lambda: operator("apply", density.size, density, data.size, data))[0]
    forward = Run("tree", seconds, error_of(data, truth)).within(2e-4)
    seconds = timed(lambda: operator("apply_transpose", data.size, data, result.size, result))[0]
    backward = Run("tree", seconds)

    share = 100
    simulation = peers.simpeg_simulation(mesh, stations[:, :share])
    free = simulation.G
    free @ density, free.T @ data[:share]  # compiles
    seconds, values = timed(lambda: free @ density)
    peer = Run("SimPEG", seconds * 2500 / share, error_of(values / -1000, truth), True)
    yield speed_up(f"J m, {NAME}", forward, peer.within(1e-6), 100)
    seconds = timed(lambda: free.T @ data[:share])[0]
    yield speed_up(
        f"Jᵀ d, {NAME}", backward, Run("SimPEG", seconds * 2500 / share, None, True), 100
    )

    # A fifth of the rows, which is still far larger than any cache.
    matrix, rows = np.empty((500, density.size), np.float32), np.empty((20, density.size))
    for first in range(0, len(matrix), len(rows)):
        operator("get_rows", first, 0, len(rows), rows.size, rows)
        matrix[first : first + len(rows)] = rows
    single, weights = density.astype(np.float32), data[: len(matrix)].astype(np.float32)
    seconds, values = timed(lambda: matrix @ single)
    peer = Run("BLAS", 5 * seconds, error_of(values, truth), True).within(1e-3)
    yield speed_up(f"J m, {NAME}", forward, peer, 1)
    seconds = timed(lambda: weights @ matrix)[0]
    yield speed_up(f"Jᵀ d, {NAME}", backward, Run("BLAS", 5 * seconds, None, True), 1)

    ours, stored = extra_bytes(workloads.mesh, use_operator), 5 * matrix.nbytes
    sizes = f"{number(ours / 1e6)} MB", f"stored matrix {number(stored / 1e6)} MB"
    yield Row(f"Operator's memory, {NAME}", *sizes, stored / ours, 20)
