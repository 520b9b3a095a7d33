#include "topography/chart.hpp"

namespace gw {
namespace {

// Replaces a polynomial's values at some nodes by its coefficients, through Newton's form.
template <size_t Count, class Value>
void to_coefficients(const std::array<double, Count>& nodes, Value value) {
  constexpr int last = Count - 1;
  for (int order = 1; order <= last; ++order) {
    for (int i = last; i >= order; --i)
      value(i) = (value(i) - value(i - 1)) * (1 / (nodes[i] - nodes[i - order]));
  }
  for (int k = last - 1; k >= 0; --k) {
    for (int i = k; i < last; ++i) value(i) = value(i) - value(i + 1) * nodes[k];
  }
}

}  // namespace

bool Chart::fit(const Spot& low, const Spot& high, const ToDegrees& to_degrees) {
  std::array<double, kNodes> nodes{};
  for (int i = 0; i < kNodes; ++i) nodes[i] = std::cos(kPi * (i + 0.5) / kNodes);  // Chebyshev's
  std::array<std::array<double, size_t{kNodes} * kNodes>, 2> places{};
  for (int axis = 0; axis < 2; ++axis) {
    middle_[axis] = 0.5 * (low[axis] + high[axis]);
    scale_[axis] = 2 / (high[axis] - low[axis]);
    for (int k = 0; k < kNodes * kNodes; ++k)
      places[axis][k] = middle_[axis] + nodes[axis == 0 ? k % kNodes : k / kNodes] / scale_[axis];
  }
  to_degrees(int64_t{kNodes} * kNodes, places[0].data(), places[1].data());
  for (int k = 0; k < kNodes * kNodes; ++k) {
    if (std::isnan(places[0][k] + places[1][k])) return false;
    terms_[k / kNodes][k % kNodes] = direction_of(places[0][k], places[1][k]);
  }
  for (auto& row : terms_) to_coefficients(nodes, [&](int i) -> Point& { return row[i]; });
  for (int i = 0; i < kNodes; ++i)
    to_coefficients(nodes, [&](int j) -> Point& { return terms_[j][i]; });
  return true;
}

}  // namespace gw
