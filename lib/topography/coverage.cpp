#include "topography/coverage.hpp"

#include "support/parallel.hpp"

namespace gw {
namespace {

// A longer side of a cell is tried in parts, since another DEM may cover only some of it.
constexpr double kLongestBorder = 1000;
// A border is tried this share of its cell beyond the data, past the rounding of tiles that meet.
constexpr double kStepBeyond = 0.01;
// Borders are searched in runs of this many, which lie together.
constexpr int64_t kBordersInRun = 64;

struct Border {
  Point from, to;

  double chord_to(const Point& p) const {
    const Point step = to - from;
    const double share = std::clamp(dot(p - from, step) / (dot(step, step) + 1e-300), 0.0, 1.0);
    return norm(from + step * share - p);
  }
};

// The sides between one DEM's data and what it lacks, each with a spot just on the far side.
class BorderFinder {
 public:
  explicit BorderFinder(const TiledDem& dem) : dem_(dem) {
    for (const auto& [key, tile] : dem.tiles) {
      for (int64_t j = 0; j < tile.window.rows; ++j) {
        // Without voids, only a tile's rim can be a border.
        const bool all = tile.has_voids || j == 0 || j + 1 == tile.window.rows;
        const int64_t step = all ? 1 : std::max<int64_t>(tile.window.columns - 1, 1);
        for (int64_t i = 0; i < tile.window.columns; i += step) add_cell(tile, i, j);
      }
    }
    dem.to_degrees(count_of(borders), x.data(), y.data());
  }

  std::vector<Border> borders;
  std::vector<double> x, y;  // of the spots, in degrees

 private:
  void add_cell(const Tile& tile, int64_t i, int64_t j) {
    if (std::isnan(tile.ground[j * tile.window.columns + i])) return;
    const Window whole = dem_.dem().raster.whole();
    for (int side = 0; side < 4; ++side) {
      const int axis = side / 2;
      const int64_t way = side % 2 == 0 ? -1 : 1;
      const int64_t next_i = i + (axis == 0 ? way : 0);
      const int64_t next_j = j + (axis == 1 ? way : 0);
      const int64_t column = tile.window.column + next_i;
      const int64_t row = tile.window.row + next_j;
      const bool within =
          next_i >= 0 && next_i < tile.window.columns && next_j >= 0 && next_j < tile.window.rows;
      const bool beyond = column < 0 || column >= whole.columns || row < 0 || row >= whole.rows;
      if (!beyond && !dem_.has_voids()) continue;
      const TileCell next =
          within ? TileCell{&tile, next_j * tile.window.columns + next_i} : dem_.find(column, row);
      if (beyond || (next.tile != nullptr && std::isnan(next.tile->ground[next.cell])))
        add_side(tile, tile.corner(i, j), tile.corner(i + 1, j + 1), axis, way > 0);
    }
  }

  void add_side(const Tile& tile, const Spot& low, const Spot& high, int axis, bool at_high) {
    const int parts = static_cast<int>(std::ceil(dem_.cell_size() / kLongestBorder));
    const auto spot = [&](double along, double beyond) {
      Spot made{};
      const double step = beyond * (high[axis] - low[axis]);
      made[axis] = at_high ? high[axis] + step : low[axis] - step;
      made[1 - axis] = low[1 - axis] + (high[1 - axis] - low[1 - axis]) * along / parts;
      return made;
    };
    for (int k = 0; k < parts; ++k) {
      borders.push_back({chart_at(tile.chart, spot(k, 0)).direction,
                         chart_at(tile.chart, spot(k + 1, 0)).direction});
      x.push_back(spot(k + 0.5, kStepBeyond)[0]);
      y.push_back(spot(k + 0.5, kStepBeyond)[1]);
    }
  }

  const TiledDem& dem_;
};

std::vector<Border> borders_of_all(const std::vector<TiledDem>& dems) {
  std::vector<Border> all;
  for (const TiledDem& dem : dems) {
    const BorderFinder found(dem);
    std::vector<bool> covered(found.borders.size());
    for (const TiledDem& other : dems) {
      std::vector<double> x = found.x;
      std::vector<double> y = found.y;
      other.from_degrees(count_of(x), x.data(), y.data());
      for (size_t i = 0; i < x.size(); ++i)
        covered[i] = covered[i] || std::abs(found.y[i]) > 90 || other.has_data({x[i], y[i]});
    }
    for (size_t i = 0; i < covered.size(); ++i) {
      if (!covered[i]) all.push_back(found.borders[i]);
    }
  }
  return all;
}

}  // namespace

std::vector<TileCell> cells_under(const std::vector<TiledDem>& dems, const Array<Point>& places) {
  std::vector<TileCell> cells(places.size());
  for (const TiledDem& dem : dems) {
    std::vector<double> x;
    std::vector<double> y;
    for (const Point& place : places) {
      x.push_back(place.x);
      y.push_back(place.y);
    }
    dem.from_degrees(places.count(), x.data(), y.data());
    for (size_t i = 0; i < cells.size(); ++i) {
      if (cells[i].tile != nullptr) continue;
      // A station on the last edge, as at the north pole, belongs to the last cell.
      const auto within = [&](double place, int axis) {
        return place == dem.edges()[axis].back() ? std::nextafter(place, -kInfinity) : place;
      };
      const TileCell found = dem.find({within(x[i], 0), within(y[i], 1)});
      if (found.tile != nullptr && !std::isnan(found.tile->ground[found.cell])) cells[i] = found;
    }
  }
  return cells;
}

std::vector<double> chords_covered(const std::vector<TiledDem>& dems,
                                   const std::vector<Point>& stations, double reach, int threads) {
  const std::vector<Border> borders = borders_of_all(dems);
  std::vector<Box> runs(divide_up(count_of(borders), kBordersInRun), kEmptyBox);
  for (int64_t i = 0; i < count_of(borders); ++i) {
    extend(runs[i / kBordersInRun], borders[i].from);
    extend(runs[i / kBordersInRun], borders[i].to);
  }
  std::vector<double> chords(stations.size(), reach);
  parallel_for(threads, count_of(stations), 64, [&](int64_t first, int64_t end) {
    for (int64_t s = first; s < end; ++s) {
      // One border of each run gives a bound that spares most of the others.
      for (int64_t run = 0; run < count_of(runs); ++run)
        chords[s] = std::min(chords[s], norm(borders[run * kBordersInRun].from - stations[s]));
      for (int64_t run = 0; run < count_of(runs); ++run) {
        if (nearest_distance(runs[run], stations[s]) >= chords[s]) continue;
        for (int64_t i = run * kBordersInRun;
             i < std::min((run + 1) * kBordersInRun, count_of(borders)); ++i)
          chords[s] = std::min(chords[s], borders[i].chord_to(stations[s]));
      }
    }
  });
  return chords;
}

}  // namespace gw
