#include "methods/partition.hpp"

#include <sstream>

#include "methods/exact/singular.hpp"
#include "methods/walk/walks.hpp"
#include "support/digest.hpp"

namespace gw {
namespace {

// Each repeat knows the sum better, and the second nearly always meets the tolerance. This bounds
// the time where the sum is zero, so that no relative tolerance can be met.
constexpr int kMostSums = 5;
// A repeat aims at this share of the allowed error, which it knows only from the last sum.
constexpr double kAimOfRepeat = 0.9;

// What the parts have in common beyond the caller's settings.
Settings first_settings(const Problem& problem, gravwalk_method method, int channels,
                        Communicator& parts) {
  Settings settings = problem.settings;
  for (double& absolute : settings.absolute_tolerance)
    absolute /= std::sqrt(channels * parts.size());
  if (method == GRAVWALK_METHOD_WALK && settings.scheme == GRAVWALK_SCHEME_EULER) {
    std::vector<double> volume{problem.prepared.walk_index().volume};
    parts.sum(volume);
    settings = with_default_steps(settings, volume[0]);
  }
  return settings;
}

// One channel of this rank's cells.
struct ChannelSolve {
  const Channel& channel;
  Singularities singular;
  Results results;
  bool due = true;
  bool stuck = false;      // it could not reach one tolerance, so it will not reach a finer
  std::string obstacle{};  // why its result cannot be improved or trusted
  std::string warned{};
};

// That a part has missed its own tolerance is no obstacle, since only the sum's counts.
void solve_part(ChannelSolve& part, const Problem& problem, const Settings& settings,
                Results (*solve)(const Problem&), gravwalk_method of_whole) {
  const std::string before = std::exchange(warnings(), "");
  problem.prepared.update(part.channel.model, problem.threads);
  part.results = solve({settings, problem.prepared, problem.points, part.channel.fields,
                        problem.executor, problem.threads, &part.singular});
  part.warned = std::exchange(warnings(), before);
  const std::string& shortfall = part.results.shortfall;
  part.obstacle =
      shortfall == Tolerance(settings, of_whole).shortfall(part.results) ? "" : shortfall;
  part.stuck = !shortfall.empty();
}

// The first obstacle of any rank; empty if there is none.
std::string obstacle(const std::vector<ChannelSolve>& own, Communicator& parts) {
  const auto found = std::find_if(own.begin(), own.end(),
                                  [](const ChannelSolve& part) { return !part.obstacle.empty(); });
  const std::vector<std::string> texts = parts.gather(found == own.end() ? "" : found->obstacle);
  for (size_t rank = 0; rank < texts.size(); ++rank) {
    if (!texts[rank].empty())
      return parts.size() == 1 ? texts[rank] : fmt::format("rank {}: {}", rank, texts[rank]);
  }
  return {};
}

// Channels mostly warn of the same things.
void warn_once_each(const std::vector<ChannelSolve>& own) {
  for (const ChannelSolve& part : own) {
    std::istringstream lines(part.warned);
    for (std::string line; std::getline(lines, line);) {
      if (warnings().find(line) == std::string::npos) warn(line);
    }
  }
}

}  // namespace

Settings settings_of_part(Settings settings, const Communicator& parts, int variant) {
  settings.seed = static_cast<int64_t>(Digest().add(settings.seed, parts.rank(), variant).value());
  // The boundary's share belongs to no cell, and is counted once.
  if (parts.rank() > 0) settings.boundary = {};
  return settings;
}

gravwalk_method method_of_whole(gravwalk_method own, Communicator& parts) {
  return static_cast<gravwalk_method>(static_cast<int32_t>(parts.all_max(own)));
}

void wait_for_parts(const Problem& problem, Communicator& parts) {
  Monitor& monitor = problem.executor.monitor();
  parts.wait_for_all([&] {
    monitor.poll();
    monitor.check();
  });
}

Results sum_of_parts(Results own, bool with_errors, Communicator& parts) {
  parts.sum(own.values);
  if (!with_errors) return own;
  for (double& error : own.errors) error *= error;
  parts.sum(own.errors);
  for (double& error : own.errors) error = std::sqrt(error);
  return own;
}

// The parts first take the caller's tolerance as their own, which is enough unless their fields
// cancel. If they do, the sum shows what absolute error each part may have.
Results solve_in_parts(const Problem& problem, const std::vector<Channel>& channels,
                       Results (*solve)(const Problem&), gravwalk_method of_whole,
                       Communicator& parts) {
  GW_ASSERT(!channels.empty() && channels.size() <= 3);
  std::vector<ChannelSolve> own;
  for (const Channel& channel : channels) {
    problem.prepared.update(channel.model, problem.threads);
    const Problem alone{problem.settings, problem.prepared, problem.points,
                        channel.fields,   problem.executor, problem.threads};
    own.push_back({channel, Singularities(alone, parts), Results(channel.fields, 0)});
  }
  const auto count = static_cast<int>(own.size());
  const Tolerance tolerance(problem.settings, of_whole);
  const bool fixed = of_whole == GRAVWALK_METHOD_WALK && problem.settings.walks > 0;
  Settings settings = first_settings(problem, of_whole, count, parts);
  Monitor& monitor = problem.executor.monitor();
  const Monitor::Step whole = monitor.step();
  int64_t samples = 0;
  for (int attempt = 0;; ++attempt) {
    Results sum(problem.fields, problem.points.positions.count());
    double sampled_parts = 0;
    for (int i = 0; i < count; ++i) {
      if (own[i].due) {
        monitor.start_step(whole.part(i, count));
        solve_part(own[i], problem, settings_of_part(settings, parts, attempt * count + i), solve,
                   of_whole);
        samples += own[i].results.samples;
      }
      sum.add_independent(own[i].results);
      sampled_parts += own[i].results.relative_error() > 0 ? 1 : 0;
    }
    wait_for_parts(problem, parts);
    sum = sum_of_parts(std::move(sum), true, parts);
    std::vector<double> totals{static_cast<double>(samples), own[0].results.boundary_error,
                               sampled_parts};
    parts.sum(totals);
    sum.samples = static_cast<int64_t>(totals[0]);
    sum.boundary_error = problem.settings.boundary.call != nullptr ? 0 : totals[1];
    const std::string blocked = obstacle(own, parts);
    sum.shortfall = !blocked.empty() ? blocked : fixed ? "" : tolerance.shortfall(sum);

    settings.tolerance = 0;
    for (ChannelSolve& part : own) part.due = false;
    for (int place = 0; place < problem.fields.count(); ++place) {
      const double allowed =
          kAimOfRepeat * tolerance.allowed(sum, place) / std::sqrt(std::max(totals[2], 1.0));
      settings.absolute_tolerance[problem.fields[place]] = allowed;
      for (ChannelSolve& part : own)
        part.due = part.due || (part.results.rms_error(place) > allowed && !part.stuck);
    }
    if (of_whole == GRAVWALK_METHOD_WALK && problem.settings.budget > 0) {
      settings.budget = problem.settings.budget - samples / sum.stations;
      own[0].due = own[0].due && settings.budget >= 2 * own[0].results.samples / sum.stations;
    }
    const bool due =
        std::any_of(own.begin(), own.end(), [](const ChannelSolve& part) { return part.due; });
    if (sum.shortfall.empty() || !blocked.empty() || attempt + 1 == kMostSums ||
        parts.all_max(due ? 1 : 0) == 0) {
      warn_once_each(own);
      monitor.start_step(whole);
      return sum;
    }
  }
}

}  // namespace gw
