#include "methods/functions/function_cells.hpp"

#include "kernels/random.hpp"
#include "kernels/shapes/shapes.hpp"

namespace gw {
namespace {

// Of a remainder's sphere, over the side of a cube of its cell's volume. Inside a sphere the field
// is smoothed, which biases it; a smaller one would give rare, large errors instead.
constexpr double kSphereRadius = 0.25;
constexpr int kMostSplits = 30;
// No walk and no packet has this stream of random numbers.
constexpr uint32_t kFunctionStream = 0xffffffffU;
// Their points take some 50 MB.
constexpr size_t kCellsAtOnce = 1 << 16;

// Splitting a cell probes a lattice of 3 x 3 x 3 points, and the centres of its eight children.
constexpr int kNewProbes = 18 + 8;

Point lattice_point(const Box& box, int place) {
  const std::array<Point, 3> levels{box.low, centre_of(box), box.high};
  return {levels[place % 3].x, levels[place / 3 % 3].y, levels[place / 9].z};
}

// The place in the lattice of a corner of a child.
int lattice_place(int child, int corner) {
  int place = 0;
  for (int axis = 2; axis >= 0; --axis)
    place = 3 * place + (child >> axis & 1) + (corner >> axis & 1);
  return place;
}

// Which of a cell's own probes is at a place in its lattice; -1 if none is.
int known_probe(int place) {
  if (place == 13) return 8;
  for (int corner = 0; corner < 8; ++corner) {
    if (lattice_place(corner, corner) == place) return corner;
  }
  return -1;
}

Box child_box(const Box& box, int child) {
  return {lattice_point(box, lattice_place(child, 0)), lattice_point(box, lattice_place(child, 7))};
}

}  // namespace

FunctionCells::FunctionCells(const Problem& problem) : problem_(problem) {
  for (int32_t number = 0; number < count_of(problem.prepared.model().bodies().functions);
       ++number) {
    const ProbeGrid grid(problem, number);
    const TensorMesh& mesh = grid.mesh();
    roots_.push_back(static_cast<int32_t>(cells_.size()));
    cells_.push_back({});
    add_grid(grid, roots_.back(), {0, 0, 0}, {mesh.size(0), mesh.size(1), mesh.size(2)});
    for (size_t i = roots_.back(); i < cells_.size(); ++i) cells_[i].function = number;
  }
}

// NOLINTNEXTLINE(misc-no-recursion)
void FunctionCells::add_grid(const ProbeGrid& grid, int32_t node, Vec3<int32_t> low,
                             Vec3<int32_t> high) {
  cells_[node].box = {grid.box(low).low, grid.box(high - Vec3<int32_t>{1, 1, 1}).high};
  const Vec3<int32_t> size = high - low;
  const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
  if (size[axis] == 1) {
    cells_[node].probes = grid.probes(low);
    return;
  }
  const auto first = static_cast<int32_t>(cells_.size());
  cells_[node].first_child = first;
  cells_[node].children = 2;
  cells_.insert(cells_.end(), 2, FunctionCell{});
  Vec3<int32_t> end = high;
  end[axis] = low[axis] + size[axis] / 2;
  add_grid(grid, first, low, end);
  low[axis] = end[axis];
  add_grid(grid, first + 1, low, high);
}

bool FunctionCells::is_divisible(const FunctionCell& cell) const {
  const Point size = cell.box.high - cell.box.low;
  return cell.depth < kMostSplits &&
         std::min({size.x, size.y, size.z}) > 1e-12 * norm(cell.box.high);
}

int32_t FunctionCells::leaf_at(int32_t function, const Point& point) const {
  int32_t node = roots_[function];
  if (!holds(cells_[node].box, point)) return -1;
  while (cells_[node].children > 0) {
    node = cells_[node].first_child;
    while (!holds(cells_[node].box, point)) ++node;
  }
  return node;
}

// add(leaf, points) appends a leaf's points, and take(leaf, values) gets the function's values.
template <class Add, class Take>
void FunctionCells::evaluate_cells(const std::vector<int32_t>& leaves, int points_each, Add add,
                                   Take take) {
  std::vector<std::vector<int32_t>> by_function(roots_.size());
  for (const int32_t leaf : leaves) by_function[cells_[leaf].function].push_back(leaf);
  for (size_t function = 0; function < roots_.size(); ++function) {
    const std::vector<int32_t>& own = by_function[function];
    for (size_t first = 0; first < own.size(); first += kCellsAtOnce) {
      const size_t count = std::min(kCellsAtOnce, own.size() - first);
      Array<Point> points;
      points.reserve(count * points_each);
      for (size_t i = 0; i < count; ++i) add(own[first + i], points);
      const Array<double> values = sample_function(
          problem_, problem_.prepared.model().bodies().functions[function], std::move(points));
      for (size_t i = 0; i < count; ++i) take(own[first + i], &values[i * points_each]);
    }
  }
}

void FunctionCells::split(const std::vector<int32_t>& leaves) {
  std::vector<int32_t> all = leaves;
  std::vector<bool> listed(cells_.size());
  for (const int32_t leaf : all) listed[leaf] = true;
  for (size_t i = 0; i < all.size(); ++i) {
    const FunctionCell& cell = cells_[all[i]];
    for (int face = 0; cell.depth > 0 && face < 6; ++face) {
      Point beyond = centre_of(cell.box);
      beyond[face / 2] += (face % 2 == 0 ? -0.51 : 0.51) * (cell.box.high - cell.box.low)[face / 2];
      const int32_t other = leaf_at(cell.function, beyond);
      if (other < 0 || listed[other] || cells_[other].depth >= cell.depth) continue;
      listed[other] = true;
      if (is_divisible(cells_[other])) all.push_back(other);
    }
  }
  split_all(all);
}

void FunctionCells::split_all(const std::vector<int32_t>& leaves) {
  const auto add = [&](int32_t leaf, Array<Point>& points) {
    const Box& box = cells_[leaf].box;
    for (int place = 0; place < 27; ++place) {
      if (known_probe(place) < 0) points.push_back(lattice_point(box, place));
    }
    for (int child = 0; child < 8; ++child) points.push_back(centre_of(child_box(box, child)));
  };
  evaluate_cells(leaves, kNewProbes, add, [&](int32_t leaf, const double* values) {
    cells_[leaf].first_child = static_cast<int32_t>(cells_.size());
    cells_[leaf].children = 8;
    const FunctionCell parent = cells_[leaf];
    std::array<double, 27> lattice{};
    for (int place = 0; place < 27; ++place)
      lattice[place] = known_probe(place) < 0 ? *values++ : parent.probes[known_probe(place)];
    for (int child = 0; child < 8; ++child) {
      FunctionCell cell{child_box(parent.box, child)};
      for (int corner = 0; corner < 8; ++corner)
        cell.probes[corner] = lattice[lattice_place(child, corner)];
      cell.probes[8] = values[child];
      cell.depth = static_cast<int16_t>(parent.depth + 1);
      cell.function = parent.function;
      cells_.push_back(cell);
    }
  });
}

Point FunctionCells::sample_point(int32_t cell, int point) const {
  const Words<double> w = draw<double>(static_cast<uint64_t>(problem_.settings.seed),
                                       kFunctionStream, cell, round_, point / 2);
  const Point t{uniform<double>(w.a), uniform<double>(w.b), uniform<double>(w.c)};
  return PrismShape<double>{cells_[cell].box}.point_at(point % 2 == 0 ? t : Point{1, 1, 1} - t);
}

void FunctionCells::sample() {
  ++round_;
  std::vector<int32_t> leaves;
  for (int32_t i = 0; i < cells_.count(); ++i) {
    if (cells_[i].children == 0) leaves.push_back(i);
  }
  const auto add = [&](int32_t leaf, Array<Point>& points) {
    for (int point = 0; point < 4; ++point) points.push_back(sample_point(leaf, point));
  };
  evaluate_cells(leaves, 4, add, [&](int32_t leaf, const double* values) {
    FunctionCell& cell = cells_[leaf];
    for (int point = 0; point < 4; ++point)
      cell.remainder[point] = values[point] - mean_of(cell.probes);
    cell.sampled = true;
  });
}

std::pair<Sphere, double> FunctionCells::sphere(int32_t cell, int point) const {
  return {{sample_point(cell, point), kSphereRadius * std::cbrt(volume_of(cells_[cell].box)), 0},
          cells_[cell].remainder[point] / (4 * sphere_mass(kSphereRadius, 1.0))};
}

Model FunctionCells::model() const {
  Bodies bodies;
  Array<double> density;
  for (int32_t i = 0; i < cells_.count(); ++i) {
    const FunctionCell& cell = cells_[i];
    if (cell.children > 0) continue;
    if (const double mean = mean_of(cell.probes); mean != 0) {
      bodies.prisms.push_back({cell.box, static_cast<int32_t>(density.size()), 1});
      density.push_back(mean);
    }
    for (int point = 0; cell.sampled && point < 4; ++point) {
      if (cell.remainder[point] == 0) continue;
      const auto [ball, own] = sphere(i, point);
      bodies.spheres.push_back({ball.centre, ball.radius, density.count()});
      density.push_back(own);
      extend(bodies.bounds, ball.box());
    }
  }
  Model model = problem_.prepared.model();
  model.add(std::move(bodies), std::move(density));
  return model;
}

}  // namespace gw
