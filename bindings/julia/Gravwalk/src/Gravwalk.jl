"""
The gravity and magnetic fields of 3-D models at survey stations, with standard errors.

Coordinates are easting, northing and elevation (up) in metres, and densities are in kg/m³. `g_z`
is in mGal, positive above excess mass. Build a [`Model`](@ref), make [`Points`](@ref), and call
[`solve`](@ref) or make an [`Operator`](@ref). `Gravwalk.C` has every call of the C API.
"""
module Gravwalk

import LinearAlgebra: LinearAlgebra, UniformScaling, mul!

export Model, Points, Solver, Operator, GravwalkError
export add_prisms!, add_tensor_mesh!, add_tetrahedra!, add_surface!, add_terrain!, add_spheres!
export add_function!, add_file!, densities, set_densities!, active_cells, model_bounds
export add_graded_prisms!, set_density_profile!, terrain_correction
export set_susceptibility!, set_magnetization!, set_inducing_field!
export susceptibility, magnetization, inducing_field
export read_points, file_summary, coordinates, station_names, observed
export configure!, solve, mpi_rank, apply_with_errors, exact_rows, exact_columns, normal_diagonal, mul!

include("calls.jl")
using .C: GravwalkError

include("callbacks.jl")
include("model.jl")
include("points.jl")
include("magnetism.jl")
include("solver.jl")
include("operator.jl")
include("terrain.jl")
include("algebra.jl")
include("objects.jl")

end
