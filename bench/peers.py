"""The other programs, each with its fastest settings. They give g_z in mGal, or tmi in nT."""

import os
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import discretize
import fmm3dpy
import harmonica
import numpy as np
import polyhedral_gravity
import scipy.fft
from library import Array
from measure import Run, error_of, timed
from numpy.typing import NDArray
from simpeg import maps
from simpeg.potential_fields import gravity, magnetics
from workloads import Mesh

G = 6.6743e-11
MU0 = 1256.63706212  # nT m/A
Inducing = tuple[float, float, float]  # nT, inclination, declination
CORES = len(os.sched_getaffinity(0))
Peer = Callable[[Array], Array]


def run_peer(name: str, peer: Peer, stations: Array, truth: Array, share: int) -> Run:
    """Times a warm peer on `share` stations a core, and scales only what grows with them."""
    peer(stations[:, :CORES])
    few, count = CORES, min(share * CORES, stations.shape[1])
    seconds, values = timed(lambda: peer(stations[:, :count]))
    if count < stations.shape[1]:
        each = (seconds - timed(lambda: peer(stations[:, :few]))[0]) / (count - few)
        seconds += min(each, seconds / count) * (stations.shape[1] - count)
    return Run(name, seconds, error_of(values, truth), count < stations.shape[1])


def with_harmonica(
    prisms: Array, density: Array, fields: tuple[str, ...] = ("g_z",), parallel: bool = True
) -> Peer:
    def compute(stations: Array) -> Array:
        options = {"parallel": parallel, "disable_checks": True}
        return np.array(
            [harmonica.prism_gravity(stations, prisms, density, f, **options) for f in fields]
        )

    return compute


def tensor_mesh(mesh: Mesh) -> Any:
    return discretize.TensorMesh([np.diff(e) for e in mesh.edges], [e[0] for e in mesh.edges])


def simpeg_simulation(mesh: Mesh, stations: Array, active: NDArray[np.bool_] | None = None) -> Any:
    receivers = gravity.receivers.Point(stations.T, components="gz")
    return gravity.Simulation3DIntegral(
        tensor_mesh(mesh),
        survey=gravity.Survey(gravity.sources.SourceField([receivers])),
        rhoMap=maps.IdentityMap(),
        active_cells=active,
        engine="choclo",
        store_sensitivities="forward_only",
        sensitivity_dtype=np.float64,
        numba_parallel=True,
    )


def with_simpeg(mesh: Mesh) -> Peer:
    active = mesh.density != 0

    def compute(stations: Array) -> Array:
        simulation = simpeg_simulation(mesh, stations, active)
        return -np.asarray(simulation.dpred(mesh.density[active] / 1000))

    return compute


def unit_magnetization(inducing: Inducing) -> Array:
    """That of unit susceptibility, in A/m: east, north, up."""
    return np.array(harmonica.magnetic_angles_to_vec(inducing[0] / MU0, *inducing[1:]))


def tmi_with_harmonica(prisms: Array, magnetization: Array, inducing: Inducing) -> Peer:
    direction = unit_magnetization(inducing) * MU0 / inducing[0]
    components = np.ascontiguousarray(magnetization.T)

    def compute(stations: Array) -> Array:
        b = harmonica.prism_magnetic(stations, prisms, components, "b", disable_checks=True)
        return np.asarray(direction @ np.array(b))

    return compute


def tmi_with_simpeg(mesh: Mesh, model: Array, inducing: Inducing) -> Peer:
    """`model` is a susceptibility for each cell, or a row of magnetisation."""
    vector = model.ndim == 2
    values = model.T.ravel() * MU0 / inducing[0] if vector else model

    def compute(stations: Array) -> Array:
        receivers = [magnetics.receivers.Point(stations.T, components="tmi")]
        simulation = magnetics.Simulation3DIntegral(
            tensor_mesh(mesh),
            survey=magnetics.Survey(magnetics.sources.UniformBackgroundField(receivers, *inducing)),
            chiMap=maps.IdentityMap(nP=len(values)),
            model_type="vector" if vector else "scalar",
            engine="choclo",
            store_sensitivities="forward_only",
            sensitivity_dtype=np.float64,
        )
        return np.asarray(simulation.dpred(values))

    return compute


