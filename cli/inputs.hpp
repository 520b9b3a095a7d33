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
  std::vector<std::string> summaries;  // what each file was taken for

 private:
  void make_stations(const Grid& grid);
  void note_file(const std::string& path);
  void doubt_positions(const Options& options);
};

// Adds the warnings of the last call, one an item.
void collect_warnings(std::vector<std::string>& warnings);

}  // namespace cli
