// Values at stations, interpolated onto the nodes of a map.
#pragma once

#include "axes.hpp"

namespace cli {

// Evenly spaced nodes, east fastest from the south-west. NaN where the map is blank.
struct NodeValues {
  Range east, north;  // from the first node to the last
  int columns, rows;
  std::vector<double> values;
};

// Linear within Delaunay triangles. Stations that share a node's cell are averaged first, so the
// time hardly grows with their number. Nodes far from any station, or outside them all, are blank.
NodeValues interpolate(const Survey& survey, const std::vector<double>& values, int columns,
                       int rows);

}  // namespace cli
