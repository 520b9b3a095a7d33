# Solvers and operators.

# A progress callback is always there, so that an interrupt is heard.
gw_solver <- function(...) gw_configure(new_handle("solver", "solver_create"), progress = NULL, ...)

set <- function(solver, name, value) {
  setter <- function(...) gw_call(paste0("solver_set_", name), solver, ...)
  keep <- function(callback) {
    setter(callback)
    solver$callbacks[[name]] <- callback
  }
  switch(name,
    method = ,
    backend = ,
    scheme = ,
    partition = ,
    precision = setter(constant(name, value)),
    absolute_tolerance = {
      fields <- if (is.null(names(value))) "all" else names(value)
      Map(setter, constant("field", fields), value)
    },
    ball = do.call(setter, as.list(if (length(value) == 1) c(value, 0, 0, 0) else unname(value))),
    devices = setter(length(value), value),
    boundary = keep(if (!is.null(value)) point_callback(value)),
    progress = keep(if (!is.null(value)) guarded(function(fraction) isTRUE(value(fraction)))),
    mpi = if (isTRUE(value)) {
      gw_call("solver_use_mpi_world", solver)
    } else if (!isFALSE(value)) {
      gw_call("solver_set_communicator", solver, value)
    },
    setter(value)
  )
}

gw_configure <- function(solver, ...) {
  settings <- named(...)
  for (i in seq_along(settings)) local({
    value <- settings[[i]]
    set(solver, names(settings)[i], value)
  })
  invisible(solver)
}

gw_mpi_rank <- function(solver) unlist(gw_call("solver_get_rank", solver))

report <- function(solver, converged) {
  items <- c("method", "backend", "samples", "tolerance", "boundary_error", "seconds", "threads")
  found <- sapply(items, function(item) value_of(paste0("report_get_", item), solver), simplify = FALSE)
  found$method <- c("auto", "exact", "tree", "walk")[found$method + 1]
  found$backend <- c("auto", "cpu", "cuda")[found$backend + 1]
  c(found, converged = converged)
}

gw_solve <- function(model, stations, fields = "g_z", ..., solver = gw_solver()) {
  gw_configure(solver, ...)
  points <- new_points(stations)
  on.exit(close(points))
  table <- coordinates(points)
  mask <- field_mask(fields)
  bits <- fields_in(mask)
  found <- with_callbacks(gw_call("solve", solver, model, points, mask, nrow(table) * length(bits)))
  for (i in seq_along(bits)) {
    rows <- (i - 1) * nrow(table) + seq_len(nrow(table))
    columns <- paste0(gw_call("field_name", bits[i]), c("", "_stderr"))
    table[columns] <- list(found$values[rows], found$errors[rows])
  }
  if (is.data.frame(stations)) table$name <- stations[["name"]]
  outcome <- report(solver, attr(found, "status") == 0)
  # R's collector does not know how much memory a tree holds.
  if (missing(solver)) close(solver)
  structure(table, class = c("gw_result", "data.frame"), report = outcome)
}

gw_operator <- function(model, stations, fields = "g_z", mask = NULL, ..., solver = gw_solver()) {
  gw_configure(solver, ...)
  create <- function(name, ...) {
    with_callbacks(new_handle("operator", name, solver, model, new_points(stations), field_mask(fields), ...))
  }
  op <- if (is.null(mask)) create("operator_create") else create("operator_create_masked", length(mask), mask)
  op$callbacks <- solver$callbacks
  op
}

dim.gw_operator <- function(x) unlist(gw_call("operator_get_shape", x), use.names = FALSE)

product <- function(name, op, x, axis) {
  shape <- gw_call("operator_get_shape", op)
  with_callbacks(gw_call(name, op, length(x), x, shape[[axis]]))
}

gw_apply <- function(op, density, errors = FALSE) {
  if (!errors) return(product("operator_apply", op, density, 1)$data)
  found <- product("operator_apply_with_errors", op, density, 1)
  data.frame(value = found$data, stderr = found$errors)
}

gw_apply_transpose <- function(op, data) product("operator_apply_transpose", op, data, 2)$result

gw_diagonal <- function(op, weights = rep(1, nrow(op)), estimate = FALSE) {
  product(if (estimate) "operator_estimate_diagonal" else "operator_get_diagonal", op, weights, 2)$result
}

gw_rows <- function(op, first, count = 1) {
  rows <- with_callbacks(value_of("operator_get_rows", op, first, 1, count, count * ncol(op)))
  matrix(rows, count, ncol(op), byrow = TRUE)
}
