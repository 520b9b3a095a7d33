// Stations at which a component of the tensor has no limit.
//
// Around an edge, the tensor across it varies as c log(distance) and c x angle, where c is the sum
// of density x normal x in-plane normal over the faces that meet there. So a component has no limit
// exactly when some half-edge from the station has c != 0 and runs along neither of its axes.
#pragma once

#include "methods/methods.hpp"

namespace gw {

class Singularities {
 public:
  // With `cell_by_cell`, each cell of non-zero density is taken alone, as an operator's column is.
  explicit Singularities(const Problem& problem, bool cell_by_cell = false);
  // Collective: of the model whose parts the ranks have. The seams between parts are no edges.
  Singularities(const Problem& problem, Communicator& parts);

  struct Station {
    int64_t number;
    int32_t fields;  // the mask of those asked for that have no limit
    int64_t cell;    // one whose edge it is
  };
  const std::vector<Station>& stations() const { return stations_; }

  // Sets their values and errors to NaN.
  void blank(Results& results) const;
  void warn_of(const Points& points) const;

 private:
  std::vector<Station> stations_;
};

std::string field_list(int32_t mask);

}  // namespace gw
