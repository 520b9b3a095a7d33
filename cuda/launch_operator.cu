// An operator's jobs on the tree. One warp takes a packet, a node or a leaf, and a stretch of its
// interactions in each round.
#include "kernels/tree/diagonal.hpp"
#include "warp_leaf.hpp"

namespace gw {
namespace warp {

// The terms that a warp takes in one launch. More would mean fewer launches, but a longer wait for
// a cancel or for a display's watchdog. A leaf is about four times the work of a node.
constexpr int64_t kNodesOfARound = 1024;
constexpr int64_t kLeavesOfARound = 256;

template <class Space>
GW_INLINE Stretch stretch_of(const InteractionLists<Space>& lists, int64_t owner, const Row& row,
                             int64_t length) {
  return {lists.start[owner], lists.start[owner + 1], row.round, length};
}

template <class T, int N>
struct ProductKernel {
  static constexpr int kWarps = 1;
  using Shared = SharedLeaf<T>;

  static GW_INLINE bool run(const ProductJob<Device>& job, const Row& row, Shared* shared) {
    const Tree<Device>& tree = job.on.tree;
    const StationLanes<T> lanes{job.on.packets[row.item], station()};
    const Stretch nodes = stretch_of(job.nodes, row.item, row, kNodesOfARound);
    const Stretch leaves = stretch_of(job.leaves, row.item, row, kLeavesOfARound);
    // In single precision the total would round each of its many small terms.
    Fields<double, N> sum{};
    const auto add = [&](const Fields<T, N>& field, double weight) {
      for (int f = 0; f < N; ++f) sum[f] += weight * field[f];
    };
    GW_ROLLED
    for (int64_t i = nodes.first + half(); i < nodes.end; i += 2) {
      const Interaction& with = job.nodes.items[i];
      Fields<T, N> field;
      const Node node = tree.node(with.other);
      node_field(field, tree, with.other, Image<T>::of(lanes, node), job.on.orders);
      add(in_metres(field, node.radius, with.weight), 1);
    }
    shared->forget();
    GW_ROLLED
    for (int64_t i = leaves.first; i < leaves.end; ++i) {
      const Interaction& with = job.leaves.items[i];
      const Node node = tree.node(with.other);
      shared->load(job.on.scene, tree.leaves[~node.child], node, PointUse::kFields);
      const LeafPoints<T>& points = shared->points;
      if (N == 1 && job.near_field.is_dense()) {
        const float* entries = job.near_field.dense_rows(with) + station();
        GW_ROLLED
        for (int64_t e = half(); e < points.count; e += 2)
          sum[0] += with.weight * entries[e * kPacketSize] * points.density[e];
        continue;
      }
      Fields<T, N> field{};
      each_own_point(points, lanes.from(node), [&](int e, const auto& point) {
        point.add(field, points.volume[e] * points.density[e]);
      });
      field = in_metres(field, node.radius);
      each_stored_residual<N>(
          job.near_field, with, lanes,
          [&](int e, const Fields<T, N>& residual) {
            add_scaled(field, residual, points.density[e]);
          },
          half(), 2);
      add(field, with.weight);
    }
    sum = both_halves(sum);
    for (int f = 0; half() == 0 && f < N; ++f)
      add_round(row.out[f * kPacketSize + station()], sum[f], row.round);
    return nodes.is_last && leaves.is_last;
  }
};

// A warp for each of a group's nodes.
template <class T, int N>
struct NodeTransposeKernel {
  static constexpr int kWarps = kSiblings;

  static GW_INLINE bool run(const NodeTransposeJob<Device>& job, const Row& row, int sibling) {
    const auto number = static_cast<int32_t>(row.item * kSiblings + sibling);
    const Stretch packets = stretch_of(job.packets, number, row, kNodesOfARound);
    if (packets.first >= packets.end) {
      for (int k = lane(); k < kHarmonics; k += kWarpSize)
        add_round(row.out[k * kSiblings + sibling], 0, row.round);
      return true;
    }
    const Node node = job.on.tree.node(number);
    T sums[kHarmonics]{};
    GW_ROLLED
    for (int64_t i = packets.first + half(); i < packets.end; i += 2) {
      const Interaction& with = job.packets.items[i];
      const StationLanes<T> lanes{job.on.packets[with.other], station()};
      const auto data = lanes.template load_fields<N>(job.data.data<T>(), with.other);
      node_transpose(sums, in_metres(data, node.radius, with.weight), Image<T>::of(lanes, node),
                     job.on.orders);
    }
    // Each thread keeps two of the totals, so that all write at once.
    T totals[2]{};
    GW_UNROLLED
    for (int k = 0; k < kHarmonics; ++k) {
      const T sum = sum_over<kWarpSize>(sums[k]);
      totals[k / kWarpSize] = k % kWarpSize == lane() ? sum : totals[k / kWarpSize];
    }
    add_round(row.out[lane() * kSiblings + sibling], totals[0], row.round);
    if (kWarpSize + lane() < kHarmonics)
      add_round(row.out[(kWarpSize + lane()) * kSiblings + sibling], totals[1], row.round);
    return packets.is_last;
  }
};

template <class T, int N>
struct LeafTransposeKernel {
  static constexpr int kWarps = 1;
  using Shared = SharedLeaf<T>;

