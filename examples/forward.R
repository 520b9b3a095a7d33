# g_z over a buried block, by the closed form and by random walks.
library(gravwalk)

block <- data.frame(west = 0, east = 100, south = 0, north = 100, bottom = -110, top = -10, density = 2000)
model <- gw_add_prisms(gw_model(), block)
stations <- data.frame(easting = c(50, 100, 150), northing = 50, elevation = 0)
print(gw_solve(model, stations), digits = 6)
print(gw_solve(model, stations, method = "walk", tolerance = 0.02))
