#include "index/direct_sum.hpp"

#include "index/face_jumps.hpp"
#include "index/mesh_nodes.hpp"
#include "kernels/exact/facet.hpp"
#include "kernels/exact/prism.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

// The squared distance from a body's centre within which a shortcut keeps enough digits. It keeps
// about ten, of the field of a given mass, out to reach(mass).
template <class Reach>
double shortcut_reach2(const Box& box, double mass, double net_mass, Reach reach) {
  // Away from the body, masses of both signs cancel, and the tree's errors fall below ten digits.
  const double radius = half_diagonal(box);
  const double far =
      std::min(reach(mass), std::max(reach(0.02 * std::abs(net_mass)), 1.2 * radius));
  return radius < 2 * far ? square(far) : 0;
}

}  // namespace

DirectSum::DirectSum(const ElementStore& store, int64_t chunk_size, bool share_faces, int threads)
    : chunk_size_(chunk_size) {
  start_zone(Form::kElements, {}, 0, kInfinity);
  std::vector<const Patch*> shortcuts;
  for (const Patch& root : store.roots()) {
    if (root.shape == Shape::kCells || (root.shape == Shape::kTetrahedra && share_faces)) {
      shortcuts.push_back(&root);
    } else {
      add_rows(root);
    }
  }
  for (const Patch* root : shortcuts) {
    if (root->shape == Shape::kCells) {
      add_mesh(store, *root, threads);
    } else {
      add_faces(store, *root);
    }
  }
}

DirectSum::DirectSum(const Array<Patch>& leaves, int64_t chunk_size) : chunk_size_(chunk_size) {
  start_zone(Form::kElements, {}, 0, kInfinity);
  for (const Patch& leaf : leaves) add(leaf);
}

SumJob<Host> DirectSum::job(const ElementStore& store, View<Point, Host> stations,
                            int32_t fields) const {
  SumJob<Host> job{store.scene(), patches_.view(), chunks_.view(), stations, fields};
  job.scene.node_weight = node_weight_.view();
  job.scene.faces = faces_.view();
  return job;
}

void DirectSum::start_zone(Form form, const Point& centre, double from2, double until2) {
  zone_ = {0, 0, form, centre, from2, until2};
  capacity_left_ = 0;
}

void DirectSum::add(const Patch& patch) {
  if (capacity_left_ <= 0) {
    chunks_.push_back(zone_);
    chunks_.back().first = patches_.count();
    capacity_left_ = chunk_size_;
  }
  patches_.push_back(patch);
  chunks_.back().end = patches_.count();
  capacity_left_ -= std::max<int64_t>(patch.count, kPadding);
}

void DirectSum::add_rows(const Patch& rows) {
  for (int64_t offset = 0; offset < rows.count; offset += chunk_size_) {
    Patch part = rows;
    part.first += offset;
    part.count = std::min(chunk_size_, rows.count - offset);
    add(part);
  }
}

// In rows no longer than a leaf, since the kernels can number no more cells than that.
void DirectSum::add_cells(const ElementStore& store, const Patch& cells) {
  const double* density = store.model().density().data();
  for (int32_t k = 0; k < cells.size[2]; ++k) {
    for (int32_t j = 0; j < cells.size[1]; ++j) {
      const Patch row = store.slice(store.slice(cells, 2, k, k + 1), 1, j, j + 1);
      for (int32_t i = 0; i < row.size[0]; ++i) {
        if (density[row.first + i] == 0) continue;
        int32_t end = std::min(i + kLeafSize, row.size[0]);
        while (density[row.first + end - 1] == 0) --end;
        add(store.slice(row, 0, i, end));
        i = end - 1;
      }
    }
  }
}

void DirectSum::add_mesh(const ElementStore& store, const Patch& cells, int threads) {
  const TensorMesh& mesh = store.model().bodies().meshes[cells.body];
  const int64_t plane = int64_t{mesh.size(0) + 1} * (mesh.size(1) + 1);
  const int64_t start = node_weight_.count();
  std::vector<NodeLayer> layers(mesh.size(2) + 1);
  node_weight_.resize(start + plane * count_of(layers) + kPadding);
  std::fill(node_weight_.end() - kPadding, node_weight_.end(), 0.0);
  parallel_for(threads, count_of(layers), divide_up(8192, plane), [&](int64_t first, int64_t end) {
    for (int64_t k = first; k < end; ++k) {
      layers[k] = weigh_layer(mesh, cells.body, store.model().density().data(),
                              static_cast<int32_t>(k), start + k * plane, node_weight_.data());
    }
  });
  NodeLayer all;
  for (const NodeLayer& layer : layers) {
    all.weight2 += layer.weight2;
    all.mass += layer.mass;
    all.net_mass += layer.net_mass;
    extend(all.box, layer.box);
  }
  if (is_empty(all.box)) return;
  // The nodes' rounding errors add at random, and each is that of a prism's corner.
  const auto reach = [&](double mass) {
    return std::cbrt(2 * kMostCancellation * mass / std::sqrt(all.weight2));
  };
  const double until2 = shortcut_reach2(all.box, all.mass, all.net_mass, reach);
  if (until2 > 0) {
    start_zone(Form::kNodes, centre_of(all.box), 0, until2);
    for (const NodeLayer& layer : layers) {
      for (const Patch& run : layer.runs) add(run);
    }
  }
  start_zone(Form::kElements, centre_of(all.box), until2, kInfinity);
  add_cells(store, cells);
}

void DirectSum::add_faces(const ElementStore& store, const Patch& tetrahedra) {
  const std::vector<JumpFace> jumps = find_jumps(store.model());
  if (jumps.empty()) return;
  const Array<Point>& v = store.model().bodies().vertices;
  faces_.resize(count_of(jumps), 9);
  double rounding2 = 0;
  Box box = kEmptyBox;
  for (int64_t row = 0; row < faces_.rows(); ++row) {
    const auto [a, b, c] = jumps[row].corners;
    faces_.weight[row] = jumps[row].weight * faces_.set_sorted<3>(row, {v[a], v[b], v[c]});
    for (const int32_t corner : jumps[row].corners) extend(box, v[corner]);
    rounding2 += square(jumps[row].weight) * dot(v[b] - v[a], v[b] - v[a]);
  }
  faces_.pad();
  double mass = 0;
  double net_mass = 0;
  const ElementTable& table = store.table(Shape::kTetrahedra);
  for (int64_t row = 0; row < table.rows(); ++row) {
    const double own = table.weight[row] * store.volume(store.single(tetrahedra, row));
    mass += std::abs(own);
    net_mass += own;
  }
  const double until2 = shortcut_reach2(box, mass, net_mass, [&](double some) {
    return std::sqrt(kMostFacetCancellation * some / std::sqrt(rounding2));
  });
  start_zone(Form::kFaces, centre_of(box), 0, until2);
  add_rows({Shape::kSurface, 0, 0, faces_.rows(), {}, {}});
  start_zone(Form::kElements, centre_of(box), until2, kInfinity);
  add_rows(tetrahedra);
}

}  // namespace gw
