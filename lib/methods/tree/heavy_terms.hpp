// The terms that an operator in single precision still computes in double, since the weights of
// their draws would magnify their rounding.
#pragma once

#include "methods/tree/interactions.hpp"

namespace gw {

class HeavyTerms {
 public:
  // With `cautious`, every node counts as far.
  HeavyTerms(const Problem& problem, const TreeProblem<Host>& on, bool cautious)
      : of_nodes_(on.tree.groups.size * kSiblings, kLeastHeavyWeight),
        of_groups_(on.tree.groups.size, kLeastHeavyWeight) {
    if (cautious) return;
    const std::vector<int32_t> openings = certain_openings(problem, on);
    for (int32_t node = 0; node < count_of(openings); ++node) {
      of_nodes_[node] = std::min(kLeastHeavyWeight * (1 + openings[node]), kMostHeavyWeight);
      if (const int32_t child = on.tree.node(node).child; child > 0)
        of_groups_[child] = of_nodes_[node];
    }
  }

  // An expansion of positive weight has that from its parent's draw, and other terms from their
  // own.
  bool has(const Interaction& term, bool expansion) const {
    return std::abs(term.weight) >= (expansion && term.weight > 0
                                         ? of_groups_[term.other / kSiblings]
                                         : of_nodes_[term.other]);
  }

 private:
  // The weight from which a term is heavy. It is the first for a node that is far from all
  // stations. The columns of a node that packets open for certain hide more rounding, so there it
  // rises.
  static constexpr double kLeastHeavyWeight = 3;
  static constexpr double kMostHeavyWeight = 24;

  std::vector<double> of_nodes_, of_groups_;
};

}  // namespace gw
