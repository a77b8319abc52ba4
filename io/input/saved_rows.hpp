// Saved results, as the rows of a table.
#pragma once

#include "input/json.hpp"
#include "input/user_table.hpp"

namespace ringstat::io {

/// As against a table, which may also start with a brace if Mathematica wrote it.
[[nodiscard]] bool is_saved_result(std::string_view text);

/// A row for each result. The solver's interval gives its middle, with half its width as the error.
[[nodiscard]] UserTable table_of_u(const Json& document, const std::string& name);

/// A result without counts, such as the solver's, still has g with its errors.
[[nodiscard]] UserTable table_of_g(const Json& document, const std::string& name);

}  // namespace ringstat::io
