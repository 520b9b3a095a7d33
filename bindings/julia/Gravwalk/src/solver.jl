"""
    Solver(; settings...)

Holds settings, and keeps its tree between solves. The settings are

- `method` (`:auto`, `:exact`, `:tree`, `:walk`), `tolerance`, `absolute_tolerance` (a number, or
  `fields => number`), `budget`, `passes`, `seed`, and `feature_size` (for density functions);
- `progress`: a function of the share done, which cancels by returning `true`;
- `threads`, `backend` (`:auto`, `:cpu`, `:cuda`), `devices` (numbered from 0), and `mpi`: `true`
  for the world communicator, or a communicator's Fortran handle; `partition` (`:work`, or `:model`
  where each rank has its own cells);
- for `:walk`: `scheme` (`:spheres`, `:euler`), `precision` (`:double`, `:single`), `walks`, `ball`
  (a radius, or `(radius, easting, northing, elevation)`), `boundary` (a function of position),
  `time_step`, `difference_step`, `smoothing` and `jumps`.
"""
struct Solver
    handle::C.Handle
    callbacks::Dict{Symbol,Callback}
end

# A progress callback is always there, so that Ctrl-C is heard.
Solver(; settings...) = configure!(Solver(C.solver_create(), Dict()); progress = nothing, settings...)

function constant(kind, name)
    full = Symbol(uppercase("$(kind)_$name"))
    isdefined(C, full) || throw(ArgumentError("$(repr(name)) is not a $kind"))
    getfield(C, full)
end

field_mask(name::Union{Symbol,AbstractString}) = constant(:field, name)
field_mask(names) = mapreduce(field_mask, |, names; init = Int32(0))

function set!(solver, name, value)
    handle = solver.handle
    if name in (:method, :backend, :scheme, :precision, :partition)
        getfield(C, Symbol(:solver_set_, name))(handle, constant(name, value))
    elseif name == :absolute_tolerance
        fields, absolute = value isa Pair ? value : ((:all, :magnetic) => value)
        C.solver_set_absolute_tolerance(handle, field_mask(fields), absolute)
    elseif name == :ball
        C.solver_set_ball(handle, (value isa Real ? (value, 0, 0, 0) : value)...)
    elseif name == :progress
        callback = Callback(value)
        C.solver_set_progress(handle, progress_function(), callback)
        solver.callbacks[name] = callback
    elseif name == :boundary
        callback = Callback(value)
        C.solver_set_boundary(handle, value === nothing ? C_NULL : point_function(), callback, false)
        solver.callbacks[name] = callback
    elseif name == :mpi
        value isa Bool ? value && C.solver_use_mpi_world(handle) : C.solver_set_communicator(handle, value)
    else
        setter = Symbol(:solver_set_, name)
        isdefined(C, setter) || throw(ArgumentError("$name is not a setting"))
        getfield(C, setter)(handle, value)
    end
end

"""
    configure!(solver; settings...)

Changes settings: see [`Solver`](@ref).
"""
function configure!(solver::Solver; settings...)
    foreach(setting -> set!(solver, setting...), settings)
    solver
end

"This process's rank, from 0, and the number of ranks."
mpi_rank(solver::Solver) = C.solver_get_rank(solver.handle)

method_name(number) = (:auto, :exact, :tree, :walk)[number+1]

function report(handle, converged)
    (
        method = method_name(C.report_get_method(handle)),
        backend = (:auto, :cpu, :cuda)[C.report_get_backend(handle)+1],
        samples = C.report_get_samples(handle),
        tolerance = C.report_get_tolerance(handle),
        boundary_error = C.report_get_boundary_error(handle),
        seconds = C.report_get_seconds(handle),
        threads = C.report_get_threads(handle),
        converged = converged,
    )
end

"""
    solve(model, points; fields = :g_z, settings...)
    solve(solver, model, points; fields = :g_z)

Returns a named tuple with a vector for each field (`g_z`) and its standard errors (`g_z_stderr`),
and a `report`. `fields` is one or several of `:potential`, `:g_e`, `:g_n`, `:g_z`, `:g_ee`, `:g_nn`,
`:g_zz`, `:g_en`, `:g_ez`, `:g_nz`, `:acceleration`, `:tensor` and `:all` of those; or `:b_e`,
`:b_n`, `:b_z`, `:tmi` and `:magnetic`. A tolerance that is not reached gives a warning, and `report.converged` is `false`.
"""
function solve(solver::Solver, model::Model, points::Points; fields = :g_z)
    mask = field_mask(fields)
    found = zeros(length(points), count_ones(mask))
    errors = similar(found)
    converged = with_callbacks([model.callbacks; values(solver.callbacks)...]) do
        C.solve(solver.handle, model.handle, points.handle, mask, found, errors)
    end
    columns = Pair{Symbol,Vector{Float64}}[]
    for (i, name) in enumerate(C.field_name(1 << bit) for bit in 0:30 if isodd(mask >> bit))
        push!(columns, Symbol(name) => found[:, i], Symbol(name, :_stderr) => errors[:, i])
    end
    (; columns..., report = report(solver.handle, converged))
end

function solve(model::Model, points::Points; fields = :g_z, settings...)
    solver = Solver(; settings...)
    try
        solve(solver, model, points; fields = fields)
    finally
        close(solver)
    end
end
