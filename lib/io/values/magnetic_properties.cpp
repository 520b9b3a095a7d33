#include "io/values/magnetic_properties.hpp"

#include "io/values/no_data.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

bool is_usable(double value) { return std::abs(value) <= kLargestDensity; }

// A fault in an array is kept for the call that needs the array.
void take_susceptibility_array(BodyFile& body, const Source& source, const CellData& cells) {
  const CellArray* array = chosen_array("", cells, kMagneticRoles[0]);
  if (array == nullptr) return;
  Array<double>& values = body.susceptibility.emplace(cells.count, 0.0);
  try {
    const std::string unit = unit_of(*array);
    const std::optional<double> scale =
        unit.empty() ? 1 : unit_size(unit, Quantity::kSusceptibility);
    if (!scale) refuse("the unit of {} is unknown", quotation(array->name));
    const std::vector<double> given = values_of(source, *array, cells.count, "susceptibilities");
    for (int64_t cell = 0; cell < cells.count; ++cell) {
      if (std::isnan(given[cell]) || is_no_data(source.options, given[cell])) continue;
      if (!(given[cell] >= -1) || is_usual_null(given[cell]) || !is_usable(given[cell]))
        refuse(
            "the susceptibility of cell {} is {}; if that marks a missing value, name it with "
            "--no-data",
            nth(cell), given[cell]);
      values[cell] = given[cell] * *scale;
    }
  } catch (const Error& error) {
    body.missing.susceptibility = fmt::format("{}: {}", source.file.name, error.what());
  }
}

void read_magnetic_files(BodyFile& body, const Source& source, const CellData& cells) {
  const ReadOptions& options = source.options;
  if (const std::string& path = options.susceptibility_file;
      !path.empty() && !body.susceptibility) {
    Role role = kMagneticRoles[0];
    role.required = true;
    settle_magnetic_values(
        body, source, path,
        read_cell_values(source, path, cells, {"susceptibility", "susceptibilities", {role}})
            .values,
        false);
  }
  if (const std::string& path = options.magnetization_file; !path.empty() && !body.magnetization) {
    Property property{
        "magnetisation", "magnetisations", {kMagneticRoles.begin() + 1, kMagneticRoles.end()}};
    for (Role& role : property.roles) role.required = true;
    settle_magnetic_values(body, source, path,
                           read_cell_values(source, path, cells, property).values, true);
  }
}

void spread(std::optional<Array<double>>& values, const BodyFile& body,
            const std::vector<double>& numbers) {
  values.emplace();
  for (int64_t cell = 0; cell < body.density.count(); ++cell) {
    for (const double number : numbers)
      values->push_back(!body.air.empty() && body.air[cell] ? 0 : number);
  }
}

}  // namespace

bool is_magnetic(const BodyFile& body, const ReadOptions& options) {
  return body.susceptibility || body.magnetization || options.is_magnetic();
}

void read_magnetic_cells(BodyFile& body, const Source& source, const CellData& cells) {
  read_magnetic_files(body, source, cells);
  if (!source.options.has_susceptibility() && !body.susceptibility)
    take_susceptibility_array(body, source, cells);
}

void settle_magnetic_values(BodyFile& body, const Source& source, const std::string& file,
                            Array<double> values, bool vectors) {
  source.reading.used_no_data = true;
  refuse_stray_null(file, source.options, values.data(), values.count(), 1, Measure::kOther);
  const int64_t width = vectors ? 3 : 1;
  const int64_t cells = values.count() / width;
  std::vector<bool> air(cells);
  for (int64_t i = 0; i < values.count(); ++i) {
    if (std::isnan(values[i])) {
      air[i / width] = true;
    } else if (!is_usable(values[i])) {
      fail(GRAVWALK_ERROR_FORMAT, "{}: the value of cell {} is not finite, or beyond the limit",
           file, nth(i / width));
    }
  }
  for (int64_t i = 0; i < values.count(); ++i) values[i] = air[i / width] ? 0 : values[i];
  if (const int64_t count = std::count(air.begin(), air.end(), true); count > 0) {
    warn(fmt::format("{}: {} of {} cells are air, or have no value, and add nothing", file, count,
                     cells));
    body.magnetic_air = std::move(air);
  }
  (vectors ? body.magnetization : body.susceptibility) = std::move(values);
}

