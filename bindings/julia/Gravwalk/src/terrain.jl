add_dem!(terrain, path::AbstractString) = C.terrain_read_dem(terrain, reader(()), path)
add_dem!(terrain, file::Pair) = C.terrain_read_dem(terrain, reader(pairs(file.second)), file.first)
add_dem!(terrain, grid::NamedTuple) =
    C.terrain_add_dem(terrain, grid.east_edges, grid.north_edges, grid.ground, get(grid, :crs, ""))

"""
    terrain_correction(dems, points; density = 2670, water_density = 1030, outer_radius = 166735,
                       earth_radius = 6371000, snap = true, crs = "", settings...)

Returns `topography`, `topography_stderr`, `bouguer_cap` and `terrain_correction` in mGal. If the
stations' file had absolute gravity, it also returns `free_air_anomaly` and `bouguer_anomaly`.

`dems` is one or a vector, finest first. Each is a path, `path => (no_data = -99,)` with options for
reading, or a named tuple of `east_edges`, `north_edges`, `ground[east, north]` and, unless it is in
degrees, `crs`. `points` are in degrees, or in the projected system `crs`, such as `"EPSG:32735"`.
The settings are a [`Solver`](@ref)'s `method`, `absolute_tolerance`, `seed`, `threads` and `progress`.
"""
function terrain_correction(dems, points::Points; settings...)
    terrain, solver = C.terrain_create(), Solver()
    try
        for (name, value) in settings
            setter = Symbol(:terrain_set_, name)
            isdefined(C, setter) ? getfield(C, setter)(terrain, value) : set!(solver, name, value)
        end
        foreach(dem -> add_dem!(terrain, dem), dems isa AbstractVector ? dems : [dems])
        topography, topography_stderr, bouguer_cap, correction = (zeros(length(points)) for _ in 1:4)
        with_callbacks(collect(values(solver.callbacks))) do
            C.terrain_correct(terrain, solver.handle, points.handle, topography, topography_stderr, bouguer_cap, correction)
        end
        found = (; topography, topography_stderr, bouguer_cap, terrain_correction = correction)
        absolute = filled(C.points_get_absolute_gravity, points.handle, zeros(length(points)))
        all(isnan, absolute) && return found
        normal = zeros(length(points))
        C.terrain_get_normal_gravity(terrain, points.handle, normal)
        (; found..., free_air_anomaly = absolute - normal, bouguer_anomaly = absolute - normal - topography)
    finally
        finalize(terrain)
        close(solver)
    end
end
