// An exception that left an OpenMP region would end the host program.
#include <new>

#include "cpu/backend.hpp"
#include "support/check.h"

namespace {

void fail_late(const gw::TreeJob<gw::Host>& /*job*/, int64_t item, double* /*out*/) {
  if (item >= 40) throw std::bad_alloc();
}

}  // namespace

TEST(an_exception_in_a_kernel_reaches_the_calling_thread) {
  gw::CpuKernels kernels{};
  std::get<gw::ItemKernel<gw::TreeJob>>(kernels.items) = fail_late;
  gw::CpuBackend backend(kernels, 4);
  const gw::Task task{gw::TreeJob<gw::Host>{}};
  std::vector<double> out(100 * task.width());
  int caught = 0;
  for (const int64_t items : {40, 100}) {
    for (const bool together : {false, true}) {
      gw::Monitor monitor;
      try {
        together ? backend.run_together({{task, items, out.data()}}, monitor)
                 : backend.run(task, {0, items}, out.data(), monitor);
        monitor.check();
      } catch (const std::bad_alloc&) {
        ++caught;
      }
    }
    assert_int_equal(caught, items > 40 ? 2 : 0);
  }
}
