# Generated from bindings/gravwalk.i by bindings/generate. Do not edit.

const OK = Int32(0)
const TOLERANCE_NOT_REACHED = Int32(1)
const ERROR_ARGUMENT = Int32(2)
const ERROR_UNSUPPORTED = Int32(3)
const ERROR_FILE = Int32(4)
const ERROR_FORMAT = Int32(5)
const ERROR_MEMORY = Int32(6)
const ERROR_CANCELLED = Int32(7)
const ERROR_CALLBACK = Int32(8)
const ERROR_NOT_BUILT = Int32(9)
const ERROR_NO_DEVICE = Int32(10)
const ERROR_DEVICE = Int32(11)
const ERROR_MPI = Int32(12)
const ERROR_MISMATCH = Int32(13)
const ERROR_INTERNAL = Int32(14)
const FIELD_POTENTIAL = Int32(1)
const FIELD_G_E = Int32(2)
const FIELD_G_N = Int32(4)
const FIELD_G_Z = Int32(8)
const FIELD_G_EE = Int32(16)
const FIELD_G_NN = Int32(32)
const FIELD_G_ZZ = Int32(64)
const FIELD_G_EN = Int32(128)
const FIELD_G_EZ = Int32(256)
const FIELD_G_NZ = Int32(512)
const FIELD_ACCELERATION = Int32(14)
const FIELD_TENSOR = Int32(1008)
const FIELD_ALL = Int32(1023)
const FIELD_B_E = Int32(1024)
const FIELD_B_N = Int32(2048)
const FIELD_B_Z = Int32(4096)
const FIELD_TMI = Int32(8192)
const FIELD_MAGNETIC = Int32(15360)
const METHOD_AUTO = Int32(0)
const METHOD_EXACT = Int32(1)
const METHOD_TREE = Int32(2)
const METHOD_WALK = Int32(3)
const BACKEND_AUTO = Int32(0)
const BACKEND_CPU = Int32(1)
const BACKEND_CUDA = Int32(2)
const SCHEME_SPHERES = Int32(0)
const SCHEME_EULER = Int32(1)
const PRECISION_DOUBLE = Int32(0)
const PRECISION_SINGLE = Int32(1)
const PARTITION_WORK = Int32(0)
const PARTITION_MODEL = Int32(1)
const FEATURE_CUDA = Int32(1)
const FEATURE_MPI = Int32(2)

function version()
    unsafe_string(ccall(symbol(:gravwalk_version), Cstring, ()))
end

function features()
    ccall(symbol(:gravwalk_features), Int32, ())
end

function instruction_set()
    unsafe_string(ccall(symbol(:gravwalk_instruction_set), Cstring, ()))
end

function device_count()
    ccall(symbol(:gravwalk_device_count), Int32, ())
end

function device_name(device)
    unsafe_string(ccall(symbol(:gravwalk_device_name), Cstring, (Int32,), device))
end

function field_name(field)
    unsafe_string(ccall(symbol(:gravwalk_field_name), Cstring, (Int32,), field))
end

function status_name(status)
    unsafe_string(ccall(symbol(:gravwalk_status_name), Cstring, (Int32,), status))
end

function last_error()
    unsafe_string(ccall(symbol(:gravwalk_last_error_from), Cstring, (Int32,), 1))
end

function last_warnings()
    unsafe_string(ccall(symbol(:gravwalk_last_warnings_from), Cstring, (Int32,), 1))
end

function last_error_from()
    unsafe_string(ccall(symbol(:gravwalk_last_error_from), Cstring, (Int32,), 1))
end

function last_warnings_from()
    unsafe_string(ccall(symbol(:gravwalk_last_warnings_from), Cstring, (Int32,), 1))
end

function set_last_error(message)
    ccall(symbol(:gravwalk_set_last_error), Cvoid, (Cstring,), message)
end

function model_create()
    model = Ref{Ptr{Cvoid}}(0)
    check(ccall(symbol(:gravwalk_model_create), Int32, (Ref{Ptr{Cvoid}},), model))
    Handle(model[], model_destroy)
end

function model_create_round(radius)
    model = Ref{Ptr{Cvoid}}(0)
    check(ccall(symbol(:gravwalk_model_create_round), Int32, (Ref{Ptr{Cvoid}}, Float64,), model, radius))
    Handle(model[], model_destroy)
end

function model_get_earth_radius(model)
    radius = Ref{Float64}(0)
    check(ccall(symbol(:gravwalk_model_get_earth_radius), Int32, (Ptr{Cvoid}, Ref{Float64},), model, radius))
    radius[]
end

function model_copy(model)
    copy = Ref{Ptr{Cvoid}}(0)
    check(ccall(symbol(:gravwalk_model_copy), Int32, (Ref{Ptr{Cvoid}}, Ptr{Cvoid},), copy, model))
    Handle(copy[], model_destroy)
end

function model_destroy(model)
    ccall(symbol(:gravwalk_model_destroy), Cvoid, (Ptr{Cvoid},), model)
end

