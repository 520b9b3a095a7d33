"""Magnetic fields against the peers, and against our own gravity. Our times include all set-up."""

from collections.abc import Iterator

import numpy as np
import peers
import workloads
from library import EXACT, TMI, TREE, Array, make_solver, solve, solve_with
from measure import Row, Run, error_of, in_turn, speed_up
from peers import run_peer

INDUCING = (50_000.0, 65.0, 25.0)
CHECKED = 200  # stations at which `exact` gives the truth


def induced_and_vector() -> Iterator[Row]:
    mesh = workloads.mesh()
    stations = mesh.stations(2500)
    cells = len(mesh.density)
    susceptibility = np.abs(mesh.density) * 2e-5
    induced = susceptibility[:, None] * peers.unit_magnetization(INDUCING)
    # The remanence turns from place to place, so that all three of its components are needed.
    turn = mesh.density / 60
    remanent = 0.2 * np.column_stack([np.cos(turn), np.sin(turn), np.cos(0.7 * turn)])

    for name, remanence in (("induced", None), ("with remanence", remanent)):

        def ours(method: int, where: Array, remanence: Array | None = remanence) -> Array:
            model = mesh.body().model()("set_susceptibility", cells, susceptibility)
            if remanence is not None:
                model("set_magnetization", cells, remanence)
            model("set_inducing_field", *INDUCING)
            return solve_with(make_solver(method=method), model, where, TMI).values

        truth = ours(EXACT, stations[:, :CHECKED])
        seconds, of_gravity = in_turn(
            lambda: ours(TREE, stations),
            lambda: solve(mesh.body(), stations, method=TREE),
            rounds=20,
        )
        tree = Run("tree", seconds, error_of(ours(TREE, stations), truth)).within(1.2e-4)
        total = induced if remanence is None else induced + remanence
        workload = f"tmi, 1e6 cells {name}, 2,500 stations"
        harmonica = peers.tmi_with_harmonica(mesh.prisms(), total, INDUCING)
        simpeg = peers.tmi_with_simpeg(
            mesh, susceptibility if remanence is None else total, INDUCING
        )
        for label, peer, share in (("Harmonica", harmonica, 4), ("SimPEG", simpeg, 20)):
            yield speed_up(
                workload, tree, run_peer(label, peer, stations, truth, share).within(1e-6)
            )
        yield speed_up(workload, tree, Run("our own g_z", of_gravity))
