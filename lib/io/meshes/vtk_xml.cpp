// VTK's XML formats: .vtu, .vtp, and the grids .vti, .vtr and .vts.
#include "io/meshes/vtk_arrays.hpp"
#include "io/meshes/vtk_data.hpp"
#include "io/readers.hpp"

namespace gw {
namespace {

class VtkXmlReader {
 public:
  explicit VtkXmlReader(const File& file) : file_(file), name_(file.name) {}

  BodyFile read(const Source& source) {
    const std::string kind = file_.root().attribute("type").value();
    const bool grid = is_one_of(kind, "ImageData RectilinearGrid StructuredGrid");
    if (!grid && !is_one_of(kind, "UnstructuredGrid PolyData"))
      refuse("a VTK file of type {} is not read; merge its parts, and save them as one .vtu file",
             quotation(kind));
    const pugi::xml_node set = file_.root().child(kind.c_str());
    for (const pugi::xml_node& piece : set.children("Piece")) pieces_.push_back(piece);
    if (pieces_.empty() || (grid && pieces_.size() > 1))
      refuse("it has {} pieces; save it as one", pieces_.size());
    for (const pugi::xml_node& piece : pieces_) {
      first_point_ = count_of(data_.points) / 3;
      read_points(piece, grid);
      if (grid) read_grid(set, piece, kind);
      read_cells(piece.child("Cells"), 0, piece.attribute("NumberOfCells"));
      // Cell data come in this order.
      read_cells(piece.child("Verts"), kVtkVertices, piece.attribute("NumberOfVerts"));
      read_cells(piece.child("Lines"), kVtkLine, piece.attribute("NumberOfLines"));
      read_cells(piece.child("Polys"), kVtkPolygon, piece.attribute("NumberOfPolys"));
      read_cells(piece.child("Strips"), kVtkStrip, piece.attribute("NumberOfStrips"));
    }
    list_arrays();
    return vtk_body(source, std::move(data_));
  }

 private:
  std::vector<double> named(const pugi::xml_node& parent, const char* name) const {
    return file_.numbers(parent.find_child_by_attribute("DataArray", "Name", name));
  }
  std::vector<double> attribute(const pugi::xml_node& node, const char* name, int count,
                                const char* otherwise) const {
    return Scanner(name_ + ", " + name, node.attribute(name).as_string(otherwise))
        .numbers(count, kFloat64);
  }

  void read_points(const pugi::xml_node& piece, bool grid) {
    const pugi::xml_node array = piece.child("Points").child("DataArray");
    const std::vector<double> points = file_.numbers(array);
    if (!grid &&
        static_cast<double>(points.size()) != 3 * piece.attribute("NumberOfPoints").as_double())
      refuse("a piece states {} points, but has {} coordinates",
             quotation(piece.attribute("NumberOfPoints").value()), points.size());
    data_.single = std::string_view(array.attribute("type").value()) == "Float32";
    data_.points.insert(data_.points.end(), points.begin(), points.end());
  }

  void read_grid(const pugi::xml_node& set, const pugi::xml_node& piece, const std::string& kind) {
    const std::vector<double> e = attribute(piece, "Extent", 6, "");
    data_.grid = checked_vtk_grid({e[1] - e[0] + 1, e[3] - e[2] + 1, e[5] - e[4] + 1});
    pugi::xml_node axis = piece.child("Coordinates").child("DataArray");
    for (std::vector<double>& edges : data_.axes) {
      edges = file_.numbers(axis);
      axis = axis.next_sibling("DataArray");
    }
    if (kind != "ImageData") return;
    if (attribute(set, "Direction", 9, "1 0 0 0 1 0 0 0 1") !=
        std::vector<double>{1, 0, 0, 0, 1, 0, 0, 0, 1})
      refuse("the image is rotated; save it as an unstructured grid");
    const std::vector<double> origin = attribute(set, "Origin", 3, "0 0 0");
    const std::vector<double> step = attribute(set, "Spacing", 3, "1 1 1");
    data_.set_axes(
        {origin[0] + e[0] * step[0], origin[1] + e[2] * step[1], origin[2] + e[4] * step[2]},
        {step[0], step[1], step[2]});
  }

  // A list and the ends of its items. An item that is missing has a negative end.
  struct Items {
    std::vector<double> list, ends;
    int64_t done = 0;  // for next()

