// The one call that replaces a loop over prisms. Callers take finite differences of it, so it never
// samples afresh; and they call it in their innermost loops, so a small call has no set-up.
#include "api/barrier.hpp"
#include "index/gauss.hpp"
#include "methods/operator/operator.hpp"
#include "model/bodies.hpp"
#include "support/checks.hpp"

namespace {

// About twenty seconds of one core.
constexpr double kMostClosedForms = 1e9;
// Beyond these, sorting the prisms and starting threads pays.
constexpr int64_t kMostPlainPairs = 20'000, kMostPlainStations = 4;

bool all_within(const double* values, int64_t count, double largest) {
  return values != nullptr && std::all_of(values, values + count,
                                          [&](double value) { return std::abs(value) <= largest; });
}

// False also for bad input, which the general path then names.
bool is_small_and_sound(const gw::PrismPairs& pairs) {
  if (pairs.prisms < 1 || pairs.prisms > gw::kMostCount || pairs.stations < 1 ||
      pairs.stations > kMostPlainPairs ||
      (pairs.stations > kMostPlainStations && pairs.prisms * pairs.stations > kMostPlainPairs) ||
      !all_within(pairs.bounds, 6 * pairs.prisms, gw::kLargestCoordinate) ||
      !all_within(pairs.density, pairs.prisms, gw::kLargestDensity))
    return false;
  for (int64_t i = 0; i < 6 * pairs.prisms; i += 2) {
    if (pairs.bounds[i] > pairs.bounds[i + 1]) return false;
  }
  return all_within(pairs.easting, pairs.stations, gw::kLargestCoordinate) &&
         all_within(pairs.northing, pairs.stations, gw::kLargestCoordinate) &&
         all_within(pairs.elevation, pairs.stations, gw::kLargestCoordinate);
}

std::vector<double> g_z_of(const gw::Model& model, const gw::Points& points) {
  const gw::FieldSet fields(GRAVWALK_FIELD_G_Z);
  gw::Solver solver;
  if (static_cast<double>(model.cells()) * static_cast<double>(points.positions.size()) <=
      kMostClosedForms) {
    solver.settings.method = GRAVWALK_METHOD_EXACT;
    gw::Report report{};
    return solver.solve(model, points, fields, report).values;
  }
  gw::Operator op(solver.settings, {}, model, points, fields, nullptr);
  op.prepare();
  return op.apply(model.density().data(), false).values;
}

// Returns false, and does nothing, unless the call is small and sound.
bool try_plain_pairs(gw::PrismPairs pairs, double* g_z) noexcept try {
  const gw::VectorEnvironment environment;
  if (g_z == nullptr || !is_small_and_sound(pairs)) return false;
  static const gw::CpuKernels& kernels = gw::cpu_kernels(gw::instruction_sets());
  static const gw::GaussRule* const rules = gw::gauss_rules().data();
  pairs.rules = rules;
  // The output may be one of the inputs.
  std::array<double, 16> few{};
  std::vector<double> many(pairs.stations > gw::count_of(few) ? pairs.stations : 0);
  double* sums = many.empty() ? few.data() : many.data();
  kernels.add_prism_pairs(pairs, sums);
  for (int64_t i = 0; i < pairs.stations; ++i) g_z[i] = 0 + gw::unit_factor(gw::kZ) * sums[i];
  gw::warnings().clear();
  return true;
} catch (const std::bad_alloc&) {
  return false;
}

}  // namespace

gravwalk_status gravwalk_prisms_g_z(int64_t count, const double* bounds, const double* density,
                                    int64_t n_stations, const double* easting,
                                    const double* northing, const double* elevation, double* g_z) {
  if (try_plain_pairs(
          {count, bounds, density, n_stations, easting, northing, elevation, 1, nullptr, 1}, g_z))
    return GRAVWALK_OK;
  return gw::guarded([&] {
    gw::Bodies prisms = gw::make_prisms(count, bounds);
    gw::Model model;
    model.add(std::move(prisms), gw::checked_density(density, count));
    gw::check_count(n_stations, "n_stations");
    const gw::Points points = gw::make_points(n_stations, easting, northing, elevation);
    gw::check_array(g_z, n_stations, "g_z");
    const std::vector<double> values = g_z_of(model, points);
    std::copy(values.begin(), values.end(), g_z);
  });
}
