#include "index/mesh_nodes.hpp"

#include <algorithm>

namespace gw {
namespace {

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

}  // namespace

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
          {Shape::kCells, body, offset + first, last - first + 1, {first, j, k}, {}});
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

double node_weight(const TensorMesh& mesh, const double* density, int64_t i, int64_t j, int64_t k) {
  std::array<double, 2> across{};
  double weight = 0;
  row_weights(mesh, density, j, k, i, i + 1, across.data(), &weight);
  return weight;
}

}  // namespace gw
