// Scheme `spheres`: the strata of each station, and the statistics of the walks through them.
#include "index/stratification.hpp"
#include "methods/exact/singular.hpp"
#include "methods/functions/function_probes.hpp"
#include "methods/walk/walk_hooks.hpp"
#include "methods/walk/walks.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

// Their strata take a few megabytes, or a gigabyte among the longest cells.
constexpr int64_t kStationsAtOnce = 128;
// Of a term, relative to its bound.
constexpr double kSingleRoundingOfWalks = 1e-7;
// Every cell of a function is drawn as if it had at least this share of the mean |density|, so
// that no cell's chance is zero.
constexpr double kLeastShareOfFunction = 0.05;

// For each cell the largest |density| at its own probes and its neighbours', since a feature may
// reach into a cell and miss its probes.
Array<double> density_bounds(const ProbeGrid& grid) {
  Array<double> bounds;
  grid.each_cell([&](const Vec3<int32_t>& cell) {
    bounds.push_back(0);
    for (const double density : grid.probes(cell))
      bounds.back() = std::max(bounds.back(), std::abs(density));
  });
  double mean = 0;
  for (const double bound : bounds) mean += bound / static_cast<double>(bounds.size());
  for (int64_t axis = 0, stride = 1; axis < 3;
       stride *= grid.mesh().size(static_cast<int>(axis++))) {
    const Array<double> own(bounds.begin(), bounds.end());
    const int64_t size = grid.mesh().size(static_cast<int>(axis));
    for (int64_t i = 0; i < own.count(); ++i) {
      const int64_t at = i / stride % size;
      bounds[i] = std::max({own[at > 0 ? i - stride : i], own[i],
                            own[at + 1 < size ? i + stride : i], kLeastShareOfFunction * mean});
    }
  }
  return bounds;
}

class SpheresWalks final : public Walks {
 public:
  explicit SpheresWalks(const Problem& problem);
  int64_t fewest() const override { return 256; }
  double mass() const override;
  WalkEstimate run(int64_t count, double until) override;

 private:
  void refuse_tensor_in_mass() const;
  Prepared& with_functions();
  void run_stations(int64_t first, int64_t end, double until, Results& results);

  const Problem& problem_;
  CallerFunctions functions_;
  Prepared bounded_;  // the model, and for each function a mesh of its bounds
  double mass_of_functions_ = 0;
  SpheresJob<Host> job_{};
};

SpheresWalks::SpheresWalks(const Problem& problem)
    : problem_(problem),
      functions_(problem.prepared.model().bodies(), problem.settings, {},
                 problem.executor.monitor()) {
  const Settings& settings = problem.settings;
  if (settings.radius > 0) check_ball(problem, 0);
  if (problem.fields.has_tensor()) refuse_tensor_in_mass();
  Prepared& prepared = functions_.functions > 0 ? with_functions() : problem.prepared;
  job_.sources = prepared.source_tree().view(
      prepared.tree_store(), static_cast<int32_t>(problem.prepared.model().bodies().meshes.size()));
  job_.centre = settings.centre;
  job_.radius = settings.radius;
  job_.seed = static_cast<uint64_t>(settings.seed);
  job_.walks = std::min<int64_t>(problem.executor.grain().most_walks, 1024);
  job_.single = settings.precision == GRAVWALK_PRECISION_SINGLE;
  job_.mirrored = settings.mirrored;
}

void SpheresWalks::refuse_tensor_in_mass() const {
  const auto refuse_at = [&](int64_t station, const char* place, const char* methods) {
    fail(GRAVWALK_ERROR_UNSUPPORTED,
         "method walk gives the tensor ({}) only outside the mass, and {} is in or on {}; use {}",
         field_list(problem_.fields.mask() & GRAVWALK_FIELD_TENSOR),
         describe_station(problem_.points, station), place, methods);
  };
  const Array<Point>& positions = problem_.points.positions;
  for (int64_t station = 0; station < positions.count(); ++station) {
    for (const FunctionBody& function : problem_.prepared.model().bodies().functions) {
      if (nearest_distance(function.box, positions[station]) <=
          1e-8 * half_diagonal(function.box) + 1e-10 * norm(positions[station]))
        refuse_at(station, "the box of a density function", "method tree");
    }
    if (strongest_density_at(problem_, positions[station]) != 0)
      refuse_at(station, "a body", "methods exact and tree there");
  }
  if (const Singularities singular(problem_); !singular.stations().empty())
    refuse_at(singular.stations()[0].number, "a body", "methods exact and tree there");
}

