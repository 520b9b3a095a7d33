#include "methods/tree_pass.hpp"

namespace gw {

TreePass run_tree(Executor& executor, TreeJob<Host> job, const FieldSet& fields, int64_t passes,
                  double until) {
  TreePass pass{Results(fields, job.stations.size), 0};
  Results& results = pass.results;
  const int size = job.fields;
  const double share = 1 / static_cast<double>(passes);
  for (int64_t number = 1; number <= passes; ++number, ++job.sampling.stream) {
    const auto consume = [&](int64_t first, int64_t end, const double* out) {
      for (int64_t station = first; station < end; ++station, out += job.width()) {
        std::array<double, 3> largest{};
        for (int f = 0; f < size; ++f) {
          double& of_kind = largest[derivative_order(size == 1 ? kZ : f)];
          of_kind = std::max(of_kind, std::abs(out[f]));
        }
        for (int place = 0; place < fields.count(); ++place) {
          const double factor = share * unit_factor(fields[place]);
          const double variance = out[size + fields.slot(place)];
          results.value(place, station) += factor * out[fields.slot(place)];
          // Below the closed forms' own accuracy, a sampling error is only rounding.
          if (variance > square(1e-11 * largest[derivative_order(fields[place])])) {
            results.error(place, station) += square(factor) * variance;
          }
        }
        results.samples += static_cast<int64_t>(out[2 * size + kOpened]);
        if (out[2 * size + kBoost] > 1)
          pass.boosted += share / static_cast<double>(results.stations);
      }
    };
    executor.stream({job}, results.stations, until * share * static_cast<double>(number), consume);
  }
  for (double& error : results.errors) error = std::sqrt(error);
  return pass;
}

Array<Point> pilot_stations(const Array<Point>& stations) {
  const int64_t count =
      std::min(stations.count(), std::clamp<int64_t>(stations.count() / 64, 32, 512));
  Array<Point> chosen(count);
  for (int64_t i = 0; i < count; ++i) {
    // One from each stretch, at a place that no regular grid of stations falls in step with.
    const double within = std::fmod(0.5 + 0.6180339887498949 * static_cast<double>(i), 1.0);
    const int64_t first = i * stations.count() / count;
    const int64_t length = (i + 1) * stations.count() / count - first;
    chosen[i] = stations[first + static_cast<int64_t>(within * static_cast<double>(length))];
  }
  return chosen;
}

}  // namespace gw
