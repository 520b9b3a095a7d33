// A leaf of mesh cells on SIMD lanes. Its cells share their corners, so it evaluates each node once
// and takes differences, for about a third of the cost of separate prisms.
// See docs/closed-forms.md, "Prisms".
#pragma once

#include "kernels/exact/prism.hpp"
#include "kernels/scene.hpp"

namespace gw {
inline namespace GW_TARGET {

// Only SIMD lanes use blocks: a GPU thread has no room for the nodes.
template <class V>
constexpr bool kUsesBlocks = kWidth<V> != 1;

// Up to one vector of cells along the east axis.
struct Strip {
  int number;    // counts the block's strips
  int element;   // of its first cell, within the patch
  int64_t cell;  // the same cell's number in the model
  int count;
  int node;  // at the first cell's low corner
};

template <class V>
class Block {
 public:
  template <class Space>
  GW_INLINE Block(const Scene<Space>& scene, const Patch& patch) : patch_(patch) {
    if (patch.shape != Shape::kCells) return;
    const int nodes = (patch.size[0] + 1) * (patch.size[1] + 1) * (patch.size[2] + 1);
    if (nodes > kMostNodes || nodes > 4 * patch.count) return;
    mesh_ = &scene.meshes[patch.body];
    Point size{};
    for (int axis = 0; axis < 3; ++axis) {
      edges_[axis] = scene.edges.data() + mesh_->edges[axis] + patch.corner[axis];
      size[axis] = edges_[axis][patch.size[axis]] - edges_[axis][0];
      centre_[axis] = edges_[axis][0] + 0.5 * size[axis];
    }
    radius2_ = 0.25 * dot(size, size);
    reach3_ = kMostCancellation * size.x * size.y * size.z / static_cast<double>(patch.count);
  }

  // Whether the patch is such a block, and the station near enough for its closed form.
  GW_INLINE bool serves(const Point& station) const {
    const double distance2 = dot(station - centre_, station - centre_) + radius2_;
    return distance2 * distance2 * distance2 < reach3_ * reach3_;
  }

  template <class Visit>
  GW_INLINE void each_strip(Visit visit) const {
    const int32_t* size = patch_.size;
    int number = 0;
    for (int k = 0; k < size[2]; ++k) {
      for (int j = 0; j < size[1]; ++j) {
        const int64_t cell = patch_.first + (int64_t{k} * mesh_->size[1] + j) * mesh_->size[0];
        for (int i = 0; i < size[0]; i += kWidth<V>) {
          visit(Strip{number++, (k * size[1] + j) * size[0] + i, cell + i,
                      lesser(size[0] - i, kWidth<V>), (k * (size[1] + 1) + j) * (size[0] + 1) + i});
        }
      }
    }
  }

  // Calls use(strip, fields) with the cells' fields at unit density. Spare lanes are finite.
  template <int N, class Use>
  GW_INLINE void each_field(const Point& station, Use use) const {
    const int row = patch_.size[0] + 1;
    const int plane = row * (patch_.size[1] + 1);
    const int nodes = plane * (patch_.size[2] + 1);
    GW_ASSERT(nodes <= kMostNodes);
    alignas(V) double place[3][kCapacity];
    alignas(V) double value[N][kCapacity];
    for (int k = 0, node = 0; k <= patch_.size[2]; ++k) {
      for (int j = 0; j <= patch_.size[1]; ++j, node += row) {
        for (int i = 0; i < row; i += kWidth<V>) {
          store(place[0] + node + i, load<V>(edges_[0] + i) - station.x);
          store(place[1] + node + i, splat<V>(edges_[1][j] - station.y));
          store(place[2] + node + i, splat<V>(edges_[2][k] - station.z));
        }
      }
    }
    for (double* axis : place) store(axis + nodes, splat<V>(1));
    for (int node = 0; node < nodes; node += kWidth<V>) {
      Fields<V, N> at{};
      add_node(at, {load<V>(place[0] + node), load<V>(place[1] + node), load<V>(place[2] + node)},
               splat<V>(1));
      for (int f = 0; f < N; ++f) store(value[f] + node, at[f]);
    }
    for (int f = 0; f < N; ++f) store(value[f] + nodes, V{});
    each_strip([&](const Strip& strip) {
      Fields<V, N> cells;
      for (int f = 0; f < N; ++f) {
        const auto east = [&](int from) {
          return load<V>(value[f] + strip.node + from + 1) - load<V>(value[f] + strip.node + from);
        };
        cells[f] = (east(plane + row) - east(plane)) - (east(row) - east(0));
      }
      use(strip, cells);
    });
  }

  // The same with a station in each lane. Calls use(element, fields) for each cell.
  template <int N, class Use>
  GW_INLINE void each_cell_field(const Vec3<V>& stations, Use use) const {
    const int row = patch_.size[0] + 1;
    const int plane = row * (patch_.size[1] + 1);
    V x[kMostNodes / 2];
    V y[kMostNodes / 2];
    for (int j = 0, node = 0; j <= patch_.size[1]; ++j) {
      for (int i = 0; i < row; ++i, ++node) {
        x[node] = edges_[0][i] - stations.x;
        y[node] = edges_[1][j] - stations.y;
      }
    }
    // The nodes of two planes in turn.
    Fields<V, N> nodes[2][kMostNodes / 2];
    for (int k = 0, element = 0; k <= patch_.size[2]; ++k) {
      Fields<V, N>* const above = nodes[k % 2];
      const Fields<V, N>* const below = nodes[1 - k % 2];
      // A node is a long chain of steps. Each stage runs over the plane, and its turns overlap.
      const V z = edges_[2][k] - stations.z;
      V distance[kMostNodes / 2];
      for (int node = 0; node < plane; ++node) {
        distance[node] = root(square(x[node]) + square(y[node]) + square(z));
        above[node] = {};
      }
      unroll<3>([&](auto axis) GW_FOLDED {
        for (int node = 0; node < plane; ++node)
          add_node_terms<decltype(axis)::value>(above[node], {x[node], y[node], z}, distance[node],
                                                splat<V>(1));
      });
      for (int j = 0; k > 0 && j < patch_.size[1]; ++j) {
        for (int node = j * row; node < (j + 1) * row - 1; ++node) {
          Fields<V, N> cell;
          for (int f = 0; f < N; ++f) {
            const auto east = [&](const Fields<V, N>* from) {
              return from[node + 1][f] - from[node][f];
            };
            cell[f] = (east(above + row) - east(above)) - (east(below + row) - east(below));
          }
          use(element++, cell);
        }
      }
    }
  }

 private:
  // A leaf of 4 x 4 x 4 cells has 125 nodes, and one of 8 x 8 x 1 has 162. More would cost stack.
  static constexpr int kMostNodes = 200;
  static constexpr int kCapacity = kMostNodes + kPadding;

  const Patch& patch_;
  const MeshLayout* mesh_ = nullptr;
  const double* edges_[3]{};
  Point centre_{};
  double radius2_ = 0, reach3_ = 0;
};

}  // namespace GW_TARGET
}  // namespace gw
