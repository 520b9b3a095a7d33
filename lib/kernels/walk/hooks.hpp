// The caller's functions, and the request to stop. Only walks on the host have them.
#pragma once

#include "kernels/portable.hpp"

namespace gw {

// The most points that a walk asks for at once. Fewer would not be worth a call into Julia or R.
constexpr int kCallbackBatch = 512;

class WalkHooks {
 public:
  virtual ~WalkHooks() = default;
  // Each writes one value for each point. `function` numbers a density function, or is
  // kAllFunctions for their sum.
  static constexpr int kAllFunctions = -1;
  virtual void density(int function, int count, const Point* points, double* values) = 0;
  // The potential over G.
  virtual void boundary(int count, const Point* points, double* values) = 0;
  virtual bool stopped() = 0;
  int functions = 0;
  bool has_boundary = false;
};

}  // namespace gw
