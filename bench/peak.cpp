// Prints one core's peak in floating-point operations a second: independent fused multiply-adds on
// the widest vectors.
#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>

#ifdef __AVX512F__
using Lanes = double __attribute__((vector_size(64)));
#else
using Lanes = double __attribute__((vector_size(32)));
#endif

int main(int argc, char** /*argv*/) {
  constexpr int rounds = 1 << 22;
  std::array<Lanes, 12> sums{};
  for (size_t i = 0; i < sums.size(); ++i) sums[i] += static_cast<double>(i) * argc;
  double best = 0;
  for (int attempt = 0; attempt < 30; ++attempt) {
    const auto start = std::chrono::steady_clock::now();
    for (int round = 0; round < rounds; ++round) {
      for (Lanes& sum : sums) sum = sum * 0.999999 + 0.001;
    }
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    best = std::max(best, 2.0 * rounds * sizeof sums / sizeof(double) / seconds.count());
  }
  Lanes all{};
  for (const Lanes& sum : sums) all += sum;
  std::printf("%g %g\n", best, all[0]);
}
