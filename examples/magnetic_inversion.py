"""Inverts a UBC magnetic survey for susceptibility, and draws the result in susceptibility.png.

    python magnetic_inversion.py MESH DATA

With no arguments it first writes such files, for a buried block. It minimises
|(J m - d) / sd|² + damping² |m / s|². The scale s comes from the diagonal of the normal matrix, and
gives deep cells the same chance as shallow ones. The damping falls until the data fit.
"""

import sys
from pathlib import Path

import gravwalk
import matplotlib.pyplot as plt
import numpy as np
from scipy.sparse import diags
from scipy.sparse.linalg import aslinearoperator, lsqr


def write_survey() -> tuple[str, str]:
    Path("block.msh").write_text("40 40 20\n-500 -500 0\n40*25\n40*25\n20*25\n")
    block = gravwalk.Model().add_prisms([-100, 100, -100, 100, -300, -100])
    block.susceptibility, block.inducing_field = 0.025, (50000, 65, 25)
    east, north = (axis.ravel() for axis in np.meshgrid(*[np.linspace(-450, 450, 19)] * 2))
    tmi = gravwalk.forward(block, (east, north, 30), "tmi").tmi
    tmi += np.random.default_rng(1).normal(size=tmi.size)
    rows = np.column_stack(np.broadcast_arrays(east, north, 30, tmi, 1))
    np.savetxt("block.mag", rows, header=f"65 25 50000\n65 25 1\n{len(rows)}", comments="")
    return "block.msh", "block.mag"


def main(mesh_path: str, data_path: str) -> None:
    stations = gravwalk.Stations.read(data_path)  # its header gives the inducing field
    data, deviations = stations.observed("tmi")
    model = gravwalk.Model().add_file(mesh_path, susceptibility=0)
    J = gravwalk.Operator(model, stations, "tmi", tolerance=1e-3)
    scale = J.normal_diagonal(1 / deviations, estimate=True) ** -0.5
    weighted = aslinearoperator(diags(1 / deviations)) @ J @ aslinearoperator(diags(scale))

    for damping in 100 * 0.6 ** np.arange(20):
        susceptibility = scale * lsqr(weighted, data / deviations, damp=damping, iter_lim=30)[0]
        predicted = J @ susceptibility
        misfit = np.mean(((predicted - data) / deviations) ** 2)
        print(f"damping {damping:6.3g}: chi-squared per datum {misfit:.2f}")
        if misfit <= 1:
            break
    else:
        raise SystemExit("The data could not be fitted.")

    east_cells, north_cells, _ = map(int, Path(mesh_path).read_text().split()[:3])
    cells = susceptibility.reshape(-1, north_cells, east_cells)
    figure, axes = plt.subplots(1, 3, figsize=(12, 3.2), layout="constrained")
    for axis, values, title in zip(
        axes, (data, predicted), ("Observed", "Predicted"), strict=False
    ):
        figure.colorbar(axis.tricontourf(*stations.coordinates[:2], values), label="tmi (nT)")
        axis.set(title=title, xlabel="easting (m)", ylabel="northing (m)", aspect=1)
    figure.colorbar(axes[2].pcolormesh(cells[:, north_cells // 2]), label="susceptibility (SI)")
    axes[2].set(title="The middle section", xlabel="cell, eastwards", ylabel="cell, upwards")
    figure.savefig("susceptibility.png", dpi=80)


if __name__ == "__main__":
    main(*(sys.argv[1:] or write_survey()))
