"""The stand-ins against Harmonica itself."""

import inspect
import itertools
from concurrent.futures import ThreadPoolExecutor

import harmonica
import numba
import numpy as np
import pytest
from gravwalk import harmonica as ours
from gravwalk._meshes import find_mesh

RNG = np.random.default_rng(5)
LOW = RNG.uniform(-500, -100, (40, 3))
PRISMS = np.stack([LOW, LOW + RNG.uniform(1, 90, LOW.shape)], axis=-1).reshape(-1, 6)
DENSITY = RNG.normal(size=40) * 300
GRID = (*np.meshgrid(np.linspace(-600, 0, 5), np.linspace(-600, 0, 4)), np.full((4, 5), 7.0))
R = 6_371_000


def agree(got, want, share):
    assert type(got) is type(want) and got.shape == want.shape and got.dtype == want.dtype
    assert np.abs(got - want).max() <= share * np.abs(want).max()


@pytest.mark.parametrize("name", ["prism_gravity", "prism_magnetic", "tesseroid_gravity"])
def test_parameters_and_defaults_are_the_same(name):
    mine, theirs = (
        [(p.name, p.default) for p in inspect.signature(getattr(m, name)).parameters.values()]
        for m in (ours, harmonica)
    )
    assert mine[:-1] == theirs and mine[-1][0] == "tolerance"


@pytest.mark.parametrize(
    "field", ["potential", "g_e", "g_n", "g_z", "g_ee", "g_nn", "g_zz", "g_en", "g_ez", "g_nz"]
)
def test_prism_gravity(field):
    arguments = GRID, PRISMS, DENSITY.reshape(8, 5), field, False
    agree(ours.prism_gravity(*arguments), harmonica.prism_gravity(*arguments), 1e-9)


def test_scalars_lists_types_and_flat_prisms():
    for arguments in (
        ((1, 2, 3), [0, 10, 0, 10, -9, 0], 2670, "g_z", False),
        (
            [[1, 5], [2, 6], [3, 3], "ignored"],
            [[0, 0, 0, 1, 0, 1], PRISMS[0]],
            [1, 2],
            "g_z",
            False,
            "float32",
        ),
    ):
        agree(ours.prism_gravity(*arguments), harmonica.prism_gravity(*arguments), 1e-6)


def test_a_large_model_is_within_a_millionth_by_default():
    x, y, z = (axis.ravel() for axis in np.meshgrid(*[np.arange(30.0) * 10] * 3))
    prisms = np.column_stack([x, x + 10, y, y + 10, z - 300, z - 290])
    stations = (*RNG.uniform(0, 300, (2, 2000)), np.full(2000, 1.0))
    density = RNG.normal(100, 200, len(prisms))
    want = harmonica.prism_gravity([s[:50] for s in stations], prisms, density, "g_z", False)
    agree(ours.prism_gravity(stations, prisms, density, "g_z")[:50], want, 1e-6)
    rough = ours.prism_gravity(stations, prisms, density, "g_z", tolerance=1e-3)[:50]
    assert 1e-6 < np.linalg.norm(rough - want) / np.linalg.norm(want) < 2e-3


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
def test_a_mesh_is_found_in_any_order_and_only_if_it_is_whole(order):
    edges = [np.cumsum(RNG.uniform(1, 9, n)) - 150 for n in (18, 21, 16)]
    index = np.indices([len(e) - 1 for e in edges]).transpose(0, *(1 + np.array(order)))
    index = np.flip(index, 1 + order[0]).reshape(3, -1)
    prisms = np.column_stack(
        [e[i + side] for e, i in zip(edges, index, strict=True) for side in (0, 1)]
    )
    dented = prisms.copy()
    dented[2345, 1] -= 0.5
    assert find_mesh(prisms) and not any(find_mesh(p) for p in (dented, prisms[:-1], prisms[::2]))
    vectors = RNG.normal(size=(3, len(prisms)))
    for name, values, field in (
        ("prism_gravity", vectors[0], "g_z"),
        ("prism_magnetic", vectors, "b_u"),
    ):
        arguments = (-90, -80, 5), prisms, values, field, False
        agree(getattr(ours, name)(*arguments), getattr(harmonica, name)(*arguments), 1e-7)


