#include "index/list_order.hpp"

#include "kernels/tree/prefetch.hpp"
#include "model/terrain.hpp"

namespace gw {
namespace {

static_assert(kSquareSide * kSquareSide == kLeafSize);

// The columns of a square along one axis.
struct Span {
  uint64_t number = 0;
  double low = kInfinity, high = -kInfinity;

  bool holds(double from, double to) const { return low <= from && to <= high; }

  // Moves to the square in which a side starts.
  void find(const std::vector<double>& edges, double from) {
    const int64_t column =
        std::upper_bound(edges.begin() + 1, edges.end() - 1, from) - edges.begin() - 1;
    number = column / kSquareSide;
    low = edges[number * kSquareSide];
    high = edges[std::min<size_t>((number + 1) * kSquareSide, edges.size() - 1)];
  }
};

// Sets keys[i] for the prisms from `first` up to `end`, which are all of that terrain.
void set_terrain_keys(const TerrainGrid& terrain, const Array<Prism>& prisms,
                      const MortonGrid& grid, int64_t first, int64_t end, Keyed* keys) {
  Span east;
  Span north;
  const auto fits = [&](int64_t i) {
    const Box& box = prisms[i].box;
    return east.holds(box.low.x, box.high.x) && north.holds(box.low.y, box.high.y);
  };
  for (int64_t i = first; i < end;) {
    east.find(terrain.edges[0], prisms[i].box.low.x);
    north.find(terrain.edges[1], prisms[i].box.low.y);
    if (!fits(i) || (east.number | north.number) >= kMortonSteps) {
      keys[i] = {morton_key<double>(grid, prisms[i].box), static_cast<int32_t>(i)};
      ++i;
      continue;
    }
    // A square's prisms follow one another. Most squares are nearly full, so their ends are sought
    // from the back, and few prisms are read.
    int64_t last = std::min(i + kLeafSize, end) - 1;
    prefetch_bytes(&prisms[std::clamp(i + 4 * int64_t{kLeafSize} - 3, i, end - 1)],
                   4 * sizeof(Prism));
    while (!fits(last)) --last;
    const uint64_t key = kTerrainBit | spread_bits(east.number) | spread_bits(north.number) << 1;
    for (; i <= last; ++i) keys[i] = {key, static_cast<int32_t>(i)};
  }
}

// A terrain and its stretch of the list of prisms.
struct TerrainRows {
  const TerrainGrid* grid = nullptr;
  int64_t first = 0, end = 0;
};

// The squares of two terrains would mix, so only the one with the most prisms has them.
TerrainRows largest_terrain(const Bodies& bodies) {
  TerrainRows largest;
  for (const TerrainGrid& grid : bodies.terrains) {
    const auto [first, end] = range_of_cell(bodies.prisms, grid.cell);
    if (end - first > largest.end - largest.first)
      largest = {&grid, first - bodies.prisms.begin(), end - bodies.prisms.begin()};
  }
  return largest;
}

}  // namespace

MortonOrder order_of_list(Shape shape, const Bodies& bodies, const Lists& lists,
                          const CpuKernels& kernels, int threads) {
  const bool prisms = shape == Shape::kPrisms;
  const TerrainRows terrain = prisms ? largest_terrain(bodies) : TerrainRows{};
  const auto set_keys = [&](const MortonGrid& grid, int64_t first, int64_t end, Keyed* items) {
    const int64_t from = std::clamp(terrain.first, first, end);
    const int64_t to = std::clamp(terrain.end, first, end);
    kernels.listed_keys(lists, {shape, 0, first, from - first, {}, {}}, grid, items + first);
    if (terrain.grid != nullptr)
      set_terrain_keys(*terrain.grid, bodies.prisms, grid, from, to, items);
    kernels.listed_keys(lists, {shape, 0, to, end - to, {}, {}}, grid, items + to);
  };
  return order_by_keys(prisms ? lists.prisms.count : lists.tetrahedra.count, bodies.bounds,
                       set_keys, terrain.grid != nullptr, threads);
}

}  // namespace gw
