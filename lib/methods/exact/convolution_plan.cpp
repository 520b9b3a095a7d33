#include "methods/exact/convolution_plan.hpp"

#include "methods/exact/exact_plan.hpp"
#include "methods/tree/interactions.hpp"
#include "methods/tree/tree_plan.hpp"
#include "model/bodies.hpp"

namespace gw {
namespace {

// The pairs of layers are summed in this many runs, whatever the number of threads, so that no
// count of threads changes a bit. Each run has a spectrum of its own.
constexpr int64_t kRuns = 4;
// Nanoseconds of one core: for a point of the transformed grid in each layer, and for the tree's
// product at a station and at a cell.
constexpr double kGridPointCost = 7;
constexpr double kTreeStationCost = 15'000;
constexpr double kTreeCellCost = 12;
// A smaller survey does not repay the kernels, each of which costs some ten products.
constexpr int64_t kFewestOnLattice = 256;

// Long enough that no cell wraps round to another's station.
int64_t transform_size(int64_t cells, int64_t stations) {
  int64_t size = kPadding;
  while (size < cells + stations - 1) size *= 2;
  return size;
}

// The cells at every offset that a cell has from a station, seen from the lattice's first point.
Model mesh_of_offsets(const TensorMesh& mesh, const Lattice& lattice) {
  std::array<std::vector<double>, 2> edges;
  for (int axis = 0; axis < 2; ++axis) {
    for (int64_t i = 1 - lattice.size[axis]; i <= mesh.size(axis); ++i)
      edges[axis].push_back(lattice.step[axis] * static_cast<double>(i));
  }
  Bodies bodies = make_tensor_mesh({count_of(edges[0]) - 1, count_of(edges[1]) - 1, mesh.size(2)},
                                   {edges[0].data(), edges[1].data(), mesh.edges[2].data()});
  Array<double> density(bodies.meshes[0].cells(), 1.0);
  Model model;
  model.add(std::move(bodies), std::move(density));
  return model;
}

}  // namespace

struct ConvolutionPlan::Workspace {
  Array<double> line, spectrum;
  explicit Workspace(const FourierGrid& grid)
      : line(2 * grid.north * kPadding), spectrum(2 * grid.east * grid.north) {}
};

std::unique_ptr<ConvolutionPlan> ConvolutionPlan::if_faster(const Problem& problem) {
  const Model& model = problem.prepared.model();
  const Array<Point>& stations = problem.points.positions;
  if (stations.count() < kFewestOnLattice) return nullptr;
  std::optional<Lattice> lattice = find_lattice(model, stations);
  if (!lattice) return nullptr;
  const TensorMesh& mesh = model.bodies().meshes[0];
  // Just above an edge the tensor would show the rounding of the stations' places.
  if (problem.fields.has_tensor() &&
      lattice->elevation - mesh.edges[2].back() < 1e-3 * lattice->step[0])
    return nullptr;
  const auto points = static_cast<double>(transform_size(mesh.size(0), lattice->size[0]) *
                                          transform_size(mesh.size(1), lattice->size[1])) *
                      mesh.size(2);
  const double by_tree = kTreeStationCost * static_cast<double>(stations.count()) +
                         kTreeCellCost * static_cast<double>(model.cells());
  if (kGridPointCost * points > by_tree ||
      !worth_storing(problem, sizeof(double) * points * problem.fields.count()))
    return nullptr;
  return std::make_unique<ConvolutionPlan>(problem, std::move(*lattice));
}

ConvolutionPlan::ConvolutionPlan(const Problem& problem, Lattice lattice)
    : lattice_(std::move(lattice)), cells_(), size_() {
  const TensorMesh& mesh = problem.prepared.model().bodies().meshes[0];
  for (int axis = 0; axis < 3; ++axis) cells_[axis] = mesh.size(axis);
  for (int axis = 0; axis < 2; ++axis)
    size_[axis] = transform_size(cells_[axis], lattice_.size[axis]);
  const int64_t turn = std::max(size_[0], size_[1]);
  for (int64_t k = 0; k < turn / 2; ++k) {
    const double angle = -2 * kPi * static_cast<double>(k) / static_cast<double>(turn);
    twiddles_.insert(twiddles_.end(), {std::cos(angle), std::sin(angle)});
  }
  transform_kernels(problem);
}

template <class Visit>
void ConvolutionPlan::each_pair(const Problem& problem, Visit visit) const {
  Monitor& monitor = problem.executor.monitor();
  const int64_t length = divide_up(pairs(), kRuns);
  parallel_for(problem.threads, pairs(), length, [&](int64_t first, int64_t end) {
    Workspace workspace(grid());
    for (int64_t pair = first; pair < end && !monitor.poll(); ++pair)
      visit(first / length, pair, workspace);
  });
  monitor.check();
}

void ConvolutionPlan::transform_kernels(const Problem& problem) {
  Prepared offsets;
  offsets.update(mesh_of_offsets(problem.prepared.model().bodies().meshes[0], lattice_),
                 problem.threads);
  Points first;
  first.positions = {{lattice_.offset[0], lattice_.offset[1], lattice_.elevation}};
  const Problem one{problem.settings, offsets,          first,
                    problem.fields,   problem.executor, problem.threads};
  const int64_t east = cells_[0] + lattice_.size[0] - 1;
  const int64_t north = cells_[1] + lattice_.size[1] - 1;
  const int64_t area = size_[0] * size_[1];
  kernels_.resize(problem.fields.count() * pairs() * spectrum_size());
  ExactPlan exact(false);
  for (int place = 0; place < problem.fields.count(); ++place) {
    const Array<double> row = exact.row(one, place, (place + 1.0) / problem.fields.count());
    each_pair(problem, [&](int64_t /*run*/, int64_t pair, Workspace& workspace) {
      // The kernel at (station - cell), wrapped round, and with the inverse transform's factor.
      Array<double>& plane = workspace.spectrum;
      std::fill(plane.begin(), plane.end(), 0.0);
      for (int64_t part = 0; part < std::min<int64_t>(2, cells_[2] - 2 * pair); ++part) {
        const double* layer = &row[(2 * pair + part) * east * north];
        const double factor = (part == 0 ? 1 : -1) / static_cast<double>(area);
        for (int64_t j = 0; j < north; ++j) {
          double* line =
              &plane[part * area + ((lattice_.size[1] - 1 - j) & (size_[1] - 1)) * size_[0]];
          for (int64_t i = 0; i < east; ++i)
            line[(lattice_.size[0] - 1 - i) & (size_[0] - 1)] = factor * layer[j * east + i];
        }
      }
      problem.executor.host().to_spectrum(grid(),
                                          {plane.data(), plane.data() + area, size_[0], size_[1]},
                                          workspace.line.data(), kernel(place, pair));
    });
  }
}

Results ConvolutionPlan::apply(const Problem& problem, bool /*with_errors*/) {
  const CpuKernels& kernels = problem.executor.host();
  const int fields = problem.fields.count();
  const int64_t of_run = fields * spectrum_size();
  Array<double> sums(kRuns * of_run, 0.0);
  each_pair(problem, [&](int64_t run, int64_t pair, Workspace& workspace) {
    kernels.to_spectrum(grid(), layers(problem.prepared.model().density().data(), pair),
                        workspace.line.data(), workspace.spectrum.data());
    for (int place = 0; place < fields; ++place) {
      kernels.add_spectral_product(grid(), workspace.spectrum.data(), kernel(place, pair), false,
                                   &sums[run * of_run + place * spectrum_size()]);
    }
  });
  for (int64_t run = 1; run < kRuns; ++run) {
    for (int64_t i = 0; i < of_run; ++i) sums[i] += sums[run * of_run + i];
  }
  Results results(problem.fields, count_of(lattice_.places));
  Workspace workspace(grid());
  Array<double>& field = workspace.spectrum;
  for (int place = 0; place < fields; ++place) {
    kernels.from_spectrum(grid(), &sums[place * spectrum_size()], workspace.line.data(),
                          {field.data(), nullptr, lattice_.size[0], lattice_.size[1]});
    for (int64_t station = 0; station < results.stations; ++station)
      results.value(place, station) = field[lattice_.places[station]];
  }
  return results;
}

Array<double> ConvolutionPlan::transpose(const Problem& problem, const double* data) {
  const CpuKernels& kernels = problem.executor.host();
  const int fields = problem.fields.count();
  Array<double> spectra(fields * spectrum_size());
  Workspace shared(grid());
  for (int place = 0; place < fields; ++place) {
    Array<double> plane(lattice_.size[0] * lattice_.size[1], 0.0);
    for (const int64_t at : lattice_.places) plane[at] += *data++;
    kernels.to_spectrum(grid(), {plane.data(), nullptr, lattice_.size[0], lattice_.size[1]},
                        shared.line.data(), &spectra[place * spectrum_size()]);
  }
  Array<double> cells(problem.prepared.model().cells());
  each_pair(problem, [&](int64_t /*run*/, int64_t pair, Workspace& workspace) {
    Array<double>& sum = workspace.spectrum;
    std::fill(sum.begin(), sum.end(), 0.0);
    for (int place = 0; place < fields; ++place) {
      kernels.add_spectral_product(grid(), &spectra[place * spectrum_size()], kernel(place, pair),
                                   true, sum.data());
    }
    kernels.from_spectrum(grid(), sum.data(), workspace.line.data(), layers(cells.data(), pair));
  });
  return cells;
}

Array<double> ConvolutionPlan::diagonal(const Problem& problem, const double* weights) {
  return TreePlan(problem).diagonal(problem, weights);
}

}  // namespace gw
