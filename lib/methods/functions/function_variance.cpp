#include "methods/functions/function_variance.hpp"

#include "kernels/exact/sphere.hpp"

namespace gw {
namespace {

// A node stands for its cells from this many of its radii away. Variances need only be rough.
constexpr double kFarRadii = 2.5;
// These three were fitted to true errors over seeds, on smooth functions and on jumps, so that the
// standard errors are some 1.3 times the true ones.
// The variance of a cell's mass, over the volume^2 and the variance of the means of opposite
// probes.
constexpr double kMassVariance = 0.2;
// A sampled cell's own estimate of that has one degree of freedom, and is often zero at a jump. It
// is raised to this share of the probes' prediction.
constexpr double kLeastOfPrediction = 0.6;
// The constant of the higher moments, for each order.
constexpr std::array<double, 3> kShapeVariance{0.06, 0.25, 1.5};
// Within its cell's radius a, a station's distance r counts as sqrt(r^2 + kSoftening a^2).
constexpr double kSoftening = 0.3;

// What a node's cells add up to.
struct NodeVariance {
  Point centre;
  double radius2;
  double mass2 = 0;   // var(mass)
  double shape2 = 0;  // (volume x RMS remainder x radius)^2
};

NodeVariance noise_of(const FunctionCell& cell) {
  NodeVariance noise{centre_of(cell.box), square(half_diagonal(cell.box))};
  if (cell.children > 0) return noise;
  const Probes& p = cell.probes;
  const double mean = mean_of(p);
  // Over a cell a linear function has a third of the mean square that it has at the corners.
  double even2 = 2 * square(p[8] - mean) / 3;
  double remainder2 = even2;
  for (int corner = 0; corner < 4; ++corner) {
    even2 += square(0.5 * (p[corner] + p[7 - corner]) - mean) / 12;
    remainder2 += (square(p[corner] - mean) + square(p[7 - corner] - mean)) / 24;
  }
  double mass2 = kMassVariance * even2;
  if (cell.sampled) {
    const auto [a, b, c, d] = cell.remainder;
    mass2 = std::max(square(0.25 * (a + b - c - d)), kLeastOfPrediction * mass2);
    remainder2 = std::max(remainder2, 0.125 * (a * a + b * b + c * c + d * d));
  }
  noise.mass2 = square(volume_of(cell.box)) * mass2;
  noise.shape2 = square(volume_of(cell.box)) * remainder2 * noise.radius2;
  return noise;
}

class VarianceSum {
 public:
  VarianceSum(const Problem& problem, const FunctionCells& cells,
              const std::array<double, kFieldCount>& weights)
      : fields_(problem.fields),
        function_cells_(cells),
        cells_(cells.cells()),
        noise_(cells_.size()),
        effect_(cells_.size()) {
    for (int place = 0; place < fields_.count(); ++place)
      weights_[place] = weights[place] * square(unit_factor(fields_[place]));
    for (int64_t i = cells_.count() - 1; i >= 0; --i) {
      noise_[i] = noise_of(cells_[i]);
      for (int k = 0; k < cells_[i].children; ++k) {
        noise_[i].mass2 += noise_[cells_[i].first_child + k].mass2;
        noise_[i].shape2 += noise_[cells_[i].first_child + k].shape2;
      }
    }
  }

  // By place, in the kernels' units.
  std::array<double, kFieldCount> at(const Point& station) {
    std::array<double, kFieldCount> sum{};
    for (stack_ = function_cells_.roots(); !stack_.empty();) {
      const int32_t node = stack_.back();
      stack_.pop_back();
      const NodeVariance& noise = noise_[node];
      if (noise.shape2 == 0) continue;
      const Point offset = noise.centre - station;
      const bool far = dot(offset, offset) > kFarRadii * kFarRadii * noise.radius2;
      const int children = far ? 0 : cells_[node].children;
      for (int k = 0; k < children; ++k) stack_.push_back(cells_[node].first_child + k);
      if (children == 0) add_node(node, offset, sum);
      if (!far && children == 0 && cells_[node].sampled) add_own_draws(node, station, sum);
    }
    return sum;
  }

