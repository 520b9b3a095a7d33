// Axis-aligned boxes on the host.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include "kernels/portable.hpp"

namespace gw {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr Box kEmptyBox{{kInfinity, kInfinity, kInfinity}, {-kInfinity, -kInfinity, -kInfinity}};

inline bool is_empty(const Box& box) { return box.low.x > box.high.x; }

inline void extend(Box& box, const Box& other) {
  box.low = {std::min(box.low.x, other.low.x), std::min(box.low.y, other.low.y),
             std::min(box.low.z, other.low.z)};
  box.high = {std::max(box.high.x, other.high.x), std::max(box.high.y, other.high.y),
              std::max(box.high.z, other.high.z)};
}
inline void extend(Box& box, const Point& p) { extend(box, Box{p, p}); }

template <class PointList>
Box box_around(const PointList& points) {
  Box box = kEmptyBox;
  for (const Point& p : points) extend(box, p);
  return box;
}

// Faces count as inside.
inline bool holds(const Box& box, const Point& p) {
  return box.low.x <= p.x && p.x <= box.high.x && box.low.y <= p.y && p.y <= box.high.y &&
         box.low.z <= p.z && p.z <= box.high.z;
}

inline bool encloses(const Box& box, const Box& inner) {
  return box.low.x <= inner.low.x && box.low.y <= inner.low.y && box.low.z <= inner.low.z &&
         inner.high.x <= box.high.x && inner.high.y <= box.high.y && inner.high.z <= box.high.z;
}

inline double norm(const Point& p) { return std::sqrt(dot(p, p)); }
inline Point centre_of(const Box& box) { return (box.low + box.high) * 0.5; }
inline double half_diagonal(const Box& box) { return 0.5 * norm(box.high - box.low); }
inline double volume_of(const Box& box) {
  const Point size = box.high - box.low;
  return size.x * size.y * size.z;
}
inline int longest_axis(const Box& box) {
  const Point size = box.high - box.low;
  return size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
}

// 0 inside the box.
inline double nearest_distance(const Box& box, const Point& p) {
  return norm({std::max({box.low.x - p.x, p.x - box.high.x, 0.0}),
               std::max({box.low.y - p.y, p.y - box.high.y, 0.0}),
               std::max({box.low.z - p.z, p.z - box.high.z, 0.0})});
}

inline double farthest_distance(const Box& box, const Point& p) {
  return norm({std::max(p.x - box.low.x, box.high.x - p.x),
               std::max(p.y - box.low.y, box.high.y - p.y),
               std::max(p.z - box.low.z, box.high.z - p.z)});
}

// Lexicographic order.
inline bool precedes(const Point& a, const Point& b) {
  // Each axis outvotes those after it. This has no branch for a processor to guess wrong.
  const auto vote = [](double first, double second) {
    return (first < second ? 1 : 0) - (first > second ? 1 : 0);
  };
  return 4 * vote(a.x, b.x) + 2 * vote(a.y, b.y) + vote(a.z, b.z) > 0;
}

}  // namespace gw
