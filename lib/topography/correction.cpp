#include "topography/correction.hpp"

#include "index/gauss.hpp"
#include "index/morton.hpp"
#include "io/values/degrees.hpp"
#include "model/round.hpp"
#include "support/parallel.hpp"
#include "topography/coverage.hpp"
#include "topography/seams.hpp"
#include "topography/station.hpp"

namespace gw {
namespace {

// In mGal. Five such standard errors are the 0.005 mGal that a gravimeter resolves.
constexpr double kDefaultTerrainError = 0.001;
// In metres. A cell that moves farther changes its station by some mGal, and is warned of.
constexpr double kLargeMove = 25;
// A ship's meter is no higher above the sea than this many metres.
constexpr double kHighestDeck = 15;

void refuse_unused_settings(const Settings& settings) {
  const Settings usual;
  const char* unused = settings.method == GRAVWALK_METHOD_WALK     ? "method walk"
                       : settings.backend == GRAVWALK_BACKEND_CUDA ? "back end cuda"
                       : settings.tolerance != usual.tolerance     ? "relative tolerance"
                       : settings.budget != usual.budget           ? "budget"
                       : settings.passes != usual.passes           ? "number of passes"
                       : settings.precision != usual.precision     ? "single precision"
                       : settings.radius > 0 || settings.walks > 0 ? "setting of walks"
                                                                   : nullptr;
  if (unused != nullptr) {
    fail(GRAVWALK_ERROR_UNSUPPORTED,
         "a terrain correction takes no {}; it runs on the CPU, to an absolute tolerance", unused);
  }
}

// Warns of some stations, in the order of their scores, largest first. Those of score 0 are left
// out.
template <class Detail>
void warn_of_stations(const Points& points, const std::vector<double>& scores,
                      const std::string& what, Detail detail) {
  constexpr size_t most_named = 10;
  std::vector<int64_t> order;
  for (int64_t i = 0; i < count_of(scores); ++i) {
    if (scores[i] > 0) order.push_back(i);
  }
  if (order.empty()) return;
  std::stable_sort(order.begin(), order.end(),
                   [&](int64_t a, int64_t b) { return scores[a] > scores[b]; });
  std::string text = fmt::format("at {} of {} stations {}", order.size(), scores.size(), what);
  for (size_t k = 0; k < std::min(order.size(), most_named); ++k)
    text += fmt::format("{} {} {}", k == 0 ? ":" : ";", describe_station(points, order[k]),
                        detail(order[k]));
  warn(order.size() > most_named ? fmt::format("{}; and {} more", text, order.size() - most_named)
                                 : text);
}

void warn_of_short_dems(const TerrainSetting& setting, const Points& points,
                        const std::vector<TileCell>& under, const std::vector<double>& chords,
                        double reach) {
  std::vector<double> covered(chords.size());
  std::vector<double> scores(chords.size());
  for (size_t i = 0; i < chords.size(); ++i) {
    covered[i] = under[i].tile != nullptr ? 2 * std::asin(chords[i] / 2) * setting.earth_radius : 0;
    const bool is_short = under[i].tile == nullptr || chords[i] < reach * (1 - 1e-6);
    scores[i] = is_short ? setting.outer_radius - covered[i] : 0;
  }
  warn_of_stations(
      points, scores,
      fmt::format("the DEMs stop short of the outer radius of {:.6g} km, or have voids, and what "
                  "they lack counts as sea level",
                  setting.outer_radius / 1000),
      [&](int64_t i) { return fmt::format("is covered to {:.4g} km", covered[i] / 1000); });
}

// Forgets the cells that are not to be moved. Over the sea a station is on the ground only if it is
// nearer to the floor than to the surface, or higher than the sea is deep.
void choose_moves(const Points& points, std::vector<TileCell>& under) {
  std::vector<double> moves(under.size());
  std::vector<double> large(under.size());
  std::vector<double> aloft(under.size());
  for (size_t i = 0; i < under.size(); ++i) {
    if (under[i].tile == nullptr) continue;
    const double ground = under[i].tile->ground[under[i].cell];
    const double elevation = points.positions[i].z;
    const bool at_sea = ground / 2 < elevation && elevation < -ground;
    moves[i] = at_sea ? 0 : elevation - ground;
    large[i] = std::abs(moves[i]) > kLargeMove ? std::abs(moves[i]) : 0;
    aloft[i] = at_sea && elevation > kHighestDeck ? elevation : 0;
    if (moves[i] == 0) under[i] = {};
  }
  warn_of_stations(
      points, large,
      fmt::format("the cell underneath was moved by more than {} m, to the station's elevation "
                  "(--no-snap leaves it, as for a station in the air)",
                  kLargeMove),
      [&](int64_t i) { return fmt::format("by {:+.4g} m", moves[i]); });
  warn_of_stations(points, aloft, "the DEM has sea underneath, whose floor was not moved",
                   [&](int64_t i) { return fmt::format("is {:.4g} m above it", aloft[i]); });
}

double sum_of_all(const std::vector<TiledDem>& dems, const TerrainStation& station,
                  Monitor& monitor) {
  double sum = 0;
  for (const TiledDem& dem : dems) {
    for (const auto& [key, tile] : dem.tiles) sum += monitor.poll() ? 0 : station.sum_of(tile);
  }
  return sum;
}

std::string system_of_stations(const TerrainSetting& setting) {
  std::string system = setting.system;
  for (size_t i = 0; setting.system.empty() && i < setting.dems.size(); ++i) {
    const std::string& own = setting.dems[i]->raster.system;
    if (!system.empty() && !own.empty() && own != system)
      refuse(
          "the stations are projected, and the DEMs have several systems; give the stations' with "
          "--crs");
    if (!own.empty()) system = own;
  }
  if (system.empty()) {
    refuse(
        "the stations are not in degrees, and no DEM names a projected system; give theirs with "
        "--crs, as in --crs EPSG:32735");
  }
  return system;
}

}  // namespace

Array<Point> stations_in_degrees(const TerrainSetting& setting, const Points& points) {
  Array<Point> places(points.positions.begin(), points.positions.end());
  if (!places.empty() &&
      (points.coordinates == Points::kMetres ||
       (points.coordinates == Points::kEither && !fits_on_globe(box_around(places))))) {
    const MapProjection projection(system_of_stations(setting));
    for (int64_t i = 0; i < places.count(); ++i) {
      projection.to_degrees(1, &places[i].x, &places[i].y);
      if (std::isnan(places[i].x))
        refuse("{} has no longitude and latitude in its system", describe_station(points, i));
    }
  }
  check_on_globe(box_around(places), setting.earth_radius, "the stations have");
  return places;
}

// Somigliana's formula, and its fall with height to second order (Hinze et al. 2005).
double normal_gravity(double latitude, double elevation) {
  const double sine2 = square(std::sin(latitude * kDegree));
  return 978032.67715 * (1 + 0.001931851353 * sine2) / std::sqrt(1 - 0.0066943800229 * sine2) -
         (0.3087691 - 0.0004398 * sine2) * elevation + 7.2125e-8 * elevation * elevation;
}

Corrections correct_for_terrain(const TerrainSetting& setting, const Settings& settings,
                                int threads, const Points& points, Report& report) {
  refuse_unused_settings(settings);
  if (setting.dems.empty()) refuse("a terrain correction needs a DEM");
  Monitor monitor(settings.progress);
  monitor.report(0);
  const Array<Point> places = stations_in_degrees(setting, points);
  std::vector<Point> directions;
  for (const Point& place : places) directions.push_back(direction_of(place.x, place.y));
  const double angle = setting.outer_radius / setting.earth_radius;
  // Half a turn takes in the antipode, whatever the rounding.
  const double reach = angle < kPi ? 2 * std::sin(angle / 2) : 2.001;

  std::vector<TiledDem> dems;
  dems.reserve(setting.dems.size());
  for (const auto& dem : setting.dems) {
    if (dems.emplace_back(*dem, setting, directions, reach, monitor).tiles.empty() &&
        !places.empty())
      warn(dem->name + " is not used, since no station is within the outer radius of it");
  }
  if (!places.empty() &&
      std::all_of(dems.begin(), dems.end(), [](const TiledDem& d) { return d.tiles.empty(); }))
    refuse(
        "no station is within the outer radius of any DEM; check their coordinates, and the order "
        "of longitude and latitude");
  std::vector<TileCell> under = cells_under(dems, places);
  warn_of_short_dems(setting, points, under,
                     chords_covered(dems, directions, std::min(reach, 2.0), threads),
                     std::min(reach, 2.0));
  if (setting.snap) choose_moves(points, under);
  cut_seams(dems, monitor);
  for (size_t i = 0; !setting.snap && i < under.size(); ++i) under[i] = {};

  const bool exact = settings.method == GRAVWALK_METHOD_EXACT;
  const double allowed =
      settings.absolute_tolerance[kZ] > 0 ? settings.absolute_tolerance[kZ] : kDefaultTerrainError;
  const CpuKernels& kernels = cpu_kernels(instruction_sets());
  const ColumnEarth earth{setting.earth_radius, setting.density,
                          setting.density - setting.water_density, gauss_rules().data()};
  std::optional<ColumnTree> tree;
  if (!exact) tree.emplace(dems, earth, kernels, threads);
  const MortonOrder order = morton_order(
      places.count(), box_around(directions),
      [&](int64_t i) {
        return Box{directions[i], directions[i]};
      },
      threads);

  Corrections found{Results(FieldSet(GRAVWALK_FIELD_G_Z), places.count()),
                    std::vector<double>(places.size())};
  Results& results = found.results;
  std::atomic<int64_t> opened{0};
  monitor.start_stage(1, places.count());
  parallel_for(
      threads, places.count(), exact ? 1 : kStationsInBatch, [&](int64_t first, int64_t end) {
        if (monitor.poll()) return;
        std::vector<int64_t> numbers;
        std::vector<TerrainStation> batch;
        for (int64_t place = first; place < end; ++place) {
          numbers.push_back(order.items[place].index);
          batch.emplace_back(earth, kernels, places[numbers.back()], reach);
        }
        const std::vector<TerrainStation::Estimate> sums =
            exact
                ? std::vector<TerrainStation::Estimate>{{sum_of_all(dems, batch[0], monitor), 0, 0}}
                : TerrainStation::sample(*tree, batch, numbers.data(), allowed,
                                         static_cast<uint64_t>(settings.seed));
        for (size_t k = 0; k < batch.size(); ++k) {
          const int64_t i = numbers[k];
          results.values[i] =
              sums[k].value + (under[i].tile != nullptr ? batch[k].change_of_moving(under[i]) : 0);
          results.errors[i] = sums[k].error;
          found.caps[i] = batch[k].cap();
          opened += sums[k].opened;
        }
        monitor.advance(end - first);
      });
  monitor.report(1);
  for (int64_t i = 0; i < places.count() && results.shortfall.empty(); ++i) {
    if (!(results.errors[i] <= allowed)) {
      results.shortfall =
          fmt::format("the tolerance was not reached: {} has a standard error of {:.3g} mGal",
                      describe_station(points, i), results.errors[i]);
    }
  }
  report = {exact ? GRAVWALK_METHOD_EXACT : GRAVWALK_METHOD_TREE,
            GRAVWALK_BACKEND_CPU,
            opened.load(),
            results.relative_error(),
            0,
            monitor.seconds(),
            threads};
  return found;
}

}  // namespace gw
