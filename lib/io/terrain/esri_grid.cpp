// ESRI ASCII elevation grids.
#include "io/readers.hpp"
#include "io/terrain/coordinate_system.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

using Header = std::map<std::string, double>;

// Leaves `lines` before the first value, which may be "nan".
Header read_header(Lines& lines) {
  Header header;
  for (Lines ahead = lines; ahead.next(); lines = ahead) {
    const std::string_view word = ahead.word();
    const std::string key = key_of(word);
    if (!is_one_of(
            key, "ncols nrows xllcorner yllcorner xllcenter yllcenter cellsize dx dy nodatavalue"))
      break;
    if (!header.emplace(key, ahead.real(word)).second) ahead.fail("{} is given twice", word);
    if (!ahead.at_end_of_line()) ahead.fail("{} has more than one value", word);
  }
  return header;
}

struct Axis {
  int64_t count;
  double start, step;

  Axis(const Header& header, const Lines& lines, const std::string& count_key,
       const std::string& letter) {
    const auto value = [&](const std::string& key, const std::string& other) {
      const auto found = header.find(header.count(key) > 0 ? key : other);
      if (found == header.end()) lines.fail("the header has no {}", key);
      if (!(std::abs(found->second) <= kLargestCoordinate))
        lines.fail("{} is not finite, or beyond the limit", found->first);
      return found->second;
    };
    const double given = value(count_key, count_key);
    if (given < 1 || given != std::floor(given))
      lines.fail("{} is {}, but must be a positive whole number", count_key, given);
    count = static_cast<int64_t>(given);
    lines.check_room(count, count_key == "ncols" ? "columns" : "rows", 2);
    step = value("cellsize", "d" + letter);
    if (step <= 0) lines.fail("the cell size is {}, but must be positive", step);
    start = value(letter + "llcorner", letter + "llcenter") -
            (header.count(letter + "llcorner") > 0 ? 0 : step / 2);
  }

  std::vector<double> edges() const { return even_edges(start, step, count); }
};

}  // namespace

bool is_esri_grid(const Source& source) {
  const std::vector<std::string_view> first = first_words(source);
  return first.size() == 2 &&
         is_one_of(key_of(first[0]),
                   "ncols nrows xllcorner yllcorner xllcenter yllcenter cellsize nodatavalue");
}

BodyFile read_esri_grid(const Source& source) {
  Lines lines(source.file, source.options, "#");
  const Header header = read_header(lines);
  const Axis east(header, lines, "ncols", "x");
  const Axis north(header, lines, "nrows", "y");
  const int64_t cells = east.count * north.count;
  lines.check_room(cells, "elevations", 2);
  const bool none = source.options.no_data && std::isnan(*source.options.no_data);
  const double no_data = header.count("nodatavalue") > 0 ? header.at("nodatavalue")
                         : none                          ? std::nan("")
                                                         : -9999;

  Array<double> ground(cells);
  int64_t count = 0;
  lines.each_real("the elevation", [&](double value) {
    if (count == cells) lines.fail("there are more than ncols x nrows = {} elevations", cells);
    // The most negative float is a common no-data value, and is printed to varying digits.
    if (value == no_data || (no_data < -1e30 && value < -1e30)) value = std::nan("");
    if (std::abs(value) > kLargestCoordinate && (std::isinf(value) || std::abs(value) < 1e30))
      lines.fail("the elevation is {}, which is not finite or beyond the limit", value);
    // The rows come from the north.
    ground[(north.count - 1 - count / east.count) * east.count + count % east.count] = value;
    ++count;
  });
  if (count < cells) lines.fail("the file ends after {} of {} elevations", count, cells);
  Raster raster{{east.edges(), north.edges()}, std::move(ground)};
  apply_prj(raster, source);
  return raster_terrain(source, std::move(raster));
}

}  // namespace gw
