"""The models and surveys that are timed. Stations are arrays of shape (3, count)."""

from dataclasses import dataclass
from itertools import permutations
from pathlib import Path

import numpy as np
from library import WALK, Array, Body
from numpy.typing import NDArray

SHARED = Path(__file__).parent.parent.parent / "shared" / "data"
CUBE = Body("add_prisms", (1, np.array([0.0, 100, 0, 100, 0, 100]), np.array([2000.0])))
EXPERIMENT_1 = np.stack([np.linspace(-100, 200, 31), np.full(31, 50.0), np.full(31, 200.0)])
EXPERIMENT_3 = np.stack([np.linspace(-100, 200, 21), np.full(21, 50.0), np.full(21, 200.0)])
RADIUS = 1e4
EULER = {"method": WALK, "scheme": 1, "time_step": 1000.0, "ball": (RADIUS, 0.0, 0.0, 0.0)}


def geology(x: Array, y: Array, z: Array, rng: np.random.Generator) -> Array:
    """Folded layers, two dykes, an intrusion and noise, in the unit cube. Nowhere empty."""
    density: Array = 120 * np.sin(9 * z + 2 * np.sin(5 * x) + np.cos(4 * y)) + 80 * (1 - z)
    density += 300 * (np.abs(x - 0.3 - 0.2 * y + 0.1 * z) < 0.015)
    density -= 250 * (np.abs(y - 0.7 + 0.15 * x - 0.1 * z) < 0.02)
    density += 400 * np.exp(-((x - 0.6) ** 2 + (y - 0.4) ** 2) / 0.01 - (z - 0.6) ** 2 / 0.04)
    density += 20 * rng.standard_normal(density.shape)
    return density


@dataclass
class Mesh:
    edges: tuple[Array, Array, Array]
    density: Array  # east fastest

    def body(self) -> Body:
        counts = [len(edges) - 1 for edges in self.edges]
        return Body("add_tensor_mesh", (*counts, *self.edges, self.density))

    def prisms(self) -> Array:
        sides = [np.stack([e[:-1], e[1:]], axis=-1) for e in self.edges]
        parts = np.broadcast_arrays(sides[0], sides[1][:, None], sides[2][:, None, None])
        return np.concatenate(parts, axis=-1).reshape(-1, 6)

    def loose(self) -> Body:
        return Body("add_prisms", (len(self.density), self.prisms(), self.density))

    def stations(self, count: int) -> Array:
        """Scattered, 2 m above the top."""
        rng = np.random.default_rng(2)
        east, north = (rng.uniform(e[0], e[-1], count) for e in self.edges[:2])
        return np.stack([east, north, np.full(count, self.edges[2][-1] + 2)])

    def with_boreholes(self, count: int) -> Array:
        """The same, but a tenth are down ten holes that reach the bottom."""
        stations = self.stations(count)
        rng = np.random.default_rng(6)
        down = np.arange(0, count, 10)
        stations[:2, down] = stations[:2, down[np.arange(len(down)) % 10]]
        stations[2, down] = rng.uniform(self.edges[2][0], self.edges[2][-1], len(down))
        return stations

    def over_centres(self) -> Array:
        """One over each column of cells, 2 m above the top, east fastest."""
        east, north = np.meshgrid(*((e[:-1] + e[1:]) / 2 for e in self.edges[:2]))
        return np.stack([east.ravel(), north.ravel(), np.full(east.size, self.edges[2][-1] + 2)])

    def padded(self, cells: int = 12) -> "Mesh":
        """The outer cells on the sides and below grow by 1.3 from one to the next."""
        grown = []
        for axis, edges in enumerate(self.edges):
            steps = (edges[1] - edges[0]) * np.cumsum(1.3 ** np.arange(1, cells + 1))
            edges = np.concatenate([edges[cells] - steps[::-1], edges[cells:]])
            if axis < 2:
                edges[-cells:] = edges[-cells - 1] + steps
            grown.append(edges)
        return Mesh((grown[0], grown[1], grown[2]), self.density)

    def tetrahedra(self) -> Body:
        """Six for each cell, with displaced inner vertices and a density each."""
        rng = np.random.default_rng(3)
        z, y, x = np.meshgrid(*self.edges[::-1], indexing="ij")
        vertices = np.stack([x, y, z], axis=-1)
        inner = vertices[1:-1, 1:-1, 1:-1]
        inner += rng.uniform(-4, 4, inner.shape)
        first = np.arange(x.size).reshape(x.shape)[:-1, :-1, :-1].reshape(-1, 1, 1)
        steps = permutations([1, x.shape[2], x.shape[1] * x.shape[2]])
        corners = (first + np.array([np.cumsum([0, *way]) for way in steps])).reshape(-1, 4)
        density = np.repeat(self.density, 6) + 10 * rng.standard_normal(len(corners))
        return Body("add_tetrahedra", (x.size, vertices, len(corners), corners, 0, density))


