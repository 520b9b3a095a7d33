"""The stand-ins against SimPEG itself."""

import copy
import pickle

import discretize
import numpy as np
import pytest
import scipy.sparse
from gravwalk import _sensitivity
from gravwalk.simpeg import GravitySimulation, MagneticSimulation
from simpeg import maps
from simpeg.potential_fields import gravity, magnetics

RNG = np.random.default_rng(7)


def tensor_mesh():
    return discretize.TensorMesh([[30] + [10] * 12, [12] * 10, [25] + [8] * 9], "CCN")


def tree_mesh():
    mesh = discretize.TreeMesh([[10] * 16] * 3, "CCN", diagonal_balance=True)
    mesh.refine_ball([0, 0, -20], 30, -1)
    return mesh


def places(count):
    """In the air, and the last three in a borehole."""
    found = np.column_stack([*RNG.uniform(-60, 60, (2, count)), RNG.uniform(1, 9, count)])
    found[-3:, 2] = [-3.3, -21.7, -48.1]
    return found


def gravity_survey():
    receivers = [
        gravity.receivers.Point(places(count), components)
        for count, components in (
            (20, "gz"),
            (18, ["guv", "gx", "gzz", "gy"]),
            (17, "gz"),
            (16, ["gxz", "gyz", "gxy", "gxx", "gyy"]),
        )
    ]
    return gravity.Survey(gravity.sources.SourceField(receivers))


def magnetic_survey(*components):
    receivers = [magnetics.receivers.Point(places(18), names) for names in components]
    return magnetics.Survey(magnetics.sources.UniformBackgroundField(receivers, 35000, -40, 200))


def compare(ours, theirs, size, share=5e-4):
    model, other = RNG.normal(size=(2, size)) - 3
    rows = len(theirs.dpred(model))
    data, W = RNG.normal(size=rows), scipy.sparse.diags(RNG.uniform(0.5, 2, rows))
    for call in (
        lambda s: s.dpred(model),
        lambda s: s.Jvec(model, other),
        lambda s: s.Jtvec(model, data),
        lambda s: s.getJtJdiag(model, W),
        lambda s: s.getJtJdiag(other, W),
    ):
        got, want = call(ours), call(theirs)
        assert got.shape == want.shape and np.linalg.norm(got - want) <= share * np.linalg.norm(
            want
        )


def arguments(mesh, survey, kind, width=1):
    active = np.flatnonzero(mesh.cell_centers[:, 2] < -6 - 0.05 * mesh.cell_centers[:, 0])
    size = width * len(active)
    return {"survey": survey, "active_cells": active, kind: maps.ExpMap(nP=size)}, size


@pytest.mark.parametrize("make_mesh", [tensor_mesh, tree_mesh])
@pytest.mark.parametrize("settings", [{}, {"method": "tree"}])
def test_gravity(make_mesh, settings):
    mesh = make_mesh()
    given, size = arguments(mesh, gravity_survey(), "rhoMap")
    ours = GravitySimulation(
        mesh, **given, store_sensitivities="forward_only", gravwalk_settings=settings
    )
    compare(ours, gravity.Simulation3DIntegral(mesh, **given), size)


@pytest.mark.parametrize("make_mesh", [tensor_mesh, tree_mesh])
@pytest.mark.parametrize("model_type", ["scalar", "vector"])
@pytest.mark.parametrize("amplitude", [False, True])
def test_magnetics(make_mesh, model_type, amplitude):
    mesh = make_mesh()
    survey = (
        magnetic_survey(["bx", "by", "bz"])
        if amplitude
        else magnetic_survey("tmi", ["bz", "tmi", "bx", "by"])
    )
    given, size = arguments(mesh, survey, "chiMap", 3 if model_type == "vector" else 1)
    given.update(model_type=model_type, is_amplitude_data=amplitude)
    compare(MagneticSimulation(mesh, **given), magnetics.Simulation3DIntegral(mesh, **given), size)


