// An operator's descents, recorded once: which packets use which node, and with what weight.
#pragma once

#include "index/reals.hpp"
#include "methods/methods.hpp"

namespace gw {

// Whether an operator may keep this many bytes of coefficients.
bool worth_storing(const Problem& problem, double bytes);

// Whether to keep a term. It is a node's expansion, or else the elements of a leaf.
using TermFilter = std::function<bool(const Interaction& term, bool expansion)>;

// For each node, the number of packets that open it for certain.
std::vector<int32_t> certain_openings(const Problem& problem, const TreeProblem<Host>& on);

class Interactions {
 public:
  // Keeps the terms that pass the filter, to be computed as on.sampling says.
  // `may_round` allows NearField::dense.
  Interactions(const Problem& problem, const TreeProblem<Host>& on, bool may_round,
               const TermFilter& keep);

  const Sampling<Host>& sampling() const { return sampling_; }
  bool stores_near_field() const { return !near_start_.empty(); }

  InteractionLists<Host> nodes_of_packets() const { return nodes_.by_packet.view(); }
  InteractionLists<Host> leaves_of_packets() const { return leaves_.by_packet.view(); }
  InteractionLists<Host> packets_of_nodes() const { return nodes_.by_node.view(); }
  InteractionLists<Host> packets_of_leaves() const { return leaves_.by_node.view(); }
  // The node numbers of the leaves that some packet opens.
  const Array<int32_t>& opened_leaves() const { return opened_leaves_; }
  // Empty where it would take too much memory. Products then compute it again.
  NearField<Host> near_field() const {
    return {near_start_.view(), near_rows_.view(), near_values_.view(), dense_.view()};
  }
  double opened_per_station() const { return opened_per_station_; }

 private:
  struct Lists {
    Array<int64_t> start;
    Array<Interaction> items;
    InteractionLists<Host> view() const { return {start.view(), items.view()}; }
  };
  struct BothWays {
    Lists by_packet, by_node;
    void sort_by_node(int64_t nodes);
  };

  void record_descents(const Problem& problem, const TreeProblem<Host>& on, const TermFilter& keep);
  template <class Visit>
  void each_opened_leaf(const Problem& problem, Visit visit) const;
  bool store_dense_leaves(const Problem& problem, const TreeProblem<Host>& on);
  void store_near_field(const Problem& problem, const TreeProblem<Host>& on);

  Sampling<Host> sampling_;
  BothWays nodes_, leaves_;
  Array<int32_t> opened_leaves_;
  Array<int64_t> near_start_;
  Array<NearRow> near_rows_;
  RealArray near_values_;
  Array<float> dense_;
  double opened_per_station_ = 0;
};

}  // namespace gw
