#include "options.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <filesystem>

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

class ForwardParser {
 public:
  ForwardParser(CLI::App& app, Options& options) : app_(app), options_(options) {
    add_files();
    add_solver();
    add_walk();
  }

  void finish() {
    pair_densities();
    if (!fields_.empty()) options_.fields = parse_fields(fields_);
    const std::string extension = std::filesystem::path(options_.output).extension();
    options_.ubc_output = format_.empty()
                              ? extension == ".grv" || extension == ".pre" || extension == ".gg"
                              : format_ == "ubc";
    if (options_.ubc_output && options_.fields != GRAVWALK_FIELD_G_Z &&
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
                  "Prisms, a UBC or TetGen mesh, a closed surface or terrain. May be repeated")
                 ->required()
                 ->allow_extra_args(false);
    density_ = text("--density", densities_, "FILE|NUMBER",
                    "The densities of the model before it, in kg/m3 (UBC model files: g/cc)")
                   ->allow_extra_args(false);
    text("--stations", options_.stations, "FILE", "A table, a UBC data file or a Geosoft XYZ file")
        ->required();
    number<double>("--base", options_.base, "M", "The base level of terrain [0]", false);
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
    text("--format", format_, "", "[ubc for .grv, .pre and .gg, else csv]")
        ->check(CLI::IsMember({"csv", "ubc"}));
    text("--plot", options_.plot, "FILE.svg", "Draws a profile or a map");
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

  // A density belongs to the model before it, or to the only model.
  void pair_densities() {
    for (const std::string& path : models_) options_.models.push_back({path, {}});
    size_t models = 0;
    size_t densities = 0;
    for (const CLI::Option* option : app_.parse_order()) {
      models += option == model_ ? 1 : 0;
      if (option != density_) continue;
      if (models == 0 && models_.size() > 1)
        misuse("with several models, each --density must follow its --model");
      ModelOption& model = options_.models[std::max<size_t>(models, 1) - 1];
      if (model.density)
        misuse("--density is given twice for " + model.path + "; put each after its own --model");
      model.density = densities_[densities++];
    }
  }

  CLI::App& app_;
  Options& options_;
  std::string group_, format_;
  std::vector<std::string> models_, densities_, fields_;
  CLI::Option *model_ = nullptr, *density_ = nullptr;
};

}  // namespace

std::optional<double> as_number(const std::string& text) { return parse<double>(text); }

std::optional<Options> parse_options(int argc, char** argv) {
  Options options;
  CLI::App app("The gravity of 3-D density models at survey stations, with standard errors.",
               "gravwalk");
  app.set_version_flag("--version", std::string("gravwalk ") + gravwalk_version());
  app.require_subcommand(0, 1);
  CLI::App* forward = app.add_subcommand("forward", "Compute fields at stations");
  forward->footer(
      "Coordinates are easting, northing and elevation (up) in metres. g_z is positive above "
      "excess mass.\n"
      "Exit status: 0 done, 2 bad input or usage, 3 tolerance not reached (results written), 1 "
      "anything else.");
  ForwardParser parser(*forward, options);
  const CLI::App* info =
      app.add_subcommand("info", "Show what was built, and the devices and instruction set in use");
  app.add_subcommand("check", "Compare each available back end with closed forms, and time it");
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
