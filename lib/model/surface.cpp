#include "model/surface.hpp"

#include <numeric>

#include "kernels/exact/facet.hpp"
#include "model/edges.hpp"

namespace gw {
namespace {

// Sets of triangles, each of which knows whether it winds against its set's root.
class Sheets {
 public:
  explicit Sheets(size_t count) : parent_(count), against_(count), size_(count, 1) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }
  std::pair<int32_t, bool> find(int32_t triangle) const {
    bool against = false;
    for (; parent_[triangle] != triangle; triangle = parent_[triangle])
      against ^= against_[triangle];
    return {triangle, against};
  }
  void join(int32_t a, int32_t b, bool opposed) {
    auto [root, a_against] = find(a);
    auto [other, b_against] = find(b);
    if (root == other) return;
    if (size_[root] < size_[other]) std::swap(root, other);
    parent_[other] = root;
    against_[other] = (a_against != b_against) != opposed;
    size_[root] += size_[other];
  }

 private:
  std::vector<int32_t> parent_;
  std::vector<bool> against_;
  std::vector<int32_t> size_;
};

std::string describe(const Surface& surface, const Side& edge, int32_t first_index) {
  const Point& a = surface.vertices[edge.low];
  const Point& b = surface.vertices[edge.high];
  return fmt::format("the edge from vertex {} ({}, {}, {}) to vertex {} ({}, {}, {})",
                     edge.low + first_index, a.x, a.y, a.z, edge.high + first_index, b.x, b.y, b.z);
}

// Joins triangles into closed shells that each wind one way.
Sheets find_shells(const Surface& surface, const Edges& edges, int32_t first_index) {
  Sheets sheets(surface.triangles.size());
  edges.each([&](const Side* sides, size_t count) {
    if (count == 2)
      sheets.join(sides[0].triangle, sides[1].triangle, sides[0].ascending == sides[1].ascending);
  });
  // Where more triangles meet, a sheet that does not close by itself is paired with another, for
  // preference one that agrees with it as given.
  const auto runs_up = [&](const Side& side) {
    return side.ascending != sheets.find(side.triangle).second;
  };
  const auto balance = [&](const Side* sides, size_t count, const Side& member) {
    int sum = 0;
    for (size_t i = 0; i < count; ++i) {
      if (sheets.find(sides[i].triangle).first == sheets.find(member.triangle).first) {
        sum += runs_up(sides[i]) ? 1 : -1;
      }
    }
    return sum;
  };
  edges.each([&](const Side* sides, size_t count) {
    constexpr size_t most_at_an_edge = 64;
    if (count > most_at_an_edge) {
      refuse("{} triangles of the surface meet at {}", count,
             describe(surface, *sides, first_index));
    }
    for (size_t i = 0; count > 2 && i < 2 * count * count; ++i) {
      const Side& a = sides[i / count % count];
      const Side& b = sides[i % count];
      const bool opposed = a.ascending == b.ascending;
      if ((!opposed || i >= count * count) && balance(sides, count, a) != 0 &&
          balance(sides, count, b) != 0) {
        sheets.join(a.triangle, b.triangle, opposed);
      }
    }
    for (size_t i = 0; i < count; ++i) {
      if (balance(sides, count, sides[i]) != 0) {
        refuse("the surface has no inside: it cannot be wound one way at {}",
               describe(surface, *sides, first_index));
      }
    }
  });
  return sheets;
}

struct Shell {
  std::vector<int32_t> triangles;
  Box box = kEmptyBox;
  double six_volumes = 0;
};

// Whether sample points just inside `inner` all lie in `outer`. Each is a shell of its surface, and
// winds outwards.
bool encloses(const Surface& around, const Shell& outer, const Surface& surface,
              const Shell& inner) {
  if (outer.six_volumes <= inner.six_volumes || !holds(outer.box, inner.box.low) ||
      !holds(outer.box, inner.box.high)) {
    return false;
  }
  const std::vector<Point>& v = surface.vertices;
  const size_t stride = inner.triangles.size() / 12 + 1;
  for (size_t i = 0; i < inner.triangles.size(); i += stride) {
    const Triangle& t = surface.triangles[inner.triangles[i]];
    const Point& origin = v[t[0]];
    const Point area = cross(v[t[1]] - origin, v[t[2]] - origin);
    if (dot(area, area) == 0) continue;
    const Point sample = (v[t[1]] - origin) * 0.31 + (v[t[2]] - origin) * 0.37 -
                         area * (1e-6 / std::sqrt(norm(area)));
    // At unit density the tensor's trace is -4 pi inside and 0 outside.
    Fields<double, kFieldCount> sum{};
    for (const int32_t number : outer.triangles) {
      const Triangle& f = around.triangles[number];
      const std::vector<Point>& w = around.vertices;
      FacetForm<double>(w[f[0]] - origin, w[f[1]] - origin, w[f[2]] - origin, sample).add(sum, 1.0);
    }
    if (sum[kXX] + sum[kYY] + sum[kZZ] > -2 * kPi) return false;
  }
  return true;
}

// Returns how many triangles it turned over.
int64_t wind_outwards(Surface& surface, const Sheets& sheets) {
  const std::vector<Point>& v = surface.vertices;
  std::vector<bool> turned(surface.triangles.size());
  const auto turn = [&](int32_t number) {
    std::swap(surface.triangles[number][1], surface.triangles[number][2]);
    turned[number] = !turned[number];
  };
  std::vector<Shell> shells;
  std::vector<int32_t> shell_of(surface.triangles.size(), -1);
  for (int32_t number = 0; number < count_of(surface.triangles); ++number) {
    const auto [root, against] = sheets.find(number);
    if (shell_of[root] < 0) {
      shell_of[root] = static_cast<int32_t>(shells.size());
      shells.emplace_back();
    }
    if (against) turn(number);
    Shell& shell = shells[shell_of[root]];
    const Triangle& t = surface.triangles[number];
    const Point& origin = v[surface.triangles[root][0]];
    shell.triangles.push_back(number);
    shell.six_volumes += dot(v[t[0]] - origin, cross(v[t[1]] - v[t[0]], v[t[2]] - v[t[0]]));
    for (const int32_t corner : t) extend(shell.box, v[corner]);
  }
  for (Shell& shell : shells) {
    if (shell.six_volumes < 0) std::for_each(shell.triangles.begin(), shell.triangles.end(), turn);
    shell.six_volumes = std::abs(shell.six_volumes);
  }
  std::vector<Box> boxes(shells.size());
  std::transform(shells.begin(), shells.end(), boxes.begin(),
                 [](const Shell& shell) { return shell.box; });
  std::vector<bool> cavity(shells.size());
  each_nested_pair(boxes, [&](size_t outer, size_t inner) {
    if (encloses(surface, shells[outer], surface, shells[inner])) cavity[inner] = !cavity[inner];
  });
  for (size_t i = 0; i < shells.size(); ++i) {
    if (cavity[i]) std::for_each(shells[i].triangles.begin(), shells[i].triangles.end(), turn);
  }
  return std::count(turned.begin(), turned.end(), true);
}

}  // namespace

