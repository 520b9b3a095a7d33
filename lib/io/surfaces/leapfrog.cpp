// Leapfrog meshes: an index of arrays as text, and then the arrays in binary, in the same order.
#include "io/bytes/scanner.hpp"
#include "io/readers.hpp"
#include "io/surfaces/polygons.hpp"

namespace gw {

bool is_leapfrog(const File& file) { return starts_with(file.view(), "%ARANZ"); }

BodyFile read_leapfrog(const Source& source) {
  constexpr std::string_view mark = "[binary]";
  const size_t start = source.file.view().find(mark);
  if (start == std::string_view::npos) refuse("the Leapfrog mesh has no section [binary]");
  Scanner index(source.file.name, source.file.view().substr(0, start));
  Scanner data(source.file);
  data.binary = true;
  data.bytes(static_cast<int64_t>(start + mark.size()));
  // Two known numbers show the order of the bytes.
  data.bytes(4);
  if (std::abs(data.number(kFloat64) - 1.23456789) > 1e-9)
    data.fail("the binary data do not start as a Leapfrog mesh's do");

  Polygons polygons;
  for (std::vector<std::string_view> words = index.next_words(); !words.empty();
       words = index.next_words()) {
    if (words.size() < 3 || words[0][0] == '%') continue;
    const std::optional<NumberType> type = number_type(words[1]);
    if (!type) index.fail("the type {} is unknown", quotation(words[1]));
    const int64_t width = words.size() > 3 ? index.to_count(words[2], "components", 0) : 1;
    const int64_t count =
        index.to_count(words.back().substr(0, words.back().find(';')), "items", 0);
    const std::vector<double> values = data.numbers(width * count, *type);
    if (!is_one_of(words[0], "Location Tri")) continue;
    if (width != 3) index.fail("{} must have three components", words[0]);
    for (size_t i = 0; i < values.size(); i += 3) {
      if (words[0] == "Location") {
        polygons.add_vertex({values[i], values[i + 1], values[i + 2]});
      } else {
        polygons.add_face({as_index(values[i]), as_index(values[i + 1]), as_index(values[i + 2])});
      }
    }
  }
  return polygons.finish(source, 0, source.metres());
}

}  // namespace gw
