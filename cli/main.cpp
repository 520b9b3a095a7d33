#include <fmt/core.h>

#include "commands.hpp"
#include "output_file.hpp"
#include "support/gdal.hpp"

namespace {

int info() {
  const auto built = [](int32_t feature) {
    return (gravwalk_features() & feature) != 0 ? "built" : "not built";
  };
  fmt::print("gravwalk {}\ninstruction set: {}\nMPI: {}\nCUDA: {}\nCUDA devices: {}\n",
             gravwalk_version(), gravwalk_instruction_set(), built(GRAVWALK_FEATURE_MPI),
             built(GRAVWALK_FEATURE_CUDA), gravwalk_device_count());
  for (int32_t device = 0; device < gravwalk_device_count(); ++device)
    fmt::print("  {}: {}\n", device, gravwalk_device_name(device));
  fmt::print("GDAL: {}\n", gw::gdal::library() != nullptr ? "found" : "not found");
  return cli::kDone;
}

}  // namespace

int main(int argc, char** argv) {
  cli::stop_on_signals();
  try {
    const std::optional<cli::Options> options = cli::parse_options(argc, argv);
    if (!options) return cli::kDone;
    if (options->command == cli::Options::kForward) return cli::forward(*options);
    if (options->command == cli::Options::kTerrain) return cli::terrain(*options);
    return options->command == cli::Options::kInfo ? info() : cli::check_backends();
  } catch (const cli::Failure& failure) {
    std::fprintf(stderr, "gravwalk: error: %s\n", failure.what());
    return failure.exit_status();
  } catch (const std::bad_alloc&) {
    std::fputs("gravwalk: error: out of memory\n", stderr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "gravwalk: error: %s\n", error.what());
  }
  return cli::kFailed;
}