function model_add_prisms(model, bounds::AbstractArray, density::AbstractArray)
    count = length(bounds) ÷ 6
    bounds = dense(Float64, bounds)
    density = dense(Float64, density)
    check_size(bounds, "bounds", 6, count)
    check_size(density, "density", count)
    check(ccall(symbol(:gravwalk_model_add_prisms), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64},), model, count, bounds, density))
end

function model_add_graded_prisms(model, bounds::AbstractArray, density_top::AbstractArray, density_bottom::AbstractArray)
    count = length(bounds) ÷ 6
    bounds = dense(Float64, bounds)
    density_top = dense(Float64, density_top)
    density_bottom = dense(Float64, density_bottom)
    check_size(bounds, "bounds", 6, count)
    check_size(density_top, "density_top", count)
    check_size(density_bottom, "density_bottom", count)
    check(ccall(symbol(:gravwalk_model_add_graded_prisms), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64},), model, count, bounds, density_top, density_bottom))
end

function model_set_density_profile(model, elevation::AbstractArray, factor::AbstractArray)
    count = length(elevation)
    elevation = dense(Float64, elevation)
    factor = dense(Float64, factor)
    check_size(elevation, "elevation", count)
    check_size(factor, "factor", count)
    check(ccall(symbol(:gravwalk_model_set_density_profile), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64},), model, count, elevation, factor))
end

function model_add_tensor_mesh(model, east_edges::AbstractArray, north_edges::AbstractArray, up_edges::AbstractArray, density::AbstractArray)
    n_east = length(east_edges) - 1
    n_north = length(north_edges) - 1
    n_up = length(up_edges) - 1
    east_edges = dense(Float64, east_edges)
    north_edges = dense(Float64, north_edges)
    up_edges = dense(Float64, up_edges)
    density = dense(Float64, density)
    check_size(east_edges, "east_edges", n_east + 1)
    check_size(north_edges, "north_edges", n_north + 1)
    check_size(up_edges, "up_edges", n_up + 1)
    check_size(density, "density", n_east, n_north, n_up)
    check(ccall(symbol(:gravwalk_model_add_tensor_mesh), Int32, (Ptr{Cvoid}, Int64, Int64, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64},), model, n_east, n_north, n_up, east_edges, north_edges, up_edges, density))
end

function model_add_tetrahedra(model, vertices::AbstractArray, corners::AbstractArray, density::AbstractArray)
    n_vertices = length(vertices) ÷ 3
    vertices = dense(Float64, vertices)
    count = length(corners) ÷ 4
    corners = dense(Int64, corners)
    density = dense(Float64, density)
    check_size(vertices, "vertices", 3, n_vertices)
    check_size(corners, "corners", 4, count)
    check_size(density, "density", count)
    check(ccall(symbol(:gravwalk_model_add_tetrahedra), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64, Ptr{Int64}, Int32, Ptr{Float64},), model, n_vertices, vertices, count, corners, 1, density))
end

function model_add_tetrahedra_by_region(model, vertices::AbstractArray, corners::AbstractArray, regions::AbstractArray, labels::AbstractArray, density::AbstractArray)
    n_vertices = length(vertices) ÷ 3
    vertices = dense(Float64, vertices)
    count = length(corners) ÷ 4
    corners = dense(Int64, corners)
    regions = dense(Int64, regions)
    n_labels = length(labels)
    labels = dense(Int64, labels)
    density = dense(Float64, density)
    check_size(vertices, "vertices", 3, n_vertices)
    check_size(corners, "corners", 4, count)
    check_size(regions, "regions", count)
    check_size(labels, "labels", n_labels)
    check_size(density, "density", n_labels)
    check(ccall(symbol(:gravwalk_model_add_tetrahedra_by_region), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64, Ptr{Int64}, Int32, Ptr{Int64}, Int64, Ptr{Int64}, Ptr{Float64},), model, n_vertices, vertices, count, corners, 1, regions, n_labels, labels, density))
end

function model_add_surface(model, vertices::AbstractArray, corners::AbstractArray, density)
    n_vertices = length(vertices) ÷ 3
    vertices = dense(Float64, vertices)
    count = length(corners) ÷ 3
    corners = dense(Int64, corners)
    check_size(vertices, "vertices", 3, n_vertices)
    check_size(corners, "corners", 3, count)
    check(ccall(symbol(:gravwalk_model_add_surface), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64, Ptr{Int64}, Int32, Float64,), model, n_vertices, vertices, count, corners, 1, density))
end

function model_add_terrain(model, east_edges::AbstractArray, north_edges::AbstractArray, ground::AbstractArray, base, density)
    n_east = length(east_edges) - 1
    n_north = length(north_edges) - 1
    east_edges = dense(Float64, east_edges)
    north_edges = dense(Float64, north_edges)
    ground = dense(Float64, ground)
    check_size(east_edges, "east_edges", n_east + 1)
    check_size(north_edges, "north_edges", n_north + 1)
    check_size(ground, "ground", n_east, n_north)
    check(ccall(symbol(:gravwalk_model_add_terrain), Int32, (Ptr{Cvoid}, Int64, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Float64, Float64,), model, n_east, n_north, east_edges, north_edges, ground, base, density))
end

