"""
    Points(easting, northing, elevation)

Stations. Each argument is an array, or one number for all. `length(points)` is their number.
"""
struct Points
    handle::C.Handle
end

function Points(easting, northing, elevation)
    axes = (easting, northing, elevation)
    count = all(axis -> axis isa Real, axes) ? 1 : maximum(length(a) for a in axes if !(a isa Real))
    Points(C.points_create(each.(axes, count)...))
end

Base.length(points::Points) = C.points_get_count(points.handle)

"""
    read_points(path; length_unit, columns, encoding, decimal_mark, sheet, no_data, model_format,
                coordinates)

Stations from a table, a workbook, or a UBC, Geosoft XYZ or ASEG-GDF2 file. `coordinates` is `:metres`,
`:degrees` for a round model, or `:either` for a terrain correction.
"""
read_points(path; options...) = Points(C.points_read(reader(options), path))

"The stations' `easting`, `northing` and `elevation`."
function coordinates(points::Points)
    easting, northing, elevation = (zeros(length(points)) for _ in 1:3)
    C.points_get_coordinates(points.handle, easting, northing, elevation)
    (; easting, northing, elevation)
end

"The names that a file gave to the stations."
station_names(points::Points) = [C.points_name(points.handle, i) for i in 1:length(points)]

"""
    observed(points, field = :g_z)

The `values` and `deviations` that a file held for a field; `NaN` where it gave none.
"""
function observed(points::Points, field = :g_z)
    values, deviations = zeros(length(points)), zeros(length(points))
    C.points_get_observed(points.handle, field_mask(field), values, deviations)
    (; values, deviations)
end
