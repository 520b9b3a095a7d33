using Gravwalk

solver = Solver(method = :walk, seed = 2^40 + 1, budget = 2^32 + 2, mpi = !isempty(ARGS))
found = solve(solver, add_prisms!(Model(), [0, 100, 0, 100, 0, 100], 2000), Points(50, 40, 110))
hex(values) = uppercase(string(reinterpret(UInt64, values[1]); base = 16, pad = 16))
rank, ranks = mpi_rank(solver)
rank == ranks - 1 && println(hex(found.g_z), " ", hex(found.g_z_stderr), " ", ranks)
