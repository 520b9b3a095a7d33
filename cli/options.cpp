#include "options.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <filesystem>
#include <iostream>
#include <map>

#include "man_page.hpp"

namespace cli {
namespace {

[[noreturn]] void misuse(const std::string& message) {
  throw Failure(GRAVWALK_ERROR_ARGUMENT, message);
}

// Strictly decimal, and with no wrapping or clamping of what does not fit.
template <class T>
std::optional<T> parse(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  T value{};
  const auto [end, code] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (code == std::errc{} && end == text.data() + text.size()) return value;
  if constexpr (std::is_integral_v<T>) {  // "1e6"
    const std::optional<double> number = parse<double>(text);
    if (number && std::abs(*number) < std::ldexp(1, std::min(53, std::numeric_limits<T>::digits)) &&
        *number == std::floor(*number)) {
      return static_cast<T>(*number);
    }
  }
  return std::nullopt;
}

int32_t parse_fields(const std::vector<std::string>& names) {
  int32_t mask = 0;
  for (const std::string& name : names) {
    int32_t named = name == "all" ? GRAVWALK_FIELD_ALL : 0;
    std::string known;
    for (const int32_t field : fields_of(GRAVWALK_FIELD_ALL)) {
      if (name == gravwalk_field_name(field)) named = field;
      known += std::string(gravwalk_field_name(field)) + ", ";
    }
    if (named == 0)
      misuse("--fields: \"" + name + "\" is not a field; use " + known.append("or all"));
    mask |= named;
  }
  return mask;
}

// The last station may fall short of the east or north side by less than a step.
Grid parse_grid(const std::string& text) {
  std::vector<double> numbers;
  for (size_t at = 0; at <= text.size(); at = std::min(text.find(',', at), text.size()) + 1)
    numbers.push_back(parse<double>(text.substr(at, text.find(',', at) - at)).value_or(NAN));
  const auto is_finite = [](double number) { return std::isfinite(number); };
  if (numbers.size() != 6 || !std::all_of(numbers.begin(), numbers.end(), is_finite))
    misuse("--grid: \"" + text + "\" is not six numbers WEST,EAST,SOUTH,NORTH,SPACING,ELEVATION");
  if (numbers[0] > numbers[1] || numbers[2] > numbers[3] || numbers[4] <= 0)
    misuse(
        "--grid: WEST must not exceed EAST, nor SOUTH exceed NORTH, and SPACING must be positive");
  const double columns = std::floor((numbers[1] - numbers[0]) / numbers[4] + 1e-6) + 1;
  const double rows = std::floor((numbers[3] - numbers[2]) / numbers[4] + 1e-6) + 1;
  if (columns * rows > 2e9)
    misuse("--grid: there would be more stations than the limit of 2000000000");
  return {numbers[0],
          numbers[2],
          numbers[4],
          numbers[5],
          static_cast<int64_t>(columns),
          static_cast<int64_t>(rows)};
}

class ForwardParser {
 public:
  ForwardParser(CLI::App& app, Options& options) : app_(app), options_(options) {
    add_files();
    add_solver();
    add_walk();
  }

  void finish() {
    pair_with_files();
    if (!fields_.empty()) options_.fields = parse_fields(fields_);
    if (app_.count("--grid") + app_.count("--stations") != 1)
      misuse("give either --stations or --grid; see --help");
    if (app_.count("--grid") > 0) options_.grid = parse_grid(grid_);
    choose_output_format();
    if (options_.format == OutputFormat::kUbc && options_.fields != GRAVWALK_FIELD_G_Z &&
        (options_.fields & ~GRAVWALK_FIELD_TENSOR) != 0) {
      misuse(
          "a UBC data file holds either g_z or tensor components; change --fields, or use --format "
          "csv");
    }
    for (const CLI::Option* option : app_.get_options()) {
      if (option->count() == 0) continue;
      if (option->get_group() == kEulerGroup && options_.scheme != GRAVWALK_SCHEME_EULER)
        misuse(option->get_name() + " needs --scheme euler");
      if (option->get_group() != kWalkGroup) continue;
      if (options_.method == GRAVWALK_METHOD_AUTO) options_.method = GRAVWALK_METHOD_WALK;
      if (options_.method != GRAVWALK_METHOD_WALK)
        misuse(option->get_name() + " needs --method walk");
    }
  }

 private:
  static constexpr const char* kWalkGroup = "Method walk";
  static constexpr const char* kEulerGroup = "Scheme euler";

  template <class T, class Target>
  CLI::Option* number(const std::string& name, Target& target, const char* type, const char* help,
                      bool positive = true) {
    const auto read = [&target, name, positive](const std::string& text) {
      const std::optional<T> value = parse<T>(text);
      if (!value || (positive && !(*value > 0))) {
        misuse(name + ": \"" + text + "\" is not a " + (positive ? "positive " : "") +
               (std::is_integral_v<T> ? "whole number in range" : "number"));
      }
      target = *value;
    };
    return app_.add_option_function<std::string>(name, read, help)->type_name(type)->group(group_);
  }

