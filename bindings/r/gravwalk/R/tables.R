# Finds the columns of a data frame or a matrix.

AXES <- c("easting", "northing", "elevation")
DEGREES <- c("longitude", "latitude")
SIDES <- c("west", "east", "south", "north", "bottom", "top")

as_table <- function(table) {
  if (!is.null(dim(table))) table else if (is.list(table)) as.data.frame(table) else t(table)
}

# The names that R makes up for columns, such as V1, X1, Var1, X1.5 and c.1..2., become empty.
given_names <- function(table) {
  names <- if (is.null(colnames(table))) character(ncol(table)) else colnames(table)
  names[is.na(names) | grepl("^((V|X|Var)\\.*[0-9][0-9.e]*|(c|seq|rep)\\..*\\.)$", names)] <- ""
  names
}

# As the readers of files do. The column is 0 if there is none.
find_column <- function(table, role, what) {
  names <- given_names(table)
  exact <- match(role, tolower(names))
  if (!is.na(exact)) return(list(column = exact, scale = 1))
  tryCatch(
    gw_call("find_column", paste(gsub("\n", " ", names), collapse = "\n"), role, 1),
    gravwalk_error = function(failure) stop(what, ": ", conditionMessage(failure), call. = FALSE)
  )
}

# A table with a row for each item, as a matrix with a column for each. Named columns go by their
# names. If the table has just one column for each role, the unnamed ones take the rest in order.
by_item <- function(table, what, width, roles = NULL) {
  table <- as_table(table)
  if (is.null(roles)) {
    if (ncol(table) != width) stop(what, " must have ", width, " columns", call. = FALSE)
    return(t(as.matrix(table)))
  }
  names <- given_names(table)
  plain <- identical(roles, AXES) && !all(AXES %in% tolower(names)) && all(c("x", "y", "z") %in% tolower(names))
  if (plain) colnames(table)[match(c("x", "y", "z"), tolower(names))] <- AXES
  found <- lapply(roles, find_column, table = table, what = what)
  columns <- vapply(found, function(one) one$column, 0)
  unnamed <- which(names == "")
  if (ncol(table) == width && length(unnamed) == sum(columns == 0)) columns[columns == 0] <- unnamed
  if (any(columns == 0)) {
    stop(what, " must have the columns ", toString(roles), ", under these or their usual names, or with no names; ",
         "none of (", toString(colnames(table)), ") is known as ", toString(roles[columns == 0]),
         if (any(grepl("^(lon|lat)", tolower(names)))) ". Project longitude and latitude to metres first, or use gw_model(earth_radius = 6371000)",
         call. = FALSE)
  }
  items <- t(as.matrix(table[, columns, drop = FALSE]))
  if (is.numeric(items)) items * vapply(found, function(one) one$scale, 0) else items
}

# The columns of longitude and latitude; NA where there is none.
degree_columns <- function(table) {
  names <- tolower(given_names(as_table(table)))
  c(grep("^(lon|long|lng|longitude)([._]+deg.*)?$", names)[1], grep("^(lat|latitude)([._]+deg.*)?$", names)[1])
}

positions <- function(table, what, in_degrees = FALSE) {
  if (!in_degrees) return(by_item(table, what, 3, AXES))
  table <- as_table(table)
  columns <- degree_columns(table)
  of_map <- grepl("east|north|utm", tolower(given_names(table)))
  if (anyNA(columns) && any(of_map)) stop(what, " on a round Earth must have the columns longitude and latitude", call. = FALSE)
  if (!anyNA(columns)) {
    colnames(table)[of_map] <- "projected"
    colnames(table)[columns] <- AXES[1:2]
  }
  by_item(table, what, 3, AXES)
}
