#include "topography/seams.hpp"

namespace gw {
namespace {

// Over this many metres the map between two projections is affine to some 5 mm.
constexpr double kWidestAffinePiece = 500;
// A fragment narrower than this share of its cell is the rounding of two edges that meet.
constexpr double kThinnestFragment = 1e-7;

struct Rectangle {
  Spot low, high;
};

enum class Cover { kNone, kSome, kAll };

// Calls visit(run) for the runs of voids along the rows of some cells.
template <class Visit>
void each_void_run(const TiledDem& dem, const Window& cells, Visit visit) {
  if (!dem.has_voids()) return;
  for (const auto& [key, tile] : dem.tiles) {
    if (!tile.has_voids) continue;
    const Window& own = tile.window;
    const int64_t first = std::max<int64_t>(cells.column - own.column, 0);
    const int64_t end = std::min(cells.column + cells.columns - own.column, own.columns);
    for (int64_t j = std::max<int64_t>(cells.row - own.row, 0);
         first < end && j < std::min(cells.row + cells.rows - own.row, own.rows); ++j) {
      for (int64_t i = first; i < end; ++i) {
        const int64_t start = i;
        while (i < end && std::isnan(tile.ground[j * own.columns + i])) ++i;
        if (i > start) visit(Window{own.column + start, own.row + j, i - start, 1});
      }
    }
  }
}

Rectangle rectangle_of(const TiledDem& dem, const Window& cells) {
  const auto& [x, y] = dem.edges();
  return {{x[cells.column], y[cells.row]},
          {x[cells.column + cells.columns], y[cells.row + cells.rows]}};
}

Cover cover_of(const TiledDem& dem, const Rectangle& area) {
  const Window cells = dem.cells_in(area.low, area.high);
  int64_t voids = 0;
  each_void_run(dem, cells, [&](const Window& run) { voids += run.columns; });
  if (voids == cells.cells()) return Cover::kNone;
  const Rectangle whole = rectangle_of(dem, dem.dem().raster.whole());
  const bool inside = whole.low[0] <= area.low[0] && whole.low[1] <= area.low[1] &&
                      area.high[0] <= whole.high[0] && area.high[1] <= whole.high[1];
  return inside && voids == 0 ? Cover::kAll : Cover::kSome;
}

// A rectangle of one DEM in the coordinates of an earlier one, from nine of its points.
class Image {
 public:
  Image(const Rectangle& area, const TiledDem& own, const TiledDem& earlier)
      : area_(area), places_(nine_points(area.low, area.high)) {
    own.to_degrees(9, places_[0].data(), places_[1].data());
    earlier.from_degrees(9, places_[0].data(), places_[1].data());
    // A DEM of the whole globe may have its own edge within the rectangle.
    for (int k = 0; earlier.in_degrees() && k < 9; ++k)
      places_[0][k] -= whole_turns(places_[0][k] - places_[0][4]);
  }

  bool exists() const {
    return std::none_of(places_[0].begin(), places_[0].end(),
                        [](double x) { return std::isnan(x); });
  }

  // One coordinate, as the affine map about the middle gives it.
  double operator()(const Spot& spot, int axis) const {
    const std::array<double, 9>& own = places_[axis];
    const auto share = [&](int along) {
      return (spot[along] - area_.low[along]) / (area_.high[along] - area_.low[along]) - 0.5;
    };
    return own[4] + (own[5] - own[3]) * share(0) + (own[7] - own[1]) * share(1);
  }

  // With room for the bending of its sides.
  Rectangle bounds(double shift) const {
    Rectangle box{};
    for (int axis = 0; axis < 2; ++axis) {
      const auto [least, most] = std::minmax_element(places_[axis].begin(), places_[axis].end());
      const double room = 0.02 * (*most - *least);
      box.low[axis] = *least - room + (axis == 0 ? shift : 0);
      box.high[axis] = *most + room + (axis == 0 ? shift : 0);
    }
    return box;
  }

 private:
  Rectangle area_;
  NinePoints places_;
};

std::vector<double> shifts_for(const TiledDem& dem) {
  return dem.in_degrees() ? std::vector<double>{0, -360, 360} : std::vector<double>{0};
}

// The part of an outline where height(spot) is not negative.
template <class Height>
Outline clipped(const Outline& outline, Height height) {
  Outline kept;
  for (size_t i = 0; i < outline.size(); ++i) {
    const Spot& a = outline[i];
    const Spot& b = outline[(i + 1) % outline.size()];
    const double at_a = height(a);
    const double at_b = height(b);
    if (at_a >= 0) kept.push_back(a);
    if (at_a * at_b >= 0) continue;
    const double share = at_a / (at_a - at_b);
    kept.push_back({a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])});
  }
  return kept;
}

// Twice its area over its perimeter.
double width_of(const Outline& outline) {
  double area = 0;
  double perimeter = 0;
  for (size_t i = 0; i < outline.size(); ++i) {
    const Spot& a = outline[i];
    const Spot& b = outline[(i + 1) % outline.size()];
    area += (a[0] - outline[0][0]) * (b[1] - a[1]) - (a[1] - outline[0][1]) * (b[0] - a[0]);
    perimeter += std::hypot(b[0] - a[0], b[1] - a[1]);
  }
  return perimeter > 0 ? area / perimeter : 0;
}

class TileCutter {
 public:
  TileCutter(Tile& tile, const TiledDem& own) : tile_(tile), own_(own) {}

