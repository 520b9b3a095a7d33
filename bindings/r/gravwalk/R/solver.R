# Solvers.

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
      fields <- if (is.null(names(value))) c("all", "magnetic") else names(value)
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
  points <- new_points(stations, is_round(model))
  on.exit(close(points))
  table <- coordinates(points, is_round(model))
  mask <- field_mask(fields)
  bits <- fields_in(mask)
  found <- with_callbacks(gw_call("solve", solver, with_inducing_field(model, stations), points, mask, nrow(table) * length(bits)))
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
