// VTK's legacy format, up to version 5.1, as text and in big-endian binary.
#include <memory>

#include "io/bytes/scanner.hpp"
#include "io/meshes/vtk_data.hpp"
#include "io/readers.hpp"

namespace gw {
namespace {

class LegacyVtkReader {
 public:
  explicit LegacyVtkReader(const File& file) : in_(file) {}

  VtkData read() {
    while (!in_.rest().empty() && !mentions(lower_case(in_.line()), "vtk datafile")) {
    }
    in_.line();  // the title
    next_line();
    if (!is_one_of(keyword(), "ascii binary")) in_.fail("the third line must be ASCII or BINARY");
    in_.binary = keyword() == "binary";
    in_.big_endian = true;
    while (next_line()) {
      if (!take_geometry() && !take_data())
        in_.fail("{} is not a keyword of VTK that is read", quotation(words_[0]));
    }
    if (untyped_) in_.fail("the file has no CELL_TYPES");
    if (kind_ == "structured_points" && data_.grid) data_.set_axes(origin_, spacing_);
    return std::move(data_);
  }

 private:
  bool next_line() {
    words_ = in_.next_words();
    // A block of metadata ends at an empty line.
    while (keyword() == "metadata") {
      while (!in_.line().empty()) {
      }
      words_ = in_.next_words();
    }
    return !words_.empty();
  }

  std::string keyword() const { return words_.empty() ? "" : lower_case(words_[0]); }
  std::string_view argument(size_t place) const {
    if (place >= words_.size()) in_.fail("a line of keywords is incomplete");
    return words_[place];
  }
  int64_t count(size_t place) const { return in_.to_count(argument(place), "items", 0); }
  Point triple() const {
    Point p{};
    for (int axis = 0; axis < 3; ++axis)
      p[axis] = to_number(argument(axis + 1)).value_or(std::nan(""));
    return p;
  }
  std::vector<double> numbers(int64_t count, std::string_view type_name) {
    const std::optional<NumberType> type = number_type(type_name);
    if (!type)
      in_.fail("arrays of type {} are not read; remove them, or save the file as .vtu",
               quotation(type_name));
    return in_.numbers(count, *type);
  }

  bool take_geometry() {
    const std::string key = keyword();
    if (key == "dataset") {
      kind_ = lower_case(argument(1));
    } else if (key == "dimensions") {
      const Point size = triple();
      data_.grid = checked_vtk_grid({size.x, size.y, size.z});
    } else if (is_one_of(key, "origin spacing aspect_ratio")) {
      (key == "origin" ? origin_ : spacing_) = triple();
    } else if (is_one_of(key, "x_coordinates y_coordinates z_coordinates")) {
      data_.axes[key[0] - 'x'] = numbers(count(1), argument(2));
    } else if (key == "points") {
      data_.single = lower_case(argument(2)) == "float";
      data_.points = numbers(3 * count(1), argument(2));
    } else if (is_one_of(key, "cells vertices lines polygons triangle_strips")) {
      untyped_ = key == "cells";
      read_cells(key == "polygons" ? kVtkPolygon : key == "triangle_strips" ? kVtkStrip : kVtkLine);
    } else if (key == "cell_types") {
      const std::vector<double> types = in_.numbers(count(1), kInt32);
      if (types.size() != data_.types.size())
        in_.fail("there are {} types for {} cells", types.size(), data_.types.size());
      std::transform(types.begin(), types.end(), data_.types.begin(), as_index);
      untyped_ = false;
    } else {
      return false;
    }
    return true;
  }

