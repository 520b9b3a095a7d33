// The random numbers and elementary functions, on scalars and on lanes, against other libraries.
// Compiled again with cuRAND's generator in the place of ours, where the toolkit is.
#include <random>

#include "kernels/random.hpp"
#include "support/check.h"

// Declared here, since Random123's header clashes with cuRAND's.
extern "C" void reference_philox(const uint32_t* counter, uint64_t seed, uint32_t* words);

namespace {

template <class V>
void check_philox() {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 500; ++trial) {
    const uint64_t seed = random();
    uint32_t words[4];
    uint32_t counter[4];
    for (uint32_t& word : counter) word = static_cast<uint32_t>(random());
    const gw::Bits<V> steps = gw::lane_numbers<V, gw::Bits<V>>() + counter[0];
    const gw::Words<V> got =
        gw::draw<V>(seed, counter[3], counter[2], gw::Bits<V>{} + counter[1], steps);
    for (int i = 0; i < gw::kWidth<V>; ++i, ++counter[0]) {
      reference_philox(counter, seed, words);
      int k = 0;
      for (const gw::Bits<V>& word : {got.a, got.b, got.c, got.d}) {
        assert_int_equal(static_cast<uint32_t>(gw::lane(word, i)), words[k++]);
      }
    }
  }
}

}  // namespace

TEST(philox_gives_the_words_of_random123) {
  check_philox<double>();
  check_philox<float>();
#ifdef GW_LANE_BYTES
  check_philox<gw::Doubles>();
  check_philox<gw::Floats>();
#endif
}

TEST(uniform_numbers_are_never_0_or_1) {
  assert_true(gw::uniform<float>(0) > 0 && gw::uniform<float>(0xffffffffU) < 1);
  assert_true(gw::uniform<double>(0) + gw::uniform<double>(0xffffffffU) == 1);
}

TEST(logarithms_and_angles_match_the_c_library) {
  seed_random(2);
  for (int trial = 0; trial < 20000; ++trial) {
    const double a = std::pow(10, uniform(-30, 30));
    const double b = a * std::pow(10, normal() * std::pow(10, uniform(-3, 1)));
    const auto logarithm = static_cast<double>(std::log(static_cast<long double>(a) / b));
    NEAR(gw::log_ratio(a, b), logarithm, 1e-15 * std::abs(logarithm) + 1e-18);
    const double x = normal() * a;
    const double y = normal() * b;
    NEAR(gw::angle(y, x), std::atan2(y, x), 1e-15 * std::abs(std::atan2(y, x)));
    const double turns = uniform(-0.5, 0.5);
    const gw::Complex<double> point = gw::on_circle(turns + 0.5);
    AT_MOST(std::hypot(point.re - std::cos(2 * PI * turns), point.im - std::sin(2 * PI * turns)),
            3e-7);
  }
}
