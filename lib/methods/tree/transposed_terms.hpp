// The transpose of an operator's recorded terms, on its way into the downward pass.
#pragma once

#include "index/device_moments.hpp"
#include "index/moments.hpp"
#include "methods/tree/interactions.hpp"

namespace gw {

class TransposedTerms final : private GroupTerms {
 public:
  // Sets the first part of the terms, and then perhaps a second. `data` is laid out for the
  // packets.
  void set_part(int number, const TreeProblem<Host>& on, const Interactions& terms, RealArray data);
  // Sets the cells' columns to the product of those parts.
  void multiply(const Problem& problem, DeviceMoments& on_device, double* cells);

 private:
  struct Part {
    NodeTransposeJob<Host> nodes{};
    LeafTransposeJob<Host> leaves{};
    RealArray data;
    // The jobs' outputs. They are kept between products, to spare their page faults.
    View<double, Host> adjoints{};
    Array<double> adjoints_on_host, elements;
    uint64_t adjoints_on_device = fresh_stamp();
  };

  void run_jobs(const Problem& problem);
  const double* adjoint(int64_t group, double* scratch) const override;
  const double* adjoint_of(const Part& part, int64_t group, double* scratch) const;
  void add_leaves(int64_t group, const Columns& columns) const override;

  std::array<Part, 2> parts_;
  int count_ = 0;
  // These hold during a product. The jobs take the groups below `in_jobs_`, and the pass computes
  // the terms of the others as it comes to them.
  const CpuKernels* kernels_ = nullptr;
  const ElementStore* store_ = nullptr;
  int64_t in_jobs_ = 0;
};

}  // namespace gw
