#include "methods/tree/tree_estimate.hpp"

#include "methods/projection.hpp"

namespace gw {
namespace {

// The closed forms' own accuracy, relative to the largest component of a kind at a station.
constexpr double kClosedFormAccuracy = 5e-11;
// A sampling error below this share of that is reported as none. A component may be a hundredth of
// the largest, and must still keep nine digits.
constexpr double kNegligibleSampling = 0.02;
// The RMS rounding of a term, relative to the term: a unit or two in the last place.
constexpr double kSingleRounding = 1.2e-7;
constexpr double kDoubleRounding = 4e-16;
// A station's variance is at least this times the predicted one. It trades cautious errors for
// coverage where a station's few draws happen to miss its largest residuals.
constexpr double kCaution = 1.7;
// The prediction counts as this many draws against the survey's own, when it is scaled down to
// them.
constexpr double kPriorDraws = 4;

// What a TreeJob reports, summed over the passes. All are laid out as a Projection's derivatives.
struct Sums {
  Array<double> value, variance, predicted, terms2;
  double opened = 0;
};

int order_of(int slot, int size) { return derivative_order(size == 1 ? kZ : slot); }

void add_packet(Sums& sums, const Packets& packets, int64_t packet, const FieldSet& fields,
                const double* out) {
  const int size = fields.kernel_size();
  const bool mixed = packets.frames().size > 0 || fields.has_magnetic();
  const EstimateRows rows{size};
  packets.each_station(packet, [&](int lane, int64_t station) {
    const auto at = [&](int row) { return out[row * kPacketSize + lane]; };
    // A station's frame, or Poisson's relation, mixes the rounding of the components of one order.
    const auto mean_terms2 = [&](int slot) {
      const int first = first_field(derivative_order(slot));
      const int end = first_field(derivative_order(slot) + 1);
      double sum = 0;
      for (int f = first; f < end; ++f) sum += at(rows.terms2(f));
      return sum / (end - first);
    };
    for (int slot = 0; slot < size; ++slot) {
      const int64_t place = station * size + slot;
      sums.value[place] += at(EstimateRows::value(slot));
      sums.variance[place] += at(rows.variance(slot));
      sums.predicted[place] += at(rows.predicted(order_of(slot, size)));
      sums.terms2[place] += mixed ? mean_terms2(slot) : at(rows.terms2(slot));
    }
    sums.opened += at(rows.opened());
  });
}

// The number of stations that, with equal variances, would carry as much of their sum.
double effective_stations(const Array<double>& variances, int slot, int size, double sum) {
  double squares = 0;
  for (int64_t place = slot; sum > 0 && place < variances.count(); place += size)
    squares += square(variances[place] / sum);
  return sum > 0 ? 1 / squares : 0;
}

// A station has too few draws to estimate its variance well, and the residuals' sizes predict it
// only up to a factor that depends on the model. All stations together give that factor. Raises
// each variance to its prediction, and returns the number of draws.
double apply_floor(Sums& sums, int slot, int size, double scale, double stations_in_packet) {
  double estimated = 0;
  double predicted = 0;
  for (int64_t place = slot; place < sums.value.count(); place += size) {
    estimated += sums.variance[place];
    predicted += sums.predicted[place];
  }
  if (!(predicted > 0)) return 0;
  // In a solve each draw adds about 1 / scale^2 to the variances of its packet's stations. An
  // operator has no such scale, but at least one draw for each packet that has a variance.
  const double draws =
      (scale > 0 ? predicted * scale * scale
                 : std::min(effective_stations(sums.predicted, slot, size, predicted),
                            effective_stations(sums.variance, slot, size, estimated))) /
      stations_in_packet;
  const double ratio = estimated / predicted;
  const double factor = std::max(ratio, (ratio * draws + kPriorDraws) / (draws + kPriorDraws));
  for (int64_t place = slot; place < sums.value.count(); place += size)
    sums.variance[place] =
        std::max(sums.variance[place], kCaution * factor * sums.predicted[place]);
  // Where the prediction is far too large, it takes more draws to outweigh it.
  return draws * std::min(1.0, 5 * factor);
}

// Turns sums.terms2 into the variance of rounding, and adds that to sums.variance.
void add_rounding(Sums& sums, int size, bool single) {
  for (int64_t first = 0; first < sums.value.count(); first += size) {
    std::array<double, kOrders> largest{};
    for (int slot = 0; slot < size; ++slot) {
      double& of_order = largest[order_of(slot, size)];
      of_order = std::max(of_order, std::abs(sums.value[first + slot]));
    }
    for (int slot = 0; slot < size; ++slot) {
      const double closed2 = square(kClosedFormAccuracy * largest[order_of(slot, size)]);
      double& variance = sums.variance[first + slot];
      double& rounding = sums.terms2[first + slot];
      rounding *= square(single ? kSingleRounding : kDoubleRounding);
      // As under `exact`, there is no error to report if nothing was left to chance and no more
      // than the usual digits were lost, or if symmetry makes the value zero.
      const bool exact =
          !single && variance <= square(kNegligibleSampling) * (closed2 + rounding) &&
          (rounding <= closed2 || square(sums.value[first + slot]) < closed2 + rounding);
      // That accuracy is a bound, which would swamp a small component's true error.
      rounding += std::min(closed2, variance);
      variance = exact ? 0 : variance + rounding;
    }
  }
}

}  // namespace

TreeProblem<Host> tree_problem(const Problem& problem, const Tree<Host>& tree,
                               const Packets& packets, const Sampling<Host>& sampling) {
  // An operator reads its elements again and again, and a GPU reads only tables.
  const bool once_on_cpu = sampling.node_scale == 0 && problem.executor.is_on_cpu();
  return {
      (once_on_cpu ? problem.prepared.listed_tree_store() : problem.prepared.tree_store()).scene(),
      tree,
      packets.view(),
      packets.frames(),
      sampling,
      problem.fields.kernel_size(),
      problem.fields.magnetic(),
      problem.fields.orders()};
}

TreeEstimate estimate_with_tree(const Problem& problem, const Packets& packets,
                                const Sampling<Host>& sampling, int64_t passes, double until) {
  const Tree<Host> tree =
      problem.prepared.tree(Precisions::only(sampling.single), problem.executor);
  return estimate_with_tree(problem, tree, packets, sampling, passes, until);
}

TreeEstimate estimate_with_tree(const Problem& problem, const Tree<Host>& tree,
                                const Packets& packets, const Sampling<Host>& sampling,
                                int64_t passes, double until) {
  const Projection projection = Projection::of_measured(problem.fields, packets.stations());
  const int size = projection.size();
  Sums sums{projection.zeros(), projection.zeros(), projection.zeros(), projection.zeros()};
  TreeJob<Host> job{tree_problem(problem, tree, packets, sampling)};
  const double share = 1 / static_cast<double>(passes);
  for (int64_t pass = 1; pass <= passes; ++pass, ++job.on.sampling.stream) {
    problem.executor.stream({job}, packets.count(), until * share * static_cast<double>(pass),
                            [&](int64_t first, int64_t end, const double* out) {
                              for (int64_t packet = first; packet < end;
                                   ++packet, out += job.width())
                                add_packet(sums, packets, packet, problem.fields, out);
                            });
  }

  TreeEstimate estimate{Results(problem.fields, packets.stations())};
  const double stations_in_packet =
      static_cast<double>(packets.stations()) / static_cast<double>(packets.count());
  estimate.draws.fill(kInfinity);
  for (int place = 0; place < problem.fields.count(); ++place) {
    const int order = derivative_order(problem.fields[place]);
    const double draws = apply_floor(sums, problem.fields.slot(place), size, sampling.scale[order],
                                     stations_in_packet);
    estimate.draws[order] = std::min(estimate.draws[order], draws);
  }
  // Rounding is much the same in every pass, so it does not average out.
  for (int64_t place = 0; place < sums.value.count(); ++place) {
    sums.value[place] *= share;
    sums.variance[place] *= share * share;
    sums.terms2[place] *= share;
  }
  add_rounding(sums, size, sampling.single);

  Results& results = estimate.results;
  results.errors = projection.standard_errors(sums.terms2);
  for (int place = 0; place < problem.fields.count(); ++place)
    estimate.rounding[place] = results.rms_error(place);
  results.values = projection.apply(std::move(sums.value));
  results.errors = projection.standard_errors(sums.variance);
  results.samples = static_cast<int64_t>(sums.opened);
  return estimate;
}

bool single_has_range(const Hierarchy& hierarchy, const Model& model, const Packets& packets,
                      double most_radii) {
  Box all = packets.bounds();
  extend(all, model.bodies().bounds);
  const double span = 2 * half_diagonal(all);
  return span < most_radii * hierarchy.smallest_radius && span > 1e-3 && span < 1e8;
}

bool within_single_range(const Results& results) {
  for (int place = 0; place < results.fields.count(); ++place) {
    const double size = results.rms_value(place) / std::abs(unit_factor(results.fields[place]));
    if (!(size > 1e-9 && size < 1e15)) return false;
  }
  return std::all_of(results.values.begin(), results.values.end(),
                     [](double value) { return std::isfinite(value); });
}

bool sums_every_pair(const Model& model, int64_t stations) {
  // Such a model has too few nodes to give many draws, and these pairs take a few milliseconds.
  constexpr int64_t few_elements = 1024;
  constexpr int64_t few_pairs = 200'000;
  const Bodies& bodies = model.bodies();
  int64_t elements = count_listed(bodies) - count_of(bodies.surfaces);
  for (const TensorMesh& mesh : bodies.meshes) elements += mesh.cells();
  for (const Surface& surface : bodies.surfaces) elements += count_of(surface.triangles);
  return elements <= few_elements && elements * stations <= few_pairs;
}

}  // namespace gw
