// The hierarchies of boxes in which walkers look up densities and distances.
#pragma once

#include "index/hierarchy.hpp"
#include "kernels/walk/layout.hpp"

namespace gw {

class WalkIndex {
 public:
  WalkIndex(const ElementStore& store, const Hierarchy& hierarchy);

  Medium<Host> medium(const ElementStore& store) const {
    return {store.scene(), index_.view(), elements_.view(), cover_.view(), origin()};
  }
  Point origin() const { return has_mass() ? centre_of(box) : Point{}; }
  bool has_mass() const { return !is_empty(box); }

  // Of all that may have a density. A function fills its box, and adds nothing to the masses.
  Box box = kEmptyBox;
  double volume = 0;
  double mass = 0, absolute_mass = 0, largest_density = 0;

 private:
  Array<BoxNode> index_, cover_;
  Array<MediumElement> elements_;
};

}  // namespace gw
