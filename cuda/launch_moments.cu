// The upward and downward passes of an operator's products, a thread for each node of a level.
#include "kernels/shapes/shapes.hpp"
#include "kernels/tree/node_moments.hpp"
#include "threads.hpp"

namespace gw {

// Calls use(element, batch) for each element of a leaf.
template <class Use>
GW_INLINE void each_element_of(const Scene<Device>& scene, const Patch& leaf, Use use) {
  with_separate_shape<double>(leaf.shape, [&](auto tag) {
    each_batch<typename decltype(tag)::Type>(Batch<double, Device>{scene, leaf, 0, false},
                                             leaf.count, use);
  });
}

struct UpwardStep {
  MomentJob<Device> job;

  GW_INLINE void operator()(int64_t node) const {
    const int64_t number = node / kSiblings;
    const auto sibling = static_cast<int>(node % kSiblings);
    const Group& group = job.tree.groups[number];
    const int32_t child = group.child[sibling];
    ParentMoments own{};
    if (child < 0) {
      double cartesian[kMonomials]{};
      each_element_of(job.scene, job.tree.leaves[~child],
                      [&](const auto& element, const auto& batch) {
                        add_moments(element, element.density(batch), group.ball_of(sibling, true),
                                    cartesian, own.residual2);
                      });
      reduce_moments([&](int i) { return cartesian[i]; }, own.moments);
      own.residual2 = residual2_at_rim<double>({&group, sibling}, own.residual2);
    }
    GW_ROLLED
    for (int64_t i = 0; child > 0 && i < kSiblings; ++i) {
      const ParentMoments& part = job.parents[child * int64_t{kSiblings} + i];
      GW_UNROLLED
      for (int k = 0; k < kReduced; ++k) own.moments[k] += part.moments[k];
      own.residual2 += part.residual2;
    }
    const Reals<Device>& moments = job.tree.moments;
    const GroupMoments out{
        moments.in_single.size > 0 ? &moments.in_single[number * kGroupSize] : nullptr,
        moments.in_double.size > 0 ? &moments.in_double[number * kGroupSize] : nullptr,
        &job.tree.residual[number * kSiblings]};
    own.residual2 = write_moments<double>({&group, sibling}, own.moments, own.residual2, out);
    shift_moments(own.moments, Siblings<double>{&group, sibling}.from_parent());
    job.parents[node] = own;
  }
};

struct DownwardStep {
  MomentJob<Device> job;

  GW_INLINE void operator()(int64_t node) const {
    const int64_t number = node / kSiblings;
    const auto sibling = static_cast<int>(node % kSiblings);
    const Group& group = job.tree.groups[number];
    const int32_t child = group.child[sibling];
    if (child == 0) return;
    const auto adjoint = [&](int64_t place) {
      place += number * kGroupSize;
      return job.adjoint[0][place] + (job.adjoint[1].size > 0 ? job.adjoint[1][place] : 0);
    };
    ParentMoments own = number == 0 ? ParentMoments{} : job.parents[number];
    inherit_adjoint<double>({&group, sibling}, own, own.moments);
    add_own_adjoint<double>({&group, sibling}, adjoint, own.moments);
    if (child > 0) {
      job.parents[child] = own;
      return;
    }
    double cartesian[kMonomials];
    unreduce_adjoint(own.moments, cartesian);
    double* out = &job.elements[int64_t{~child} * kLeafSize];
    each_element_of(job.scene, job.tree.leaves[~child],
                    [&](const auto& element, const auto& batch) {
                      out[batch.offset] =
                          adjoint_density<double>(element, group.ball_of(sibling, true), cartesian);
                    });
  }
};

void launch_upward(const MomentJob<Device>& job, int64_t first, int64_t end, cudaStream_t stream) {
  launch_threads(first * kSiblings, end * kSiblings, UpwardStep{job}, stream);
}

void launch_downward(const MomentJob<Device>& job, int64_t first, int64_t end,
                     cudaStream_t stream) {
  launch_threads(first * kSiblings, end * kSiblings, DownwardStep{job}, stream);
}

}  // namespace gw
