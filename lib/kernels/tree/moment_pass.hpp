// What the passes over the tree's moments read and write. They run on the host.
#pragma once

#include "kernels/tree/layout.hpp"

namespace gw {

// One term of the map from Cartesian moments to harmonic ones, up to degree kOrder + 1.
struct HarmonicTerm {
  int32_t harmonic, monomial;
  double factor;
};

// A group's parent, as the sum of the group.
struct Subtotal {
  double moments[kMonomials];
  double residual2;
};

struct MomentPass {
  Scene<Host> scene;
  View<Group, Host> groups;
  View<Patch, Host> leaves;
  View<HarmonicTerm, Host> terms;
  View<double, Host> norms;  // the weight of each harmonic's square in its degree's norm
  Subtotal* subtotals;       // one for each group
};

}  // namespace gw
