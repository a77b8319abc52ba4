// Saved results, as the rows of a table.
#pragma once

#include "input/user_table.hpp"
#include "output/json.hpp"

namespace ringstat::cli {

void add_saved_rows(UserTable& table, const Json& document, const std::string& name);

[[nodiscard]] UserTable table_of_g(const Json& document, const std::string& name);

}  // namespace ringstat::cli
