// What a caller can set, and what a solve reports.
#pragma once

#include <array>
#include <vector>

#include "backend/monitor.hpp"
#include "model/fields.hpp"
#include "model/model.hpp"

namespace gw {

// Zero means "not set", where zero is no valid value.
struct Settings {
  gravwalk_method method = GRAVWALK_METHOD_AUTO;
  double tolerance = 0;
  std::array<double, kNamedFields> absolute_tolerance{};
  int64_t budget = 0;
  int64_t seed = 0;
  int64_t passes = 1;
  double feature_size = 0;

  gravwalk_scheme scheme = GRAVWALK_SCHEME_SPHERES;
  gravwalk_precision precision = GRAVWALK_PRECISION_DOUBLE;
  int64_t walks = 0;
  double radius = 0;
  Point centre{};
  PointFunction boundary;
  double time_step = 0;
  double difference_step = 0;
  int32_t smoothing = 1;
  bool jumps = true;
  bool mirrored = true;  // not in the C API: tests turn it off to measure its worth

  ProgressFunction progress;
  int32_t threads = 0;
  gravwalk_backend backend = GRAVWALK_BACKEND_AUTO;
  std::vector<int> devices;
  gravwalk_partition partition = GRAVWALK_PARTITION_WORK;

  // Of all that can change a result.
  uint64_t digest() const;
};

struct Report {
  gravwalk_method method;
  gravwalk_backend backend;
  int64_t samples;
  double tolerance, boundary_error, seconds;
  int32_t threads;
};

}  // namespace gw
