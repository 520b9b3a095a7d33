library(gravwalk)

box <- c(0, 100, 0, 100, 0, 100)
g_z <- 2.802078702323226 # of the box at 2000 kg/m3, at this station
station <- data.frame(z = 110L, x = 50L, y = 50L, name = "A")
vertices <- 100L * as.matrix(expand.grid(0:1, 0:1, 0:1))
tetrahedra <- rbind(c(1, 2, 3, 5), c(4, 2, 3, 8), c(6, 2, 5, 8), c(7, 3, 5, 8), c(2, 3, 5, 8))
triangles <- cbind(
  c(1, 2, 5, 6, 1, 2, 3, 4, 1, 3, 2, 4), c(3, 3, 6, 8, 2, 6, 7, 7, 5, 5, 4, 8),
  c(2, 4, 7, 7, 5, 5, 4, 8, 3, 7, 6, 6)
)
cube <- function() gw_add_prisms(gw_model(), box, 2000)
same <- function(a, b) stopifnot(isTRUE(all.equal(a, b, tolerance = 1e-11, check.attributes = FALSE)))
signals <- function(work, text, kind = "error") {
  condition <- tryCatch(work, error = identity, warning = identity)
  stopifnot(inherits(condition, kind), grepl(text, conditionMessage(condition), fixed = TRUE))
}

# Every body gives the cube's field.
edges <- c(0L, 50L, 100L)
for (model in list(
  gw_add_prisms(gw_model(), data.frame(density = 2000, top = 100, bottom = 0, west = 0, east = 100, south = 0, north = 100)),
  gw_add_tensor_mesh(gw_model(), edges, c(0, 100), 2 * edges, array(c(2000L, 2000L, 0L, 0L), c(2, 1, 2))),
  gw_add_tetrahedra(gw_model(), vertices, tetrahedra, 2000),
  gw_add_tetrahedra(gw_model(), vertices, tetrahedra, data.frame(region = 7, density = 2000), rep(7L, 5)),
  gw_add_surface(gw_model(), vertices, triangles, 2000),
  gw_add_terrain(gw_model(), c(edges, 200), c(0, 100), cbind(c(100, 100, NA)), 2000)
)) {
  same(gw_solve(model, station)$g_z, g_z)
}
found <- gw_solve(gw_add_spheres(gw_model(), c(50, 50, 10), 30, 3), station, c("g_zz", "potential"))
same(names(found)[-(1:3)], c("potential", "potential_stderr", "g_zz", "g_zz_stderr", "name"))
same(found$potential, 6.6743e-11 * 4 * pi * 30^3 / 100)
same(attr(found, "report")$method, "exact")

# Files.
file_of <- function(...) {
  path <- tempfile()
  writeLines(c(...), path)
  path
}
mesh <- file_of("1 1 2", "0 0 200", "100", "100", "2*100")
signals(gw_add_file(gw_model(), mesh, density = file_of("nan", "2")), "air", "warning")
model <- suppressWarnings(gw_add_file(gw_model(), mesh, density = file_of("nan", "2")))
same(list(gw_densities(model), gw_active_cells(model)), list(c(2000, 0), c(TRUE, FALSE)))
stations <- gw_read_stations(file_of("name,x,y,z,g_z", "A,.05,.05,.11,3"), length_unit = "km")
same(stations[c("elevation", "g_z", "name")], data.frame(110, 3, "A"))
same(gw_solve(gw_set_densities(model, c(1000, 0)), stations)$g_z, g_z / 2)

