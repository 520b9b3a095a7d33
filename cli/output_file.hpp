// Output that is written whole or not at all.
#pragma once

#include <string>
#include <string_view>

namespace cli {

// Text goes to a temporary file beside the target, which replaces it only when complete.
class OutputFile {
 public:
  // Throws at once if the path cannot be written. "" and "-" are standard output.
  explicit OutputFile(const std::string& path);
  ~OutputFile() { discard(); }
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::string_view text);
  void commit();

 private:
  int open_temporary();
  void discard() noexcept;

  std::string path_, target_, temporary_;
  bool direct_ = false;  // a pipe or a device, which cannot be replaced
};

// Ctrl-C and its like remove the temporary files and end the program at once.
void stop_on_signals();

}  // namespace cli
