#include "index/prepared.hpp"

#include "index/subdivision.hpp"

namespace gw {
namespace {

bool same_density(const Model& a, const Model& b) {
  return a.density().view().stamp == b.density().view().stamp;
}

}  // namespace

void Prepared::update(const Model& model, int threads) {
  // A call that changes nothing writes nothing, since other threads may be reading.
  if (threads_ != threads) threads_ = threads;
  const bool same_geometry = whole_.model.geometry_stamp() == model.geometry_stamp();
  if (same_geometry && same_density(whole_.model, model)) return;
  moments_hold_ = false;
  direct_sum_.reset();
  walk_index_.reset();
  source_tree_.reset();
  if (!same_geometry) {
    whole_.hierarchy.reset();
    whole_.store.reset();
    subdivision_known_ = false;
    subdivided_.reset();
    moments_ = {};
  }
  whole_.model = model;
  if (subdivided_) subdivided_->model.share_density(model);
}

ElementStore& Prepared::store_of(Layout& layout) const {
  if (!layout.store) layout.store.emplace(layout.model, threads_);
  if (!same_density(layout.store->model(), layout.model))
    layout.store->set_density(layout.model, threads_);
  return *layout.store;
}

const ElementStore& Prepared::with_tables(Layout& layout) const {
  ElementStore& store = store_of(layout);
  store.copy_lists(threads_);
  return store;
}

Hierarchy& Prepared::unmeasured_hierarchy_of(Layout& layout) const {
  if (!layout.hierarchy) layout.hierarchy.emplace(store_of(layout), threads_);
  return *layout.hierarchy;
}

const Hierarchy& Prepared::hierarchy_of(Layout& layout) const {
  Hierarchy& hierarchy = unmeasured_hierarchy_of(layout);
  if (!hierarchy.is_measured()) hierarchy.measure(store_of(layout), threads_);
  return hierarchy;
}

Prepared::Layout& Prepared::for_tree() {
  if (!subdivision_known_) {
    if (std::optional<Model> parts = subdivide(whole_.model))
      subdivided_ = Layout{std::move(*parts)};
    subdivision_known_ = true;
  }
  return subdivided_ ? *subdivided_ : whole_;
}

Tree<Host> Prepared::tree(Precisions precisions, Executor& executor) {
  if (!moments_hold_ || !moments_.precisions().covers(precisions)) {
    moments_hold_ = false;
    moments_.upward_pass(listed_tree_store(), unmeasured_hierarchy_of(for_tree()), precisions,
                         threads_, executor);
    moments_hold_ = true;
  }
  return moments_.view(tree_hierarchy());
}

const DirectSum& Prepared::direct_sum(int64_t chunk_size, bool share_faces) {
  if (!direct_sum_ || direct_sum_kind_ != std::pair(chunk_size, share_faces)) {
    direct_sum_.emplace(store(), chunk_size, share_faces, threads_);
    direct_sum_kind_ = {chunk_size, share_faces};
  }
  return *direct_sum_;
}

const SourceTree& Prepared::source_tree() {
  if (!source_tree_) source_tree_.emplace(tree_store(), tree_hierarchy(), threads_);
  return *source_tree_;
}

const WalkIndex& Prepared::walk_index() {
  if (!walk_index_) walk_index_.emplace(store(), hierarchy());
  return *walk_index_;
}

}  // namespace gw
