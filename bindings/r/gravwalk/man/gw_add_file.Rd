\name{gw_add_file}
\alias{gw_add_file}
\alias{gw_read_stations}
\title{Model and Station Files}
\description{
  Reads tables of prisms, UBC and TetGen meshes, OBJ, OFF, STL and GOCAD surfaces and ESRI ASCII
  grids; and stations from tables, UBC files and Geosoft XYZ files.
}
\usage{
gw_add_file(model, path, ...)
gw_read_stations(path, ...)
}
\arguments{
  \item{model}{From \code{\link{gw_model}}.}
  \item{path}{A file, whose content tells its format.}
  \item{...}{Options: \code{density} (a number, or the path of a file of densities), \code{base},
    \code{length_unit}, \code{density_unit}, \code{columns}, \code{encoding}, \code{decimal_mark}.}
}
\value{
  The model, invisibly; or a data frame of stations with any names, observed values (\code{g_z}) and
  deviations (\code{g_z_sd}) that the file held.
}
\examples{
path <- tempfile()
writeLines(c("X;Y;Elev (ft)", "10;20,5;100"), path)
gw_read_stations(path)
}
