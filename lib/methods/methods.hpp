// The three methods. Each plans jobs, has the executor run them, and finishes the statistics.
#pragma once

#include "backend/executor.hpp"
#include "index/prepared.hpp"
#include "methods/results.hpp"
#include "model/points.hpp"

namespace gw {

class Singularities;

struct Problem {
  const Settings& settings;
  Prepared& prepared;
  const Points& points;
  FieldSet fields;
  Executor& executor;
  int threads;
  // Those of the whole model, where this is one rank's part of it.
  const Singularities* of_whole = nullptr;
};

Results solve_exact(const Problem& problem);
Results solve_tree(const Problem& problem);
Results solve_walk(const Problem& problem);

// The two parts of `tree`. The first leaves density functions out, and takes the progress this
// share of the way to its end.
Results sum_with_tree(const Problem& problem, double share_of_rest);
Results solve_tree_of_functions(const Problem& problem);

// Matching the faces of tetrahedra costs about as much as this many stations save by it.
constexpr int64_t kStationsToShareFaces = 12;

}  // namespace gw
