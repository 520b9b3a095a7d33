#include "model/terrain.hpp"

namespace gw {
namespace {

// The lowest and the highest ground in a block.
struct Relief {
  double lowest = kInfinity, highest = -kInfinity;
  bool has_void = false;

  // The level nearest to this one that the ground reaches. A void stays at any level.
  double nearest(double level) const {
    return has_void ? level : std::clamp(level, lowest, highest);
  }
};

class SlabMaker {
 public:
  SlabMaker(const TerrainGrid& grid, const double* ground, Bodies& bodies)
      : east_(grid.edges[0]), north_(grid.edges[1]), ground_(ground), bodies_(bodies) {
    for (int64_t side = kBranching; reliefs_.empty() || reliefs_.back().size() > 1;
         side *= kBranching)
      measure_blocks(side);
  }

  void fill(double base) {
    // A slab takes the place of one of its columns, so there are no more prisms than columns.
    bodies_.prisms.resize(n_east_ * n_north_ + 1);
    next_ = bodies_.prisms.data();
    const int top = static_cast<int>(reliefs_.size()) - 1;
    for (const bool fine : {false, true}) fill(top, 0, 0, base, fine);
    bodies_.prisms.resize(next_ - bodies_.prisms.data());
  }

 private:
  void measure_blocks(int64_t side) {
    const int64_t across = divide_up(n_east_, side);
    const int64_t columns = divide_up(n_east_, side / kBranching);
    const int64_t rows = divide_up(n_north_, side / kBranching);
    std::vector<Relief> blocks(across * divide_up(n_north_, side));
    const auto gather = [&](auto part_at) {
      for (int64_t j = 0; j < rows; ++j) {
        for (int64_t first = 0; first < columns; first += kBranching) {
          Relief& block = blocks[j / kBranching * across + first / kBranching];
          Relief all = block;
          for (int64_t i = first; i < std::min(first + kBranching, columns); ++i) {
            const Relief part = part_at(j * columns + i);
            all.lowest = std::min(all.lowest, part.lowest);
            all.highest = std::max(all.highest, part.highest);
            all.has_void |= part.has_void;
          }
          block.lowest = all.lowest;
          block.highest = all.highest;
          block.has_void = all.has_void;
        }
      }
    };
    if (reliefs_.empty()) {
      gather([&](int64_t at) { return Relief{ground_[at], ground_[at], std::isnan(ground_[at])}; });
    } else {
      gather([&](int64_t at) { return reliefs_.back()[at]; });
    }
    reliefs_.push_back(std::move(blocks));
  }

  // Block (i, j) of a tier, which is already filled up or down to `level`. This adds either the
  // prisms that fit in a square, or the larger ones. NOLINTNEXTLINE(misc-no-recursion)
  void fill(int tier, int64_t i, int64_t j, double level, bool fine) {
    static_assert(kBranching == 4);
    const int64_t side = kBranching << 2 * tier;
    if (i * side >= n_east_ || j * side >= n_north_) return;
    // A larger block is as small as a square if it lies in the last corner.
    const bool small =
        tier == 0 || std::max(n_east_ - i * side, n_north_ - j * side) <= kSquareSide;
    if (small && !fine) return;
    const Relief& relief = reliefs_[tier][j * divide_up(n_east_, side) + i];
    const double shared = relief.nearest(level);
    const Box outline{
        {east_[i * side], north_[j * side], 0},
        {east_[std::min((i + 1) * side, n_east_)], north_[std::min((j + 1) * side, n_north_)], 0}};
    Box& bounds = bodies_.bounds;
    Prism* const first = next_;
    if (fine == small) next_ = add(outline, level, shared, next_);
    if (tier == 0) add_columns(i * side, j * side, shared);
    if (!encloses(bounds, {{outline.low.x, outline.low.y, std::min(level, relief.lowest)},
                           {outline.high.x, outline.high.y, std::max(level, relief.highest)}})) {
      for (const Prism* added = first; added != next_; ++added) extend(bounds, added->box);
    }
    if (tier == 0 || (relief.lowest >= shared && relief.highest <= shared)) return;
    if (fine && tier == 1) prefetch_next(i, j, side);
    for (int64_t part = 0; part < 16; ++part) {  // in Z order
      fill(tier - 1, kBranching * i + (part & 1) + (part >> 1 & 2),
           kBranching * j + (part >> 1 & 1) + (part >> 2 & 2), shared, fine);
    }
  }