  static GW_INLINE bool run(const LeafTransposeJob<Device>& job, const Row& row, Shared* shared) {
    const TreeProblem<Device>& on = job.on;
    const int32_t number = job.nodes[row.item];
    const Stretch packets = stretch_of(job.packets, number, row, kLeavesOfARound);
    if (row.round > 0 && packets.first >= packets.end) return true;
    const Node node = on.tree.node(number);
    const Patch& patch = on.tree.leaves[~node.child];
    shared->forget();
    shared->load(on.scene, patch, node, PointUse::kColumns);
    T sums[kOwnElements]{};
    GW_ROLLED
    for (int64_t i = packets.first; i < packets.end; ++i) {
      const Interaction& with = job.packets.items[i];
      const StationLanes<T> lanes{on.packets[with.other], station()};
      Fields<T, N> data{};
      add_scaled(data, lanes.template load_fields<N>(job.data.data<T>(), with.other),
                 static_cast<T>(with.weight));
      if (N == 1 && job.near_field.is_dense()) {
        const float* entries = job.near_field.dense_rows(with) + station();
        GW_ROLLED
        for (int64_t e = half(); e < patch.count; e += 2)
          sums[e / 2] += entries[e * kPacketSize] * data[0];
        continue;
      }
      const Fields<T, N> scaled = in_metres(data, node.radius);
      each_own_point(shared->points, lanes.from(node), [&](int e, const auto& point) {
        Fields<T, N> field{};
        point.add(field, shared->points.volume[e]);
        sums[e / 2] += dot(field, scaled);
      });
      const auto add = [&](int e, const Fields<T, N>& residual) {
        sums[e / 2] += e % 2 == half() ? dot(residual, data) : 0;
      };
      if (job.near_field.start.size > 0) {
        each_stored_residual<N>(job.near_field, with, lanes, add);
        continue;
      }
      shared->draw(node, on.sampling,
                   Draws(on.sampling.seed, on.sampling.stream, with.other).within(number),
                   with.weight);
      Leaf<T, N>(on.scene, patch, node, *shared, lanes.packet)
          .each_residual(
              [&](int e, const Fields<T, N>& residual, T /*chance*/) { add(e, residual); });
    }
    write_elements(sums, row, [](int /*element*/) { return 1.0; });
    return packets.is_last;
  }
};

// Unlike the CPU's, this takes the elements as points however far the stations are. A
// round is one leaf and a stretch of the packets.
template <class T, int N>
struct DiagonalKernel {
  static constexpr int kWarps = 1;
  using Shared = SharedLeaf<T>;

  static GW_INLINE bool run(const DiagonalJob<Device>& job, const Row& whole, Shared* shared) {
    const TreeProblem<Device>& on = job.on;
    const SomeLeaves& wanted = job.leaves[whole.item];
    const int64_t rounds = (on.packets.size + kLeavesOfARound - 1) / kLeavesOfARound;
    const auto turn = static_cast<int>(whole.round / rounds);
    if (turn >= count_bits(wanted.siblings)) return true;
    const int sibling = nth_bit(wanted.siblings, turn);
    Row row = whole;
    row.out += int64_t{sibling} * kLeafSize;
    row.round -= turn * rounds;
    const Stretch packets(0, on.packets.size, row.round, kLeavesOfARound);
    const Node node = on.tree.node(wanted.group * kSiblings + sibling);
    const Patch& patch = on.tree.leaves[~node.child];
    const LeafPoints<T>& points = shared->points;
    shared->forget();
    shared->load(on.scene, patch, node, PointUse::kColumns);
    open_the_near_elements(shared->chances, points, lane(), kWarpSize);
    barrier();
    // Per unit volume, since a tiny element's sum would underflow.
    T sums[kOwnElements]{};
    GW_ROLLED
    for (int64_t number = packets.first; number < packets.end; ++number) {
      const auto weights = StationWeights<T, N>::of(job, number, station());
      const auto scaled = weights.scaled(node.radius);
      const StationLanes<T>& lanes = weights.lanes;
      const Vec3<T> offset = lanes.from(node);
      bool near = false;
      each_own_point(points, offset, [&](int e, const auto& point) {
        Fields<T, N> field{};
        point.add(field, T{1});
        const bool opened = point.closeness() > shared->chances.threshold[e];
        sums[e / 2] += opened ? 0 : weighted_square(field, scaled);
        near |= opened;
      });
      if (ballot(near) == 0) continue;
      Leaf<T, N>(on.scene, patch, node, *shared, lanes.packet)
          .each_residual([&](int e, const Fields<T, N>& residual, T chance) {
            Fields<T, N> field{};
            with_multipoles(points.multipoles, [&](auto tag) {
              PointField<decltype(tag)::kKind, T>(points, e, offset).add(field, T{1});
            });
            field = in_metres(field, node.radius);
            add_scaled(field, residual, chance / points.volume[e]);
            sums[e / 2] += weighted_square(field, weights);
          });
    }
    write_elements(sums, row,
                   [&](int e) { return e < points.count ? square<double>(points.volume[e]) : 0; });
    return packets.is_last && turn + 1 == count_bits(wanted.siblings);
  }
};

}  // namespace warp

RowNeeds needs_of(const ProductJob<Host>& /*job*/) { return {kWarpSize}; }
RowNeeds needs_of(const NodeTransposeJob<Host>& /*job*/) { return {kSiblings * kWarpSize}; }
RowNeeds needs_of(const LeafTransposeJob<Host>& /*job*/) { return {kWarpSize}; }
RowNeeds needs_of(const DiagonalJob<Host>& /*job*/) { return {kWarpSize}; }

void launch(const ProductJob<Device>& job, const Launch& work) {
  warp::launch_on_tree<warp::ProductKernel>(job, work);
}

void launch(const NodeTransposeJob<Device>& job, const Launch& work) {
  warp::launch_on_tree<warp::NodeTransposeKernel>(job, work);
}

void launch(const LeafTransposeJob<Device>& job, const Launch& work) {
  warp::launch_on_tree<warp::LeafTransposeKernel>(job, work);
}

void launch(const DiagonalJob<Device>& job, const Launch& work) {
  warp::launch_on_tree<warp::DiagonalKernel>(job, work);
}

}  // namespace gw
