#include "methods/tree/tree_tuning.hpp"

namespace gw {
namespace {

// One pilot is usual. This bounds the time spent on a field that is zero by symmetry.
constexpr int kMostPilots = 10;
// Pilots aim at this share of the tolerance, so that a second pass is rare.
constexpr double kAim = 0.76;
// With fewer draws than this in a whole survey, its true error depends on one or two of them. The
// scales then rise until there are enough, or until the error is kNegligible of the tolerance.
constexpr double kFewestDraws = 80;
constexpr double kNegligible = 0.05;
// The first guess at the allowed error over the residual that is opened for certain. It is about
// the root of the number of a ground station's draws.
constexpr double kFirstScale = 4;
// Single precision rounds to some 3e-7 of a field, and more where terms cancel. It is used while
// that is within this share of the standard error, and so adds under 1 % to it.
constexpr double kMostRounding = 0.12;
// Smaller surveys spend little time in the descent, and gain nothing by single precision.
constexpr int64_t kFewestPacketsInSingle = 8;

}  // namespace

TreeTuning::TreeTuning(const Problem& problem, const Packets& packets)
    : problem_(problem), tolerance_(problem.settings, GRAVWALK_METHOD_TREE) {
  const Settings& settings = problem.settings;
  Prepared& prepared = problem.prepared;
  sampling_.seed = static_cast<uint64_t>(settings.seed);
  if (sums_every_pair(prepared.listed_tree_store().model(), packets.stations()) &&
      settings.budget == 0) {
    std::fill_n(sampling_.scale, kOrders, kLargestScale);
    return;
  }
  sampling_.single =
      packets.count() >= kFewestPacketsInSingle &&
      tolerance_.relative() >= kFinestInSingle * std::sqrt(static_cast<double>(settings.passes));
  // The moments come first, since their pass also measures the nodes.
  prepared.tree(Precisions::only(sampling_.single), problem.executor);
  sampling_.single =
      sampling_.single && single_has_range(prepared.tree_hierarchy(), prepared.model(), packets);
  sampling_.stream = kPilotStream;
  guess_scales(packets.scattered());
  const Packets pilots = packets.pilots();
  run_pilots(pilots, static_cast<double>(pilots.count()) / static_cast<double>(packets.count()));
  sampling_.stream = 0;
}

TreeEstimate TreeTuning::run_pilot(const Packets& pilots) {
  ++sampling_.stream;
  return estimate_with_tree(problem_, pilots, sampling_, 1, 0);
}

// `coverage` is the pilots' share of all packets.
void TreeTuning::run_pilots(const Packets& pilots, double coverage) {
  for (int round = 0; round < kMostPilots; ++round) {
    const TreeEstimate estimate = run_pilot(pilots);
    if (!arithmetic_is_sound(estimate)) {
      sampling_.single = false;
      continue;
    }
    const double used = share_of_budget(estimate.results, 1);
    if (used > 1) return fit_budget(pilots, used);
    // A small step needs no further pilot, unless it might exceed a budget.
    const double step = correct_scales(estimate, coverage, round == 0);
    if (step <= (problem_.settings.budget > 0 ? 1.2 : 3)) return;
  }
}

void TreeTuning::guess_scales(const Packets& scattered) {
  // With scales of zero only the nearest nodes are opened, which gives the fields to some 1e-3.
  Results coarse = run_pilot(scattered).results;
  if (sampling_.single && !within_single_range(coarse)) {
    sampling_.single = false;
    coarse = run_pilot(scattered).results;
  }
  for (int place = 0; place < coarse.fields.count(); ++place) {
    const int field = coarse.fields[place];
    allowed_[place] = tolerance_.allowed(coarse, place);
    const double allowed = allowed_[place] / std::abs(unit_factor(field));
    double& scale = sampling_.scale[derivative_order(field)];
    scale = std::clamp(kFirstScale / allowed, scale, kLargestScale);
  }
}

// A field's error over the allowed one; 0 if it is mostly rounding, which no scale can lower.
double TreeTuning::sampling_excess(const TreeEstimate& estimate, int place) const {
  const bool rounding = estimate.rounding[place] > 0.8 * estimate.results.rms_error(place);
  return rounding ? 0 : tolerance_.excess(estimate.results, place);
}

// Moves each scale towards the aim, and returns the largest factor.
double TreeTuning::correct_scales(const TreeEstimate& estimate, double coverage, bool may_fall) {
  const Results& results = estimate.results;
  std::array<double, kOrders> excess{};
  for (int place = 0; place < results.fields.count(); ++place) {
    double& worst = excess[derivative_order(results.fields[place])];
    // A few packets have the survey's errors, but not its fields: scattered stations give those
    // better, unless their coarse values are far out.
    const double own = tolerance_.allowed(results, place);
    const double share = coverage < 1 && own > 0 ? std::clamp(allowed_[place] / own, 0.1, 3.0) : 1;
    worst = std::max(worst, sampling_excess(estimate, place) / share);
  }
  std::array<double, kOrders> steps{};
  for (int order = 0; order < kOrders; ++order) {
    if (excess[order] == 0) continue;
    const double for_draws = std::pow(kFewestDraws * coverage / estimate.draws[order], 1.5);
    steps[order] = std::max(scale_step(excess[order] / kAim),
                            std::min(for_draws, scale_step(excess[order] / kNegligible)));
  }
  // One order's scale also lowers the errors of the others, so they fall together or not at all.
  const double largest = *std::max_element(steps.begin(), steps.end());
  const double least_step = may_fall && largest > 0 ? std::clamp(largest, 0.1, 1.0) : 1;
  for (int order = 0; order < kOrders; ++order) {
    sampling_.scale[order] =
        std::min(sampling_.scale[order] * std::max(steps[order], least_step), kLargestScale);
  }
  return largest;
}

// The nodes that are near a station are opened whatever the scales, so a budget may be too small.
void TreeTuning::fit_budget(const Packets& pilots, double used) {
  held_by_budget_ = true;
  // Scales far above those that open every node must first come down to them.
  const double tried = used;
  for (int round = 0; round < 4 * kMostPilots && used > 0.95; ++round) {
    // The nodes opened grow about as the cube root of the scales.
    const double factor =
        used == tried && round > 0 ? 1e-4 : std::max(std::pow(0.9 / used, 3), 0.01);
    multiply_scales(factor);
    const Results results = run_pilot(pilots).results;
    used = share_of_budget(results, 1);
    // Once the errors are a tenth of the fields, nearly every node that is still opened is near.
    if (used > 0.95 && results.relative_error() > 0.1) {
      multiply_scales(1 / factor);
      budget_out_of_reach_ = true;
      return;
    }
  }
}

void TreeTuning::multiply_scales(double factor) {
  for (double& scale : sampling_.scale) scale = std::min(scale * factor, kLargestScale);
}

double TreeTuning::share_of_budget(const Results& results, int64_t passes) const {
  if (problem_.settings.budget == 0) return 0;
  return static_cast<double>(results.samples) / static_cast<double>(results.stations) /
         static_cast<double>(passes) / static_cast<double>(problem_.settings.budget);
}

bool TreeTuning::arithmetic_is_sound(const TreeEstimate& estimate) const {
  if (!sampling_.single) return true;
  const Results& results = estimate.results;
  for (int place = 0; place < results.fields.count(); ++place) {
    if (!(estimate.rounding[place] <= kMostRounding * results.rms_error(place))) return false;
  }
  const auto finite = [](double number) { return std::isfinite(number); };
  return within_single_range(results) &&
         std::all_of(results.errors.begin(), results.errors.end(), finite);
}

bool TreeTuning::should_repeat(const TreeEstimate& estimate) const {
  const double used = share_of_budget(estimate.results, problem_.settings.passes);
  if (used > 1) return !budget_out_of_reach_;
  for (int place = 0; !held_by_budget_ && place < estimate.results.fields.count(); ++place) {
    if (sampling_excess(estimate, place) > 1) return true;
  }
  return false;
}

void TreeTuning::prepare_repeat(const TreeEstimate& estimate, bool sound, int attempt) {
  sampling_.stream += static_cast<uint32_t>(problem_.settings.passes);
  const double used = share_of_budget(estimate.results, problem_.settings.passes);
  if (!sound) {
    sampling_.single = false;
  } else if (used > 1) {
    held_by_budget_ = true;
    budget_out_of_reach_ = estimate.results.relative_error() > 0.01 || attempt > 3;
    multiply_scales(std::max(std::pow(0.9 / used, 3), 0.1));
  } else {
    correct_scales(estimate, 1, false);
    multiply_scales(attempt * attempt);
  }
}

std::string TreeTuning::shortfall(const Results& results) const {
  std::string text = tolerance_.shortfall(results);
  if (const double used = share_of_budget(results, problem_.settings.passes); used > 1) {
    text += fmt::format(
        "{}the budget of {} nodes a station could not be kept: {:.0f} were opened, most of them "
        "because they are near the stations",
        text.empty() ? "" : "; ", problem_.settings.budget,
        std::ceil(used * static_cast<double>(problem_.settings.budget)));
  }
  return text;
}

}  // namespace gw
