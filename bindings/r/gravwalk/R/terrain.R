# Terrain corrections.

add_dem <- function(terrain, dem) {
  if (is.character(dem)) dem <- list(path = dem)
  if (!is.null(dem[["path"]])) {
    return(gw_call("terrain_read_dem", terrain, do.call(reader, dem[names(dem) != "path"]), path.expand(dem[["path"]])))
  }
  n <- lengths(dem[c("east_edges", "north_edges")]) - 1
  check_dim(dem$ground, "ground", n)
  gw_call("terrain_add_dem", terrain, n[[1]], n[[2]], dem$east_edges, dem$north_edges, dem$ground, c(dem$crs, "")[1])
}

gw_terrain_correction <- function(dems, stations, density = 2670, water_density = 1030, outer_radius = 166735,
                                  earth_radius = 6371000, snap = TRUE, crs = "", ...) {
  terrain <- new_handle("terrain", "terrain_create")
  on.exit(close(terrain))
  for (name in c("density", "water_density", "outer_radius", "earth_radius", "snap", "crs")) {
    gw_call(paste0("terrain_set_", name), terrain, get(name))
  }
  if (is.list(dems) && any(c("path", "ground") %in% names(dems))) dems <- list(dems)
  for (dem in dems) add_dem(terrain, dem)
  if (is.character(stations)) stations <- gw_read_stations(stations, coordinates = "either")
  stations <- as_table(stations)
  in_degrees <- !anyNA(degree_columns(stations))
  points <- new_points(stations, in_degrees)
  table <- coordinates(points, in_degrees)
  if (!in_degrees && nrow(table) > 0 && max(abs(table$easting)) <= 361 && max(abs(table$northing)) <= 91) {
    stop("stations in degrees must have the columns longitude and latitude", call. = FALSE)
  }
  found <- with_callbacks(gw_call("terrain_correct", terrain, gw_solver(...), points, nrow(table)))
  table[c("topography", "topography_stderr", "bouguer_cap", "terrain_correction")] <- c(found)
  absolute <- find_column(stations, "absolute", "stations")
  if (absolute$column > 0) {
    normal <- value_of("terrain_get_normal_gravity", terrain, points, nrow(table))
    table$free_air_anomaly <- stations[, absolute$column, drop = TRUE] * absolute$scale - normal
    table$bouguer_anomaly <- table$free_air_anomaly - table$topography
  }
  if (is.data.frame(stations)) table$name <- stations[["name"]]
  structure(table, class = c("gw_result", "data.frame"))
}
