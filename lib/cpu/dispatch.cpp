#include <cstdlib>
#include <string_view>

#include "cpu/target.hpp"

// NOLINTNEXTLINE(bugprone-macro-parentheses): a namespace's name
#define GW_TABLE(target)                                                                        \
  make_table(#target, target::add_sum_kernels, target::add_tree_kernels,                        \
             target::add_fourier_kernels, target::add_moment_kernels, target::add_walk_kernels, \
             target::add_terrain_kernels)

namespace gw {
namespace {

template <class... Add>
CpuKernels make_table(const char* name, Add... add) {
  CpuKernels table{};
  table.name = name;
  (add(table), ...);
  return table;
}

enum InstructionSet { kBaseline = 1, kAvx2 = 2, kAvx512 = 4 };

int find_instruction_sets() {
  const char* variable = std::getenv("GRAVWALK_INSTRUCTION_SET");
  [[maybe_unused]] const std::string_view limit = variable != nullptr ? variable : "";
  int sets = kBaseline;
#ifdef GW_HAS_AVX512
  if (limit != "baseline" && limit != "avx2" && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw"))
    sets |= kAvx512;
#endif
#ifdef GW_HAS_AVX2
  if (limit != "baseline" && __builtin_cpu_supports("fma") && __builtin_cpu_supports("avx2"))
    sets |= kAvx2;
#endif
  return sets;
}

}  // namespace

int instruction_sets() {
  static const int sets = find_instruction_sets();
  return sets;
}

const CpuKernels& cpu_kernels([[maybe_unused]] int sets) {
#ifdef GW_HAS_AVX512
  if ((sets & kAvx512) != 0) {
    static const CpuKernels kernels = GW_TABLE(avx512);
    return kernels;
  }
#endif
#ifdef GW_HAS_AVX2
  if ((sets & kAvx2) != 0) {
    static const CpuKernels kernels = GW_TABLE(avx2);
    return kernels;
  }
#endif
  static const CpuKernels kernels = GW_TABLE(baseline);
  return kernels;
}

}  // namespace gw
