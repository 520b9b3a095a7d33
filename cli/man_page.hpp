// The man page, made from the same texts as --help.
#pragma once

#include <CLI/App.hpp>

namespace cli {

// In roff. In a description or a footer, a line that starts with blanks is a command, and is kept.
std::string man_page(const CLI::App& app);

}  // namespace cli
