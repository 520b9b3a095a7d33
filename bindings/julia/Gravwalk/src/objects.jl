# Copying, printing and closing the objects that hold a handle.

const Owner = Union{Model,Points,Solver,Operator}

"Frees a handle now, rather than when it is collected. Using it afterwards is an error."
Base.close(owner::Owner) = finalize(owner.handle)

# The library points at the callbacks, so a copy keeps the same ones alive.
Base.copy(model::Model) = Model(C.model_copy(model.handle), copy(model.callbacks))
Base.copy(points::Points) = Points(C.points_copy(points.handle))
Base.copy(solver::Solver) = Solver(C.solver_copy(solver.handle), copy(solver.callbacks))
Base.copy(J::Operator) =
    Operator(with_callbacks(() -> C.operator_copy(J.handle), J.callbacks), copy(J.callbacks), J.transposed)

Base.deepcopy_internal(owner::Owner, seen::IdDict) = get!(() -> copy(owner), seen, owner)

counted(count, thing) = "$count $thing" * (count == 1 ? "" : "s")
extent(name, low, high) = ", $name $(round(low; sigdigits = 8)) to $(round(high; sigdigits = 8))"

function describe(model::Model)
    box = model_bounds(model)
    across = C.model_get_earth_radius(model.handle) > 0 ? ("longitude", "latitude") : ("easting", "northing")
    ranges = isnan(box[1]) ? () : extent.((across..., "elevation"), box[1:2:end], box[2:2:end])
    functions = isempty(model.callbacks) ? "" : " and " * counted(length(model.callbacks), "function")
    string("Model of ", counted(length(model), "cell"), functions, ranges...)
end

function describe(points::Points)
    ranges = length(points) == 0 ? () : (extent(name, extrema(axis)...) for (name, axis) in pairs(coordinates(points)))
    string("Points: ", counted(length(points), "station"), ranges...)
end

function describe(solver::Solver)
    rank, ranks = mpi_rank(solver)
    ranks > 1 ? "Solver on rank $rank of $ranks" : "Solver"
end

describe(J::Operator) =
    "$(join(size(J), "×")) $(J.transposed ? "transposed " : "")Operator by $(method_name(C.operator_get_method(J.handle)))"

function Base.show(io::IO, owner::Owner)
    try
        print(io, describe(owner))
    catch failure
        failure isa GravwalkError || rethrow()
        print(io, "closed ", nameof(typeof(owner)))
    end
end
