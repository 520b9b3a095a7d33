// Collects what the readers of surfaces find.
#pragma once

#include "io/formats.hpp"

namespace gw {

class Polygons {
 public:
  int64_t vertices() const { return count_of(coordinates_) / 3; }
  void add_vertex(const Point& p) { coordinates_.insert(coordinates_.end(), {p.x, p.y, p.z}); }
  static Point read_point(Lines& lines) {
    return {lines.coordinate("x"), lines.coordinate("y"), lines.coordinate("z")};
  }

  // Vertices count from 0. A fan is right for a concave polygon too, since the triangles that
  // stick out wind the other way and cancel.
  void add_face(const std::vector<int64_t>& corners) {
    for (size_t k = 2; k < corners.size(); ++k)
      corners_.insert(corners_.end(), {corners[0], corners[k - 1], corners[k]});
  }

  // Messages number vertices from `first_index`, as the format does.
  BodyFile finish(const Source& source, int32_t first_index, double metres) {
    if (corners_.empty()) refuse("the surface has no faces");
    for (double& coordinate : coordinates_) coordinate *= metres;
    for (int64_t& corner : corners_) corner += first_index;
    return {make_surface({vertices(), coordinates_.data(), count_of(corners_) / 3, corners_.data(),
                          first_index}),
            uniform_density(source, "a closed surface", 1),
            {}};
  }

 private:
  std::vector<double> coordinates_;
  std::vector<int64_t> corners_;
};

}  // namespace gw
