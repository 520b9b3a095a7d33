// The magnetic properties of a model's cells, and the field that induces a magnetisation in them.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "kernels/portable.hpp"
#include "support/array.hpp"

namespace gw {

struct InducingField {
  double intensity;                 // nT
  double inclination, declination;  // degrees down, and east of north

  // A unit vector: east, north, up.
  Point direction() const;
  // The magnetisation of unit susceptibility, in A/m.
  Point magnetization() const;
};

// Refuses what cannot be an inducing field, and warns of what is unlike the Earth's.
InducingField checked_inducing_field(double intensity, double inclination, double declination);

// A list may be absent, or shorter than the model; the cells beyond it have none of its property.
struct Magnetism {
  std::shared_ptr<const Array<double>> susceptibility;  // SI
  std::shared_ptr<const Array<Point>> remanence;        // A/m: east, north, up
  std::optional<InducingField> inducing;

  bool has_properties() const { return susceptibility || remanence; }
  double susceptibility_of(int64_t cell) const {
    return susceptibility && cell < susceptibility->count() ? (*susceptibility)[cell] : 0;
  }
  Point remanence_of(int64_t cell) const {
    return remanence && cell < remanence->count() ? (*remanence)[cell] : Point{};
  }
  // With the properties of further cells, which are numbered from `first`.
  Magnetism joined(const Magnetism& more, int64_t first) const;
};

// Why files have left a model without a property. Each text is empty, or a message for the call
// that needs that property.
struct MissingProperties {
  std::string density;                    // refuses gravity
  std::string susceptibility, remanence;  // refuse the magnetic fields, for gaps in a column
  std::string magnetism;                  // warns that a body adds nothing to them

  // Keeps the first message of each kind.
  void join(MissingProperties&& more) noexcept;
};

// From east, north and up of each cell in turn.
std::shared_ptr<const Array<Point>> checked_remanence(const double* values, int64_t cells);

// Warns of a susceptibility so large that self-demagnetisation would matter.
void doubt_susceptibility(const Magnetism& magnetism);

}  // namespace gw
