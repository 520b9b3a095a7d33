# Magnetic properties.

REMANENCE <- paste0("magnetization_", c("e", "n", "u"))

cell_count <- function(model) value_of("model_get_cell_count", model)

gw_set_susceptibility <- function(model, susceptibility) {
  values <- each(susceptibility, cell_count(model))
  change(model, "set_susceptibility", length(values), values)
}

gw_set_magnetization <- function(model, magnetization) {
  vectors <- by_item(magnetization, "magnetization", 3, REMANENCE)
  if (ncol(vectors) == 1) vectors <- vectors[, rep(1, cell_count(model)), drop = FALSE]
  change(model, "set_magnetization", ncol(vectors), vectors)
}

gw_set_inducing_field <- function(model, intensity, inclination, declination) {
  if (missing(inclination) && missing(declination) && length(intensity) == 3) {
    return(gw_set_inducing_field(model, intensity[[1]], intensity[[2]], intensity[[3]]))
  }
  change(model, "set_inducing_field", intensity, inclination, declination)
}

gw_susceptibility <- function(model) of_cells(model, "model_get_susceptibility")

gw_magnetization <- function(model) {
  matrix(of_cells(model, "model_get_magnetization"), ncol = 3, byrow = TRUE, dimnames = list(NULL, REMANENCE))
}

inducing_field_of <- function(handle) {
  field <- value_of(paste0(handle$kind, "_get_inducing_field"), handle)
  if (!anyNA(field)) structure(field, names = c("intensity", "inclination", "declination"))
}

gw_inducing_field <- function(x) if (inherits(x, "gw_model")) inducing_field_of(x) else attr(x, "inducing_field")

# A model with no inducing field takes that of the stations' file. Returns a copy if it must change.
with_inducing_field <- function(model, stations) {
  field <- attr(stations, "inducing_field")
  if (is.null(field) || !is.null(inducing_field_of(model))) return(model)
  gw_set_inducing_field(new_handle("model", "model_copy", model), field)
}

# Runs add(), and gives its new cells the magnetic columns of their table. Returns the model.
with_magnetic_columns <- function(model, column, add) {
  susceptibility <- column("susceptibility")
  remanence <- do.call(cbind, lapply(REMANENCE, column))
  if (is.null(susceptibility) && is.null(remanence)) return(add(FALSE))
  if (!is.null(remanence) && ncol(remanence) != 3) stop("a magnetisation needs all of ", toString(REMANENCE), call. = FALSE)
  if (!all(is.finite(c(susceptibility, remanence)))) {
    warning("the magnetic columns have gaps, and are not used", call. = FALSE)
    return(add(FALSE))
  }
  before <- list(gw_susceptibility(model), gw_magnetization(model))
  add(TRUE)
  if (!is.null(susceptibility)) gw_set_susceptibility(model, c(before[[1]], susceptibility))
  if (!is.null(remanence)) gw_set_magnetization(model, unname(rbind(before[[2]], remanence)))
  invisible(model)
}
