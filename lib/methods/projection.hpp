// Between what kernels give, the Cartesian derivatives of the integral of density over distance,
// and the fields that a caller asked for. Kernels' numbers lie station by station, and a caller's
// field by field. Each field is one derivative along the station's own axes, or a sum of them by
// Poisson's relation, times a factor for its unit and its sign.
#pragma once

#include "methods/results.hpp"
#include "model/points.hpp"

namespace gw {

class Projection {
 public:
  // `frames` is NULL on a flat Earth.
  Projection(const FieldSet& fields, int64_t stations, const Frame<double>* frames)
      : fields_(fields), stations_(stations), frames_(frames), magnetic_(fields.magnetic()) {}
  Projection(const FieldSet& fields, const Points& points)
      : Projection(fields, points.positions.count(),
                   points.frames.empty() ? nullptr : points.frames.data()) {}
  // For kernels that give what each station measures, so that only units and signs are left.
  static Projection of_measured(const FieldSet& fields, int64_t stations) {
    Projection projection(fields, stations, nullptr);
    projection.magnetic_ = {};
    return projection;
  }

  // How many derivatives each station has.
  int32_t size() const { return fields_.kernel_size(); }
  Array<double> zeros() const { return Array<double>(stations_ * size(), 0.0); }

  std::vector<double> apply(Array<double> derivatives) const {
    each_station(derivatives, [&](const Frame<double>* frame, const All& f) {
      return frame != nullptr ? measured(magnetic_, *frame, f) : measured(magnetic_, f);
    });
    std::vector<double> values(stations_ * fields_.count());
    each_entry([&](int64_t row, int64_t column, double factor) {
      values[row] += factor * derivatives[column];
    });
    return values;
  }

  // The variances are those of what the stations measure.
  std::vector<double> standard_errors(const Array<double>& variances) const {
    std::vector<double> errors(stations_ * fields_.count());
    each_entry([&](int64_t row, int64_t column, double factor) {
      errors[row] = std::abs(factor) * std::sqrt(variances[column]);
    });
    return errors;
  }

  Array<double> transpose(const double* data) const {
    Array<double> weights = zeros();
    each_entry(
        [&](int64_t row, int64_t column, double factor) { weights[column] += factor * data[row]; });
    each_station(weights, [&](const Frame<double>* frame, All f) {
      if (const Point& d = magnetic_.magnetization; magnetic_.wanted)
        f = transposed_poisson(f, frame != nullptr ? along(*frame, d) : d, magnetic_.inducing);
      if (frame == nullptr) return f;
      // Each mixed derivative stands for two entries of the tensor.
      for (int i = kXY; i < kFieldCount; ++i) f[i] /= 2;
      f = along(inverse_of(*frame), f);
      for (int i = kXY; i < kFieldCount; ++i) f[i] *= 2;
      return f;
    });
    return weights;
  }

 private:
  using All = Fields<double, kFieldCount>;

  template <class Turn>
  void each_station(Array<double>& numbers, Turn turn) const {
    GW_ASSERT(numbers.count() == stations_ * size());
    if (frames_ == nullptr && !magnetic_.wanted) return;
    for (int64_t station = 0; station < stations_; ++station) {
      All own{};
      std::copy_n(&numbers[station * kFieldCount], kFieldCount, own.of);
      own = turn(frames_ != nullptr ? frames_ + station : nullptr, own);
      std::copy_n(own.of, kFieldCount, &numbers[station * kFieldCount]);
    }
  }

  template <class Visit>
  void each_entry(Visit visit) const {
    for (int place = 0; place < fields_.count(); ++place) {
      const double factor = unit_factor(fields_[place]);
      for (int64_t station = 0; station < stations_; ++station)
        visit(place * stations_ + station, station * size() + fields_.slot(place), factor);
    }
  }

  FieldSet fields_;
  int64_t stations_;
  const Frame<double>* frames_;
  Magnetic magnetic_;
};

}  // namespace gw
