// Turns the settings of `walk` into the rules and the stencil that its kernels follow.
#pragma once

#include "methods/methods.hpp"
#include "methods/walk_hooks.hpp"

namespace gw {

class WalkPlan {
 public:
  // Refuses what `walk` cannot do.
  explicit WalkPlan(const Problem& problem);

  // The walks from `first` to `end` of every station.
  Task task(int64_t first, int64_t end);
  int64_t block() const { return job_.walks; }
  // What the trapezoid rule's first half-step adds to each field at a station.
  std::array<double, kWalkFields> first_half_step(int64_t station);
  // A bound on a field's size at a station; infinite if a function gives part of the density.
  double largest_possible(int field, int64_t station) const;
  double boundary_error();
  bool has_mass() const { return index_.has_mass(); }
  bool has_boundary() const { return functions_.has_boundary; }

 private:
  void make_stencil();
  void check_ball() const;

  const Problem& problem_;
  const WalkIndex& index_;
  CallerFunctions functions_;
  double side_;  // of a cube of the mass's volume
  Array<StencilPoint> stencil_;
  WalkJob<Host> job_{};
};

// Throws if the settings do not fit together, or the fields include the tensor.
void check_walk_settings(const Settings& settings, const FieldSet& fields);

}  // namespace gw
