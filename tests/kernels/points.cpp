// What an element's point leaves out falls with distance as the chances assume. A wrong multipole
// would leave the tree unbiased, and only make it slow.
#include "kernels/tree/point_field.hpp"

#include "support/check.h"

namespace {

// The vertical derivative of a unit mass in a box about the origin, by Gauss's rule of five points.
double by_quadrature(const gw::Point& half, const gw::Point& station) {
  const std::array nodes{-0.906179845938664, -0.5384693101056831, 0.0, 0.5384693101056831,
                         0.906179845938664};
  const std::array weights{0.23692688505618908, 0.47862867049936647, 0.5688888888888889,
                           0.47862867049936647, 0.23692688505618908};
  double sum = 0;
  for (int i = 0; i < 125; ++i) {
    const gw::Point offset = station - gw::Point{half.x * nodes[i % 5], half.y * nodes[i / 5 % 5],
                                                 half.z * nodes[i / 25]};
    sum -= weights[i % 5] * weights[i / 5 % 5] * weights[i / 25] / 8 * offset.z /
           std::pow(dot(offset, offset), 1.5);
  }
  return sum;
}

// The same from the tree's point for that box.
double by_point(const gw::Point& half, const gw::Point& station, gw::PointUse use) {
  const std::array columns{-half.x, -half.y, -half.z, half.x, half.y, half.z};
  const double density = 1;
  gw::Scene<gw::Host> scene{};
  scene.prisms = {{columns.data(), 6}, {&density, 1}, 1};
  gw::LeafPoints<double> points{};
  gw::load_elements(points, scene, {gw::Shape::kPrisms, 0, 0, 1, {}, {}}, {{}, 1, -1}, use);
  gw::Fields<double, 1> field{};
  gw::each_point<true>(points, station,
                       [&](int /*element*/, const auto& point) { point.add(field, 1.0); });
  return field[0];
}

gw::Point random_direction() {
  const gw::Point any{normal(), normal(), normal()};
  return any * (1 / std::sqrt(dot(any, any)));
}

// The RMS over random boxes of radius 1 and over directions.
double residual_at(double distance, gw::PointUse use) {
  std::array<double, 200> residuals{};
  for (double& residual : residuals) {
    const gw::Point corner = random_direction();
    const gw::Point half{std::abs(corner.x), std::abs(corner.y), std::abs(corner.z)};
    const gw::Point station = random_direction() * distance;
    residual = by_point(half, station, use) - by_quadrature(half, station);
  }
  return rms(residuals.data(), residuals.size());
}

}  // namespace

TEST(a_quadrupole_leaves_the_sixth_power_of_the_distance) {
  seed_random(1);
  for (const double distance : {4.0, 40.0})
    BETWEEN(residual_at(distance, gw::PointUse::kFields) * std::pow(distance, 6),
            gw::kUsualRemainder / 2, gw::kUsualRemainder * 2);
}

TEST(a_hexadecapole_leaves_the_eighth) {
  seed_random(2);
  for (const double distance : {4.0, 40.0})
    BETWEEN(residual_at(distance, gw::PointUse::kFineFields) * std::pow(distance, 8),
            gw::kRemainderOfHexadecapole / 2, gw::kRemainderOfHexadecapole * 2);
}
