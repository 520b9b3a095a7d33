// Compiles as it is, and must not compile with any of the other macros defined.
#include "kernels/scene.hpp"
#include "memory.hpp"

void fill(gw::Scene<gw::Device>& scene, [[maybe_unused]] gw::gpu::Bytes& bytes,
          [[maybe_unused]] double* host) {
#if defined(FROM_POINTER)
  scene.density = {host, 1};
#elif defined(FROM_HOST_VIEW)
  scene.density = gw::View<double, gw::Host>{host, 1};
#else
  scene.density = gw::View<double, gw::Device>(bytes);
#endif
}