  // Starts to load the ground and the lowest tier's reliefs of the block that follows in Z order.
  GW_INLINE void prefetch_next(int64_t i, int64_t j, int64_t side) const {
    for (int64_t bit = 1;; bit *= 2) {
      if (((i ^= bit) & bit) != 0 || ((j ^= bit) & bit) != 0) break;
    }
    const int64_t west = std::min(i * side, n_east_ - 1);
    const int64_t south = j * side;
    for (int64_t row = south; row < std::min(south + side, n_north_); ++row) {
      for (const int64_t offset : {int64_t{0}, side / 2, side - 1}) {
        const int64_t column = std::min(west + offset, n_east_ - 1);
        __builtin_prefetch(ground_ + row * n_east_ + column);
        __builtin_prefetch(
            &reliefs_[0][row / kBranching * divide_up(n_east_, kBranching) + column / kBranching]);
      }
    }
  }

  void add_columns(int64_t west, int64_t south, double level) {
    Prism* next = next_;
    const double* east = east_.data() + west;
    const auto add_rows = [&](auto length) {
      for (int64_t j = south, end = std::min(south + kBranching, n_north_); j < end; ++j) {
        const double* ground = ground_ + j * n_east_ + west;
        const double from = north_[j];
        const double to = north_[j + 1];
        for (int64_t i = 0; i < length; ++i)
          next = add({{east[i], from, 0}, {east[i + 1], to, 0}}, level, ground[i], next);
      }
    };
    west + kBranching <= n_east_ ? add_rows(std::integral_constant<int64_t, kBranching>{})
                                 : add_rows(n_east_ - west);
    next_ = next;
  }

  // Returns the place for the next. It adds nothing if `to` is the same level, or NaN. In each
  // block one column or so is like that, which a branch would guess wrong.
  static Prism* add(Box box, double from, double to, Prism* place) {
    box.low.z = std::min(from, to);
    box.high.z = std::max(from, to);
    *place = {box, 0, 2 * static_cast<int32_t>(to > from) - 1};
    return place + static_cast<int>(box.low.z < box.high.z);
  }

  const std::vector<double>& east_;
  const std::vector<double>& north_;
  const double* ground_;
  int64_t n_east_ = count_of(east_) - 1;
  int64_t n_north_ = count_of(north_) - 1;
  std::vector<std::vector<Relief>> reliefs_;  // of each tier's blocks, east fastest
  Bodies& bodies_;
  Prism* next_ = nullptr;
};

}  // namespace

Bodies terrain_prisms(TerrainGrid grid, const double* ground, double base) {
  Bodies bodies;
  SlabMaker(grid, ground, bodies).fill(base);
  bodies.terrains.push_back(std::move(grid));
  return bodies;
}

// A slab comes before those that stand on it.
Array<Prism> terrain_columns(const TerrainGrid& grid, const Array<Prism>& prisms) {
  const int64_t n_east = count_of(grid.edges[0]) - 1;
  Array<Prism> columns(n_east * (count_of(grid.edges[1]) - 1), Prism{kEmptyBox, 0, 0});
  const auto [first, end] = range_of_cell(prisms, grid.cell);
  for (auto slab = first; slab != end; ++slab) {
    // The nearest edges to the slab's sides, which may have been moved back to a pole.
    const auto range = [&](int axis) {
      const std::vector<double>& edges = grid.edges[axis];
      const auto place = [&](double at) {
        const auto next = std::lower_bound(edges.begin() + 1, edges.end() - 1, at);
        return next - edges.begin() - (at - next[-1] < *next - at ? 1 : 0);
      };
      return std::pair(place(slab->box.low[axis]), place(slab->box.high[axis]));
    };
    const auto [west, east] = range(0);
    const auto [south, north] = range(1);
    for (int64_t j = south; j < north; ++j) {
      for (int64_t i = west; i < east; ++i) {
        Prism& column = columns[j * n_east + i];
        extend(column.box,
               {{grid.edges[0][i], std::max(grid.edges[1][j], slab->box.low.y), slab->box.low.z},
                {grid.edges[0][i + 1], std::min(grid.edges[1][j + 1], slab->box.high.y),
                 slab->box.high.z}});
        column.cell = slab->cell;
        column.sign = slab->sign;
      }
    }
  }
  columns.erase(std::remove_if(columns.begin(), columns.end(),
                               [](const Prism& column) { return column.sign == 0; }),
                columns.end());
  return columns;
}

}  // namespace gw
