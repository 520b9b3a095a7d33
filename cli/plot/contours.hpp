// Contours of a map's nodes, by marching squares.
#pragma once

#include "gridding.hpp"

namespace cli {

// Spots are in steps of the nodes, from the south-west.
struct Contours {
  std::vector<Trace> outlines;  // closed, around all that is at or above the level
  std::vector<Trace> lines;     // those parts of them that do not follow the edge of a blank area
};

Contours contours_at(const NodeValues& map, double level);

}  // namespace cli