function model_add_spheres(model, centres::AbstractArray, radius::AbstractArray, density::AbstractArray)
    count = length(centres) ÷ 3
    centres = dense(Float64, centres)
    radius = dense(Float64, radius)
    density = dense(Float64, density)
    check_size(centres, "centres", 3, count)
    check_size(radius, "radius", count)
    check_size(density, "density", count)
    check(ccall(symbol(:gravwalk_model_add_spheres), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64},), model, count, centres, radius, density))
end

function model_add_function(model, box::AbstractArray, callback, context, thread_safe)
    box = dense(Float64, box)
    check_size(box, "box", 6)
    check(ccall(symbol(:gravwalk_model_add_function), Int32, (Ptr{Cvoid}, Ptr{Float64}, Ptr{Cvoid}, Ptr{Cvoid}, Int32,), model, box, callback, context, thread_safe))
end

function model_get_cell_count(model)
    count = Ref{Int64}(0)
    check(ccall(symbol(:gravwalk_model_get_cell_count), Int32, (Ptr{Cvoid}, Ref{Int64},), model, count))
    count[]
end

function model_set_density(model, density::AbstractArray)
    n_cells = length(density)
    density = dense(Float64, density)
    check_size(density, "density", n_cells)
    check(ccall(symbol(:gravwalk_model_set_density), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64},), model, n_cells, density))
end

function model_get_density(model, density::Array{Float64})
    n_cells = length(density)
    check_size(density, "density", n_cells)
    check(ccall(symbol(:gravwalk_model_get_density), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64},), model, n_cells, density))
end

function model_get_mask(model, mask::Array{Int32})
    n_cells = length(mask)
    check_size(mask, "mask", n_cells)
    check(ccall(symbol(:gravwalk_model_get_mask), Int32, (Ptr{Cvoid}, Int64, Ptr{Int32},), model, n_cells, mask))
end

function model_get_bounds(model, box::Array{Float64})
    check_size(box, "box", 6)
    check(ccall(symbol(:gravwalk_model_get_bounds), Int32, (Ptr{Cvoid}, Ptr{Float64},), model, box))
end

function model_set_susceptibility(model, susceptibility::AbstractArray)
    n_cells = length(susceptibility)
    susceptibility = dense(Float64, susceptibility)
    check_size(susceptibility, "susceptibility", n_cells)
    check(ccall(symbol(:gravwalk_model_set_susceptibility), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64},), model, n_cells, susceptibility))
end

function model_get_susceptibility(model, susceptibility::Array{Float64})
    n_cells = length(susceptibility)
    check_size(susceptibility, "susceptibility", n_cells)
    check(ccall(symbol(:gravwalk_model_get_susceptibility), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64},), model, n_cells, susceptibility))
end

function model_set_magnetization(model, magnetization::AbstractArray)
    n_cells = length(magnetization) ÷ 3
    magnetization = dense(Float64, magnetization)
    check_size(magnetization, "magnetization", 3, n_cells)
    check(ccall(symbol(:gravwalk_model_set_magnetization), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64},), model, n_cells, magnetization))
end

function model_get_magnetization(model, magnetization::Array{Float64})
    n_cells = length(magnetization) ÷ 3
    check_size(magnetization, "magnetization", 3, n_cells)
    check(ccall(symbol(:gravwalk_model_get_magnetization), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64},), model, n_cells, magnetization))
end

function model_set_inducing_field(model, intensity, inclination, declination)
    check(ccall(symbol(:gravwalk_model_set_inducing_field), Int32, (Ptr{Cvoid}, Float64, Float64, Float64,), model, intensity, inclination, declination))
end

function model_get_inducing_field(model, field::Array{Float64})
    check_size(field, "field", 3)
    check(ccall(symbol(:gravwalk_model_get_inducing_field), Int32, (Ptr{Cvoid}, Ptr{Float64},), model, field))
end

function points_create(easting::AbstractArray, northing::AbstractArray, elevation::AbstractArray)
    points = Ref{Ptr{Cvoid}}(0)
    count = length(easting)
    easting = dense(Float64, easting)
    northing = dense(Float64, northing)
    elevation = dense(Float64, elevation)
    check_size(easting, "easting", count)
    check_size(northing, "northing", count)
    check_size(elevation, "elevation", count)
    check(ccall(symbol(:gravwalk_points_create), Int32, (Ref{Ptr{Cvoid}}, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64},), points, count, easting, northing, elevation))
    Handle(points[], points_destroy)
end

function points_copy(points)
    copy = Ref{Ptr{Cvoid}}(0)
    check(ccall(symbol(:gravwalk_points_copy), Int32, (Ref{Ptr{Cvoid}}, Ptr{Cvoid},), copy, points))
    Handle(copy[], points_destroy)
end

function points_destroy(points)
    ccall(symbol(:gravwalk_points_destroy), Cvoid, (Ptr{Cvoid},), points)
end

function points_get_count(points)
    count = Ref{Int64}(0)
    check(ccall(symbol(:gravwalk_points_get_count), Int32, (Ptr{Cvoid}, Ref{Int64},), points, count))
    count[]
end

