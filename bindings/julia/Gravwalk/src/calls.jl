"""
Every call of gravwalk.h, without its prefix. Counts come from the arrays, indices start at 1,
single outputs are returned, and a failure throws.
"""
module C

import Libdl

"A failed call, with its `status` (such as `Gravwalk.C.ERROR_ARGUMENT`) and `message`."
struct GravwalkError <: Exception
    status::Int32
    message::String
end

Base.showerror(io::IO, error::GravwalkError) = print(io, "GravwalkError: ", error.message)

mutable struct Handle
    address::Ptr{Cvoid}
    Handle(address, destroy) = finalizer(destroy, new(address))
end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle) = handle.address

const library = Ref(C_NULL)

function candidates()
    haskey(ENV, "GRAVWALK_LIBRARY") && return [ENV["GRAVWALK_LIBRARY"]]
    folders = String[]
    # An installed copy of this package is told where its library is.
    note = joinpath(@__DIR__, "library_folder")
    isfile(note) && push!(folders, joinpath(@__DIR__, readchomp(note)))
    try
        push!(folders, readchomp(pipeline(`pkg-config --variable=libdir gravwalk`; stderr = devnull)))
    catch failure
        # There may be no pkg-config, or it may not know gravwalk.
        failure isa Union{Base.IOError,ProcessFailedException} || rethrow()
    end
    joinpath.([folders; ""], "libgravwalk.so.0")
end

function __init__()
    reasons = String[]
    for path in candidates()
        try
            # Open MPI's plug-ins need its symbols to be global.
            return library[] = Libdl.dlopen(path, Libdl.RTLD_LAZY | Libdl.RTLD_GLOBAL)
        catch failure
            # A library that is there may still lack one of its own.
            absent = isabspath(path) && !ispath(path)
            push!(reasons, "\n  $path: " * (absent ? "no such file" : last(split(sprint(showerror, failure), '\n'))))
        end
    end
    advice = haskey(ENV, "GRAVWALK_LIBRARY") ?
        "GRAVWALK_LIBRARY names it; correct that to the full path of libgravwalk.so.0, or unset it." :
        "Install gravwalk, or set GRAVWALK_LIBRARY to the full path of libgravwalk.so.0."
    error("The gravwalk library could not be loaded. ", advice, " Tried:", reasons...)
end

symbol(name) = Libdl.dlsym(library[], name)

"Returns whether any tolerance was reached."
function check(status)
    # Logging may let another task call the library, so the texts are taken first.
    message = status == OK ? "" : last_error()
    warnings = last_warnings()
    status in (OK, TOLERANCE_NOT_REACHED) || throw(GravwalkError(status, message))
    for warning in split(warnings * "\n" * message, "\n"; keepempty = false)
        @warn warning
    end
    status == OK
end

dense(::Type{T}, array::Array{T}) where {T} = array
function dense(::Type{T}, array) where {T}
    any(ismissing, array) && throw(ArgumentError("an array holds a missing value"))
    convert(Array{T}, array)
end

function check_size(array, name, extents...)
    shaped = ndims(array) > 1 && length(extents) > 1
    (shaped ? size(array) == extents : length(array) == prod(extents)) && return
    given, wanted = join(size(array), " × "), join(extents, " × ")
    throw(DimensionMismatch("$name has $given values, but must have $wanted"))
end

include("generated.jl")

end
