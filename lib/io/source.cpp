#include "io/source.hpp"

#include "io/tables/workbook.hpp"
#include "io/text/encoding.hpp"
#include "io/values/units.hpp"

namespace gw {

std::string Reading::summary(const ReadOptions& options, const std::string& count,
                             const Box& extent, bool has_density) const {
  std::string text = fmt::format("{}, {}; {} in {}", format, count,
                                 in_degrees ? "degrees, and elevations" : "lengths",
                                 !length_unit.empty() ? length_unit
                                 : options.metres     ? length_name(*options.metres)
                                                      : "m (assumed)");
  if (has_density && !lacks_density) {
    text += ", densities in " + (!density_unit.empty()    ? density_unit
                                 : !options.kg_per_m3     ? "kg/m3 (assumed)"
                                 : *options.kg_per_m3 > 1 ? "g/cc"
                                                          : "kg/m3");
  }
  text += z_down ? ", z down" : ", z up";
  for (const std::string& remark : remarks) text += "; " + remark;
  if (is_empty(extent)) return text;
  text += fmt::format("; {} {:.9g} to {:.9g}, {} {:.9g} to {:.9g}",
                      in_degrees ? "longitude" : "easting", extent.low.x, extent.high.x,
                      in_degrees ? "latitude" : "northing", extent.low.y, extent.high.y);
  if (std::isnan(extent.low.z)) return text;
  return fmt::format("{}, elevation {:.7g} to {:.7g} m", text, extent.low.z + 0.0,
                     extent.high.z + 0.0);
}

void make_text(File& file, const ReadOptions& options, Reading& reading) {
  if (starts_with(file.view(), "\xd0\xcf\x11\xe0")) {
    fail(GRAVWALK_ERROR_FORMAT,
         "{}: is a workbook of the old kind (.xls), or has a password; save it as .xlsx or CSV",
         file.name);
  }
  if (!starts_with(file.view(), "PK\3\4")) return decode(file, options);
  const std::string sheet = replace_by_sheet(file, options);
  reading.used_sheet = true;
  reading.remarks.push_back("sheet " + quotation(sheet));
}

File Source::open_text(const std::string& path, int64_t expected) const {
  File other = open(path, expected);
  make_text(other, options, reading);
  return other;
}

std::optional<File> Source::text_beside(std::string_view extension) const {
  for (const std::string& name : names_beside(file.name, extension)) {
    try {
      return open_text(name);
    } catch (const Error& error) {
      if (error.status() != GRAVWALK_ERROR_FILE) throw;
    }
  }
  return std::nullopt;
}

void doubt_single_precision(const Source& source, const Box& bounds) {
  const double step = 0x1p-24 * farthest_distance(bounds, {});
  if (is_empty(bounds) || step <= 1e-5 * half_diagonal(bounds)) return;
  warn(
      fmt::format("{}: the coordinates are stored in single precision, which has rounded them by "
                  "up to {:.2g} m",
                  source.file.name, step));
}

}  // namespace gw
