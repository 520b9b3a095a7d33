// The calls that set a solver up.
#include "api/handles.hpp"
#include "methods/solver.hpp"

using gw::refuse;
using gw::Settings;
using gw::Solver;

namespace {

// Limits far above real use, within which no count overflows.
constexpr int64_t kMostWalks = int64_t{1} << 48;
constexpr int64_t kMostPasses = 100'000'000;
constexpr int32_t kMostThreads = 4096;
constexpr int32_t kLongestSpan = gw::kMostStencilPoints - 13;

template <class Change>
gravwalk_status set(gravwalk_solver* solver, Change body) {
  return gw::change(solver, [&](Solver& target) { body(target.settings); });
}

template <class T>
T within(T value, int64_t least, int64_t most, const char* name) {
  const auto number = static_cast<int64_t>(value);
  if (number < least || number > most)
    refuse("{} is {}, but must be from {} to {}", name, number, least, most);
  return value;
}

double not_negative(double value, double largest, const char* name) {
  gw::check_number(value, largest, name);
  if (value < 0) refuse("{} is negative ({})", name, value);
  return value;
}

}  // namespace

gravwalk_status gravwalk_solver_create(gravwalk_solver** solver) { return gw::create(solver); }

gravwalk_status gravwalk_solver_copy(gravwalk_solver** copy, gravwalk_solver* solver) {
  return gw::compute_with(solver, [&](gw::Solver& source) {
    const auto made = std::make_shared<gw::Solver>();
    source.engine.communicator().collectively([&] {
      made->join(source.engine.communicator().duplicate());
      gw::check_pointer(copy, "copy");
      made->settings = source.settings;
    });
    gw::publish(copy, made);
  });
}

void gravwalk_solver_destroy(gravwalk_solver* solver) { gw::destroy(solver); }

gravwalk_status gravwalk_solver_set_method(gravwalk_solver* solver, gravwalk_method method) {
  return set(solver,
             [&](Settings& s) { s.method = within(method, 0, GRAVWALK_METHOD_WALK, "method"); });
}

gravwalk_status gravwalk_solver_set_tolerance(gravwalk_solver* solver, double relative) {
  return set(solver, [&](Settings& s) {
    if (!(relative > 0) || std::isinf(relative))
      refuse("the relative tolerance is {}, but must be positive and finite", relative);
    s.tolerance = relative;
  });
}

gravwalk_status gravwalk_solver_set_absolute_tolerance(gravwalk_solver* solver, int32_t fields,
                                                       double absolute) {
  return set(solver, [&](Settings& s) {
    const gw::FieldSet chosen(fields);
    not_negative(absolute, 1e300, "the absolute tolerance");
    for (int place = 0; place < chosen.count(); ++place)
      s.absolute_tolerance[chosen[place]] = absolute;
  });
}

gravwalk_status gravwalk_solver_set_budget(gravwalk_solver* solver, int64_t samples) {
  return set(solver, [&](Settings& s) {
    s.budget = within(samples, 0, kMostWalks, "the budget of samples");
  });
}

gravwalk_status gravwalk_solver_set_seed(gravwalk_solver* solver, int64_t seed) {
  return set(solver, [&](Settings& s) { s.seed = seed; });
}

gravwalk_status gravwalk_solver_set_passes(gravwalk_solver* solver, int64_t passes) {
  return set(solver, [&](Settings& s) { s.passes = within(passes, 1, kMostPasses, "passes"); });
}

gravwalk_status gravwalk_solver_set_feature_size(gravwalk_solver* solver, double size) {
  return set(solver, [&](Settings& s) {
    s.feature_size = not_negative(size, gw::kLargestCoordinate, "the feature size");
  });
}

gravwalk_status gravwalk_solver_set_progress(gravwalk_solver* solver,
                                             gravwalk_progress_function function, void* context) {
  return set(solver, [&](Settings& s) { s.progress = {function, context}; });
}

gravwalk_status gravwalk_solver_set_scheme(gravwalk_solver* solver, gravwalk_scheme scheme) {
  return set(solver,
             [&](Settings& s) { s.scheme = within(scheme, 0, GRAVWALK_SCHEME_EULER, "scheme"); });
}

gravwalk_status gravwalk_solver_set_precision(gravwalk_solver* solver,
                                              gravwalk_precision precision) {
  return set(solver, [&](Settings& s) {
    s.precision = within(precision, 0, GRAVWALK_PRECISION_SINGLE, "precision");
  });
}

