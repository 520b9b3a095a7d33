// Two-dimensional fast Fourier transforms for convolutions. Lanes are neighbouring lines of the
// grid, so no butterfly moves numbers between lanes, and a convolution needs no sorting of the
// frequencies. FFTW's licence does not suit this library.
// See docs/operator.md, "Gridded stations".
#pragma once

#include "kernels/elementary.hpp"
#include "kernels/fourier/grid.hpp"

namespace gw {
inline namespace GW_TARGET {

// Forwards it decimates in frequency, and leaves the frequencies in bit-reversed order. Backwards
// it undoes that, but for a factor of `count`.
template <bool Backwards, class V>
GW_INLINE void transform_line(Complex<V>* line, int64_t count, const FourierGrid& grid) {
  for (int64_t step = 1; step < count; step *= 2) {
    const int64_t half = Backwards ? step : count / 2 / step;
    const int64_t stride = grid.turn / half;
    for (Complex<V>* low = line; low != line + count; low += 2 * half) {
      for (int64_t k = 0; k < half; ++k) {
        const V cosine = splat<V>(grid.twiddles[k * stride]);
        const V sine = splat<V>(grid.twiddles[k * stride + 1]);
        const Complex<V> a = low[k];
        const Complex<V> b = Backwards ? turn_back(low[k + half], {cosine, sine}) : low[k + half];
        const Complex<V> difference{a.re - b.re, a.im - b.im};
        low[k] = {a.re + b.re, a.im + b.im};
        low[k + half] = Backwards ? difference : turn_back(difference, {cosine, -sine});
      }
    }
  }
}

// Swaps between a line along north, whose lanes are the columns from `first`, and the spectrum's
// lines along east, whose lanes are rows.
template <bool ToLine, class V>
GW_INLINE void transpose(Complex<V>* line, Complex<V>* spectrum, int64_t first,
                         const FourierGrid& grid) {
  for (int64_t row = 0; row < grid.north; row += kWidth<V>) {
    Complex<V>* block = spectrum + row / kWidth<V> * grid.east + first;
    const Complex<V>* from = ToLine ? block : line + row;
    Complex<V>* to = ToLine ? line + row : block;
    for (int i = 0; i < kWidth<V>; ++i) {
      to[i] = {lanes_of<V>([&](int k) { return from[k].re[i]; }),
               lanes_of<V>([&](int k) { return from[k].im[i]; })};
    }
  }
}

// `scratch` has room for 2 north vectors. It and `spectrum` are aligned.
template <class V>
GW_KERNEL void to_spectrum(const FourierGrid& grid, const Plane<const double>& plane,
                           double* scratch, double* spectrum) {
  auto* line = reinterpret_cast<Complex<V>*>(scratch);
  auto* lines = reinterpret_cast<Complex<V>*>(spectrum);
  int64_t first = 0;
  for (; first < plane.east; first += kWidth<V>) {
    const auto count = static_cast<int>(lesser<int64_t>(plane.east - first, kWidth<V>));
    for (int64_t row = 0; row < plane.north; ++row) {
      const int64_t at = row * plane.east + first;
      line[row] = {Lanes<V>::load_first(plane.re + at, count),
                   plane.im != nullptr ? Lanes<V>::load_first(plane.im + at, count) : V{}};
    }
    for (int64_t row = plane.north; row < grid.north; ++row) line[row] = {V{}, V{}};
    transform_line<false>(line, grid.north, grid);
    transpose<false>(line, lines, first, grid);
  }
  for (int64_t row = 0; row < grid.north; row += kWidth<V>, lines += grid.east) {
    for (int64_t column = first; column < grid.east; ++column) lines[column] = {V{}, V{}};
    transform_line<false>(lines, grid.east, grid);
  }
}

// The inverse, times east x north. It spoils the spectrum.
template <class V>
GW_KERNEL void from_spectrum(const FourierGrid& grid, double* spectrum, double* scratch,
                             const Plane<double>& plane) {
  auto* line = reinterpret_cast<Complex<V>*>(scratch);
  auto* lines = reinterpret_cast<Complex<V>*>(spectrum);
  for (int64_t row = 0; row < grid.north; row += kWidth<V>)
    transform_line<true>(lines + row / kWidth<V> * grid.east, grid.east, grid);
  for (int64_t first = 0; first < plane.east; first += kWidth<V>) {
    transpose<true>(line, lines, first, grid);
    transform_line<true>(line, grid.north, grid);
    const int64_t count = lesser<int64_t>(plane.east - first, kWidth<V>);
    for (int64_t row = 0; row < plane.north; ++row) {
      for (int i = 0; i < count; ++i) {
        plane.re[row * plane.east + first + i] = line[row].re[i];
        if (plane.im != nullptr) plane.im[row * plane.east + first + i] = line[row].im[i];
      }
    }
  }
}

// Adds a times b, or times the conjugate of b, to `sum`. All three are spectra.
template <class V>
GW_KERNEL void add_spectral_product(const FourierGrid& grid, const double* a, const double* b,
                                    bool conjugate, double* sum) {
  const double sign = conjugate ? 1 : -1;
  for (int64_t i = 0; i < 2 * grid.east * grid.north; i += int64_t{2} * kWidth<V>) {
    const int64_t j = i + kWidth<V>;
    const Complex<V> product =
        turn_back<V>({load<V>(a + i), load<V>(a + j)}, {load<V>(b + i), sign * load<V>(b + j)});
    store(sum + i, load<V>(sum + i) + product.re);
    store(sum + j, load<V>(sum + j) + product.im);
  }
}

}  // namespace GW_TARGET
}  // namespace gw
