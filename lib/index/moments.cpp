#include "index/moments.hpp"

#include <algorithm>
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
          const Vec3<int>& powers = kMonomialTable.powers[i];
          const std::complex<double> z = harmonic_factor(powers.x, powers.y, m);
          const double part = place > 0 && place % 2 == 0 ? z.imag() : z.real();
          if (part != 0) terms.push_back({n * n + place, i, m > 0 ? 2 * part : part});
        }
      }
    }
  }
};

bool has_only_leaves(const Group& group) {
  return *std::max_element(group.child, group.child + kSiblings) <= 0;
}

// Starts loading the mesh cells of a group's leaves. They lie in many short rows, which a mesh that
// is larger than the cache would wait for one by one. Unless this is inlined, GCC drops it.
GW_INLINE void fetch_cells(const MomentPass& pass, int64_t group) {
  for (const int32_t child : pass.groups[group].child) {
    if (child >= 0 || pass.leaves[~child].shape != Shape::kCells) continue;
    const Patch& leaf = pass.leaves[~child];
    const int32_t* size = pass.scene.meshes[leaf.body].size;
    const double* row_end = pass.scene.density.data() + leaf.first + leaf.size[0] - 1;
    for (int64_t k = 0; k < leaf.size[2]; ++k) {
      for (int64_t j = 0; j < leaf.size[1]; ++j)
        __builtin_prefetch(row_end + (k * size[1] + j) * size[0], 0, 2);
    }
  }
}

}  // namespace

MomentPass Moments::start_pass(const Catalogue& catalogue, const Hierarchy& hierarchy) {
  static const HarmonicMap map;
  subtotals_.resize(hierarchy.groups.size());
  return {catalogue.scene(), hierarchy.groups.view(), hierarchy.leaves.view(),
          map.terms.view(),  map.norms.view(),        subtotals_.data()};
}

// Raises a group, after those of its children that hold only leaves. They are most of the groups,
// and their subtotals so stay on the stack, where they need no fresh memory.
void Moments::raise_family(const MomentPass& pass, int64_t group) {
  const auto raise = [&](int64_t g, const Subtotal* const* children, Subtotal& result) {
    cpu_kernels().raise(pass, g, children, result, &moments_[g * kGroupSize],
                        &residual_[g * kSiblings]);
  };
  Subtotal own[kSiblings];
  const Subtotal* children[kSiblings]{};
  for (int k = 0; k < kSiblings; ++k) {
    const int32_t child = pass.groups[group].child[k];
    if (child <= 0) continue;
    children[k] = &subtotals_[child];
    if (!has_only_leaves(pass.groups[child])) continue;
    if (child + 1 < pass.groups.size) fetch_cells(pass, child + 1);
    raise(child, nullptr, own[k]);
    children[k] = &own[k];
  }
  raise(group, children, subtotals_[group]);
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
    parallel_for(threads, levels[level + 1] - levels[level], 2, [&](int64_t first, int64_t end) {
      if (monitor.poll()) return;
      for (int64_t g = levels[level] + first; g < levels[level] + end; ++g) {
        if (g == 0 || !has_only_leaves(hierarchy.groups[g])) raise_family(pass, g);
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
