"""Tesseroids and terrain corrections against Harmonica. Our times include all set-up."""

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import harmonica
import numpy as np
import peers
import workloads
from library import BUILD, EXACT, TREE, Array, Handle, Solution, make_solver, solve_with
from measure import Row, Run, error_of, in_turn, number, speed_up, timed

EARTH = 6_371_000.0
OUTER_RADIUS = 166_735.0
COMMAND = BUILD / "bin" / "gravwalk"


def with_harmonica(cells: Array, density: Array) -> peers.Peer:
    """It takes radii where gravwalk takes elevations."""
    lifted = cells + np.array([0, 0, 0, 0, EARTH, EARTH])

    def compute(stations: Array) -> Array:
        places = (stations[0], stations[1], stations[2] + EARTH)
        return np.asarray(
            harmonica.tesseroid_gravity(places, lifted, density, "g_z", disable_checks=True)
        )

    return compute


def tesseroids() -> Iterator[Row]:
    """The million-cell mesh, stretched over 6.4 degrees and 128 km, as a table of cells."""
    mesh = workloads.mesh()
    flat = mesh.prisms()
    low, size = flat[:, ::2].min(axis=0), np.ptp(flat.reshape(-1, 3, 2), axis=(0, 2))
    corner, span = np.array([20, -33, -128e3]), np.array([6.4, 6.4, 128e3])
    cells = np.repeat(corner, 2) + (flat - np.repeat(low, 2)) * np.repeat(span / size, 2)
    random = np.random.default_rng(1)
    stations = np.vstack([corner[:2, None] + 6.4 * random.random((2, 2500)), np.full(2500, 1e3)])

    def solve(method: int, count: int | None = None) -> Solution:
        model = Handle("model", EARTH, constructor="create_round")
        model("add_prisms", len(cells), cells, mesh.density)
        return solve_with(make_solver(method=method), model, stations[:, :count])

    few = timed(lambda: solve(EXACT, 10), 1)[0]
    more, truth = timed(lambda: solve(EXACT, 70), 1)
    exact = Run("exact", few + (more - few) / 60 * 2490, scaled=True)
    seconds, found = timed(lambda: solve(TREE))
    tree = Run("tree", seconds, error_of(found.values, truth.values)).within(1.5e-4)
    peer = with_harmonica(cells, mesh.density)
    other = peers.run_peer("Harmonica", peer, stations, truth.values, 4).within(1e-2)
    yield speed_up("1e6 tesseroids, 2,500 stations", tree, other)
    yield speed_up("1e6 tesseroids, 2,500 stations", exact, other)


def mountains(longitude: Array, latitude: Array) -> Array:
    """Relief of 3 km, with waves from 100 km down to 100 m and slopes of 13 degrees, RMS."""
    random = np.random.default_rng(2)
    ground = np.full(np.broadcast(longitude, latitude).shape, 2200.0)
    for waves in np.geomspace(1, 1000, 16):
        way, phase = 2 * np.pi * random.random(2)
        along = longitude * np.cos(way) + latitude * np.sin(way)
        ground += 500 * waves**-0.75 * np.sin(2 * np.pi * waves * along + phase)
    return ground


class Dem:
    def __init__(self, west: float, south: float, step: float, columns: int, rows: int) -> None:
        self.step = step
        self.east, self.north = west + step * np.arange(columns), south + step * np.arange(rows)
        self.ground = mountains(self.east + step / 2, self.north[:, None] + step / 2).round(1)

    def write(self, path: Path) -> Path:
        """As a GeoTIFF of single precision."""
        rows, columns = self.ground.shape
        self.ground[::-1].astype("<f4").tofile(path.with_suffix(".bil"))
        path.with_suffix(".hdr").write_text(
            f"nrows {rows}\nncols {columns}\nnbits 32\npixeltype float\nbyteorder I\n"
            f"ulxmap {self.east[0] + self.step / 2}\nulymap {self.north[-1] + self.step / 2}\n"
            f"xdim {self.step}\nydim {self.step}\n"
        )
        convert = ["gdal_translate", "-q", "-a_srs", "EPSG:4326", "-co", "TILED=YES"]
        subprocess.run([*convert, path.with_suffix(".bil"), path], check=True)
        return path

    def cells(self) -> Array:
        west, south = (axis.ravel() for axis in np.meshgrid(self.east, self.north))
        sides = [west, west + self.step, south, south + self.step, 0 * west, self.ground.ravel()]
        return np.column_stack(sides)


