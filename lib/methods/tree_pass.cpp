#include "methods/tree_pass.hpp"

#include "index/morton.hpp"

namespace gw {

// The closed forms' own accuracy. A sampling error below it is reported as none.
constexpr double kClosedFormAccuracy = 5e-11;

TreePass run_tree(Executor& executor, TreeJob<Host> job, const FieldSet& fields, int64_t passes,
                  double until) {
  TreePass pass{Results(fields, job.stations.size), std::vector<double>(job.stations.size)};
  Results& results = pass.results;
  const int size = job.fields;
  const double share = 1 / static_cast<double>(passes);
  for (int64_t number = 1; number <= passes; ++number, ++job.sampling.stream) {
    const auto consume = [&](int64_t first, int64_t end, const double* out) {
      for (int64_t item = first; item < end; ++item, out += job.width()) {
        const int64_t station = job.order[item];
        std::array<double, 3> largest{};
        for (int f = 0; f < size; ++f) {
          double& of_kind = largest[derivative_order(size == 1 ? kZ : f)];
          of_kind = std::max(of_kind, std::abs(out[f]));
        }
        for (int place = 0; place < fields.count(); ++place) {
          const double factor = share * unit_factor(fields[place]);
          const double variance = out[size + fields.slot(place)];
          results.value(place, station) += factor * out[fields.slot(place)];
          const double rounding2 =
              square(kClosedFormAccuracy * largest[derivative_order(fields[place])]);
          if (variance > rounding2)
            results.error(place, station) += square(factor) * (variance + rounding2);
        }
        results.samples += static_cast<int64_t>(out[2 * size + kOpened]);
        pass.boost[station] = out[2 * size + kBoost];
      }
    };
    executor.stream({job}, results.stations, until * share * static_cast<double>(number), consume);
  }
  for (double& error : results.errors) error = std::sqrt(error);
  return pass;
}

Array<int32_t> spatial_order(const Array<Point>& stations, int threads) {
  Box bounds = kEmptyBox;
  for (const Point& station : stations) extend(bounds, station);
  const auto box_of = [&](int64_t i) { return Box{stations[i], stations[i]}; };
  Array<int32_t> order;
  order.reserve(stations.size());
  for (const Keyed& item : morton_order(stations.count(), bounds, box_of, threads).items)
    order.push_back(static_cast<int32_t>(item.index));
  return order;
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
