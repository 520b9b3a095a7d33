// gravwalk check: every method on every back end, against values that are known in closed form.
#include <fmt/core.h>

#include <array>
#include <cmath>

#include "commands.hpp"

namespace cli {
namespace {

constexpr double kG = 6.6743e-11;
constexpr double kDensity = 2000;
constexpr double kSide = 100;

struct Trial {
  const char* name;
  gravwalk_method method;
  gravwalk_scheme scheme = GRAVWALK_SCHEME_SPHERES;
  gravwalk_precision precision = GRAVWALK_PRECISION_DOUBLE;
};

// A cube about the origin: a mesh of many cells for its lower half, and a prism, tetrahedra and a
// surface for three slices of its upper half. Beside it is a sphere.
Handle<gravwalk_model> make_model(const std::array<double, 3>& sphere, double radius) {
  Handle<gravwalk_model> model = make(gravwalk_model_create, gravwalk_model_destroy);
  constexpr int64_t n = 32;
  std::vector<double> edges;
  for (int64_t i = 0; i <= n; ++i) edges.push_back(kSide * (static_cast<double>(i) / n - 0.5));
  const std::vector<double> density(n * n * n / 2, kDensity);
  check(gravwalk_model_add_tensor_mesh(model.get(), n, n, n / 2, edges.data(), edges.data(),
                                       edges.data(), density.data()));
  constexpr double h = kSide / 2;
  check(gravwalk_model_add_prisms(model.get(), 1, std::array{-h, h, -h, h, 0.0, 10.0}.data(),
                                  density.data()));
  const auto corners = [&](double bottom, double top) {
    std::vector<double> all;
    for (int i = 0; i < 8; ++i)
      all.insert(all.end(), {i % 2 == 0 ? -h : h, i / 2 % 2 == 0 ? -h : h, i < 4 ? bottom : top});
    return all;
  };
  constexpr std::array<int64_t, 20> tetrahedra{0, 1, 2, 4, 3, 1, 2, 7, 5, 1,
                                               4, 7, 6, 2, 4, 7, 1, 2, 4, 7};
  check(gravwalk_model_add_tetrahedra(model.get(), 8, corners(10, 30).data(), 5, tetrahedra.data(),
                                      0, density.data()));
  constexpr std::array<int64_t, 36> triangles{0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4,
                                              2, 6, 7, 2, 7, 3, 0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5};
  check(gravwalk_model_add_surface(model.get(), 8, corners(30, h).data(), 12, triangles.data(), 0,
                                   kDensity));
  check(gravwalk_model_add_spheres(model.get(), 1, sphere.data(), &radius, &kDensity));
  return model;
}

// All ten fields at the cube's centre, where the cube pulls no way and the sphere acts as a point.
std::array<double, 10> known_fields(const std::array<double, 3>& sphere, double radius) {
  const double pi = std::acos(-1.0);
  const auto [e, n, z] = std::array{sphere[0], sphere[1], -sphere[2]};
  const double r = std::hypot(e, n, z);
  const double gm = kG * kDensity * 4 / 3 * pi * std::pow(radius, 3);
  const double pull = gm / std::pow(r, 3);
  const double outer = 3e9 * pull / (r * r);
  const double diagonal = -1e9 * (pull + 4 * pi * kG * kDensity / 3);
  return {gm / r + kG * kDensity * kSide * kSide * (3 * std::log(2 + std::sqrt(3.0)) - pi / 2),
          1e5 * pull * e,
          1e5 * pull * n,
          1e5 * pull * z,
          outer * e * e + diagonal,
          outer * n * n + diagonal,
          outer * z * z + diagonal,
          outer * e * n,
          outer * e * z,
          outer * n * z};
}

// Returns whether it passed.
bool run(const Trial& trial, int32_t device) {
  const std::array<double, 3> sphere{70, -90, -110};
  const Handle<gravwalk_model> model = make_model(sphere, 70);
  const std::array<double, 10> known = known_fields(sphere, 70);
  const double origin = 0;
  const Handle<gravwalk_points> points =
      make(gravwalk_points_create, gravwalk_points_destroy, 1, &origin, &origin, &origin);
  const Handle<gravwalk_solver> solver = solver_on(device, trial.method);
  check(gravwalk_solver_set_scheme(solver.get(), trial.scheme));
  check(gravwalk_solver_set_precision(solver.get(), trial.precision));
  const bool euler = trial.scheme == GRAVWALK_SCHEME_EULER;
  check(gravwalk_solver_set_walks(solver.get(), euler ? 16384 : 131072));
  check(gravwalk_solver_set_time_step(solver.get(), 200));
  check(gravwalk_solver_set_difference_step(solver.get(), 10));
  const int count = trial.method == GRAVWALK_METHOD_WALK ? 4 : 10;
  std::array<double, 10> values{};
  std::array<double, 10> errors{};
  check(gravwalk_solve(solver.get(), model.get(), points.get(), (1 << count) - 1, count,
                       values.data(), errors.data()));
  bool passed = true;
  double worst = 0;
  for (int i = 0; i < count; ++i) {
    // Scheme euler has the error of its time step too.
    passed = passed &&
             std::abs(values[i] - known[i]) <=
                 4.5 * errors[i] + (euler ? 5e-3 : 1e-9) * std::abs(known[i]) &&
             errors[i] < 0.2 * std::abs(known[i]);
    worst = std::max(worst, std::abs(values[i] / known[i] - 1));
  }
  fmt::print("{:8}{:24}largest relative error {:8.1e}  {}\n", backend_label(device), trial.name,
             worst, passed ? "ok" : "FAILED");
  return passed;
}

}  // namespace

std::string backend_label(int32_t device) {
  return device < 0 ? "cpu" : fmt::format("cuda {}", device);
}

Handle<gravwalk_solver> solver_on(int32_t device, gravwalk_method method) {
  Handle<gravwalk_solver> solver = make(gravwalk_solver_create, gravwalk_solver_destroy);
  check(gravwalk_solver_set_backend(solver.get(),
                                    device < 0 ? GRAVWALK_BACKEND_CPU : GRAVWALK_BACKEND_CUDA));
  check(gravwalk_solver_set_devices(solver.get(), device < 0 ? 0 : 1, &device));
  check(gravwalk_solver_set_method(solver.get(), method));
  return solver;
}

int check_backends() {
  constexpr std::array<Trial, 6> trials{
      {{"exact", GRAVWALK_METHOD_EXACT},
       {"tree", GRAVWALK_METHOD_TREE},
       {"walk, spheres, double", GRAVWALK_METHOD_WALK},
       {"walk, spheres, single", GRAVWALK_METHOD_WALK, GRAVWALK_SCHEME_SPHERES,
        GRAVWALK_PRECISION_SINGLE},
       {"walk, euler, double", GRAVWALK_METHOD_WALK, GRAVWALK_SCHEME_EULER},
       {"walk, euler, single", GRAVWALK_METHOD_WALK, GRAVWALK_SCHEME_EULER,
        GRAVWALK_PRECISION_SINGLE}}};
  bool passed = true;
  for (int32_t device = -1; device < gravwalk_device_count(); ++device) {
    for (const Trial& trial : trials) passed = run(trial, device) && passed;
  }
  if (gravwalk_device_count() == 0) {
    fmt::print("{:8}skipped: {}\n", "cuda",
               (gravwalk_features() & GRAVWALK_FEATURE_CUDA) != 0 ? "no device" : "not built");
  }
  fmt::print("\nTimes for g_z, with set-up and without:\n");
  for (int32_t device = -1; device < gravwalk_device_count(); ++device) {
    fmt::print("{:8}{}\n", backend_label(device),
               device < 0 ? gravwalk_instruction_set() : gravwalk_device_name(device));
    time_backend(device);
  }
  return passed ? kDone : kFailed;
}

}  // namespace cli
