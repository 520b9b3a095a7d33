// Prisms at stations, straight from a caller's arrays, for work too small to repay any set-up.
// See docs/closed-forms.md, "Prisms".
#pragma once

#include "kernels/exact/jobs.hpp"
#include "kernels/exact/prism.hpp"

namespace gw {
inline namespace GW_TARGET {

// Each lane takes one pair of a prism and a station, so few of either still fill the lanes. Adds to
// out[stations x N].
template <class V, int N>
GW_INLINE void add_prism_pairs(const PrismPairs& pairs, double* out) {
  GW_ASSERT(pairs.prisms > 0);
  int64_t prism = 0;
  int64_t station = 0;
  while (station < pairs.stations) {
    // The six bounds, the station and the density of each lane.
    alignas(64) double numbers[10][kWidth<V>];
    int64_t owner[kWidth<V>];
    int used = 0;
    while (used < kWidth<V> && station < pairs.stations) {
      const double* b = pairs.bounds + 6 * prism;
      for (int k = 0; k < 6; ++k) numbers[k][used] = b[k];
      numbers[6][used] = pairs.easting[station * pairs.stride];
      numbers[7][used] = pairs.northing[station * pairs.stride];
      numbers[8][used] = pairs.elevation[station * pairs.stride];
      numbers[9][used] = pairs.density[prism];
      owner[used] = station;
      used += (b[1] - b[0]) * (b[3] - b[2]) * (b[5] - b[4]) > 0 ? 1 : 0;
      if (++prism == pairs.prisms) {
        prism = 0;
        ++station;
      }
    }
    if (used == 0) return;
    // Spare lanes repeat the first.
    const auto lanes = [&](int k) {
      return used == 1 ? splat<V>(numbers[k][0]) : load<V>(numbers[k]);
    };
    for (int i = used; used > 1 && i < kWidth<V>; ++i) {
      for (auto& row : numbers) row[i] = row[0];
    }
    Fields<V, N> sum{};
    add_prism(sum, pairs.rules,
              Bounds<V>{{lanes(0), lanes(2), lanes(4)}, {lanes(1), lanes(3), lanes(5)}},
              Vec3<V>{lanes(6), lanes(7), lanes(8)}, lanes(9));
    for (int i = 0; i < used; ++i) {
      for (int f = 0; f < N; ++f) out[owner[i] * N + f] += lane(sum[f], i);
    }
  }
}

}  // namespace GW_TARGET
}  // namespace gw
