/* Writes a small model and survey into this folder: a dipping sulphide lens beside a light
 * intrusion, as a UBC mesh with its densities, and a grid of stations. */
#include <math.h>
#include <stdio.h>

enum { SIDE = 80, LAYERS = 40, LINES = 41 };

/* In g/cc, as UBC files have it. */
static double density(double east, double north, double depth) {
  const double across = (east - 300 - 0.8 * depth - 0.25 * (north - 500)) / 45;
  const double lens = pow(across, 2) + pow((north - 500) / 260, 2) + pow((depth - 160) / 130, 2);
  if (lens < 1) return 1.1 - 0.5 * lens;
  if (hypot(hypot(east - 770, north - 270), depth - 190) < 130) return -0.3;
  return 0.01 * sin(depth / 30 + east / 200);
}

int main(void) {
  FILE* mesh = fopen("ore.msh", "w");
  FILE* model = fopen("ore.den", "w");
  FILE* stations = fopen("stations.csv", "w");
  if (mesh == NULL || model == NULL || stations == NULL) {
    perror("make_ore_body");
    return 1;
  }
  fprintf(mesh, "%d %d %d\n0 0 0\n%d*12.5\n%d*12.5\n%d*12.5\n", SIDE, SIDE, LAYERS, SIDE, SIDE,
          LAYERS);
  for (int j = 0; j < SIDE; ++j) {
    for (int i = 0; i < SIDE; ++i) {
      for (int k = 0; k < LAYERS; ++k)
        fprintf(model, "%.5f\n", density(12.5 * (i + 0.5), 12.5 * (j + 0.5), 12.5 * (k + 0.5)));
    }
  }
  fputs("easting,northing,elevation\n", stations);
  for (int i = 0; i < LINES * LINES; ++i)
    fprintf(stations, "%d,%d,1\n", 25 * (i % LINES), 25 * (i / LINES));
  return fclose(mesh) != 0 || fclose(model) != 0 || fclose(stations) != 0;
}
