#include "methods/hardware/comparison.hpp"

#include "cpu/backend.hpp"
#include "methods/methods.hpp"
#include "model/bodies.hpp"

namespace gw {
namespace {

Model trial_model() {
  Model model;
  constexpr int64_t side = 16;
  std::vector<double> edges;
  for (int64_t i = 0; i <= side; ++i) edges.push_back(5.0 * static_cast<double>(i - side));
  Array<double> density;
  for (int64_t i = 0; i < side * side * side; ++i)
    density.push_back(static_cast<double>(200 + i * 37 % 101));
  model.add(make_tensor_mesh({side, side, side}, {edges.data(), edges.data(), edges.data()}),
            density);
  const std::array<double, 12> vertices{5, 0, -9, 30, 2, -7, 9, 28, -8, 11, 7, -40};
  const std::array<int64_t, 4> corners{0, 1, 2, 3};
  model.add(make_tetrahedra({4, vertices.data(), 1, corners.data(), 0}), Array<double>(1, 900.0));
  const double radius = 3;
  model.add(make_spheres(1, vertices.data(), &radius), Array<double>(1, -400.0));
  return model;
}

}  // namespace

std::string compare_with_cpu(Backend& backend) {
  Prepared prepared;
  prepared.update(trial_model(), 1);
  Points points;
  points.positions = {{-31, -42, 2}, {12, 9, -14}, {-22, -13, -27}, {900, 700, 400}};
  Settings settings;
  settings.walks = 2048;
  const CpuKernels& kernels = cpu_kernels(instruction_sets());
  Communicator alone;
  Monitor monitor;
  const auto solve = [&](Backend& on, Results (*method)(const Problem&), int32_t mask) {
    Executor executor(on, kernels, alone, monitor);
    return method({settings, prepared, points, FieldSet(mask), executor, 1});
  };
  struct Trial {
    const char* name;
    Results (*method)(const Problem&);
    int32_t mask;
  };
  CpuBackend cpu(kernels, 1);
  for (const Trial& trial :
       {Trial{"exact", solve_exact, GRAVWALK_FIELD_ALL},
        Trial{"exact", solve_exact, GRAVWALK_FIELD_G_Z},
        Trial{"tree", solve_tree, GRAVWALK_FIELD_ALL},
        Trial{"tree", solve_tree, GRAVWALK_FIELD_G_Z},
        Trial{"walk", solve_walk, GRAVWALK_FIELD_POTENTIAL | GRAVWALK_FIELD_ACCELERATION}}) {
    // Both draw the same random numbers, so they agree far better than their errors.
    const Results expected = solve(cpu, trial.method, trial.mask);
    const Results got = solve(backend, trial.method, trial.mask);
    for (size_t i = 0; i < got.values.size(); ++i) {
      const auto place = static_cast<int>(i / points.positions.size());
      if (!(std::abs(got.values[i] - expected.values[i]) <=
            1e-8 * expected.rms_value(place) + expected.errors[i])) {
        return fmt::format("{} gave {} = {}, not {}", trial.name, kFieldNames[got.fields[place]],
                           got.values[i], expected.values[i]);
      }
    }
  }
  return {};
}

}  // namespace gw
