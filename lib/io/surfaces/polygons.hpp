// Collects what the readers of surfaces find, and makes bodies of it.
#pragma once

#include "io/source.hpp"

namespace gw {

class Polygons {
 public:
  int64_t vertices() const { return count_of(coordinates_) / 3; }
  bool has_faces() const { return !corners_.empty(); }
  void add_vertex(const Point& p) { coordinates_.insert(coordinates_.end(), {p.x, p.y, p.z}); }
  static Point read_point(Lines& lines) {
    return {lines.coordinate("x"), lines.coordinate("y"), lines.coordinate("z")};
  }

  // The faces that follow belong to the body of this name.
  void begin_body(std::string_view name);
  // Vertices count from 0.
  void add_face(const std::vector<int64_t>& corners);

  // One cell; or one for each name, if a table gives their densities. An open surface is terrain if
  // the options give a base. Messages number vertices from `first_index`, as the format does.
  BodyFile finish(const Source& source, int32_t first_index, double metres);

 private:
  std::vector<double> coordinates_;
  std::vector<int64_t> corners_;
  std::map<std::string, int32_t> numbers_;  // of the names
  std::vector<std::string> names_;
  std::string current_;
  int32_t current_number_ = -1;   // until it has a face
  std::vector<int32_t> body_of_;  // each triangle
};

// The solid between a ground surface and the options' base. Nothing if it is no such surface.
std::optional<BodyFile> ground_body(const Source& source, Surface ground);

}  // namespace gw
