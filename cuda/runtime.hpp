// The few calls that need the CUDA runtime. runtime.cu has the real ones; the tests have virtual
// devices, on which all the other sources of this folder run unchanged.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace gw::gpu {

// `why_none` gets the reason for a count of 0.
int count_devices(std::string& why_none);
std::string name_of(int device);

// The rest act on the device that this thread last chose, and throw gw::Error.
void choose(int device);
void* allocate(size_t bytes);
void release(void* memory) noexcept;
size_t free_bytes();
// Enough threads to fill the device once.
int64_t resident_threads();

using Stream = void*;
Stream open_stream();
void close_stream(Stream stream) noexcept;
// Waits for the stream's kernels, and reports their failure.
void finish(Stream stream);

}  // namespace gw::gpu
