#include <Random123/philox.h>

void reference_philox(const uint32_t* counter, uint64_t seed, uint32_t* words) {
  const philox4x32_ctr_t place = {{counter[0], counter[1], counter[2], counter[3]}};
  const philox4x32_key_t key = {{(uint32_t)seed, (uint32_t)(seed >> 32)}};
  const philox4x32_ctr_t result = philox4x32(place, key);
  for (int i = 0; i < 4; ++i) words[i] = result.v[i];
}
