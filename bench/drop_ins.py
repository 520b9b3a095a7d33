"""The Python stand-ins, in the same calls and scripts as the packages that they replace."""

import contextlib
import io
import pickle
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import workloads
from library import Array
from measure import Row, Run, error_of, in_turn, number, speed_up, timed


def harmonica_calls() -> Iterator[Row]:
    import harmonica
    from gravwalk.harmonica import prism_gravity
    from peers import run_peer, with_harmonica

    mesh = workloads.mesh()
    prisms, stations = mesh.prisms(), mesh.stations(2500)
    peer = with_harmonica(prisms, mesh.density)
    truth = peer(stations[:, :40])
    other = run_peer("Harmonica", peer, stations, truth, 8)
    # The stand-in finds a mesh among prisms that are in any regular order, but not once shuffled.
    stand_in: Callable[..., Array] = prism_gravity
    shuffled = np.random.default_rng(7).permutation(len(prisms))
    for kind, order in (("of a mesh", slice(None)), ("shuffled", shuffled)):
        arguments = stations, prisms[order], mesh.density[order], "g_z"
        for name, options in (("at the default", {}), ("to 1e-4", {"tolerance": 1e-4})):
            seconds, values = timed(partial(stand_in, *arguments, **options))
            ours = Run("stand-in", seconds, error_of(values, truth)).within(
                1.2e-4 if options else 1e-6
            )
            yield speed_up(
                f"`prism_gravity`, 1e6 prisms {kind}, 2,500 stations, {name}", ours, other
            )

    def many(function: Callable[..., object]) -> Callable[[], object]:
        arguments = (50.0, 50.0, 0.0), [0.0, 100.0, 0.0, 100.0, -110.0, -10.0], 2000.0, "g_z"
        return lambda: [function(*arguments) for _ in range(1000)]

    mine, theirs = in_turn(many(prism_gravity), many(harmonica.prism_gravity))
    yield speed_up(
        "One prism at one station", Run("stand-in", mine / 1000), Run("Harmonica", theirs / 1000)
    )


@dataclass
class Outcome:
    density: Array
    in_simulation: float
    whole: float
    megabytes: float


def invert(which: str) -> Outcome:
    """The script of examples/simpeg_inversion.py, on 500,000 cells and 2,500 data."""
    start = time.perf_counter()
    sys.path.append(str(Path(__file__).parent.parent / "examples"))
    script: Any = __import__("simpeg_inversion")
    spent = 0.0

    def clocked(function: Callable[..., Any]) -> Callable[..., Any]:
        def call(*arguments: Any, **keywords: Any) -> Any:
            nonlocal spent
            spent -= time.perf_counter()
            result = function(*arguments, **keywords)
            spent += time.perf_counter()
            return result

        return call

    mesh = script.make_mesh(100, 50)
    kind = script.GravitySimulation if which == "gravwalk" else script.gravity.Simulation3DIntegral
    identity = script.simpeg.maps.IdentityMap(mesh)
    simulation = clocked(kind)(
        mesh, survey=script.make_survey(2500), rhoMap=identity, engine="choclo"
    )
    for name in ("fields", "Jvec", "Jtvec", "getJtJdiag"):
        setattr(simulation, name, clocked(getattr(simulation, name)))
    with contextlib.redirect_stdout(io.StringIO()):
        density = script.invert(simulation)[1]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    return Outcome(density, spent, time.perf_counter() - start, peak)


def simpeg_inversion() -> Iterator[Row]:
    def in_own_process(which: str) -> Any:
        # A child inherits its parent's peak of memory, so a shell stands between them.
        command = ["sh", "-c", '"$@"; exit $?', "sh", sys.executable, __file__, which]
        return Outcome(**pickle.loads(subprocess.check_output(command, stderr=subprocess.DEVNULL)))

    rounds = [(in_own_process("gravwalk"), in_own_process("simpeg")) for _ in range(3)]
    ours, theirs = (
        min(runs, key=lambda run: run.in_simulation) for runs in zip(*rounds, strict=True)
    )
    mine = Run("stand-in", ours.in_simulation, error_of(ours.density, theirs.density)).within(0.01)
    yield speed_up(
        "A SimPEG inversion, 500,000 cells, 2,500 data: in the simulation",
        mine,
        Run("stored matrix", theirs.in_simulation),
    )
    yield speed_up(
        "The whole script", Run("stand-in", ours.whole), Run("stored matrix", theirs.whole)
    )
    sizes = (f"{number(outcome.megabytes)} MB" for outcome in (ours, theirs))
    yield Row("Its peak memory", next(sizes), next(sizes), theirs.megabytes / ours.megabytes)


if __name__ == "__main__":
    sys.stdout.buffer.write(pickle.dumps(vars(invert(sys.argv[1]))))
