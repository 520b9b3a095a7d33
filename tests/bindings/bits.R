library(gravwalk)

solver <- gw_solver(method = "walk", seed = 2^40 + 1, budget = 2^32 + 2, mpi = length(commandArgs(TRUE)) > 0)
found <- gw_solve(gw_add_prisms(gw_model(), c(0, 100, 0, 100, 0, 100), 2000), c(50, 40, 110), solver = solver)
hex <- function(value) toupper(paste(writeBin(value, raw(), endian = "big"), collapse = ""))
team <- gw_mpi_rank(solver)
if (team[["rank"]] == team[["ranks"]] - 1) writeLines(paste(hex(found$g_z), hex(found$g_z_stderr), team[["ranks"]]))
