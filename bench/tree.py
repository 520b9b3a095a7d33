"""The tree on one thread: against `exact`, and against another commit if one is given."""

import os
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import workloads
from forward import Case
from inversion import Products
from library import AUTO, EXACT, G_Z, TENSOR, TREE, Array, Body, solve, using
from measure import Row, Run, error_of, in_turn, speed_up, timed

COMMIT = os.environ.get("GRAVWALK_OTHER_COMMIT", "")
OTHER = Path(os.environ.get("GRAVWALK_OTHER_LIBRARY", ""))


def with_other(work: Callable[[], Any]) -> Any:
    with using(OTHER):
        return work()


def compare(
    name: str, body: Body, stations: Array, fields: int = G_Z, tolerance: float = 1e-4
) -> Row:
    case = Case(name, body, stations, fields)
    work = partial(solve, body, stations, fields, method=TREE, threads=1, tolerance=tolerance)
    error = error_of(work().values, case.truth)
    if not COMMIT:
        return Row(name, Run("tree", timed(work)[0], error).within(1.2 * tolerance), "", None)
    ours, theirs = in_turn(work, partial(with_other, work))
    other = Run(COMMIT, theirs, error_of(with_other(work).values, case.truth))
    return speed_up(name, Run("tree", ours, error).within(1.2 * tolerance), other)


def mesh_surveys() -> Iterator[Row]:
    mesh = workloads.mesh()
    body, stations = mesh.body(), mesh.with_boreholes(2500)
    yield compare("1e6 cells, 2,500 stations, a tenth in boreholes", body, stations)
    # The survey keeps to the cells that are not padding.
    inner = np.vstack([300 + stations[:2] * 104 / 128, np.minimum(stations[2] * 52 / 64, 2)])
    yield compare("The same on a padded mesh", mesh.padded().body(), inner)
    yield compare("1e6 cells, 2,500 stations, tensor", body, stations, TENSOR)
    yield compare("1e6 cells, 40,000 stations", body, mesh.stations(40_000))
    high = mesh.stations(20_000) + np.array([[0], [0], [1998]])
    yield compare("1e6 cells, 20,000 stations 2 km up", body, high)
    yield compare("1e6 cells, 10,000 stations, to 1e-2", body, mesh.stations(10_000), G_Z, 1e-2)


def tolerances() -> Iterator[Row]:
    mesh = workloads.mesh()
    for digits in (7, 8, 9):
        name = f"1e6 cells, 2,500 stations, to 1e-{digits}"
        yield compare(name, mesh.body(), mesh.with_boreholes(2500), G_Z, 10.0**-digits)


def other_bodies() -> Iterator[Row]:
    mesh = workloads.mesh()
    yield compare("1e6 loose prisms, 2,500 stations", mesh.loose(), mesh.with_boreholes(2500))
    mesh = workloads.mesh(70, 70, 34)
    yield compare("1e6 tetrahedra, 2,500 stations", mesh.tetrahedra(), mesh.with_boreholes(2500))
    hills = workloads.terrain(1000)
    stations = hills.stations(5000) + np.array([[0], [0], [1]])
    yield compare("1,000 × 1,000 terrain, 5,000 stations", hills.body(), stations)


def against_exact() -> Iterator[Row]:
    # The survey passes 160 m above the body.
    over = workloads.mesh().stations(10_000) * np.array([[0.5], [0.5], [0]])
    pebble = workloads.pebble(224).body(), over - np.array([[800], [800], [0]])
    columns = workloads.basin()
    basin = workloads.basin_prisms(columns), columns.stations(2500)
    for name, (body, stations) in (
        ("Surface of 2e5 facets, 10,000 stations", pebble),
        ("Basin of 100 × 100 tall prisms, 2,500 stations", basin),
    ):
        case = Case(name, body, stations, threads=1)
        yield speed_up(name, case.ours(AUTO), case.scaled(EXACT))


def operator() -> Iterator[Row]:
    if not COMMIT:
        return
    mesh = workloads.mesh()
    make = partial(Products, mesh, mesh.with_boreholes(2500), threads=1)
    ours = make()
    ours.forward()
    error = ours.error()
    theirs = with_other(make)
    for name, product in (("J m", Products.forward), ("Jᵀ d", Products.backward)):
        times = in_turn(partial(product, ours), partial(with_other, partial(product, theirs)))
        runs = Run("tree", times[0], error if name == "J m" else None), Run(COMMIT, times[1])
        yield speed_up(f"{name}, 1e6 cells, 2,500 stations", *runs)
