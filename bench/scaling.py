"""How time and memory grow with cells, file size, threads and ranks."""

import ctypes
import math
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path
from statistics import fmean

import numpy as np
import workloads
from footprint import extra_bytes
from library import (
    BUILD,
    EXACT,
    G_Z,
    METHOD_NAMES,
    TREE,
    WALK,
    Handle,
    bound,
    call,
    make_points,
    make_solver,
    solve,
    solve_with,
)
from measure import Row, Run, duration, in_turn, number, speed_up, timed


def solve_survey(mesh: workloads.Mesh) -> None:
    solve(mesh.body(), mesh.stations(2500), method=TREE)


def cells() -> Iterator[Row]:
    meshes = workloads.mesh(), workloads.mesh(276, 276, 138)
    works = [partial(solve, m.body(), m.stations(2500), method=TREE, threads=1) for m in meshes]
    small, large = in_turn(*works, rounds=9)
    runs = Run("1e7 cells", large), Run("1e6 cells", small)
    yield Row("Ten times the cells, 2,500 stations, one thread", *runs, large / small)
    for shape in ((128, 128, 64), (585, 585, 293)):
        size = extra_bytes(partial(workloads.mesh, *shape, noise=True), solve_survey)
        name = "Memory beyond the caller's array, {} × {} × {} cells".format(*shape)
        yield Row(name, f"{number(size / math.prod(shape))} bytes a cell", "", None)


def read_mesh(folder: Path) -> None:
    reader = Handle("reader")("set_density_file", folder / "model.den")
    Handle("model")("read", reader, folder / "mesh.txt")


def reading() -> Iterator[Row]:
    found = []
    for layers in (10, 100):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "mesh.txt").write_text(f"400 250 {layers}\n0 0 0\n400*5\n250*5\n{layers}*5\n")
            values = np.random.default_rng(0).normal(0, 0.1, 100_000)
            text = "".join(f"{value:16.7e}\n" for value in values) * layers
            (folder / "model.den").write_text(text)
            seconds = timed(partial(read_mesh, folder))[0]
            found.append((seconds, extra_bytes(partial(Path, name), read_mesh)))
    speed = len(text) / 1e6 / seconds
    yield Row("Reading 1e7 values", f"{number(speed)} MB/s", "", None)
    (short, little), (long, much) = found
    name = "Reading ten times the values"
    yield Row(name, Run("1e7", long), Run("1e6", short), long / short)
    yield Row(name, f"{number(much / 1e6)} MB", f"{number(little / 1e6)} MB", much / little)


@cache
def million_cells() -> workloads.Mesh:
    return workloads.mesh()


def workload(method: int, solver: Handle) -> None:
    """From a third of a second to a few seconds on one core."""
    solver("set_method", method)
    if method == WALK:
        solve_with(solver("set_walks", 50_000), workloads.CUBE.model(), workloads.EXPERIMENT_3)
    else:
        mesh = million_cells()
        solve_with(solver, mesh.body().model(), mesh.stations(400 if method == EXACT else 100_000))


# On a shared host one core is undisturbed far more often than two are, so the shortest times of one
# and of two would come from different conditions.
mean_times = partial(in_turn, rounds=15, summary=fmean)


def twice_at_once(method: int) -> None:
    """Two solves that share nothing. They show what the machine's second core can add."""
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(partial(workload, method), [make_solver(threads=1) for _ in range(2)]))


def threads() -> Iterator[Row]:
    for method in (EXACT, TREE, WALK):
        works = [lambda n=n, m=method: workload(m, make_solver(threads=n)) for n in (1, 2)]
        one, two, both = mean_times(*works, partial(twice_at_once, method))
        name = f"Threads, `{METHOD_NAMES[method]}`"
        yield Row(name, Run("two", two), Run("one", one), one / two)
        name = f"The machine's limit, `{METHOD_NAMES[method]}`"
        yield Row(name, Run("two solves at once", both), Run("one", one), 2 * one / both)


def time_on_ranks() -> None:
    """Under mpirun: rank 0 alone and then all ranks, in turn."""
    together = make_solver(threads=1)("use_mpi_world")
    rank, size = ctypes.c_int32(), ctypes.c_int32()
    call("solver_get_rank", together, ctypes.byref(rank), ctypes.byref(size))

    def alone(method: int) -> None:
        if rank.value == 0:
            workload(method, make_solver(threads=1))
        together("share_status", 0)

    for method in (EXACT, TREE, WALK):
        times = mean_times(partial(alone, method), partial(workload, method, together))
        if rank.value == 0:
            print(*times)


def on_ranks(count: int, script: str) -> list[str]:
    """The lines that a script prints under mpirun."""
    flags = ["--oversubscribe", "--mca", "btl", "self,vader"]
    flags += ["--allow-run-as-root"] * (os.getuid() == 0)
    command = ["mpirun", *flags, "-n", str(count), sys.executable, script]
    return subprocess.check_output(command, text=True).splitlines()


def ranks() -> Iterator[Row]:
    if shutil.which("mpirun") is None:
        yield Row("Ranks", "skipped", "MPI is not installed", None)
        return
    for method, line in zip((EXACT, TREE, WALK), on_ranks(2, __file__), strict=True):
        one, two = map(float, line.split())
        name = f"Ranks of one thread, `{METHOD_NAMES[method]}`"
        yield Row(name, Run("two", two), Run("one", one), one / two)


def latency() -> Iterator[Row]:
    handles = make_solver(), workloads.CUBE.model(), make_points(workloads.EXPERIMENT_1[:, :1])
    function = bound("solve", *handles, G_Z, 1, np.empty(1), None)
    seconds = timed(lambda: [function() for _ in range(1000)])[0] / 1000
    yield Row("A solve of one prism at one station", duration(seconds), "", None)
    ours, plain, miss = map(float, subprocess.check_output([BUILD / "bench" / "one_prism"]).split())
    yield speed_up(
        "One prism at one station, from Fortran",
        Run("`gravwalk_prisms_g_z`", ours, miss).within(1e-9),
        Run("plain routine", plain),
    )


if __name__ == "__main__":
    time_on_ranks()
