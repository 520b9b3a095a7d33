#include "model/function.hpp"

#include "support/checks.hpp"

namespace gw {

void evaluate(const PointFunction& function, const char* name, int64_t count, const Point* points,
              double* values) {
  if (count == 0) return;
  Array<double> columns(3 * count);
  Box box = kEmptyBox;
  for (int64_t i = 0; i < count; ++i) {
    for (int axis = 0; axis < 3; ++axis) columns[axis * count + i] = points[i][axis];
    extend(box, points[i]);
    values[i] = std::nan("");
  }
  if (const int32_t code = function.call(function.context, count, columns.data(), &columns[count],
                                         &columns[2 * count], values);
      code != 0) {
    fail(GRAVWALK_ERROR_CALLBACK,
         "the {} function failed (it returned {}) on points between ({:g}, {:g}, {:g}) and ({:g}, "
         "{:g}, {:g})",
         name, code, box.low.x, box.low.y, box.low.z, box.high.x, box.high.y, box.high.z);
  }
  for (int64_t i = 0; i < count; ++i) {
    if (!(std::abs(values[i]) <= kLargestDensity)) {
      fail(GRAVWALK_ERROR_CALLBACK, "the {} function gave {} at ({}, {}, {})", name, values[i],
           points[i].x, points[i].y, points[i].z);
    }
  }
}

}  // namespace gw
