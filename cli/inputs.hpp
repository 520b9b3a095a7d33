// Reads the files that the command line names.
#pragma once

#include "options.hpp"
#include "survey.hpp"

namespace cli {

Handle<gravwalk_reader> make_reader(const Options& options, const FileOption& file);

// What each command reads: its stations.
struct StationInputs {
  // The stations, and for each field what was observed there.
  Survey survey(int32_t fields) const;
  // `coordinates` are those of gravwalk_reader_set_coordinates.
  void read_stations(const Options& options, const FileOption& file, const char* coordinates);
  // Keeps the warnings and the summary of the file that was just read.
  void note_file(const std::string& path);

  Handle<gravwalk_points> points{nullptr, gravwalk_points_destroy};
  bool in_degrees = false;
  std::optional<std::array<double, 3>> inducing_field;
  int32_t unusable_data = 0;  // the mask of the fields whose observed values do not apply
  std::vector<std::string> warnings;
  std::vector<std::string> summaries;  // what each file was taken for
};

struct Inputs : StationInputs {
  explicit Inputs(const Options& options);

  Handle<gravwalk_model> model;

 private:
  void make_stations(const Grid& grid);
  void set_inducing_field(const Options& options);
  void doubt_positions(const Options& options);
};

}  // namespace cli
