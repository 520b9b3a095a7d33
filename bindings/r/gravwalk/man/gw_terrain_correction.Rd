\name{gw_terrain_correction}
\alias{gw_terrain_correction}
\title{Terrain Corrections}
\description{
  The gravity of the ground and the sea around each station, on a round Earth.
}
\usage{
gw_terrain_correction(dems, stations, density = 2670, water_density = 1030,
  outer_radius = 166735, earth_radius = 6371000, snap = TRUE, crs = "", ...)
}
\arguments{
  \item{dems}{One or a list, finest first. Each is a path; or a list of \code{path} and options for reading;
    or a list of \code{east_edges}, \code{north_edges}, the matrix \code{ground} and, unless it is in degrees,
    \code{crs}.}
  \item{stations}{A file, or a table of longitude, latitude and elevation, or of easting, northing and
    elevation. A column \code{absolute} holds observed gravity in mGal.}
  \item{density, water_density}{In kg/m3.}
  \item{outer_radius, earth_radius}{In metres.}
  \item{snap}{Whether to move the cell under a ground station to its elevation.}
  \item{crs}{The system of projected stations, such as \code{"EPSG:32735"}. By default, that of the DEMs.}
  \item{...}{The settings \code{method}, \code{absolute_tolerance}, \code{seed}, \code{threads} and
    \code{progress} of \code{\link{gw_solve}}.}
}
\value{
  A data frame of the stations with \code{topography}, \code{topography_stderr}, \code{bouguer_cap} and
  \code{terrain_correction} in mGal, and with observed gravity also \code{free_air_anomaly} and
  \code{bouguer_anomaly}.
}
\examples{
hill <- outer(1:60, 1:60, function(i, j) 900 * exp(-((i - 30)^2 + (j - 30)^2) / 50))
dem <- list(east_edges = 0:60 / 100, north_edges = 0:60 / 100, ground = hill)
station <- data.frame(longitude = 0.295, latitude = 0.295, elevation = 900)
gw_terrain_correction(dem, station, outer_radius = 20000)
}
