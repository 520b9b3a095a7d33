# Generated from bindings/gravwalk.i by bindings/generate. Do not edit.
"""Every call of gravwalk.h. Counts come from the arrays, and indices start at 0."""

from ctypes import byref, c_char_p, c_double, c_int32, c_int64, c_void_p
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import address, check_size, dense, whole, writable
from ._library import Handle, Text, bind, check, encoded

OK = 0
TOLERANCE_NOT_REACHED = 1
ERROR_ARGUMENT = 2
ERROR_UNSUPPORTED = 3
ERROR_FILE = 4
ERROR_FORMAT = 5
ERROR_MEMORY = 6
ERROR_CANCELLED = 7
ERROR_CALLBACK = 8
ERROR_NOT_BUILT = 9
ERROR_NO_DEVICE = 10
ERROR_DEVICE = 11
ERROR_MPI = 12
ERROR_MISMATCH = 13
ERROR_INTERNAL = 14
FIELD_POTENTIAL = 1
FIELD_G_E = 2
FIELD_G_N = 4
FIELD_G_Z = 8
FIELD_G_EE = 16
FIELD_G_NN = 32
FIELD_G_ZZ = 64
FIELD_G_EN = 128
FIELD_G_EZ = 256
FIELD_G_NZ = 512
FIELD_ACCELERATION = 14
FIELD_TENSOR = 1008
FIELD_ALL = 1023
FIELD_B_E = 1024
FIELD_B_N = 2048
FIELD_B_Z = 4096
FIELD_TMI = 8192
FIELD_MAGNETIC = 15360
METHOD_AUTO = 0
METHOD_EXACT = 1
METHOD_TREE = 2
METHOD_WALK = 3
BACKEND_AUTO = 0
BACKEND_CPU = 1
BACKEND_CUDA = 2
SCHEME_SPHERES = 0
SCHEME_EULER = 1
PRECISION_DOUBLE = 0
PRECISION_SINGLE = 1
PARTITION_WORK = 0
PARTITION_MODEL = 1
FEATURE_CUDA = 1
FEATURE_MPI = 2


_version = bind("gravwalk_version", c_char_p)


def version() -> str:
    return str(_version(), "utf-8", "replace")


_features = bind("gravwalk_features", c_int32)


def features() -> int:
    return int(_features())


_instruction_set = bind("gravwalk_instruction_set", c_char_p)


def instruction_set() -> str:
    return str(_instruction_set(), "utf-8", "replace")


_device_count = bind("gravwalk_device_count", c_int32)


def device_count() -> int:
    return int(_device_count())


_device_name = bind("gravwalk_device_name", c_char_p, c_int32)


def device_name(device: int) -> str:
    return str(_device_name(whole(device, 32, "device")), "utf-8", "replace")


_field_name = bind("gravwalk_field_name", c_char_p, c_int32)


def field_name(field: int) -> str:
    return str(_field_name(whole(field, 32, "field")), "utf-8", "replace")


_status_name = bind("gravwalk_status_name", c_char_p, c_int32)


def status_name(status: int) -> str:
    return str(_status_name(whole(status, 32, "status")), "utf-8", "replace")


_last_error = bind("gravwalk_last_error", c_char_p)


def last_error() -> str:
    return str(_last_error(), "utf-8", "replace")


_last_warnings = bind("gravwalk_last_warnings", c_char_p)


def last_warnings() -> str:
    return str(_last_warnings(), "utf-8", "replace")


_last_error_from = bind("gravwalk_last_error_from", c_char_p, c_int32)


def last_error_from() -> str:
    return str(_last_error_from(0), "utf-8", "replace")


_last_warnings_from = bind("gravwalk_last_warnings_from", c_char_p, c_int32)


def last_warnings_from() -> str:
    return str(_last_warnings_from(0), "utf-8", "replace")


_set_last_error = bind("gravwalk_set_last_error", None, c_char_p)


def set_last_error(message: Text) -> None:
    _set_last_error(encoded(message, "message"))


_model_create = bind("gravwalk_model_create", c_int32, c_void_p)


def model_create() -> Handle:
    model = c_void_p()
    check(_model_create(byref(model)))
    return Handle(model, _model_destroy)


_model_create_round = bind("gravwalk_model_create_round", c_int32, c_void_p, c_double)


def model_create_round(radius: float) -> Handle:
    model = c_void_p()
    check(_model_create_round(byref(model), float(radius)))
    return Handle(model, _model_destroy)


_model_get_earth_radius = bind("gravwalk_model_get_earth_radius", c_int32, c_void_p, c_void_p)


def model_get_earth_radius(model: Handle) -> float:
    radius = c_double()
    check(_model_get_earth_radius(model, byref(radius)))
    return radius.value


_model_copy = bind("gravwalk_model_copy", c_int32, c_void_p, c_void_p)


def model_copy(model: Handle) -> Handle:
    copy = c_void_p()
    check(_model_copy(byref(copy), model))
    return Handle(copy, _model_destroy)


_model_destroy = bind("gravwalk_model_destroy", None, c_void_p)


def model_destroy(model: Handle) -> None:
    _model_destroy(model)


_model_add_prisms = bind("gravwalk_model_add_prisms", c_int32, c_void_p, c_int64, c_void_p, c_void_p)


def model_add_prisms(model: Handle, bounds: ArrayLike, density: ArrayLike) -> None:
    bounds = dense(bounds, np.float64, "bounds")
    density = dense(density, np.float64, "density")
    count = bounds.size // 6
    check_size(bounds, "bounds", 6 * count)
    check_size(density, "density", count)
    check(_model_add_prisms(model, count, address(bounds), address(density)))


_model_add_graded_prisms = bind("gravwalk_model_add_graded_prisms", c_int32, c_void_p, c_int64, c_void_p, c_void_p, c_void_p)


def model_add_graded_prisms(model: Handle, bounds: ArrayLike, density_top: ArrayLike, density_bottom: ArrayLike) -> None:
    bounds = dense(bounds, np.float64, "bounds")
    density_top = dense(density_top, np.float64, "density_top")
    density_bottom = dense(density_bottom, np.float64, "density_bottom")
    count = bounds.size // 6
    check_size(bounds, "bounds", 6 * count)
    check_size(density_top, "density_top", count)
    check_size(density_bottom, "density_bottom", count)
    check(_model_add_graded_prisms(model, count, address(bounds), address(density_top), address(density_bottom)))


_model_set_density_profile = bind("gravwalk_model_set_density_profile", c_int32, c_void_p, c_int64, c_void_p, c_void_p)


