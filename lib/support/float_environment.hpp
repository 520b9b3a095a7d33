// Kernels compute in lanes that they then discard, and those may divide by zero. A host that traps
// such things, as Fortran programs often do, must neither stop nor see the flags.
#pragma once

#include <cfenv>

namespace gw {

// Sets this thread's default floating-point environment, and restores the one before.
class FloatEnvironment {
 public:
  FloatEnvironment() {
    std::fegetenv(&saved_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~FloatEnvironment() { std::fesetenv(&saved_); }
  FloatEnvironment(const FloatEnvironment&) = delete;
  FloatEnvironment& operator=(const FloatEnvironment&) = delete;

 private:
  std::fenv_t saved_{};
};

// The same for code that is all our own arithmetic, at a tenth of the cost: on x86-64 that never
// touches the old x87 unit, whose state is slow to save.
#ifdef __x86_64__
class VectorEnvironment {
 public:
  VectorEnvironment() : saved_(__builtin_ia32_stmxcsr()) {
    constexpr unsigned flags = 0x3f;
    constexpr unsigned usual = 0x1f80;  // no traps, and rounding to nearest
    if ((saved_ & ~flags) != usual) __builtin_ia32_ldmxcsr(usual);
  }
  ~VectorEnvironment() { __builtin_ia32_ldmxcsr(saved_); }
  VectorEnvironment(const VectorEnvironment&) = delete;
  VectorEnvironment& operator=(const VectorEnvironment&) = delete;

 private:
  unsigned saved_;
};
#else
using VectorEnvironment = FloatEnvironment;
#endif

}  // namespace gw
