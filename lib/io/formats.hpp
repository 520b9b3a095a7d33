// The readers, one for each format. All but read_binary_stl take decoded text.
#pragma once

#include <functional>

#include "io/lines.hpp"
#include "model/bodies.hpp"
#include "model/points.hpp"

namespace gw {

// Gives a file that another refers to.
using FileOpener = std::function<File(const std::string& path)>;

struct Source {
  const File& file;
  const ReadOptions& options;
  FileOpener open;

  File open_text(const std::string& path) const;
  double metres() const { return options.metres.value_or(1); }
};

struct BodyFile {
  Bodies bodies;
  Array<double> density;
  std::vector<bool> air;
};

// Tells the format by the content.
BodyFile read_body(File file, const ReadOptions& options, const FileOpener& open);
Points read_stations(File file, const ReadOptions& options);

BodyFile read_prism_table(const Source& source);
BodyFile read_ubc_mesh(const Source& source);
BodyFile read_tetgen(const Source& source);
BodyFile read_esri_grid(const Source& source);
BodyFile read_obj(const Source& source);
BodyFile read_off(const Source& source);
BodyFile read_tsurf(const Source& source);
BodyFile read_ascii_stl(const Source& source);
BodyFile read_binary_stl(const Source& source);
bool is_binary_stl(const File& file);

// An elevation grid in its own units, which are empty where it names none.
struct Raster {
  std::array<std::vector<double>, 2> edges;
  Array<double> ground;
  std::string unit_across, unit_up;
};
BodyFile raster_terrain(const Source& source, Raster raster);

// `count` copies of the density in the options. `body` is what the file holds.
Array<double> uniform_density(const Source& source, const char* body, int64_t count);
// Warns if densities in kg/m3, read with no unit stated, look like g/cc.
void doubt_density(const std::string& name, const Array<double>& density);

// Lower case, with its dot, and without any ".gz".
std::string extension_of(const std::string& path);

}  // namespace gw
