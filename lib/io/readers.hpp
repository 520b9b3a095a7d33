// The readers of models, and the tests that tell their formats. A test of a File takes its bytes as
// they are; a reader gets them so if that test passed. The rest take decoded text that is not
// empty. A test may throw, which counts as no.
#pragma once

#include "io/source.hpp"

namespace gw {

// Of the first line that has any, with comments left out.
std::vector<std::string_view> first_words(const Source& source);

// meshes/
bool is_block_model(const Source& source);
BodyFile read_block_model(const Source& source);
bool is_binary_gmsh(const File& file);
bool is_gmsh(const Source& source);
BodyFile read_gmsh(const Source& source);
bool is_gmt_prisms(const Source& source);
BodyFile read_gmt_prisms(const Source& source);
bool is_prism_table(const Source& source);
BodyFile read_prism_table(const Source& source);
bool is_tesseroids_prisms(const Source& source);
BodyFile read_tesseroids_prisms(const Source& source);
bool is_tetgen(const Source& source);
BodyFile read_tetgen(const Source& source);
BodyFile read_tomofast(const Source& source);
bool is_tsolid(const Source& source);
BodyFile read_tsolid(const Source& source);
bool starts_with_three_counts(const Source& source);
bool is_ubc_mesh(const Source& source);
BodyFile read_ubc_mesh(const Source& source);
bool is_ubc_octree(const Source& source);
BodyFile read_ubc_octree(const Source& source);
bool is_binary_legacy_vtk(const File& file);
bool is_legacy_vtk(const Source& source);
BodyFile read_legacy_vtk(const Source& source);
bool is_xml_vtk(const File& file);
BodyFile read_xml_vtk(const Source& source);

// surfaces/
bool is_binary_dxf(const File& file);
bool is_dxf(const Source& source);
BodyFile read_dxf(const Source& source);
bool is_leapfrog(const File& file);
BodyFile read_leapfrog(const Source& source);
bool is_obj(const Source& source);
BodyFile read_obj(const Source& source);
bool is_off(const Source& source);
BodyFile read_off(const Source& source);
bool is_binary_ply(const File& file);
bool is_ply(const Source& source);
BodyFile read_ply(const Source& source);
bool is_binary_stl(const File& file);
bool is_stl(const Source& source);
BodyFile read_stl(const Source& source);
bool is_gocad(const Source& source);
BodyFile read_tsurf(const Source& source);

// terrain/
bool is_esri_grid(const Source& source);
BodyFile read_esri_grid(const Source& source);
bool is_geosoft_grid(const File& file);
BodyFile read_geosoft_grid(const Source& source);
bool is_ground_points(const Source& source);
BodyFile read_ground_points(const Source& source);

}  // namespace gw
