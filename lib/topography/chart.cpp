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

std::optional<Chart> fit_chart(const Spot& low, const Spot& high, const ToDegrees& to_degrees) {
  constexpr int count = Chart::kNodes;
  Chart chart{};
  std::array<double, count> nodes{};
  for (int i = 0; i < count; ++i) nodes[i] = std::cos(kPi * (i + 0.5) / count);  // Chebyshev's
  std::array<std::array<double, size_t{count} * count>, 2> places{};
  for (int axis = 0; axis < 2; ++axis) {
    chart.middle[axis] = 0.5 * (low[axis] + high[axis]);
    chart.scale[axis] = 2 / (high[axis] - low[axis]);
    for (int k = 0; k < count * count; ++k)
      places[axis][k] =
          chart.middle[axis] + nodes[axis == 0 ? k % count : k / count] / chart.scale[axis];
  }
  to_degrees(int64_t{count} * count, places[0].data(), places[1].data());
  for (int k = 0; k < count * count; ++k) {
    if (std::isnan(places[0][k] + places[1][k])) return std::nullopt;
    chart.terms[k / count][k % count] = direction_of(places[0][k], places[1][k]);
  }
  for (auto& row : chart.terms) to_coefficients(nodes, [&](int i) -> Point& { return row[i]; });
  for (int i = 0; i < count; ++i)
    to_coefficients(nodes, [&](int j) -> Point& { return chart.terms[j][i]; });
  return chart;
}

}  // namespace gw