Prepared& SpheresWalks::with_functions() {
  Model model = problem_.prepared.model();
  for (int number = 0; number < functions_.functions; ++number) {
    const ProbeGrid grid(problem_, number);
    grid.each_cell([&](const Vec3<int32_t>& cell) {
      mass_of_functions_ += mean_of(grid.probes(cell)) * volume_of(grid.box(cell));
    });
    Bodies bodies;
    bodies.meshes = {grid.mesh()};
    model.add(std::move(bodies), density_bounds(grid));
  }
  bounded_.update(model, problem_.threads);
  return bounded_;
}

double SpheresWalks::mass() const {
  return problem_.prepared.walk_index().mass + mass_of_functions_;
}

WalkEstimate SpheresWalks::run(int64_t count, double until) {
  const int64_t stations = problem_.points.positions.count();
  WalkEstimate estimate{Results(problem_.fields, stations)};
  if (job_.sources.nodes.size == 0 && !functions_.has_boundary) return estimate;
  job_.all_walks = count;
  std::vector<int> orders(problem_.fields.count());
  for (int place = 0; place < problem_.fields.count(); ++place)
    orders[place] = derivative_order(problem_.fields[place]);
  orders.erase(std::unique(orders.begin(), orders.end()), orders.end());
  const double from = problem_.executor.monitor().fraction();
  const double each = (until - from) / static_cast<double>(count_of(orders) * stations);
  int64_t done = 0;
  for (const int order : orders) {
    job_.order = order;
    for (int64_t first = 0; first < stations; first += kStationsAtOnce) {
      const int64_t end = std::min(first + kStationsAtOnce, stations);
      done += end - first;
      run_stations(first, end, from + each * static_cast<double>(done), estimate.results);
    }
  }
  ++job_.round;
  return estimate;
}

void SpheresWalks::run_stations(int64_t first, int64_t end, double until, Results& results) {
  const Array<Point>& positions = problem_.points.positions;
  const int64_t count = end - first;
  std::vector<Strata> cuts(count);
  parallel_for(problem_.threads, count, 1, [&](int64_t i, int64_t /*end*/) {
    const Point& position = positions[first + i];
    cuts[i] = stratify(job_.sources, position, job_.order, job_.all_walks,
                       job_.radius > 0 ? job_.radius - norm(position - job_.centre) : 0);
  });
  Array<StratifiedStation> stations;
  Array<Stratum> strata;
  for (int64_t i = 0; i < count; ++i) {
    stations.push_back({positions[first + i], first + i, strata.count(),
                        strata.count() + count_of(cuts[i].strata), cuts[i].importance});
    strata.insert(strata.end(), cuts[i].strata.begin(), cuts[i].strata.end());
  }
  SpheresJob<Host> job = job_;
  job.stations = stations.view();
  job.strata = strata.view();
  const int64_t width = job.width();
  std::vector<double> sums(count * width, 0.0);
  problem_.executor.stream({job, &functions_, !functions_.thread_safe()},
                           divide_up(job.all_walks, job.walks) * count, until,
                           [&](int64_t from, int64_t to, const double* out) {
                             for (int64_t item = from; item < to; ++item) {
                               for (int64_t i = 0; i < width; ++i)
                                 sums[item % count * width + i] += *out++;
                             }
                           });

  const auto walks = static_cast<double>(job.all_walks);
  for (int place = 0; place < results.fields.count(); ++place) {
    const int field = results.fields[place];
    if (derivative_order(field) != job.order) continue;
    for (int64_t i = 0; i < count; ++i) {
      const double* sum = &sums[i * width + field - first_field(job.order)];
      // No source adds more than the importance, so mass that all walks missed adds about one
      // walk's share of that at most. A tensor's kernel reaches twice its bound.
      const double unseen = std::max(job.order, 1) * cuts[i].importance *
                            (1 / walks + (job.single ? kSingleRoundingOfWalks : 0));
      results.value(place, first + i) =
          unit_factor(field) * (sum[0] / walks + cuts[i].touching[field]) + 0.0;
      results.error(place, first + i) =
          std::abs(unit_factor(field)) *
          std::hypot(std::sqrt(sum[job.components()]) / walks, unseen);
    }
  }
}

}  // namespace

std::unique_ptr<Walks> make_spheres_walks(const Problem& problem) {
  return std::make_unique<SpheresWalks>(problem);
}

}  // namespace gw
