#include "options.hpp"

#include <filesystem>
#include <iostream>

#include "man_page.hpp"
#include "option_parser.hpp"

namespace cli {
namespace {

int32_t parse_fields(const std::vector<std::string>& names) {
  int32_t mask = 0;
  for (const std::string& name : names) {
    int32_t named = name == "all" ? GRAVWALK_FIELD_ALL : 0;
    std::string known;
    for (const int32_t field : fields_of(GRAVWALK_FIELD_ALL | GRAVWALK_FIELD_MAGNETIC)) {
      if (name == gravwalk_field_name(field)) named = field;
      known += std::string(gravwalk_field_name(field)) + ", ";
    }
    if (named == 0)
      misuse("--fields: \"" + name + "\" is not a field; use " + known.append("or all"));
    mask |= named;
  }
  return mask;
}

bool is_finite(double number) { return std::isfinite(number); }

// The last station may fall short of the east or north side by less than a step.
Grid parse_grid(const std::string& text) {
  const std::vector<double> numbers = as_numbers(text);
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

class ForwardParser : OptionParser {
 public:
  ForwardParser(CLI::App& app, Options& options) : OptionParser(app, options, "--model") {
    add_files();
    add_solver();
    add_walk();
  }

  void finish() {
    finish_files();
    if (!fields_.empty()) options_.fields = parse_fields(fields_);
    if (app_.count("--grid") + app_.count("--stations") != 1)
      misuse("give either --stations or --grid; see --help");
    if (app_.count("--grid") > 0) options_.grid = parse_grid(grid_);
    if (!options_.crs.empty() && !is_raster(options_.format))
      misuse("--crs is for an output in GeoTIFF or netCDF");
    finish_magnetics();
    const int32_t fields = options_.fields;
    const bool one_magnetic = (fields & GRAVWALK_FIELD_ALL) == 0 && fields_of(fields).size() == 1;
    if (options_.format == OutputFormat::kUbc && fields != GRAVWALK_FIELD_G_Z && !one_magnetic &&
        (fields & ~GRAVWALK_FIELD_TENSOR) != 0) {
      misuse(
          "a UBC data file holds either g_z or tensor components, or one magnetic field; change "
          "--fields, or use --format "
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

  void finish_magnetics() {
    if ((options_.fields & GRAVWALK_FIELD_ALL) == 0 && app_.count("--format") == 0 &&
        CLI::detail::to_lower(std::filesystem::path(options_.output).extension().string()) ==
            ".mag")
      options_.format = OutputFormat::kUbc;
    if (app_.count("--inducing-field") == 0) return;
    const std::vector<double> numbers = as_numbers(inducing_);
    if (numbers.size() != 3 || !std::all_of(numbers.begin(), numbers.end(), is_finite))
      misuse("--inducing-field: \"" + inducing_ +
             "\" is not three numbers NT,INCLINATION,DECLINATION");
    options_.inducing_field = {numbers[0], numbers[1], numbers[2]};
  }

  void add_files() {
    add_inputs("Prisms, a mesh, a closed surface or terrain. May be repeated");
    text("--grid", grid_, "W,E,S,N,SPACING,ELEVATION",
         "Makes stations on a grid, in place of a file");
    number<double>("--earth-radius", options_.earth_radius, "M",
                   "Models a round Earth: coordinates are longitude and latitude in degrees");
    text("--density-profile", options_.density_profile, "FILE",
         "A table of elevation and factor, which multiplies all densities");
    text("--inducing-field", inducing_, "NT,INCLINATION,DECLINATION",
         "In nT, degrees down and degrees east of north [that of a UBC station file]");
    group_ = "For the file before them";
    follower("--density", &FileOption::density, "FILE|NUMBER",
             "A model's densities, in kg/m3 (UBC model files: g/cc)");
    follower("--susceptibility", &FileOption::susceptibility, "FILE|NUMBER",
             "A model's susceptibilities, in SI");
    follower("--magnetization", &FileOption::magnetization, "E,N,U|FILE",
             "A model's remanence in A/m, or a UBC mesh's vector model");
    follower("--model-format", &FileOption::format, "NAME",
             "Where the content does not tell: tomofast, gravprisms, tesseroids, ...");
    add_file_followers("The array, column or band that holds a model's densities or elevations");
    add_table_options();
    text("--density-unit", options_.density_unit, "UNIT",
         "Of densities that name none: kg/m3 or g/cc");
    number<double>("--base", options_.base, "M",
                   "The base level of terrain [0]. Makes an open surface terrain", false);
    add_outputs("The coordinate system to record in a GeoTIFF or netCDF file");
    text("--fields", fields_, "LIST",
         "potential, g_e, g_n, g_z, g_ee, g_nn, g_zz, g_en, g_ez, g_nz or all of those; b_e, b_n, "
         "b_z, tmi [g_z]")
        ->delimiter(',');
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

  std::string grid_, inducing_;
  std::vector<std::string> fields_;
};

class TerrainParser : OptionParser {
 public:
  TerrainParser(CLI::App& app, Options& options) : OptionParser(app, options, "--dem") {
    add_inputs("A grid of elevations. May be repeated, finest first");
    app.get_option("--stations")->required();
    add_file_followers("The band or variable that holds a DEM's elevations");
    add_table_options();
    add_outputs("The system of projected stations, and of DEMs that name none [that of the DEMs]");
    group_ = "Correction";
    number<double>("--density", options.rock_density, "KG/M3", "Of the rock [2670]");
    number<double>("--water-density", options.water_density, "KG/M3", "Below sea level [1030]",
                   false);
    number<double>("--outer-radius", options.outer_radius, "M", "Along the sphere [166735]");
    number<double>("--earth-radius", options.earth_radius, "M", "[6371000]");
    app.add_flag("--no-snap", options.no_snap,
                 "Leaves the cell under a station as it is, and not at the station's elevation")
        ->group(group_);
    group_ = "Solver";
    choice("--method", options.method, {"auto", "exact", "tree"}, "[auto, which is tree]");
    number<double>("--absolute-tolerance", options.absolute_tolerance, "MGAL",
                   "The largest standard error of any station [0.001]");
    number<int64_t>("--seed", options.seed, "N", "[0]", false);
    number<int32_t>("--threads", options.threads, "N", "[all cores]", false);
  }

  void finish() {
    finish_files();
    if (options_.format == OutputFormat::kUbc)
      misuse("a UBC data file cannot hold a terrain correction; use --format csv");
  }
};

}  // namespace

std::optional<double> as_number(const std::string& text) { return parse<double>(text); }

std::vector<double> as_numbers(const std::string& text) {
  std::vector<double> numbers;
  for (size_t at = 0; at <= text.size(); at = std::min(text.find(',', at), text.size()) + 1)
    numbers.push_back(
        as_number(CLI::detail::trim_copy(text.substr(at, text.find(',', at) - at))).value_or(NAN));
  return numbers;
}

std::optional<Options> parse_options(int argc, char** argv) {
  Options options;
  CLI::App app(
      "The gravity and magnetic fields of 3-D models at survey stations, with standard errors.",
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
  CLI::App* terrain = app.add_subcommand(
      "terrain",
      "Compute terrain corrections and Bouguer anomalies on a round Earth. For example:\n\n"
      "  gravwalk terrain --dem fine.tif --dem coarse.nc --stations survey.csv \\\n"
      "    --output corrected.csv --plot map.png\n");
  terrain->footer(
      "DEMs and stations are in degrees, or projected. Each DEM is used where no earlier one has "
      "data. Results are in mGal.");
  TerrainParser terrain_parser(*terrain, options);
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
  if (argc < 2 || argv[1] != terrain->get_name())
    terrain->description("Compute terrain corrections and Bouguer anomalies");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) misuse(std::string(error.what()) + "; see --help");
    app.exit(error);
    return std::nullopt;
  }
  if (app.get_subcommands().empty())
    misuse("give a command: forward, terrain, info or check; see --help");
  options.command = forward->parsed()   ? Options::kForward
                    : terrain->parsed() ? Options::kTerrain
                    : info->parsed()    ? Options::kInfo
                                        : Options::kCheck;
  if (forward->parsed()) parser.finish();
  if (terrain->parsed()) terrain_parser.finish();
  return options;
}

}  // namespace cli
