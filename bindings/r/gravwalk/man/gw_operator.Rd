\name{gw_operator}
\alias{gw_operator}
\alias{gw_operator-class}
\alias{gw_transpose-class}
\alias{gw_handle-class}
\alias{gw_apply}
\alias{gw_apply_transpose}
\alias{gw_rows}
\alias{gw_columns}
\alias{gw_diagonal}
\alias{show,gw_operator-method}
\alias{show,gw_transpose-method}
\alias{\%*\%,gw_operator,gw_operator-method}
\alias{\%*\%,gw_operator,gw_transpose-method}
\alias{\%*\%,gw_operator,ANY-method}
\alias{\%*\%,gw_transpose,gw_operator-method}
\alias{\%*\%,gw_transpose,gw_transpose-method}
\alias{\%*\%,gw_transpose,ANY-method}
\alias{\%*\%,ANY,gw_operator-method}
\alias{\%*\%,ANY,gw_transpose-method}
\alias{crossprod,gw_operator,gw_operator-method}
\alias{crossprod,gw_operator,gw_transpose-method}
\alias{crossprod,gw_operator,ANY-method}
\alias{crossprod,gw_transpose,gw_operator-method}
\alias{crossprod,gw_transpose,gw_transpose-method}
\alias{crossprod,gw_transpose,ANY-method}
\alias{crossprod,ANY,gw_operator-method}
\alias{crossprod,ANY,gw_transpose-method}
\alias{tcrossprod,gw_operator,gw_operator-method}
\alias{tcrossprod,gw_operator,gw_transpose-method}
\alias{tcrossprod,gw_operator,ANY-method}
\alias{tcrossprod,gw_transpose,gw_operator-method}
\alias{tcrossprod,gw_transpose,gw_transpose-method}
\alias{tcrossprod,gw_transpose,ANY-method}
\alias{tcrossprod,ANY,gw_operator-method}
\alias{tcrossprod,ANY,gw_transpose-method}
\alias{dim.gw_operator}
\title{The Operator for Inversion}
\description{
  The matrix J from cell densities to data, which is never stored. Data run through the stations, one
  field after another. It takes \code{\%*\%}, \code{crossprod}, \code{tcrossprod}, \code{t}, \code{dim} and
  \code{as.matrix}. A product of two operators, such as \code{crossprod(J)}, is a stored matrix.
}
\usage{
gw_operator(model, stations, fields = "g_z", mask = NULL, ..., vector = FALSE,
            solver = gw_solver())
gw_apply(op, density, errors = FALSE)
gw_apply_transpose(op, data)
gw_rows(op, first, count = 1)
gw_columns(op, first, count = 1)
gw_diagonal(op, weights = rep(1, nrow(op)), estimate = FALSE, combined = FALSE)
\method{dim}{gw_operator}(x)
}
\arguments{
  \item{model, stations, fields, ..., solver}{As for \code{\link{gw_solve}}.}
  \item{mask}{\code{TRUE} for each cell that is a column. By default all are.}
  \item{vector}{With magnetic fields a column is a susceptibility. If this is \code{TRUE}, each cell in turn has
    three columns instead: its magnetisation east, north and up, in A/m.}
  \item{op, x}{From \code{gw_operator}.}
  \item{density}{One for each column.}
  \item{errors}{Whether to return a data frame of values and standard errors.}
  \item{data, weights}{One for each row.}
  \item{estimate}{Whether to estimate the diagonal, to within 2 percent and far faster.}
  \item{combined}{Whether to add the weighted fields of each station before squaring them.}
  \item{first, count}{The rows or columns wanted, counting from 1.}
}
\value{
  The products are vectors. \code{gw_rows} and \code{gw_columns} give a matrix, and \code{gw_diagonal} the sum of the
  squares of each weighted column; all come from the closed forms, unless \code{estimate} is set.
}
\examples{
model <- gw_add_tensor_mesh(gw_model(), 0:4, 0:4, -2:0, density = 0)
J <- gw_operator(model, cbind(1:3, 2, 1))
crossprod(J, J \%*\% rep(1000, ncol(J)))
}
