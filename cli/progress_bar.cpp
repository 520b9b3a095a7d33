#include "progress_bar.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <chrono>
#include <sstream>

namespace cli {
namespace {

// Shown once the work has lasted half a second.
class ProgressBar {
 public:
  static int32_t draw(void* context, double fraction) {
    auto& bar = *static_cast<ProgressBar*>(context);
    const double seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - bar.start_).count();
    if (seconds < 0.5) return 0;
    constexpr int width = 40;
    const auto filled = static_cast<int>(fraction * width);
    std::fprintf(stderr, "\r[%.*s%*s] %3.0f %%  %.0f s", filled,
                 "########################################", width - filled, "", 100 * fraction,
                 seconds);
    bar.shown_ = true;
    return 0;
  }
  void erase() const {
    if (shown_) std::fputs("\r\033[K", stderr);
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool shown_ = false;
};

}  // namespace

bool run_with_progress(gravwalk_solver* solver, bool shown,
                       const std::function<gravwalk_status()>& work) {
  ProgressBar bar;
  if (shown && isatty(STDERR_FILENO) != 0)
    check(gravwalk_solver_set_progress(solver, ProgressBar::draw, &bar));
  const gravwalk_status status = work();
  bar.erase();
  std::vector<std::string> warnings;
  collect_warnings(warnings);
  if (status == GRAVWALK_TOLERANCE_NOT_REACHED) warnings.emplace_back(gravwalk_last_error_from(1));
  if (shown) print_warnings(warnings);
  if (status != GRAVWALK_TOLERANCE_NOT_REACHED) check(status);
  return status == GRAVWALK_OK;
}

void collect_warnings(std::vector<std::string>& warnings) {
  std::istringstream lines(gravwalk_last_warnings_from(1));
  for (std::string line; std::getline(lines, line);) warnings.push_back(line);
}

void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings)
    fmt::print(stderr, "gravwalk: warning: {}\n", warning);
}

}  // namespace cli
