#include "methods/walk/walk_hooks.hpp"

#include "model/function.hpp"

namespace gw {

CallerFunctions::CallerFunctions(const Bodies& bodies, const Settings& settings,
                                 const Point& origin, Monitor& monitor)
    : bodies_(bodies.functions), boundary_(settings.boundary), origin_(origin), monitor_(monitor) {
  functions = static_cast<int>(bodies_.size());
  has_boundary = boundary_.call != nullptr;
}

bool CallerFunctions::thread_safe() const {
  return (!has_boundary || boundary_.thread_safe) &&
         std::all_of(bodies_.begin(), bodies_.end(),
                     [](const FunctionBody& body) { return body.density.thread_safe; });
}

void CallerFunctions::density(int function, int count, const Point* points, double* values) {
  std::fill_n(values, count, 0.0);
  for (int i = 0; i < functions; ++i) {
    if (function == i || function == kAllFunctions)
      add(bodies_[i].density, "density", &bodies_[i].box, 1, count, points, values);
  }
}

void CallerFunctions::boundary(int count, const Point* points, double* values) {
  std::fill_n(values, count, 0.0);
  add(boundary_, "boundary", nullptr, 1 / kGravitationalConstant, count, points, values);
}

void CallerFunctions::add(const PointFunction& function, const char* name, const Box* box,
                          double scale, int count, const Point* points, double* values) {
  // NOLINTBEGIN(cppcoreguidelines-pro-type-member-init)
  std::array<Point, kCallbackBatch> inside;
  std::array<double, kCallbackBatch> answers;
  std::array<int, kCallbackBatch> places;
  // NOLINTEND(cppcoreguidelines-pro-type-member-init)
  if (monitor_.poll()) return;
  try {
    int asked = 0;
    for (int i = 0; i < count; ++i) {
      inside[asked] = origin_ + points[i];
      if (box == nullptr || holds(*box, inside[asked])) places[asked++] = i;
    }
    evaluate(function, name, asked, inside.data(), answers.data());
    for (int i = 0; i < asked; ++i) values[places[i]] += scale * answers[i];
  } catch (...) {
    monitor_.stop(std::current_exception());
  }
}

}  // namespace gw
