#include "methods/partition.hpp"

#include "methods/singular.hpp"
#include "methods/walks.hpp"
#include "support/digest.hpp"

namespace gw {
namespace {

constexpr int kMostSums = 5;
// A repeat aims at this share of the allowed error, which it knows only from the last sum.
constexpr double kAimOfRepeat = 0.9;

// What the parts have in common beyond the caller's settings.
Settings first_settings(const Problem& problem, gravwalk_method method, Team& parts) {
  Settings settings = problem.settings;
  for (double& absolute : settings.absolute_tolerance) absolute /= std::sqrt(parts.size());
  if (method == GRAVWALK_METHOD_WALK && settings.scheme == GRAVWALK_SCHEME_EULER) {
    std::vector<double> volume{problem.prepared.walk_index().volume};
    parts.sum(volume);
    settings = with_default_steps(settings, volume[0]);
  }
  return settings;
}

// Says why some rank's result cannot be improved or trusted; empty if none has such a reason. That
// a part has missed its own tolerance is none, since only the sum's counts.
std::string obstacle(const Results& own, const Tolerance& own_tolerance, Team& parts) {
  const std::vector<std::string> texts =
      parts.gather(own.shortfall == own_tolerance.shortfall(own) ? "" : own.shortfall);
  for (size_t rank = 0; rank < texts.size(); ++rank) {
    if (!texts[rank].empty()) return fmt::format("rank {}: {}", rank, texts[rank]);
  }
  return {};
}

}  // namespace

Settings settings_of_part(Settings settings, const Team& parts, int attempt) {
  settings.seed = static_cast<int64_t>(Digest().add(settings.seed, parts.rank(), attempt).value());
  // The boundary's share belongs to no cell, and is counted once.
  if (parts.rank() > 0) settings.boundary = {};
  return settings;
}

gravwalk_method method_of_whole(gravwalk_method own, Team& parts) {
  return static_cast<gravwalk_method>(static_cast<int32_t>(parts.meet(own)));
}

void wait_for_parts(const Problem& problem, Team& parts) {
  Monitor& monitor = problem.executor.monitor();
  parts.wait_for_all([&] {
    monitor.poll();
    monitor.check();
  });
}

Results sum_of_parts(Results own, bool with_errors, Team& parts) {
  parts.sum(own.values);
  if (!with_errors) return own;
  for (double& error : own.errors) error *= error;
  parts.sum(own.errors);
  for (double& error : own.errors) error = std::sqrt(error);
  return own;
}

// The parts first take the caller's tolerance as their own, which is enough unless their fields
// cancel. If they do, the sum shows what absolute error each part may have.
Results solve_in_parts(const Problem& problem, Results (*solve)(const Problem&),
                       gravwalk_method of_whole, Team& parts) {
  const Singularities singular(problem, parts);
  const Tolerance tolerance(problem.settings, of_whole);
  const bool fixed = of_whole == GRAVWALK_METHOD_WALK && problem.settings.walks > 0;
  Settings settings = first_settings(problem, of_whole, parts);
  const size_t warned = warnings().size();
  Results own(problem.fields, 0);
  int64_t samples = 0;
  bool due = true;
  bool stuck = false;
  for (int attempt = 0;; ++attempt) {
    const Settings used = settings_of_part(settings, parts, attempt);
    if (due) {
      warnings().resize(warned);
      own = solve({used, problem.prepared, problem.points, problem.fields, problem.executor,
                   problem.threads, &singular});
      samples += own.samples;
    } else {
      own.shortfall.clear();
    }
    wait_for_parts(problem, parts);
    Results sum = sum_of_parts(own, true, parts);
    std::vector<double> totals{static_cast<double>(samples), own.boundary_error,
                               own.relative_error() > 0 ? 1.0 : 0};
    parts.sum(totals);
    sum.samples = static_cast<int64_t>(totals[0]);
    sum.boundary_error = problem.settings.boundary.call != nullptr ? 0 : totals[1];
    const std::string blocked = obstacle(own, Tolerance(used, of_whole), parts);
    sum.shortfall = !blocked.empty() ? blocked : fixed ? "" : tolerance.shortfall(sum);
    if (sum.shortfall.empty() || !blocked.empty() || attempt + 1 == kMostSums) return sum;

    due = false;
    settings.tolerance = 0;
    for (int place = 0; place < problem.fields.count(); ++place) {
      const double allowed =
          kAimOfRepeat * tolerance.allowed(sum, place) / std::sqrt(std::max(totals[2], 1.0));
      settings.absolute_tolerance[problem.fields[place]] = allowed;
      due = due || own.rms_error(place) > allowed;
    }
    // A part that could not reach one tolerance will not reach a finer.
    stuck = stuck || !own.shortfall.empty();
    if (of_whole == GRAVWALK_METHOD_WALK && problem.settings.budget > 0) {
      settings.budget = problem.settings.budget - samples / own.stations;
      stuck = stuck || settings.budget < 2 * own.samples / own.stations;
    }
    due = due && !stuck;
    if (parts.meet(due ? 1 : 0) == 0) return sum;
  }
}

}  // namespace gw
