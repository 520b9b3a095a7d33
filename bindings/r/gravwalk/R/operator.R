# Operators, and the matrix products that they take part in.

gw_operator <- function(model, stations, fields = "g_z", mask = NULL, ..., vector = FALSE, solver = gw_solver()) {
  gw_configure(solver, ...)
  model <- with_inducing_field(model, stations)
  if (vector && is.null(mask)) mask <- rep(TRUE, cell_count(model))
  create <- function(name, ...) {
    with_callbacks(new_handle("operator", name, solver, model, new_points(stations, is_round(model)), field_mask(fields), ...))
  }
  op <- if (is.null(mask)) create("operator_create") else create(if (vector) "operator_create_vector" else "operator_create_masked", length(mask), mask)
  op$callbacks <- solver$callbacks
  asS4(op)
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

gw_diagonal <- function(op, weights = rep(1, nrow(op)), estimate = FALSE, combined = FALSE) {
  if (combined) return(with_callbacks(value_of("operator_get_combined_diagonal", op, estimate, length(weights), weights, ncol(op))))
  product(if (estimate) "operator_estimate_diagonal" else "operator_get_diagonal", op, weights, 2)$result
}

gw_rows <- function(op, first, count = 1) {
  rows <- with_callbacks(value_of("operator_get_rows", op, first, 1, count, count * ncol(op)))
  matrix(rows, count, ncol(op), byrow = TRUE)
}

gw_columns <- function(op, first, count = 1) {
  matrix(with_callbacks(value_of("operator_get_columns", op, first, 1, count, count * nrow(op))), nrow(op), count)
}

# Before R 4.3 only S4 methods reach %*%, and only for objects that are marked as S4.
setOldClass(c("gw_operator", "gw_handle"))
setClass("gw_transpose", representation(op = "gw_operator"))
setMethod("show", "gw_operator", function(object) print.gw_handle(object))
setMethod("show", "gw_transpose", function(object) cat("<transposed gravwalk operator, ", nrow(object), " x ", ncol(object), ">\n", sep = ""))

t.gw_operator <- function(x) new("gw_transpose", op = x)
t.gw_transpose <- function(x) x@op
dim.gw_transpose <- function(x) rev(dim(x@op))
as.matrix.gw_operator <- function(x, ...) gw_rows(x, 1, nrow(x))
as.matrix.gw_transpose <- function(x, ...) t(as.matrix(x@op))

is_unstored <- function(x) inherits(x, c("gw_operator", "gw_transpose"))

# A product of two operators is stored, and comes from the closed forms.
multiply <- function(x, y) {
  if (is_unstored(x) && is_unstored(y)) return(as.matrix(x) %*% as.matrix(y))
  if (is_unstored(y)) return(t(multiply(t(y), if (is.null(dim(x))) x else t(as.matrix(x)))))
  y <- as.matrix(y)
  if (nrow(y) != ncol(x)) stop("non-conformable arguments: ", ncol(x), " columns and ", nrow(y), " rows", call. = FALSE)
  one <- function(j) if (inherits(x, "gw_operator")) gw_apply(x, y[, j]) else gw_apply_transpose(x@op, y[, j])
  matrix(vapply(seq_len(ncol(y)), one, numeric(nrow(x))), nrow(x))
}

setGeneric("crossprod")
setGeneric("tcrossprod")
local({
  kinds <- c("gw_operator", "gw_transpose")
  pairs <- expand.grid(x = c(kinds, "ANY"), y = c(kinds, "ANY"), stringsAsFactors = FALSE)
  for (i in which(pairs$x != "ANY" | pairs$y != "ANY")) {
    classes <- unlist(pairs[i, ])
    setMethod("%*%", classes, function(x, y) multiply(x, y), where = topenv())
    setMethod("crossprod", classes, function(x, y = NULL, ...) multiply(t(x), if (is.null(y)) x else y), where = topenv())
    setMethod("tcrossprod", classes, function(x, y = NULL, ...) multiply(x, t(if (is.null(y)) x else y)), where = topenv())
  }
})