def model_set_density_profile(model: Handle, elevation: ArrayLike, factor: ArrayLike) -> None:
    elevation = dense(elevation, np.float64, "elevation")
    factor = dense(factor, np.float64, "factor")
    count = elevation.size
    check_size(elevation, "elevation", count)
    check_size(factor, "factor", count)
    check(_model_set_density_profile(model, count, address(elevation), address(factor)))


_model_add_tensor_mesh = bind("gravwalk_model_add_tensor_mesh", c_int32, c_void_p, c_int64, c_int64, c_int64, c_void_p, c_void_p, c_void_p, c_void_p)


def model_add_tensor_mesh(model: Handle, east_edges: ArrayLike, north_edges: ArrayLike, up_edges: ArrayLike, density: ArrayLike) -> None:
    east_edges = dense(east_edges, np.float64, "east_edges")
    north_edges = dense(north_edges, np.float64, "north_edges")
    up_edges = dense(up_edges, np.float64, "up_edges")
    density = dense(density, np.float64, "density")
    n_east = east_edges.size - 1
    n_north = north_edges.size - 1
    n_up = up_edges.size - 1
    check_size(east_edges, "east_edges", n_east + 1)
    check_size(north_edges, "north_edges", n_north + 1)
    check_size(up_edges, "up_edges", n_up + 1)
    check_size(density, "density", n_east * n_north * n_up)
    check(_model_add_tensor_mesh(model, n_east, n_north, n_up, address(east_edges), address(north_edges), address(up_edges), address(density)))


_model_add_tetrahedra = bind("gravwalk_model_add_tetrahedra", c_int32, c_void_p, c_int64, c_void_p, c_int64, c_void_p, c_int32, c_void_p)


def model_add_tetrahedra(model: Handle, vertices: ArrayLike, corners: ArrayLike, density: ArrayLike) -> None:
    vertices = dense(vertices, np.float64, "vertices")
    corners = dense(corners, np.int64, "corners")
    density = dense(density, np.float64, "density")
    n_vertices = vertices.size // 3
    count = corners.size // 4
    check_size(vertices, "vertices", 3 * n_vertices)
    check_size(corners, "corners", 4 * count)
    check_size(density, "density", count)
    check(_model_add_tetrahedra(model, n_vertices, address(vertices), count, address(corners), 0, address(density)))


_model_add_tetrahedra_by_region = bind("gravwalk_model_add_tetrahedra_by_region", c_int32, c_void_p, c_int64, c_void_p, c_int64, c_void_p, c_int32, c_void_p, c_int64, c_void_p, c_void_p)


def model_add_tetrahedra_by_region(model: Handle, vertices: ArrayLike, corners: ArrayLike, regions: ArrayLike, labels: ArrayLike, density: ArrayLike) -> None:
    vertices = dense(vertices, np.float64, "vertices")
    corners = dense(corners, np.int64, "corners")
    regions = dense(regions, np.int64, "regions")
    labels = dense(labels, np.int64, "labels")
    density = dense(density, np.float64, "density")
    n_vertices = vertices.size // 3
    count = corners.size // 4
    n_labels = labels.size
    check_size(vertices, "vertices", 3 * n_vertices)
    check_size(corners, "corners", 4 * count)
    check_size(regions, "regions", count)
    check_size(labels, "labels", n_labels)
    check_size(density, "density", n_labels)
    check(_model_add_tetrahedra_by_region(model, n_vertices, address(vertices), count, address(corners), 0, address(regions), n_labels, address(labels), address(density)))


_model_add_surface = bind("gravwalk_model_add_surface", c_int32, c_void_p, c_int64, c_void_p, c_int64, c_void_p, c_int32, c_double)


def model_add_surface(model: Handle, vertices: ArrayLike, corners: ArrayLike, density: float) -> None:
    vertices = dense(vertices, np.float64, "vertices")
    corners = dense(corners, np.int64, "corners")
    n_vertices = vertices.size // 3
    count = corners.size // 3
    check_size(vertices, "vertices", 3 * n_vertices)
    check_size(corners, "corners", 3 * count)
    check(_model_add_surface(model, n_vertices, address(vertices), count, address(corners), 0, float(density)))


_model_add_terrain = bind("gravwalk_model_add_terrain", c_int32, c_void_p, c_int64, c_int64, c_void_p, c_void_p, c_void_p, c_double, c_double)


def model_add_terrain(model: Handle, east_edges: ArrayLike, north_edges: ArrayLike, ground: ArrayLike, base: float, density: float) -> None:
    east_edges = dense(east_edges, np.float64, "east_edges")
    north_edges = dense(north_edges, np.float64, "north_edges")
    ground = dense(ground, np.float64, "ground")
    n_east = east_edges.size - 1
    n_north = north_edges.size - 1
    check_size(east_edges, "east_edges", n_east + 1)
    check_size(north_edges, "north_edges", n_north + 1)
    check_size(ground, "ground", n_east * n_north)
    check(_model_add_terrain(model, n_east, n_north, address(east_edges), address(north_edges), address(ground), float(base), float(density)))


_model_add_spheres = bind("gravwalk_model_add_spheres", c_int32, c_void_p, c_int64, c_void_p, c_void_p, c_void_p)


def model_add_spheres(model: Handle, centres: ArrayLike, radius: ArrayLike, density: ArrayLike) -> None:
    centres = dense(centres, np.float64, "centres")
    radius = dense(radius, np.float64, "radius")
    density = dense(density, np.float64, "density")
    count = centres.size // 3
    check_size(centres, "centres", 3 * count)
    check_size(radius, "radius", count)
    check_size(density, "density", count)
    check(_model_add_spheres(model, count, address(centres), address(radius), address(density)))


_model_add_function = bind("gravwalk_model_add_function", c_int32, c_void_p, c_void_p, c_void_p, c_void_p, c_int32)


def model_add_function(model: Handle, box: ArrayLike, function: Any, context: Any, thread_safe: int) -> None:
    box = dense(box, np.float64, "box")
    check_size(box, "box", 6)
    check(_model_add_function(model, address(box), function, context, whole(thread_safe, 32, "thread_safe")))


_model_get_cell_count = bind("gravwalk_model_get_cell_count", c_int32, c_void_p, c_void_p)


def model_get_cell_count(model: Handle) -> int:
    count = c_int64()
    check(_model_get_cell_count(model, byref(count)))
    return count.value


_model_set_density = bind("gravwalk_model_set_density", c_int32, c_void_p, c_int64, c_void_p)