  // Halves a block of the tile until no seam crosses it, or it is one cell.
  void cut(const Window& block,
           const std::vector<const TiledDem*>& earlier) {  // NOLINT(misc-no-recursion)
    const Rectangle area{tile_.corner(block.column, block.row),
                         tile_.corner(block.column + block.columns, block.row + block.rows)};
    if (area.low[0] == area.high[0] || area.low[1] == area.high[1]) return;
    std::vector<const TiledDem*> crossing;
    for (const TiledDem* dem : earlier) {
      const Cover cover = cover_by(*dem, Image(area, own_, *dem));
      if (cover == Cover::kAll) return blank(block);
      if (cover == Cover::kSome) crossing.push_back(dem);
    }
    if (crossing.empty()) return;
    if (block.cells() == 1) return cut_cell(block, area, crossing);
    Window first = block;
    Window second = block;
    if (block.columns > block.rows) {
      first.columns /= 2;
      second.column += first.columns;
      second.columns -= first.columns;
    } else {
      first.rows /= 2;
      second.row += first.rows;
      second.rows -= first.rows;
    }
    cut(first, crossing);
    cut(second, crossing);
  }

 private:
  // What has no image lies far outside that DEM's projection, at least in part.
  static Cover cover_by(const TiledDem& dem, const Image& image) {
    if (!image.exists()) return Cover::kSome;
    Cover most = Cover::kNone;
    for (const double shift : shifts_for(dem))
      most = std::max(most, cover_of(dem, image.bounds(shift)));
    return most;
  }

  void blank(const Window& block) {
    for (int64_t j = block.row; j < block.row + block.rows; ++j)
      std::fill_n(&tile_.ground[j * tile_.window.columns + block.column], block.columns,
                  std::nan(""));
  }

  void cut_cell(const Window& block, const Rectangle& area,
                const std::vector<const TiledDem*>& earlier) {
    const int64_t cell = block.row * tile_.window.columns + block.column;
    const double ground = tile_.ground[cell];
    if (std::isnan(ground)) return;
    blank(block);
    const bool affine =
        own_.in_degrees() &&
        std::all_of(earlier.begin(), earlier.end(), [](auto dem) { return dem->in_degrees(); });
    const int parts =
        affine ? 1 : static_cast<int>(std::ceil(own_.cell_size() / kWidestAffinePiece));
    const auto edge = [&](int axis, int i) {
      return area.low[axis] + (area.high[axis] - area.low[axis]) * i / parts;
    };
    thinnest_ =
        kThinnestFragment * std::min(area.high[0] - area.low[0], area.high[1] - area.low[1]);
    for (int k = 0; k < parts * parts; ++k) {
      const Rectangle piece{{edge(0, k % parts), edge(1, k / parts)},
                            {edge(0, k % parts + 1), edge(1, k / parts + 1)}};
      std::vector<Outline> left{
          {piece.low, {piece.high[0], piece.low[1]}, piece.high, {piece.low[0], piece.high[1]}}};
      for (const TiledDem* dem : earlier) {
        const Image image(piece, own_, *dem);
        for (const double shift : shifts_for(*dem)) {
          if (image.exists()) left = uncovered(left, *dem, image, shift);
        }
      }
      for (Outline& outline : left) tile_.fragments.push_back({std::move(outline), cell, ground});
    }
  }

  // The parts of some outlines that are outside a DEM, or in its voids.
  std::vector<Outline> uncovered(const std::vector<Outline>& outlines, const TiledDem& dem,
                                 const Image& image, double shift) const {
    const Rectangle bounds = image.bounds(shift);
    if (cover_of(dem, bounds) == Cover::kNone) return outlines;
    std::vector<Outline> left;
    const auto keep = [&](Outline outline) {
      if (width_of(outline) > thinnest_) left.push_back(std::move(outline));
    };
    const auto inside = [&](Outline rest, const Rectangle& area, bool keep_outside) {
      for (int side = 0; side < 4 && !rest.empty(); ++side) {
        const int axis = side / 2;
        const auto depth = [&](const Spot& spot) {
          const double place = image(spot, axis) + (axis == 0 ? shift : 0);
          return side % 2 == 0 ? place - area.low[axis] : area.high[axis] - place;
        };
        if (keep_outside) keep(clipped(rest, [&](const Spot& spot) { return -depth(spot); }));
        rest = clipped(rest, depth);
      }
      return rest;
    };
    for (const Outline& outline : outlines) {
      const Outline within = inside(outline, rectangle_of(dem, dem.dem().raster.whole()), true);
      each_void_run(dem, dem.cells_in(bounds.low, bounds.high), [&](const Window& run) {
        keep(inside(within, rectangle_of(dem, run), false));
      });
    }
    return left;
  }

  Tile& tile_;
  const TiledDem& own_;
  double thinnest_ = 0;
};

bool comes_near(const TiledDem& dem, const Cap& cap) {
  return std::any_of(dem.tiles.begin(), dem.tiles.end(), [&](const auto& entry) {
    return norm(entry.second.cap.centre - cap.centre) <= entry.second.cap.radius + cap.radius;
  });
}

}  // namespace

// From the last DEM to the first, so that the earlier ones' blanks are still their own voids.
void cut_seams(std::vector<TiledDem>& dems, Monitor& monitor) {
  for (int64_t number = count_of(dems) - 1; number > 0; --number) {
    for (auto& [key, tile] : dems[number].tiles) {
      std::vector<const TiledDem*> earlier;
      for (int64_t i = 0; i < number; ++i) {
        if (comes_near(dems[i], tile.cap)) earlier.push_back(&dems[i]);
      }
      TileCutter(tile, dems[number]).cut({0, 0, tile.window.columns, tile.window.rows}, earlier);
      std::stable_sort(tile.fragments.begin(), tile.fragments.end(),
                       [](const Fragment& a, const Fragment& b) { return a.cell < b.cell; });
      monitor.poll();
      monitor.check();
    }
  }
}

}  // namespace gw
