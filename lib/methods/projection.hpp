// Between what kernels give, the Cartesian derivatives of the integral of density over distance,
// and the fields that a caller asked for. Kernels' numbers lie station by station, and a caller's
// field by field. Each field is one derivative, times a factor for its unit and its sign.
#pragma once

#include "methods/results.hpp"
#include "support/array.hpp"

namespace gw {

class Projection {
 public:
  Projection(const FieldSet& fields, int64_t stations) : fields_(fields), stations_(stations) {}

  // How many derivatives each station has.
  int32_t size() const { return fields_.kernel_size(); }
  Array<double> zeros() const { return Array<double>(stations_ * size(), 0.0); }

  std::vector<double> apply(const Array<double>& derivatives) const {
    std::vector<double> values(stations_ * fields_.count());
    each_entry([&](int64_t row, int64_t column, double factor) {
      values[row] += factor * derivatives[column];
    });
    return values;
  }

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
    return weights;
  }

 private:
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
};

}  // namespace gw