def model_set_density(model: Handle, density: ArrayLike) -> None:
    density = dense(density, np.float64, "density")
    n_cells = density.size
    check_size(density, "density", n_cells)
    check(_model_set_density(model, n_cells, address(density)))


_model_get_density = bind("gravwalk_model_get_density", c_int32, c_void_p, c_int64, c_void_p)


def model_get_density(model: Handle, density: NDArray[np.float64]) -> None:
    density = writable(density, np.float64, "density")
    n_cells = density.size
    check_size(density, "density", n_cells)
    check(_model_get_density(model, n_cells, address(density)))


_model_get_mask = bind("gravwalk_model_get_mask", c_int32, c_void_p, c_int64, c_void_p)


def model_get_mask(model: Handle, mask: NDArray[np.int32]) -> None:
    mask = writable(mask, np.int32, "mask")
    n_cells = mask.size
    check_size(mask, "mask", n_cells)
    check(_model_get_mask(model, n_cells, address(mask)))


_model_get_bounds = bind("gravwalk_model_get_bounds", c_int32, c_void_p, c_void_p)


def model_get_bounds(model: Handle, box: NDArray[np.float64]) -> None:
    box = writable(box, np.float64, "box")
    check_size(box, "box", 6)
    check(_model_get_bounds(model, address(box)))


_model_set_susceptibility = bind("gravwalk_model_set_susceptibility", c_int32, c_void_p, c_int64, c_void_p)


def model_set_susceptibility(model: Handle, susceptibility: ArrayLike) -> None:
    susceptibility = dense(susceptibility, np.float64, "susceptibility")
    n_cells = susceptibility.size
    check_size(susceptibility, "susceptibility", n_cells)
    check(_model_set_susceptibility(model, n_cells, address(susceptibility)))


_model_get_susceptibility = bind("gravwalk_model_get_susceptibility", c_int32, c_void_p, c_int64, c_void_p)


def model_get_susceptibility(model: Handle, susceptibility: NDArray[np.float64]) -> None:
    susceptibility = writable(susceptibility, np.float64, "susceptibility")
    n_cells = susceptibility.size
    check_size(susceptibility, "susceptibility", n_cells)
    check(_model_get_susceptibility(model, n_cells, address(susceptibility)))


_model_set_magnetization = bind("gravwalk_model_set_magnetization", c_int32, c_void_p, c_int64, c_void_p)


def model_set_magnetization(model: Handle, magnetization: ArrayLike) -> None:
    magnetization = dense(magnetization, np.float64, "magnetization")
    n_cells = magnetization.size // 3
    check_size(magnetization, "magnetization", 3 * n_cells)
    check(_model_set_magnetization(model, n_cells, address(magnetization)))


_model_get_magnetization = bind("gravwalk_model_get_magnetization", c_int32, c_void_p, c_int64, c_void_p)


def model_get_magnetization(model: Handle, magnetization: NDArray[np.float64]) -> None:
    magnetization = writable(magnetization, np.float64, "magnetization")
    n_cells = magnetization.size // 3
    check_size(magnetization, "magnetization", 3 * n_cells)
    check(_model_get_magnetization(model, n_cells, address(magnetization)))


_model_set_inducing_field = bind("gravwalk_model_set_inducing_field", c_int32, c_void_p, c_double, c_double, c_double)


def model_set_inducing_field(model: Handle, intensity: float, inclination: float, declination: float) -> None:
    check(_model_set_inducing_field(model, float(intensity), float(inclination), float(declination)))


_model_get_inducing_field = bind("gravwalk_model_get_inducing_field", c_int32, c_void_p, c_void_p)


def model_get_inducing_field(model: Handle, field: NDArray[np.float64]) -> None:
    field = writable(field, np.float64, "field")
    check_size(field, "field", 3)
    check(_model_get_inducing_field(model, address(field)))


_points_create = bind("gravwalk_points_create", c_int32, c_void_p, c_int64, c_void_p, c_void_p, c_void_p)


def points_create(easting: ArrayLike, northing: ArrayLike, elevation: ArrayLike) -> Handle:
    points = c_void_p()
    easting = dense(easting, np.float64, "easting")
    northing = dense(northing, np.float64, "northing")
    elevation = dense(elevation, np.float64, "elevation")
    count = easting.size
    check_size(easting, "easting", count)
    check_size(northing, "northing", count)
    check_size(elevation, "elevation", count)
    check(_points_create(byref(points), count, address(easting), address(northing), address(elevation)))
    return Handle(points, _points_destroy)


_points_copy = bind("gravwalk_points_copy", c_int32, c_void_p, c_void_p)


def points_copy(points: Handle) -> Handle:
    copy = c_void_p()
    check(_points_copy(byref(copy), points))
    return Handle(copy, _points_destroy)


_points_destroy = bind("gravwalk_points_destroy", None, c_void_p)


def points_destroy(points: Handle) -> None:
    _points_destroy(points)


_points_get_count = bind("gravwalk_points_get_count", c_int32, c_void_p, c_void_p)


def points_get_count(points: Handle) -> int:
    count = c_int64()
    check(_points_get_count(points, byref(count)))
    return count.value


_points_get_coordinates = bind("gravwalk_points_get_coordinates", c_int32, c_void_p, c_int64, c_void_p, c_void_p, c_void_p)


def points_get_coordinates(points: Handle, easting: NDArray[np.float64], northing: NDArray[np.float64], elevation: NDArray[np.float64]) -> None:
    easting = writable(easting, np.float64, "easting")
    northing = writable(northing, np.float64, "northing")
    elevation = writable(elevation, np.float64, "elevation")
    count = easting.size
    check_size(easting, "easting", count)
    check_size(northing, "northing", count)
    check_size(elevation, "elevation", count)
    check(_points_get_coordinates(points, count, address(easting), address(northing), address(elevation)))


_points_name = bind("gravwalk_points_name", c_char_p, c_void_p, c_int64)


def points_name(points: Handle, station: int) -> str:
    return str(_points_name(points, whole(station, 64, "station")), "utf-8", "replace")


_points_get_in_degrees = bind("gravwalk_points_get_in_degrees", c_int32, c_void_p, c_void_p)


def points_get_in_degrees(points: Handle) -> int:
    in_degrees = c_int32()
    check(_points_get_in_degrees(points, byref(in_degrees)))
    return in_degrees.value


_points_get_absolute_gravity = bind("gravwalk_points_get_absolute_gravity", c_int32, c_void_p, c_int64, c_void_p)


