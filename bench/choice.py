"""`auto` against the better of `exact` and `tree`, over problems on both sides of the change."""

import sys
from collections.abc import Iterator
from functools import partial

import numpy as np
import workloads
from library import ALL, AUTO, EXACT, G_Z, TREE, Array, Body, solve
from measure import Row, Run, in_turn


def problems() -> Iterator[tuple[str, Body, Array]]:
    for side in (8, 20, 40, 100):
        mesh = workloads.mesh(side, side, side // 2)
        cells, stations = mesh.density.size, mesh.stations(1000)
        yield f"{cells} cells", mesh.body(), stations
        yield f"{cells} prisms", mesh.loose(), stations
        if side < 100:
            yield f"{6 * cells} tetrahedra", mesh.tetrahedra(), stations
        centres = mesh.prisms()[:, ::2]
        spheres = Body("add_spheres", (cells, centres, np.ones(cells), mesh.density))
        yield f"{cells} spheres", spheres, stations
        blocks = workloads.Mesh(mesh.edges, 300.0 * (mesh.density > 280))
        yield f"{cells} blocky cells", blocks.body(), stations
    hills = workloads.terrain(200)
    yield "terrain", hills.body(), hills.stations(1000)
    surface = workloads.pebble(40).body()
    yield "surface", surface, stations


def automatic() -> Iterator[Row]:
    rows = []
    for name, body, stations in problems():
        for count, fields in ((1, G_Z), (4, G_Z), (20, G_Z), (20, ALL), (200, G_Z), (1000, G_Z)):
            if count * body.arguments[0] > 2e7:
                continue
            works = [
                partial(solve, body, stations[:, :count], fields, method=method)
                for method in (AUTO, EXACT, TREE)
            ]
            # Five runs of a fraction of a millisecond would measure only the machine's noise.
            short = sum(in_turn(*works, rounds=1)) < 0.01
            auto, exact, tree = in_turn(*works, rounds=50 if short else 5)
            best = Run("exact", exact) if exact < tree else Run("tree", tree)
            what = f"{name}, {count} stations{', all fields' if fields == ALL else ''}"
            rows.append(Row(what, Run("auto", auto), best, auto / best.seconds))
            print(rows[-1], f"exact {exact:.2g} s, tree {tree:.2g} s", file=sys.stderr)
    worst = max(rows, key=lambda row: row.ratio or 0)
    worst.workload = f"`auto`, worst of {len(rows)}: {worst.workload}"
    yield worst
