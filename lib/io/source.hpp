// What a reader of one format is given, and what it returns.
#pragma once

#include <functional>

#include "io/text/lines.hpp"
#include "model/bodies.hpp"

namespace gw {

// Gives a file that another refers to, as read_file does.
using FileOpener = std::function<File(const std::string& path, int64_t expected)>;

// What a file was taken for. A reader sets what the file itself has told it.
struct Reading {
  std::string format;
  std::string length_unit;   // empty if the file names none
  std::string density_unit;  // the same
  bool z_down = false, in_degrees = false;
  std::vector<std::string> remarks;
  // The options that have had a use. One that has had none is refused.
  bool used_array = false, used_sheet = false, used_no_data = false;
  bool array_holds_regions = false, lacks_density = false;

  // `extent` is in metres, or degrees. Its elevations may be NaN.
  std::string summary(const ReadOptions& options, const std::string& count, const Box& extent,
                      bool has_density) const;
};

struct Source {
  const File& file;
  const ReadOptions& options;
  FileOpener open;
  Reading& reading;

  // Decoded text. A workbook becomes a table.
  File open_text(const std::string& path, int64_t expected = 0) const;
  // The file with the same stem and this extension, if there is one.
  std::optional<File> text_beside(std::string_view extension) const;
  double metres() const { return options.metres.value_or(1); }
};

struct Dem;

struct BodyFile {
  Bodies bodies;
  Array<double> density;
  std::vector<bool> air;
  bool may_be_empty = false;         // terrain that is level with its base
  std::shared_ptr<const Dem> dem{};  // in place of all that, if the options ask for it

  // One number for each cell, and three: east, north and up.
  std::optional<Array<double>> susceptibility{}, magnetization{};
  std::vector<bool> magnetic_air{};  // stands for `air` where there is no density
  MissingProperties missing{};
};

// Decodes a file, or turns the chosen sheet of a workbook into a table.
void make_text(File& file, const ReadOptions& options, Reading& reading);

// Warns if single precision has moved the points of a body by much of its size.
void doubt_single_precision(const Source& source, const Box& bounds);

}  // namespace gw
