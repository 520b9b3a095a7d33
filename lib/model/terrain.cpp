#include "model/terrain.hpp"

namespace gw {
namespace {

// A block has this many sub-blocks along each side. With 2 the slabs would add a third to the
// number of prisms, and with 4 they add a fifteenth; with more, the last pieces become needles
// again.
constexpr int64_t kBranching = 4;

struct Terrain {
  const std::vector<double>& east;
  const std::vector<double>& north;
  const double* ground;
  int64_t n_east = count_of(east) - 1;
  int64_t n_north = count_of(north) - 1;
  Array<Prism> prisms{};

  // The block of `side` x `side` columns from (i, j), which is already filled up or down to
  // `level`.
  void fill(int64_t i, int64_t j, int64_t side, double level) {  // NOLINT(misc-no-recursion)
    const int64_t i_end = std::min(i + side, n_east);
    const int64_t j_end = std::min(j + side, n_north);
    double lowest = kInfinity;
    double highest = -kInfinity;
    for (int64_t row = j; row < j_end; ++row) {
      for (int64_t column = i; column < i_end; ++column) {
        const double given = ground[row * n_east + column];
        const double height = std::isnan(given) ? level : given;
        lowest = std::min(lowest, height);
        highest = std::max(highest, height);
      }
    }
    const double shared = std::clamp(level, lowest, highest);
    if (shared != level) {
      prisms.push_back({{{east[i], north[j], std::min(level, shared)},
                         {east[i_end], north[j_end], std::max(level, shared)}},
                        0,
                        shared > level ? 1 : -1});
    }
    if (lowest == highest) return;
    const int64_t part = side / kBranching;
    for (int64_t row = j; row < j_end; row += part) {
      for (int64_t column = i; column < i_end; column += part) fill(column, row, part, shared);
    }
  }
};

}  // namespace

Array<Prism> terrain_prisms(const std::vector<double>& east, const std::vector<double>& north,
                            const double* ground, double base) {
  Terrain terrain{east, north, ground};
  terrain.prisms.reserve(terrain.n_east * terrain.n_north * 17 / 16 + 1);
  int64_t side = 1;
  while (side < std::max(terrain.n_east, terrain.n_north)) side *= kBranching;
  terrain.fill(0, 0, side, base);
  return std::move(terrain.prisms);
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
