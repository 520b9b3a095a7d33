using Gravwalk, LinearAlgebra, Test

const BOX = [0, 100, 0, 100, 0, 100]
const G_Z = 2.802078702323226  # of BOX at 2000 kg/m³, at the station below
const station = Points(50, 50, 110)
const corners = [100 * (i >> axis & 1) for axis in 0:2, i in 0:7]
const tetrahedra = [1 4 6 7 2; 2 2 2 3 3; 3 3 5 5 5; 5 8 8 8 8]
const triangles = [1 2 5 6 1 2 3 4 1 3 2 4; 3 3 6 8 2 6 7 7 5 5 4 8; 2 4 7 7 5 5 4 8 3 7 6 6]
cube() = add_prisms!(Model(), BOX, 2000)

function message(work)
    try
        work()
        "nothing was thrown"
    catch thrown
        sprint(showerror, thrown)
    end
end

@testset "Gravwalk" begin
    @testset "every body gives the cube's field" begin
        edges = 0:50:100
        for model in (
            cube(),
            add_tensor_mesh!(Model(), edges, [0, 100], 0:100:200, cat(fill(2000, 2, 1), zeros(2, 1); dims = 3)),
            add_tetrahedra!(Model(), corners, tetrahedra, 2000),
            add_tetrahedra!(Model(), corners, tetrahedra, Dict(7 => 2000); regions = fill(7, 5)),
            add_surface!(Model(), corners, triangles, 2000),
            add_terrain!(Model(), edges, edges, fill(100, 2, 2), 2000),
        )
            @test solve(model, station).g_z ≈ [G_Z] rtol = 1e-12
        end
        found = solve(add_spheres!(Model(), [50, 50, 10], 30, 3), station; fields = (:g_zz, :potential))
        @test keys(found) == (:potential, :potential_stderr, :g_zz, :g_zz_stderr, :report)
        @test found.potential[1] ≈ 6.6743e-11 * 4π * 30^3 / 100
        @test found.report.method == :exact
    end

    @testset "files" begin
        mktempdir() do folder
            path(name, text) = (write(joinpath(folder, name), text); joinpath(folder, name))
            mesh = path("m", "1 1 2\n0 0 200\n100\n100\n2*100\n")
            model = @test_logs (:warn, r"air") add_file!(Model(), mesh; density = path("d", "nan\n2\n"))
            @test (densities(model), active_cells(model)) == ([2000, 0], [true, false])
            @test model_bounds(model) == [0, 100, 0, 100, 0, 200]
            points = read_points(path("s", "name,x,y,z,g_z\nA,.05,.05,.11,3\n"); length_unit = "km")
            @test station_names(points) == ["A"] && observed(points).values == [3]
            @test coordinates(points).elevation ≈ [110]
            @test solve(set_densities!(model, [1000, 0]), points).g_z ≈ [G_Z / 2]
        end
    end

    @testset "callbacks" begin
        model = add_function!((e, n, z) -> 2000, Model(), BOX)
        GC.gc()
        found = solve(model, station; walks = 20_000)
        @test abs(found.g_z[1] - G_Z) < 4found.g_z_stderr[1] < 0.2G_Z
        found = solve(Model(), station; ball = 500, boundary = (e, n, z) -> 3 + z / 100, fields = :potential)
        @test found.potential[1] ≈ 4.1 atol = 4found.potential_stderr[1]
        @test_throws DomainError solve(add_function!((e, n, z) -> sqrt(-e), Model(), BOX), station)
        @test occursin("cancelled", message(() -> solve(cube(), station; progress = _ -> true)))
        interrupt(fraction) = ccall(:kill, Cint, (Cint, Cint), getpid(), 2)
        ccall(:jl_exit_on_sigint, Cvoid, (Cint,), 0)
        solver = Solver(method = :walk, walks = 2^40, progress = x -> x == 0 && interrupt(x))
        @test_throws InterruptException solve(solver, cube(), station)
    end

    @testset "errors" begin
        @test occursin("prism 2", message(() -> add_prisms!(Model(), [BOX reverse(BOX)], 1)))
        @test_throws DimensionMismatch add_prisms!(Model(), [BOX BOX]', 1)
        @test_throws DimensionMismatch Points([1, 2], [1, 2, 3], 0)
        @test_throws ArgumentError Points([1, missing], 0, 0)
        @test_throws GravwalkError Points(NaN, 0, 0)
        @test_throws ArgumentError Solver(method = :guess)
        @test_throws ArgumentError Solver(tolerence = 1)
        @test_throws GravwalkError Gravwalk.C.points_get_count(cube().handle)
        model = cube()
        close(model)
        @test_throws GravwalkError solve(model, station)
        found = @test_logs (:warn, r"not reached") solve(cube(), station; method = :walk, tolerance = 1e-6, budget = 500)
        @test !found.report.converged
    end

    @testset "a handle is freed when it is collected" begin
        address = (() -> cube().handle.address)()
        GC.gc()
        @test_throws GravwalkError Gravwalk.C.model_get_cell_count(address)
    end

    @testset "copies are independent, and objects describe themselves" begin
        for duplicate in (copy, deepcopy, x -> deepcopy((x, x))[2])
            model, solver = cube(), Solver(method = :exact)
            other = set_densities!(duplicate(model), [1000])
            @test densities(model) == [2000]
            configure!(duplicate(solver); method = :walk)
            close(model)
            close(duplicate(station))
            @test solve(solver, other, station).g_z ≈ [G_Z / 2]
            @test repr(model) == "closed Model" && startswith(repr(other), "Model of 1 cell, easting 0.0 to 100.0")
        end
        @test startswith(repr(station), "Points: 1 station")
    end

    @testset "the operator" begin
        model = add_tensor_mesh!(Model(), 0:50:100, 0:50:100, 0:50:100, 0)
        points = Points([50, 0, 70], 50, 110)
        J = Operator(model, points; method = :tree)
        @test size(J) == reverse(size(J')) == (3, 8)
        @test (J * fill(2000, 8))[1] ≈ G_Z
        A, m, d = exact_rows(J, 1:3), sin.(1:8), [1.0, -2, 3]
        @test J * m ≈ A * m ≈ apply_with_errors(J, m).values
        @test mul!(zeros(8), J', d) ≈ A' * d
        @test mul!(view(ones(6), 1:2:6), J, m, 2, 3) ≈ 2A * m .+ 3
        @test normal_diagonal(J, d) ≈ diag(A' * Diagonal(d .^ 2) * A)
        @test normal_diagonal(J, d; estimate = true) ≈ normal_diagonal(J, d) rtol = 0.02
        @test exact_rows(Operator(model, points; mask = isodd.(1:8)), 2:3) ≈ A[2:3, 1:2:8]
        @test_throws DimensionMismatch J' * m
        W = Diagonal(d)
        @test Matrix(J) ≈ A && Matrix(J') ≈ A' && exact_columns(J, 2:4) ≈ A[:, 2:4]
        @test J'J * m ≈ A'A * m && Matrix(J'J) ≈ A'A
        @test (W * J) * m ≈ W * A * m && (W * J)' * d ≈ A' * W * d && d' * J ≈ d' * A
        @test (J' * W * J + 1e-9I) * m ≈ (A' * W * A + 1e-9I) * m && J * [m m] ≈ A * [m m]
        @test_throws DimensionMismatch J * J
        @test copy(J') * d == J' * d && repr(J) == "3×8 Operator by tree"
        @test occursin("density[2]", message(() -> J * [1; NaN; ones(6)]))
    end

    @testset "magnetics" begin
        box, station, tmi = [-8, 12, -6, 10, -27, -3], Points(31, -17, 12), -46.364024757151945
        model = set_inducing_field!(add_prisms!(Model(), box, 0), 50000, 62, -17)
        set_magnetization!(model, (1.5, -2, 2.5))
        @test solve(model, station; fields = :magnetic).tmi[1] ≈ tmi
        @test Operator(model, station; fields = :tmi, vector = true) * vec(magnetization(model)) ≈ [tmi]
        induced = Operator(model, station; fields = :tmi) * [0.01]
        @test solve(set_susceptibility!(model, 0.01), station; fields = :tmi).tmi ≈ induced .+ tmi
        pair = Operator(model, station; fields = (:b_e, :b_n))
        @test normal_diagonal(pair, [1, -2]; combined = true) ≈ ([1 -2] * Matrix(pair))[:] .^ 2
        @test inducing_field(model).declination == -17 && inducing_field(station) === nothing
        path = tempname()
        write(path, join(box, " "))
        read = add_file!(Model(), path; susceptibility = 0.02, magnetization = (1, 2, 3))
        @test susceptibility(read) == [0.02] && vec(magnetization(read)) == [1, 2, 3]
    end

    @testset "the round Earth" begin
        cell, aircraft = [179, 181.5, -18, -16, -12000, 2500], Points(179.75, -16.5, 6000)
        round = add_prisms!(Model(earth_radius = 6371000), cell, 2670)
        @test solve(round, aircraft).g_z[1] ≈ 1462.8123578871034
        @test occursin("longitude 179", repr(round))
        graded = add_graded_prisms!(Model(earth_radius = 6371000), cell, 2670, 1335)
        @test solve(graded, aircraft).g_z ≈ solve(set_density_profile!(round, cell[5:6], [0.5, 1]), aircraft).g_z

        level = (east_edges = 8:0.02:13, north_edges = 43:0.02:47, ground = fill(1000, 250, 200))
        path = tempname()
        write(path, "lon,lat,height,gravity\n10.5,45,1000,980500\n")
        found = terrain_correction(level, read_points(path; coordinates = :either); density = 2670, seed = 1)
        @test abs(found.bouguer_cap[1] - 113.080455) < 1e-6 && abs(found.terrain_correction[1]) < 0.005
        @test abs(found.bouguer_anomaly[1] - (188.557 - 113.080)) < 0.01
    end
end
