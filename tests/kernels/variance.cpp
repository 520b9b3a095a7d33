// Each variance reduction of scheme `spheres` does reduce variance. The one for differences, their
// shared paths, is in methods/walk.c.
#include "methods/solver.hpp"
#include "model/bodies.hpp"
#include "support/check.h"

namespace {

double error_of_g_z(const gw::Settings& settings, double elevation) {
  gw::Model model;
  model.add(gw::make_prisms(1, std::array{0.0, 100.0, 0.0, 100.0, 0.0, 100.0}.data()),
            gw::Array<double>(1, 2000.0));
  gw::Points points;
  points.positions = {{50, 50, elevation}};
  gw::Solver solver;
  solver.settings = settings;
  solver.settings.method = GRAVWALK_METHOD_WALK;
  solver.settings.backend = GRAVWALK_BACKEND_CPU;
  solver.settings.walks = small_run() ? 100'000 : 400'000;
  gw::Report report{};
  return solver.solve(model, points, gw::FieldSet(GRAVWALK_FIELD_G_Z), report).errors[0];
}

}  // namespace

TEST(mirrored_pairs_beat_single_points) {
  gw::Settings single;
  single.mirrored = false;
  for (const double elevation : {70.0, 101.0, 200.0}) {
    const double ratio = error_of_g_z({}, elevation) / error_of_g_z(single, elevation);
    print_message("at %g m the error is %.2f times that of single points\n", elevation, ratio);
    AT_MOST(ratio, 0.99);
  }
}

TEST(the_direct_gradient_beats_differences) {
  gw::Settings differences;
  differences.scheme = GRAVWALK_SCHEME_EULER;
  differences.time_step = 1000;
  AT_MOST(error_of_g_z({}, 200), 0.6 * error_of_g_z(differences, 200));
}
