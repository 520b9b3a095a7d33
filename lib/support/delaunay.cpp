#include "delaunay.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <string>

extern "C" {
#include <libqhull_r/libqhull_r.h>
}

namespace gw {
namespace {

// Qhull squares the coordinates, so a far origin would cost half of their digits.
void centre_and_scale(std::vector<double>& plan) {
  std::array<double, 2> low{plan[0], plan[1]};
  std::array<double, 2> high = low;
  for (size_t i = 0; i < plan.size(); ++i) {
    low[i % 2] = std::min(low[i % 2], plan[i]);
    high[i % 2] = std::max(high[i % 2], plan[i]);
  }
  const double size = std::max({high[0] - low[0], high[1] - low[1], 1e-300});
  for (size_t i = 0; i < plan.size(); ++i)
    plan[i] = (plan[i] - (low[i % 2] + high[i % 2]) / 2) / size;
}

void release_hull(qhT* hull) {
  int pieces = 0;
  int bytes = 0;
  qh_freeqhull(hull, False);
  qh_memfreeshort(hull, &pieces, &bytes);
  delete hull;
}

}  // namespace

std::vector<std::array<int32_t, 3>> delaunay_triangles(std::vector<double> plan) {
  const auto count = static_cast<int32_t>(plan.size() / 2);
  if (count < 3) return {};
  centre_and_scale(plan);
  // Points of a grid or a straight edge have many equal triangulations, and Qhull is slow to merge
  // them. A fixed pattern of tiny shifts chooses one.
  uint64_t state = 1;
  for (double& coordinate : plan) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    coordinate += 1e-10 * (static_cast<double>(state >> 11) * 0x1p-53 - 0.5);
  }
  std::string complaints(1024, '\0');
  const std::unique_ptr<FILE, int (*)(FILE*)> log(
      fmemopen(complaints.data(), complaints.size() - 1, "w"), fclose);
  if (!log) throw std::bad_alloc();
  const std::unique_ptr<qhT, void (*)(qhT*)> hull(new qhT, release_hull);
  qh_zero(hull.get(), log.get());
  std::string flags = "qhull d Qt Qbb Qz Q12";
  const int code =
      qh_new_qhull(hull.get(), 2, count, plan.data(), False, flags.data(), nullptr, log.get());
  if (code == qh_ERRmem) throw std::bad_alloc();
  if (code != qh_ERRnone) return {};

  std::vector<std::array<int32_t, 3>> triangles;
  for (const facetT* facet = hull->facet_list; facet != nullptr && facet->next != nullptr;
       facet = facet->next) {
    if (facet->upperdelaunay != 0) continue;
    std::array<int32_t, 3> t{};
    const setelemT* corners = facet->vertices->e;
    for (size_t k = 0; k < 3; ++k)
      t[k] = qh_pointid(hull.get(), static_cast<vertexT*>(corners[k].p)->point);
    if (std::any_of(t.begin(), t.end(), [&](int32_t i) { return i < 0 || i >= count; })) continue;
    const auto along = [&](size_t k, size_t axis) {
      return plan[2 * size_t(t[k]) + axis] - plan[2 * size_t(t[0]) + axis];
    };
    const double area = along(1, 0) * along(2, 1) - along(1, 1) * along(2, 0);
    const double sides =
        std::hypot(along(1, 0), along(1, 1)) + std::hypot(along(2, 0), along(2, 1));
    // Slivers that the shifts alone have made are left out.
    if (std::abs(area) > 1e-9 * sides) triangles.push_back(t);
  }
  return triangles;
}

}  // namespace gw