function points_get_coordinates(points, easting::Array{Float64}, northing::Array{Float64}, elevation::Array{Float64})
    count = length(easting)
    check_size(easting, "easting", count)
    check_size(northing, "northing", count)
    check_size(elevation, "elevation", count)
    check(ccall(symbol(:gravwalk_points_get_coordinates), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64},), points, count, easting, northing, elevation))
end

function points_name(points, station)
    unsafe_string(ccall(symbol(:gravwalk_points_name), Cstring, (Ptr{Cvoid}, Int64,), points, station - 1))
end

function points_get_in_degrees(points)
    in_degrees = Ref{Int32}(0)
    check(ccall(symbol(:gravwalk_points_get_in_degrees), Int32, (Ptr{Cvoid}, Ref{Int32},), points, in_degrees))
    in_degrees[]
end

function points_get_absolute_gravity(points, gravity::Array{Float64})
    count = length(gravity)
    check_size(gravity, "gravity", count)
    check(ccall(symbol(:gravwalk_points_get_absolute_gravity), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64},), points, count, gravity))
end

function points_get_inducing_field(points, field::Array{Float64})
    check_size(field, "field", 3)
    check(ccall(symbol(:gravwalk_points_get_inducing_field), Int32, (Ptr{Cvoid}, Ptr{Float64},), points, field))
end

function points_get_observed_fields(points)
    fields = Ref{Int32}(0)
    check(ccall(symbol(:gravwalk_points_get_observed_fields), Int32, (Ptr{Cvoid}, Ref{Int32},), points, fields))
    fields[]
end

function points_get_observed(points, field, values::Array{Float64}, deviations::Array{Float64})
    count = length(values)
    check_size(values, "values", count)
    check_size(deviations, "deviations", count)
    check(ccall(symbol(:gravwalk_points_get_observed), Int32, (Ptr{Cvoid}, Int32, Int64, Ptr{Float64}, Ptr{Float64},), points, field, count, values, deviations))
end

function reader_create()
    reader = Ref{Ptr{Cvoid}}(0)
    check(ccall(symbol(:gravwalk_reader_create), Int32, (Ref{Ptr{Cvoid}},), reader))
    Handle(reader[], reader_destroy)
end

function reader_destroy(reader)
    ccall(symbol(:gravwalk_reader_destroy), Cvoid, (Ptr{Cvoid},), reader)
end

function reader_set_density(reader, density)
    check(ccall(symbol(:gravwalk_reader_set_density), Int32, (Ptr{Cvoid}, Float64,), reader, density))
end

function reader_set_density_file(reader, path)
    check(ccall(symbol(:gravwalk_reader_set_density_file), Int32, (Ptr{Cvoid}, Cstring,), reader, path))
end

function reader_set_susceptibility(reader, susceptibility)
    check(ccall(symbol(:gravwalk_reader_set_susceptibility), Int32, (Ptr{Cvoid}, Float64,), reader, susceptibility))
end

function reader_set_susceptibility_file(reader, path)
    check(ccall(symbol(:gravwalk_reader_set_susceptibility_file), Int32, (Ptr{Cvoid}, Cstring,), reader, path))
end

function reader_set_magnetization(reader, east, north, up)
    check(ccall(symbol(:gravwalk_reader_set_magnetization), Int32, (Ptr{Cvoid}, Float64, Float64, Float64,), reader, east, north, up))
end

function reader_set_magnetization_file(reader, path)
    check(ccall(symbol(:gravwalk_reader_set_magnetization_file), Int32, (Ptr{Cvoid}, Cstring,), reader, path))
end

function reader_set_base(reader, base)
    check(ccall(symbol(:gravwalk_reader_set_base), Int32, (Ptr{Cvoid}, Float64,), reader, base))
end

function reader_set_length_unit(reader, unit)
    check(ccall(symbol(:gravwalk_reader_set_length_unit), Int32, (Ptr{Cvoid}, Cstring,), reader, unit))
end

function reader_set_density_unit(reader, unit)
    check(ccall(symbol(:gravwalk_reader_set_density_unit), Int32, (Ptr{Cvoid}, Cstring,), reader, unit))
end

function reader_set_columns(reader, columns)
    check(ccall(symbol(:gravwalk_reader_set_columns), Int32, (Ptr{Cvoid}, Cstring,), reader, columns))
end

function reader_set_encoding(reader, encoding)
    check(ccall(symbol(:gravwalk_reader_set_encoding), Int32, (Ptr{Cvoid}, Cstring,), reader, encoding))
end

function reader_set_decimal_mark(reader, mark)
    check(ccall(symbol(:gravwalk_reader_set_decimal_mark), Int32, (Ptr{Cvoid}, Cstring,), reader, mark))
end

function reader_set_model_format(reader, name)
    check(ccall(symbol(:gravwalk_reader_set_model_format), Int32, (Ptr{Cvoid}, Cstring,), reader, name))
end

function reader_set_array(reader, name)
    check(ccall(symbol(:gravwalk_reader_set_array), Int32, (Ptr{Cvoid}, Cstring,), reader, name))
end

function reader_set_sheet(reader, name)
    check(ccall(symbol(:gravwalk_reader_set_sheet), Int32, (Ptr{Cvoid}, Cstring,), reader, name))
