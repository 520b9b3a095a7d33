"""Each hot kernel's share of the core's peak. x86-64 Linux only.

Virtual machines hide the hardware counters, so operations are counted by stepping through a small
run in a child process, instruction by instruction.
"""

import ctypes
import os
import re
import signal
import subprocess
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import workloads
from library import (
    BUILD,
    EXACT,
    G_Z,
    LIBRARY,
    POTENTIAL,
    TREE,
    WALK,
    Array,
    Body,
    Handle,
    bound,
    make_points,
    make_solver,
    text,
)
from measure import Row, number, timed

TRACE_ME, PEEK_USER, SINGLE_STEP, RIP_OFFSET = 0, 3, 9, 16 * 8
ARITHMETIC = re.compile(r"v(fn?m\w+?|add|sub|mul|div|sqrt|rsqrt14|min|max)([ps])([sd]) ")


def addresses_run(work: Callable[[], object]) -> Counter[int]:
    """How often each of the library's instructions runs."""
    ptrace = ctypes.CDLL(None).ptrace
    ptrace.restype, ptrace.argtypes = ctypes.c_long, [ctypes.c_long] * 4
    maps = Path("/proc/self/maps").read_text().splitlines()
    base = next(int(line.split("-")[0], 16) for line in maps if line.endswith(str(LIBRARY)))
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})  # each step wakes the other process
    if (child := os.fork()) == 0:
        ptrace(TRACE_ME, 0, 0, 0)
        os.kill(os.getpid(), signal.SIGSTOP)
        work()
        os._exit(0)
    counts: Counter[int] = Counter()
    while os.WIFSTOPPED(os.waitpid(child, 0)[1]):
        counts[ptrace(PEEK_USER, child, RIP_OFFSET, 0) - base] += 1
        ptrace(SINGLE_STEP, child, 0, 0)
    os.sched_setaffinity(0, cores)
    return counts


def flops_of(instruction: str) -> float:
    """In units of double precision: a single-precision operation is half of one."""
    found = ARITHMETIC.match(instruction)
    if found is None:
        return 0
    width = 8 if "zmm" in instruction else 4 if "ymm" in instruction else 2
    return (2 if found[1][0] == "f" else 1) * (width if found[2] == "p" else 1)


def shares() -> Iterator[Row]:
    peak = float(subprocess.check_output([BUILD / "bench" / "peak"]).split()[0])
    listing = subprocess.check_output(["objdump", "-d", "--no-show-raw-insn", LIBRARY], text=True)
    code = {int(at, 16): line for at, line in re.findall(r"^ +(\w+):\t(.*)", listing, re.M)}

    def share_of(name: str, work: Callable[[], int]) -> Row:
        if work() != 0:
            raise RuntimeError(text("last_error"))
        seconds = timed(work, 200)[0]
        run = [(code[at], times) for at, times in addresses_run(work).items() if at in code]
        rate = sum(flops_of(line) * times for line, times in run) / seconds
        vector = sum(times for line, times in run if line[0] == "v") / seconds
        ours = f"{number(rate / 1e9)} GFLOP/s, {number(vector / 1e9)} vector instructions/ns"
        return Row(f"Kernel: {name}", ours, f"peak {number(peak / 1e9)} GFLOP/s", rate / peak)

    def share(name: str, body: Body, station: Array, field: int = G_Z, **settings: object) -> Row:
        handles = make_solver(threads=1, **settings), body.model(), make_points(station)
        return share_of(name, bound("solve", *handles, field, 1, np.empty(1), None))

    mesh = workloads.mesh(31, 16, 16)
    station = mesh.stations(1)
    pebble = workloads.pebble(32)
    surface = pebble.body()
    yield share("mesh nodes", mesh.body(), station, method=EXACT)
    yield share("prisms", workloads.mesh(16, 16, 16).loose(), station, method=EXACT)
    yield share("facets", surface, station, method=EXACT)
    mesh = workloads.mesh(64, 64, 16)
    yield share("tree descent", mesh.body(), station, method=TREE)
    # With no stations, an operator's product only builds the moments.
    mesh = workloads.mesh(16, 16, 16)
    handles = make_solver(threads=1, method=TREE), mesh.body().model(), make_points(station[:, :0])
    operator = Handle("operator", *handles, G_Z)
    yield share_of("moments", bound("operator_apply", operator, 16**3, mesh.density, 0, None))
    station = workloads.EXPERIMENT_3[:, 10:11]
    yield share("spheres", workloads.CUBE, station, method=WALK, walks=512)
    yield share("euler", workloads.CUBE, station, POTENTIAL, walks=512, **workloads.EULER)
