# Calls into the generated layer, handles, and R functions as callbacks.

gw_call <- function(name, ...) {
  wrapper <- get0(paste0("gravwalk_", name), topenv(), "function", inherits = FALSE)
  if (is.null(wrapper)) stop("gravwalk has no call ", name, call. = FALSE)
  arguments <- lapply(list(...), function(x) if (inherits(x, "gw_handle")) x$pointer else x)
  result <- do.call(wrapper, arguments)
  if (name %in% c("features", "device_count") || !is.numeric(result[[1]])) return(result)
  check(result[[1]])
  if (is.list(result)) structure(Filter(Negate(is.null), result[-1]), status = result[[1]]) else invisible(NULL)
}

check <- function(status) {
  message <- gravwalk_last_error_from(1)
  warnings <- strsplit(gravwalk_last_warnings_from(1), "\n")[[1]]
  if (status == constants[["GRAVWALK_TOLERANCE_NOT_REACHED"]]) {
    warnings <- c(warnings, message)
  } else if (status != constants[["GRAVWALK_OK"]]) {
    stop(errorCondition(message, status = status, class = "gravwalk_error"))
  }
  for (text in warnings) warning(text, call. = FALSE)
}

value_of <- function(name, ...) gw_call(name, ...)[[1]]

# An environment, which also keeps alive the callbacks that the library holds.
new_handle <- function(kind, name, ...) {
  handle <- new.env(parent = emptyenv())
  handle$kind <- kind
  handle$pointer <- value_of(name, ...)
  handle$callbacks <- list()
  structure(handle, class = c(paste0("gw_", kind), "gw_handle"))
}

close.gw_handle <- function(con, ...) invisible(gw_call(paste0(con$kind, "_destroy"), con))

print.gw_handle <- function(x, ...) {
  size <- tryCatch(
    switch(x$kind,
      model = paste0(", ", value_of("model_get_cell_count", x), " cells"),
      operator = paste0(", ", nrow(x), " x ", ncol(x))
    ),
    error = function(failure) ", closed"
  )
  cat("<gravwalk ", x$kind, size, ">\n", sep = "")
  invisible(x)
}

constant <- function(kind, names) {
  prefix <- toupper(paste0("GRAVWALK_", kind, "_"))
  known <- constants[startsWith(names(constants), prefix)]
  names(known) <- tolower(substring(names(known), nchar(prefix) + 1))
  if (!is.character(names) || !all(names %in% names(known))) {
    stop("a ", kind, " is one of ", toString(names(known)), call. = FALSE)
  }
  known[names]
}

field_mask <- function(fields) Reduce(bitwOr, constant("field", fields), 0L)

# What a callback signals is kept here, and signalled again once the library has returned.
signalled <- new.env(parent = emptyenv())

guarded <- function(f) {
  force(f)
  keep <- function(condition) {
    signalled$condition <- condition
    NULL
  }
  function(...) tryCatch(f(...), error = keep, interrupt = keep)
}

point_callback <- function(f) {
  f <- match.fun(f)
  guarded(function(easting, northing, elevation) {
    values <- f(easting, northing, elevation)
    if (!is.numeric(values) || !length(values) %in% c(1, length(easting))) {
      stop("the function must return one number, or one for each point", call. = FALSE)
    }
    rep_len(as.double(values), length(easting))
  })
}

with_callbacks <- function(work) {
  signalled$condition <- NULL
  withCallingHandlers(work, gravwalk_error = function(failure) {
    if (inherits(signalled$condition, "error")) stop(signalled$condition)
  })
}

gw_info <- function() {
  built <- bitwAnd(gw_call("features"), constant("feature", c("cuda", "mpi"))) != 0
  devices <- seq_len(gw_call("device_count")) - 1
  list(
    version = gw_call("version"), instruction_set = gw_call("instruction_set"),
    cuda = built[[1]], mpi = built[[2]],
    devices = vapply(devices, function(device) gw_call("device_name", device), "")
  )
}