# Callbacks survive collection, and their errors and interrupts come back as R errors.
model <- gw_add_function(gw_model(), box, function(e, n, z) 2000L)
invisible(gc())
found <- gw_solve(model, station, walks = 20000)
stopifnot(abs(found$g_z - g_z) < 4 * found$g_z_stderr, found$g_z_stderr < 0.05 * g_z)
found <- gw_solve(gw_model(), station, "potential", ball = 500, boundary = function(e, n, z) 3 + z / 100)
stopifnot(abs(found$potential - 4.1) < 4 * found$potential_stderr)
signals(gw_solve(gw_add_function(gw_model(), box, function(...) stop("no rock")), station), "no rock")
signals(gw_solve(gw_add_function(gw_model(), box, function(...) NA_real_), station), "nan")
signals(gw_solve(cube(), station, progress = function(fraction) TRUE), "cancelled")
system(sprintf("(sleep 1; kill -INT %d) &", Sys.getpid()))
signals(gw_solve(cube(), station, method = "walk", walks = 2^40), "cancelled")

# Bad input.
signals(gw_add_prisms(gw_model(), rbind(box, rev(box)), 1), "prism 2", "gravwalk_error")
signals(gw_add_prisms(gw_model(), box, 1:2), "density has 2 values, but must have 1")
signals(gw_add_prisms(gw_model(), box, NA_integer_), "density[1]")
signals(gw_add_prisms(gw_model(), box, factor("a")), "numeric")
signals(gw_add_surface(gw_model(), vertices, replace(triangles, 1, NA), 1), "corners[1]")
signals(gw_solve(cube(), data.frame(x = 1, y = 2, depth = 3)), "elevation")
signals(gw_solve(cube(), station, seed = NA), "seed")
signals(gw_solve(cube(), station, seed = 2^60), "seed")
signals(gw_solve(cube(), station, method = "guess"), "auto, exact")
signals(gw_solve(gw_solver(), station), "another kind")
signals(gw_solve("model", station), "not a gravwalk handle")
signals(gw_solve(unserialize(serialize(cube(), NULL)), station), "saved")
signals(gw_solve(cube(), station, method = "walk", tolerance = 1e-6, budget = 500), "not reached", "warning")
model <- cube()
close(model)
signals(gw_solve(model, station), "destroyed")

# The operator.
model <- gw_add_tensor_mesh(gw_model(), edges, edges, edges, 0)
stations <- cbind(c(50, 0, 70), 50, 110)
J <- gw_operator(model, stations, method = "tree")
A <- gw_rows(J, 1, 3)
d <- c(1, -2, 3)
same(dim(J), c(3, 8))
same(gw_apply(J, rep(2000, 8), errors = TRUE)$value[1], g_z)
same(gw_apply(J, 1:8), drop(A %*% 1:8))
same(gw_apply_transpose(J, d), drop(d %*% A))
same(gw_diagonal(J, d), colSums((d * A)^2))
stopifnot(abs(gw_diagonal(J, d, estimate = TRUE) / colSums((d * A)^2) - 1) < 0.02)
same(gw_rows(gw_operator(model, stations, mask = 1:8 > 4), 2, 2), A[2:3, 5:8])
signals(gw_apply(J, 1:3), "must be 8")
same(gw_columns(J, 2, 3), A[, 2:4])
same(list(as.matrix(J), as.matrix(t(J)), dim(t(J))), list(A, t(A), c(8, 3)))
same(list(J %*% 1:8, t(J) %*% d, d %*% J, J %*% t(A)), list(A %*% 1:8, t(A) %*% d, d %*% A, A %*% t(A)))
same(list(crossprod(J), crossprod(J, d), tcrossprod(J), diag(d) %*% J), list(t(A) %*% A, t(A) %*% d, A %*% t(A), d * A))
same(crossprod(A), t(A) %*% A)
signals(J %*% d, "non-conformable")

