// Pictures of results: a profile for stations along a line or a borehole, else a map.
#pragma once

#include "picture.hpp"
#include "survey.hpp"

namespace cli {

// The bytes of the file.
std::string plot(const Survey& survey, const std::string& title, PictureFormat format);

// Each adds a panel for each field, below what the picture has, and enlarges it. This one returns
// false, and draws nothing, if the stations form no line.
bool draw_profiles(Picture& picture, const Survey& survey);
void draw_maps(Picture& picture, const Survey& survey);

}  // namespace cli