def with_polyhedral(vertices: Array, triangles: NDArray[np.int64], density: float) -> Peer:
    unchecked = polyhedral_gravity.PolyhedronIntegrity.DISABLE
    solid = polyhedral_gravity.Polyhedron((vertices, triangles), density, integrity_check=unchecked)
    cached = polyhedral_gravity.GravityEvaluable(solid)
    return lambda stations: np.array([-1e5 * a[2] for _, a, _ in cached(stations.T, True)])


def run_fmm(mesh: Mesh, stations: Array, truth: Array) -> Run:
    """Cells as point masses. The fastest setting whose error is near that of the point masses."""
    prisms = mesh.prisms()
    centres = np.asfortranarray((prisms[:, ::2] + prisms[:, 1::2]).T / 2)
    masses = mesh.density * np.prod(prisms[:, 1::2] - prisms[:, ::2], axis=1)

    def run(eps: float) -> Run:
        arguments = {"sources": centres, "charges": masses, "targets": stations, "pgt": 2}
        seconds, out = timed(lambda: fmm3dpy.lfmm3d(eps=eps, **arguments))
        return Run("FMM3D", seconds, error_of(-4e5 * np.pi * G * out.gradtarg[2], truth))

    return min(map(run, (1e-3, 1e-4)), key=lambda one: one.seconds)


def with_fft(mesh: Mesh, height: float) -> Callable[[Array], Array]:
    """From densities to stations over the cells' centres, as a convolution of each layer, in double
    precision on one thread. The kernel's transform is made beforehand."""
    up, north, east = (len(edges) - 1 for edges in mesh.edges[::-1])
    shape = 2 * north, 2 * east
    steps = [edges[1] - edges[0] for edges in mesh.edges]
    x, y = np.meshgrid(
        *(np.fft.fftfreq(n, 1 / n) * d for n, d in zip(shape[::-1], steps[:2], strict=True))
    )
    places = x, y, np.full_like(x, mesh.edges[2][-1] + height)
    sides = [-steps[0] / 2, steps[0] / 2, -steps[1] / 2, steps[1] / 2]
    layers = [[*sides, *mesh.edges[2][k : k + 2]] for k in range(up)]
    kernel = scipy.fft.rfft2([harmonica.prism_gravity(places, p, 1.0, "g_z") for p in layers])

    def convolve(density: Array) -> Array:
        spectrum = scipy.fft.rfft2(density.reshape(up, north, east), shape)
        field = scipy.fft.irfft2(np.einsum("kji,kji->ji", spectrum, kernel), shape)
        return np.asarray(field[:north, :east].ravel())

    return convolve


def with_gmt(prisms: Array, density: Array) -> Peer:
    folder = tempfile.TemporaryDirectory()
    # It takes a prism as centre, bottom, top, widths and density.
    centre = (prisms[:, 0:4:2] + prisms[:, 1:4:2]) / 2
    widths = prisms[:, 1:4:2] - prisms[:, 0:4:2]
    rows = np.column_stack([centre, prisms[:, 4:], widths, density])
    np.savetxt(Path(folder.name) / "prisms.txt", rows, fmt="%.10g")

    def compute(stations: Array) -> Array:
        np.savetxt(Path(folder.name) / "stations.txt", stations.T)
        command = ["gmt", "gravprisms", "prisms.txt", "-A", "-Ff", "-Nstations.txt"]
        lines = subprocess.check_output(command, cwd=folder.name, text=True).splitlines()
        return np.array([float(line.split()[-1]) for line in lines])

    return compute
