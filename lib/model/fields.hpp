// The fields as users see them: their names, signs and units.
#pragma once

#include <array>
#include <vector>

#include "gravwalk.h"
#include "kernels/fields.hpp"
#include "support/error.hpp"

namespace gw {

constexpr std::array<const char*, kFieldCount> kFieldNames{
    "potential", "g_e", "g_n", "g_z", "g_ee", "g_nn", "g_zz", "g_en", "g_ez", "g_nz"};

// From a kernel's number to J/kg, mGal or Eotvos, with z down.
inline double unit_factor(int field) {
  constexpr std::array<double, 3> units{1, 1e5, 1e9};
  const bool turned = field == kZ || field == kXZ || field == kYZ;
  return (turned ? -kGravitationalConstant : kGravitationalConstant) *
         units[derivative_order(field)];
}

class FieldSet {
 public:
  explicit FieldSet(int32_t mask) : mask_(mask) {
    if (mask <= 0 || mask > GRAVWALK_FIELD_ALL) {
      refuse("fields is {}, but must be a mask from 1 to {}", mask, int{GRAVWALK_FIELD_ALL});
    }
    for (int field = 0; field < kFieldCount; ++field) {
      if ((mask >> field & 1) != 0) fields_[count_++] = field;
    }
  }

  int32_t mask() const { return mask_; }
  int count() const { return count_; }
  int operator[](int place) const { return fields_[place]; }
  bool has_tensor() const { return (mask_ & GRAVWALK_FIELD_TENSOR) != 0; }
  // The size of kernel that gives them, and where it puts each.
  int32_t kernel_size() const { return mask_ == GRAVWALK_FIELD_G_Z && !turned_ ? 1 : kFieldCount; }
  int slot(int place) const { return kernel_size() == 1 ? 0 : fields_[place]; }
  // The same fields in the stations' own frames, where even g_z takes all derivatives.
  FieldSet turned() const {
    FieldSet same = *this;
    same.turned_ = true;
    return same;
  }

 private:
  int32_t mask_;
  bool turned_ = false;
  int count_ = 0;
  std::array<int, kFieldCount> fields_{};
};

}  // namespace gw
