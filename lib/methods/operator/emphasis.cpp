#include "methods/operator/emphasis.hpp"

#include <numeric>

#include "kernels/tree/descent.hpp"

namespace gw {
namespace {

// The size of a lone cell's moments of degree 7, per unit mass and in its node's radii. It is about
// the RMS over a cube of the seventh power of the distance from its centre.
constexpr double kLoneMoment = 0.13;
// As residual_factor(), for the field of a point mass.
constexpr std::array<double, kOrders> kPointFactor{1, 0.577, 0.82};
// Beyond this many radii, a packet sees all of a node's columns about alike.
constexpr double kAlikeRadii = 3;
// The RMS error of the columns that the nodes aim at, as a share of the tolerance. The elements'
// draws add to it.
constexpr double kMeanShare = 0.6;
// No one node adds more than this share of the tolerance to the RMS error of its own columns.
constexpr double kNodeShare = 0.5;
// A packet on the ground leaves about this many openings to chance.
constexpr double kUsualDraws = 30;

using PacketList = std::vector<int32_t>;
using PerOrder = std::array<double, kOrders>;
using PerStation = std::array<double, kPacketSize>;

// Spare places repeat the last station.
PerStation distances2(const StationPacket& packet, const Point& centre) {
  PerStation all;
  for (int i = 0; i < kPacketSize; ++i) {
    const Point offset =
        Point{packet.position[0][i], packet.position[1][i], packet.position[2][i]} - centre;
    all[i] = dot(offset, offset);
  }
  return all;
}

double least_of(const PerStation& numbers) {
  double least = numbers[0];
  for (const double number : numbers) least = lesser(least, number);
  return least;
}

// What one packet makes of a node.
struct Sight {
  int32_t packet;
  double nearest;  // the residual at its nearest station, relative to the norm of a column
  double squares;  // the sum of the squares of those at all its stations
  bool is_near;

  double chance(double scale) const {
    return is_near ? 1 : std::clamp(scale * nearest, kLeastChance, 1.0);
  }
};

// The least scale, from `scale` up, at which a node's draws have at most this variance.
double scale_for_variance(const std::vector<Sight>& sights, double scale, double allowed) {
  // The variance falls at least as 1 / scale, and reaches 0 when every chance is 1.
  for (int round = 0; round < 200; ++round) {
    double variance = 0;
    for (const Sight& sight : sights) variance += sight.squares * (1 / sight.chance(scale) - 1);
    if (variance <= allowed) break;
    scale *= std::clamp(std::cbrt(variance / allowed), 1.05, 4.0);
  }
  return scale;
}

class EmphasisFinder {
 public:
  EmphasisFinder(const Tree<Host>& tree, const Packets& packets, int32_t orders, double tolerance)
      : tree_(tree), packets_(packets.view()), orders_(orders), tolerance_(tolerance) {}

  Array<double> find() {
    emphasis_.assign(tree_.residual.size * kOrders, 0.0);
    leaves_.assign(tree_.residual.size, 0.0);
    PacketList all(packets_.size);
    std::iota(all.begin(), all.end(), 0);
    const double leaves = weigh_columns(0, all, {}).leaves;
    // Each draw adds about 1 / scale^2 to the sum of the leaves' variances.
    usual_scale_ = std::sqrt(kUsualDraws * static_cast<double>(packets_.size) / leaves) /
                   (kMeanShare * tolerance_);
    scale_nodes(0, all);
    return std::move(emphasis_);
  }

 private:
  // Over some leaves: their number, and the sums of 1 / the squared norm of a unit mass's column.
  struct Weights {
    double leaves = 0;
    PerOrder inverse_norms2{};
  };

  bool holds_columns(int32_t node) const { return tree_.residual[node] > 0; }

