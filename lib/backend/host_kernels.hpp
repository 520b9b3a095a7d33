// The kernels as compiled for one instruction set.
#pragma once

#include "backend/backend.hpp"
#include "kernels/fourier/grid.hpp"
#include "kernels/morton.hpp"
#include "kernels/terrain/layout.hpp"
#include "kernels/tree/moment_pass.hpp"
#include "kernels/tree/prefetch.hpp"

namespace gw {

template <template <class> class AnyJob>
using ItemKernel = void (*)(const AnyJob<Host>& job, int64_t item, double* out);

struct CpuKernels {
  const char* name;
  // What the CPU back end runs.
  std::tuple<ItemKernel<SumJob>, ItemKernel<ColumnJob>, ItemKernel<TreeJob>, ItemKernel<ProductJob>,
             ItemKernel<NodeTransposeJob>, ItemKernel<LeafTransposeJob>, ItemKernel<DiagonalJob>>
      items;
  void (*euler)(const EulerJob<Host>& job, int64_t item, WalkHooks* hooks, double* out);
  void (*spheres)(const SpheresJob<Host>& job, int64_t item, WalkHooks* hooks, double* out);

  void (*add_prism_pairs)(const PrismPairs& pairs, double* out);

  // Set-up, which runs on the host whatever the back end. kernels/shapes/listed.hpp and
  // kernels/tree/ describe them.
  void (*listed_keys)(const Lists& lists, const Patch& patch, const MortonGrid& grid, Keyed* keys);
  Box (*listed_bounds)(const Lists& lists, const Patch& patch);
  void (*copy_listed)(const Lists& lists, const Patch& patch, const RowTarget& target,
                      int64_t ahead);
  void (*sum_leaf)(const Scene<Host>& scene, const Patch& leaf, const LeafBall& ball,
                   ParentMoments& result);
  Box (*measure_and_sum_leaf)(const Scene<Host>& scene, const Patch& leaf, bool in_double,
                              double (*radius_of)(const Box&), ParentMoments& result);
  int (*multipole_to_multipole)(const MomentPass& pass, PassMemory& memory, int64_t group,
                                int available, const ParentMoments* const* children,
                                ParentMoments* parents, const GroupMoments& out);
  void (*transposed_multipole_to_multipole)(const MomentPass& pass, PassMemory& memory,
                                            int64_t group, const ParentMoments& parent,
                                            const double* adjoint, ParentMoments* const* children,
                                            const Columns& columns);
  void (*transpose_nodes)(const NodeTransposeJob<Host>& job, int64_t group, SlowFetch fetch,
                          double* out);
  void (*record_descent)(const TreeProblem<Host>& on, int64_t packet, InteractionLog& log);
  void (*record_near_field)(const TreeProblem<Host>& on, int64_t packet, const Interaction& with,
                            uint16_t* lanes, double* residuals);
  bool (*record_dense_leaf)(const TreeProblem<Host>& on, int64_t packet, const Interaction& with,
                            float* rows);

  // Convolutions, which also run on the host; see kernels/fourier/.
  void (*to_spectrum)(const FourierGrid& grid, const Plane<const double>& plane, double* scratch,
                      double* spectrum);
  void (*from_spectrum)(const FourierGrid& grid, double* spectrum, double* scratch,
                        const Plane<double>& plane);
  void (*add_spectral_product)(const FourierGrid& grid, const double* a, const double* b,
                               bool conjugate, double* sum);

  // Terrain corrections, which run on the host alone; see kernels/terrain/.
  void (*prepare_leaf)(ColumnLeaf& leaf, const ColumnEarth& earth, ColumnSource& source);
  void (*merge_column_moments)(const ColumnSource* children, int32_t count, double radius,
                               ColumnGroup& group, ColumnSource& parent);
  void (*sum_columns)(const ColumnGroup& root, const ColumnSampling* samplings, int count,
                      ColumnEstimate* estimates);
  double (*column_by_outline)(const ColumnStation& station, const Chart& chart, const Spot* corners,
                              int32_t count, double ground);
};

// A bit for each set that this processor runs, up to the one that GRAVWALK_INSTRUCTION_SET names.
int instruction_sets();
// The widest of those sets.
const CpuKernels& cpu_kernels(int sets);

}  // namespace gw
