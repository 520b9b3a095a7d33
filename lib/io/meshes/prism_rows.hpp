// What the readers of tables of prisms share: each row gives one prism, and perhaps its density.
#pragma once

#include "io/source.hpp"
#include "io/tables/table.hpp"

namespace gw {

// The options for a model's table, in which --array names the column of densities.
ReadOptions table_options(const Source& source);
// The names of the roles in order, for a table with no header.
std::vector<std::string> role_names(const TextTable& table, const std::vector<Role>& roles,
                                    const ReadOptions& options);

// Takes the numbers of a row's required roles, in their order and in metres, and returns the
// prism's west, east, south, north, bottom and top.
using SixNumbers = std::array<double, 6>;
using PrismOfRow = std::function<SixNumbers(const SixNumbers& row)>;

// The table has been given its columns. `skip` says whether the current row is no prism.
BodyFile read_prism_rows(const Source& source, TextTable& table, const std::vector<Role>& roles,
                         const PrismOfRow& prism_of, const std::function<bool()>& skip = {});

}  // namespace gw
