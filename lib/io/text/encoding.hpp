// From a file's bytes to its text.
#pragma once

#include "io/bytes/file.hpp"
#include "io/options.hpp"

namespace gw {

// Makes the bytes UTF-8 with no byte-order mark, and every line end a line feed. Refuses what is
// not text.
void decode(File& file, const ReadOptions& options);

bool is_known_encoding(const std::string& encoding);

}  // namespace gw
