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

}  // namespace gw