gravwalk_status gravwalk_solver_set_walks(gravwalk_solver* solver, int64_t walks) {
  return set(solver, [&](Settings& s) {
    s.walks = walks == 0 ? 0 : within(walks, 2, kMostWalks, "walks");
  });
}

gravwalk_status gravwalk_solver_set_ball(gravwalk_solver* solver, double radius, double easting,
                                         double northing, double elevation) {
  return set(solver, [&](Settings& s) {
    gw::check_number(easting, gw::kLargestCoordinate, "easting");
    gw::check_number(northing, gw::kLargestCoordinate, "northing");
    gw::check_number(elevation, gw::kLargestCoordinate, "elevation");
    s.radius = not_negative(radius, gw::kLargestCoordinate, "radius");
    s.centre = {easting, northing, elevation};
  });
}

gravwalk_status gravwalk_solver_set_boundary(gravwalk_solver* solver,
                                             gravwalk_point_function function, void* context,
                                             int32_t thread_safe) {
  return set(solver, [&](Settings& s) { s.boundary = {function, context, thread_safe != 0}; });
}

gravwalk_status gravwalk_solver_set_time_step(gravwalk_solver* solver, double time_step) {
  return set(solver, [&](Settings& s) {
    s.time_step = not_negative(time_step, gw::square(gw::kLargestCoordinate), "time_step");
  });
}

gravwalk_status gravwalk_solver_set_difference_step(gravwalk_solver* solver, double step) {
  return set(solver, [&](Settings& s) {
    s.difference_step = not_negative(step, gw::kLargestCoordinate, "the difference step");
  });
}

gravwalk_status gravwalk_solver_set_smoothing(gravwalk_solver* solver, int32_t span) {
  return set(solver, [&](Settings& s) {
    if (within(span, 1, kLongestSpan, "span") % 2 == 0)
      refuse("span is {}, but a centred average needs an odd one", span);
    s.smoothing = span;
  });
}

gravwalk_status gravwalk_solver_set_jumps(gravwalk_solver* solver, int32_t enabled) {
  return set(solver, [&](Settings& s) { s.jumps = enabled != 0; });
}

gravwalk_status gravwalk_solver_set_threads(gravwalk_solver* solver, int32_t threads) {
  return set(solver, [&](Settings& s) { s.threads = within(threads, 0, kMostThreads, "threads"); });
}

gravwalk_status gravwalk_solver_set_backend(gravwalk_solver* solver, gravwalk_backend backend) {
  return set(solver, [&](Settings& s) {
    s.backend = within(backend, 0, GRAVWALK_BACKEND_CUDA, "backend");
  });
}

gravwalk_status gravwalk_solver_set_devices(gravwalk_solver* solver, int64_t count,
                                            const int32_t* devices) {
  return set(solver, [&](Settings& s) {
    gw::check_count(count, "count");
    gw::check_array(devices, count, "devices");
    if (count > 0) gw::require_cuda_devices();
    for (int64_t i = 0; i < count; ++i) {
      const std::string name = fmt::format("devices[{}]", gw::nth(i));
      within(devices[i], 0, gw::cuda_device_count() - 1, name.c_str());
      if (std::count(devices, devices + i, devices[i]) > 0)
        refuse("{} repeats device {}", name, devices[i]);
    }
    s.devices.assign(devices, devices + count);
  });
}

gravwalk_status gravwalk_solver_set_communicator(gravwalk_solver* solver, int32_t communicator) {
  return gw::change(solver,
                    [&](Solver& target) { target.join(gw::join_communicator(communicator)); });
}

gravwalk_status gravwalk_solver_use_mpi_world(gravwalk_solver* solver) {
  return gw::change(solver, [&](Solver& target) { target.join(gw::join_world()); });
}

gravwalk_status gravwalk_solver_set_partition(gravwalk_solver* solver,
                                              gravwalk_partition partition) {
  return set(solver, [&](Settings& s) {
    s.partition = within(partition, 0, GRAVWALK_PARTITION_MODEL, "partition");
  });
}

gravwalk_status gravwalk_solver_get_rank(const gravwalk_solver* solver, int32_t* rank,
                                         int32_t* ranks) {
  return gw::get(solver, rank, "rank", [&](const Solver& source) {
    gw::check_pointer(ranks, "ranks");
    *ranks = source.engine.communicator().size();
    return source.engine.communicator().rank();
  });
}
