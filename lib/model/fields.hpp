// The fields as users see them: their names, signs and units.
#pragma once

#include <array>
#include <vector>

#include "gravwalk.h"
#include "kernels/poisson.hpp"
#include "support/error.hpp"

namespace gw {

// A field's number is the place of its bit in a mask. Gravity's are those of enum Field.
enum MagneticField { kBEast = kFieldCount, kBNorth, kBDown, kTmi, kNamedFields };

constexpr std::array<const char*, kNamedFields> kFieldNames{
    "potential", "g_e",  "g_n",  "g_z", "g_ee", "g_nn", "g_zz",
    "g_en",      "g_ez", "g_nz", "b_e", "b_n",  "b_z",  "tmi"};

constexpr int32_t kEveryField = GRAVWALK_FIELD_ALL | GRAVWALK_FIELD_MAGNETIC;

// mu0 in nT m/A, from CODATA 2018 like G.
constexpr double kPermeability = 1256.63706212;

// From a kernel's number to J/kg, mGal, Eotvos or nT, with z down.
inline double unit_factor(int field) {
  constexpr std::array<double, 3> units{1, 1e5, 1e9};
  const bool down = field == kZ || field == kXZ || field == kYZ || field == kBDown;
  const double size = field >= kBEast ? kPermeability / (4 * kPi)
                                      : kGravitationalConstant * units[derivative_order(field)];
  return down ? -size : size;
}

class FieldSet {
 public:
  explicit FieldSet(int32_t mask) : mask_(mask) {
    if (mask <= 0 || mask > kEveryField)
      refuse("fields is {}, but must be a mask from 1 to {}", mask, kEveryField);
    for (int field = 0; field < kNamedFields; ++field) {
      if ((mask >> field & 1) != 0) fields_[count_++] = field;
    }
  }

  int32_t mask() const { return mask_; }
  int count() const { return count_; }
  int operator[](int place) const { return fields_[place]; }
  bool has_gravity() const { return (mask_ & GRAVWALK_FIELD_ALL) != 0; }
  bool has_magnetic() const { return (mask_ & GRAVWALK_FIELD_MAGNETIC) != 0; }
  // Whether any is made of second derivatives, as the magnetic fields are.
  bool has_tensor() const { return (mask_ & GRAVWALK_FIELD_TENSOR) != 0 || has_magnetic(); }

  // The rest is for sets that are all gravity or all magnetic.
  // A bit for each order of derivative that they are made of.
  int32_t orders() const {
    int32_t bits = 0;
    for (int place = 0; place < count_; ++place) bits |= 1 << derivative_order(fields_[place]);
    return bits;
  }
  // The size of kernel that gives them, and where it puts each.
  int32_t kernel_size() const { return mask_ == GRAVWALK_FIELD_G_Z && !turned_ ? 1 : kFieldCount; }
  int slot(int place) const {
    GW_ASSERT(place < count_ && has_gravity() != has_magnetic());
    const int field = fields_[place];
    return kernel_size() == 1 ? 0 : field < kBEast ? field : field - kBEast + kSlotEast;
  }
  // The same fields in the stations' own frames, where even g_z takes all derivatives.
  FieldSet turned() const {
    FieldSet same = *this;
    same.turned_ = true;
    return same;
  }
  // For a diagonal: each station's weighted fields are added before they are squared.
  bool is_combined() const { return combined_; }
  FieldSet combined() const {
    FieldSet same = *this;
    same.combined_ = true;
    return same;
  }
  const Magnetic& magnetic() const { return magnetic_; }
  // The same magnetic fields, of weights that are a magnetisation along one direction.
  FieldSet magnetized(const Point& direction, const Point& inducing) const {
    FieldSet same = *this;
    same.magnetic_ = {direction, inducing, true};
    return same;
  }

 private:
  int32_t mask_;
  bool turned_ = false, combined_ = false;
  Magnetic magnetic_{};
  int count_ = 0;
  std::array<int, kNamedFields> fields_{};
};

}  // namespace gw
