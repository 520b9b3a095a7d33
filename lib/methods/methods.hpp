// The three methods. Each plans jobs, has the executor run them, and finishes the statistics.
#pragma once

#include "backend/executor.hpp"
#include "index/prepared.hpp"
#include "methods/results.hpp"
#include "model/points.hpp"

namespace gw {

struct Problem {
  const Settings& settings;
  Prepared& prepared;
  const Points& points;
  FieldSet fields;
  Executor& executor;
  int threads;
};

Results solve_exact(const Problem& problem);
Results solve_tree(const Problem& problem);
Results solve_walk(const Problem& problem);

// Matching the faces of tetrahedra costs about as much as this many stations save by it.
constexpr int64_t kStationsToShareFaces = 12;

}  // namespace gw
