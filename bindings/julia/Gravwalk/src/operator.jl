"A matrix that is known by its products alone."
abstract type Unstored end

"""
    Operator(model, points; fields = :g_z, mask, vector, settings...)
    Operator(solver, model, points; fields = :g_z, mask, vector)

The matrix `J` from cell densities to data, which is never stored. It supports `J * m`, `J' * d`,
`mul!`, `size` and `Matrix(J)`. Its products and sums with other matrices, such as `W * J` and
`J'J + λ * I`, are not stored either. Data run through the stations, one field after another. The columns are all
cells, or those where `mask` is true. With magnetic fields they are susceptibilities, or with
`vector = true` the east, north and up magnetisation of each cell in turn.
"""
struct Operator <: Unstored
    handle::C.Handle
    callbacks::Vector{Callback}
    transposed::Bool
end

function Operator(solver::Solver, model::Model, points::Points; fields = :g_z, mask = nothing, vector::Bool = false)
    sources = solver.handle, model.handle, points.handle, field_mask(fields)
    callbacks = collect(values(solver.callbacks))
    handle = with_callbacks(callbacks) do
        vector && return C.operator_create_vector(sources..., something(mask, trues(length(model))))
        mask === nothing ? C.operator_create(sources...) : C.operator_create_masked(sources..., mask)
    end
    Operator(handle, callbacks, false)
end

Operator(model::Model, points::Points; fields = :g_z, mask = nothing, vector = false, settings...) =
    Operator(Solver(; settings...), model, points; fields = fields, mask = mask, vector = vector)

Base.adjoint(J::Operator) = Operator(J.handle, J.callbacks, !J.transposed)
Base.size(J::Operator) = (J.transposed ? reverse : identity)(C.operator_get_shape(J.handle))
Base.:*(J::Operator, x::AbstractVector) = mul!(zeros(size(J, 1)), J, x)

function mul!(y::Vector{Float64}, J::Operator, x::AbstractVector)
    C.check_size(x, "the vector", size(J, 2))
    C.check_size(y, "the result", size(J, 1))
    product = J.transposed ? C.operator_apply_transpose : C.operator_apply
    with_callbacks(() -> product(J.handle, x, y), J.callbacks)
    y
end

function untransposed(call, J::Operator, arguments...)
    J.transposed && throw(ArgumentError("this needs J, and not its transpose"))
    with_callbacks(() -> call(J.handle, arguments...), J.callbacks)
end

"`J * density` as `values`, with its standard `errors` for this density."
function apply_with_errors(J::Operator, density)
    values, errors = zeros(size(J, 1)), zeros(size(J, 1))
    untransposed(C.operator_apply_with_errors, J, density, values, errors)
    (; values, errors)
end

"The matrix of a range of rows, from the closed forms."
function exact_rows(J::Operator, rows::AbstractUnitRange)
    block = zeros(size(J, 2), length(rows))
    untransposed(C.operator_get_rows, J, first(rows), length(rows), block)
    permutedims(block)
end

"The matrix of a range of columns, from the closed forms."
function exact_columns(J::Operator, columns::AbstractUnitRange)
    block = zeros(size(J, 1), length(columns))
    untransposed(C.operator_get_columns, J, first(columns), length(columns), block)
    block
end

"""
The diagonal of `(W J)' (W J)`, with `weights` on the diagonal of `W`. It comes from the closed
forms, or with `estimate = true` to within 2 % and far faster. With `combined = true`, the weighted
fields of each station are added before they are squared.
"""
function normal_diagonal(J::Operator, weights = ones(size(J, 1)); estimate::Bool = false, combined::Bool = false)
    result = zeros(size(J, 2))
    combined && (untransposed(C.operator_get_combined_diagonal, J, estimate, weights, result); return result)
    untransposed(estimate ? C.operator_estimate_diagonal : C.operator_get_diagonal, J, weights, result)
    result
end
