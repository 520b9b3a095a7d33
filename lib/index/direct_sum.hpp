// The closed forms that make up a model, cut into chunks of about equal cost.
#pragma once

#include "index/element_store.hpp"
#include "kernels/exact/jobs.hpp"

namespace gw {

class DirectSum {
 public:
  // With shortcuts, neighbours share their work: a mesh becomes its nodes, weighted by differences
  // of density, and with `share_faces` tetrahedra become the faces at which the density jumps.
  DirectSum(const ElementStore& store, int64_t chunk_size, bool share_faces, int threads);
  // Every leaf as it is, whatever the densities.
  DirectSum(const Array<Patch>& leaves, int64_t chunk_size);

  SumJob<Host> job(const ElementStore& store, View<Point, Host> stations, int32_t fields) const;
  int64_t chunks() const { return chunks_.count(); }

 private:
  // The patches that follow apply at these squared distances from a centre.
  void start_zone(Form form, const Point& centre, double from2, double until2);
  void add(const Patch& patch);
  void add_rows(const Patch& rows);
  void add_cells(const ElementStore& store, const Patch& cells);
  void add_mesh(const ElementStore& store, const Patch& cells, int threads);
  void add_faces(const ElementStore& store, const Patch& tetrahedra);

  int64_t chunk_size_;
  int64_t capacity_left_ = 0;  // in the last chunk
  Chunk zone_{};
  Array<Patch> patches_;
  Array<Chunk> chunks_;
  Array<double> node_weight_;
  ElementTable faces_;
};

}  // namespace gw
