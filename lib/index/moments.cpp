#include "index/moments.hpp"

#include <complex>

#include "cpu/kernels.hpp"
#include "kernels/tree/monomials.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

// R(n, m) is the degree-n part of the coefficient of t^m in exp(x X + y Y + z), where
// X = (t - 1/t) / 2 and Y = i (t + 1/t) / 2. So moment (a, b, c) has the coefficient of t^m in
// X^a Y^b.
std::complex<double> harmonic_factor(int a, int b, int m) {
  // The coefficients of t^-(a + b) to t^(a + b), in steps of t^2.
  std::vector<std::complex<double>> series{1.0};
  for (int k = 0; k < a + b; ++k) {
    const std::complex<double> up =
        k < a ? std::complex<double>(0.5) : std::complex<double>(0, 0.5);
    const std::complex<double> down = k < a ? -up : up;
    series.emplace_back(0);
    for (int i = k + 1; i >= 0; --i)
      series[i] = down * series[i] + (i > 0 ? up * series[i - 1] : 0.0);
  }
  return m <= a + b && (a + b + m) % 2 == 0 ? series[(a + b + m) / 2] : 0.0;
}

struct HarmonicMap {
  Array<HarmonicTerm> terms;
  Array<double> norms;

  HarmonicMap() {
    for (int n = 0; n <= kTopDegree; ++n) {
      for (int place = 0; place <= 2 * n; ++place) {
        const int m = (place + 1) / 2;
        // With these weights a unit mass at distance d has the norm d^n.
        norms.push_back(factorial(n - m) * factorial(n + m) * (m > 0 ? 0.5 : 1));
        for (int i = monomial_index(n, 0, 0); i < monomial_index(n + 1, 0, 0); ++i) {
          const std::complex<double> z =
              harmonic_factor(monomial_power(i, 0), monomial_power(i, 1), m);
          const double part = place > 0 && place % 2 == 0 ? z.imag() : z.real();
          if (part != 0) terms.push_back({n * n + place, i, m > 0 ? 2 * part : part});
        }
      }
    }
  }
};

constexpr int64_t kGroupSize = int64_t{kHarmonics} * kSiblings;

}  // namespace

MomentPass Moments::start_pass(const Catalogue& catalogue, const Hierarchy& hierarchy) {
  static const HarmonicMap map;
  subtotals_.resize(hierarchy.groups.size());
  return {catalogue.scene(), hierarchy.groups.view(), hierarchy.leaves.view(),
          map.terms.view(),  map.norms.view(),        subtotals_.data()};
}

void Moments::raise(const Catalogue& catalogue, const Hierarchy& hierarchy, int threads,
                    Monitor& monitor) {
  const MomentPass pass = start_pass(catalogue, hierarchy);
  residual_.resize(hierarchy.groups.size() * kSiblings);
  moments_.resize(hierarchy.groups.size() * kGroupSize);
  residual_.restamp();
  moments_.restamp();
  const std::vector<int64_t>& levels = hierarchy.levels;
  for (int64_t level = count_of(levels) - 2; level >= 0; --level) {
    parallel_for(threads, levels[level + 1] - levels[level], 8, [&](int64_t first, int64_t end) {
      if (monitor.poll()) return;
      for (int64_t g = levels[level] + first; g < levels[level] + end; ++g) {
        cpu_kernels().raise(pass, g, &moments_[g * kGroupSize], &residual_[g * kSiblings]);
      }
    });
    monitor.check();
  }
}

void Moments::lower(const Catalogue& catalogue, const Hierarchy& hierarchy, int threads,
                    const double* adjoint, double* columns) {
  const MomentPass pass = start_pass(catalogue, hierarchy);
  subtotals_[0] = {};
  const std::vector<int64_t>& levels = hierarchy.levels;
  for (int64_t level = 0; level + 1 < count_of(levels); ++level) {
    parallel_for(threads, levels[level + 1] - levels[level], 8, [&](int64_t first, int64_t end) {
      for (int64_t g = levels[level] + first; g < levels[level] + end; ++g) {
        cpu_kernels().lower(pass, g, adjoint + g * kGroupSize, columns);
      }
    });
  }
}

}  // namespace gw
