#include "model/terrain.hpp"

namespace gw {
namespace {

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

}  // namespace gw
