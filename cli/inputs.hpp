// Reads the files that the command line names.
#pragma once

#include "options.hpp"
#include "survey.hpp"

namespace cli {

struct Inputs {
  explicit Inputs(const Options& options);

  // The stations, and for each field what was observed there.
  Survey survey(int32_t fields) const;

  Handle<gravwalk_model> model;
  Handle<gravwalk_points> points{nullptr, gravwalk_points_destroy};
  std::vector<std::string> warnings;

 private:
  void add_model(const Options& options, const ModelOption& given);
  void doubt_distance();
};

// Adds the warnings of the last call, one an item.
void collect_warnings(std::vector<std::string>& warnings);

}  // namespace cli
