"""The package's own layer: arrays, errors, callbacks, copies and the operator."""

import copy
import csv
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import tracemalloc
from pathlib import Path

import gravwalk as gw
import numpy as np
import pandas as pd
import pytest
import scipy.sparse.linalg
import xarray as xr

CASES = Path(__file__).parent.parent / "cases"
BOX = [-8, 12, -6, 10, -27, -3]
CORNERS = np.array([[BOX[i & 1], BOX[2 + (i >> 1 & 1)], BOX[4 + (i >> 2)]] for i in range(8)])
TETRAHEDRA = np.array([[0, 1, 2, 4], [3, 1, 2, 7], [5, 1, 4, 7], [6, 2, 4, 7], [1, 2, 4, 7]])
QUADS = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]]
TRIANGLES = [[q[0], q[k], q[k + 1]] for q in QUADS for k in (1, 2)]
pytestmark = pytest.mark.filterwarnings("error::gravwalk.GravwalkWarning")


def reference(name):
    return pd.DataFrame(list(csv.DictReader((CASES / name).open()))[:4]).iloc[:, 1:].astype(float)


def large():
    edges = np.arange(41.0)
    model = gw.Model().add_tensor_mesh(
        edges, edges, edges - 40, np.random.default_rng(1).normal(size=40**3)
    )
    return model, (np.linspace(0, 40, 100_000), 7.3, 1)


@pytest.mark.parametrize(
    "add",
    [
        lambda m: m.add_prisms(BOX, 1500),
        lambda m: m.add_graded_prisms(BOX, 1000, 2000).add_graded_prisms(BOX, 500, -500),
        lambda m: m.add_tensor_mesh([-8, 0, 12], BOX[2:4], BOX[4:], [[[1500, 1500]]]),
        lambda m: m.add_tetrahedra(CORNERS, TETRAHEDRA, 1500),
        lambda m: m.add_tetrahedra(CORNERS, TETRAHEDRA * 1.0, {7: 1500, 2: 0}, regions=[7] * 5),
        lambda m: m.add_surface(CORNERS, TRIANGLES, 1500),
        lambda m: m.add_terrain([[-3]], 1500, edges=(BOX[:2], BOX[2:4]), base=-27),
        lambda m: m.add_file(CASES / "box" / "solid-colours.ply", density=1500),
        lambda m: m.add_prisms(BOX, 750).set_density_profile([0], [2]),
    ],
)
def test_every_body_gives_the_reference_fields(add):
    truth = reference("prism.csv")
    result = gw.forward(add(gw.Model()), truth[["easting", "northing", "elevation"]], "all")
    assert len(result.values) == 10 and result.report.method == "exact"
    for name, values in result.values.items():
        np.testing.assert_allclose(values, truth[name], rtol=1e-8, atol=1e-10)


def test_spheres_and_functions():
    ball = gw.forward(gw.Model().add_spheres([0, 0, -50], 10, 3000), (0, 0, 0))
    assert ball.g_z.shape == () and ball.g_z == pytest.approx(
        6.6743e-6 * 4000 * np.pi * 1000 / 2500
    )
    truth = reference("prism.csv")
    result = gw.forward(gw.Model().add_function(BOX, lambda e, n, u: 1500), truth.iloc[:, :3])
    assert np.all(np.abs(result["g_z"] - truth.g_z) <= 5 * result.g_z_stderr + 1e-9)


def test_magnetic_properties():
    truth = reference("magnetic-prism.csv")
    stations = truth.iloc[:, :3].to_numpy()
    model = gw.Model().add_prisms(BOX)
    model.magnetization, model.inducing_field = (1.5, -2, 2.5), (50000, 62, -17)
    np.testing.assert_allclose(gw.forward(model, stations, "magnetic").tmi, truth.tmi)
    vector = gw.Operator(model, stations, "b_z", vector=True)
    np.testing.assert_allclose(vector @ model.magnetization.ravel(), truth.b_z)
    model.susceptibility = 0.01
    induced = gw.Operator(model, stations, "tmi") @ model.susceptibility
    np.testing.assert_allclose(gw.forward(model, stations, "tmi").tmi, truth.tmi + induced)
    assert model.inducing_field.declination == -17


