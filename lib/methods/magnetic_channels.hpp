// Turns a magnetic solve into one to three solves for the tensor; docs/magnetics.md.
#pragma once

#include "index/magnetic_cells.hpp"
#include "methods/partition.hpp"

namespace gw {

// The model's, or else that of the stations' file.
std::optional<InducingField> inducing_field_of(const Model& model, const Points& points);
// Refuses, by saying that `user` needs one, if there is none.
void require_inducing_field(const Model& model, const Points& points, const char* user);

// These two are collective over `parts`, which may be NULL. The first refuses what is missing.
void check_magnetic_solve(const Settings& settings, const Model& model, const Points& points,
                          const FieldSet& fields, Communicator* parts);
// `elements` is the model of `cells`, in elements.
std::vector<Channel> magnetic_channels(const Magnetism& magnetism, const MagneticCells& cells,
                                       const Model& elements, const FieldSet& fields, int threads,
                                       Communicator* parts);

}  // namespace gw
