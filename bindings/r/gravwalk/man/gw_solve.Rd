\name{gw_solve}
\alias{gw_solve}
\alias{gw_solver}
\alias{gw_configure}
\alias{gw_mpi_rank}
\alias{plot.gw_result}
\title{Gravity at Stations}
\description{
  Computes fields with their standard errors. A solver holds settings, and keeps its tree between
  solves. An interrupt stops a solve with an error.
}
\usage{
gw_solve(model, stations, fields = "g_z", ..., solver = gw_solver())
gw_solver(...)
gw_configure(solver, ...)
gw_mpi_rank(solver)
\method{plot}{gw_result}(x, field = names(x)[4], ...)
}
\arguments{
  \item{model}{From \code{\link{gw_model}}.}
  \item{stations}{A data frame or matrix with the columns easting, northing and elevation, or x, y
    and z.}
  \item{fields, field}{Of potential (J/kg); g_e, g_n, g_z (mGal); g_ee, g_nn, g_zz, g_en, g_ez, g_nz
    (Eotvos). In these names z points down. \code{fields} also takes acceleration, tensor and all of those;
    and b_e, b_n, b_z, tmi (nT) and magnetic.}
  \item{...}{Settings, which stay with the solver. For \code{plot}, graphical parameters.}
  \item{solver}{From \code{gw_solver}.}
  \item{x}{From \code{gw_solve}.}
}
\section{Settings}{\describe{
  \item{Accuracy}{\code{method} (auto, exact, tree, walk), \code{tolerance},
    \code{absolute_tolerance} (a number, or a vector named by field), \code{budget}, \code{passes},
    \code{feature_size} (for density functions),
    \code{seed} (a whole number below 2^53).}
  \item{Work}{\code{threads}, \code{backend} (auto, cpu, cuda), \code{devices} (from 0), \code{mpi}
    (\code{TRUE} for the world communicator, or a communicator's Fortran handle), \code{partition}
    (work, or model where each rank has its own cells), \code{progress} (a
    function of the share done, which cancels by returning \code{TRUE}).}
  \item{Walks}{\code{scheme} (spheres, euler), \code{precision} (double, single), \code{walks},
    \code{ball} (a radius, and perhaps its centre), \code{boundary} (a function of position),
    \code{time_step}, \code{difference_step}, \code{smoothing}, \code{jumps}.}
}}
\value{
  A data frame with the stations, and for each field its values (\code{g_z}) and standard errors
  (\code{g_z_stderr}). Its attribute \code{report} has the method, back end, samples and tolerance
  reached. A tolerance that is not reached gives a warning. \code{gw_mpi_rank} gives this process's
  rank, from 0, and the number of ranks.
}
\examples{
model <- gw_add_prisms(gw_model(), c(0, 100, 0, 100, -150, -50), density = 400)
line <- data.frame(easting = seq(-200, 300, 25), northing = 50, elevation = 0)
plot(gw_solve(model, line, method = "walk", tolerance = 0.05, threads = 2))
}