end

function reader_set_no_data(reader, value)
    check(ccall(symbol(:gravwalk_reader_set_no_data), Int32, (Ptr{Cvoid}, Float64,), reader, value))
end

function reader_set_coordinates(reader, coordinates)
    check(ccall(symbol(:gravwalk_reader_set_coordinates), Int32, (Ptr{Cvoid}, Cstring,), reader, coordinates))
end

function find_column(headings, role)
    column = Ref{Int64}(0)
    scale = Ref{Float64}(0)
    check(ccall(symbol(:gravwalk_find_column), Int32, (Cstring, Cstring, Int32, Ref{Int64}, Ref{Float64},), headings, role, 1, column, scale))
    column[], scale[]
end

function last_file_summary()
    unsafe_string(ccall(symbol(:gravwalk_last_file_summary), Cstring, ()))
end

function model_read(model, reader, path)
    check(ccall(symbol(:gravwalk_model_read), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Cstring,), model, reader, path))
end

function model_read_density_profile(model, reader, path)
    check(ccall(symbol(:gravwalk_model_read_density_profile), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Cstring,), model, reader, path))
end

function model_add_raster(model, reader, east_edges::AbstractArray, north_edges::AbstractArray, ground::AbstractArray, horizontal_unit, vertical_unit)
    n_east = length(east_edges) - 1
    n_north = length(north_edges) - 1
    east_edges = dense(Float64, east_edges)
    north_edges = dense(Float64, north_edges)
    ground = dense(Float64, ground)
    check_size(east_edges, "east_edges", n_east + 1)
    check_size(north_edges, "north_edges", n_north + 1)
    check_size(ground, "ground", n_east, n_north)
    check(ccall(symbol(:gravwalk_model_add_raster), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Int64, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Cstring, Cstring,), model, reader, n_east, n_north, east_edges, north_edges, ground, horizontal_unit, vertical_unit))
end

function points_read(reader, path)
    points = Ref{Ptr{Cvoid}}(0)
    check(ccall(symbol(:gravwalk_points_read), Int32, (Ref{Ptr{Cvoid}}, Ptr{Cvoid}, Cstring,), points, reader, path))
    Handle(points[], points_destroy)
end

function solver_create()
    solver = Ref{Ptr{Cvoid}}(0)
    check(ccall(symbol(:gravwalk_solver_create), Int32, (Ref{Ptr{Cvoid}},), solver))
    Handle(solver[], solver_destroy)
end

function solver_copy(solver)
    copy = Ref{Ptr{Cvoid}}(0)
    check(ccall(symbol(:gravwalk_solver_copy), Int32, (Ref{Ptr{Cvoid}}, Ptr{Cvoid},), copy, solver))
    Handle(copy[], solver_destroy)
end

function solver_destroy(solver)
    ccall(symbol(:gravwalk_solver_destroy), Cvoid, (Ptr{Cvoid},), solver)
end

function solver_set_method(solver, method)
    check(ccall(symbol(:gravwalk_solver_set_method), Int32, (Ptr{Cvoid}, Int32,), solver, method))
end

function solver_set_tolerance(solver, relative)
    check(ccall(symbol(:gravwalk_solver_set_tolerance), Int32, (Ptr{Cvoid}, Float64,), solver, relative))
end

function solver_set_absolute_tolerance(solver, fields, absolute)
    check(ccall(symbol(:gravwalk_solver_set_absolute_tolerance), Int32, (Ptr{Cvoid}, Int32, Float64,), solver, fields, absolute))
end

function solver_set_budget(solver, samples)
    check(ccall(symbol(:gravwalk_solver_set_budget), Int32, (Ptr{Cvoid}, Int64,), solver, samples))
end

function solver_set_seed(solver, seed)
    check(ccall(symbol(:gravwalk_solver_set_seed), Int32, (Ptr{Cvoid}, Int64,), solver, seed))
end

function solver_set_passes(solver, passes)
    check(ccall(symbol(:gravwalk_solver_set_passes), Int32, (Ptr{Cvoid}, Int64,), solver, passes))
end

function solver_set_feature_size(solver, size)
    check(ccall(symbol(:gravwalk_solver_set_feature_size), Int32, (Ptr{Cvoid}, Float64,), solver, size))
end

function solver_set_progress(solver, callback, context)
    check(ccall(symbol(:gravwalk_solver_set_progress), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid},), solver, callback, context))
end

function solver_set_precision(solver, precision)
    check(ccall(symbol(:gravwalk_solver_set_precision), Int32, (Ptr{Cvoid}, Int32,), solver, precision))
end

function solver_set_scheme(solver, scheme)
    check(ccall(symbol(:gravwalk_solver_set_scheme), Int32, (Ptr{Cvoid}, Int32,), solver, scheme))
end

function solver_set_walks(solver, walks)
    check(ccall(symbol(:gravwalk_solver_set_walks), Int32, (Ptr{Cvoid}, Int64,), solver, walks))
end

function solver_set_ball(solver, radius, easting, northing, elevation)
    check(ccall(symbol(:gravwalk_solver_set_ball), Int32, (Ptr{Cvoid}, Float64, Float64, Float64, Float64,), solver, radius, easting, northing, elevation))
