// What the Fourier transforms of a horizontal grid read and write. They run on the host.
#pragma once

#include <cstdint>

namespace gw {

// A spectrum is 2 east north doubles, in an order that only the kernels know.
struct FourierGrid {
  int64_t east, north;  // powers of two, and at least kPadding
  // Cosines and sines of -2 pi k / turn in turn, for k up to turn / 2. `turn` is the larger size.
  const double* twiddles;
  int64_t turn;
};

// Complex numbers at the grid's south-west corner, east fastest. The rest of the grid is zero.
template <class T>
struct Plane {
  T* re;
  T* im;  // may be NULL
  int64_t east, north;
};

}  // namespace gw
