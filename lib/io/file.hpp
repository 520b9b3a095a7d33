// A file's bytes, and their text.
#pragma once

#include <string>

#include "io/options.hpp"
#include "support/array.hpp"

namespace gw {

constexpr int64_t kLongestLine = int64_t{1} << 26;  // bytes
constexpr int64_t kLargestFile = int64_t{1} << 35;  // bytes, once unpacked

struct File {
  std::string name;  // for messages
  Array<char> bytes;
  std::string_view view() const { return {bytes.data(), bytes.size()}; }
};

// Unpacks gzip.
File read_file(const std::string& path);

// Makes the bytes UTF-8 with no byte-order mark, and every line end a line feed. Refuses what is
// not text.
void decode(File& file, const ReadOptions& options);

bool is_known_encoding(const std::string& encoding);

}  // namespace gw
