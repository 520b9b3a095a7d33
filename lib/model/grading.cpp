#include "model/grading.hpp"

#include "support/checks.hpp"

namespace gw {

Array<double> grade_prisms(Bodies& bodies, int64_t count, const double* density_top,
                           const double* density_bottom) {
  check_numbers(density_top, count, kLargestDensity, "density_top");
  check_numbers(density_bottom, count, kLargestDensity, "density_bottom");
  Array<double> density(count);
  for (int64_t i = 0; i < count; ++i)
    density[i] = std::abs(density_top[i]) >= std::abs(density_bottom[i]) ? density_top[i]
                                                                         : density_bottom[i];
  int64_t uniform = 0;
  for (const Prism prism : bodies.prisms) {
    const int32_t i = prism.cell;
    if (density_top[i] == density_bottom[i]) {
      bodies.prisms[uniform++] = prism;
    } else {
      bodies.graded.push_back(
          {prism.box, i, 1, density_bottom[i] / density[i], density_top[i] / density[i]});
    }
  }
  bodies.prisms.resize(uniform);
  return density;
}

Array<ProfilePiece> make_profile(int64_t count, const double* elevation, const double* factor) {
  check_count(count, "count");
  check_numbers(elevation, count, kLargestCoordinate, "elevation");
  check_numbers(factor, count, kLargestCoordinate, "factor");
  if (count == 0) return {};
  const bool descends = count > 1 && elevation[1] < elevation[0];
  const auto knot = [&](int64_t i) { return descends ? count - 1 - i : i; };
  Array<ProfilePiece> pieces{{-kInfinity, elevation[knot(0)], 0, factor[knot(0)], 0}};
  for (int64_t i = 1; i < count; ++i) {
    const int64_t low = knot(i - 1);
    const int64_t high = knot(i);
    const double thickness = elevation[high] - elevation[low];
    if (!(thickness > 1e-9)) {
      refuse(
          "knots {} and {} are at {} and {} m, but a profile's elevations must all ascend or all "
          "descend; for a step, put two knots a little apart",
          nth(std::min(low, high)), nth(std::max(low, high)), elevation[std::min(low, high)],
          elevation[std::max(low, high)]);
    }
    pieces.push_back({elevation[low], elevation[high], elevation[low], factor[low],
                      (factor[high] - factor[low]) / thickness});
  }
  pieces.push_back({elevation[knot(count - 1)], kInfinity, 0, factor[knot(count - 1)], 0});
  return pieces;
}

void check_takes_profile(const Bodies& bodies) {
  const char* kind = !bodies.tetrahedra.empty()  ? "tetrahedra"
                     : !bodies.surfaces.empty()  ? "a closed surface, or terrain of triangles"
                     : !bodies.spheres.empty()   ? "spheres"
                     : !bodies.functions.empty() ? "a density function"
                     : count_listed(bodies) > bodies.prisms.count() + bodies.graded.count()
                         ? "this shape"
                         : nullptr;
  if (kind != nullptr) {
    fail(GRAVWALK_ERROR_UNSUPPORTED,
         "a density profile cannot multiply {}; it takes prisms, tensor meshes and gridded terrain",
         kind);
  }
}

}  // namespace gw
