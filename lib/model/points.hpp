// Stations, and what a survey file said about them.
#pragma once

#include <map>
#include <string>

#include "kernels/frame.hpp"
#include "model/magnetism.hpp"

namespace gw {

// NaN where the file gave none.
struct Observations {
  std::vector<double> values, deviations;
};

struct Points {
  Array<Point> positions;
  std::vector<std::string> names;            // empty, or one for each station
  std::map<int32_t, Observations> observed;  // by gravwalk_field
  // What a file was read as. Arrays may be either.
  enum Coordinates { kEither, kMetres, kDegrees } coordinates = kEither;
  std::vector<double> absolute_gravity;   // mGal; empty if the file had none
  std::optional<InducingField> inducing;  // from the header of a magnetic survey's file

  // Once stations are placed on a globe, their positions are Cartesian. These are then the
  // coordinates that were given, and each station's own axes.
  Array<Point> given;
  Array<Frame<double>> frames;
};

Points placed_on(const Globe& globe, const Points& points);

Points make_points(int64_t count, const double* easting, const double* northing,
                   const double* elevation);

// "station 3 (10, 20, 5)", with its name if it has one.
std::string describe_station(const Points& points, int64_t station);

}  // namespace gw
