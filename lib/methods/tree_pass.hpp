// One pass of the stations down the tree, which the tree method and the operator share.
#pragma once

#include "methods/methods.hpp"

namespace gw {

// Pilot runs count their streams of random numbers from here, and never share one with a result.
constexpr uint32_t kPilotStream = 0x80000000U;
// Pilots aim this far below the tolerance, so that a second pass is rare.
constexpr double kPilotAim = 0.8;

struct TreePass {
  Results results;
  std::vector<double> boost;  // of each station's gains
};

// The mean of `passes` passes, on consecutive streams.
TreePass run_tree(Executor& executor, TreeJob<Host> job, const FieldSet& fields, int64_t passes,
                  double until);

// For TreeJob::order.
Array<int32_t> spatial_order(const Array<Point>& stations, int threads);

// A few stations, spread through the list.
Array<Point> pilot_stations(const Array<Point>& stations);

// By how much to raise gains to divide the error by `excess`.
inline double gain_step(double excess) { return std::min(std::pow(excess, 1.25), 1e8); }

}  // namespace gw
