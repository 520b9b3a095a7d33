#include "output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <filesystem>

#include "library.hpp"

namespace cli {
namespace {

std::array<std::atomic<const char*>, 2> unfinished{};

void replace_unfinished(const char* old_name, const char* new_name) {
  for (std::atomic<const char*>& slot : unfinished) {
    const char* expected = old_name;
    if (slot.compare_exchange_strong(expected, new_name)) return;
  }
}

void on_signal(int /*number*/) {
  for (const std::atomic<const char*>& slot : unfinished) {
    if (const char* name = slot) unlink(name);
  }
  constexpr std::string_view message = "\ngravwalk: interrupted\n";
  [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, message.data(), message.size());
  _exit(kFailed);
}

[[noreturn]] void fail(gravwalk_status status, const std::string& path, int code) {
  throw Failure(status, path + ": cannot be written: " + std::generic_category().message(code));
}

}  // namespace

void stop_on_signals() {
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, on_signal);
  if (std::signal(SIGHUP, on_signal) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // under nohup
  // These become failed writes.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
}

OutputFile::OutputFile(const std::string& path) : path_(path) {
  if (path.empty() || path == "-" || path == "/dev/stdout") {
    path_ = "standard output";
    direct_ = true;
    return;
  }
  target_ = path;
  struct stat status {};
  if (stat(path.c_str(), &status) == 0) {
    if (S_ISDIR(status.st_mode)) fail(GRAVWALK_ERROR_FILE, path, EISDIR);
    if (access(path.c_str(), W_OK) != 0) fail(GRAVWALK_ERROR_FILE, path, errno);
    direct_ = !S_ISREG(status.st_mode) || path.rfind("/dev/fd/", 0) == 0 || path == "/dev/stderr";
    if (direct_) return;
    target_ = std::filesystem::canonical(path);  // a link stays a link
  } else if (errno != ENOENT) {
    fail(GRAVWALK_ERROR_FILE, path, errno);
  }
  const int descriptor = open_temporary();
  if (descriptor < 0) fail(GRAVWALK_ERROR_FILE, path, errno);
  close(descriptor);
  discard();
}

int OutputFile::open_temporary() {
  std::string name = std::filesystem::path(target_).parent_path() / ".gravwalk-XXXXXX";
  const int descriptor = mkstemp(name.data());
  if (descriptor < 0) return descriptor;
  temporary_ = name;
  replace_unfinished(nullptr, temporary_.c_str());
  const mode_t mask = umask(0);
  umask(mask);
  struct stat status {};
  fchmod(descriptor, stat(target_.c_str(), &status) == 0 ? status.st_mode & 0777 : 0666 & ~mask);
  return descriptor;
}

void OutputFile::write(std::string_view text) {
  const int descriptor = !direct_          ? open_temporary()
                         : target_.empty() ? dup(STDOUT_FILENO)
                                           : open(target_.c_str(), O_WRONLY | O_APPEND);
  int code = descriptor < 0 ? errno : 0;
  while (code == 0 && !text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written >= 0) text.remove_prefix(written);
    if (written < 0 && errno != EINTR) code = errno;
  }
  if (code == 0 && !direct_ && fsync(descriptor) != 0 && errno != EINVAL) code = errno;
  if (descriptor >= 0 && close(descriptor) != 0 && code == 0) code = errno;
  if (code != 0) fail(GRAVWALK_ERROR_INTERNAL, path_, code);
}

void OutputFile::commit() {
  if (direct_) return;
  if (rename(temporary_.c_str(), target_.c_str()) != 0) fail(GRAVWALK_ERROR_INTERNAL, path_, errno);
  replace_unfinished(temporary_.c_str(), nullptr);
  temporary_.clear();
}

void OutputFile::discard() noexcept {
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  replace_unfinished(temporary_.c_str(), nullptr);
  temporary_.clear();
}

}  // namespace cli
