#include "model/magnetism.hpp"

#include "model/fields.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

// The Earth's field is 22,000 to 67,000 nT. In tesla, gauss, microtesla or A/m it is below the
// first of these, and in pT above the second.
constexpr double kWeakestField = 100;
constexpr double kStrongestField = 1e6;
// A body's own field lowers its magnetisation by up to susceptibility / (1 + susceptibility), which
// here is 9 %.
constexpr double kLargeSusceptibility = 0.1;

template <class T>
std::shared_ptr<const Array<T>> joined_list(const std::shared_ptr<const Array<T>>& kept,
                                            const std::shared_ptr<const Array<T>>& more,
                                            int64_t first) {
  if (!more || first == 0) return more ? more : kept;
  Array<T> all(first, T{});
  if (kept) std::copy(kept->begin(), kept->end(), all.begin());
  all.insert(all.end(), more->begin(), more->end());
  return std::make_shared<const Array<T>>(std::move(all));
}

}  // namespace

Point InducingField::direction() const {
  const Complex<double> dip = cosine_sine_degrees(inclination);
  const Complex<double> azimuth = cosine_sine_degrees(declination);
  return {dip.re * azimuth.im, dip.re * azimuth.re, -dip.im};
}

Point InducingField::magnetization() const { return direction() * (intensity / kPermeability); }

InducingField checked_inducing_field(double intensity, double inclination, double declination) {
  check_number(intensity, 1e100, "the inducing field's intensity");
  check_number(inclination, 1e100, "the inclination");
  check_number(declination, 1e100, "the declination");
  if (std::abs(declination) > 360) {
    refuse(
        "the declination is {} degrees, but must be within 360; check the order of the three "
        "numbers",
        declination);
  }
  if (std::abs(inclination) > 90)
    refuse("the inclination is {} degrees, but must be from -90 to 90, positive down", inclination);
  if (intensity <= 0)
    refuse("the inducing field's intensity is {} nT, but must be positive", intensity);
  if (intensity < kWeakestField || intensity > kStrongestField) {
    refuse(
        "the inducing field's intensity is {}, which looks like {}; give it in nT, in which the "
        "Earth's is about 50000",
        intensity,
        intensity < 0.01            ? "tesla"
        : intensity < 1             ? "gauss"
        : intensity < kWeakestField ? "microtesla or A/m"
                                    : "pT");
  }
  if (intensity < 15'000 || intensity > 100'000)
    warn(
        fmt::format("the inducing field's intensity is {} nT, and the Earth's is 22000 to 67000 "
                    "nT; check its unit",
                    intensity));
  return {intensity, inclination, declination};
}

Magnetism Magnetism::joined(const Magnetism& more, int64_t first) const {
  return {joined_list(susceptibility, more.susceptibility, first),
          joined_list(remanence, more.remanence, first), inducing};
}

void MissingProperties::join(MissingProperties&& more) noexcept {
  using M = MissingProperties;
  for (const auto kind : {&M::density, &M::susceptibility, &M::remanence, &M::magnetism}) {
    if ((this->*kind).empty()) (this->*kind).swap(more.*kind);
  }
}

std::shared_ptr<const Array<Point>> checked_remanence(const double* values, int64_t cells) {
  check_numbers(values, 3 * cells, kLargestDensity, "magnetization");
  Array<Point> vectors(cells);
  for (int64_t i = 0; i < cells; ++i)
    vectors[i] = {values[3 * i], values[3 * i + 1], values[3 * i + 2]};
  return std::make_shared<const Array<Point>>(std::move(vectors));
}

void doubt_susceptibility(const Magnetism& magnetism) {
  if (!magnetism.susceptibility) return;
  const Array<double>& values = *magnetism.susceptibility;
  const auto is_large = [](double value) { return std::abs(value) > kLargeSusceptibility; };
  const int64_t large = std::count_if(values.begin(), values.end(), is_large);
  if (large == 0) return;
  const int64_t first = std::find_if(values.begin(), values.end(), is_large) - values.begin();
  warn(fmt::format(
      "the susceptibility exceeds {} SI in {} of {} cells (cell {} has {}); self-demagnetisation "
      "is not modelled, so their field may be too strong by a tenth or more",
      kLargeSusceptibility, large, values.size(), nth(first), values[first]));
}

}  // namespace gw