end

function solver_set_boundary(solver, callback, context, thread_safe)
    check(ccall(symbol(:gravwalk_solver_set_boundary), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Int32,), solver, callback, context, thread_safe))
end

function solver_set_time_step(solver, time_step)
    check(ccall(symbol(:gravwalk_solver_set_time_step), Int32, (Ptr{Cvoid}, Float64,), solver, time_step))
end

function solver_set_difference_step(solver, step)
    check(ccall(symbol(:gravwalk_solver_set_difference_step), Int32, (Ptr{Cvoid}, Float64,), solver, step))
end

function solver_set_smoothing(solver, span)
    check(ccall(symbol(:gravwalk_solver_set_smoothing), Int32, (Ptr{Cvoid}, Int32,), solver, span))
end

function solver_set_jumps(solver, enabled)
    check(ccall(symbol(:gravwalk_solver_set_jumps), Int32, (Ptr{Cvoid}, Int32,), solver, enabled))
end

function solver_set_threads(solver, threads)
    check(ccall(symbol(:gravwalk_solver_set_threads), Int32, (Ptr{Cvoid}, Int32,), solver, threads))
end

function solver_set_backend(solver, backend)
    check(ccall(symbol(:gravwalk_solver_set_backend), Int32, (Ptr{Cvoid}, Int32,), solver, backend))
end

function solver_set_devices(solver, devices::AbstractArray)
    count = length(devices)
    devices = dense(Int32, devices)
    check_size(devices, "devices", count)
    check(ccall(symbol(:gravwalk_solver_set_devices), Int32, (Ptr{Cvoid}, Int64, Ptr{Int32},), solver, count, devices))
end

function solver_set_communicator(solver, communicator)
    check(ccall(symbol(:gravwalk_solver_set_communicator), Int32, (Ptr{Cvoid}, Int32,), solver, communicator))
end

function solver_use_mpi_world(solver)
    check(ccall(symbol(:gravwalk_solver_use_mpi_world), Int32, (Ptr{Cvoid},), solver))
end

function solver_set_partition(solver, partition)
    check(ccall(symbol(:gravwalk_solver_set_partition), Int32, (Ptr{Cvoid}, Int32,), solver, partition))
end

function solver_get_rank(solver)
    rank = Ref{Int32}(0)
    ranks = Ref{Int32}(0)
    check(ccall(symbol(:gravwalk_solver_get_rank), Int32, (Ptr{Cvoid}, Ref{Int32}, Ref{Int32},), solver, rank, ranks))
    rank[], ranks[]
end

function solver_share_status(solver, status)
    check(ccall(symbol(:gravwalk_solver_share_status), Int32, (Ptr{Cvoid}, Int32,), solver, status))
end

function solve(solver, model, points, fields, values::Array{Float64}, errors::Array{Float64})
    total = length(values)
    check_size(values, "values", total)
    check_size(errors, "errors", total)
    check(ccall(symbol(:gravwalk_solve), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Int32, Int64, Ptr{Float64}, Ptr{Float64},), solver, model, points, fields, total, values, errors))
end

function report_get_method(solver)
    method = Ref{Int32}(0)
    check(ccall(symbol(:gravwalk_report_get_method), Int32, (Ptr{Cvoid}, Ref{Int32},), solver, method))
    method[]
end

function report_get_backend(solver)
    backend = Ref{Int32}(0)
    check(ccall(symbol(:gravwalk_report_get_backend), Int32, (Ptr{Cvoid}, Ref{Int32},), solver, backend))
    backend[]
end

function report_get_samples(solver)
    samples = Ref{Int64}(0)
    check(ccall(symbol(:gravwalk_report_get_samples), Int32, (Ptr{Cvoid}, Ref{Int64},), solver, samples))
    samples[]
end

function report_get_tolerance(solver)
    relative = Ref{Float64}(0)
    check(ccall(symbol(:gravwalk_report_get_tolerance), Int32, (Ptr{Cvoid}, Ref{Float64},), solver, relative))
    relative[]
end

function report_get_boundary_error(solver)
    error = Ref{Float64}(0)
    check(ccall(symbol(:gravwalk_report_get_boundary_error), Int32, (Ptr{Cvoid}, Ref{Float64},), solver, error))
    error[]
end

function report_get_seconds(solver)
    seconds = Ref{Float64}(0)
    check(ccall(symbol(:gravwalk_report_get_seconds), Int32, (Ptr{Cvoid}, Ref{Float64},), solver, seconds))
    seconds[]
end

function report_get_threads(solver)
    threads = Ref{Int32}(0)
    check(ccall(symbol(:gravwalk_report_get_threads), Int32, (Ptr{Cvoid}, Ref{Int32},), solver, threads))
    threads[]
end