def mesh(east: int = 128, north: int = 128, up: int = 64, noise: bool = False) -> Mesh:
    """Cells of 25 m under the level 0."""
    rng = np.random.default_rng(1)
    x, y, z = ((np.arange(n) + 0.5) / n for n in (east, north, up))
    density = np.empty((up, north, east))
    for k in range(up):
        if noise:
            density[k] = 100 * rng.standard_normal((north, east))
        else:
            density[k] = geology(x[None, :], y[:, None], z[k : k + 1], rng)
    edges = 25.0 * np.arange(east + 1), 25.0 * np.arange(north + 1), 25.0 * np.arange(-up, 1)
    return Mesh(edges, density.ravel())


def basin(side: int = 100) -> Mesh:
    """One layer of 100 m columns. The "density" of each is its depth, up to 3 km."""
    x = (np.arange(side) + 0.5) / side
    bowl = np.sin(np.pi * x) * np.sin(np.pi * x[:, None])
    depth = 200 + 2800 * bowl * (0.9 + 0.1 * np.sin(17 * x + 11 * x[:, None]))
    edges = 100.0 * np.arange(side + 1)
    return Mesh((edges, edges, np.array([-1.0, 0.0])), depth.ravel())


def basin_prisms(columns: Mesh) -> Body:
    prisms = columns.prisms()
    prisms[:, 4] = -columns.density
    return Body("add_prisms", (len(prisms), prisms, np.full(len(prisms), -400.0)))


@dataclass
class Terrain:
    edges: Array
    ground: Array

    def body(self) -> Body:
        side = len(self.ground)
        return Body("add_terrain", (side, side, self.edges, self.edges, self.ground, 0.0, 2670.0))

    def prisms(self) -> Array:
        columns = Mesh((self.edges, self.edges, np.zeros(2)), self.ground).prisms()
        columns[:, 5] = self.ground.ravel()
        return columns

    def stations(self, count: int) -> Array:
        """On the ground."""
        place = np.random.default_rng(4).uniform(0, len(self.ground), (2, count))
        i, j = place.astype(int)
        return np.stack([*(place * self.edges[1]), self.ground[j, i]])


def terrain(side: int = 2000) -> Terrain:
    """Fractal hills on columns of 10 m."""
    rng = np.random.default_rng(5)
    wave = np.hypot(np.fft.fftfreq(side)[:, None], np.fft.rfftfreq(side)) + 2 / side
    ground = np.fft.irfft2(np.fft.rfft2(rng.standard_normal((side, side))) / wave**2)
    ground = 200 * ground / ground.std()
    return Terrain(10.0 * np.arange(side + 1), ground - ground.min() + 300)


@dataclass
class Surface:
    vertices: Array
    triangles: NDArray[np.int64]  # outward
    density: float

    def body(self) -> Body:
        shape = len(self.vertices), self.vertices, len(self.triangles), self.triangles
        return Body("add_surface", (*shape, 0, self.density))


def pebble(rings: int = 160) -> Surface:
    """A lumpy closed surface."""
    n = 2 * rings
    tilt = np.linspace(0, np.pi, rings + 1)[1:-1, None]
    turn = np.arange(n) * 2 * np.pi / n
    radius = 400 + 60 * np.sin(3 * turn) * np.sin(2 * tilt) + 40 * np.cos(5 * tilt)
    across = radius * np.sin(tilt)
    around = np.stack([across * np.cos(turn), across * np.sin(turn), radius * np.cos(tilt)], -1)
    vertices = np.vstack([around.reshape(-1, 3), [0, 0, 440], [0, 0, -360]]) - [0, 0, 600]
    a = np.arange((rings - 1) * n).reshape(-1, n)
    b = np.roll(a, -1, axis=1)
    parts = [
        (a[:-1], a[1:], b[1:]),
        (a[:-1], b[1:], b[:-1]),
        (np.full(n, a.size), a[0], b[0]),
        (np.full(n, a.size + 1), b[-1], a[-1]),
    ]
    triangles = np.vstack([np.stack(part, -1).reshape(-1, 3) for part in parts])
    return Surface(vertices, triangles, 800.0)
