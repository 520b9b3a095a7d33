// The paper's Experiment 1 as a plain scalar loop of its four steps, on all cores.
// Usage: plain_walk WALKS. Prints the seconds, and the mean potential over the stations.
#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>
#include <string>

namespace {

constexpr double kRadius = 1e4;
constexpr double kTimeStep = 1000;
constexpr int kStations = 31;

double density(double x, double y, double z) {
  return x >= 0 && x <= 100 && y >= 0 && y <= 100 && z >= 0 && z <= 100 ? 2000 : 0;
}

double walk(double x, double y, double z, std::mt19937_64& random) {
  std::normal_distribution<double> normal(0, std::sqrt(2 * kTimeStep));
  double sum = 0;
  for (double before = density(x, y, z); x * x + y * y + z * z < kRadius * kRadius;) {
    x += normal(random);
    y += normal(random);
    z += normal(random);
    const double after = density(x, y, z);
    sum += 0.5 * (before + after) * kTimeStep;
    before = after;
  }
  return 4 * std::acos(-1.0) * 6.6743e-11 * sum;
}

}  // namespace

int main(int argc, char** argv) {
  const int walks = argc > 1 ? std::stoi(argv[1]) : 64;
  const auto start = std::chrono::steady_clock::now();
  double sum = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : sum)
  for (int number = 0; number < walks; ++number) {
    std::mt19937_64 random(number);
    for (int station = 0; station < kStations; ++station)
      sum += walk(10.0 * station - 100, 50, 200, random);
  }
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::printf("%g %g\n", seconds.count(), sum / walks / kStations);
}