  // Sets the emphasis in a group and below it, such that emphasized_residual() is relative to the
  // norm of a column, in the RMS over a node's. The packets that are not in the list have given
  // `norms2`. NOLINTNEXTLINE(misc-no-recursion)
  Weights weigh_columns(int32_t group, const PacketList& packets, const PerOrder& norms2) {
    Weights all;
    PacketList near;
    for (int32_t number = group * kSiblings; number < (group + 1) * kSiblings; ++number) {
      if (!holds_columns(number)) continue;
      const Node node = tree_.node(number);
      PerOrder own2 = norms2;
      near.clear();
      for (const int32_t packet : packets) {
        const PerStation to = distances2(packets_[packet], node.centre);
        if (node.child > 0 && least_of(to) < square(kAlikeRadii * node.radius)) {
          near.push_back(packet);
          continue;
        }
        for (int i = 0; i < packets_[packet].count; ++i) {
          // A station within a leaf is not near to all of its cells.
          const double inverse2 = 1 / (to[i] + 0.5 * square(node.radius));
          own2[0] += inverse2;
          own2[1] += square(inverse2);
          own2[2] += square(inverse2) * inverse2;
        }
      }
      const Weights own = node.child > 0 ? weigh_columns(node.child, near, own2)
                                         : Weights{1, {1 / own2[0], 1 / own2[1], 1 / own2[2]}};
      leaves_[number] = own.leaves;
      all.leaves += own.leaves;
      double power = 1;
      for (int order = 0; order < kOrders; ++order) {
        power *= node.radius;
        all.inverse_norms2[order] += own.inverse_norms2[order];
        if (!has_order(orders_, order)) continue;
        emphasis_[emphasis_place(number, order)] =
            kLoneMoment * residual_factor(order) / kPointFactor[order] *
            std::sqrt(own.inverse_norms2[order] / own.leaves) / power;
      }
    }
    return all;
  }

  Sight sight_of(int32_t number, int32_t packet) const {
    const Node node = tree_.node(number);
    PerOrder emphasis;
    for (int order = 0; order < kOrders; ++order)
      emphasis[order] = emphasis_[emphasis_place(number, order)];
    const auto residual = [&](double distance2) {
      return emphasized_residual(node.radius / std::sqrt(distance2),
                                 [&](int order) { return emphasis[order]; });
    };
    PerStation sizes = distances2(packets_[packet], node.centre);
    const double least2 = least_of(sizes);
    if (square(node.radius) >= square(kNearShare) * least2) return {packet, 0, 0, true};
    for (double& size : sizes) size = square(residual(size));
    return {packet, residual(least2),
            std::accumulate(sizes.begin(), sizes.begin() + packets_[packet].count, 0.0), false};
  }

  // Multiplies the emphasis in a group and below it by each node's scale. The packets in the list
  // open the group's parent for certain. NOLINTNEXTLINE(misc-no-recursion)
  void scale_nodes(int32_t group, const PacketList& packets) {
    std::vector<Sight> sights;
    PacketList certain;
    for (int32_t number = group * kSiblings; number < (group + 1) * kSiblings; ++number) {
      if (!holds_columns(number)) continue;
      sights.clear();
      for (const int32_t packet : packets) sights.push_back(sight_of(number, packet));
      // A node's residual is an error in each of its columns, but to open it costs the same
      // whatever their number. So for a given cost the error is least if its chance goes as the
      // root of that.
      const double scale = scale_for_variance(sights, usual_scale_ * std::sqrt(leaves_[number]),
                                              square(kNodeShare * tolerance_));
      for (int order = 0; order < kOrders; ++order)
        emphasis_[emphasis_place(number, order)] *= scale;
      const int32_t child = tree_.node(number).child;
      if (child < 0) continue;
      certain.clear();
      for (const Sight& sight : sights) {
        if (sight.chance(scale) == 1) certain.push_back(sight.packet);
      }
      scale_nodes(child, certain);
    }
  }

  const Tree<Host>& tree_;
  View<StationPacket, Host> packets_;
  int32_t orders_;
  double tolerance_;
  double usual_scale_ = 0;
  Array<double> emphasis_;
  Array<double> leaves_;  // of each node, those that hold columns
};

}  // namespace

Array<double> find_emphasis(const Tree<Host>& tree, const Packets& packets, int32_t orders,
                            double tolerance) {
  if (packets.count() == 0) return Array<double>(tree.residual.size * kOrders, 0.0);
  return EmphasisFinder(tree, packets, orders, tolerance).find();
}

}  // namespace gw
