#include "option_parser.hpp"

#include <filesystem>

namespace cli {

void OptionParser::follower(const std::string& name, std::optional<std::string> FileOption::*member,
                            const char* type, const char* help) {
  Follower& added = followers_.emplace(name, Follower{member}).first->second;
  text(name, added.values, type, help)->allow_extra_args(false);
}

void OptionParser::add_inputs(const char* help_on_files) {
  group_ = "Input";
  text(file_option_, files_, "FILE", help_on_files)->required()->allow_extra_args(false);
  text("--stations", options_.stations.path, "FILE",
       "A table, a workbook, or a UBC, Geosoft XYZ or ASEG-GDF2 file");
}

void OptionParser::add_file_followers(const char* help_on_arrays) {
  group_ = "For the file before them";
  follower("--array", &FileOption::array, "NAME", help_on_arrays);
  follower("--sheet", &FileOption::sheet, "NAME", "The sheet of a workbook");
  follower("--no-data", &FileOption::no_data, "X|none", "The number that marks a missing value");
}

void OptionParser::add_table_options() {
  group_ = "For all files";
  text("--columns", options_.columns, "ROLE=COLUMN,...",
       "Names columns by heading or position: easting=X,northing=Y,elevation=4");
  text("--length-unit", options_.length_unit, "UNIT",
       "Of files that name none: m, km, ft or us-ft [m]");
  text("--decimal", options_.decimal, "point|comma",
       "The decimal mark, where the numbers leave it open");
  text("--encoding", options_.encoding, "NAME", "Of text with no byte-order mark: cp1251, ...");
}

void OptionParser::add_outputs(const char* help_on_crs) {
  group_ = "Output";
  text("--output", options_.output, "FILE", "In place of standard output");
  text("--format", format_, "csv|ubc|geotiff|netcdf",
       "[by the output's extension: .grv, .pre, .gg, .mag; .tif; .nc; else csv]")
      ->check(CLI::IsMember({"csv", "ubc", "geotiff", "netcdf"}).description(""));
  text("--crs", options_.crs, "EPSG:N", help_on_crs);
  text("--plot", options_.plot, "FILE", "Draws a profile or a map, as SVG, PNG or PDF");
}

void OptionParser::finish_files() {
  pair_with_files();
  choose_output_format();
}

// One that only a model can have passes over the stations, and may come before an only model.
void OptionParser::pair_with_files() {
  for (const std::string& path : files_) options_.models.push_back({path});
  size_t models = 0;
  FileOption* latest = nullptr;
  for (const CLI::Option* option : app_.parse_order()) {
    const std::string name = option->get_name();
    if (name == file_option_) latest = &options_.models[models++];
    if (name == "--stations") latest = &options_.stations;
    const auto found = followers_.find(name);
    if (found == followers_.end()) continue;
    const bool of_models = name != "--sheet" && name != "--no-data";
    if (of_models ? models == 0 && files_.size() > 1 : latest == nullptr)
      misuse(name + " must follow the " + (of_models ? file_option_ : "file") +
             " that it belongs to");
    FileOption& file = of_models ? options_.models[std::max<size_t>(models, 1) - 1] : *latest;
    std::optional<std::string>& value = file.*found->second.member;
    if (value) misuse(name + " is given twice for " + file.path + "; put each after its own file");
    value = found->second.values[found->second.used++];
  }
}

void OptionParser::choose_output_format() {
  const std::map<std::string, OutputFormat> formats{
      {"ubc", OutputFormat::kUbc},         {".grv", OutputFormat::kUbc},
      {".pre", OutputFormat::kUbc},        {".gg", OutputFormat::kUbc},
      {"geotiff", OutputFormat::kGeoTiff}, {".tif", OutputFormat::kGeoTiff},
      {".tiff", OutputFormat::kGeoTiff},   {"netcdf", OutputFormat::kNetcdf},
      {".nc", OutputFormat::kNetcdf}};
  std::string key =
      format_.empty() ? std::filesystem::path(options_.output).extension().string() : format_;
  if (const std::string lower = CLI::detail::to_lower(key);
      lower == ".tif" || lower == ".tiff" || lower == ".nc")
    key = lower;
  if (formats.count(key) > 0) options_.format = formats.at(key);
}

}  // namespace cli
