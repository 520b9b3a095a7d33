#include "methods/functions/function_probes.hpp"

#include "model/function.hpp"
#include "support/digest.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

// Enough that a call into Julia, R or Python costs nothing beside its work.
constexpr int64_t kSampleBatch = 16384;
// Without a feature size, a box has about this many cells: 40 along each side of a cube.
constexpr double kDefaultCells = 64'000;
constexpr double kMostGridCells = 2e7;
// No point is farther from a corner or a centre of its cube than sqrt(5) / 4 of the side.
constexpr double kSidesPerFeature = 1.1180339887498949;

// The side of cells of which there are kDefaultCells, where a thin box has one across.
double default_side(const Box& box) {
  std::array<double, 3> size{box.high.x - box.low.x, box.high.y - box.low.y,
                             box.high.z - box.low.z};
  std::sort(size.begin(), size.end());
  return std::max({std::cbrt(size[0] * size[1] * size[2] / kDefaultCells),
                   std::sqrt(size[1] * size[2] / kDefaultCells), size[2] / kDefaultCells});
}

// The inner edges are shifted by a share of a cell that the seed chooses, so that they follow
// neither the stations nor the function's own layers.
std::vector<double> shifted_edges(double low, double high, double side, uint64_t hash) {
  const double shift = 0.1 + 0.3 * static_cast<double>(hash >> 11) * 0x1p-53;
  const auto cells = static_cast<int64_t>(std::ceil((high - low) / side + shift));
  const double step = (high - low) / (static_cast<double>(cells) - shift);
  std::vector<double> edges{low};
  for (int64_t i = cells - 1; i > 0; --i) {
    if (const double edge = high - static_cast<double>(i) * step;
        edge > edges.back() && edge < high)
      edges.push_back(edge);
  }
  edges.push_back(high);
  return edges;
}

}  // namespace

Array<double> sample_function(const Problem& problem, const FunctionBody& body,
                              Array<Point> points) {
  // On a face of the box the function may already give the density beyond it.
  for (int axis = 0; axis < 3; ++axis) {
    const double low = body.box.low[axis];
    const double high = body.box.high[axis];
    const double margin =
        std::min(1e-12 * (high - low) + 1e-15 * std::abs(high), 0.25 * (high - low));
    for (Point& point : points) point[axis] = std::clamp(point[axis], low + margin, high - margin);
  }
  Array<double> values(points.size());
  Monitor& monitor = problem.executor.monitor();
  parallel_for(body.density.thread_safe ? problem.threads : 1, points.count(), kSampleBatch,
               [&](int64_t first, int64_t end) {
                 if (!monitor.poll())
                   evaluate(body.density, "density", end - first, &points[first], &values[first]);
               });
  monitor.check();
  Communicator& communicator = problem.executor.communicator();
  if (communicator.size() > 1)
    communicator.compare({{"density functions", Digest().add_all(values).value()}});
  return values;
}

double mean_of(const Probes& probes) {
  double excess = 0;
  for (int corner = 0; corner < 8; ++corner) excess += probes[corner] - probes[8];
  return probes[8] + excess / 24;
}

ProbeGrid::ProbeGrid(const Problem& problem, int64_t number) {
  const FunctionBody& body = problem.prepared.model().bodies().functions[number];
  const double feature = problem.settings.feature_size;
  const double side = feature > 0 ? feature / kSidesPerFeature : default_side(body.box);
  const Point size = body.box.high - body.box.low;
  if (const double cells = (size.x / side + 1) * (size.y / side + 1) * (size.z / side + 1);
      cells > kMostGridCells) {
    refuse(
        "a feature size of {} m would cut the box of density function {} into {:.2g} cells, above "
        "the limit of {:.0g}; give small features functions with boxes of their own",
        feature, nth(number), cells, kMostGridCells);
  }
  for (int axis = 0; axis < 3; ++axis) {
    mesh_.edges[axis] = shifted_edges(body.box.low[axis], body.box.high[axis], side,
                                      Digest().add(problem.settings.seed, number, axis).value());
  }
  Array<Point> points;
  each_cell([&](const Vec3<int32_t>& cell) { points.push_back(centre_of(box(cell))); });
  const auto& edges = mesh_.edges;
  each_index({mesh_.size(0) + 1, mesh_.size(1) + 1, mesh_.size(2) + 1},
             [&](const Vec3<int32_t>& at) {
               points.push_back({edges[0][at.x], edges[1][at.y], edges[2][at.z]});
             });
  values_ = sample_function(problem, body, std::move(points));
  if (std::all_of(values_.begin(), values_.end(), [](double value) { return value == 0; })) {
    warn(fmt::format(
        "density function {} was zero at every probe; a body smaller than {:.3g} m may lie between "
        "them, unless the feature size is set lower",
        nth(number), side * kSidesPerFeature));
  }
}

Box ProbeGrid::box(const Vec3<int32_t>& cell) const {
  const auto& edges = mesh_.edges;
  return {{edges[0][cell.x], edges[1][cell.y], edges[2][cell.z]},
          {edges[0][cell.x + 1], edges[1][cell.y + 1], edges[2][cell.z + 1]}};
}

Probes ProbeGrid::probes(const Vec3<int32_t>& cell) const {
  const int64_t east = mesh_.size(0);
  const int64_t north = mesh_.size(1);
  Probes probes{};
  for (int i = 0; i < 8; ++i) {
    const int64_t row = (cell.z + (i >> 2)) * (north + 1) + cell.y + (i >> 1 & 1);
    probes[i] = values_[mesh_.cells() + row * (east + 1) + cell.x + (i & 1)];
  }
  probes[8] = values_[(cell.z * north + cell.y) * east + cell.x];
  return probes;
}

}  // namespace gw
