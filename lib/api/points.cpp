// The calls on stations.
#include "model/points.hpp"

#include <algorithm>

#include "api/handles.hpp"

using gw::Points;

gravwalk_status gravwalk_points_create(gravwalk_points** points, int64_t count,
                                       const double* easting, const double* northing,
                                       const double* elevation) {
  return gw::guarded([&] {
    gw::check_pointer(points, "points");
    gw::publish(points,
                std::make_shared<Points>(gw::make_points(count, easting, northing, elevation)));
  });
}

gravwalk_status gravwalk_points_copy(gravwalk_points** copy, const gravwalk_points* points) {
  return gw::copy_of(copy, points);
}

void gravwalk_points_destroy(gravwalk_points* points) { gw::destroy(points); }

gravwalk_status gravwalk_points_get_count(const gravwalk_points* points, int64_t* count) {
  return gw::get(points, count, "count",
                 [](const Points& source) { return source.positions.count(); });
}

gravwalk_status gravwalk_points_get_coordinates(const gravwalk_points* points, int64_t count,
                                                double* easting, double* northing,
                                                double* elevation) {
  return gw::guarded([&] {
    const auto source = gw::reading(points);
    gw::check_length(count, source->positions.count(), "count");
    gw::check_array(easting, count, "easting");
    gw::check_array(northing, count, "northing");
    gw::check_array(elevation, count, "elevation");
    for (int64_t i = 0; i < count; ++i) {
      easting[i] = source->positions[i].x;
      northing[i] = source->positions[i].y;
      elevation[i] = source->positions[i].z;
    }
  });
}

const char* gravwalk_points_name(const gravwalk_points* points, int64_t station) {
  try {
    const std::vector<std::string>& names = gw::reading(points)->names;
    return station >= 0 && station < gw::count_of(names) ? names[station].c_str() : "";
  } catch (...) {
    return "";
  }
}

gravwalk_status gravwalk_points_get_in_degrees(const gravwalk_points* points, int32_t* in_degrees) {
  return gw::get(points, in_degrees, "in_degrees", [](const Points& source) {
    return source.coordinates == Points::kDegrees ? 1 : 0;
  });
}

gravwalk_status gravwalk_points_get_absolute_gravity(const gravwalk_points* points, int64_t count,
                                                     double* gravity) {
  return gw::guarded([&] {
    const auto source = gw::reading(points);
    gw::check_length(count, source->positions.count(), "count");
    gw::check_array(gravity, count, "gravity");
    for (int64_t i = 0; i < count; ++i)
      gravity[i] = source->absolute_gravity.empty() ? std::nan("") : source->absolute_gravity[i];
  });
}

gravwalk_status gravwalk_points_get_observed_fields(const gravwalk_points* points,
                                                    int32_t* fields) {
  return gw::get(points, fields, "fields", [](const Points& source) {
    int32_t mask = 0;
    for (const auto& entry : source.observed) mask |= entry.first;
    return mask;
  });
}

gravwalk_status gravwalk_points_get_observed(const gravwalk_points* points, int32_t field,
                                             int64_t count, double* values, double* deviations) {
  return gw::guarded([&] {
    const auto source = gw::reading(points);
    const auto found = source->observed.find(field);
    if (found == source->observed.end())
      gw::refuse("field is {}, which is not one field that the stations' file held", field);
    gw::check_length(count, source->positions.count(), "count");
    gw::check_array(values, count, "values");
    gw::check_array(deviations, count, "deviations");
    std::copy_n(found->second.values.begin(), count, values);
    std::copy_n(found->second.deviations.begin(), count, deviations);
  });
}
