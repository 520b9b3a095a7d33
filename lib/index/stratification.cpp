#include "index/stratification.hpp"

#include <queue>

#include "kernels/shapes/shapes.hpp"
#include "model/box.hpp"

namespace gw {
namespace {

// More strata give each walk less variance, but each costs about as much as two walks. The time to
// a tolerance changes little between half and twice this many for each root of the walks.
constexpr double kStrataPerRoot = 4;
constexpr double kMostWanted = 8192;
// Cutting goes on until the importances exceed the least possible field by about this factor at
// most, for each order. The tensor's bounds are so loose that closer ones would cost too much.
constexpr std::array<double, 3> kMostSlack{1, 3, 10};
// Nor does it go on below this share, as it would for a far station.
constexpr double kLeastSlack = 0.05;
constexpr size_t kMostStrata = 1 << 16;
// A piece at the station has an unbounded kernel, but a bounded integral. It is drawn this many
// times as often as that integral asks, so that what its draws miss is far below the error.
constexpr double kSingularOversampling = 32;

struct Candidate {
  Stratum stratum;
  double mass, importance;
  double least;  // its |mass| over its farthest distance, to the same power
};

class Stratifier {
 public:
  Stratifier(const Sources<Host>& sources, const Point& station, int order, double wall)
      : sources_(sources), station_(station), order_(order), wall_(wall) {}

  Strata run(int64_t walks) {
    const double wanted =
        std::min(kStrataPerRoot * std::sqrt(static_cast<double>(walks)), kMostWanted);
    add_node(0);
    // The sums are taken anew each time, since a running one would lose all its digits.
    for (size_t next_look = 0; !queue_.empty();) {
      const auto [slack, index] = queue_.top();
      if (slack < kInfinity && candidates_.size() >= next_look) {
        const auto count = static_cast<double>(queue_.size());
        if (total_slack() <= (count < wanted ? kLeastSlack : kMostSlack[order_]) ||
            queue_.size() > kMostStrata)
          break;
        next_look = candidates_.size() * 9 / 8;
      }
      queue_.pop();
      cut(index);
    }
    for (const Candidate& candidate : candidates_) {
      if (candidate.importance == 0) continue;
      result_.strata.push_back(candidate.stratum);
      result_.strata.back().until = result_.importance += candidate.importance;
    }
    for (Stratum& stratum : result_.strata) stratum.until /= result_.importance;
    return std::move(result_);
  }

 private:
  static constexpr Box kUnitCube{{0, 0, 0}, {1, 1, 1}};

  // By how much the importances exceed the least possible field, relative to that.
  double total_slack() const {
    double importance = 0;
    double least = 0;
    for (const Candidate& candidate : candidates_) {
      importance += candidate.importance;
      least += candidate.least;
    }
    return importance / least - 1;
  }

  double power(double length) const {
    return order_ == 0 ? length : order_ == 1 ? length * length : length * length * length;
  }
  // Shorter lengths are lost in the rounding of the coordinates, or of a box's own size.
  double resolution(const Box& box) const {
    return 1e-14 * norm(station_) + 1e-12 * half_diagonal(box);
  }

  // No point of the stratum is nearer than `length`, or it is oversampled to make up for that.
  void add(Stratum stratum, double mass, double length, double farthest, bool divisible) {
    stratum.length = length;
    const double importance = mass / power(length);
    const double least = mass / power(std::max(farthest, length));
    if (divisible) queue_.emplace(importance - least, candidates_.size());
    candidates_.push_back({stratum, mass, importance, least});
  }

  void add_node(int32_t node) {
    const Box& box = sources_.nodes[node].box;
    const double gap = nearest_distance(box, station_);
    add({0, 0, kUnitCube, node, kWholeNode, false}, sources_.mass[node],
        gap > resolution(box) ? gap : 0, farthest_distance(box, station_), true);
  }

  // Any mass of this density has no larger a field than a ball of it about the station.
  double length_of_piece(const Box& box, double volume) const {
    const double gap = nearest_distance(box, station_);
    if (order_ == 2) return std::max(gap, resolution(box));
    // Even a ball of the piece's volume is smaller than this.
    if (gap > half_diagonal(box)) return gap;
    const double radius = std::cbrt(volume * 3 / (4 * kPi));
    return std::max(gap, order_ == 0 ? radius / (1.5 * kSingularOversampling)
                                     : radius / std::sqrt(3 * kSingularOversampling));
  }

