// An operator's products. Its descent is recorded, which makes the estimate a plain weighted sum of
// expansions, points and stored near fields. The transpose takes the same terms, node by node.
// See docs/operator.md, "One fixed matrix".
#pragma once

#include "kernels/tree/dense_leaves.hpp"
#include "kernels/tree/expansion.hpp"
#include "kernels/tree/jobs.hpp"
#include "kernels/tree/near_field.hpp"
#include "kernels/tree/prefetch.hpp"

namespace gw {
inline namespace GW_TARGET {

// Calls use(element, residual) for the stored rows of one interaction with a leaf: rows first,
// first + step and so on.
template <int N, class V, class Space, class Use>
GW_INLINE void each_stored_residual(const NearField<Space>& stored, const Interaction& interaction,
                                    const StationLanes<V>& lanes, Use use, int first = 0,
                                    int step = 1) {
  const Real<V>* values = stored.values.template data<Real<V>>();
  const int64_t end = stored.start[interaction.near_field + 1];
  const uint32_t earlier = (1U << lanes.first) - 1;
  for (int64_t i = stored.start[interaction.near_field] + first; i < end; i += step) {
    const NearRow row = stored.rows[i];
    const Real<V>* own = values + row.first + count_bits(row.lanes & earlier);
    const uint32_t present = row.lanes >> lanes.first & ((1U << kWidth<V>)-1);
    Fields<V, N> residual;
    for (int f = 0; f < N; ++f)
      residual[f] = Lanes<V>::expand(own + f * count_bits(row.lanes), present);
    use(row.element, residual);
  }
}

// The same, computed from the draws of packet `number`.
template <int N, class V, class Space, class Use>
GW_INLINE void each_drawn_residual(const TreeProblem<Space>& on, int64_t number, int32_t leaf_node,
                                   double weight, const LeafPoints<V>& points,
                                   const StationLanes<V>& lanes, Use use) {
  const Node node = on.tree.node(leaf_node);
  ElementChances<V> chances;
  draw_elements(chances, points, node.radius, on.sampling,
                Draws(on.sampling.seed, on.sampling.stream, number).within(leaf_node), weight);
  const OpenLeaf<V, N> open(on.scene, on.tree.leaves[~node.child], node, points, chances, lanes);
  // The closed forms are those of the estimate, whose rounding a small chance magnifies.
  StationLanes<V>::with_frames(on, number, lanes.first)
      .template with_first_field<N>([&](auto first) {
        open.template each_residual<first.value>(
            [&](int e, const Fields<V, N>& residual, const V& /*chance*/) { use(e, residual); });
      });
}

// A CPU finds the images of this many interactions at a time.
constexpr int kImagesAhead = 8;

// The parts of a packet share the loading of each leaf.
template <class V, int N>
GW_INLINE void run_item(const ProductJob<Host>& job, int64_t item, double* out) {
  const Tree<Host>& tree = job.on.tree;
  const StationPacket& packet = job.on.packets[item];
  const int parts = parts_of<V>(packet);
  const auto lanes = [&](int part) { return StationLanes<V>{packet, part * kWidth<V>}; };
  // Small terms are gathered before they join the total, which would round each of them.
  Fields<V, N> sum[kMostParts<V>]{};
  Fields<V, N> recent[kMostParts<V>]{};
  const int64_t start = job.nodes.start[item];
  const int64_t end = job.nodes.start[item + 1];
  const bool dense = N == 1 && job.near_field.is_dense();
  DenseSum<Double<V>> dense_sum(job, item);
  for (int64_t first = start; first < end; first += kImagesAhead) {
    const Interaction* with = &job.nodes.items[first];
    const int64_t count = lesser<int64_t>(end - first, kImagesAhead);
    Image<V> images[kImagesAhead][kMostParts<V>];
    for (int i = 0; i < count; ++i) find_images(images[i], packet, tree.node(with[i].other));
    for (int part = 0; part < parts; ++part) {
      Fields<V, N> fields[kImagesAhead];
      for (int i = 0; i < count; ++i) {
        node_field(fields[i], tree, with[i].other, images[i][part], job.on.orders);
        if constexpr (N == 1) dense_sum.advance();
      }
      for (int i = 0; i < count; ++i) {
        add_scaled(recent[part],
                   in_metres(fields[i], tree.node(with[i].other).radius, with[i].weight),
                   splat<V>(1));
      }
    }
    for (int part = 0; (first - start) % 32 == 0 && part < parts; ++part) {
      add_scaled(sum[part], recent[part], splat<V>(1));
      recent[part] = {};
    }
  }
  LeafCache<V> cache;
  for (int64_t i = job.leaves.start[item]; !dense && i < job.leaves.start[item + 1]; ++i) {
    const Interaction& with = job.leaves.items[i];
    const Node node = tree.node(with.other);
    if (i + 1 < job.leaves.start[item + 1]) {
      const Interaction& next = job.leaves.items[i + 1];
      prefetch_leaf(job.on.scene, tree.leaf(next.other));
      prefetch_near_field<Real<V>>(job.near_field, next);
    }
    const LeafPoints<V>& points =
        cache.load(job.on.scene, tree.leaves[~node.child], node, PointUse::kFields);
    const Masses<V> masses(points);
    for (int part = 0; part < parts; ++part) {
      Fields<V, N> field{};
      sum_points<false>(field, points, masses, lanes(part).from(node),
                        [](int /*element*/, const auto& /*point*/) {});
      field = in_metres(field, node.radius);
      each_stored_residual<N>(job.near_field, with, lanes(part),
                              [&](int e, const Fields<V, N>& residual) {
                                add_scaled(field, residual, points.density[e] - V{});
                              });
      add_scaled(recent[part], field, splat<V>(with.weight));
    }
  }
  for (int part = 0; part < parts; ++part) {
    for (int f = 0; f < N; ++f) lanes(part).store_row(out, f, sum[part][f] + recent[part][f]);
  }
  if (!dense) return;
  for (int spare = parts * kWidth<V>; spare < kPacketSize; ++spare) out[spare] = 0;
  dense_sum.finish(out);
}

template <class V, int N>
GW_INLINE V dot(const Fields<V, N>& a, const Fields<V, N>& b) {
  V sum = a[0] * b[0];
  for (int f = 1; f < N; ++f) sum += a[f] * b[f];
  return sum;
}

// One item of the job, during which it loads other memory.
template <class V, int N>
GW_KERNEL void transpose_nodes(const NodeTransposeJob<Host>& job, int64_t item, SlowFetch fetch,
                               double* out) {
  for (int sibling = 0; sibling < kSiblings; ++sibling) {
    const auto number = static_cast<int32_t>(item * kSiblings + sibling);
    const Node node = job.on.tree.node(number);
    const int64_t start = job.packets.start[number];
    const int64_t end = job.packets.start[number + 1];
    if (start == end) {
      for (int k = 0; k < kHarmonics; ++k) out[k * kSiblings + sibling] = 0;
      continue;
    }
    constexpr int padded = (kHarmonics + 7) / 8 * 8;
    V sums[padded]{};
    for (int64_t first = start; first < end; first += kImagesAhead) {
      const Interaction* with = &job.packets.items[first];
      const int64_t count = lesser<int64_t>(end - first, kImagesAhead);
      Image<V> images[kImagesAhead * kMostParts<V>];
      Fields<V, N> data[kImagesAhead * kMostParts<V>];
      int parts = 0;
      for (int i = 0; i < count; ++i) {
        each_part<V>(job.on.packets[with[i].other], [&](const StationLanes<V>& lanes) {
          images[parts] = Image<V>::of(lanes, node);
          data[parts++] = in_metres(
              lanes.template load_fields<N>(job.data.template data<Real<V>>(), with[i].other),
              node.radius, with[i].weight);
        });
      }
      int part = 0;
      // Only with 32 registers do two fit.
      if constexpr (N == 1 && sizeof(V) == 64) {
        for (; part + 1 < parts; part += 2) {
          fetch.step();
          node_transpose_of_two(sums, data + part, images + part);
          fetch.step();
        }
      }
      for (; part < parts; ++part) {
        node_transpose(sums, data[part], images[part], job.on.orders);
        fetch.step();
      }
    }
    double totals[padded]{};
    add_totals(totals, sums, padded);
    for (int k = 0; k < kHarmonics; ++k) out[k * kSiblings + sibling] = totals[k];
  }
}

template <class V, int N>
GW_INLINE void run_item(const LeafTransposeJob<Host>& job, int64_t item, double* out) {
  if (N == 1 && job.near_field.is_dense())
    return transpose_dense_leaf<Double<V>, Real<V>>(job, item, out);
  const int32_t number = job.nodes[item];
  const Node node = job.on.tree.node(number);
  LeafPoints<V> points;
  load_points(points, job.on.scene, job.on.tree.leaves[~node.child], node, PointUse::kColumns);
  V sums[kLeafSize]{};
  Fields<V, 1> of_points[kLeafSize]{};
  for (int64_t i = job.packets.start[number]; i < job.packets.start[number + 1]; ++i) {
    const Interaction& with = job.packets.items[i];
    if (i + 1 < job.packets.items.size && job.near_field.start.size > 0)
      prefetch_near_field<Real<V>>(job.near_field, job.packets.items[i + 1]);
    each_part<V>(job.on.packets[with.other], [&](const StationLanes<V>& lanes) {
      Fields<V, N> data{};
      add_scaled(data, lanes.template load_fields<N>(job.data.template data<Real<V>>(), with.other),
                 splat<V>(with.weight));
      const Fields<V, N> scaled = in_metres(data, node.radius);
      each_point_on_lanes<N>(points, lanes.from(node), [&](int e, const auto& point) GW_FOLDED {
        if constexpr (N == 1) {
          // The data stand for a mass, and the sums take the volumes at the end.
          point.add(of_points[e], scaled[0]);
        } else {
          Fields<V, N> field{};
          point.add(field, points.volume[e]);
          sums[e] += dot(field, scaled);
        }
      });
      const auto add = [&](int e, const Fields<V, N>& residual) { sums[e] += dot(residual, data); };
      if (job.near_field.start.size > 0) {
        each_stored_residual<N>(job.near_field, with, lanes, add);
      } else {
        each_drawn_residual<N>(job.on, with.other, number, with.weight, points, lanes, add);
      }
    });
  }
  for (int e = 0; N == 1 && e < points.count; ++e) sums[e] += of_points[e][0] * points.volume[e];
  for (int e = 0; e < kLeafSize; ++e) out[e] = 0;
  add_totals(out, sums, kLeafSize);
}

}  // namespace GW_TARGET
}  // namespace gw
