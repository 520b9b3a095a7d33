# Models and stations.

each <- function(values, count) if (length(values) == 1) rep(values, count) else values

check_dim <- function(values, what, wanted) {
  if (length(dim(values)) > 1 && !identical(as.double(dim(values)), as.double(wanted))) {
    stop(what, " must have the dimensions ", paste(wanted, collapse = " x "), call. = FALSE)
  }
}

change <- function(model, name, ...) {
  gw_call(paste0("model_", name), model, ...)
  invisible(model)
}

gw_model <- function(earth_radius = NULL) {
  if (is.null(earth_radius)) new_handle("model", "model_create") else new_handle("model", "model_create_round", earth_radius)
}

is_round <- function(model) value_of("model_get_earth_radius", model) > 0

gw_add_prisms <- function(model, prisms, density = NULL) {
  bounds <- by_item(prisms, "prisms", 6, SIDES)
  prisms <- as_table(prisms)
  column <- function(role) {
    found <- find_column(prisms, role, "prisms")
    if (found$column > 0) prisms[, found$column, drop = TRUE] * found$scale
  }
  with_magnetic_columns(model, function(role) tryCatch(column(role), error = not_used), function(magnetic) {
    if (is.null(density)) density <- column("density")
    if (!is.null(density)) return(change(model, "add_prisms", ncol(bounds), bounds, each(density, ncol(bounds))))
    ends <- lapply(c("density_top", "density_bottom"), column)
    if (any(vapply(ends, is.null, NA))) {
      stop("give density, or a column of that name, or the columns density_top and density_bottom",
           if (magnetic) "; for magnetic fields alone, give density = 0", call. = FALSE)
    }
    change(model, "add_graded_prisms", ncol(bounds), bounds, ends[[1]], ends[[2]])
  })
}

not_used <- function(failure) {
  warning("a magnetic column is not used: ", conditionMessage(failure), call. = FALSE)
  NULL
}

gw_set_density_profile <- function(model, profile, ...) {
  if (is.character(profile)) return(change(model, "read_density_profile", reader(...), path.expand(profile)))
  if (...length() > 0) stop("options are for a profile in a file", call. = FALSE)
  knots <- by_item(profile, "profile", 2, c("elevation", "factor"))
  change(model, "set_density_profile", ncol(knots), knots[1, ], knots[2, ])
}

gw_add_tensor_mesh <- function(model, east_edges, north_edges, up_edges, density) {
  n <- lengths(list(east_edges, north_edges, up_edges)) - 1
  check_dim(density, "density", n)
  change(model, "add_tensor_mesh", n[1], n[2], n[3], east_edges, north_edges, up_edges, each(density, prod(n)))
}

gw_add_tetrahedra <- function(model, vertices, corners, density, regions = NULL) {
  vertices <- positions(vertices, "vertices")
  corners <- by_item(corners, "corners", 4)
  add <- function(name, ...) change(model, name, ncol(vertices), vertices, ncol(corners), corners, 1, ...)
  if (is.null(regions)) return(add("add_tetrahedra", each(density, ncol(corners))))
  table <- by_item(density, "density", 2, c("region", "density"))
  add("add_tetrahedra_by_region", regions, ncol(table), table[1, ], table[2, ])
}

gw_add_surface <- function(model, vertices, corners, density) {
  vertices <- positions(vertices, "vertices")
  corners <- by_item(corners, "corners", 3)
  change(model, "add_surface", ncol(vertices), vertices, ncol(corners), corners, 1, density)
}

gw_add_terrain <- function(model, east_edges, north_edges, ground, density, base = 0) {
  n <- lengths(list(east_edges, north_edges)) - 1
  check_dim(ground, "ground", n)
  change(model, "add_terrain", n[1], n[2], east_edges, north_edges, ground, base, density)
}

gw_add_spheres <- function(model, centres, radius, density) {
  centres <- positions(centres, "centres", is_round(model))
  n <- ncol(centres)
  change(model, "add_spheres", n, centres, each(radius, n), each(density, n))
}

gw_add_function <- function(model, box, f) {
  callback <- point_callback(f)
  change(model, "add_function", box, callback)
  model$callbacks <- c(model$callbacks, callback)
  invisible(model)
}

reader <- function(...) {
  handle <- new_handle("reader", "reader_create")
  options <- named(...)
  for (name in names(options)) {
    value <- options[[name]]
    if (name %in% c("density", "susceptibility", "magnetization") && is.character(value)) {
      gw_call(paste0("reader_set_", name, "_file"), handle, path.expand(value))
    } else if (name == "magnetization") {
      if (length(value) != 3) stop("magnetization is three numbers, or a path", call. = FALSE)
      gw_call("reader_set_magnetization", handle, value[[1]], value[[2]], value[[3]])
    } else {
      if (name %in% c("array", "sheet")) value <- as.character(value)
      if (name == "no_data" && identical(value, "none")) value <- NaN
      gw_call(paste0("reader_set_", name), handle, value)
    }
  }
  handle
}

named <- function(...) {
  options <- list(...)
  if (sum(nzchar(names(options))) < length(options)) stop("every option needs its name", call. = FALSE)
  options
}

gw_add_file <- function(model, path, ...) change(model, "read", reader(...), path.expand(path))

gw_file_summary <- function() gw_call("last_file_summary")

of_cells <- function(model, name) value_of(name, model, cell_count(model))

gw_densities <- function(model) of_cells(model, "model_get_density")

gw_set_densities <- function(model, density) change(model, "set_density", length(density), density)

gw_active_cells <- function(model) of_cells(model, "model_get_mask") != 0

gw_bounds <- function(model) structure(value_of("model_get_bounds", model), names = SIDES)

new_points <- function(stations, in_degrees) {
  p <- positions(stations, "stations", in_degrees)
  new_handle("points", "points_create", ncol(p), p[1, ], p[2, ], p[3, ])
}

coordinates <- function(points, in_degrees) {
  table <- as.data.frame(c(gw_call("points_get_coordinates", points, value_of("points_get_count", points))))
  if (in_degrees) names(table)[1:2] <- DEGREES
  table
}

fields_in <- function(mask) Filter(function(field) bitwAnd(mask, field) != 0, 2L^(0:30))

gw_read_stations <- function(path, ...) {
  points <- new_handle("points", "points_read", reader(...), path.expand(path))
  table <- coordinates(points, value_of("points_get_in_degrees", points) != 0)
  absolute <- value_of("points_get_absolute_gravity", points, nrow(table))
  if (!all(is.na(absolute))) table$absolute <- absolute
  for (field in fields_in(value_of("points_get_observed_fields", points))) {
    columns <- paste0(gw_call("field_name", field), c("", "_sd"))
    table[columns] <- c(gw_call("points_get_observed", points, field, nrow(table)))
  }
  names <- vapply(seq_len(nrow(table)) - 1, function(i) gravwalk_points_name(points$pointer, i), "")
  if (any(nzchar(names))) table$name <- names
  structure(table, inducing_field = inducing_field_of(points))
}
