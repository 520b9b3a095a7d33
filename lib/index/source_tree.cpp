#include "index/source_tree.hpp"

#include "index/box_tree.hpp"
#include "kernels/shapes/shapes.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

struct WeighedLeaf {
  Box box;  // of the elements that have mass
  double mass;
  int64_t number, first_share;
};

void weigh_leaf(const Scene<Host>& scene, const Patch& patch, WeighedLeaf& leaf, double* shares) {
  with_separate_shape<double>(patch.shape, [&](auto tag) {
    using Element = typename decltype(tag)::Type;
    each_batch<Element>(Batch<double, Host>{scene, patch, 0, false}, patch.count,
                        [&](const Element& element, const Batch<double, Host>& batch) {
                          const double mass = std::abs(Element::density(batch)) * element.volume();
                          if (mass > 0) extend(leaf.box, element.bounds());
                          shares[batch.offset] = leaf.mass += mass;
                        });
  });
  for (int64_t i = 0; leaf.mass > 0 && i < patch.count; ++i) shares[i] /= leaf.mass;
}

}  // namespace

SourceTree::SourceTree(const ElementStore& store, const Hierarchy& hierarchy, int threads) {
  Array<WeighedLeaf> leaves;
  int64_t elements = 0;
  for (const Patch& patch : hierarchy.leaves) {
    leaves.push_back({kEmptyBox, 0, leaves.count(), elements});
    elements += patch.count;
  }
  shares_.resize(elements);
  const Scene<Host> scene = store.scene();
  parallel_for(threads, leaves.count(), 256, [&](int64_t first, int64_t end) {
    for (int64_t i = first; i < end; ++i)
      weigh_leaf(scene, hierarchy.leaves[i], leaves[i], &shares_[leaves[i].first_share]);
  });
  leaves.erase(std::remove_if(leaves.begin(), leaves.end(),
                              [](const WeighedLeaf& leaf) { return leaf.mass == 0; }),
               leaves.end());
  grow_box_tree(nodes_, leaves, 0, leaves.count(), {},
                [](int64_t /*first*/, int64_t /*end*/, const Box& /*box*/) { return false; });
  for (const WeighedLeaf& leaf : leaves) {
    leaves_.push_back(hierarchy.leaves[leaf.number]);
    first_share_.push_back(leaf.first_share);
  }
  mass_.resize(nodes_.size());
  for (int64_t i = nodes_.count() - 1; i >= 0; --i) {
    mass_[i] = nodes_[i].count > 0 ? leaves[nodes_[i].first].mass
                                   : mass_[i + 1] + mass_[nodes_[i + 1].skip];
  }
}

}  // namespace gw
