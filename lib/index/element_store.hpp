// A model laid out for the kernels: loose elements sorted in space, in columns.
#pragma once

#include <optional>

#include "backend/host_kernels.hpp"
#include "index/morton.hpp"
#include "index/parameter_map.hpp"
#include "index/table.hpp"
#include "model/model.hpp"

namespace gw {

// Loose elements of one shape. Their weights are their cells' densities.
struct ElementBlock {
  ElementTable table;
  MortonOrder order;  // of the rows
  ParameterMap map;
};

class ElementStore {
 public:
  // `model` has come from in_elements(). Its prisms and tetrahedra are sorted, but have no tables
  // and no maps until copy_lists(); see kernels/lists.hpp.
  ElementStore(const Model& model, int threads);
  void copy_lists(int threads);
  // `model` has the same geometry.
  void set_density(const Model& model, int threads);

  const Model& model() const { return model_; }
  Scene<Host> scene() const;
  // One patch for each mesh, each surface and each block that is not empty.
  const std::vector<Patch>& roots() const { return roots_; }
  // The shapes that have an ElementBlock.
  auto loose_shapes() const {
    return std::array{Shape::kPrisms, Shape::kTetrahedra, Shape::kSpheres, graded_shape()};
  }
  Shape graded_shape() const {
    return model_.bodies().is_round() ? Shape::kTesseroids : Shape::kGradedPrisms;
  }
  const ElementBlock& block(Shape shape) const { return blocks_[static_cast<int>(shape)]; }
  const ElementTable& table(Shape shape) const {
    return shape == Shape::kSurface ? facets_ : block(shape).table;
  }

  Box bounds(const Patch& patch) const {
    if (patch.shape != Shape::kCells) return loose_bounds(patch);
    const MeshLayout& mesh = meshes_[patch.body];
    const double* x = &edges_[mesh.edges[0] + patch.corner[0]];
    const double* y = &edges_[mesh.edges[1] + patch.corner[1]];
    const double* z = &edges_[mesh.edges[2] + patch.corner[2]];
    return {{*x, *y, *z}, {x[patch.size[0]], y[patch.size[1]], z[patch.size[2]]}};
  }
  // The part of a patch that is one element. A surface is one element.
  Patch single(const Patch& patch, int64_t index) const;
  // The cells from `begin` to `end` of a patch of cells, along one axis.
  Patch slice(const Patch& cells, int axis, int32_t begin, int32_t end) const;
  double volume(const Patch& single) const;

  // Calls visit(index, cell, sign) for each element of a patch.
  template <class Visit>
  void each_cell(const Patch& patch, Visit visit) const {
    if (patch.shape == Shape::kSurface) {
      visit(0, solids_[patch.body].cell, 1.0);
    } else if (patch.shape == Shape::kCells) {
      const int32_t* size = meshes_[patch.body].size;
      int64_t index = 0;
      for (int64_t k = 0; k < patch.size[2]; ++k) {
        for (int64_t j = 0; j < patch.size[1]; ++j) {
          const int64_t row = patch.first + (k * size[1] + j) * size[0];
          for (int64_t i = 0; i < patch.size[0]; ++i) visit(index++, row + i, 1.0);
        }
      }
    } else {
      const ParameterMap& map = block(patch.shape).map;
      for (int64_t i = 0; i < patch.count; ++i)
        visit(i, map.cell(patch.first + i), map.sign(patch.first + i));
    }
  }

  // The transpose of the map from cells to a patch's elements, times a factor. Squares have no
  // sign.
  void add_to_cells(const Patch& patch, const double* by_element, double factor, double* by_cell,
                    bool squares = false) const {
    each_cell(patch, [&](int64_t index, int64_t cell, double sign) {
      by_cell[cell] += factor * (squares ? 1 : sign) * by_element[index];
    });
  }

 private:
  ElementBlock& block_of(Shape shape) { return blocks_[static_cast<int>(shape)]; }
  Box loose_bounds(const Patch& patch) const;
  std::optional<Box> level_bounds(const Patch& tesseroids) const;
  Lists lists() const;
  void add_meshes();
  void add_blocks(int threads);
  void add_surfaces();

  Model model_;
  const CpuKernels* kernels_ = &cpu_kernels(instruction_sets());
  bool lists_copied_ = false;
  Array<double> edges_;
  Array<MeshLayout> meshes_;
  std::array<ElementBlock, kShapeCount> blocks_;  // only those of loose_shapes() are used
  ElementTable facets_;
  Array<Solid> solids_;
  std::vector<Patch> roots_;
};

}  // namespace gw
