// The kernels as compiled for one instruction set.
#pragma once

#include "backend/backend.hpp"
#include "kernels/tree/moment_pass.hpp"

namespace gw {

// Hears of the nodes that a station opens.
class DescentLog {
 public:
  virtual ~DescentLog() = default;
  // `node` is a group's number, or the complement of a leaf's.
  virtual void opened(int32_t node, double weight) = 0;
};

struct CpuKernels {
  const char* name;
  void (*sum)(const SumJob<Host>& job, int64_t item, double* out);
  void (*columns)(const ColumnJob<Host>& job, int64_t item, double* out);
  void (*tree)(const TreeJob<Host>& job, int64_t item, double* out);
  void (*adjoint)(const AdjointJob<Host>& job, int64_t item, double* out);
  void (*walk)(const WalkJob<Host>& job, int64_t item, WalkHooks* hooks, double* out);
  void (*raise)(const MomentPass& pass, int64_t group, const Subtotal* const* children,
                Subtotal& parent, double* moments, double* residual);
  void (*lower)(const MomentPass& pass, int64_t group, const double* adjoint, double* columns);
  // Goes a station's way without computing any field. Returns its boost.
  double (*trace)(const TreeJob<Host>& job, int64_t station, DescentLog& log);
};

// The best that this processor has, or no better than GRAVWALK_INSTRUCTION_SET names.
const CpuKernels& cpu_kernels();

}  // namespace gw
