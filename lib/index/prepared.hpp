// What a solver keeps of a model between solves. Each part is built when first needed.
#pragma once

#include <optional>

#include "index/direct_sum.hpp"
#include "index/moments.hpp"
#include "index/source_tree.hpp"
#include "index/walk_index.hpp"

namespace gw {

class Prepared {
 public:
  // Keeps all that still holds for this model.
  void update(const Model& model, int threads);
  const Model& model() const { return whole_.model; }

  // The model's own elements.
  const ElementStore& store() { return with_tables(whole_); }
  const Hierarchy& hierarchy() { return hierarchy_of(whole_); }
  const DirectSum& direct_sum(int64_t chunk_size, bool share_faces);
  const WalkIndex& walk_index();

  // The elements that the tree method sums; see subdivision.hpp.
  const ElementStore& tree_store() { return with_tables(for_tree()); }
  // The same, but it may lack its tables of prisms and tetrahedra, as a solve on a CPU allows.
  const ElementStore& listed_tree_store() { return store_of(for_tree()); }
  const Hierarchy& tree_hierarchy() { return hierarchy_of(for_tree()); }
  // For loose elements it is quicker to call this before tree_hierarchy().
  Tree<Host> tree(Precisions precisions, Executor& executor);
  Moments& moments() { return moments_; }
  const SourceTree& source_tree();

 private:
  struct Layout {
    Model model;
    std::optional<ElementStore> store{};
    std::optional<Hierarchy> hierarchy{};
  };
  ElementStore& store_of(Layout& layout) const;
  const ElementStore& with_tables(Layout& layout) const;
  Hierarchy& unmeasured_hierarchy_of(Layout& layout) const;
  const Hierarchy& hierarchy_of(Layout& layout) const;
  Layout& for_tree();

  int threads_ = 1;
  Layout whole_;
  bool subdivision_known_ = false;
  std::optional<Layout> subdivided_;
  Moments moments_;
  bool moments_hold_ = false;
  std::optional<DirectSum> direct_sum_;
  std::pair<int64_t, bool> direct_sum_kind_;
  std::optional<WalkIndex> walk_index_;
  std::optional<SourceTree> source_tree_;
};

}  // namespace gw
