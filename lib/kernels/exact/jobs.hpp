// Jobs made of closed forms. A job is a numbered set of independent items, each of which writes
// width() numbers. Back ends only choose who runs which item.
#pragma once

#include "kernels/poisson.hpp"
#include "kernels/scene.hpp"

namespace gw {

// A run of patches. A body with a shortcut that holds only nearby has chunks of both sorts.
struct Chunk {
  int64_t first, end;
  Form form;
  Point centre;
  double from2,
      until2;  // the chunk applies at squared distances from the centre in [from2, until2)
};

// Item: chunk x stations + station. Output: the fields.
template <class Space>
struct SumJob {
  Scene<Space> scene;
  View<Patch, Space> patches;
  View<Chunk, Space> chunks;
  View<Point, Space> stations;
  int32_t fields;  // 1 or kFieldCount
  int64_t width() const { return fields; }
  GW_MEMBERS(scene, patches, chunks, stations, fields)
};

// The transpose of the closed forms. Item: a leaf. Output: for each of its elements, the sum over
// stations and fields of data x field at unit density (or of the squares of those products).
template <class Space>
struct ColumnJob {
  Scene<Space> scene;
  View<Patch, Space> leaves;
  View<Point, Space> stations;
  View<double, Space> data;  // station x fields + field
  // Where they are set, these two first turn the derivatives into what each station measures.
  View<Frame<double>, Space> frames;
  Magnetic magnetic;
  int32_t fields;
  bool squared, combined;  // see square_of_weighted()
  static int64_t width() { return kLeafSize; }
  GW_MEMBERS(scene, leaves, stations, data, frames, magnetic, fields, squared, combined)
};

// Every prism at every station, in the arrays of gravwalk_prisms_g_z. There is at least one prism.
struct PrismPairs {
  int64_t prisms;
  const double *bounds, *density;
  int64_t stations;
  const double *easting, *northing, *elevation;
  int64_t stride;  // of those three
  const GaussRule* rules;
  int32_t fields;
};

}  // namespace gw