def within_outer_radius(cells: Array, station: Array) -> Array:
    longitude, latitude = np.radians([cells[:, :2].mean(axis=1), cells[:, 2:4].mean(axis=1)])
    east, north = np.radians(station[:2])
    across = np.cos(latitude) * np.cos(north) * np.cos(longitude - east)
    cosine = np.sin(latitude) * np.sin(north) + across
    return np.asarray(cells[cosine >= np.cos(OUTER_RADIUS / EARTH)])


def cells_of_both(fine: Dem, coarse: Dem, station: Array) -> Array:
    """The fine DEM covers whole coarse cells, and a third of one more, which is cut."""
    outer = coarse.cells()
    edge = 30 + 2000 / 3600, 10 + 2000 / 3600
    inside = (outer[:, 0] > 29.999) & (outer[:, 2] > 9.999)
    inside &= (outer[:, 0] < edge[0]) & (outer[:, 2] < edge[1])
    east, north = outer[inside & (outer[:, 1] > edge[0])], outer[inside & (outer[:, 3] > edge[1])]
    east[:, 0], north[:, 2], north[:, 1] = edge[0], edge[1], np.minimum(north[:, 1], edge[0])
    return np.vstack(
        [
            fine.cells(),
            within_outer_radius(np.vstack([outer[~inside], east, north]), station),
        ]
    )


def terrain() -> Iterator[Row]:
    fine, coarse = Dem(30, 10, 1 / 3600, 2000, 2000), Dem(28.4, 8.4, 1 / 240, 904, 904)
    random = np.random.default_rng(3)
    column, row = random.integers(2000, size=(2, 10_000))
    places = np.array([fine.east[column], fine.north[row]]) + fine.step * random.random((2, 10_000))
    stations = np.vstack([places, fine.ground[row, column] + 0.5])
    cells = cells_of_both(fine, coarse, stations[:, 0])
    peer = with_harmonica(cells, np.full(len(cells), 2670.0))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        dems = [f"--dem={dem.write(folder / f'{i}.tif')}" for i, dem in enumerate((fine, coarse))]

        def correct(count: int, *options: str) -> Array:
            path = folder / f"{count}.csv"
            if not path.exists():
                header = "longitude,latitude,elevation"
                np.savetxt(path, stations.T[:count], delimiter=",", header=header, comments="")
            command = [str(COMMAND), "terrain", *dems, "--stations", str(path), *options]
            # GNU time gives the peak of that process alone.
            measured = ["time", "-f", "%M", "-o", str(folder / "kilobytes"), *command]
            subprocess.run(
                [*measured, "--output", folder / "out.csv"], check=True, capture_output=True
            )
            return np.loadtxt(folder / "out.csv", delimiter=",", skiprows=1, usecols=3, ndmin=1)

        found = correct(10_000)
        seconds, few, more = in_turn(
            lambda: correct(10_000),
            lambda: peer(stations[:, : peers.CORES]),
            lambda: peer(stations[:, : 3 * peers.CORES]),
        )
        memory = 1024 * int((folder / "kilobytes").read_text())
        worst = np.abs(found[:200] - correct(200, "--absolute-tolerance=3e-5")).max()
    if worst > 0.005:
        raise RuntimeError(f"the terrain correction is off by {worst} mGal")

    # It does not split tall columns, and is off by tens of mGal, so its error is not shown.
    other = Run(
        "Harmonica", few + (more - few) / (2 * peers.CORES) * (10_000 - peers.CORES), scaled=True
    )
    name = "Terrain correction, 10,000 stations, 2,000 × 2,000 cells within 904 × 904"
    ours = f"{Run('terrain', seconds)}, within {worst:.4f} mGal"
    yield Row(name, ours, other, other.seconds / seconds)
    each = memory / (fine.ground.size + coarse.ground.size)
    yield Row("Its whole process's memory", f"{number(each)} bytes a cell", "", None)
