// Numbers that stand for missing values.
#pragma once

#include "io/source.hpp"

namespace gw {

// Whether a value, in the file's own unit, is the one that the options name.
bool is_no_data(const ReadOptions& options, double value);
// Whether it is a run of nines such as -99 or -99999.9, a limit of 16 bits, or enormous.
bool is_usual_null(double value);

enum class Measure { kElevation, kDensity, kOther };

// A usual null that lies far outside the other values, which may include NaN. `scale` has turned
// the file's numbers into these, in m or kg/m3. The null is returned as the file has it.
std::optional<double> stray_null(const double* values, int64_t count, double scale,
                                 Measure measure);

// Refuses such a value, unless the options say that there are none.
void refuse_stray_null(const std::string& file, const ReadOptions& options, const double* values,
                       int64_t count, double scale, Measure measure);

}  // namespace gw
