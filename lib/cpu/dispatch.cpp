#include <cstdlib>
#include <string_view>

#include "cpu/target.hpp"

// NOLINTNEXTLINE(bugprone-macro-parentheses): a namespace's name
#define GW_TABLE(target)                                                 \
  make_table(#target, target::add_sum_kernels, target::add_tree_kernels, \
             target::add_fourier_kernels, target::add_moment_kernels, target::add_walk_kernels)

namespace gw {
namespace {

template <class... Add>
CpuKernels make_table(const char* name, Add... add) {
  CpuKernels table{};
  table.name = name;
  (add(table), ...);
  return table;
}

CpuKernels choose_kernels() {
  const char* variable = std::getenv("GRAVWALK_INSTRUCTION_SET");
  [[maybe_unused]] const std::string_view limit = variable != nullptr ? variable : "";
#ifdef GW_HAS_AVX512
  if (limit != "baseline" && limit != "avx2" && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw"))
    return GW_TABLE(avx512);
#endif
#ifdef GW_HAS_AVX2
  if (limit != "baseline" && __builtin_cpu_supports("fma") && __builtin_cpu_supports("avx2"))
    return GW_TABLE(avx2);
#endif
  return GW_TABLE(baseline);
}

}  // namespace

const CpuKernels& cpu_kernels() {
  static const CpuKernels kernels = choose_kernels();
  return kernels;
}

}  // namespace gw
