// The table or raster that a command writes, and its plot.
#pragma once

#include "output_file.hpp"
#include "raster_output.hpp"

namespace cli {

class Outputs {
 public:
  // Throws at once if they cannot be written, or would replace an input.
  explicit Outputs(const Options& options);
  // Throws if the stations do not suit the format.
  void expect(const Survey& stations);
  // The plot shows `plotted`, under a title that the files' names begin.
  void write(const Survey& survey, const Survey& plotted, const std::string& method);

 private:
  const Options& options_;
  std::optional<OutputFile> output_, plot_;
  std::optional<RasterOutput> raster_;
};

}  // namespace cli
