// A density profile, as a table of elevation and factor.
#pragma once

#include "io/source.hpp"

namespace gw {

Array<ProfilePiece> read_profile_table(const Source& source);

}  // namespace gw
