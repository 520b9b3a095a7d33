\name{gw_add_file}
\alias{gw_add_file}
\alias{gw_read_stations}
\alias{gw_file_summary}
\title{Model and Station Files}
\description{
  Reads every format of model and of stations that the gravwalk command reads.
}
\usage{
gw_add_file(model, path, ...)
gw_read_stations(path, ...)
gw_file_summary()
}
\arguments{
  \item{model}{From \code{\link{gw_model}}.}
  \item{path}{A file, whose content tells its format.}
  \item{...}{Options: \code{density} (a number, or the path of a file of densities), \code{susceptibility}
    (the same), \code{magnetization} (three numbers or a path), \code{base},
    \code{length_unit}, \code{density_unit}, \code{columns}, \code{encoding}, \code{decimal_mark},
    \code{model_format}, \code{array}, \code{sheet}, \code{no_data} (a number, or \code{"none"}), and for
    stations \code{coordinates} (\code{"metres"}, \code{"degrees"} or \code{"either"}).}
}
\value{
  The model, invisibly; or a data frame of stations with any names, observed values (\code{g_z}) and
  deviations (\code{g_z_sd}) that the file held. \code{gw_file_summary} says what the last file was
  taken for.
}
\examples{
path <- tempfile()
writeLines(c("X;Y;Elev (ft)", "10;20,5;100"), path)
gw_read_stations(path)
}
