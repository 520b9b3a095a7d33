// Fourier transforms on SIMD lanes. Compiled once for each instruction set.
#include "cpu/target.hpp"
#include "kernels/fourier/transform.hpp"

namespace gw {
inline namespace GW_TARGET {

void add_fourier_kernels(CpuKernels& table) {
  table.to_spectrum = to_spectrum<Doubles>;
  table.from_spectrum = from_spectrum<Doubles>;
  table.add_spectral_product = add_spectral_product<Doubles>;
}

}  // namespace GW_TARGET
}  // namespace gw
