# A profile with its error band for stations along a line or a borehole, else a map.

plot.gw_result <- function(x, field = names(x)[4], ...) {
  values <- x[[field]]
  if (is.null(values)) stop("the result has no field ", field, call. = FALSE)
  unit <- if (field == "potential") "J/kg" else if (grepl("^(b_|tmi)", field)) "nT" else if (grepl("^g_..$", field)) "Eotvos" else "mGal"
  label <- sprintf("%s (%s)", field, unit)
  metres <- metres_in_units(x)
  spans <- vapply(x[1:3], function(axis) diff(range(axis)), 0) * c(metres, 1)
  spread <- svd(scale(cbind(x[[1]] * metres[1], x[[2]] * metres[2]), scale = FALSE))$d
  if (spans[3] > 3 * max(spans[1:2])) {
    plot_profile(x, field, "elevation", label, ...)
  } else if (nrow(x) < 3 || spread[2] <= 0.03 * spread[1]) {
    plot_profile(x, field, names(x)[which.max(spans[1:2])], label, ...)
  } else {
    plot_map(x, values, label, ...)
  }
  invisible(x)
}

metres_in_units <- function(x) {
  if (names(x)[1] == "longitude") 111195 * c(max(cospi(mean(x[[2]]) / 180), 0.02), 1) else c(1, 1)
}

axis_label <- function(axis) paste(axis, if (axis %in% DEGREES) "(degrees)" else "(m)")

# The caller's arguments win over the defaults.
draw <- function(defaults, ...) {
  given <- list(...)
  do.call(graphics::plot, c(defaults[setdiff(names(defaults), names(given))], given))
}

plot_profile <- function(x, field, axis, label, ...) {
  x <- x[order(x[[axis]]), ]
  x <- x[is.finite(x[[field]]), ]
  errors <- x[[paste0(field, "_stderr")]]
  band <- if (is.null(errors)) 0 else 1.96 * errors
  turned <- function(along, value) if (axis == "elevation") list(x = value, y = along) else list(x = along, y = value)
  outline <- turned(c(x[[axis]], rev(x[[axis]])), c(x[[field]] + band, rev(x[[field]] - band)))
  labels <- turned(axis_label(axis), label)
  draw(c(outline, type = "n", xlab = labels$x, ylab = labels$y), ...)
  graphics::polygon(outline, col = "#9cc3e6", border = NA)
  graphics::lines(turned(x[[axis]], x[[field]]), type = "o", pch = 20, col = "#194ba0")
}

plot_map <- function(x, values, label, ...) {
  breaks <- pretty(values, 8)
  if (length(breaks) < 2) breaks <- breaks + c(-1, 1)
  colours <- grDevices::hcl.colors(length(breaks) - 1)
  before <- graphics::par(mar = graphics::par("mar") + c(0, 0, 0, 7))
  on.exit(graphics::par(before))
  draw(list(
    x = x[[1]], y = x[[2]], asp = metres_in_units(x)[2] / metres_in_units(x)[1], pch = 19,
    xlab = axis_label(names(x)[1]), ylab = axis_label(names(x)[2]),
    col = colours[findInterval(values, breaks, all.inside = TRUE)]
  ), ...)
  corner <- graphics::par("usr")
  ranges <- paste(breaks[-length(breaks)], "to", breaks[-1])
  graphics::legend(corner[2], corner[4], rev(ranges), fill = rev(colours), title = label, bty = "n", xpd = TRUE)
}
