// Block models: a row for each block, with its centre and its full size.
#include "io/meshes/prism_rows.hpp"
#include "io/readers.hpp"

namespace gw {
namespace {

[[noreturn]] void refuse_rotation(const std::string& place, std::string_view sign) {
  fail(GRAVWALK_ERROR_FORMAT,
       "{}: the block model is rotated ({}); export it with its sides along east and north, or as "
       "a VTK mesh",
       place, sign);
}

// Looks in a line above the data for an angle such as "azimuth: 30".
void check_remark(const Lines& start) {
  std::string line = lower_case(start.raw().substr(0, 1000));
  std::replace_if(
      line.begin(), line.end(), [](char c) { return c == ':' || c == '=' || c == '#'; }, ' ');
  const File words{{}, {line.begin(), line.end()}};
  ReadOptions plain;
  plain.decimal_mark = '.';
  Lines lines(words, plain, "");
  std::string angle;
  for (std::string_view word = lines.any_word(); !word.empty(); word = lines.any_word()) {
    const std::optional<double> number = to_number(word);
    // Vulcan's bearing is that of the x axis.
    const bool turned =
        number && std::fmod(*number, 360) != 0 && !(angle == "bearing" && *number == 90);
    if (!angle.empty() && turned) refuse_rotation(start.place(), angle + " " + std::string(word));
    if (is_one_of(key_of(word), "azimuth bearing dip pitch plunge rotation angle"))
      angle = key_of(word);
  }
}

void check_angle_columns(const TextTable& table) {
  for (const int index : candidates(table.headings(), "angle1 angle2 angle3 rotation")) {
    const std::string_view cell = index < count_of(table.cells()) ? table.cells()[index] : "";
    if (to_number(cell, table.decimal_mark()).value_or(0) != 0)
      refuse_rotation(table.lines().place(), table.headings()[index].text + " is not 0");
  }
}

// Counts the rows that lie one block's width from the row before, but along neither axis.
class SlantedSteps {
 public:
  void add(const SixNumbers& row) {
    const Point step{row[0] - last_[0], row[1] - last_[1], row[2] - last_[2]};
    const double length = norm(step);
    const bool next_block = std::any_of(row.begin() + 3, row.end(), [&](double size) {
      return std::abs(length - size) < 1e-3 * size;
    });
    const bool alike = std::equal(row.begin() + 3, row.end(), last_.begin() + 3);
    const int moved = static_cast<int>(std::abs(step.x) > 0.01 * length) +
                      static_cast<int>(std::abs(step.y) > 0.01 * length) +
                      static_cast<int>(std::abs(step.z) > 0.01 * length);
    // Such blocks would overlap.
    const bool overlap =
        std::abs(step.x) < row[3] && std::abs(step.y) < row[4] && std::abs(step.z) < row[5];
    slanted_ += alike && next_block && moved > 1 && overlap ? 1 : 0;
    last_ = row;
  }
  int64_t count() const { return slanted_; }

 private:
  SixNumbers last_{};
  int64_t slanted_ = 0;
};

// Densities of blocks are absolute and usually in g/cc, with nothing to say so.
void settle_unit(const Source& source, const TextTable& table, const BodyFile& body) {
  const TextTable::Column* density = table.column("density");
  const auto is_light = [](double value) { return std::abs(value) < 25; };
  if (density == nullptr || density->unit_stated ||
      !std::all_of(body.density.begin(), body.density.end(), is_light) ||
      std::count(body.density.begin(), body.density.end(), 0.0) == body.density.count())
    return;
  fail(GRAVWALK_ERROR_FORMAT,
       "{}: no density reaches 25 and none names a unit, so they look like g/cc; settle it with "
       "--density-unit g/cc or kg/m3",
       source.file.name);
}

}  // namespace

bool is_block_model(const Source& source) {
  const TextTable table(source.file, source.options, kBlockRoles);
  return table.finds(kBlockRoles[3]) && table.finds(kBlockRoles[4]) && table.finds(kBlockRoles[5]);
}

BodyFile read_block_model(const Source& source) {
  ReadOptions options = table_options(source);
  // A specific gravity is a density in g/cc.
  {
    const TextTable trial(source.file, options, kBlockRoles);
    const std::vector<int> found = candidates(trial.headings(), kBlockRoles[6]);
    const std::string key = options.columns.count("density") > 0
                                ? key_of(options.columns["density"])
                            : found.size() == 1 ? trial.headings()[found[0]].key
                                                : "";
    if (is_one_of(key, "sg specificgravity")) options.kg_per_m3 = 1000;
  }
  TextTable table(source.file, options, kBlockRoles);
  table.assign(role_names(table, kBlockRoles, options));
  if (options.kg_per_m3 != source.options.kg_per_m3) source.reading.density_unit = "g/cc";
  for (Lines above(source.file, options, "");
       above.next_raw() && above.number() < table.lines().number();)
    check_remark(above);

  // Vulcan and Micromine put up to three rows of notes between the names and the data.
  int64_t rows = 0;
  int notes = 0;
  const auto is_note = [&] {
    if (rows > 0 || notes == 3) return false;
    const auto is_size = [&](const char* role) {
      return table.optional_number(*table.column(role)) > 0;
    };
    if (is_size("dx") || is_size("dy") || is_size("dz")) return false;
    if (mentions(lower_case(table.lines().raw()), "corner"))
      table.lines().fail("the blocks are placed by their corners; export their centres");
    check_remark(table.lines());
    return ++notes > 0;
  };
  SlantedSteps steps;
  const auto prism_of = [&](const SixNumbers& row) {
    if (rows++ == 0) check_angle_columns(table);
    const auto& [x, y, z, dx, dy, dz] = row;
    if (dx < 0 || dy < 0 || dz < 0) table.lines().fail("the block's size is negative");
    steps.add(row);
    return SixNumbers{x - dx / 2, x + dx / 2, y - dy / 2, y + dy / 2, z - dz / 2, z + dz / 2};
  };
  BodyFile body = read_prism_rows(source, table, kBlockRoles, prism_of, is_note);
  if (4 * steps.count() > rows)
    refuse_rotation(source.file.name, "its rows of blocks run at a slant");
  settle_unit(source, table, body);
  return body;
}

}  // namespace gw
