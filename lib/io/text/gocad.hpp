// What GOCAD's surfaces and solids share: objects with a name, a coordinate system and vertices.
#pragma once

#include <unordered_map>

#include "io/source.hpp"

namespace gw {

class GocadFile {
 public:
  // `kind` is the one kind of object that is read: "TSurf" or "TSolid".
  GocadFile(const Source& source, std::string kind);

  // Moves to the next line that is not about the above, and returns its keyword, which is "GOCAD"
  // at the start of each object. Empty at the end of the file.
  std::string_view next();
  // Reads a vertex's id from the line, and returns its place in `vertices`.
  int64_t vertex();

  Lines lines;
  std::vector<Point> vertices;  // of all objects, in metres and with z up
  std::string name;             // of this object
  bool depth = false;           // whether its z is down

 private:
  void start_object();
  void read_name();
  void read_units();
  void add_id(int64_t id, int64_t vertex);

  const Source& source_;
  std::string kind_;
  std::unordered_map<int64_t, int64_t> ids_;
  Point metres_{1, 1, 1};
  bool open_ = false;
};

}  // namespace gw