  void add_piece(const Stratum& stratum, const Box& box, double volume, double mass) {
    add(stratum, mass, length_of_piece(box, volume), farthest_distance(box, station_),
        half_diagonal(box) > 100 * resolution(box));
  }

  template <class Element>
  void add_element(const Element& element, int32_t node, int32_t number, double density) {
    const Box box = element.bounds();
    const double mass = std::abs(density) * element.volume();
    if (!(mass > 0)) return;
    if (order_ < 2 || nearest_distance(box, station_) > 1000 * resolution(box))
      return add_piece({0, 0, kUnitCube, node, number, false}, box, element.volume(), mass);
    element.add_field(result_.touching, sources_.scene.gauss.data(), station_, density);
    if (wall_ > 0) add({0, 0, kUnitCube, node, number, true}, mass, wall_, wall_, false);
  }

  template <class Element>
  static std::array<Point, 8> corners(const Element& element, const Box& part) {
    std::array<Point, 8> points{};
    for (int i = 0; i < 8; ++i) {
      points[i] = element.point_at({(i & 1) != 0 ? part.high.x : part.low.x,
                                    (i & 2) != 0 ? part.high.y : part.low.y,
                                    (i & 4) != 0 ? part.high.z : part.low.z});
    }
    return points;
  }

  // In two, across the axis of the unit cube along which the piece is longest.
  static Vec3<int> halves(const std::array<Point, 8>& corners) {
    std::array<double, 3> longest2{};
    for (int axis = 0; axis < 3; ++axis) {
      for (int i = 0; i < 8; ++i) {
        const Point edge = corners[i | 1 << axis] - corners[i];
        longest2[axis] = std::max(longest2[axis], dot(edge, edge));
      }
    }
    Vec3<int> parts{1, 1, 1};
    parts[static_cast<int>(std::max_element(longest2.begin(), longest2.end()) - longest2.begin())] =
        2;
    return parts;
  }

  template <class Element>
  void cut_piece(const Element& element, const Stratum& piece, double mass) {
    Vec3<int> parts = Element::kOrthants;
    if (volume_of(piece.part) < 1 || parts.x * parts.y * parts.z == 1)
      parts = halves(corners(element, piece.part));
    const int count = parts.x * parts.y * parts.z;
    for (int i = 0; i < count; ++i) {
      const Vec3<int> at{i % parts.x, i / parts.x % parts.y, i / parts.x / parts.y};
      Stratum child = piece;
      for (int axis = 0; axis < 3; ++axis) {
        const double step = (piece.part.high[axis] - piece.part.low[axis]) / parts[axis];
        child.part.low[axis] = piece.part.low[axis] + at[axis] * step;
        child.part.high[axis] = child.part.low[axis] + step;
      }
      Box box = kEmptyBox;
      for (const Point& corner : corners(element, child.part)) extend(box, corner);
      const double volume = element.volume() * volume_of(child.part);
      if (volume > 0) add_piece(child, box, volume, mass / count);
    }
  }

  void cut(size_t index) {
    const Candidate whole = candidates_[index];
    candidates_[index].importance = candidates_[index].least = 0;
    const int32_t node = whole.stratum.node;
    if (sources_.nodes[node].count == 0) {
      add_node(node + 1);
      add_node(sources_.nodes[node + 1].skip);
      return;
    }
    const Patch& leaf = sources_.leaves[sources_.nodes[node].first];
    with_sampled_shape(leaf.shape, [&](auto tag) {
      using Element = typename decltype(tag)::Type;
      const int32_t number = whole.stratum.element;
      const Batch<double, Host> first{sources_.scene, leaf, std::max(number, 0), false};
      if (number != kWholeNode) return cut_piece(Element::from(first), whole.stratum, whole.mass);
      each_batch<Element>(
          first, leaf.count, [&](const Element& element, const Batch<double, Host>& batch) {
            add_element(element, node, static_cast<int32_t>(batch.offset), Element::density(batch));
          });
    });
  }

  const Sources<Host>& sources_;
  Point station_;
  int order_;
  double wall_;
  std::vector<Candidate> candidates_;
  std::priority_queue<std::pair<double, size_t>> queue_;  // importance less least; candidate
  Strata result_;
};

}  // namespace

Strata stratify(const Sources<Host>& sources, const Point& station, int order, int64_t walks,
                double wall) {
  if (sources.nodes.size == 0) return {};
  return Stratifier(sources, station, order, wall).run(walks);
}

}  // namespace gw
