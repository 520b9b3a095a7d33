// The vertical gravity of terrain's columns at one station, in mGal; docs/terrain.md, "The method".
#pragma once

#include "topography/column_tree.hpp"

namespace gw {

class ColumnField {
 public:
  // `place` is longitude, latitude and elevation. Outlines take `points` Gauss points on a panel.
  ColumnField(const TerrainSetting& setting, const Point& place, int points);

  const Point& up() const { return frame_.up; }

  // A node as a vertical line at its mean, with the terms of second order in its spread.
  struct Approximation {
    double value;
    double size;      // of the value, where its parts above and below the station do not cancel
    double residual;  // the likely size of what it leaves out; infinite if the node is too near
  };
  Approximation approximate(const ColumnNode& node) const;

  // The column within an outline, from sea level to the ground.
  double exact(const Chart& chart, const Outline& outline, double ground) const;

  // The same for the cap out to the outer radius, whose ground is level with the station.
  double cap() const;

 private:
  double in_mgal(double ground, double upward) const;

  const TerrainSetting& setting_;
  Frame<double> frame_;
  double elevation_, radius_;
  int points_;
};

}  // namespace gw
