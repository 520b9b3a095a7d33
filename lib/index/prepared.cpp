#include "index/prepared.hpp"

namespace gw {

void Prepared::update(const Model& model, int threads) {
  threads_ = threads;
  const bool same_geometry =
      catalogue_ && catalogue_->model().geometry_stamp() == model.geometry_stamp();
  if (same_geometry && catalogue_->model().density().view().stamp == model.density().view().stamp)
    return;
  moments_hold_ = false;
  sum_plan_.reset();
  walk_index_.reset();
  if (same_geometry) {
    catalogue_->set_density(model, threads);
  } else {
    hierarchy_.reset();
    moments_ = {};
    catalogue_.emplace(model, threads);
  }
}

const Hierarchy& Prepared::hierarchy() {
  if (!hierarchy_) hierarchy_.emplace(*catalogue_, threads_);
  return *hierarchy_;
}

Tree<Host> Prepared::tree(Monitor& monitor) {
  if (!moments_hold_) moments_.raise(*catalogue_, hierarchy(), threads_, monitor);
  moments_hold_ = true;
  return moments_.view(*hierarchy_);
}

const SumPlan& Prepared::sum_plan(int64_t chunk_size, bool share_faces) {
  if (!sum_plan_ || sum_plan_kind_ != std::pair(chunk_size, share_faces)) {
    sum_plan_.emplace(*catalogue_, chunk_size, share_faces, threads_);
    sum_plan_kind_ = {chunk_size, share_faces};
  }
  return *sum_plan_;
}

const WalkIndex& Prepared::walk_index() {
  if (!walk_index_) walk_index_.emplace(*catalogue_, hierarchy());
  return *walk_index_;
}

}  // namespace gw