MagneticColumns::MagneticColumns(BodyFile& body, const Source& source, const TextTable& table)
    : body_(body), table_(table), susceptibility_(table.column("susceptibility")) {
  for (int axis = 0; axis < 3; ++axis)
    magnetization_[axis] = table.column(kMagneticRoles[1 + axis].name);
  const auto absent = std::count(magnetization_.begin(), magnetization_.end(), nullptr);
  if ((susceptibility_ != nullptr && source.options.has_susceptibility()) ||
      (absent < 3 && source.options.has_magnetization()))
    refuse(
        "the table has its own column of a magnetic property, so it cannot also take that from "
        "--susceptibility or --magnetization");
  if (susceptibility_ != nullptr) body.susceptibility.emplace();
  if (absent == 0) body.magnetization.emplace();
  // A column that was passed over must not leave a weaker field in silence.
  const auto passed_over = [&](const Role& role) {
    return table.finds(role) && table.column(role.name) == nullptr;
  };
  if (passed_over(kMagneticRoles[0]) && !source.options.has_susceptibility())
    body.missing.susceptibility =
        source.file.name + ": the column of susceptibility could not be used";
  if ((absent > 0 && absent < 3) ||
      (passed_over(kMagneticRoles[1]) && !source.options.has_magnetization()))
    body.missing.remanence = source.file.name +
                             ": a magnetisation needs all of the columns magnetization_e, "
                             "magnetization_n and magnetization_u, in A/m";
  if (body.susceptibility || body.magnetization) source.reading.used_no_data = true;
}

void MagneticColumns::read(Array<double>& values, const TextTable::Column& column,
                           std::string& gap) const {
  const double value = table_.lacks(column) ? 0 : table_.optional_number(column);
  const bool sound = is_usable(value) && !is_usual_null(value / column.scale);
  values.push_back(sound ? value : 0);
  if (sound || !gap.empty()) return;
  gap = fmt::format(
      "{}: the {} is {}; if that marks a missing value, name it with --no-data after the file, and "
      "the cell will have none",
      table_.lines().place(), column.role->name, quotation(table_.text(column)));
}

void MagneticColumns::read_row() {
  if (body_.susceptibility)
    read(*body_.susceptibility, *susceptibility_, body_.missing.susceptibility);
  for (int axis = 0; body_.magnetization && axis < 3; ++axis)
    read(*body_.magnetization, *magnetization_[axis], body_.missing.remanence);
}

void finish_magnetism(BodyFile& body, const Source& source) {
  const ReadOptions& options = source.options;
  Reading& reading = source.reading;
  read_magnetic_files(body, source, {body.density.count(), {}});
  if (reading.lacks_density) {
    if (body.air.empty()) body.air = std::move(body.magnetic_air);
    body.missing.density = source.file.name +
                           ": has no density, which a gravity field needs; give one with "
                           "--density, or ask only for magnetic fields, as with --fields tmi";
  }
  if (options.susceptibility) spread(body.susceptibility, body, {*options.susceptibility});
  if (const auto& m = options.magnetization)
    spread(body.magnetization, body, {m->begin(), m->end()});
  if (body.susceptibility) reading.remarks.emplace_back("susceptibility in SI");
  if (body.magnetization) reading.remarks.emplace_back("remanent magnetisation");
  if (!body.susceptibility && !body.magnetization)
    body.missing.magnetism =
        source.file.name +
        ": has no susceptibility and no magnetisation, and adds nothing to the magnetic fields";
}

}  // namespace gw