def points_get_absolute_gravity(points: Handle, gravity: NDArray[np.float64]) -> None:
    gravity = writable(gravity, np.float64, "gravity")
    count = gravity.size
    check_size(gravity, "gravity", count)
    check(_points_get_absolute_gravity(points, count, address(gravity)))


_points_get_inducing_field = bind("gravwalk_points_get_inducing_field", c_int32, c_void_p, c_void_p)


def points_get_inducing_field(points: Handle, field: NDArray[np.float64]) -> None:
    field = writable(field, np.float64, "field")
    check_size(field, "field", 3)
    check(_points_get_inducing_field(points, address(field)))


_points_get_observed_fields = bind("gravwalk_points_get_observed_fields", c_int32, c_void_p, c_void_p)


def points_get_observed_fields(points: Handle) -> int:
    fields = c_int32()
    check(_points_get_observed_fields(points, byref(fields)))
    return fields.value


_points_get_observed = bind("gravwalk_points_get_observed", c_int32, c_void_p, c_int32, c_int64, c_void_p, c_void_p)


def points_get_observed(points: Handle, field: int, values: NDArray[np.float64], deviations: NDArray[np.float64]) -> None:
    values = writable(values, np.float64, "values")
    deviations = writable(deviations, np.float64, "deviations")
    count = values.size
    check_size(values, "values", count)
    check_size(deviations, "deviations", count)
    check(_points_get_observed(points, whole(field, 32, "field"), count, address(values), address(deviations)))


_reader_create = bind("gravwalk_reader_create", c_int32, c_void_p)


def reader_create() -> Handle:
    reader = c_void_p()
    check(_reader_create(byref(reader)))
    return Handle(reader, _reader_destroy)


_reader_destroy = bind("gravwalk_reader_destroy", None, c_void_p)


def reader_destroy(reader: Handle) -> None:
    _reader_destroy(reader)


_reader_set_density = bind("gravwalk_reader_set_density", c_int32, c_void_p, c_double)


def reader_set_density(reader: Handle, density: float) -> None:
    check(_reader_set_density(reader, float(density)))


_reader_set_density_file = bind("gravwalk_reader_set_density_file", c_int32, c_void_p, c_char_p)


def reader_set_density_file(reader: Handle, path: Text) -> None:
    check(_reader_set_density_file(reader, encoded(path, "path")))


_reader_set_susceptibility = bind("gravwalk_reader_set_susceptibility", c_int32, c_void_p, c_double)


def reader_set_susceptibility(reader: Handle, susceptibility: float) -> None:
    check(_reader_set_susceptibility(reader, float(susceptibility)))


_reader_set_susceptibility_file = bind("gravwalk_reader_set_susceptibility_file", c_int32, c_void_p, c_char_p)


def reader_set_susceptibility_file(reader: Handle, path: Text) -> None:
    check(_reader_set_susceptibility_file(reader, encoded(path, "path")))


_reader_set_magnetization = bind("gravwalk_reader_set_magnetization", c_int32, c_void_p, c_double, c_double, c_double)


def reader_set_magnetization(reader: Handle, east: float, north: float, up: float) -> None:
    check(_reader_set_magnetization(reader, float(east), float(north), float(up)))


_reader_set_magnetization_file = bind("gravwalk_reader_set_magnetization_file", c_int32, c_void_p, c_char_p)


def reader_set_magnetization_file(reader: Handle, path: Text) -> None:
    check(_reader_set_magnetization_file(reader, encoded(path, "path")))


_reader_set_base = bind("gravwalk_reader_set_base", c_int32, c_void_p, c_double)


def reader_set_base(reader: Handle, base: float) -> None:
    check(_reader_set_base(reader, float(base)))


_reader_set_length_unit = bind("gravwalk_reader_set_length_unit", c_int32, c_void_p, c_char_p)


def reader_set_length_unit(reader: Handle, unit: Text) -> None:
    check(_reader_set_length_unit(reader, encoded(unit, "unit")))


_reader_set_density_unit = bind("gravwalk_reader_set_density_unit", c_int32, c_void_p, c_char_p)


def reader_set_density_unit(reader: Handle, unit: Text) -> None:
    check(_reader_set_density_unit(reader, encoded(unit, "unit")))


_reader_set_columns = bind("gravwalk_reader_set_columns", c_int32, c_void_p, c_char_p)


def reader_set_columns(reader: Handle, columns: Text) -> None:
    check(_reader_set_columns(reader, encoded(columns, "columns")))


_reader_set_encoding = bind("gravwalk_reader_set_encoding", c_int32, c_void_p, c_char_p)


def reader_set_encoding(reader: Handle, encoding: Text) -> None:
    check(_reader_set_encoding(reader, encoded(encoding, "encoding")))


_reader_set_decimal_mark = bind("gravwalk_reader_set_decimal_mark", c_int32, c_void_p, c_char_p)


def reader_set_decimal_mark(reader: Handle, mark: Text) -> None:
    check(_reader_set_decimal_mark(reader, encoded(mark, "mark")))


_reader_set_model_format = bind("gravwalk_reader_set_model_format", c_int32, c_void_p, c_char_p)


def reader_set_model_format(reader: Handle, name: Text) -> None:
    check(_reader_set_model_format(reader, encoded(name, "name")))


_reader_set_array = bind("gravwalk_reader_set_array", c_int32, c_void_p, c_char_p)


def reader_set_array(reader: Handle, name: Text) -> None:
    check(_reader_set_array(reader, encoded(name, "name")))


_reader_set_sheet = bind("gravwalk_reader_set_sheet", c_int32, c_void_p, c_char_p)


def reader_set_sheet(reader: Handle, name: Text) -> None:
    check(_reader_set_sheet(reader, encoded(name, "name")))


_reader_set_no_data = bind("gravwalk_reader_set_no_data", c_int32, c_void_p, c_double)


def reader_set_no_data(reader: Handle, value: float) -> None:
    check(_reader_set_no_data(reader, float(value)))


_reader_set_coordinates = bind("gravwalk_reader_set_coordinates", c_int32, c_void_p, c_char_p)


def reader_set_coordinates(reader: Handle, coordinates: Text) -> None:
    check(_reader_set_coordinates(reader, encoded(coordinates, "coordinates")))


_find_column = bind("gravwalk_find_column", c_int32, c_char_p, c_char_p, c_int32, c_void_p, c_void_p)


def find_column(headings: Text, role: Text) -> tuple[int, float]:
    column = c_int64()
    scale = c_double()
    check(_find_column(encoded(headings, "headings"), encoded(role, "role"), 0, byref(column), byref(scale)))
    return column.value, scale.value


