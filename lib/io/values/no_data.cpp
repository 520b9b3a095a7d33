#include "io/values/no_data.hpp"

#include <set>

namespace gw {
namespace {

// No rock, nor any contrast, is beyond this many kg/m3.
constexpr double kImpossibleDensity = 25000;

// To the rounding of single precision, in which many files hold their values.
bool is_about(double value, double exact) {
  return std::abs(value - exact) <= 1.2e-7 * std::abs(exact);
}

// Whether a null's distance from the other values is more than their own spread can explain.
bool is_far(double null, double scale, const std::vector<double>& sorted, Measure measure) {
  const double value = null * scale;
  if (std::abs(null) >= 1e30 ||
      (measure == Measure::kDensity && std::abs(value) > kImpossibleDensity))
    return true;
  if (sorted.empty()) return false;
  const double gap = std::max(sorted.front() - value, value - sorted.back());
  double widest = 0;
  for (size_t i = 1; i < sorted.size(); ++i) widest = std::max(widest, sorted[i] - sorted[i - 1]);
  if (std::abs(null) > 100) return gap > 1.05 * widest && gap > 0.25 * std::abs(value);
  // -99 is also an ordinary depth, and an ordinary contrast in kg/m3.
  if (measure == Measure::kDensity) return gap > widest && gap > 1000;
  return sorted.size() >= 3 && gap > 3 * widest && gap > 0.75 * std::abs(value);
}

}  // namespace

bool is_no_data(const ReadOptions& options, double value) {
  if (!options.no_data) return false;
  // The most negative float is printed to varying digits.
  return is_about(value, *options.no_data) ||
         (std::abs(*options.no_data) > 1e30 && std::abs(value / *options.no_data - 1) < 1e-2);
}

bool is_usual_null(double value) {
  const double size = std::abs(value);
  if (!(size >= 98.9)) return false;
  if (size >= 1e30) return true;
  for (const double null :
       {-32768.0, -32767.0, 32767.0, 65535.0, -999.25, -2147483648.0, -2147483647.0}) {
    if (is_about(value, null)) return true;
  }
  const double power = std::pow(10.0, std::round(std::log10(size)));
  if (value > 0 && power < 1e4) return false;
  for (const double less : {1.0, 0.1, 0.01, 1e-3, 1e-4, 1e-5}) {
    // A round power of ten is no null, unless single precision has made it of one.
    if (is_about(size, power - less) && (size != power || power > 1e7)) return true;
  }
  return false;
}

std::optional<double> stray_null(const double* values, int64_t count, double scale,
                                 Measure measure) {
  double lowest = kInfinity;
  double highest = -kInfinity;
  for (int64_t i = 0; i < count; ++i) {
    lowest = std::min(lowest, values[i]);
    highest = std::max(highest, values[i]);
  }
  if (lowest > highest || !(is_usual_null(lowest / scale) || is_usual_null(highest / scale)))
    return std::nullopt;
  std::set<double> nulls;
  std::vector<double> others;
  for (int64_t i = 0; i < count; ++i) {
    if (is_usual_null(values[i] / scale)) {
      nulls.insert(values[i] / scale);
    } else if (!std::isnan(values[i])) {
      others.push_back(values[i]);
    }
  }
  std::sort(others.begin(), others.end());
  for (const double null : {lowest / scale, highest / scale}) {
    if (nulls.count(null) > 0 && is_far(null, scale, others, measure)) return null;
  }
  return std::nullopt;
}

void refuse_stray_null(const std::string& file, const ReadOptions& options, const double* values,
                       int64_t count, double scale, Measure measure) {
  if (options.no_data && std::isnan(*options.no_data)) return;
  const std::optional<double> null = stray_null(values, count, scale, measure);
  if (!null) return;
  const bool single = static_cast<float>(*null) == *null && std::abs(*null) < 1e7;
  const std::string shown =
      single ? fmt::format("{}", static_cast<float>(*null)) : fmt::format("{:.12g}", *null);
  fail(GRAVWALK_ERROR_FORMAT,
       "{0}: the {1} {2} is far from the others, and looks like a mark for a missing value; put "
       "--no-data {2} after the file to leave it out, or --no-data none if it is real",
       file,
       measure == Measure::kDensity     ? "density"
       : measure == Measure::kElevation ? "elevation"
                                        : "value",
       shown);
}

}  // namespace gw
