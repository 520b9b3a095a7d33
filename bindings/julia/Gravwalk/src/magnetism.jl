"""
    set_susceptibility!(model, susceptibility)

In SI: a number, or one for each cell. There is no self-demagnetisation.
"""
function set_susceptibility!(model::Model, susceptibility)
    C.model_set_susceptibility(model.handle, each(susceptibility, length(model)))
    model
end

"""
    set_magnetization!(model, magnetization)

The remanence east, north and up, in A/m: three numbers for all cells, or 3 × n.
"""
function set_magnetization!(model::Model, magnetization)
    vectors = length(magnetization) == 3 ? repeat(vec(collect(magnetization)), 1, length(model)) : magnetization
    C.model_set_magnetization(model.handle, vectors)
    model
end

"""
    set_inducing_field!(model, intensity, inclination, declination)

In nT, degrees down, and degrees east of north.
"""
function set_inducing_field!(model::Model, intensity, inclination, declination)
    C.model_set_inducing_field(model.handle, intensity, inclination, declination)
    model
end

"The susceptibility of each cell."
susceptibility(model::Model) = filled(C.model_get_susceptibility, model.handle, zeros(length(model)))

"The remanence of each cell, 3 × n."
magnetization(model::Model) = filled(C.model_get_magnetization, model.handle, zeros(3, length(model)))

"The `intensity`, `inclination` and `declination` of a model or of a station file, or `nothing`."
function inducing_field(source::Union{Model,Points})
    getter = source isa Model ? C.model_get_inducing_field : C.points_get_inducing_field
    intensity, inclination, declination = filled(getter, source.handle, zeros(3))
    isnan(intensity) ? nothing : (; intensity, inclination, declination)
end
