// Runs packets down the tree, and turns what they report into values and standard errors.
#pragma once

#include "index/packets.hpp"
#include "methods/methods.hpp"

namespace gw {

// Pilot runs count their streams of random numbers from here, and never share one with a result.
constexpr uint32_t kPilotStream = 0x80000000U;

// A solve to a finer tolerance is in double precision.
constexpr double kFinestInSingle = 1e-5;

struct TreeEstimate {
  Results results;
  // For each field, the RMS of the share of its standard error that is rounding.
  std::array<double, kFieldCount> rounding{};
  // For each order of derivative, how many draws its variance rests on, in all packets together.
  std::array<double, kOrders> draws{};
};

TreeProblem<Host> tree_problem(const Problem& problem, const Tree<Host>& tree,
                               const Packets& packets, const Sampling<Host>& sampling);

// The mean of `passes` passes, on consecutive streams. Progress reaches `until`.
TreeEstimate estimate_with_tree(const Problem& problem, const Tree<Host>& tree,
                                const Packets& packets, const Sampling<Host>& sampling,
                                int64_t passes, double until);
// The same with the host's moments of the model's present densities.
TreeEstimate estimate_with_tree(const Problem& problem, const Packets& packets,
                                const Sampling<Host>& sampling, int64_t passes, double until);

// Whether single precision has the range for these distances and the tree's smallest node. A tensor
// falls as the cube of distance over radius, and its variance as the sixth power.
bool single_has_range(const Hierarchy& hierarchy, const Model& model, const Packets& packets,
                      double most_radii = 1e6);
// Whether it has the range for these values, and for the squares of their errors.
bool within_single_range(const Results& results);

// Whether a problem is so small that the tree should open everything, and be exact.
bool sums_every_pair(const Model& model, int64_t stations);

// By how much to multiply a sampling scale to divide the error by `excess`. The error falls a
// little more slowly than the scale rises, since the draws become more.
inline double scale_step(double excess) { return std::min(std::pow(excess, 1.25), 1e8); }

}  // namespace gw
