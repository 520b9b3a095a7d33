// The parts of a DEM that stations reach, read in tiles and laid on the globe.
#pragma once

#include <map>

#include "backend/monitor.hpp"
#include "io/terrain/map_projection.hpp"
#include "topography/chart.hpp"
#include "topography/setting.hpp"

namespace gw {

// Convex, and anticlockwise in its DEM's coordinates.
using Outline = std::vector<Spot>;

// The corners of a rectangle, the middles of its sides and its centre: all x, then all y, by rows.
using NinePoints = std::array<std::array<double, 9>, 2>;
NinePoints nine_points(const Spot& low, const Spot& high);

// A part of a cell whose rest an earlier DEM covers.
struct Fragment {
  Outline outline;
  int64_t cell;  // within its tile
  double ground;
};

// A ball about a direction, with its radius as a chord of the unit sphere.
struct Cap {
  Point centre;
  double radius;
};

struct Tile {
  Window window;
  std::array<const double*, 2> edges;  // from the window's first
  double* ground;                      // NaN for a void, and for a cell that is covered in any part
  bool has_voids = false;
  Chart chart{};
  Cap cap;
  std::vector<Fragment> fragments;  // by ascending cell

  Spot corner(int64_t column, int64_t row) const { return {edges[0][column], edges[1][row]}; }
  Spot centre(int64_t cell) const;
  Outline outline(int64_t cell) const;
};

// A cell of a tile; none if `tile` is NULL.
struct TileCell {
  const Tile* tile = nullptr;
  int64_t cell = 0;
};

class TiledDem {
 public:
  // Reads what lies within `reach`, a chord, of any of the stations' directions.
  TiledDem(const Dem& dem, const TerrainSetting& setting, const std::vector<Point>& stations,
           double reach, Monitor& monitor);
  // It cannot be copied, since its tiles point into it.
  TiledDem(TiledDem&&) = default;

  const Dem& dem() const { return dem_; }
  const std::array<std::vector<double>, 2>& edges() const { return dem_.raster.edges; }
  bool in_degrees() const { return !projection_; }
  // In any tile.
  bool has_voids() const { return has_voids_; }
  // The longer side of a cell, in metres.
  double cell_size() const { return cell_size_; }

  // Along its rows, across them and up, at its middle tile. It has some tile.
  Frame<double> frame() const;

  // In place. Longitudes come within half a turn of the DEM's middle.
  void to_degrees(int64_t count, double* x, double* y) const;
  void from_degrees(int64_t count, double* x, double* y) const;

  // The cells that a rectangle meets; there may be none.
  Window cells_in(const Spot& low, const Spot& high) const;
  // None for a cell that was not read.
  TileCell find(int64_t column, int64_t row) const;
  // None outside the DEM, too.
  TileCell find(const Spot& spot) const;
  // A cell that was not read counts as having data.
  bool has_data(const Spot& spot) const;

  std::map<int64_t, Tile> tiles;

 private:
  int64_t key_of_tile(int64_t column, int64_t row) const {
    return row / side_ << 32 | column / side_;
  }
  std::optional<Cap> cap_of(const Window& window) const;
  void find_reached(int64_t column, int64_t row, int64_t size, const std::vector<Point>& stations,
                    double reach);
  void want(const Window& window);
  void read(Tile& tile, double earth_radius) const;
  void doubt_nulls() const;

  const Dem& dem_;
  std::optional<MapProjection> projection_;
  Array<double> ground_;  // of all tiles, in one block, which gets huge pages
  double cell_size_;
  int64_t side_;  // of a whole tile, in cells
  bool has_voids_ = false;
};

}  // namespace gw
