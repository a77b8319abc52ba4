// The number in a cell.
#pragma once

#include <optional>
#include <string_view>

namespace ringstat::cli {

struct CellNumber {
  double value = 0;
  std::optional<double> error{};  ///< From "0.26790(2)" or "0.26790 ± 0.00002".
};

/// Reads either decimal mark. A lone mark before three digits, as in 1,234, separates thousands if
/// it is `thousands_mark`.
[[nodiscard]] std::optional<CellNumber> read_number(std::string_view cell,
                                                    char thousands_mark = '\0');

/// Whether the cell is a number whose value depends on the thousands mark.
[[nodiscard]] bool is_ambiguous_number(std::string_view cell);

}  // namespace ringstat::cli