# Named columns go by their names, and only unnamed ones by position.
slab <- gw_add_prisms(gw_model(), c(0, 100, 0, 300, -50, 0), 2000)
truth <- gw_solve(slab, c(20, 170, 5))$g_z
for (table in list(
  data.frame(north = 170, east = 20, up = 5), data.frame(N = 170, E = 20, Z = 5),
  data.frame(utm_n = 170, utm_e = 20, rl = 5), data.frame(y_km = 0.17, x_km = 0.02, elevation = 5),
  data.frame(V1 = 20, V2 = 170, V3 = 5), data.frame(cbind(20, 170, 5)), expand.grid(20, 170, 5),
  c(northing = 170, easting = 20, elevation = 5)
)) {
  same(gw_solve(slab, table)$g_z, truth)
}
signals(gw_solve(slab, data.frame(lat = 1, long = 2, h = 3)), "longitude")
signals(gw_solve(slab, data.frame(N = 170, E = 20, H = 5)), "elevation")
signals(gw_solve(slab, data.frame(a = 1, b = 2, c = 3)), "easting")

# The round Earth.
cell <- data.frame(west = 179, east = 181.5, south = -18, north = -16, bottom = -12000, top = 2500)
aircraft <- data.frame(lat = -16.5, lon = 179.75, height = 6000)
globe <- gw_add_prisms(gw_model(6371000), cell, 2670)
same(gw_solve(globe, aircraft)[c("longitude", "g_z")][[2]], 1462.8123578871034)
graded <- gw_add_prisms(gw_model(6371000), cbind(cell, density_top = 2670, density_bottom = 1335))
gw_set_density_profile(globe, data.frame(elevation = c(-12000, 2500), factor = c(0.5, 1)))
same(gw_solve(graded, aircraft)$g_z, gw_solve(globe, aircraft)$g_z)
signals(gw_solve(globe, data.frame(easting = 1, northing = 2, elevation = 3)), "longitude")
level <- list(east_edges = 400:650 / 50, north_edges = 2150:2350 / 50, ground = matrix(1000, 250, 200))
found <- gw_terrain_correction(level, data.frame(lon = 10.5, lat = 45, height = 1000, absolute = 980500), seed = 1)
stopifnot(abs(found$bouguer_cap - 113.080455) < 1e-6, abs(found$terrain_correction) < 0.005)
stopifnot(abs(found$bouguer_anomaly - (188.557 - 113.080)) < 0.01)

# Magnetics.
box <- data.frame(west = -8, east = 12, south = -6, north = 10, bottom = -27, top = -3)
remanent <- gw_add_prisms(gw_model(), cbind(box, magnetization_e = 1.5, magnetization_n = -2, magnetization_u = 2.5), 0)
path <- tempfile()
writeLines(c("62 -17 50000", "62 -17 1", "1", "31 -17 12 -46.364024757151945"), path)
survey <- gw_read_stations(path)
same(gw_solve(remanent, survey, "tmi")$tmi, survey$tmi)
same(gw_apply(gw_operator(remanent, survey, "tmi", vector = TRUE), c(t(gw_magnetization(remanent)))), survey$tmi)
induced <- gw_apply(gw_operator(remanent, survey, "tmi"), 0.01)
gw_set_inducing_field(gw_set_susceptibility(remanent, 0.01), gw_inducing_field(survey))
same(gw_solve(remanent, c(31, -17, 12), "magnetic")$tmi, induced + survey$tmi)
pair <- gw_operator(remanent, survey, c("b_e", "b_n"))
same(gw_diagonal(pair, c(1, -2), combined = TRUE), sum(c(1, -2) * as.matrix(pair))^2)
write.csv(box, path, row.names = FALSE)
same(gw_susceptibility(gw_add_file(gw_model(), path, susceptibility = 0.02, magnetization = 1:3)), 0.02)

# Plots: a profile, a borehole and a map.
pdf(NULL)
plot(gw_solve(cube(), stations), main = "line")
stopifnot(par("usr")[1] < 0, par("usr")[2] > 70)
plot(gw_solve(cube(), cbind(50, 50, 0:20 * 10)))
stopifnot(par("usr")[4] > 200)
plot(gw_solve(cube(), expand.grid(x = 0:5 * 20, y = 0:5 * 20, z = 110)), xlab = "east")
stopifnot(par("usr")[4] > 100)
