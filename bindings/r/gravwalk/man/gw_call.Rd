\name{gw_call}
\alias{gw_call}
\alias{gw_info}
\alias{close.gw_handle}
\alias{print.gw_handle}
\alias{[,ExternalReference-method}
\alias{[<-,ExternalReference-method}
\alias{length,SWIGArray-method}
\title{The Library and Its Handles}
\description{
  \code{gw_call} makes any call of the C API. \code{gw_info} tells what was built. A handle is freed
  when it is collected, or at once by \code{close}; it does not survive being saved.
}
\usage{
gw_call(name, ...)
gw_info()
\method{close}{gw_handle}(con, ...)
\method{print}{gw_handle}(x, ...)
}
\arguments{
  \item{name}{A function of \file{gravwalk.h}, without its prefix.}
  \item{...}{Its inputs, as in C. The methods ignore them.}
  \item{con, x}{A model, solver or operator.}
}
\value{A list of the call's outputs. A failure is an error of class \code{gravwalk_error}.}
\examples{
gw_info()
gw_call("model_get_cell_count", gw_model())$count
}
