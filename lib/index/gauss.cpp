#include "index/gauss.hpp"

#include <cmath>

namespace gw {
namespace {

GaussRule make_rule(int n) {
  GaussRule rule{};
  for (int i = 0; i < n; ++i) {
    // Newton's method on the Legendre polynomial.
    double x = std::cos(kPi * (i + 0.75) / (n + 0.5));
    double slope = 1;
    for (int iteration = 0; iteration < 8; ++iteration) {
      double value = x;
      double before = 1;
      for (int k = 2; k <= n; ++k) {
        before = std::exchange(value, ((2 * k - 1) * x * value - (k - 1) * before) / k);
      }
      slope = n * (x * value - before) / (x * x - 1);
      x -= value / slope;
    }
    rule.node[i] = x;
    rule.weight[i] = 1 / ((1 - x * x) * slope * slope);
  }
  // The error falls as the 2n-th power of the largest ellipse about the interval that misses the
  // station. Two derivatives multiply it by (2n + 1)(2n + 2) / 2.
  const double ellipse = std::pow(0.8 * (2 * n + 1) * (2 * n + 2) / 1e-11, 0.5 / n);
  rule.reach = 2 / (ellipse - 1 / ellipse);
  return rule;
}

}  // namespace

const Array<GaussRule>& gauss_rules() {
  static const Array<GaussRule> rules = [] {
    Array<GaussRule> made;
    for (int n = 1; n <= kMostGaussPoints; ++n) made.push_back(make_rule(n));
    return made;
  }();
  return rules;
}

}  // namespace gw