function prisms_g_z(bounds::AbstractArray, density::AbstractArray, easting::AbstractArray, northing::AbstractArray, elevation::AbstractArray, g_z::Array{Float64})
    count = length(bounds) ÷ 6
    bounds = dense(Float64, bounds)
    density = dense(Float64, density)
    n_stations = length(easting)
    easting = dense(Float64, easting)
    northing = dense(Float64, northing)
    elevation = dense(Float64, elevation)
    check_size(bounds, "bounds", 6, count)
    check_size(density, "density", count)
    check_size(easting, "easting", n_stations)
    check_size(northing, "northing", n_stations)
    check_size(elevation, "elevation", n_stations)
    check_size(g_z, "g_z", n_stations)
    check(ccall(symbol(:gravwalk_prisms_g_z), Int32, (Int64, Ptr{Float64}, Ptr{Float64}, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64},), count, bounds, density, n_stations, easting, northing, elevation, g_z))
end

function operator_create(solver, model, points, fields)
    op = Ref{Ptr{Cvoid}}(0)
    check(ccall(symbol(:gravwalk_operator_create), Int32, (Ref{Ptr{Cvoid}}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Int32,), op, solver, model, points, fields))
    Handle(op[], operator_destroy)
end

function operator_create_masked(solver, model, points, fields, mask::AbstractArray)
    op = Ref{Ptr{Cvoid}}(0)
    n_cells = length(mask)
    mask = dense(Int32, mask)
    check_size(mask, "mask", n_cells)
    check(ccall(symbol(:gravwalk_operator_create_masked), Int32, (Ref{Ptr{Cvoid}}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Int32, Int64, Ptr{Int32},), op, solver, model, points, fields, n_cells, mask))
    Handle(op[], operator_destroy)
end

function operator_create_vector(solver, model, points, fields, mask::AbstractArray)
    op = Ref{Ptr{Cvoid}}(0)
    n_cells = length(mask)
    mask = dense(Int32, mask)
    check_size(mask, "mask", n_cells)
    check(ccall(symbol(:gravwalk_operator_create_vector), Int32, (Ref{Ptr{Cvoid}}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Int32, Int64, Ptr{Int32},), op, solver, model, points, fields, n_cells, mask))
    Handle(op[], operator_destroy)
end

function operator_copy(op)
    copy = Ref{Ptr{Cvoid}}(0)
    check(ccall(symbol(:gravwalk_operator_copy), Int32, (Ref{Ptr{Cvoid}}, Ptr{Cvoid},), copy, op))
    Handle(copy[], operator_destroy)
end

function operator_destroy(op)
    ccall(symbol(:gravwalk_operator_destroy), Cvoid, (Ptr{Cvoid},), op)
end

function operator_get_shape(op)
    n_data = Ref{Int64}(0)
    n_cells = Ref{Int64}(0)
    check(ccall(symbol(:gravwalk_operator_get_shape), Int32, (Ptr{Cvoid}, Ref{Int64}, Ref{Int64},), op, n_data, n_cells))
    n_data[], n_cells[]
end

function operator_get_method(op)
    method = Ref{Int32}(0)
    check(ccall(symbol(:gravwalk_operator_get_method), Int32, (Ptr{Cvoid}, Ref{Int32},), op, method))
    method[]
end

function operator_apply(op, density::AbstractArray, data::Array{Float64})
    n_cells = length(density)
    density = dense(Float64, density)
    n_data = length(data)
    check_size(density, "density", n_cells)
    check_size(data, "data", n_data)
    check(ccall(symbol(:gravwalk_operator_apply), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64, Ptr{Float64},), op, n_cells, density, n_data, data))
end

function operator_apply_with_errors(op, density::AbstractArray, data::Array{Float64}, errors::Array{Float64})
    n_cells = length(density)
    density = dense(Float64, density)
    n_data = length(data)
    check_size(density, "density", n_cells)
    check_size(data, "data", n_data)
    check_size(errors, "errors", n_data)
    check(ccall(symbol(:gravwalk_operator_apply_with_errors), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64, Ptr{Float64}, Ptr{Float64},), op, n_cells, density, n_data, data, errors))
end

function operator_apply_transpose(op, data::AbstractArray, result::Array{Float64})
    n_data = length(data)
    data = dense(Float64, data)
    n_cells = length(result)
    check_size(data, "data", n_data)
    check_size(result, "result", n_cells)
    check(ccall(symbol(:gravwalk_operator_apply_transpose), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64, Ptr{Float64},), op, n_data, data, n_cells, result))
end

function operator_get_rows(op, first, count, rows::Array{Float64})
    total = length(rows)
    check_size(rows, "rows", total)
    check(ccall(symbol(:gravwalk_operator_get_rows), Int32, (Ptr{Cvoid}, Int64, Int32, Int64, Int64, Ptr{Float64},), op, first, 1, count, total, rows))
end

function operator_get_columns(op, first, count, columns::Array{Float64})
    total = length(columns)
    check_size(columns, "columns", total)
    check(ccall(symbol(:gravwalk_operator_get_columns), Int32, (Ptr{Cvoid}, Int64, Int32, Int64, Int64, Ptr{Float64},), op, first, 1, count, total, columns))
end

function operator_get_rows_single(op, first, count, rows::Array{Float32})
    total = length(rows)
    check_size(rows, "rows", total)
    check(ccall(symbol(:gravwalk_operator_get_rows_single), Int32, (Ptr{Cvoid}, Int64, Int32, Int64, Int64, Ptr{Float32},), op, first, 1, count, total, rows))
