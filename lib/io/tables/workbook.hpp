// Excel's .xlsx workbooks.
#pragma once

#include "io/bytes/file.hpp"
#include "io/options.hpp"

namespace gw {

// Turns a workbook into a table of text with a line for each row of one sheet, and returns that
// sheet's name. It is the one that the options name, or the only one with a table of numbers.
std::string replace_by_sheet(File& file, const ReadOptions& options);

}  // namespace gw