    std::vector<double> between(double first, double end) const {
      if (as_index(first) < 0 || !(end >= first) || end > static_cast<double>(list.size()))
        refuse("the offsets of the cells are damaged");
      return {list.begin() + as_index(first), list.begin() + static_cast<int64_t>(end)};
    }
    std::vector<double> at(int64_t item) const {
      if (item < 0 || item >= count_of(ends)) refuse("the offsets of the cells are damaged");
      return between(item == 0 ? 0 : ends[item - 1], ends[item]);
    }
    std::vector<double> next(size_t item) {
      if (item >= ends.size() || ends[item] < 0) return {};
      std::vector<double> found = between(static_cast<double>(done), ends[item]);
      done += count_of(found);
      return found;
    }
  };

  void add_corners(const std::vector<double>& corners) {
    for (const double corner : corners)
      data_.corners.push_back(as_index(corner) < 0 ? -1 : as_index(corner) + first_point_);
  }
  void add_face(const std::vector<double>& corners) {
    data_.corners.push_back(count_of(corners));
    add_corners(corners);
  }

  // Before VTK 9.4 a polyhedron has a stream of faces. Since then it has their numbers in a list.
  void add_polyhedron(const std::vector<double>& stream, const std::vector<double>& numbers,
                      const Items& faces) {
    data_.corners.push_back(stream.empty() ? count_of(numbers) : as_index(stream[0]));
    for (const double number : numbers) add_face(faces.at(as_index(number)));
    const Items whole{stream, {}};
    for (size_t at = 1; at < stream.size(); at += 1 + as_index(stream[at]))
      add_face(
          whole.between(static_cast<double>(at + 1), static_cast<double>(at + 1) + stream[at]));
    check_unpacking(name_, 0, static_cast<double>(data_.corners.size()) / 8);
  }

  void read_cells(const pugi::xml_node& list, int64_t type, const pugi::xml_attribute& stated) {
    if (stated.as_llong() == 0) return;
    Items cells{named(list, "connectivity"), named(list, "offsets")};
    const std::vector<double> types = named(list, "types");
    if (count_of(cells.ends) != stated.as_llong() ||
        (type == 0 && types.size() != cells.ends.size()))
      refuse("a piece states {} cells, but their arrays have another length", stated.as_llong());
    Items streams{named(list, "faces"), named(list, "faceoffsets")};
    Items face_numbers{named(list, "polyhedron_to_faces"), named(list, "polyhedron_offsets")};
    const Items faces{named(list, "face_connectivity"), named(list, "face_offsets")};
    for (size_t cell = 0; cell < cells.ends.size(); ++cell) {
      const int64_t own = type != 0 ? type : as_index(types[cell]);
      const std::vector<double> corners = cells.next(cell);
      own == kVtkPolyhedron ? add_polyhedron(streams.next(cell), face_numbers.next(cell), faces)
                            : add_corners(corners);
      data_.end_cell(own);
    }
  }

  void list_arrays() {
    for (const pugi::xml_node& array : pieces_[0].child("PointData").children("DataArray"))
      data_.other_arrays.emplace_back(array.attribute("Name").value());
    for (const pugi::xml_node& array : pieces_[0].child("CellData").children("DataArray")) {
      const std::string name = array.attribute("Name").value();
      if (array.attribute("NumberOfComponents").as_int(1) != 1) {
        data_.other_arrays.push_back(name);
        continue;
      }
      data_.arrays.push_back({name, [this, name] {
                                std::vector<double> all;
                                for (const pugi::xml_node& piece : pieces_) {
                                  const std::vector<double> part =
                                      named(piece.child("CellData"), name.c_str());
                                  all.insert(all.end(), part.begin(), part.end());
                                }
                                return all;
                              }});
    }
  }

  VtkXmlFile file_;
  std::string name_;
  std::vector<pugi::xml_node> pieces_;
  VtkData data_;
  int64_t first_point_ = 0;  // of this piece
};

}  // namespace

bool is_xml_vtk(const File& file) { return mentions(file.view().substr(0, 1024), "<VTKFile"); }

BodyFile read_xml_vtk(const Source& source) { return VtkXmlReader(source.file).read(source); }

}  // namespace gw
