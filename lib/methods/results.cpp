#include "methods/results.hpp"

namespace gw {
namespace {

double rms(const double* numbers, int64_t count) {
  double sum = 0;
  double counted = 0;
  for (int64_t i = 0; i < count; ++i) {
    if (std::isnan(numbers[i])) continue;
    sum += square(numbers[i]);
    counted += 1;
  }
  return counted > 0 ? std::sqrt(sum / counted) : 0;
}

}  // namespace

double Results::rms_value(int place) const {
  return rms(values.data() + place * stations, stations);
}

double Results::rms_error(int place) const {
  return rms(errors.data() + place * stations, stations);
}

double Results::relative_error() const {
  double worst = 0;
  for (int place = 0; place < fields.count(); ++place) {
    if (const double error = rms_error(place); error > 0)
      worst = std::max(worst, error / rms_value(place));
  }
  return worst;
}

void Results::add_independent(const Results& other) {
  GW_ASSERT(other.fields.mask() == fields.mask() && other.stations == stations);
  for (size_t i = 0; i < values.size(); ++i) {
    values[i] += other.values[i];
    errors[i] = std::sqrt(square(errors[i]) + square(other.errors[i]));
  }
}

Tolerance::Tolerance(const Settings& settings, gravwalk_method method)
    : settings_(settings),
      relative_(settings.tolerance > 0           ? settings.tolerance
                : method == GRAVWALK_METHOD_WALK ? 1e-2
                                                 : 1e-4) {}

double Tolerance::allowed(const Results& results, int place) const {
  const double absolute = settings_.absolute_tolerance[results.fields[place]];
  if (absolute > 0 && settings_.tolerance == 0) return absolute;
  return std::max(absolute, relative_ * results.rms_value(place));
}

double Tolerance::excess(const Results& results, int place) const {
  const double error = results.rms_error(place);
  return error > 0 ? error / allowed(results, place) : 0;
}

std::string Tolerance::shortfall(const Results& results) const {
  int worst = 0;
  for (int place = 1; place < results.fields.count(); ++place) {
    if (excess(results, place) > excess(results, worst)) worst = place;
  }
  if (excess(results, worst) <= 1) return {};
  return fmt::format(
      "the tolerance was not reached: {} has an RMS standard error of {:.3g}, where {:.3g} is "
      "allowed",
      kFieldNames[results.fields[worst]], results.rms_error(worst), allowed(results, worst));
}

}  // namespace gw