int64_t close_and_orient(Surface& surface, int32_t first_index) {
  drop_collapsed(surface.triangles);
  Edges edges(surface.triangles);
  if (edges.open_edge() != nullptr) {
    weld(surface);
    edges = Edges(surface.triangles);
  }
  if (const Side* open = edges.open_edge()) {
    throw OpenSurface(GRAVWALK_ERROR_ARGUMENT, fmt::format("the surface is not closed: {} is open",
                                                           describe(surface, *open, first_index)));
  }
  const int64_t turned = wind_outwards(surface, find_shells(surface, edges, first_index));
  separate_seams(surface);
  return turned;
}

void warn_of_winding(int64_t turned, int64_t triangles) {
  if (turned == 0) return;
  warn(fmt::format(
      "the surface's winding was inward or inconsistent: {} of {} triangles were turned over",
      turned, triangles));
}

double signed_volume(const Surface& surface) {
  const std::vector<Point>& v = surface.vertices;
  double six_volumes = 0;
  for (const Triangle& t : surface.triangles)
    six_volumes +=
        dot(v[t[0]] - v[surface.triangles[0][0]], cross(v[t[1]] - v[t[0]], v[t[2]] - v[t[0]]));
  return six_volumes / 6;
}

// A sweep along the longest axis compares each box only with those that overlap it there.
void each_nested_pair(const std::vector<Box>& boxes,
                      const std::function<void(size_t, size_t)>& visit) {
  Box all = kEmptyBox;
  for (const Box& box : boxes) extend(all, box);
  const int axis = longest_axis(all);
  std::vector<size_t> order(boxes.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t a, size_t b) { return boxes[a].low[axis] < boxes[b].low[axis]; });
  const auto compare = [&](size_t outer, size_t inner) {
    if (holds(boxes[outer], boxes[inner].low) && holds(boxes[outer], boxes[inner].high))
      visit(outer, inner);
  };
  std::vector<size_t> open;
  for (const size_t next : order) {
    const auto has_ended = [&](size_t i) { return boxes[i].high[axis] < boxes[next].low[axis]; };
    open.erase(std::remove_if(open.begin(), open.end(), has_ended), open.end());
    for (const size_t other : open) {
      compare(other, next);
      compare(next, other);
    }
    open.push_back(next);
  }
}

Box bounds_of(const Surface& surface) {
  Box box = kEmptyBox;
  for (const Triangle& triangle : surface.triangles) {
    for (const int32_t corner : triangle) extend(box, surface.vertices[corner]);
  }
  return box;
}

bool encloses(const Surface& outer, const Surface& inner) {
  const auto whole = [](const Surface& surface) {
    Shell shell{std::vector<int32_t>(surface.triangles.size()), bounds_of(surface),
                6 * signed_volume(surface)};
    std::iota(shell.triangles.begin(), shell.triangles.end(), 0);
    return shell;
  };
  return encloses(outer, whole(outer), inner, whole(inner));
}

}  // namespace gw
