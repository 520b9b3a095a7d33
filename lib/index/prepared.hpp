// What a solver keeps of a model between solves. Each part is built when first needed.
#pragma once

#include <optional>

#include "index/moments.hpp"
#include "index/sum_plan.hpp"
#include "index/walk_index.hpp"

namespace gw {

class Prepared {
 public:
  // Keeps all that still holds for this model.
  void update(const Model& model, int threads);

  const Catalogue& catalogue() const { return *catalogue_; }
  const Hierarchy& hierarchy();
  Tree<Host> tree(Monitor& monitor);
  const SumPlan& sum_plan(int64_t chunk_size, bool share_faces);
  const WalkIndex& walk_index();
  Moments& moments() { return moments_; }

 private:
  int threads_ = 1;
  std::optional<Catalogue> catalogue_;
  std::optional<Hierarchy> hierarchy_;
  Moments moments_;
  bool moments_hold_ = false;
  std::optional<SumPlan> sum_plan_;
  std::pair<int64_t, bool> sum_plan_kind_;
  std::optional<WalkIndex> walk_index_;
};

}  // namespace gw
