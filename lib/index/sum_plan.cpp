#include "index/sum_plan.hpp"

#include "kernels/exact/facet.hpp"
#include "kernels/exact/prism.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

// The nodes of one horizontal plane of a mesh, and the layer of cells above it.
struct NodeLayer {
  std::vector<Patch> runs;
  double weight2 = 0, mass = 0, net_mass = 0;
  Box box = kEmptyBox;  // of the weighted nodes
};

// Fills `weights` for the nodes of row j in plane k. `across` has room for one more.
void row_weights(const TensorMesh& mesh, const double* density, int64_t j, int64_t k, int64_t first,
                 int64_t end, double* across, double* weights) {
  const int64_t n = mesh.size(0);
  const auto row = [&](int64_t north, int64_t up) {
    const bool inside = north >= 0 && north < mesh.size(1) && up >= 0 && up < mesh.size(2);
    return inside ? density + mesh.first_cell + (up * mesh.size(1) + north) * n : nullptr;
  };
  const std::array<const double*, 4> rows{row(j - 1, k - 1), row(j, k - 1), row(j - 1, k),
                                          row(j, k)};
  // Differences of differences, so that equal neighbours cancel exactly.
  for (int64_t i = first - 1; i < end; ++i) {
    const auto at = [&](int r) { return rows[r] != nullptr && i >= 0 && i < n ? rows[r][i] : 0.0; };
    across[i - first + 1] = (at(0) - at(1)) - (at(2) - at(3));
  }
  for (int64_t i = 0; i < end - first; ++i) weights[i] = across[i] - across[i + 1];
}

NodeLayer weigh_layer(const TensorMesh& mesh, int32_t body, const double* density, int32_t k,
                      int64_t offset, double* all_weights) {
  NodeLayer layer;
  const int32_t n = mesh.size(0) + 1;
  const auto& edges = mesh.edges;
  std::vector<double> across(n + 1);
  for (int32_t j = 0; j <= mesh.size(1); ++j, offset += n) {
    double* weights = all_weights + offset;
    row_weights(mesh, density, j, k, 0, n, across.data(), weights);
    // A run ends at a whole vector of zeros.
    for (int32_t first = 0; first < n; ++first) {
      if (weights[first] == 0) continue;
      int32_t last = first;
      double weight2 = 0;
      for (int32_t i = first; i < n && i <= last + kPadding; ++i) {
        last = weights[i] != 0 ? i : last;
        weight2 += square(weights[i]);
      }
      layer.weight2 += weight2;
      layer.runs.push_back(
          {Shape::kNodes, body, offset + first, last - first + 1, {first, j, k}, {}});
      extend(layer.box, Box{{edges[0][first], edges[1][j], edges[2][k]},
                            {edges[0][last], edges[1][j], edges[2][k]}});
      first = last;
    }
    if (j == mesh.size(1) || k == mesh.size(2)) continue;
    const double* cells =
        density + mesh.first_cell + (int64_t{k} * mesh.size(1) + j) * mesh.size(0);
    double line = 0;
    double net_line = 0;
    for (int32_t i = 0; i + 1 < n; ++i) {
      line += std::abs(cells[i]) * (edges[0][i + 1] - edges[0][i]);
      net_line += cells[i] * (edges[0][i + 1] - edges[0][i]);
    }
    const double area = (edges[1][j + 1] - edges[1][j]) * (edges[2][k + 1] - edges[2][k]);
    layer.mass += line * area;
    layer.net_mass += net_line * area;
  }
  return layer;
}

struct Face {
  std::array<int32_t, 3> corners;  // ascending
  double weight;                   // the density behind it less that in front, as they wind
};

// The faces of tetrahedra at which the density jumps.
std::vector<Face> find_jumps(const Model& model) {
  const Array<Point>& v = model.bodies().vertices;
  const auto each_face = [&](auto visit) {
    for (const Tetrahedron& tetrahedron : model.bodies().tetrahedra) {
      double weight = model.density()[tetrahedron.cell];
      if (weight == 0) continue;
      std::array<int32_t, 4> k = tetrahedron.corners;
      std::sort(k.begin(), k.end());
      if (dot(v[k[1]] - v[k[0]], cross(v[k[2]] - v[k[0]], v[k[3]] - v[k[0]])) < 0) weight = -weight;
      visit(Face{{k[1], k[2], k[3]}, weight});
      visit(Face{{k[0], k[2], k[3]}, -weight});
      visit(Face{{k[0], k[1], k[3]}, weight});
      visit(Face{{k[0], k[1], k[2]}, -weight});
    }
  };
  // A counting sort on the first corner, then a short sort for each.
  std::vector<int64_t> start(v.size() + 2);
  each_face([&](const Face& face) { ++start[face.corners[0] + 2]; });
  for (size_t i = 2; i < start.size(); ++i) start[i] += start[i - 1];
  Array<Face> faces(start.back());
  each_face([&](const Face& face) { faces[start[face.corners[0] + 1]++] = face; });
  std::vector<Face> jumps;
  for (size_t i = 0; i < v.size(); ++i) {
    std::sort(faces.begin() + start[i], faces.begin() + start[i + 1],
              [](const Face& a, const Face& b) { return a.corners < b.corners; });
  }
  for (const Face& face : faces) {
    if (jumps.empty() || jumps.back().corners != face.corners) {
      jumps.push_back(face);
    } else if ((jumps.back().weight += face.weight) == 0) {
      jumps.pop_back();
    }
  }
  return jumps;
}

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

double node_weight(const TensorMesh& mesh, const double* density, int64_t i, int64_t j, int64_t k) {
  std::array<double, 2> across{};
  double weight = 0;
  row_weights(mesh, density, j, k, i, i + 1, across.data(), &weight);
  return weight;
}

