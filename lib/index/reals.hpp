// Owned numbers in the precision that a job computes in.
#pragma once

#include "kernels/tree/layout.hpp"
#include "support/array.hpp"

namespace gw {

struct Precisions {
  bool in_single, in_double;
  static Precisions only(bool single) { return {single, !single}; }
  bool covers(Precisions other) const {
    return (in_single || !other.in_single) && (in_double || !other.in_double);
  }
};

class RealArray {
 public:
  // The numbers are left unset.
  void reset(int64_t count, Precisions precisions) {
    precisions_ = precisions;
    if (!precisions.in_single) in_single_ = Array<float>();
    if (!precisions.in_double) in_double_ = Array<double>();
    in_single_.resize(precisions.in_single ? count : 0);
    in_double_.resize(precisions.in_double ? count : 0);
    in_single_.restamp();
    in_double_.restamp();
  }
  Precisions precisions() const { return precisions_; }

  void set(int64_t index, double value) {
    if (precisions_.in_single) in_single_[index] = static_cast<float>(value);
    if (precisions_.in_double) in_double_[index] = value;
  }
  // NULL for a precision that is not kept.
  float* singles_from(int64_t index) {
    return precisions_.in_single ? in_single_.data() + index : nullptr;
  }
  double* doubles_from(int64_t index) {
    return precisions_.in_double ? in_double_.data() + index : nullptr;
  }

  Reals<Host> view() const { return {in_single_.view(), in_double_.view()}; }

 private:
  Precisions precisions_{};
  Array<float> in_single_;
  Array<double> in_double_;
};

}  // namespace gw
