// Checks of arguments, with messages that name them.
#pragma once

#include <cmath>
#include <cstring>
#include <string_view>

#include "support/error.hpp"

namespace gw {

// Limits, far above real use. Within them no index and no intermediate result overflows.
constexpr int64_t kMostCount = 2'000'000'000;  // cells, vertices or stations
constexpr double kLargestCoordinate = 1e12;    // m
constexpr double kLargestDensity = 1e20;       // kg/m3

inline void check_pointer(const void* pointer, std::string_view name) {
  if (pointer == nullptr) refuse("{} is NULL", name);
}

inline void check_count(int64_t count, std::string_view name) {
  if (count < 0) refuse("{} is negative ({})", name, count);
  if (count > kMostCount) refuse("{} is {}, above the limit of {}", name, count, kMostCount);
}

// An array's length, as the caller states it.
inline void check_length(int64_t length, int64_t expected, std::string_view name) {
  if (length != expected) refuse("{} is {}, but must be {}", name, length, expected);
}

inline void check_array(const void* pointer, int64_t count, std::string_view name) {
  if (count > 0) check_pointer(pointer, name);
}

inline void check_number(double value, double largest, std::string_view name) {
  if (!std::isfinite(value)) refuse("{} is not finite ({})", name, value);
  if (std::abs(value) > largest) refuse("{} is {}, beyond the limit of {}", name, value, largest);
}

// With `copy`, this copies the values there as it reads them.
inline bool are_within(const double* values, int64_t count, double largest,
                       double* copy = nullptr) {
  // The sizes of doubles, with NaN above all, are in the order of their bits. A sign bit in any
  // difference shows a fault, and the compiler can look for that with vectors.
  const auto size_of = [](double number) {
    uint64_t bits = 0;
    std::memcpy(&bits, &number, sizeof bits);
    return bits << 1 >> 1;
  };
  uint64_t faults = 0;
#pragma GCC unroll 4
  for (int64_t i = 0; i < count; ++i) {
    faults |= size_of(largest) - size_of(values[i]);
    if (copy != nullptr) copy[i] = values[i];
  }
  return faults >> 63 == 0;
}

inline void check_numbers(const double* values, int64_t count, double largest,
                          std::string_view name) {
  check_array(values, count, name);
  if (are_within(values, count, largest)) return;
  for (int64_t i = 0; i < count; ++i) {
    if (!(std::abs(values[i]) <= largest))
      check_number(values[i], largest, fmt::format("{}[{}]", name, nth(i)));
  }
}

inline void check_first_index(int32_t first_index) {
  if (first_index != 0 && first_index != 1)
    refuse("first_index is {}, but must be 0 or 1", first_index);
}

}  // namespace gw