SumPlan::SumPlan(const Catalogue& catalogue, int64_t chunk_size, bool share_faces, int threads)
    : chunk_size_(chunk_size) {
  start_zone({}, 0, kInfinity);
  std::vector<const Patch*> shortcuts;
  for (const Patch& root : catalogue.roots()) {
    if (root.shape == Shape::kCells || (root.shape == Shape::kTetrahedra && share_faces)) {
      shortcuts.push_back(&root);
    } else {
      add_rows(root);
    }
  }
  for (const Patch* root : shortcuts) {
    if (root->shape == Shape::kCells) {
      add_mesh(catalogue, *root, threads);
    } else {
      add_faces(catalogue, *root);
    }
  }
}

SumPlan::SumPlan(const Array<Patch>& leaves, int64_t chunk_size) : chunk_size_(chunk_size) {
  start_zone({}, 0, kInfinity);
  for (const Patch& leaf : leaves) add(leaf);
}

SumJob<Host> SumPlan::job(const Catalogue& catalogue, View<Point, Host> stations,
                          int32_t fields) const {
  SumJob<Host> job{catalogue.scene(), patches_.view(), chunks_.view(), stations, fields};
  job.scene.node_weight = node_weight_.view();
  job.scene.faces = faces_.view();
  return job;
}

void SumPlan::start_zone(const Point& centre, double from2, double until2) {
  zone_ = {0, 0, centre, from2, until2};
  room_ = 0;
}

void SumPlan::add(const Patch& patch) {
  if (room_ <= 0) {
    chunks_.push_back(zone_);
    chunks_.back().first = patches_.count();
    room_ = chunk_size_;
  }
  patches_.push_back(patch);
  chunks_.back().end = patches_.count();
  room_ -= std::max<int64_t>(patch.count, kPadding);
}

void SumPlan::add_rows(const Patch& rows) {
  for (int64_t offset = 0; offset < rows.count; offset += chunk_size_) {
    Patch part = rows;
    part.first += offset;
    part.count = std::min(chunk_size_, rows.count - offset);
    add(part);
  }
}

// In rows no longer than a leaf, since the kernels can number no more cells than that.
void SumPlan::add_cells(const Catalogue& catalogue, const Patch& cells) {
  const double* density = catalogue.model().density().data();
  for (int32_t k = 0; k < cells.size[2]; ++k) {
    for (int32_t j = 0; j < cells.size[1]; ++j) {
      const Patch row = catalogue.slice(catalogue.slice(cells, 2, k, k + 1), 1, j, j + 1);
      for (int32_t i = 0; i < row.size[0]; ++i) {
        if (density[row.first + i] == 0) continue;
        int32_t end = std::min(i + kLeafSize, row.size[0]);
        while (density[row.first + end - 1] == 0) --end;
        add(catalogue.slice(row, 0, i, end));
        i = end - 1;
      }
    }
  }
}

void SumPlan::add_mesh(const Catalogue& catalogue, const Patch& cells, int threads) {
  const TensorMesh& mesh = catalogue.model().bodies().meshes[cells.body];
  const int64_t plane = int64_t{mesh.size(0) + 1} * (mesh.size(1) + 1);
  const int64_t start = node_weight_.count();
  std::vector<NodeLayer> layers(mesh.size(2) + 1);
  node_weight_.resize(start + plane * count_of(layers) + kPadding);
  std::fill(node_weight_.end() - kPadding, node_weight_.end(), 0.0);
  parallel_for(threads, count_of(layers), divide_up(8192, plane), [&](int64_t first, int64_t end) {
    for (int64_t k = first; k < end; ++k) {
      layers[k] = weigh_layer(mesh, cells.body, catalogue.model().density().data(),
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
    start_zone(centre_of(all.box), 0, until2);
    for (const NodeLayer& layer : layers) {
      for (const Patch& run : layer.runs) add(run);
    }
  }
  start_zone(centre_of(all.box), until2, kInfinity);
  add_cells(catalogue, cells);
}

void SumPlan::add_faces(const Catalogue& catalogue, const Patch& tetrahedra) {
  const std::vector<Face> jumps = find_jumps(catalogue.model());
  if (jumps.empty()) return;
  const Array<Point>& v = catalogue.model().bodies().vertices;
  faces_.resize(count_of(jumps), 9);
  double rounding2 = 0;
  for (int64_t row = 0; row < faces_.rows(); ++row) {
    const auto [a, b, c] = jumps[row].corners;
    faces_.weight[row] = jumps[row].weight * faces_.set_sorted<3>(row, {v[a], v[b], v[c]});
    rounding2 += square(jumps[row].weight) * dot(v[b] - v[a], v[b] - v[a]);
  }
  faces_.pad();
  double mass = 0;
  double net_mass = 0;
  const ElementTable& table = catalogue.table(Shape::kTetrahedra);
  for (int64_t row = 0; row < table.rows(); ++row) {
    const double own = table.weight[row] * catalogue.volume(catalogue.single(tetrahedra, row));
    mass += std::abs(own);
    net_mass += own;
  }
  const Box box = faces_.bounds(0, faces_.rows());
  const double until2 = shortcut_reach2(box, mass, net_mass, [&](double some) {
    return std::sqrt(kMostFacetCancellation * some / std::sqrt(rounding2));
  });
  start_zone(centre_of(box), 0, until2);
  add_rows({Shape::kFaces, 0, 0, faces_.rows(), {}, {}});
  start_zone(centre_of(box), until2, kInfinity);
  add_rows(tetrahedra);
}

}  // namespace gw
