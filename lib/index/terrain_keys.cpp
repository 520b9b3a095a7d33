#include "index/terrain_keys.hpp"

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

}  // namespace

void set_terrain_keys(const TerrainGrid& terrain, const Array<Prism>& prisms,
                      const MortonGrid& grid, int64_t first, int64_t end, Keyed* keys) {
  Span east;
  Span north;
  uint64_t key = 0;
  for (int64_t i = first; i < end; ++i) {
    __builtin_prefetch(&prisms[std::min(i + kRowsAhead, end - 1)]);
    const Box& box = prisms[i].box;
    const auto fits = [&] {
      return east.holds(box.low.x, box.high.x) && north.holds(box.low.y, box.high.y);
    };
    if (!fits()) {
      east.find(terrain.edges[0], box.low.x);
      north.find(terrain.edges[1], box.low.y);
      key = kTerrainBit | spread_bits(east.number) | spread_bits(north.number) << 1;
    }
    const bool in_square = fits() && (east.number | north.number) < kMortonSteps;
    keys[i] = {in_square ? key : morton_key<double>(grid, box), static_cast<int32_t>(i)};
  }
}

}  // namespace gw
