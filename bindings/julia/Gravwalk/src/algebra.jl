# Products and sums that hold an operator. They are applied factor by factor.

const Factor = Union{Unstored,AbstractMatrix}
const Scale = Union{Real,UniformScaling{<:Real}}

# `combine` is * or +. One of the two parts may be a multiple of the identity.
struct Combination <: Unstored
    combine::Function
    left::Any
    right::Any
    size::Tuple{Int,Int}
end

function combination(combine, left, right)
    sizes = [size(part) for part in (left, right) if part isa Factor]
    fits = combine === (+) ? first(sizes) == last(sizes) : length(sizes) == 1 || sizes[1][2] == sizes[2][1]
    fits &= combine === (*) || length(sizes) == 2 || sizes[1][1] == sizes[1][2]
    fits || throw(DimensionMismatch("the sizes $(join(sizes, " and ")) do not fit for $combine"))
    Combination(combine, left, right, (first(sizes)[1], last(sizes)[2]))
end

Base.:*(A::Unstored, B::Unstored) = combination(*, A, B)
Base.:*(A::Unstored, B::Union{AbstractMatrix,Scale}) = combination(*, A, B)
Base.:*(A::Union{AbstractMatrix,Scale}, B::Unstored) = combination(*, A, B)
Base.:+(A::Unstored, B::Unstored) = combination(+, A, B)
Base.:+(A::Unstored, B::Union{AbstractMatrix,UniformScaling}) = combination(+, A, B)
Base.:+(A::Union{AbstractMatrix,UniformScaling}, B::Unstored) = combination(+, A, B)
Base.:-(A::Unstored) = -1 * A
Base.:-(A::Unstored, B::Unstored) = A + -B
Base.:-(A::Unstored, B::Union{AbstractMatrix,UniformScaling}) = A + -B
Base.:-(A::Union{AbstractMatrix,UniformScaling}, B::Unstored) = A + -B

# A stored matrix on the right is a set of vectors, and a row on the left is one.
function Base.:*(A::Unstored, X::StridedMatrix)
    C.check_size(axes(X, 1), "a column", size(A, 2))
    result = zeros(size(A, 1), size(X, 2))
    foreach(j -> result[:, j] = A * X[:, j], axes(X, 2))
    result
end
Base.:*(x::LinearAlgebra.AdjOrTransAbsVec, A::Unstored) = (A' * parent(x))'

Base.:*(A::Combination, x::AbstractVector) = A.combine === (*) ? A.left * (A.right * x) : A.left * x + A.right * x

Base.size(A::Combination) = A.size
Base.size(A::Unstored, axis::Integer) = axis <= 2 ? size(A)[axis] : 1
Base.eltype(::Type{<:Unstored}) = Float64
Base.adjoint(A::Combination) = Combination(A.combine, A.right', A.left', reverse(A.size))
Base.transpose(A::Unstored) = A'

mul!(y::AbstractVector, A::Unstored, x::AbstractVector) = mul!(y, A, x, true, false)

function mul!(y::AbstractVector, A::Unstored, x::AbstractVector, α::Number, β::Number)
    C.check_size(y, "the result", size(A, 1))
    y .= iszero(β) ? α .* (A * x) : α .* (A * x) .+ β .* y
end

# The entries come from the closed forms.
stored(part) = part
stored(J::Operator) = J.transposed ? permutedims(stored(J')) : exact_rows(J, 1:size(J, 1))
stored(A::Combination) = A.combine(stored(A.left), stored(A.right))
Base.Matrix(A::Unstored) = convert(Matrix, stored(A))
Base.Matrix{T}(A::Unstored) where {T} = convert(Matrix{T}, stored(A))
Base.Array(A::Unstored) = Matrix(A)
Base.isapprox(A::Unstored, B::AbstractMatrix; options...) = isapprox(Matrix(A), B; options...)
Base.isapprox(A::AbstractMatrix, B::Unstored; options...) = isapprox(A, Matrix(B); options...)

Base.show(io::IO, A::Combination) = print(io, join(size(A), "×"), " unstored ", A.combine === (*) ? "product" : "sum")