  // The names are in the order of the enumeration's values.
  template <class Enum>
  void choice(const std::string& name, Enum& target, const std::vector<std::string>& names,
              const char* help) {
    const auto read = [&target, names](const std::string& text) {
      target = static_cast<Enum>(std::find(names.begin(), names.end(), text) - names.begin());
    };
    app_.add_option_function<std::string>(name, read, help)
        ->check(CLI::IsMember(names))
        ->type_name("")
        ->group(group_);
  }

  template <class Target>
  CLI::Option* text(const std::string& name, Target& target, const char* type, const char* help) {
    return app_.add_option(name, target, help)->type_name(type)->group(group_);
  }

  void add_files() {
    group_ = "Input";
    model_ = text("--model", models_, "FILE",
                  "Prisms, a mesh, a closed surface or terrain. May be repeated")
                 ->required()
                 ->allow_extra_args(false);
    stations_ = text("--stations", options_.stations.path, "FILE",
                     "A table, a workbook, or a UBC, Geosoft XYZ or ASEG-GDF2 file");
    text("--grid", grid_, "W,E,S,N,SPACING,ELEVATION",
         "Makes stations on a grid, in metres, in place of a file");
    group_ = "For the file before them";
    follower("--density", &FileOption::density, "FILE|NUMBER",
             "A model's densities, in kg/m3 (UBC model files: g/cc)");
    follower("--model-format", &FileOption::format, "NAME",
             "Where the content does not tell: tomofast, gravprisms, tesseroids, ...");
    follower("--array", &FileOption::array, "NAME",
             "The array, column or band that holds a model's densities or elevations");
    follower("--sheet", &FileOption::sheet, "NAME", "The sheet of a workbook");
    follower("--no-data", &FileOption::no_data, "X|none", "The number that marks a missing value");
    group_ = "For all files";
    number<double>("--base", options_.base, "M",
                   "The base level of terrain [0]. Makes an open surface terrain", false);
    text("--columns", options_.columns, "ROLE=COLUMN,...",
         "Names columns by heading or position: easting=X,northing=Y,elevation=4");
    text("--length-unit", options_.length_unit, "UNIT",
         "Of files that name none: m, km, ft or us-ft [m]");
    text("--density-unit", options_.density_unit, "UNIT",
         "Of densities that name none: kg/m3 or g/cc");
    text("--decimal", options_.decimal, "point|comma",
         "The decimal mark, where the numbers leave it open");
    text("--encoding", options_.encoding, "NAME", "Of text with no byte-order mark: cp1251, ...");
    group_ = "Output";
    text("--fields", fields_, "LIST",
         "potential, g_e, g_n, g_z, g_ee, g_nn, g_zz, g_en, g_ez, g_nz or all [g_z]")
        ->delimiter(',');
    text("--output", options_.output, "FILE", "In place of standard output");
    text("--format", format_, "",
         "[by the output's extension: .grv, .pre, .gg; .tif; .nc; else csv]")
        ->check(CLI::IsMember({"csv", "ubc", "geotiff", "netcdf"}));
    text("--crs", options_.crs, "EPSG:N",
         "The coordinate system to record in a GeoTIFF or netCDF file");
    text("--plot", options_.plot, "FILE", "Draws a profile or a map, as SVG, PNG or PDF");
  }

  void add_solver() {
    group_ = "Solver";
    choice("--method", options_.method, {"auto", "exact", "tree", "walk"}, "[auto]");
    number<double>("--tolerance", options_.tolerance, "X",
                   "RMS standard error over RMS value [1e-4; walk: 1e-2]");
    number<double>("--absolute-tolerance", options_.absolute_tolerance, "X",
                   "RMS standard error, in each field's unit");
    number<int64_t>("--budget", options_.budget, "N",
                    "The most walks, or tree nodes, for each station");
    number<int64_t>("--passes", options_.passes, "N", "Independent passes that tree averages [1]");
    number<int64_t>("--seed", options_.seed, "N", "[0]", false);
    number<int32_t>("--threads", options_.threads, "N", "[all cores]", false);
    choice("--backend", options_.backend, {"auto", "cpu", "cuda"}, "[auto]");
    text("--devices", options_.devices, "LIST", "CUDA devices, numbered from 0 [all]")
        ->delimiter(',');
    app_.add_flag("--mpi", options_.mpi, "Share the work among the ranks of mpirun")->group(group_);
  }

