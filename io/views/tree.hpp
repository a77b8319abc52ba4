// Trees, also in the DOT language.
#pragma once

#include <ringstat/tree.hpp>
#include <vector>

#include "views/view.hpp"

namespace ringstat::io {

[[nodiscard]] Record record_of(const Tree& result);
void write_text(const std::vector<Tree>& results, Output& out);
[[nodiscard]] Table csv_of(const std::vector<Tree>& results);
[[nodiscard]] std::string dot_of(const Tree& tree);

}  // namespace ringstat::io
