// Which of a header's columns holds the error of the value.
#pragma once

#include <map>
#include <optional>

#include "input/table/heading.hpp"
#include "input/table/source.hpp"

namespace ringstat::io::tables {

/// An error belongs to the column that it names, or else to the one that it follows. A sure name
/// such as "error" wins over "σ" or "Δu". Refuses if that leaves more than one. `places` count from
/// 0, and so does the result.
[[nodiscard]] std::optional<std::size_t> error_column_of(Role value,
                                                         const std::map<Role, std::size_t>& places,
                                                         const std::vector<Heading>& headings,
                                                         std::size_t line, const Source& source);

}  // namespace ringstat::io::tables
