// A tensor mesh as its nodes, weighted by differences of density.
#pragma once

#include "kernels/scene.hpp"
#include "model/model.hpp"

namespace gw {

// The nodes of one horizontal plane of a mesh, and the layer of cells above it.
struct NodeLayer {
  std::vector<Patch> runs;
  double weight2 = 0, mass = 0, net_mass = 0;
  Box box = kEmptyBox;  // of the weighted nodes
};

// Writes the weights of plane k from all_weights[offset] on.
NodeLayer weigh_layer(const TensorMesh& mesh, int32_t body, const double* density, int32_t k,
                      int64_t offset, double* all_weights);

// The weight of a mesh's node: the alternating sum of the densities of its eight cells.
double node_weight(const TensorMesh& mesh, const double* density, int64_t i, int64_t j, int64_t k);

}  // namespace gw