  std::vector<double> scores() {
    std::vector<double> scores(cells_.size());
    for (int64_t i = 0; i < cells_.count(); ++i) {
      for (int k = 0; k < cells_[i].children; ++k) {
        effect_[cells_[i].first_child + k].mass += effect_[i].mass;
        effect_[cells_[i].first_child + k].shape += effect_[i].shape;
      }
      if (cells_[i].children == 0)
        scores[i] = effect_[i].mass * noise_[i].mass2 + effect_[i].shape * noise_[i].shape2;
    }
    return scores;
  }

 private:
  void add_node(int32_t node, const Point& offset, std::array<double, kFieldCount>& sum) {
    const NodeVariance& noise = noise_[node];
    const bool leaf = cells_[node].children == 0;
    const double distance2 = dot(offset, offset) + (leaf ? kSoftening * noise.radius2 : 0);
    const double inverse2 = 1 / distance2;
    Fields<double, kFieldCount> kernel{};
    add_point_mass(kernel, offset, distance2, 1.0);
    const std::array<double, 3> size2{inverse2, square(inverse2), inverse2 * square(inverse2)};
    for (int place = 0; place < fields_.count(); ++place) {
      const int order = derivative_order(fields_[place]);
      // A kernel that vanishes at a node's centre does not vanish at its cells.
      const double spread = leaf ? 0 : 0.1 * square(order) * noise.radius2 * inverse2;
      const double mass = square(kernel[fields_[place]]) + spread * size2[order];
      const double shape = kShapeVariance[order] * size2[order] * inverse2;
      sum[place] += mass * noise.mass2 + shape * noise.shape2;
      effect_[node].mass += weights_[place] * mass;
      effect_[node].shape += weights_[place] * shape;
    }
  }

  // A sphere that happens to lie close to the station adds more than any prediction. Half of the
  // difference of the two pairs shows that.
  void add_own_draws(int32_t leaf, const Point& station, std::array<double, kFieldCount>& sum) {
    if (nearest_distance(cells_[leaf].box, station) > 0.3 * std::sqrt(noise_[leaf].radius2)) return;
    Fields<double, kFieldCount> difference{};
    for (int point = 0; point < 4; ++point) {
      const auto [ball, density] = function_cells_.sphere(leaf, point);
      add_sphere(difference, ball.centre - station, ball.radius, point < 2 ? density : -density);
    }
    for (int place = 0; place < fields_.count(); ++place)
      sum[place] += 0.5 * square(difference[fields_[place]]);
  }

  // What a unit of a node's mass2 and shape2 adds to the score.
  struct ScoreWeights {
    double mass, shape;
  };

  FieldSet fields_;
  const FunctionCells& function_cells_;
  const Array<FunctionCell>& cells_;
  std::array<double, kFieldCount> weights_{};
  std::vector<NodeVariance> noise_;
  std::vector<ScoreWeights> effect_;
  std::vector<int32_t> stack_;
};

}  // namespace

FunctionVariance function_variance(const Problem& problem, const FunctionCells& cells,
                                   const std::array<double, kFieldCount>& weights) {
  const Array<Point>& stations = problem.points.positions;
  VarianceSum sum(problem, cells, weights);
  std::vector<double> variances(stations.size() * problem.fields.count());
  Monitor& monitor = problem.executor.monitor();
  for (int64_t station = 0; station < stations.count(); ++station) {
    if (station % 256 == 0 && monitor.poll()) monitor.check();
    const std::array<double, kFieldCount> own = sum.at(stations[station]);
    for (int place = 0; place < problem.fields.count(); ++place) {
      variances[place * stations.count() + station] =
          own[place] * square(unit_factor(problem.fields[place]));
    }
  }
  return {std::move(variances), sum.scores()};
}

}  // namespace gw