end

function operator_get_columns_single(op, first, count, columns::Array{Float32})
    total = length(columns)
    check_size(columns, "columns", total)
    check(ccall(symbol(:gravwalk_operator_get_columns_single), Int32, (Ptr{Cvoid}, Int64, Int32, Int64, Int64, Ptr{Float32},), op, first, 1, count, total, columns))
end

function operator_get_diagonal(op, weights::AbstractArray, result::Array{Float64})
    n_data = length(weights)
    weights = dense(Float64, weights)
    n_cells = length(result)
    check_size(weights, "weights", n_data)
    check_size(result, "result", n_cells)
    check(ccall(symbol(:gravwalk_operator_get_diagonal), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64, Ptr{Float64},), op, n_data, weights, n_cells, result))
end

function operator_estimate_diagonal(op, weights::AbstractArray, result::Array{Float64})
    n_data = length(weights)
    weights = dense(Float64, weights)
    n_cells = length(result)
    check_size(weights, "weights", n_data)
    check_size(result, "result", n_cells)
    check(ccall(symbol(:gravwalk_operator_estimate_diagonal), Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64, Ptr{Float64},), op, n_data, weights, n_cells, result))
end

function operator_get_combined_diagonal(op, estimate, weights::AbstractArray, result::Array{Float64})
    n_data = length(weights)
    weights = dense(Float64, weights)
    n_cells = length(result)
    check_size(weights, "weights", n_data)
    check_size(result, "result", n_cells)
    check(ccall(symbol(:gravwalk_operator_get_combined_diagonal), Int32, (Ptr{Cvoid}, Int32, Int64, Ptr{Float64}, Int64, Ptr{Float64},), op, estimate, n_data, weights, n_cells, result))
end

function terrain_create()
    terrain = Ref{Ptr{Cvoid}}(0)
    check(ccall(symbol(:gravwalk_terrain_create), Int32, (Ref{Ptr{Cvoid}},), terrain))
    Handle(terrain[], terrain_destroy)
end

function terrain_destroy(terrain)
    ccall(symbol(:gravwalk_terrain_destroy), Cvoid, (Ptr{Cvoid},), terrain)
end

function terrain_read_dem(terrain, reader, path)
    check(ccall(symbol(:gravwalk_terrain_read_dem), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Cstring,), terrain, reader, path))
end

function terrain_add_dem(terrain, east_edges::AbstractArray, north_edges::AbstractArray, ground::AbstractArray, crs)
    n_east = length(east_edges) - 1
    n_north = length(north_edges) - 1
    east_edges = dense(Float64, east_edges)
    north_edges = dense(Float64, north_edges)
    ground = dense(Float64, ground)
    check_size(east_edges, "east_edges", n_east + 1)
    check_size(north_edges, "north_edges", n_north + 1)
    check_size(ground, "ground", n_east, n_north)
    check(ccall(symbol(:gravwalk_terrain_add_dem), Int32, (Ptr{Cvoid}, Int64, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Cstring,), terrain, n_east, n_north, east_edges, north_edges, ground, crs))
end

function terrain_set_crs(terrain, crs)
    check(ccall(symbol(:gravwalk_terrain_set_crs), Int32, (Ptr{Cvoid}, Cstring,), terrain, crs))
end

function terrain_set_density(terrain, density)
    check(ccall(symbol(:gravwalk_terrain_set_density), Int32, (Ptr{Cvoid}, Float64,), terrain, density))
end

function terrain_set_water_density(terrain, density)
    check(ccall(symbol(:gravwalk_terrain_set_water_density), Int32, (Ptr{Cvoid}, Float64,), terrain, density))
end

function terrain_set_outer_radius(terrain, radius)
    check(ccall(symbol(:gravwalk_terrain_set_outer_radius), Int32, (Ptr{Cvoid}, Float64,), terrain, radius))
end

function terrain_set_earth_radius(terrain, radius)
    check(ccall(symbol(:gravwalk_terrain_set_earth_radius), Int32, (Ptr{Cvoid}, Float64,), terrain, radius))
end

function terrain_set_snap(terrain, enabled)
    check(ccall(symbol(:gravwalk_terrain_set_snap), Int32, (Ptr{Cvoid}, Int32,), terrain, enabled))
end

function terrain_correct(terrain, solver, points, topography::Array{Float64}, errors::Array{Float64}, bouguer_cap::Array{Float64}, correction::Array{Float64})
    count = length(topography)
    check_size(topography, "topography", count)
    check_size(errors, "errors", count)
    check_size(bouguer_cap, "bouguer_cap", count)
    check_size(correction, "correction", count)
    check(ccall(symbol(:gravwalk_terrain_correct), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64},), terrain, solver, points, count, topography, errors, bouguer_cap, correction))
end

function terrain_get_normal_gravity(terrain, points, gravity::Array{Float64})
    count = length(gravity)
    check_size(gravity, "gravity", count)
    check(ccall(symbol(:gravwalk_terrain_get_normal_gravity), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Float64},), terrain, points, count, gravity))
end
