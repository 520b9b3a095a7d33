#include "methods/tree/transposed_terms.hpp"

namespace gw {
namespace {

// The downward pass shares out groups in runs of 32. With this many, each thread gets eight runs.
constexpr int64_t kFewestGroupsOfThread = 256;

// On the CPU of a lone rank the last level needs no jobs, whose output would be as large as the
// model. The bits are the same either way.
int64_t groups_in_jobs(const Problem& problem) {
  const Hierarchy& hierarchy = problem.prepared.tree_hierarchy();
  const int64_t all = hierarchy.groups.count();
  const int64_t above = hierarchy.levels[hierarchy.levels.size() - 2];
  const bool alone = problem.executor.is_on_cpu() && problem.executor.communicator().size() == 1;
  return alone && all - above >= kFewestGroupsOfThread * problem.threads ? above : all;
}

// The place of the first opened leaf that is in this group or a later one.
int64_t first_leaf_from(const LeafTransposeJob<Host>& job, int64_t group) {
  const int32_t* nodes = job.nodes.data();
  return std::lower_bound(nodes, nodes + job.nodes.size, group * kSiblings) - nodes;
}

const Patch& leaf_at(const LeafTransposeJob<Host>& job, int64_t place) {
  return job.on.tree.leaf(job.nodes[place]);
}

// The dense rows of a group's leaves, which follow one another.
SlowFetch dense_rows_of(const LeafTransposeJob<Host>& job, int64_t group) {
  const NearField<Host>& near = job.near_field;
  if (!near.is_dense()) return {};
  const auto rows_from = [&](int64_t number) {
    const int64_t place = job.packets.start[number * kSiblings];
    return place < job.packets.items.size ? near.dense_rows(job.packets.items[place])
                                          : near.dense.data() + near.dense.size;
  };
  return {rows_from(group), rows_from(group + 1)};
}

}  // namespace

void TransposedTerms::set_part(int number, const TreeProblem<Host>& on, const Interactions& terms,
                               RealArray data) {
  Part& part = parts_[number];
  count_ = number + 1;
  part.data = std::move(data);
  part.nodes = {on, terms.packets_of_nodes(), part.data.view()};
  part.leaves = {on, terms.opened_leaves().view(), terms.packets_of_leaves(), terms.near_field(),
                 part.data.view()};
}

void TransposedTerms::run_jobs(const Problem& problem) {
  std::vector<Work> all;
  for (int i = 0; i < count_; ++i) {
    Part& part = parts_[i];
    all.push_back({{part.nodes}, in_jobs_, nullptr});
    part.adjoints =
        problem.executor.keep_output(all.back(), part.adjoints_on_device, part.adjoints_on_host);
    const int64_t leaves = first_leaf_from(part.leaves, in_jobs_);
    part.elements.resize(leaves * kLeafSize);
    all.push_back({{part.leaves}, leaves, part.elements.data()});
  }
  problem.executor.run_together(all, in_jobs_ < parts_[0].nodes.on.tree.groups.size ? 0.4 : 0.9);
}

void TransposedTerms::multiply(const Problem& problem, DeviceMoments& on_device, double* cells) {
  Executor& executor = problem.executor;
  const Hierarchy& hierarchy = problem.prepared.tree_hierarchy();
  kernels_ = &executor.host();
  store_ = &problem.prepared.tree_store();
  in_jobs_ = groups_in_jobs(problem);
  run_jobs(problem);
  if (executor.passes() == nullptr)
    return problem.prepared.moments().downward_pass(*store_, hierarchy, problem.threads, executor,
                                                    *this, cells);
  std::fill_n(cells, store_->model().cells(), 0.0);
  on_device.downward_pass(
      *store_, hierarchy, executor,
      {parts_[0].adjoints, count_ > 1 ? parts_[1].adjoints : View<double, Host>{}}, cells);
  for (int i = 0; i < count_; ++i) {
    const Part& part = parts_[i];
    for (int64_t place = 0; place < part.leaves.nodes.size; ++place)
      store_->add_to_cells(leaf_at(part.leaves, place), &part.elements[place * kLeafSize], 1,
                           cells);
  }
}

const double* TransposedTerms::adjoint_of(const Part& part, int64_t group, double* scratch) const {
  const View<int64_t, Host>& start = part.nodes.packets.start;
  if (start[group * kSiblings] == start[(group + 1) * kSiblings]) return nullptr;
  if (group < in_jobs_) return part.adjoints.data() + group * kGroupSize;
  kernels_->transpose_nodes(part.nodes, group, dense_rows_of(part.leaves, group), scratch);
  return scratch;
}

const double* TransposedTerms::adjoint(int64_t group, double* scratch) const {
  const double* first = adjoint_of(parts_[0], group, scratch);
  if (count_ == 1) return first;
  if (first == nullptr) return adjoint_of(parts_[1], group, scratch);
  alignas(64) double spare[kGroupSize];
  const double* second = adjoint_of(parts_[1], group, spare);
  if (second == nullptr) return first;
  for (int64_t i = 0; i < kGroupSize; ++i) scratch[i] = first[i] + second[i];
  return scratch;
}

void TransposedTerms::add_leaves(int64_t group, const Columns& columns) const {
  for (int i = 0; i < count_; ++i) {
    const LeafTransposeJob<Host>& job = parts_[i].leaves;
    if (job.packets.start[group * kSiblings] == job.packets.start[(group + 1) * kSiblings])
      continue;
    for (int64_t place = first_leaf_from(job, group);
         place < job.nodes.size && job.nodes[place] / kSiblings == group; ++place) {
      alignas(64) double scratch[kLeafSize];
      if (group >= in_jobs_)
        std::get<ItemKernel<LeafTransposeJob>>(kernels_->items)(job, place, scratch);
      const double* elements = group < in_jobs_ ? &parts_[i].elements[place * kLeafSize] : scratch;
      const Patch& leaf = leaf_at(job, place);
      if (leaf.shape == Shape::kCells) {
        store_->add_to_cells(leaf, elements, 1, columns.of_cells);
        continue;
      }
      double* rows = columns.of_rows[static_cast<int>(leaf.shape)] + leaf.first;
      for (int64_t e = 0; e < leaf.count; ++e) rows[e] += elements[e];
    }
  }
}

}  // namespace gw