def test_each_cell_may_have_its_own_inducing_field():
    mesh = tensor_mesh()
    given, size = arguments(mesh, magnetic_survey(["tmi", "bz"]), "chiMap")
    ours, theirs = MagneticSimulation(mesh, **given), magnetics.Simulation3DIntegral(mesh, **given)
    np.testing.assert_allclose(ours.M, theirs.M)
    ours.M = theirs.M = RNG.normal(size=(size, 3)) * 3e4
    compare(ours, theirs, size)


def test_a_large_problem_estimates_its_diagonal(monkeypatch):
    monkeypatch.setattr(_sensitivity, "_MOST_EXACT_ENTRIES", 0)
    mesh = tensor_mesh()
    given, size = arguments(mesh, gravity_survey(), "rhoMap")
    got, want = (
        kind(mesh, **given).getJtJdiag(np.ones(size))
        for kind in (GravitySimulation, gravity.Simulation3DIntegral)
    )
    np.testing.assert_allclose(got, want, rtol=0.02)


def test_no_sum_of_simpegs_is_called_and_copies_work(monkeypatch, tmp_path):
    for name in (
        "_forward",
        "_sensitivity_matrix",
        "_get_gtg_diagonal",
        "evaluate_integral",
        "linear_operator",
    ):
        monkeypatch.setattr(gravity.Simulation3DIntegral, name, None)
    monkeypatch.chdir(tmp_path)
    mesh = tensor_mesh()
    given, size = arguments(mesh, gravity_survey(), "rhoMap")
    model = RNG.normal(size=size)
    for storage in ("ram", "disk", "forward_only"):
        ours = GravitySimulation(
            mesh,
            **given,
            engine="choclo",
            store_sensitivities=storage,
            sensitivity_dtype=np.float32,
        )
        data = ours.dpred(model)
        np.testing.assert_allclose(
            ours.getJ(model) @ np.ones(size), data, atol=1e-5 * np.abs(data).max()
        )
        for other in (copy.deepcopy(ours), pickle.loads(pickle.dumps(ours))):
            assert other.dpred(model).tolist() == data.tolist()
    assert not list(tmp_path.iterdir())


def test_a_fixed_density_needs_no_map():
    mesh, survey = tree_mesh(), gravity_survey()
    rho = RNG.normal(size=mesh.n_cells)
    got, want = (
        kind(mesh, rho=rho, survey=survey).dpred()
        for kind in (GravitySimulation, gravity.Simulation3DIntegral)
    )
    np.testing.assert_allclose(got, want, atol=1e-5 * np.abs(want).max())


@pytest.mark.parametrize("name", ["rhoMap", "chiMap"])
def test_a_changed_map_or_model_is_seen_by_the_next_product(name):
    mesh = tensor_mesh()
    size = mesh.n_cells
    if name == "rhoMap":
        kinds, survey = (GravitySimulation, gravity.Simulation3DIntegral), gravity_survey()
    else:
        kinds, survey = (MagneticSimulation, magnetics.Simulation3DIntegral), magnetic_survey("tmi")
    ours, theirs = (kind(mesh, survey=survey, **{name: maps.IdentityMap(mesh)}) for kind in kinds)
    assert ours.mesh is mesh
    compare(ours, theirs, size)
    model, other = RNG.normal(size=(2, size))
    for change in range(3):
        model += 0.5
        if change == 1:
            for simulation in ours, theirs:
                setattr(simulation, name, maps.ExpMap(mesh))
        got, want = ours.Jvec(model, other), theirs.Jvec(model, other)
        assert np.linalg.norm(got - want) <= 5e-4 * np.linalg.norm(want)
    with pytest.raises(ValueError, match="incorrect shape"):
        ours.model = model[:-1]


def test_third_derivatives_are_refused_by_name():
    mesh = tensor_mesh()
    with pytest.raises(NotImplementedError, match="tmi_z"):
        MagneticSimulation(
            mesh, chi=np.ones(mesh.n_cells), survey=magnetic_survey(["tmi", "tmi_z"])
        ).dpred()
