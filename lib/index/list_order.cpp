#include "index/list_order.hpp"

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
    if (low <= from && from < high) return;
    const int64_t column =
        std::upper_bound(edges.begin() + 1, edges.end() - 1, from) - edges.begin() - 1;
    number = column / kSquareSide;
    low = edges[number * kSquareSide];
    high = edges[std::min<size_t>((number + 1) * kSquareSide, edges.size() - 1)];
  }
};

// MortonOrder::squares among the prisms from `first` up to `end`, which are all of that terrain.
// Its larger slabs come before them.
Array<Keyed> find_squares(const TerrainGrid& terrain, const Array<Prism>& prisms, int64_t first,
                          int64_t end) {
  Array<Keyed> squares;
  Span east;
  Span north;
  const auto fits = [&](int64_t i) {
    const Box& box = prisms[i].box;
    return east.holds(box.low.x, box.high.x) && north.holds(box.low.y, box.high.y);
  };
  int64_t i = first;
  while (i < end) {
    east.find(terrain.edges[0], prisms[i].box.low.x);
    north.find(terrain.edges[1], prisms[i].box.low.y);
    const uint64_t key = spread_bits(east.number) | spread_bits(north.number) << 1;
    const bool in_square = fits(i) && (east.number | north.number) < kMortonSteps;
    if (!squares.empty() && (!in_square || key < squares.back().key)) break;
    if (!in_square) {
      ++i;
      continue;
    }
    // A square's prisms follow one another. Most squares are nearly full, so their ends are sought
    // from the back, and few prisms are read.
    int64_t last = std::min(i + kLeafSize, end) - 1;
    prefetch_bytes(&prisms[std::clamp(i + 4 * int64_t{kLeafSize} - 3, i, end - 1)],
                   4 * sizeof(Prism));
    while (!fits(last)) --last;
    squares.push_back({key, static_cast<int32_t>(i)});
    i = last + 1;
  }
  if (!squares.empty()) squares.push_back({0, static_cast<int32_t>(i)});
  return squares;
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
  Array<Keyed> squares = terrain.grid != nullptr ? find_squares(*terrain.grid, bodies.prisms,
                                                                terrain.first, terrain.end)
                                                 : Array<Keyed>();
  const int64_t gap = squares.empty() ? 0 : squares.front().index;
  const int64_t skipped = squares.empty() ? 0 : squares.back().index - gap;
  const auto set_keys = [&](const MortonGrid& grid, int64_t first, int64_t end, Keyed* items) {
    const int64_t cut = std::clamp(gap, first, end);
    kernels.listed_keys(lists, {shape, 0, first, cut - first, {}, {}}, grid, items + first);
    kernels.listed_keys(lists, {shape, 0, cut + skipped, end - cut, {}, {}}, grid, items + cut);
  };
  const int64_t count = prisms ? lists.prisms.count : lists.tetrahedra.count;
  MortonOrder order = order_by_keys(count - skipped, bodies.bounds, set_keys, threads);
  order.squares = std::move(squares);
  return order;
}

}  // namespace gw
