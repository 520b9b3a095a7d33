// Line 1 has the inducing field's inclination, declination and intensity. Line 2 has the
// inclination and declination on which the data are projected, and then 1, or 0 if each row has its
// own.
#include "io/tables/magnetic_header.hpp"

#include "model/fields.hpp"

namespace gw {
namespace {

// Files round their angles to 0.01 degrees. This is the chord of half of that.
constexpr double kSameDirection = 9e-5;

// Empty if the line has anything else.
std::vector<double> numbers_of(Lines line) {
  std::vector<double> numbers;
  for (const std::string_view word : line.words()) {
    const std::optional<double> number = to_number(word);
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

int projected_field(const Lines& line, const InducingField& inducing) {
  const std::vector<double> numbers = numbers_of(line);
  if (numbers.size() == 3 && numbers[2] == 0) {
    line.fail(
        "idir is 0, so each row has its own direction of projection, as in a borehole; such data "
        "are not tmi, and are not read. Give the locations as a table, and ask for b_e, b_n and "
        "b_z");
  }
  if (numbers.size() == 3 && numbers[2] != 1)
    line.fail("idir is {}, but must be 0 or 1", numbers[2]);
  if (!(std::abs(numbers[0]) <= 90 && std::abs(numbers[1]) <= 360))
    line.fail("{} and {} are no inclination and declination", numbers[0], numbers[1]);
  const Point direction = InducingField{0, numbers[0], numbers[1]}.direction();
  const std::array<std::pair<int, Point>, 4> known{{{kTmi, inducing.direction()},
                                                    {kBEast, {1, 0, 0}},
                                                    {kBNorth, {0, 1, 0}},
                                                    {kBDown, {0, 0, -1}}}};
  for (const auto& [field, axis] : known) {
    if (norm(direction - axis) > kSameDirection) continue;
    if (field != kTmi)
      warn(fmt::format("{}: this direction of projection makes the file's data {}, and not tmi",
                       line.place(), kFieldNames[field]));
    return field;
  }
  line.fail(
      "the data are projected on inclination {} and declination {}, which is neither the inducing "
      "field's direction nor east, north or down; they are not tmi, and are not read",
      numbers[0], numbers[1]);
}

}  // namespace

std::optional<MagneticHeader> read_magnetic_header(const Source& source) {
  ReadOptions plain;
  plain.decimal_mark = '.';
  Lines first(source.file, plain, "!#");
  if (!first.next()) return std::nullopt;
  const std::vector<double> field = numbers_of(first);
  Lines second = first;
  if (field.size() != 3 || !second.next()) return std::nullopt;
  Lines count = second;
  const size_t width = numbers_of(second).size();
  if (width < 2 || width > 3 || !count.next() || numbers_of(count).size() != 1) return std::nullopt;

  InducingField inducing{};
  try {
    inducing = checked_inducing_field(field[2], field[0], field[1]);
  } catch (const Error& error) {
    first.fail("a UBC magnetic file starts with inclination, declination and intensity, but {}",
               error.what());
  }
  MagneticHeader header{inducing, projected_field(second, inducing), source.file};
  const std::string_view last = second.raw();
  char* start = header.table.bytes.data();
  std::replace_if(
      start, start + (last.data() + last.size() - source.file.bytes.data()),
      [](char c) { return c != '\n' && c != '\r'; }, ' ');
  return header;
}

}  // namespace gw
