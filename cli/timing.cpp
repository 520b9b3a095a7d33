// The second part of gravwalk check: standard problems, timed on each back end.
#include <fmt/core.h>

#include <chrono>
#include <cmath>

#include "commands.hpp"

namespace cli {
namespace {

constexpr double kWidth = 25;

struct Timing {
  const char* name;
  gravwalk_method method;
  int64_t side;  // of the mesh, which is half as deep
  int64_t stations;
};

Handle<gravwalk_model> folded_layers(int64_t side) {
  std::vector<double> edges;
  for (int64_t i = 0; i <= side; ++i) edges.push_back(kWidth * static_cast<double>(i - side));
  std::vector<double> density;
  for (int64_t k = 0; k < side / 2; ++k) {
    for (int64_t j = 0; j < side; ++j) {
      for (int64_t i = 0; i < side; ++i)
        density.push_back(
            100 + 150 * std::sin(edges[k] / 200 + std::sin(edges[i] / 500) + edges[j] / 900));
    }
  }
  Handle<gravwalk_model> model = make(gravwalk_model_create, gravwalk_model_destroy);
  check(gravwalk_model_add_tensor_mesh(model.get(), side, side, side / 2, edges.data(),
                                       edges.data(), &edges[side / 2], density.data()));
  return model;
}

Handle<gravwalk_points> scattered_stations(const Timing& timing) {
  std::vector<double> east;
  std::vector<double> north;
  const double extent = kWidth * static_cast<double>(timing.side);
  for (int64_t i = 1; i <= timing.stations; ++i) {
    east.push_back(-extent * std::fmod(static_cast<double>(i) * 0.7548777, 1));
    north.push_back(-extent * std::fmod(static_cast<double>(i) * 0.5698403, 1));
  }
  const std::vector<double> up(timing.stations, 2);
  return make(gravwalk_points_create, gravwalk_points_destroy, timing.stations, east.data(),
              north.data(), up.data());
}

}  // namespace

void time_backend(int32_t device) {
  for (const Timing& timing : {Timing{"exact", GRAVWALK_METHOD_EXACT, 32, 1000},
                               Timing{"tree", GRAVWALK_METHOD_TREE, 128, 20000},
                               Timing{"walk", GRAVWALK_METHOD_WALK, 32, 100}}) {
    const Handle<gravwalk_model> model = folded_layers(timing.side);
    const Handle<gravwalk_points> points = scattered_stations(timing);
    const Handle<gravwalk_solver> solver = solver_on(device, timing.method);
    check(gravwalk_solver_set_walks(solver.get(), 8192));
    std::vector<double> values(timing.stations);
    const auto milliseconds = [&] {
      const auto start = std::chrono::steady_clock::now();
      check(gravwalk_solve(solver.get(), model.get(), points.get(), GRAVWALK_FIELD_G_Z,
                           timing.stations, values.data(), nullptr));
      return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start)
          .count();
    };
    const double first = milliseconds();
    fmt::print("{:8}{:6}{:8} cells,{:6} stations: {:8.1f} ms, and again {:8.1f} ms\n",
               backend_label(device), timing.name, timing.side * timing.side * timing.side / 2,
               timing.stations, first, milliseconds());
  }
}

}  // namespace cli
