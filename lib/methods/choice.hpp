// Chooses a method by predicted cost. The prediction depends on the problem alone, never on the
// machine or on earlier solves, so that a call always gives the same result.
#pragma once

#include "methods/settings.hpp"
#include "model/fields.hpp"

namespace gw {

struct Choice {
  gravwalk_method method;
  double seconds;  // on one core, roughly, without the set-up that the host does for any back end
  bool single;     // whether most of that is in single precision
};

// Throws if the method that was set cannot solve the problem.
Choice choose_method(const Settings& settings, const Model& model, int64_t stations,
                     const FieldSet& fields);
Choice choose_operator_method(const Settings& settings, const Model& model, int64_t stations,
                              const FieldSet& fields);

}  // namespace gw
