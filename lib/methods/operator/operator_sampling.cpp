#include "methods/operator/operator_sampling.hpp"

#include "kernels/random.hpp"
#include "methods/operator/emphasis.hpp"
#include "methods/tree/tree_estimate.hpp"

namespace gw {
namespace {

// The elements' sampling scale times the tolerance, for each order of derivative. With it the field
// of a lone cell meets the tolerance, in the mean over the cells of a mesh.
constexpr std::array<double, kOrders> kElementScale{0.1, 0.45, 1};
// Below this tolerance single precision would be most of the error.
constexpr double kFinestOperatorInSingle = 3e-6;

// Each pass would need a descent of its own, so a finer tolerance stands for more passes.
double tolerance_of(const Settings& settings) {
  return Tolerance(settings, GRAVWALK_METHOD_TREE).relative() /
         std::sqrt(static_cast<double>(settings.passes));
}

// Raises the scales until the prepared densities meet the tolerance at the pilots.
void calibrate(const Problem& problem, const Packets& pilots, Sampling<Host>& sampling) {
  for (int round = 0; round < 3; ++round) {
    ++sampling.stream;
    const Results results = estimate_with_tree(problem, pilots, sampling, 1, 0).results;
    double excess = 0;
    for (int place = 0; place < problem.fields.count(); ++place) {
      // A field that symmetry makes zero for this trial density says nothing about others.
      if (results.rms_error(place) < 0.2 * results.rms_value(place))
        excess = std::max(excess, results.rms_error(place) / results.rms_value(place));
    }
    excess /= tolerance_of(problem.settings);
    if (excess <= 1) return;
    sampling.node_scale *= scale_step(1.25 * excess);
    sampling.element_scale *= scale_step(1.25 * excess);
  }
}

}  // namespace

bool may_round_entries(const Settings& settings, const Sampling<Host>& sampling) {
  return sampling.single ||
         (tolerance_of(settings) >= kFinestOperatorInSingle && sampling.node_scale < kLargestScale);
}

Model with_random_signs(Model model, uint64_t seed, double factor) {
  Array<double> density(model.density().begin(), model.density().end());
  Words<double> words{};
  for (int64_t cell = 0; cell < density.count(); ++cell) {
    if (cell % 32 == 0) words = draw<double>(seed, kPilotStream, 0, cell, 0);
    density[cell] *= factor * (1 - 2 * static_cast<double>(words.a >> cell % 32 & 1));
  }
  model.replace_density(std::move(density));
  return model;
}

// Starts from what a compact body needs, and goes further if uniform density or white noise need
// more.
Sampling<Host> choose_operator_sampling(const Problem& problem, const Packets& packets,
                                        Array<double>& emphasis) {
  const Settings& settings = problem.settings;
  Prepared& prepared = problem.prepared;
  const double tolerance = tolerance_of(settings);
  const bool single = settings.precision == GRAVWALK_PRECISION_SINGLE &&
                      tolerance >= kFinestOperatorInSingle &&
                      single_has_range(prepared.tree_hierarchy(), prepared.model(), packets);
  emphasis = find_emphasis(prepared.tree(Precisions::only(single), problem.executor), packets,
                           problem.fields.orders(), tolerance);
  const int order = derivative_order(problem.fields[problem.fields.count() - 1]);
  Sampling<Host> sampling{{},
                          1,
                          kElementScale[order] / tolerance,
                          emphasis.view(),
                          static_cast<uint64_t>(settings.seed),
                          kPilotStream,
                          single};
  if (packets.count() == 0 || sums_every_pair(prepared.tree_store().model(), packets.stations())) {
    sampling.node_scale = sampling.element_scale = kLargestScale;
  } else {
    const Packets pilots = packets.pilots();
    calibrate(problem, pilots, sampling);
    prepared.update(with_random_signs(prepared.model(), sampling.seed, 1), problem.threads);
    calibrate(problem, pilots, sampling);
  }
  sampling.stream = 0;
  return sampling;
}

void warn_of_unused_settings(const Settings& settings, double opened_per_station, bool single) {
  const auto& absolute = settings.absolute_tolerance;
  if (*std::max_element(absolute.begin(), absolute.end()) > 0) {
    warn(fmt::format(
        "an operator must serve any density, so it cannot keep to an absolute tolerance; it keeps "
        "to the relative tolerance {}",
        Tolerance(settings, GRAVWALK_METHOD_TREE).relative()));
  }
  if (settings.budget > 0 && opened_per_station > static_cast<double>(settings.budget)) {
    warn(fmt::format(
        "the operator opens {:.0f} nodes a station to meet its tolerance, above the budget of {}; "
        "a larger tolerance opens fewer",
        opened_per_station, settings.budget));
  }
  if (settings.precision == GRAVWALK_PRECISION_SINGLE && !single) {
    warn(
        "the operator uses double precision, since single precision would not meet its tolerance "
        "or stay linear to 1e-6");
  }
}

double power_of_two_near(const double* numbers, int64_t count) {
  // The largest exponent, which unlike the largest double the compiler finds with vectors.
  int32_t highest = 0;
  for (int64_t i = 0; i < count; ++i)
    highest = std::max(highest, static_cast<int32_t>(bit_cast<uint64_t>(numbers[i]) << 1 >> 53));
  const int exponent = highest - 1023;
  return highest == 0 || std::abs(exponent) <= 20 ? 1 : std::ldexp(1.0, exponent);
}

}  // namespace gw