  // Version 5.1 has two arrays. Before it, each cell is its size and then its corners.
  void read_cells(int64_t type) {
    const int64_t cells = count(1);
    const int64_t size = count(2);
    const auto add = [&](const std::vector<double>& list, int64_t first, int64_t end) {
      if (first < 0 || end < first || end > count_of(list))
        in_.fail("the list of cells is damaged");
      std::transform(list.begin() + first, list.begin() + end, std::back_inserter(data_.corners),
                     as_index);
      data_.end_cell(type);
    };
    if (Scanner({}, in_.rest().substr(0, 64)).word() != "OFFSETS") {
      const std::vector<double> list = in_.numbers(size, kInt32);
      int64_t at = 0;
      for (int64_t cell = 0; cell < cells; ++cell) {
        const int64_t end = at < size ? at + 1 + as_index(list[at]) : -1;
        add(list, at + 1, end);
        at = end;
      }
      if (at != size) in_.fail("the list of cells is damaged");
      return;
    }
    next_line();
    const std::vector<double> offsets = numbers(cells, argument(1));
    next_line();
    const std::vector<double> list = numbers(size, argument(1));
    for (int64_t cell = 1; cell < cells; ++cell)
      add(list, as_index(offsets[cell - 1]), as_index(offsets[cell]));
  }

  // Blanks in a name are written as %20.
  void read_array(std::string_view written, int64_t components, int64_t tuples,
                  std::string_view type) {
    std::string name(written);
    for (size_t at = 0; (at = name.find("%20", at)) != std::string::npos;) name.replace(at, 3, " ");
    if (lower_case(type) == "string" && !in_.binary) {
      for (int64_t left = in_.checked_count(static_cast<double>(components * tuples), "texts");
           left > 0; --left)
        in_.line();
      return;
    }
    const auto values = std::make_shared<std::vector<double>>(numbers(components * tuples, type));
    if (of_cells_ && components == 1) {
      data_.arrays.push_back({name, [values] { return *values; }});
    } else {
      data_.other_arrays.push_back(name);
    }
  }

  bool take_data() {
    const std::string key = keyword();
    const std::map<std::string, int64_t> widths{{"vectors", 3},    {"normals", 3},
                                                {"tensors", 9},    {"tensors6", 6},
                                                {"global_ids", 1}, {"pedigree_ids", 1}};
    const char* colours = in_.binary ? "unsigned_char" : "float";
    if (key == "cell_data" || key == "point_data") {
      of_cells_ = key == "cell_data";
      tuples_ = count(1);
    } else if (key == "scalars") {
      if (lower_case(Scanner({}, in_.rest().substr(0, 64)).word()) == "lookup_table")
        in_.next_words();
      read_array(argument(1), words_.size() > 3 ? count(3) : 1, tuples_, argument(2));
    } else if (key == "field") {
      for (int64_t left = count(2); left > 0 && next_line(); --left) {
        if (words_[0] != "NULL_ARRAY") read_array(words_[0], count(1), count(2), argument(3));
      }
    } else if (widths.count(key) > 0) {
      read_array(argument(1), widths.at(key), tuples_, argument(2));
    } else if (key == "texture_coordinates") {
      numbers(count(2) * tuples_, argument(3));
    } else if (key == "color_scalars" || key == "lookup_table") {
      numbers(count(2) * (key == "lookup_table" ? 4 : tuples_), colours);
    } else {
      return false;
    }
    return true;
  }

  Scanner in_;
  std::vector<std::string_view> words_;  // of the latest line of keywords
  VtkData data_;
  std::string kind_;
  Point origin_{}, spacing_{1, 1, 1};
  bool untyped_ = false, of_cells_ = false;
  int64_t tuples_ = 0;
};

}  // namespace

bool is_binary_legacy_vtk(const File& file) {
  Scanner in({}, file.view().substr(0, 1024));
  if (!starts_with(lower_case(in.line()), "# vtk datafile")) return false;
  in.line();
  return lower_case(in.word()) == "binary";
}

bool is_legacy_vtk(const Source& source) {
  return mentions(lower_case(source.file.view().substr(0, 256)), "# vtk datafile");
}

BodyFile read_legacy_vtk(const Source& source) {
  return vtk_body(source, LegacyVtkReader(source.file).read());
}

}  // namespace gw
