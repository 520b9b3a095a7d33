// Terrain as the kernels of a correction read it; docs/terrain.md, "The method".
//
// By Euler's theorem, r dU/dr of a column of density w and solid angle Omega is
//   w Omega (2 int r'^2 / l dr' - [r'^3 / l]),
// where l is the distance from the station, and r' runs from sea level, R, to the ground, k R. With
// the trapezoidal rule for the integral, that is R times the potential of two sheets: the mass
// w A k at sea level and -w A k^2 at the ground, where A = Omega R^2. What the rule leaves out is
// small, and is added as the "remainder". The kernels' values are this potential.
#pragma once

#include <array>

#include "kernels/reduced_moments.hpp"
#include "kernels/tree/layout.hpp"

namespace gw {

// In a DEM's own coordinates.
using Spot = std::array<double, 2>;

// A part of a DEM's plane on the globe: unit vectors as a polynomial of degree 4 in each
// coordinate.
struct Chart {
  static constexpr int kNodes = 5;
  Spot middle, scale;
  Point terms[kNodes][kNodes];  // of v^j u^i, where u and v run from -1 to 1
};

// A leaf is a square of this many cells along each side. Smaller ones would take more memory and
// set-up, and larger ones more columns at each station.
constexpr int kLeafSide = 8;
// A group has this many siblings, which are the widest vector of floats.
constexpr int kColumnSiblings = 16;

// The rows of a leaf's numbers, each with one for every column.
enum LeafRow { kOffsetX, kOffsetY, kOffsetZ, kGroundRow, kMassRow, kLeafRows };

// Some cells of a tile, or one fragment of a cell. Lengths are metres at sea level.
struct ColumnLeaf {
  const Chart* chart;
  std::array<const double*, 2> edges;  // of its cells; for a fragment, of the cell that it is in
  const double* ground;                // of its first cell
  int64_t stride;                      // from one row of `ground` to the next
  int32_t columns, rows;
  const Spot* corners;  // of a fragment, anticlockwise; else NULL
  int32_t corner_count;

  // prepare_leaf() sets the rest.
  float* numbers;  // column i of row j is at j kLeafSide + i; the mass is w A
  Point direction;
  Vec3<float> half_sides[2];        // of its middle cell
  Vec3<float> variances, products;  // of a column's area about its own middle
  Vec3<float> to_centre;            // from a fragment's middle to its cell's
  float radius;                     // of a column
  float irregularity;  // by how much, as a share, the columns' shapes may differ from that

  GW_INLINE int64_t count() const { return int64_t{(rows + 1) / 2} * 2 * kLeafSide; }
};

// What a leaf or a node passes up the tree.
struct ColumnSource {
  const void* owner;  // a ColumnLeaf or a ColumnGroup
  bool is_leaf;
  Point direction;
  double across, to_centres;  // the radii that hold its area, and its cells' centres
  double lowest, highest;     // of its ground
  double mass, cubes;         // the sums of |w| A, and of w A ground^3
  double piece, skew;         // the radius of its largest column, and see kSkewOfFragment
  double unevenness;          // how far from a filled square it is, from 0 to 1
  Point variances, products;  // of each column's own area, which the moments still lack
  // Of the ground's sheet about the middle of its heights, and of the sea level's about that level.
  double moments[2][kReduced];
};

// Expansions stop at this degree where their radius is less than this share of their distance. That
// halves their work, and leaves about as much as single precision does.
constexpr int kFarDegree = 4;
constexpr float kFarShare = 0.08F;

// A node that is much wider than it is high has both sheets in its first expansion.
struct alignas(64) ColumnGroup {
  using Row = float[kColumnSiblings];
  double direction[3][kColumnSiblings];
  Row level[2], radius[2], residual[2];  // of each expansion; as in Tree
  Row far_residual[2];                   // the same beyond kFarDegree
  Row across, to_centres, mass, piece, skew;
  Row farthest;   // the height that is farthest from sea level
  Row cube_mean;  // of the heights, for the remainder
  Row rim_share;  // the likely error of its value when the outer radius crosses it
  const void* child[kColumnSiblings];
  uint32_t leaves, tall;  // a bit for each child that is a leaf, or has a second expansion
  int32_t count;
  alignas(64) Row moments[2][kHarmonics];
};

struct ColumnEarth {
  double radius;
  double density, sea_density;  // w above sea level, and below it: rock less water
  const GaussRule* rules;
  GW_INLINE double density_at(double ground) const { return ground > 0 ? density : sea_density; }
};

struct ColumnStation {
  ColumnEarth earth;
  Frame<double> frame;
  double elevation;
  double reach;  // the outer radius, as a chord of the unit sphere
};

// Up to this many neighbours go down the tree together. More would share little more of it.
constexpr int kStationsInBatch = 48;

struct ColumnSampling {
  const ColumnStation* station;
  double scale;  // 1 / the residual that is opened for certain
  uint64_t seed;
  uint32_t stream;
  int64_t number;  // of the station
};

struct ColumnEstimate {
  double value, variance;
  double predicted;  // the variance that the residuals' sizes give, which no draw changes
  int64_t opened;
};

}  // namespace gw
