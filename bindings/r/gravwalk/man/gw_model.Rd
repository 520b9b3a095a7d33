\name{gw_model}
\alias{gw_model}
\alias{gw_add_prisms}
\alias{gw_add_tensor_mesh}
\alias{gw_add_tetrahedra}
\alias{gw_add_surface}
\alias{gw_add_terrain}
\alias{gw_add_spheres}
\alias{gw_add_function}
\alias{gw_set_density_profile}
\alias{gw_densities}
\alias{gw_set_densities}
\alias{gw_active_cells}
\alias{gw_bounds}
\title{Density Models}
\description{
  A model is a sum of bodies. Coordinates are easting, northing and elevation (up) in metres, and
  densities are contrasts in kg/m3. Cells are numbered in the order in which they came; a surface or
  a terrain is one cell. These functions change a model in place.
}
\usage{
gw_model(earth_radius = NULL)
gw_add_prisms(model, prisms, density = NULL)
gw_add_tensor_mesh(model, east_edges, north_edges, up_edges, density)
gw_add_tetrahedra(model, vertices, corners, density, regions = NULL)
gw_add_surface(model, vertices, corners, density)
gw_add_terrain(model, east_edges, north_edges, ground, density, base = 0)
gw_add_spheres(model, centres, radius, density)
gw_add_function(model, box, f)
gw_set_density_profile(model, profile, ...)
gw_densities(model)
gw_set_densities(model, density)
gw_active_cells(model)
gw_bounds(model)
}
\arguments{
  \item{model}{From \code{gw_model}.}
  \item{earth_radius}{In metres, for a round model. Its coordinates are longitude and latitude in degrees.}
  \item{profile}{A table of elevation and factor, or its file. The factor multiplies all densities, and is
    linear between the knots and constant beyond them.}
  \item{...}{Options for reading that file, as for \code{\link{gw_add_file}}.}
  \item{prisms}{A data frame or matrix with the columns west, east, south, north, bottom and top,
    and density unless that is given apart. With density_top and density_bottom in its place, the density
    is linear in elevation. It may also have the columns susceptibility, magnetization_e, magnetization_n and
    magnetization_u.}
  \item{density}{A number, or one for each cell. For a mesh, an array indexed by east, north and up.
    With \code{regions}, a table with the columns region and density.}
  \item{east_edges, north_edges, up_edges}{Ascending edges of the cells.}
  \item{vertices, centres}{A data frame or matrix with the columns easting, northing and elevation.}
  \item{corners}{A row of vertex numbers, from 1, for each tetrahedron or triangle.}
  \item{regions}{A label for each tetrahedron.}
  \item{ground}{A matrix of elevations, indexed by east and north. \code{NA} leaves a column out.}
  \item{base}{The level from which the columns rise.}
  \item{radius}{A number, or one for each sphere.}
  \item{box}{West, east, south, north, bottom and top of the space where \code{f} applies.}
  \item{f}{A function of vectors of easting, northing and elevation that returns densities. Methods
    \code{"tree"} and \code{"walk"} can use it.}
}
\value{
  The model, invisibly. \code{gw_densities} gives each cell's density, \code{gw_active_cells} is
  \code{FALSE} for cells that a file marked as air, and \code{gw_bounds} gives the box around all.
}
\examples{
model <- gw_add_prisms(gw_model(), c(0, 100, 0, 100, -150, -50), density = 400)
gw_bounds(model)
}
