#include "methods/walk_hooks.hpp"

#include "support/error.hpp"

namespace gw {

CallerFunctions::CallerFunctions(const Bodies& bodies, const Settings& settings,
                                 const Point& origin, Monitor& monitor)
    : bodies_(bodies.functions), boundary_(settings.boundary), origin_(origin), monitor_(monitor) {
  has_density = !bodies_.empty();
  has_boundary = boundary_.call != nullptr;
}

bool CallerFunctions::thread_safe() const {
  return (!has_boundary || boundary_.thread_safe) &&
         std::all_of(bodies_.begin(), bodies_.end(),
                     [](const FunctionBody& body) { return body.density.thread_safe; });
}

void CallerFunctions::density(int count, const Point* points, double* values) {
  std::fill_n(values, count, 0.0);
  for (const FunctionBody& body : bodies_)
    add(body.density, "density", &body.box, 1, count, points, values);
}

void CallerFunctions::boundary(int count, const Point* points, double* values) {
  std::fill_n(values, count, 0.0);
  add(boundary_, "boundary", nullptr, 1 / kGravitationalConstant, count, points, values);
}

double CallerFunctions::mass() {
  constexpr int side = 24;
  std::vector<Point> points;
  std::vector<double> values(int64_t{side} * side * side);
  double sum = 0;
  for (const FunctionBody& body : bodies_) {
    const Point step = (body.box.high - body.box.low) * (1.0 / side);
    points.clear();
    for (int i = 0; i < side * side * side; ++i) {
      const std::array<int, 3> at{i % side, i / side % side, i / side / side};
      points.push_back(
          body.box.low - origin_ +
          Point{step.x * (at[0] + 0.5), step.y * (at[1] + 0.5), step.z * (at[2] + 0.5)});
    }
    std::fill(values.begin(), values.end(), 0.0);
    add(body.density, "density", &body.box, step.x * step.y * step.z, side * side * side,
        points.data(), values.data());
    for (const double value : values) sum += value;
  }
  return sum;
}

void CallerFunctions::add(const PointFunction& function, const char* name, const Box* box,
                          double scale, int count, const Point* points, double* values) {
  constexpr int batch = 512;
  std::array<std::array<double, batch>, 4>
      columns;                    // NOLINT(cppcoreguidelines-pro-type-member-init)
  std::array<int, batch> places;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  auto& [east, north, up, answers] = columns;
  try {
    for (int next = 0; next < count && !monitor_.poll();) {
      int asked = 0;
      for (; next < count && asked < batch; ++next) {
        const Point p = origin_ + points[next];
        if (box != nullptr && !holds(*box, p)) continue;
        east[asked] = p.x;
        north[asked] = p.y;
        up[asked] = p.z;
        answers[asked] = std::nan("");
        places[asked++] = next;
      }
      if (asked == 0) return;
      if (const int32_t code = function.call(function.context, asked, east.data(), north.data(),
                                             up.data(), answers.data());
          code != 0) {
        fail(GRAVWALK_ERROR_CALLBACK, "the {} function failed (it returned {})", name, code);
      }
      for (int i = 0; i < asked; ++i) {
        if (!std::isfinite(answers[i])) {
          fail(GRAVWALK_ERROR_CALLBACK, "the {} function gave {} at ({}, {}, {})", name, answers[i],
               east[i], north[i], up[i]);
        }
        values[places[i]] += scale * answers[i];
      }
    }
  } catch (...) {
    monitor_.stop(std::current_exception());
  }
}

}  // namespace gw
