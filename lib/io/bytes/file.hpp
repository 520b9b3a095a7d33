// A file's bytes.
#pragma once

#include <string>

#include "support/array.hpp"

namespace gw {

constexpr int64_t kLongestLine = int64_t{1} << 26;  // bytes
constexpr int64_t kLargestFile = int64_t{1} << 35;  // bytes, once unpacked
// Anything may unpack to this many bytes. Beyond it, only what is not packed too well to be data.
constexpr int64_t kFreeUnpacking = int64_t{1} << 28;

struct File {
  std::string name;  // for messages
  Array<char> bytes;
  int64_t lines_added = 0;  // at the top of a converted file; messages do not count them
  std::string_view view() const { return {bytes.data(), bytes.size()}; }
  void append(std::string_view text) { bytes.insert(bytes.end(), text.begin(), text.end()); }
};

// Unpacks gzip. `expected` is a size that another file makes credible, however well it is packed.
File read_file(const std::string& path, int64_t expected = 0);
// The first bytes of a regular file, unpacked. Empty for a pipe, or if it cannot be read.
std::string head_of(const std::string& path);
bool is_gzipped(const std::string& path);

// Refuses a file, or a part of one, that unpacks to an absurd size.
void check_unpacking(const std::string& name, int64_t packed, double unpacked);
// Appends a zlib stream that must unpack to `size` bytes.
void inflate_into(Array<char>& bytes, std::string_view stream, int64_t size,
                  const std::string& name);

// Lower case, with its dot, and without any ".gz".
std::string extension_of(const std::string& path);
// The names that a file beside `path` may have, with the same stem and this extension.
std::vector<std::string> names_beside(const std::string& path, std::string_view extension);

}  // namespace gw