_last_file_summary = bind("gravwalk_last_file_summary", c_char_p)


def last_file_summary() -> str:
    return str(_last_file_summary(), "utf-8", "replace")


_model_read = bind("gravwalk_model_read", c_int32, c_void_p, c_void_p, c_char_p)


def model_read(model: Handle, reader: Handle | None, path: Text) -> None:
    check(_model_read(model, reader, encoded(path, "path")))


_model_read_density_profile = bind("gravwalk_model_read_density_profile", c_int32, c_void_p, c_void_p, c_char_p)


def model_read_density_profile(model: Handle, reader: Handle | None, path: Text) -> None:
    check(_model_read_density_profile(model, reader, encoded(path, "path")))


_model_add_raster = bind("gravwalk_model_add_raster", c_int32, c_void_p, c_void_p, c_int64, c_int64, c_void_p, c_void_p, c_void_p, c_char_p, c_char_p)


def model_add_raster(model: Handle, reader: Handle | None, east_edges: ArrayLike, north_edges: ArrayLike, ground: ArrayLike, horizontal_unit: Text, vertical_unit: Text) -> None:
    east_edges = dense(east_edges, np.float64, "east_edges")
    north_edges = dense(north_edges, np.float64, "north_edges")
    ground = dense(ground, np.float64, "ground")
    n_east = east_edges.size - 1
    n_north = north_edges.size - 1
    check_size(east_edges, "east_edges", n_east + 1)
    check_size(north_edges, "north_edges", n_north + 1)
    check_size(ground, "ground", n_east * n_north)
    check(_model_add_raster(model, reader, n_east, n_north, address(east_edges), address(north_edges), address(ground), encoded(horizontal_unit, "horizontal_unit"), encoded(vertical_unit, "vertical_unit")))


_points_read = bind("gravwalk_points_read", c_int32, c_void_p, c_void_p, c_char_p)


def points_read(reader: Handle | None, path: Text) -> Handle:
    points = c_void_p()
    check(_points_read(byref(points), reader, encoded(path, "path")))
    return Handle(points, _points_destroy)


_solver_create = bind("gravwalk_solver_create", c_int32, c_void_p)


def solver_create() -> Handle:
    solver = c_void_p()
    check(_solver_create(byref(solver)))
    return Handle(solver, _solver_destroy)


_solver_copy = bind("gravwalk_solver_copy", c_int32, c_void_p, c_void_p)


def solver_copy(solver: Handle) -> Handle:
    copy = c_void_p()
    check(_solver_copy(byref(copy), solver))
    return Handle(copy, _solver_destroy)


_solver_destroy = bind("gravwalk_solver_destroy", None, c_void_p)


def solver_destroy(solver: Handle) -> None:
    _solver_destroy(solver)


_solver_set_method = bind("gravwalk_solver_set_method", c_int32, c_void_p, c_int32)


def solver_set_method(solver: Handle, method: int) -> None:
    check(_solver_set_method(solver, whole(method, 32, "method")))


_solver_set_tolerance = bind("gravwalk_solver_set_tolerance", c_int32, c_void_p, c_double)


def solver_set_tolerance(solver: Handle, relative: float) -> None:
    check(_solver_set_tolerance(solver, float(relative)))


_solver_set_absolute_tolerance = bind("gravwalk_solver_set_absolute_tolerance", c_int32, c_void_p, c_int32, c_double)


def solver_set_absolute_tolerance(solver: Handle, fields: int, absolute: float) -> None:
    check(_solver_set_absolute_tolerance(solver, whole(fields, 32, "fields"), float(absolute)))


_solver_set_budget = bind("gravwalk_solver_set_budget", c_int32, c_void_p, c_int64)


def solver_set_budget(solver: Handle, samples: int) -> None:
    check(_solver_set_budget(solver, whole(samples, 64, "samples")))


_solver_set_seed = bind("gravwalk_solver_set_seed", c_int32, c_void_p, c_int64)


def solver_set_seed(solver: Handle, seed: int) -> None:
    check(_solver_set_seed(solver, whole(seed, 64, "seed")))


_solver_set_passes = bind("gravwalk_solver_set_passes", c_int32, c_void_p, c_int64)


def solver_set_passes(solver: Handle, passes: int) -> None:
    check(_solver_set_passes(solver, whole(passes, 64, "passes")))


_solver_set_feature_size = bind("gravwalk_solver_set_feature_size", c_int32, c_void_p, c_double)


def solver_set_feature_size(solver: Handle, size: float) -> None:
    check(_solver_set_feature_size(solver, float(size)))


_solver_set_progress = bind("gravwalk_solver_set_progress", c_int32, c_void_p, c_void_p, c_void_p)


def solver_set_progress(solver: Handle, function: Any, context: Any) -> None:
    check(_solver_set_progress(solver, function, context))


_solver_set_precision = bind("gravwalk_solver_set_precision", c_int32, c_void_p, c_int32)


def solver_set_precision(solver: Handle, precision: int) -> None:
    check(_solver_set_precision(solver, whole(precision, 32, "precision")))


_solver_set_scheme = bind("gravwalk_solver_set_scheme", c_int32, c_void_p, c_int32)


def solver_set_scheme(solver: Handle, scheme: int) -> None:
    check(_solver_set_scheme(solver, whole(scheme, 32, "scheme")))


_solver_set_walks = bind("gravwalk_solver_set_walks", c_int32, c_void_p, c_int64)


def solver_set_walks(solver: Handle, walks: int) -> None:
    check(_solver_set_walks(solver, whole(walks, 64, "walks")))


_solver_set_ball = bind("gravwalk_solver_set_ball", c_int32, c_void_p, c_double, c_double, c_double, c_double)


def solver_set_ball(solver: Handle, radius: float, easting: float, northing: float, elevation: float) -> None:
    check(_solver_set_ball(solver, float(radius), float(easting), float(northing), float(elevation)))


_solver_set_boundary = bind("gravwalk_solver_set_boundary", c_int32, c_void_p, c_void_p, c_void_p, c_int32)


def solver_set_boundary(solver: Handle, function: Any, context: Any, thread_safe: int) -> None:
    check(_solver_set_boundary(solver, function, context, whole(thread_safe, 32, "thread_safe")))


_solver_set_time_step = bind("gravwalk_solver_set_time_step", c_int32, c_void_p, c_double)


def solver_set_time_step(solver: Handle, time_step: float) -> None:
    check(_solver_set_time_step(solver, float(time_step)))


