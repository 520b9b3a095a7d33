// What the two schemes of `walk` offer to the rounds that take them to a tolerance.
#pragma once

#include <memory>

#include "methods/methods.hpp"

namespace gw {

struct WalkEstimate {
  Results results;
  // Set where too few walks have met mass for a standard error.
  std::string doubt{};
  double walks_to_trust = 0;
};

class Walks {
 public:
  virtual ~Walks() = default;
  // The fewest walks that give a usable estimate of the variance.
  virtual int64_t fewest() const = 0;
  // The net mass of the model, in kg.
  virtual double mass() const = 0;
  // `count` walks from each station, independent of all earlier ones. Progress reaches `until`.
  virtual WalkEstimate run(int64_t count, double until) = 0;
};

// Each refuses what its scheme cannot do.
std::unique_ptr<Walks> make_euler_walks(const Problem& problem);
std::unique_ptr<Walks> make_spheres_walks(const Problem& problem);

// Gives scheme `euler` the steps that are not set, for a mass that fills this volume.
Settings with_default_steps(Settings settings, double volume);

// Throws if the settings do not fit together, or the scheme cannot give the fields.
void check_walk_settings(const Settings& settings, const FieldSet& fields);
// Throws unless all stations are `margin` inside the settings' ball, and all mass is in it.
void check_ball(const Problem& problem, double margin);
// Of the densities all round a point, the one of largest size. Functions are left out.
double strongest_density_at(const Problem& problem, const Point& point);

}  // namespace gw
