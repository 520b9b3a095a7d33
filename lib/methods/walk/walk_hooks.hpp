// The caller's density and boundary functions, as the walk kernels call them.
#pragma once

#include "backend/monitor.hpp"
#include "kernels/walk/hooks.hpp"
#include "methods/settings.hpp"

namespace gw {

// A failure stops the monitor and gives zeros, since nothing may be thrown through a kernel.
class CallerFunctions final : public WalkHooks {
 public:
  // The kernels' points are relative to `origin`.
  CallerFunctions(const Bodies& bodies, const Settings& settings, const Point& origin,
                  Monitor& monitor);

  void density(int function, int count, const Point* points, double* values) override;
  void boundary(int count, const Point* points, double* values) override;
  bool stopped() override { return monitor_.poll(); }
  bool thread_safe() const;

 private:
  void add(const PointFunction& function, const char* name, const Box* box, double scale, int count,
           const Point* points, double* values);

  const std::vector<FunctionBody>& bodies_;
  PointFunction boundary_;
  Point origin_;
  Monitor& monitor_;
};

}  // namespace gw
