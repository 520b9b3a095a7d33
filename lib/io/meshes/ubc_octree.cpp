// UBC-GIF octree meshes. A row gives a cell's top south-west corner and its side, in smallest
// cells.
#include "io/meshes/ubc_model.hpp"
#include "io/readers.hpp"

namespace gw {

bool is_ubc_octree(const Source& source) {
  Lines lines(source.file, source.options, "!#");
  std::string widths;
  for (int line = 0; line < 5 && lines.next(); ++line)
    widths += std::to_string(lines.words().size());
  return widths == "33314" || widths == "93314";
}

BodyFile read_ubc_octree(const Source& source) {
  Lines lines(source.file, source.options, "!#");
  const UbcHeader header = read_ubc_header(lines);
  const std::array<int64_t, 3>& size = header.size;
  lines.require_next("the size of the smallest cell");
  const Point step{lines.coordinate("the east width"), lines.coordinate("the north width"),
                   lines.coordinate("the thickness")};
  if (std::min({step.x, step.y, step.z}) <= 0)
    lines.fail("the smallest cell's size must be positive");
  lines.require_next("the number of cells");
  const int64_t count = lines.count("cells", 8);

  std::vector<double> bounds;
  bounds.reserve(6 * count);
  int64_t unfilled = size[0] * size[1] * size[2];
  for (int64_t cell = 0; cell < count; ++cell) {
    if (!lines.next()) lines.fail("the file ends after {} of {} cells", cell, count);
    const std::array<int64_t, 3> first{lines.integer("i"), lines.integer("j"), lines.integer("k")};
    const int64_t side = lines.integer("the cell's size");
    if (!lines.at_end_of_line()) lines.fail("a cell has four numbers: i, j, k and its size");
    for (int axis = 0; axis < 3; ++axis) {
      if (side < 1 || first[axis] < 1 || side > size[axis] || first[axis] > size[axis] - side + 1)
        lines.fail("the cell is not within the mesh's {} x {} x {} smallest cells", size[0],
                   size[1], size[2]);
      const auto edge = [&](int64_t index) {
        return (header.corner[axis] +
                static_cast<double>(index - 1) * (axis == 2 ? -step.z : step[axis])) *
               source.metres();
      };
      const double start = edge(first[axis]);
      const double end = edge(first[axis] + side);
      bounds.insert(bounds.end(), {std::min(start, end), std::max(start, end)});
    }
    unfilled -= side * side * side;
    if (unfilled < 0) lines.fail("the cells so far overlap: they are more than the mesh holds");
  }
  if (lines.next()) lines.fail("there are more cells than the {} that the header states", count);
  if (unfilled > 0) warn(source.file.name + ": the cells do not fill the mesh");
  BodyFile body{make_prisms(count, bounds.data()), {}, {}};
  read_ubc_model(body, source, count, 1);
  return body;
}

}  // namespace gw
