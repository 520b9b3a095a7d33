#include "contours.hpp"

#include <cmath>

namespace cli {
namespace {

// Follows each outline with the higher ground on its left. A crossing is a node that is above the
// level, and the direction of a neighbour that is not.
class Tracer {
 public:
  Tracer(const NodeValues& map, double level)
      : map_(map), level_(level), done_(4 * map.values.size()) {}

  Contours trace_all() {
    for (int y = 0; y < map_.rows; ++y) {
      for (int x = 0; x < map_.columns; ++x) {
        for (int way = 0; way < 4 && is_above(x, y); ++way) {
          if (!is_above(x + kEast[way], y + kNorth[way]) && !done_[number(x, y, way)])
            trace(x, y, way);
        }
      }
    }
    return std::move(found_);
  }

 private:
  // Anticlockwise from east.
  static constexpr std::array<int, 4> kEast{1, 0, -1, 0}, kNorth{0, 1, 0, -1};

  double value(int x, int y) const {
    const bool inside = x >= 0 && y >= 0 && x < map_.columns && y < map_.rows;
    return inside ? map_.values[static_cast<size_t>(y) * map_.columns + x] : NAN;
  }
  bool is_above(int x, int y) const { return value(x, y) >= level_; }
  size_t number(int x, int y, int way) const {
    return 4 * (static_cast<size_t>(y) * map_.columns + x) + way;
  }

  // Leaves out a spot that lies on the straight line between its neighbours.
  static void extend(Trace& trace, const Spot& next) {
    if (const size_t size = trace.size(); size >= 2) {
      const Spot& a = trace[size - 2];
      const Spot& b = trace[size - 1];
      if (std::abs((b[0] - a[0]) * (next[1] - a[1]) - (b[1] - a[1]) * (next[0] - a[0])) < 0.01)
        trace.pop_back();
    }
    trace.push_back(next);
  }

  void trace(int x, int y, int way) {
    Trace outline;
    Trace line;
    for (bool closed = false; !closed;) {
      closed = done_[number(x, y, way)];
      done_[number(x, y, way)] = true;
      const double beyond = value(x + kEast[way], y + kNorth[way]);
      const double share =
          std::isnan(beyond) ? 0.5 : (value(x, y) - level_) / (value(x, y) - beyond);
      const Spot spot{x + share * kEast[way], y + share * kNorth[way]};
      extend(outline, spot);
      if (!std::isnan(beyond)) extend(line, spot);
      if (closed || std::isnan(beyond)) {
        if (line.size() > 1) found_.lines.push_back(line);
        line.clear();
      }
      // The next crossing is on another side of the square to the left.
      const int left = (way + 1) % 4;
      if (!is_above(x + kEast[left], y + kNorth[left])) {
        way = left;
        continue;
      }
      x += kEast[left];
      y += kNorth[left];
      if (!is_above(x + kEast[way], y + kNorth[way])) continue;
      x += kEast[way];
      y += kNorth[way];
      way = (way + 3) % 4;
    }
    found_.outlines.push_back(std::move(outline));
  }

  const NodeValues& map_;
  double level_;
  std::vector<bool> done_;
  Contours found_;
};

}  // namespace

Contours contours_at(const NodeValues& map, double level) { return Tracer(map, level).trace_all(); }

}  // namespace cli