_solver_set_difference_step = bind("gravwalk_solver_set_difference_step", c_int32, c_void_p, c_double)


def solver_set_difference_step(solver: Handle, step: float) -> None:
    check(_solver_set_difference_step(solver, float(step)))


_solver_set_smoothing = bind("gravwalk_solver_set_smoothing", c_int32, c_void_p, c_int32)


def solver_set_smoothing(solver: Handle, span: int) -> None:
    check(_solver_set_smoothing(solver, whole(span, 32, "span")))


_solver_set_jumps = bind("gravwalk_solver_set_jumps", c_int32, c_void_p, c_int32)


def solver_set_jumps(solver: Handle, enabled: int) -> None:
    check(_solver_set_jumps(solver, whole(enabled, 32, "enabled")))


_solver_set_threads = bind("gravwalk_solver_set_threads", c_int32, c_void_p, c_int32)


def solver_set_threads(solver: Handle, threads: int) -> None:
    check(_solver_set_threads(solver, whole(threads, 32, "threads")))


_solver_set_backend = bind("gravwalk_solver_set_backend", c_int32, c_void_p, c_int32)


def solver_set_backend(solver: Handle, backend: int) -> None:
    check(_solver_set_backend(solver, whole(backend, 32, "backend")))


_solver_set_devices = bind("gravwalk_solver_set_devices", c_int32, c_void_p, c_int64, c_void_p)


def solver_set_devices(solver: Handle, devices: ArrayLike) -> None:
    devices = dense(devices, np.int32, "devices")
    count = devices.size
    check_size(devices, "devices", count)
    check(_solver_set_devices(solver, count, address(devices)))


_solver_set_communicator = bind("gravwalk_solver_set_communicator", c_int32, c_void_p, c_int32)


def solver_set_communicator(solver: Handle, communicator: int) -> None:
    check(_solver_set_communicator(solver, whole(communicator, 32, "communicator")))


_solver_use_mpi_world = bind("gravwalk_solver_use_mpi_world", c_int32, c_void_p)


def solver_use_mpi_world(solver: Handle) -> None:
    check(_solver_use_mpi_world(solver))


_solver_set_partition = bind("gravwalk_solver_set_partition", c_int32, c_void_p, c_int32)


def solver_set_partition(solver: Handle, partition: int) -> None:
    check(_solver_set_partition(solver, whole(partition, 32, "partition")))


_solver_get_rank = bind("gravwalk_solver_get_rank", c_int32, c_void_p, c_void_p, c_void_p)


def solver_get_rank(solver: Handle) -> tuple[int, int]:
    rank = c_int32()
    ranks = c_int32()
    check(_solver_get_rank(solver, byref(rank), byref(ranks)))
    return rank.value, ranks.value


_solver_share_status = bind("gravwalk_solver_share_status", c_int32, c_void_p, c_int32)


def solver_share_status(solver: Handle, status: int) -> None:
    check(_solver_share_status(solver, whole(status, 32, "status")))


_solve = bind("gravwalk_solve", c_int32, c_void_p, c_void_p, c_void_p, c_int32, c_int64, c_void_p, c_void_p)


def solve(solver: Handle, model: Handle, points: Handle, fields: int, values: NDArray[np.float64], errors: NDArray[np.float64]) -> None:
    values = writable(values, np.float64, "values")
    errors = writable(errors, np.float64, "errors")
    length = values.size
    check_size(values, "values", length)
    check_size(errors, "errors", length)
    check(_solve(solver, model, points, whole(fields, 32, "fields"), length, address(values), address(errors)))


_report_get_method = bind("gravwalk_report_get_method", c_int32, c_void_p, c_void_p)


def report_get_method(solver: Handle) -> int:
    method = c_int32()
    check(_report_get_method(solver, byref(method)))
    return method.value


_report_get_backend = bind("gravwalk_report_get_backend", c_int32, c_void_p, c_void_p)


def report_get_backend(solver: Handle) -> int:
    backend = c_int32()
    check(_report_get_backend(solver, byref(backend)))
    return backend.value


_report_get_samples = bind("gravwalk_report_get_samples", c_int32, c_void_p, c_void_p)


def report_get_samples(solver: Handle) -> int:
    samples = c_int64()
    check(_report_get_samples(solver, byref(samples)))
    return samples.value


_report_get_tolerance = bind("gravwalk_report_get_tolerance", c_int32, c_void_p, c_void_p)


def report_get_tolerance(solver: Handle) -> float:
    relative = c_double()
    check(_report_get_tolerance(solver, byref(relative)))
    return relative.value


_report_get_boundary_error = bind("gravwalk_report_get_boundary_error", c_int32, c_void_p, c_void_p)


def report_get_boundary_error(solver: Handle) -> float:
    error = c_double()
    check(_report_get_boundary_error(solver, byref(error)))
    return error.value


_report_get_seconds = bind("gravwalk_report_get_seconds", c_int32, c_void_p, c_void_p)


def report_get_seconds(solver: Handle) -> float:
    seconds = c_double()
    check(_report_get_seconds(solver, byref(seconds)))
    return seconds.value


_report_get_threads = bind("gravwalk_report_get_threads", c_int32, c_void_p, c_void_p)


def report_get_threads(solver: Handle) -> int:
    threads = c_int32()
    check(_report_get_threads(solver, byref(threads)))
    return threads.value


_prisms_g_z = bind("gravwalk_prisms_g_z", c_int32, c_int64, c_void_p, c_void_p, c_int64, c_void_p, c_void_p, c_void_p, c_void_p)


def prisms_g_z(bounds: ArrayLike, density: ArrayLike, easting: ArrayLike, northing: ArrayLike, elevation: ArrayLike, g_z: NDArray[np.float64]) -> None:
    bounds = dense(bounds, np.float64, "bounds")
    density = dense(density, np.float64, "density")
    easting = dense(easting, np.float64, "easting")
    northing = dense(northing, np.float64, "northing")
    elevation = dense(elevation, np.float64, "elevation")
    g_z = writable(g_z, np.float64, "g_z")
    count = bounds.size // 6
    n_stations = easting.size
    check_size(bounds, "bounds", 6 * count)
    check_size(density, "density", count)
    check_size(easting, "easting", n_stations)
    check_size(northing, "northing", n_stations)
    check_size(elevation, "elevation", n_stations)
    check_size(g_z, "g_z", n_stations)
    check(_prisms_g_z(count, address(bounds), address(density), n_stations, address(easting), address(northing), address(elevation), address(g_z)))


