\name{gw_set_susceptibility}
\alias{gw_set_susceptibility}
\alias{gw_set_magnetization}
\alias{gw_set_inducing_field}
\alias{gw_susceptibility}
\alias{gw_magnetization}
\alias{gw_inducing_field}
\title{Magnetic Properties}
\description{
  A cell's magnetisation is its susceptibility times the inducing field, plus its remanence. There is no
  self-demagnetisation. A model with no inducing field takes that of stations from a UBC magnetic file.
}
\usage{
gw_set_susceptibility(model, susceptibility)
gw_set_magnetization(model, magnetization)
gw_set_inducing_field(model, intensity, inclination, declination)
gw_susceptibility(model)
gw_magnetization(model)
gw_inducing_field(x)
}
\arguments{
  \item{model}{From \code{\link{gw_model}}.}
  \item{susceptibility}{In SI: a number, or one for each cell.}
  \item{magnetization}{East, north and up, in A/m: three numbers, or a row for each cell.}
  \item{intensity, inclination, declination}{In nT, degrees down, and degrees east of north. The first may
    hold all three.}
  \item{x}{A model, or stations from \code{\link{gw_read_stations}}.}
}
\value{
  The setters return the model, invisibly. \code{gw_inducing_field} is \code{NULL} if there is none.
}
\examples{
model <- gw_add_prisms(gw_model(), c(0, 100, 0, 100, -150, -50), density = 0)
gw_set_inducing_field(gw_set_susceptibility(model, 0.01), 50000, 65, 25)
gw_solve(model, c(50, 50, 0), "tmi")
}