  void add_walk() {
    group_ = kWalkGroup;
    choice("--scheme", options_.scheme, {"spheres", "euler"}, "[spheres]");
    number<int64_t>("--walks", options_.walks, "N",
                    "A fixed number for each station, in place of a tolerance");
    CLI::Option* radius =
        number<double>("--radius", options_.radius, "M",
                       "Of a ball on which the potential is zero [unbounded space]");
    text("--centre", options_.centre, "E,N,Z", "Of the ball [0,0,0]")
        ->delimiter(',')
        ->expected(3)
        ->needs(radius);
    choice("--precision", options_.precision, {"double", "single"}, "[double]");
    group_ = kEulerGroup;
    number<double>("--time-step", options_.time_step, "M2", "[(side of the mass / 10)^2]");
    number<double>("--difference-step", options_.difference_step, "M", "[side of the mass / 100]");
    number<int32_t>("--smooth", options_.smooth, "SPAN",
                    "A moving average over this odd number of difference steps [1]");
    app_.add_flag("--no-jumps", options_.no_jumps, "Step through empty space too")->group(group_);
  }

  // An option that belongs to the file before it.
  struct Follower {
    std::optional<std::string> FileOption::*member;
    std::vector<std::string> values{};
    size_t used = 0;
  };

  void follower(const std::string& name, std::optional<std::string> FileOption::*member,
                const char* type, const char* help) {
    Follower& added = followers_.emplace(name, Follower{member}).first->second;
    text(name, added.values, type, help)->allow_extra_args(false);
  }

  // One that only a model can have passes over the stations, and may come before an only model.
  void pair_with_files() {
    for (const std::string& path : models_) options_.models.push_back({path, {}, {}, {}, {}, {}});
    size_t models = 0;
    FileOption* latest = nullptr;
    for (const CLI::Option* option : app_.parse_order()) {
      if (option == model_) latest = &options_.models[models++];
      if (option == stations_) latest = &options_.stations;
      const std::string name = option->get_name();
      const auto found = followers_.find(name);
      if (found == followers_.end()) continue;
      const bool of_models = name != "--sheet" && name != "--no-data";
      if (of_models ? models == 0 && models_.size() > 1 : latest == nullptr)
        misuse(name + " must follow the " + (of_models ? "--model" : "file") +
               " that it belongs to");
      FileOption& file = of_models ? options_.models[std::max<size_t>(models, 1) - 1] : *latest;
      std::optional<std::string>& value = file.*found->second.member;
      if (value)
        misuse(name + " is given twice for " + file.path + "; put each after its own file");
      value = found->second.values[found->second.used++];
    }
  }

  void choose_output_format() {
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
    if (!options_.crs.empty() && !is_raster(options_.format))
      misuse("--crs is for an output in GeoTIFF or netCDF");
  }

  CLI::App& app_;
  Options& options_;
  std::string group_, format_, grid_;
  std::vector<std::string> models_, fields_;
  std::map<std::string, Follower> followers_;
  CLI::Option *model_ = nullptr, *stations_ = nullptr;
};

}  // namespace

std::optional<double> as_number(const std::string& text) { return parse<double>(text); }

std::optional<Options> parse_options(int argc, char** argv) {
  Options options;
  CLI::App app("The gravity of 3-D density models at survey stations, with standard errors.",
               "gravwalk");
  app.set_version_flag("--version", std::string("gravwalk ") + gravwalk_version());
  app.require_subcommand(0, 1);
  CLI::App* forward = app.add_subcommand(
      "forward",
      "Compute fields at stations. For example:\n\n"
      "  gravwalk forward --model mesh.txt --density model.den --stations survey.csv \\\n"
      "    --output result.csv --plot map.png\n");
  forward->footer(
      "Coordinates are easting, northing and elevation (up) in metres. g_z is positive above "
      "excess mass.\n\n"
      "Exit status: 0 done, 2 bad input or usage, 3 tolerance not reached (results written), 1 "
      "anything else.");
  ForwardParser parser(*forward, options);
  const CLI::App* info =
      app.add_subcommand("info", "Show what was built, and the devices and instruction set in use");
  app.add_subcommand("check", "Compare each available back end with closed forms, and time it");
  if (argc == 2 && std::string_view(argv[1]) == "--man-page") {
    std::cout << man_page(app);
    return std::nullopt;
  }
  // In the list of commands, only the first sentence.
  if (argc < 2 || argv[1] != forward->get_name())
    forward->description("Compute fields at stations");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) misuse(std::string(error.what()) + "; see --help");
    app.exit(error);
    return std::nullopt;
  }
  if (app.get_subcommands().empty()) misuse("give a command: forward, info or check; see --help");
  options.command = forward->parsed() ? Options::kForward
                    : info->parsed()  ? Options::kInfo
                                      : Options::kCheck;
  if (forward->parsed()) parser.finish();
  return options;
}

}  // namespace cli