def test_prism_magnetic():
    arguments = GRID, PRISMS, RNG.normal(size=(3, 40))
    want = harmonica.prism_magnetic(*arguments, "b", False)
    got = ours.prism_magnetic(*arguments, "b")
    assert isinstance(got, tuple)
    for field, one, truth in zip(("b_e", "b_n", "b_u"), got, want, strict=True):
        agree(one, truth, 1e-8)
        agree(ours.prism_magnetic(*arguments, field), truth, 1e-8)


def test_tesseroid_gravity():
    @numba.njit
    def basin(radius):
        return -400 * np.exp((radius - R) / 8000)

    cells = [[357, 2, -3, 1, R - 3e4, R], [10, 12, 40, 41, R - 9e3, R - 100]]
    stations = np.array([0.0, 11, 5]), np.array([0.0, 40, 20]), R + np.array([2e5, 1.3e5, R])
    for field in ("g_z", "potential"):
        arguments = stations, cells, [300, -200], field, False
        agree(ours.tesseroid_gravity(*arguments), harmonica.tesseroid_gravity(*arguments), 1e-3)
    # Harmonica follows a function only to 2e-3 here, so it gets thin layers instead.
    radii = np.linspace(R - 3e4, R, 301)
    layers = [[*cells[0][:4], *radii[i : i + 2]] for i in range(300)]
    want = harmonica.tesseroid_gravity(stations, layers, basin(radii[1:] - 50), "g_z", False)
    agree(ours.tesseroid_gravity(stations, cells[0], basin, "g_z"), want, 5e-4)


def test_a_shell_whose_density_is_a_function_of_radius():
    shell = [-180, 180, -90, 90, R - 1e5, R]
    got = ours.tesseroid_gravity(
        (20, 30, R), shell, lambda r: 3000 * (R / r) ** 2 * (r > R - 6e4), "g_z"
    )
    assert got == pytest.approx(6.6743e-6 * 4 * np.pi * 3000 * 6e4, rel=2e-5)


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("prism_gravity", (PRISMS, DENSITY, "gz")),
        ("prism_gravity", (PRISMS, 2670, "g_z")),
        ("prism_gravity", (PRISMS[:, ::-1], DENSITY, "g_z")),
        ("prism_magnetic", (PRISMS, np.ones((40, 3)), "b")),
        ("prism_magnetic", (PRISMS, np.ones((3, 39)), "b")),
        ("prism_magnetic", (PRISMS, np.ones((3, 40)), "b_z")),
        ("tesseroid_gravity", ([0, 1, 0, 1, R, R - 5], 1, "g_z")),
        ("tesseroid_gravity", ([0, 1, 0, 91, R - 5, R], 1, "g_z")),
        ("tesseroid_gravity", ([-170, 300, 0, 1, R - 5, R], 1, "g_z")),
        ("tesseroid_gravity", ([0, 1, 0, 1, -5, R], 1, "g_z")),
    ],
)
def test_both_raise_value_errors(name, arguments):
    for module in (harmonica, ours):
        with pytest.raises(ValueError):
            getattr(module, name)((0, 0, R + 9), *arguments)


def test_small_calls_from_several_threads_and_on_frozen_arrays():
    frozen = PRISMS.copy()
    frozen.flags.writeable = False
    want = [harmonica.prism_gravity(GRID, p, 900.0, "g_zz", parallel=False) for p in PRISMS]
    with ThreadPoolExecutor(4) as pool:
        got = list(pool.map(lambda prism: ours.prism_gravity(GRID, prism, 900.0, "g_zz"), frozen))
    agree(np.array(got), np.array(want), 1e-9)
    assert ours.prism_gravity(([], [], []), frozen, DENSITY, "g_z").shape == (0,)
