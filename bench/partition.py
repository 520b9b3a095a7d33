"""Time and memory with a model divided among ranks."""

import ctypes
import shutil
import time
from collections.abc import Iterator

import numpy as np
import workloads
from footprint import peak_of
from library import G_Z, TREE, Handle, make_points, make_solver, solve_with
from measure import Row, Run, number
from scaling import on_ranks

SIDE, LAYERS, STATIONS = 384, 96, 10_000


def own_strip(rank: int, ranks: int) -> workloads.Mesh:
    """This rank's rows of one mesh. It never holds the others."""
    rows = np.arange(SIDE * rank // ranks, SIDE * (rank + 1) // ranks + 1)
    x, y = (np.arange(SIDE) + 0.5) / SIDE, (rows[:-1, None] + 0.5) / SIDE
    density = np.empty((LAYERS, len(y), SIDE))
    rng = np.random.default_rng(rank)
    for k in range(LAYERS):
        density[k] = workloads.geology(x[None, :], y, np.array([(k + 0.5) / LAYERS]), rng)
    edges = 25.0 * np.arange(SIDE + 1), 25.0 * rows, 25.0 * np.arange(-LAYERS, 1)
    return workloads.Mesh(edges, density.ravel())


def measure_on_ranks() -> None:
    """Under mpirun. Each rank prints the seconds and the bytes of a solve and of products."""
    solver = make_solver(threads=1, method=TREE, partition=1)("use_mpi_world")
    rank, ranks = ctypes.c_int32(), ctypes.c_int32()
    solver("get_rank", ctypes.byref(rank), ctypes.byref(ranks))
    strip = own_strip(rank.value, ranks.value)
    places = np.random.default_rng(2).uniform(0, 25.0 * SIDE, (2, STATIONS))
    stations = np.vstack([places, np.full(STATIONS, 2.0)])
    data, columns = np.ones(STATIONS), np.ones_like(strip.density)
    times = []

    def solve() -> None:
        solver("share_status", 0)
        start = time.perf_counter()
        solve_with(solver, strip.body().model(), stations)
        times.append(time.perf_counter() - start)

    def products() -> None:
        op = Handle("operator", solver, strip.body().model(), make_points(stations), G_Z)
        start = time.perf_counter()
        for _ in range(5):
            op("apply", columns.size, strip.density, STATIONS, data)
            op("apply_transpose", STATIONS, data, columns.size, columns)
        times.append((time.perf_counter() - start) / 5)

    sizes = peak_of(solve), peak_of(products)
    print(f"{times[0]} {times[1]} {sizes[0]} {sizes[1]}\n", end="", flush=True)


def divided() -> Iterator[Row]:
    if shutil.which("mpirun") is None:
        yield Row("A divided model", "skipped", "MPI is not installed", None)
        return
    found = {}
    for ranks in (1, 2, 4):
        runs = [np.loadtxt(on_ranks(ranks, __file__), ndmin=2).max(axis=0) for _ in range(3)]
        found[ranks] = np.min(runs, axis=0)
    for place, work in enumerate(("a solve", "J m and Jᵀ d")):
        seconds, size = found[1][place::2]
        for ranks in (2, 4):
            shorter, smaller = found[ranks][place::2]
            name = f"A divided model, {work}"
            yield Row(name, Run(f"{ranks} ranks", shorter), Run("one", seconds), seconds / shorter)
            sizes = f"{ranks} ranks {number(smaller / 1e6)} MB", f"one {number(size / 1e6)} MB"
            yield Row(f"{name}, a rank's memory", *sizes, size / smaller)


if __name__ == "__main__":
    measure_on_ranks()