def test_stations_of_any_shape_order_and_type():
    model = gw.Model().add_prisms(BOX, 1500)
    east, north = np.meshgrid(np.arange(5), np.arange(4))
    truth = gw.forward(model, (east.ravel() * 1.0, north.ravel() * 1.0, np.ones(20))).g_z.reshape(
        4, 5
    )
    for stations in (
        (np.asfortranarray(east, "f4"), north.astype(">i2"), True),
        (range(5), [[0], [1], [2], [3]], 1),
        np.stack([east, north, 0 * east + 1]),
        np.stack([east, north, 0 * east + 1], axis=-1),
        {"Y (km)": north / 1000, "x": east, "height": 1},
    ):
        np.testing.assert_allclose(gw.forward(model, stations).g_z, truth, rtol=1e-13)
    assert gw.forward(model, ([], [], [])).g_z.shape == (0,)


def test_arrays_that_suit_are_not_copied():
    edges, density = np.arange(101.0), np.ones(10**6)
    tracemalloc.start()
    gw.Model().add_tensor_mesh(edges, edges, edges, density)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < density.nbytes / 10


@pytest.mark.parametrize(
    ("call", "kind", "text"),
    [
        (lambda m: m.add_prisms([1, 0, 0, 1, 0, 1], 1), ValueError, "west"),
        (lambda m: m.add_prisms(np.zeros((6, 2)), 1), ValueError, "rows of 6"),
        (lambda m: m.add_prisms(BOX, [1, 2]), ValueError, "density has 2"),
        (lambda m: m.add_prisms(BOX, 1j), TypeError, "real"),
        (lambda m: m.add_prisms(BOX, np.ma.array([5], mask=True)), ValueError, "not finite"),
        (
            lambda m: m.add_tensor_mesh([0, 1, 2], [0, 1], [0, 1], np.ones((2, 1, 1))),
            ValueError,
            "up, north",
        ),
        (lambda m: m.add_tetrahedra(CORNERS, TETRAHEDRA + 0.5), ValueError, "whole"),
        (lambda m: m.add_file("absent.csv"), OSError, "absent.csv"),
        (lambda m: m.add_file("a.csv", dencity=1), TypeError, "dencity"),
        (lambda m: gw.forward(m, np.eye(3)), ValueError, "tuple"),
        (lambda m: gw.forward(m, (0, 0, 0), "gz"), ValueError, "g_z"),
        (lambda m: gw.forward(m, (0, 0, 0), threads=2**32), ValueError, "32 bits"),
        (lambda m: gw.forward(m, (0, 0, 0), tolerence=1), TypeError, "tolerence"),
        (lambda m: gw.Operator(m, (0, 0, 0), method="walk"), NotImplementedError, "walk"),
        (lambda m: gw.Operator(m, (0, 0, 0), mask=[5]), ValueError, "mask"),
        (lambda m: pickle.dumps(m), TypeError, "cannot be pickled"),
        (lambda m: m.density.fill(1), ValueError, "read-only"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(call, kind, text):
    model = gw.Model().add_prisms(BOX, 1500)
    with pytest.raises(kind, match=text):
        call(model)
    assert model.density.tolist() == [1500]


def test_warnings_point_at_the_caller():
    with pytest.warns(gw.GravwalkWarning, match="edge") as caught:
        assert np.isnan(gw.forward(gw.Model().add_prisms(BOX, 1), (12, 10, -3), "g_zz").g_zz)
    assert caught[0].filename == __file__
    with pytest.warns(gw.ToleranceWarning):
        gw.forward(
            gw.Model().add_prisms(BOX, 1), (0, 0, 0), method="walk", tolerance=1e-9, budget=100
        )


def test_callbacks_cancel_and_raise(capsys):
    with pytest.raises(gw.CancelledError):
        gw.forward(*large(), progress=lambda share: True)
    with pytest.raises(ZeroDivisionError):
        gw.forward(gw.Model().add_function(BOX, lambda e, n, u: 1 // 0), (0, 0, 0))
    gw.forward(
        gw.Model().add_function(BOX, lambda e, n, u: time.sleep(0.3) or 1),
        (0, 0, 0),
        progress=True,
        method="walk",
        walks=2,
        feature_size=50,
    )
    assert "100%" in capsys.readouterr().err


def test_ctrl_c_from_another_thread_stops_a_solve():
    """The timer can run only if the GIL is released. The whole solve would take a minute."""
    handler, shares = signal.getsignal(signal.SIGINT), []
    timer = threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        gw.forward(
            *large(),
            "all",
            method="exact",
            progress=lambda share: (
                shares.append(share) if shares else (shares.append(0), timer.start())
            ),
        )
    assert shares[-1] < 0.9 and signal.getsignal(signal.SIGINT) is handler


def test_copies_are_independent_and_results_pickle():
    model = gw.Model().add_prisms(BOX, 1500)
    solver, stations = gw.Solver(method="tree"), gw.Stations([0, 1], 0, 0)
    operator = gw.Operator(model, stations, solver=solver)
    copies = copy.deepcopy((model, solver, stations, operator))
    result = pickle.loads(pickle.dumps(solver.forward(model, stations)))
    model.density = 0
    for original in (solver, stations, operator):
        original.close()
    assert copies[1].forward(copies[0], copies[2]).g_z.tolist() == result.g_z.tolist()
    np.testing.assert_allclose(copies[3] @ [1500], result.g_z)
    with pytest.raises(ValueError, match="destroyed"):
        operator @ [1]


def test_the_operator_works_in_scipy():
    model = gw.Model().add_tensor_mesh(range(4), range(4), [-2, -1, 0])
    rng = np.random.default_rng(3)
    mask = np.arange(18) % 4 > 0
    J = gw.Operator(model, (*rng.uniform(0, 3, (2, 30)), 0.2), ["g_zz", "g_z"], mask=mask)
    assert isinstance(J, scipy.sparse.linalg.LinearOperator) and J.fields == ("g_z", "g_zz")
    truth, matrix = rng.normal(size=13), J.rows(0, 60)
    np.testing.assert_allclose(
        scipy.sparse.linalg.lsqr(J, J @ truth, atol=1e-14, btol=1e-14, iter_lim=200)[0],
        truth,
        atol=1e-7,
    )
    np.testing.assert_allclose((J.T @ J) @ np.eye(13), matrix.T @ matrix, atol=1e-13)
    np.testing.assert_allclose(J.columns(2, 3), matrix[:, 2:5], atol=1e-13)
    np.testing.assert_allclose(J.normal_diagonal(2), 4 * (matrix**2).sum(axis=0))
    np.testing.assert_allclose(J.apply_with_errors(truth)[0], matrix @ truth, atol=1e-13)


def test_an_xarray_grid_is_terrain_however_it_lies():
    ground = np.array([[5.0, 9, np.nan], [2, -4, 7]])
    plain = gw.Model().add_terrain(ground, 2670, edges=([0, 1000, 2000, 3000], [0, 2000, 4000]))
    grid = xr.DataArray(ground, {"y": [1000, 3000], "x": [500, 1500, 2500]})
    in_km = grid.assign_coords(
        x=("x", [0.5, 1.5, 2.5], {"units": "km"}), y=("y", [1, 3], {"units": "km"})
    ).assign_attrs(units="m")
    for given in (grid, grid.T, grid[::-1], in_km, grid.expand_dims("band")):
        got = gw.forward(gw.Model().add_terrain(given, 2670), (900, 2100, 30)).g_z
        assert got == pytest.approx(gw.forward(plain, (900, 2100, 30)).g_z)
    with pytest.raises(ValueError, match="degrees|longitude"):
        gw.Model().add_terrain(
            grid.rename(x="lon", y="lat").assign_coords(lon=[1, 2, 3], lat=[4, 5]), 2670
        )


def test_terrain_correction_of_level_ground(tmp_path):
    axes = {"lat": np.arange(47, 43, -0.02), "lon": np.arange(8, 13, 0.02)}
    (tmp_path / "s.csv").write_text("name,lon,lat,height,gravity\nA,10.5,45,1000,980500\n")
    stations = gw.Stations.read(tmp_path / "s.csv", coordinates="either")
    found = gw.terrain_correction(
        xr.DataArray(np.full((200, 250), 1000), axes), stations, density=2670, seed=1
    )
    assert found.bouguer_cap == pytest.approx(113.080455) and abs(found.terrain_correction) < 0.01
    assert found.bouguer_anomaly == pytest.approx(188.557 - 113.080, abs=0.02)
    assert stations.names == ["A"]


@pytest.mark.skipif(not os.environ.get("MPIRUN"), reason="this build has no MPI")
def test_a_communicator_from_mpi4py():
    script = (
        "from mpi4py import MPI; import gravwalk as gw\n"
        "solver = gw.Solver(communicator=MPI.COMM_WORLD, partition='model')\n"
        "model = gw.Model().add_prisms([0, 100, 0, 100, -110, -10], 1000)\n"
        "assert solver.rank == (MPI.COMM_WORLD.rank, 2)\n"
        "assert abs(solver.forward(model, (50, 50, 0)).g_z - 2.802079) < 1e-6\n"
    )
    subprocess.run(
        [*os.environ["MPIRUN"].split(), "2", sys.executable, "-c", script], check=True, timeout=60
    )