_operator_create = bind("gravwalk_operator_create", c_int32, c_void_p, c_void_p, c_void_p, c_void_p, c_int32)


def operator_create(solver: Handle, model: Handle, points: Handle, fields: int) -> Handle:
    op = c_void_p()
    check(_operator_create(byref(op), solver, model, points, whole(fields, 32, "fields")))
    return Handle(op, _operator_destroy)


_operator_create_masked = bind("gravwalk_operator_create_masked", c_int32, c_void_p, c_void_p, c_void_p, c_void_p, c_int32, c_int64, c_void_p)


def operator_create_masked(solver: Handle, model: Handle, points: Handle, fields: int, mask: ArrayLike) -> Handle:
    op = c_void_p()
    mask = dense(mask, np.int32, "mask")
    n_cells = mask.size
    check_size(mask, "mask", n_cells)
    check(_operator_create_masked(byref(op), solver, model, points, whole(fields, 32, "fields"), n_cells, address(mask)))
    return Handle(op, _operator_destroy)


_operator_create_vector = bind("gravwalk_operator_create_vector", c_int32, c_void_p, c_void_p, c_void_p, c_void_p, c_int32, c_int64, c_void_p)


def operator_create_vector(solver: Handle, model: Handle, points: Handle, fields: int, mask: ArrayLike) -> Handle:
    op = c_void_p()
    mask = dense(mask, np.int32, "mask")
    n_cells = mask.size
    check_size(mask, "mask", n_cells)
    check(_operator_create_vector(byref(op), solver, model, points, whole(fields, 32, "fields"), n_cells, address(mask)))
    return Handle(op, _operator_destroy)


_operator_copy = bind("gravwalk_operator_copy", c_int32, c_void_p, c_void_p)


def operator_copy(op: Handle) -> Handle:
    copy = c_void_p()
    check(_operator_copy(byref(copy), op))
    return Handle(copy, _operator_destroy)


_operator_destroy = bind("gravwalk_operator_destroy", None, c_void_p)


def operator_destroy(op: Handle) -> None:
    _operator_destroy(op)


_operator_get_shape = bind("gravwalk_operator_get_shape", c_int32, c_void_p, c_void_p, c_void_p)


def operator_get_shape(op: Handle) -> tuple[int, int]:
    n_data = c_int64()
    n_cells = c_int64()
    check(_operator_get_shape(op, byref(n_data), byref(n_cells)))
    return n_data.value, n_cells.value


_operator_get_method = bind("gravwalk_operator_get_method", c_int32, c_void_p, c_void_p)


def operator_get_method(op: Handle) -> int:
    method = c_int32()
    check(_operator_get_method(op, byref(method)))
    return method.value


_operator_apply = bind("gravwalk_operator_apply", c_int32, c_void_p, c_int64, c_void_p, c_int64, c_void_p)


def operator_apply(op: Handle, density: ArrayLike, data: NDArray[np.float64]) -> None:
    density = dense(density, np.float64, "density")
    data = writable(data, np.float64, "data")
    n_cells = density.size
    n_data = data.size
    check_size(density, "density", n_cells)
    check_size(data, "data", n_data)
    check(_operator_apply(op, n_cells, address(density), n_data, address(data)))


_operator_apply_with_errors = bind("gravwalk_operator_apply_with_errors", c_int32, c_void_p, c_int64, c_void_p, c_int64, c_void_p, c_void_p)


def operator_apply_with_errors(op: Handle, density: ArrayLike, data: NDArray[np.float64], errors: NDArray[np.float64]) -> None:
    density = dense(density, np.float64, "density")
    data = writable(data, np.float64, "data")
    errors = writable(errors, np.float64, "errors")
    n_cells = density.size
    n_data = data.size
    check_size(density, "density", n_cells)
    check_size(data, "data", n_data)
    check_size(errors, "errors", n_data)
    check(_operator_apply_with_errors(op, n_cells, address(density), n_data, address(data), address(errors)))


_operator_apply_transpose = bind("gravwalk_operator_apply_transpose", c_int32, c_void_p, c_int64, c_void_p, c_int64, c_void_p)


def operator_apply_transpose(op: Handle, data: ArrayLike, result: NDArray[np.float64]) -> None:
    data = dense(data, np.float64, "data")
    result = writable(result, np.float64, "result")
    n_data = data.size
    n_cells = result.size
    check_size(data, "data", n_data)
    check_size(result, "result", n_cells)
    check(_operator_apply_transpose(op, n_data, address(data), n_cells, address(result)))


_operator_get_rows = bind("gravwalk_operator_get_rows", c_int32, c_void_p, c_int64, c_int32, c_int64, c_int64, c_void_p)


def operator_get_rows(op: Handle, first: int, count: int, rows: NDArray[np.float64]) -> None:
    rows = writable(rows, np.float64, "rows")
    length = rows.size
    check_size(rows, "rows", length)
    check(_operator_get_rows(op, whole(first, 64, "first"), 0, whole(count, 64, "count"), length, address(rows)))


_operator_get_columns = bind("gravwalk_operator_get_columns", c_int32, c_void_p, c_int64, c_int32, c_int64, c_int64, c_void_p)


def operator_get_columns(op: Handle, first: int, count: int, columns: NDArray[np.float64]) -> None:
    columns = writable(columns, np.float64, "columns")
    length = columns.size
    check_size(columns, "columns", length)
    check(_operator_get_columns(op, whole(first, 64, "first"), 0, whole(count, 64, "count"), length, address(columns)))


_operator_get_rows_single = bind("gravwalk_operator_get_rows_single", c_int32, c_void_p, c_int64, c_int32, c_int64, c_int64, c_void_p)


def operator_get_rows_single(op: Handle, first: int, count: int, rows: NDArray[np.float32]) -> None:
    rows = writable(rows, np.float32, "rows")
    length = rows.size
    check_size(rows, "rows", length)
    check(_operator_get_rows_single(op, whole(first, 64, "first"), 0, whole(count, 64, "count"), length, address(rows)))


_operator_get_columns_single = bind("gravwalk_operator_get_columns_single", c_int32, c_void_p, c_int64, c_int32, c_int64, c_int64, c_void_p)


def operator_get_columns_single(op: Handle, first: int, count: int, columns: NDArray[np.float32]) -> None:
    columns = writable(columns, np.float32, "columns")
    length = columns.size
    check_size(columns, "columns", length)
    check(_operator_get_columns_single(op, whole(first, 64, "first"), 0, whole(count, 64, "count"), length, address(columns)))


