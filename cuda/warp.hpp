// The threads of a warp, working on one item. For the tree they are two halves, each with a thread
// for every station of a packet. The halves share out the nodes and the elements.
//
// All 32 threads must reach each of these functions together. Their host forms are never run; they
// let the compiler and the static checks read the kernels as plain C++.
#pragma once

#include "kernels/tree/stations.hpp"
#include "launch.hpp"

#ifdef __CUDA_ARCH__
#define GW_ON_WARP(on_device, on_host) on_device
#else
#define GW_ON_WARP(on_device, on_host) on_host
#endif
#ifdef __CUDACC__
#define GW_ONE_WARP __launch_bounds__(kWarpSize)
#else
#define GW_ONE_WARP
#endif

namespace gw::warp {

static_assert(kWarpSize == 2 * kPacketSize);
constexpr uint32_t kAll = 0xffffffffU;

GW_INLINE int lane() { return GW_ON_WARP(static_cast<int>(threadIdx.x), 0); }
GW_INLINE int half() { return lane() / kPacketSize; }
GW_INLINE int station() { return lane() % kPacketSize; }

// Orders the threads' reads and writes of shared memory.
GW_INLINE void barrier() { GW_ON_WARP(__syncwarp(), static_cast<void>(0)); }
// A bit for each thread whose vote is true.
GW_INLINE uint32_t ballot(bool vote) { return GW_ON_WARP(__ballot_sync(kAll, vote), vote ? 1 : 0); }

// Another thread's value.
template <class T>
GW_INLINE T from(T value, [[maybe_unused]] int source) {
  return GW_ON_WARP(__shfl_sync(kAll, value, source), value);
}
template <class T>
GW_INLINE Vec3<T> from(const Vec3<T>& p, int source) {
  return {from(p.x, source), from(p.y, source), from(p.z, source)};
}
template <class T, int N>
GW_INLINE Fields<T, N> from(Fields<T, N> fields, int source) {
  for (int f = 0; f < N; ++f) fields[f] = from(fields[f], source);
  return fields;
}
// That of the thread whose number differs in these bits.
template <class T>
GW_INLINE T across(T value, [[maybe_unused]] int bits) {
  return GW_ON_WARP(__shfl_xor_sync(kAll, value, bits), value);
}

// The sum over a half (Threads = kPacketSize) or the whole warp. All get the same bits.
template <int Threads, class T>
GW_INLINE T sum_over(T value) {
  for (int bit = Threads / 2; bit > 0; bit /= 2) value += across(value, bit);
  return value;
}
// The sum of what the two halves have for a station.
template <class T>
GW_INLINE T both_halves(T value) {
  return value + across(value, kPacketSize);
}
template <class T, int N>
GW_INLINE Fields<T, N> both_halves(Fields<T, N> fields) {
  for (int f = 0; f < N; ++f) fields[f] = both_halves(fields[f]);
  return fields;
}

// The part of a list, from `first` up to `end`, that falls to one round.
struct Stretch {
  int64_t first, end;
  bool is_last;
  GW_INLINE Stretch(int64_t list_first, int64_t list_end, int64_t round, int64_t length)
      : first(list_first + round * length),
        end(lesser(list_end, first + length)),
        is_last(end == list_end) {}
};

// The first round sets a result, and later ones add to it.
GW_INLINE void add_round(double& result, double part, int64_t round) {
  result = round == 0 ? part : result + part;
}

// A block is one warp. With Kernel::kWarps of them to a row, each is told its number.
template <class Kernel, class Job>
__global__ void GW_ONE_WARP run_warps(const Job job, const Launch work) {
  const int64_t block = GW_ON_WARP(blockIdx.x, 0);
  if constexpr (Kernel::kWarps > 1) {
    run_row<Kernel>(job, work, block / Kernel::kWarps, static_cast<int>(block % Kernel::kWarps));
  } else {
    using Shared = typename Kernel::Shared;
    // Shared memory cannot be constructed.
    __shared__ __align__(alignof(Shared)) unsigned char shared[sizeof(Shared)];
    run_row<Kernel>(job, work, block, reinterpret_cast<Shared*>(shared));
  }
}

template <class Kernel, class Job>
void launch_warps(Job job, Launch work) {
  void* arguments[]{&job, &work};
  gpu::check(cudaLaunchKernel(reinterpret_cast<const void*>(&run_warps<Kernel, Job>),
                              dim3(static_cast<unsigned>(work.rows * Kernel::kWarps)),
                              dim3(kWarpSize), arguments, 0, work.stream),
             "a kernel launch");
}

// For a job's precision and size of kernel.
template <template <class, int> class Kernel, class Job>
void launch_on_tree(const Job& job, const Launch& work) {
  with_arithmetic<double>(job.on, [&](auto number, auto size) {
    launch_warps<Kernel<typename decltype(number)::Type, decltype(size)::value>>(job, work);
  });
}

}  // namespace gw::warp
