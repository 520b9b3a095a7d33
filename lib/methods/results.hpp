// Values with their standard errors, and how they stand against a tolerance.
#pragma once

#include <string>

#include "methods/settings.hpp"
#include "model/fields.hpp"

namespace gw {

// In users' units, one field after another.
struct Results {
  Results(const FieldSet& fields, int64_t stations)
      : fields(fields),
        stations(stations),
        values(stations * fields.count(), 0.0),
        errors(values.size(), 0.0) {}

  double& value(int place, int64_t station) { return values[place * stations + station]; }
  double& error(int place, int64_t station) { return errors[place * stations + station]; }
  // Over the stations that have a value.
  double rms_value(int place) const;
  double rms_error(int place) const;
  // The largest ratio of the two.
  double relative_error() const;
  // Adds the same fields of other sources, whose errors are independent of these.
  void add_independent(const Results& other);

  FieldSet fields;
  int64_t stations;
  std::vector<double> values, errors;
  int64_t samples = 0;
  double boundary_error = 0;  // with the sign of the mass
  std::string shortfall;      // why the tolerance was not reached; empty if it was
};

class Tolerance {
 public:
  Tolerance(const Settings& settings, gravwalk_method method);
  // The RMS standard error that a field may have.
  double allowed(const Results& results, int place) const;
  // Its RMS standard error over that; 0 if it has none.
  double excess(const Results& results, int place) const;
  // Describes the worst field that misses; empty if none does.
  std::string shortfall(const Results& results) const;
  double relative() const { return relative_; }

 private:
  const Settings& settings_;
  double relative_;
};

}  // namespace gw
