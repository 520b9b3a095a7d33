"""A SimPEG gravity inversion in which one line, the simulation's class, is gravwalk's.

It recovers a buried block from noisy data, and draws the result in inversion.png.
"""

from typing import Any

import discretize
import matplotlib.pyplot as plt
import numpy as np
import simpeg
from gravwalk.simpeg import GravitySimulation
from simpeg import directives
from simpeg.potential_fields import gravity

BLOCK = np.array([[-150, 100], [-100, 150], [-300, -100]])  # m
NOISE = 0.005  # mGal


def make_mesh(side: int, layers: int) -> Any:
    return discretize.TensorMesh([[(1000 / side, side)]] * 2 + [[(500 / layers, layers)]], "CCN")


def make_survey(count: int) -> Any:
    """Scattered stations, 2 m above the ground."""
    places = np.random.default_rng(1).uniform(-480, 480, (count, 2))
    receivers = gravity.receivers.Point(np.column_stack([places, np.full(count, 2.0)]), "gz")
    return gravity.Survey(gravity.sources.SourceField([receivers]))


def invert(simulation: Any) -> tuple[Any, Any]:
    """The data of the block, and the densities that are recovered from them, in g/cc."""
    mesh = simulation.mesh
    inside = np.all((mesh.cell_centers > BLOCK[:, 0]) & (mesh.cell_centers < BLOCK[:, 1]), axis=1)
    data = simulation.make_synthetic_data(
        0.3 * inside, relative_error=0, noise_floor=NOISE, add_noise=True, random_seed=2
    )
    problem = simpeg.inverse_problem.BaseInvProblem(
        simpeg.data_misfit.L2DataMisfit(data, simulation),
        simpeg.regularization.WeightedLeastSquares(mesh),
        simpeg.optimization.ProjectedGNCG(
            maxIter=20, lower=-1, upper=1, cg_maxiter=20, cg_rtol=1e-3, cg_atol=0
        ),
    )
    steps = [
        directives.UpdateSensitivityWeights(every_iteration=False),
        directives.BetaEstimate_ByEig(beta0_ratio=10, random_seed=3),
        directives.BetaSchedule(coolingFactor=4, coolingRate=1),
        directives.TargetMisfit(),
        directives.UpdatePreconditioner(),
    ]
    return data.dobs, simpeg.inversion.BaseInversion(problem, steps).run(np.zeros(mesh.n_cells))


def main() -> None:
    mesh, survey = make_mesh(40, 20), make_survey(400)
    # This was gravity.Simulation3DIntegral.
    simulation = GravitySimulation(mesh, survey=survey, rhoMap=simpeg.maps.IdentityMap(mesh))
    data, density = invert(simulation)

    figure, (left, right) = plt.subplots(1, 2, figsize=(10, 3.6), layout="constrained")
    figure.colorbar(left.tricontourf(*survey.receiver_locations.T[:2], -data), label="g_z (mGal)")
    figure.colorbar(mesh.plot_slice(density, normal="Y", ax=right)[0], label="density (g/cc)")
    right.plot(BLOCK[0, [0, 1, 1, 0, 0]], BLOCK[2, [0, 0, 1, 1, 0]], "w")
    left.set(title="Data", xlabel="easting (m)", ylabel="northing (m)", aspect=1)
    right.set(title="Recovered, and the true block", xlabel="easting (m)", ylabel="elevation (m)")
    figure.savefig("inversion.png", dpi=80)
    centre = mesh.cell_centers[density > density.max() / 2].mean(axis=0)
    print(f"The dense cells lie around {centre.round()}. The picture is inversion.png.")
    if not np.all((centre > BLOCK[:, 0]) & (centre < BLOCK[:, 1])):
        raise SystemExit("The block was not found.")


if __name__ == "__main__":
    main()
