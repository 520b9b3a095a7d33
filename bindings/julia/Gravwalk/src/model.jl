"""
    Model(; earth_radius)

An empty density model. With a radius in metres it is round: easting and northing are then longitude
and latitude in degrees. Overlapping bodies add, and cells are numbered in the order in which they
came. `length(model)` is their number.
"""
struct Model
    handle::C.Handle
    callbacks::Vector{Callback}
end

Model(; earth_radius = nothing) =
    Model(earth_radius === nothing ? C.model_create() : C.model_create_round(earth_radius), Callback[])
Base.length(model::Model) = C.model_get_cell_count(model.handle)

each(value::Real, count) = fill(value, count)
each(values, count) = values

"""
    add_prisms!(model, bounds, density)

Each column of `bounds` (6 × n) is west, east, south, north, bottom, top. `density` is a number or
one for each prism.
"""
function add_prisms!(model::Model, bounds, density)
    C.model_add_prisms(model.handle, bounds, each(density, length(bounds) ÷ 6))
    model
end

"""
    add_graded_prisms!(model, bounds, density_top, density_bottom)

Prisms as for [`add_prisms!`](@ref), whose densities are linear in elevation.
"""
function add_graded_prisms!(model::Model, bounds, top, bottom)
    count = length(bounds) ÷ 6
    C.model_add_graded_prisms(model.handle, bounds, each(top, count), each(bottom, count))
    model
end

"""
    set_density_profile!(model, elevation, factor)
    set_density_profile!(model, path; length_unit, columns, encoding, decimal_mark)

Multiplies all densities by a factor that is linear between knots and constant beyond them.
"""
function set_density_profile!(model::Model, elevation, factor)
    C.model_set_density_profile(model.handle, elevation, factor)
    model
end

function set_density_profile!(model::Model, path::AbstractString; options...)
    C.model_read_density_profile(model.handle, reader(options), path)
    model
end

"""
    add_tensor_mesh!(model, east_edges, north_edges, up_edges, density)

The edges ascend. `density` is indexed `[east, north, up]`.
"""
function add_tensor_mesh!(model::Model, east, north, up, density)
    cells = prod(length.((east, north, up)) .- 1)
    C.model_add_tensor_mesh(model.handle, east, north, up, each(density, cells))
    model
end

"""
    add_tetrahedra!(model, vertices, corners, density; regions)

`vertices` is 3 × n and `corners` 4 × m, counting from 1. `density` is a number or one for each
tetrahedron; with a label for each in `regions`, it is a `Dict` from label to density.
"""
function add_tetrahedra!(model::Model, vertices, corners, density; regions = nothing)
    if regions === nothing
        C.model_add_tetrahedra(model.handle, vertices, corners, each(density, length(corners) ÷ 4))
    else
        table = collect(keys(density)), collect(values(density))
        C.model_add_tetrahedra_by_region(model.handle, vertices, corners, regions, table...)
    end
    model
end

"""
    add_surface!(model, vertices, triangles, density)

The solid inside a closed surface, as one cell. `vertices` is 3 × n and `triangles` 3 × m.
"""
function add_surface!(model::Model, vertices, triangles, density)
    C.model_add_surface(model.handle, vertices, triangles, density)
    model
end

"""
    add_terrain!(model, east_edges, north_edges, ground, density; base = 0)

Columns between `base` and `ground[east, north]`, as one cell. `NaN` leaves a column out.
"""
function add_terrain!(model::Model, east, north, ground, density; base = 0)
    C.model_add_terrain(model.handle, east, north, ground, base, density)
    model
end

"""
    add_spheres!(model, centres, radius, density)

`centres` is 3 × n. The others are a number or one for each sphere.
"""
function add_spheres!(model::Model, centres, radius, density)
    count = length(centres) ÷ 3
    C.model_add_spheres(model.handle, centres, each(radius, count), each(density, count))
    model
end

"""
    add_function!(f, model, box)

The density `f(easting, northing, elevation)` inside `box` (west, east, south, north, bottom, top).
Methods `:tree` and `:walk` can use it, and it runs on the calling thread.
"""
function add_function!(f, model::Model, box)
    callback = Callback(f)
    C.model_add_function(model.handle, box, point_function(), callback, false)
    push!(model.callbacks, callback)
    model
end

function reader(options)
    handle = C.reader_create()
    for (name, value) in options
        is_property = name in (:density, :susceptibility, :magnetization)
        name = is_property && value isa AbstractString ? Symbol(name, :_file) : name
        value = value isa Symbol || (name in (:array, :sheet) && value isa Integer) ? string(value) : value
        setter = Symbol(:reader_set_, name)
        isdefined(C, setter) || throw(ArgumentError("$name is not an option for reading"))
        getfield(C, setter)(handle, (name == :magnetization ? value : (value,))...)
    end
    handle
end

"""
    add_file!(model, path; density, base, length_unit, density_unit, columns, encoding, decimal_mark,
              model_format, array, sheet, no_data, susceptibility, magnetization)

Adds the body in a file of any format that the command reads. `density` is a number or the path of a
file of densities, and so is `susceptibility`. `magnetization` is three numbers or a path.
`file_summary()` says what the file was taken for.
"""
function add_file!(model::Model, path; options...)
    C.model_read(model.handle, reader(options), path)
    model
end

"What the last file of a model or of stations was taken for."
file_summary() = C.last_file_summary()

function filled(getter, handle, array)
    getter(handle, array)
    array
end

"The density of each cell."
densities(model::Model) = filled(C.model_get_density, model.handle, zeros(length(model)))

"Replaces the density of each cell. Solvers keep their trees."
function set_densities!(model::Model, density)
    C.model_set_density(model.handle, density)
    model
end

"For each cell, `false` if a file marked it as air."
active_cells(model::Model) = filled(C.model_get_mask, model.handle, zeros(Int32, length(model))) .!= 0

"West, east, south, north, bottom and top of all bodies."
model_bounds(model::Model) = filled(C.model_get_bounds, model.handle, zeros(6))
