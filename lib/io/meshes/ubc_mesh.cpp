// UBC-GIF tensor meshes.
#include "io/meshes/ubc_model.hpp"
#include "io/readers.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

// The distances of an axis's edges from its start.
std::vector<double> read_axis(Lines& lines, int64_t count, const char* axis) {
  std::vector<double> edges{0};
  while (count_of(edges) <= count) {
    std::string_view word = lines.any_word();
    if (word.empty())
      lines.fail("the file ends after {} of the {} {} widths", edges.size() - 1, count, axis);
    int64_t repeats = 1;
    // "3*100", with or without blanks beside the star.
    const bool star_follows = starts_with(trimmed(lines.rest()), "*");
    if (star_follows || mentions(word, "*")) {
      const size_t star = std::min(word.find('*'), word.size());
      repeats = to_integer(word.substr(0, star)).value_or(0);
      if (repeats < 1) lines.fail("{} does not start with a number of cells", quotation(word));
      word = star < word.size() ? word.substr(star + 1) : lines.word().substr(1);
      if (word.empty()) word = lines.word();
    }
    const double width = lines.to_real(word, "a cell's width");
    if (!(width > 0 && width <= kLargestCoordinate))
      lines.fail("a cell's width is {}, but must be positive and finite", width);
    if (repeats > count + 1 - count_of(edges))
      lines.fail("there are more {} widths than the {} that the first line states", axis, count);
    for (int64_t i = 0; i < repeats; ++i) edges.push_back(edges.back() + width);
  }
  if (!lines.at_end_of_line())
    lines.fail("the {} {} widths that the first line states end in the middle of this line", count,
               axis);
  return edges;
}

// In metres, ascending.
std::array<std::vector<double>, 3> read_edges(const Source& source) {
  Lines lines(source.file, source.options, "!#");
  const auto [size, corner] = read_ubc_header(lines);
  lines.check_room(size[0] * size[1] * size[2], "cells", 0);
  std::array<std::vector<double>, 3> edges;
  for (int axis = 0; axis < 3; ++axis) {
    edges[axis] = read_axis(lines, size[axis], std::array{"east", "north", "vertical"}[axis]);
    for (double& edge : edges[axis])
      edge = (corner[axis] + (axis == 2 ? -edge : edge)) *
             (axis < 2 && source.options.in_degrees() ? 1 : source.metres());
  }
  if (lines.next()) lines.fail("there are more widths than the first line states");
  std::reverse(edges[2].begin(), edges[2].end());
  return edges;
}

}  // namespace

bool starts_with_three_counts(const Source& source) {
  const std::vector<std::string_view> words = first_words(source);
  const auto is_integer = [](std::string_view word) { return to_integer(word).has_value(); };
  return words.size() == 3 && std::all_of(words.begin(), words.end(), is_integer);
}

bool is_ubc_mesh(const Source& source) {
  return starts_with_three_counts(source) && !read_edges(source)[0].empty();
}

BodyFile read_ubc_mesh(const Source& source) {
  const std::array<std::vector<double>, 3> edges = read_edges(source);
  const std::array<int64_t, 3> size{count_of(edges[0]) - 1, count_of(edges[1]) - 1,
                                    count_of(edges[2]) - 1};
  BodyFile body{
      make_tensor_mesh(size, {edges[0].data(), edges[1].data(), edges[2].data()}), {}, {}};
  read_ubc_model(body, source, size[0] * size[1], size[2]);
  return body;
}

}  // namespace gw
