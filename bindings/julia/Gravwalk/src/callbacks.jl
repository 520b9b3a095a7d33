# Julia functions as C callbacks. What one throws is kept, and thrown again once the library has
# returned.

mutable struct Callback
    f::Any
    thrown::Any
end

Callback(f) = Callback(f, nothing)
Base.unsafe_convert(::Type{Ptr{Cvoid}}, callback::Callback) = pointer_from_objref(callback)

function guarded(work, context)::Int32
    callback = unsafe_pointer_to_objref(context)::Callback
    try
        Base.reenable_sigint(() -> work(callback.f))
    catch thrown
        callback.thrown = thrown
        1
    end
end

function on_points(context, count, east, north, up, values)
    wrapped(pointer) = unsafe_wrap(Array, pointer, count)
    guarded(context) do f
        wrapped(values) .= f.(wrapped(east), wrapped(north), wrapped(up))
        0
    end
end

on_progress(context, fraction) = guarded(f -> f !== nothing && f(fraction) === true, context)

const Doubles = Ptr{Float64}
point_function() = @cfunction(on_points, Int32, (Ptr{Cvoid}, Int64, Doubles, Doubles, Doubles, Doubles))
progress_function() = @cfunction(on_progress, Int32, (Ptr{Cvoid}, Float64))

function with_callbacks(work, callbacks)
    foreach(callback -> callback.thrown = nothing, callbacks)
    try
        GC.@preserve callbacks Base.disable_sigint(work)
    catch
        foreach(callback -> callback.thrown === nothing || throw(callback.thrown), callbacks)
        rethrow()
    end
end