_operator_get_diagonal = bind("gravwalk_operator_get_diagonal", c_int32, c_void_p, c_int64, c_void_p, c_int64, c_void_p)


def operator_get_diagonal(op: Handle, weights: ArrayLike, result: NDArray[np.float64]) -> None:
    weights = dense(weights, np.float64, "weights")
    result = writable(result, np.float64, "result")
    n_data = weights.size
    n_cells = result.size
    check_size(weights, "weights", n_data)
    check_size(result, "result", n_cells)
    check(_operator_get_diagonal(op, n_data, address(weights), n_cells, address(result)))


_operator_estimate_diagonal = bind("gravwalk_operator_estimate_diagonal", c_int32, c_void_p, c_int64, c_void_p, c_int64, c_void_p)


def operator_estimate_diagonal(op: Handle, weights: ArrayLike, result: NDArray[np.float64]) -> None:
    weights = dense(weights, np.float64, "weights")
    result = writable(result, np.float64, "result")
    n_data = weights.size
    n_cells = result.size
    check_size(weights, "weights", n_data)
    check_size(result, "result", n_cells)
    check(_operator_estimate_diagonal(op, n_data, address(weights), n_cells, address(result)))


_operator_get_combined_diagonal = bind("gravwalk_operator_get_combined_diagonal", c_int32, c_void_p, c_int32, c_int64, c_void_p, c_int64, c_void_p)


def operator_get_combined_diagonal(op: Handle, estimate: int, weights: ArrayLike, result: NDArray[np.float64]) -> None:
    weights = dense(weights, np.float64, "weights")
    result = writable(result, np.float64, "result")
    n_data = weights.size
    n_cells = result.size
    check_size(weights, "weights", n_data)
    check_size(result, "result", n_cells)
    check(_operator_get_combined_diagonal(op, whole(estimate, 32, "estimate"), n_data, address(weights), n_cells, address(result)))


_terrain_create = bind("gravwalk_terrain_create", c_int32, c_void_p)


def terrain_create() -> Handle:
    terrain = c_void_p()
    check(_terrain_create(byref(terrain)))
    return Handle(terrain, _terrain_destroy)


_terrain_destroy = bind("gravwalk_terrain_destroy", None, c_void_p)


def terrain_destroy(terrain: Handle) -> None:
    _terrain_destroy(terrain)


_terrain_read_dem = bind("gravwalk_terrain_read_dem", c_int32, c_void_p, c_void_p, c_char_p)


def terrain_read_dem(terrain: Handle, reader: Handle | None, path: Text) -> None:
    check(_terrain_read_dem(terrain, reader, encoded(path, "path")))


_terrain_add_dem = bind("gravwalk_terrain_add_dem", c_int32, c_void_p, c_int64, c_int64, c_void_p, c_void_p, c_void_p, c_char_p)


def terrain_add_dem(terrain: Handle, east_edges: ArrayLike, north_edges: ArrayLike, ground: ArrayLike, crs: Text) -> None:
    east_edges = dense(east_edges, np.float64, "east_edges")
    north_edges = dense(north_edges, np.float64, "north_edges")
    ground = dense(ground, np.float64, "ground")
    n_east = east_edges.size - 1
    n_north = north_edges.size - 1
    check_size(east_edges, "east_edges", n_east + 1)
    check_size(north_edges, "north_edges", n_north + 1)
    check_size(ground, "ground", n_east * n_north)
    check(_terrain_add_dem(terrain, n_east, n_north, address(east_edges), address(north_edges), address(ground), encoded(crs, "crs")))


_terrain_set_crs = bind("gravwalk_terrain_set_crs", c_int32, c_void_p, c_char_p)


def terrain_set_crs(terrain: Handle, crs: Text) -> None:
    check(_terrain_set_crs(terrain, encoded(crs, "crs")))


_terrain_set_density = bind("gravwalk_terrain_set_density", c_int32, c_void_p, c_double)


def terrain_set_density(terrain: Handle, density: float) -> None:
    check(_terrain_set_density(terrain, float(density)))


_terrain_set_water_density = bind("gravwalk_terrain_set_water_density", c_int32, c_void_p, c_double)


def terrain_set_water_density(terrain: Handle, density: float) -> None:
    check(_terrain_set_water_density(terrain, float(density)))


_terrain_set_outer_radius = bind("gravwalk_terrain_set_outer_radius", c_int32, c_void_p, c_double)


def terrain_set_outer_radius(terrain: Handle, radius: float) -> None:
    check(_terrain_set_outer_radius(terrain, float(radius)))


_terrain_set_earth_radius = bind("gravwalk_terrain_set_earth_radius", c_int32, c_void_p, c_double)


def terrain_set_earth_radius(terrain: Handle, radius: float) -> None:
    check(_terrain_set_earth_radius(terrain, float(radius)))


_terrain_set_snap = bind("gravwalk_terrain_set_snap", c_int32, c_void_p, c_int32)


def terrain_set_snap(terrain: Handle, enabled: int) -> None:
    check(_terrain_set_snap(terrain, whole(enabled, 32, "enabled")))


_terrain_correct = bind("gravwalk_terrain_correct", c_int32, c_void_p, c_void_p, c_void_p, c_int64, c_void_p, c_void_p, c_void_p, c_void_p)


def terrain_correct(terrain: Handle, solver: Handle, points: Handle, topography: NDArray[np.float64], errors: NDArray[np.float64], bouguer_cap: NDArray[np.float64], correction: NDArray[np.float64]) -> None:
    topography = writable(topography, np.float64, "topography")
    errors = writable(errors, np.float64, "errors")
    bouguer_cap = writable(bouguer_cap, np.float64, "bouguer_cap")
    correction = writable(correction, np.float64, "correction")
    count = topography.size
    check_size(topography, "topography", count)
    check_size(errors, "errors", count)
    check_size(bouguer_cap, "bouguer_cap", count)
    check_size(correction, "correction", count)
    check(_terrain_correct(terrain, solver, points, count, address(topography), address(errors), address(bouguer_cap), address(correction)))


_terrain_get_normal_gravity = bind("gravwalk_terrain_get_normal_gravity", c_int32, c_void_p, c_void_p, c_int64, c_void_p)


def terrain_get_normal_gravity(terrain: Handle, points: Handle, gravity: NDArray[np.float64]) -> None:
    gravity = writable(gravity, np.float64, "gravity")
    count = gravity.size
    check_size(gravity, "gravity", count)
    check(_terrain_get_normal_gravity(terrain, points, count, address(gravity)))
