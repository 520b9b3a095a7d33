"""Forward models against the peers. Our times include all set-up."""

import gzip
import shutil
from collections.abc import Iterator

import numpy as np
import peers
import workloads
from library import AUTO, EXACT, G_Z, TENSOR, TREE, Array, Body, Solution, solve
from measure import Row, Run, error_of, speed_up, timed
from peers import run_peer

CHECKED = 200  # stations at which `exact` gives the truth
TENSOR_NAMES = ("g_ee", "g_nn", "g_zz", "g_en", "g_ez", "g_nz")


class Case:
    def __init__(
        self, name: str, body: Body, stations: Array, fields: int = G_Z, threads: int = 0
    ) -> None:
        self.name, self.body, self.stations, self.fields = name, body, stations, fields
        self.threads = threads
        self.truth = solve(body, stations[:, :CHECKED], fields, method=EXACT).values

    def solve(self, method: int, count: int | None = None) -> Solution:
        stations = self.stations[:, :count]
        return solve(self.body, stations, self.fields, method=method, threads=self.threads)

    def ours(self, method: int) -> Run:
        seconds, found = timed(lambda: self.solve(method))
        return Run(found.method, seconds, error_of(found.values, self.truth)).within(1.2e-4)

    def scaled(self, method: int) -> Run:
        few, found = timed(lambda: self.solve(method, 20))
        each = (timed(lambda: self.solve(method, 220))[0] - few) / 200
        return Run(found.method, few + each * (self.stations.shape[1] - 20), scaled=True)

    def peer(self, name: str, peer: peers.Peer, share: int, allowed: float = 1e-6) -> Run:
        return run_peer(name, peer, self.stations, self.truth, share).within(allowed)


def meshes() -> Iterator[Row]:
    for noise in (False, True):
        mesh = workloads.mesh(noise=noise)
        kind = "white noise" if noise else "geology"
        case = Case(f"1e6 cells, {kind}, 2,500 stations", mesh.body(), mesh.stations(2500))
        tree = case.ours(TREE)
        harmonica = case.peer("Harmonica", peers.with_harmonica(mesh.prisms(), mesh.density), 8)
        simpeg = case.peer("SimPEG", peers.with_simpeg(mesh), 40)
        yield speed_up(case.name, tree, harmonica)
        yield speed_up(case.name, tree, simpeg)
        yield speed_up(case.name, case.scaled(EXACT), simpeg)
        if not noise:
            loose = Case("1e6 loose prisms, 2,500 stations", mesh.loose(), case.stations)
            yield speed_up(loose.name, loose.scaled(EXACT), harmonica)
            yield speed_up(loose.name, loose.ours(TREE), harmonica)


def surveys() -> Iterator[Row]:
    mesh = workloads.mesh()
    prisms = mesh.prisms()
    case = Case("1e6 cells, 25 stations", mesh.body(), mesh.stations(25))
    harmonica = case.peer("Harmonica", peers.with_harmonica(prisms, mesh.density), 25)
    yield speed_up(case.name, case.ours(AUTO), harmonica)
    name = "1e6 cells, 2,500 stations, a tenth in boreholes, one thread"
    case = Case(name, mesh.body(), mesh.with_boreholes(2500), threads=1)
    serial = peers.with_harmonica(prisms, mesh.density, parallel=False)
    yield speed_up(name, case.ours(TREE), case.peer("Harmonica", serial, 8))
    # FMM3D's wheel has one thread.
    for count in (2500, 100_000):
        name = f"1e6 cells, {count:,} stations, one thread"
        case = Case(name, mesh.body(), mesh.stations(count), threads=1)
        yield speed_up(
            name, case.ours(TREE), peers.run_fmm(mesh, case.stations, case.truth).within(1e-2)
        )
    case = Case("1e6 cells, 2,500 stations, tensor", mesh.body(), mesh.stations(2500), TENSOR)
    harmonica = case.peer("Harmonica", peers.with_harmonica(prisms, mesh.density, TENSOR_NAMES), 4)
    yield speed_up(case.name, case.ours(TREE), harmonica)
    mesh = workloads.mesh(272, 272, 136)
    case = Case("1e7 cells, 10,000 stations", mesh.body(), mesh.stations(10_000))
    harmonica = case.peer("Harmonica", peers.with_harmonica(mesh.prisms(), mesh.density), 3)
    yield speed_up(case.name, case.ours(TREE), harmonica)


def gmt() -> Iterator[Row]:
    mesh = workloads.mesh()
    # Debian's GMT has one thread.
    name = "1e6 loose prisms, 2,500 stations, one thread"
    case = Case(name, mesh.loose(), mesh.stations(2500), threads=1)
    if shutil.which("gmt") is None:
        yield Row(case.name, "skipped", "GMT is not installed", None)
        return
    other = case.peer("GMT", peers.with_gmt(mesh.prisms(), mesh.density), 8, 1e-3)
    yield speed_up(case.name, case.ours(TREE), other)


def bodies() -> Iterator[Row]:
    mesh = workloads.mesh(70, 70, 34)
    case = Case("1e6 tetrahedra, 2,500 stations", mesh.tetrahedra(), mesh.stations(2500))
    yield speed_up(case.name, case.ours(TREE), case.scaled(EXACT))

    hills = workloads.terrain()
    case = Case("2,000 × 2,000 terrain, 2,500 stations", hills.body(), hills.stations(2500))
    peer = peers.with_harmonica(hills.prisms(), np.full(hills.ground.size, 2670.0))
    yield speed_up(case.name, case.ours(TREE), case.peer("Harmonica", peer, 4))

    pebble = workloads.pebble()
    case = Case("Surface of 1e5 facets, 400 stations", pebble.body(), mesh.stations(400))
    peer = peers.with_polyhedral(pebble.vertices, pebble.triangles, pebble.density)
    yield speed_up(case.name, case.ours(EXACT), case.peer("polyhedral-gravity", peer, 25, 1e-4))


def laguna() -> Iterator[Row]:
    name, folder = "Laguna del Maule", workloads.SHARED / "laguna-del-maule"
    if not folder.exists():
        yield Row(name, "skipped", "the survey's data are not here", None)
        return
    lines = (folder / "craig_chile.msh").read_text().split("\n")
    corner, *widths = (np.array(line.split(), float) for line in lines[1:5])
    east, north, down = (np.cumsum([0, *axis]) for axis in widths)
    with gzip.open(folder / "Lpout.mod.gz") as file:
        values = np.nan_to_num(np.loadtxt(file)).reshape(len(north) - 1, len(east) - 1, -1)
    edges = corner[0] + east, corner[1] + north, corner[2] - down[::-1]
    mesh = workloads.Mesh(edges, 1000 * values.transpose(2, 0, 1)[::-1].ravel())
    stations = np.loadtxt(folder / "LdM_grav_obs.grv", skiprows=1)[:, :3].T
    case = Case(name + ", 190,440 cells, 191 stations", mesh.body(), stations)
    simpeg = case.peer("SimPEG", peers.with_simpeg(mesh), 191)
    yield speed_up(case.name, case.ours(AUTO), simpeg)
    yield speed_up(case.name, case.ours(EXACT), simpeg)
