// The number in a cell.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace ringstat::io::tables {

/// What a cell's percent sign covers.
enum class Percent : std::uint8_t {
  nothing,
  all,       ///< "26.1%", "26.1(2)%", "(26.1 ± 0.2)%" or "26.1% ± 0.2%"
  the_error  ///< "0.261 ± 0.2%", or perhaps all of "26.1 ± 0.2%"
};

/// As it is written: a percentage is not yet divided by 100.
struct CellNumber {
  double value = 0;
  std::optional<double> error{};  ///< From "0.26790(2)" or "0.26790 ± 0.00002".
  Percent percent = Percent::nothing;
};

/// Reads either decimal mark, and powers of ten as programs and papers write them. A lone mark
/// before three digits, as in 1,234, separates thousands if it is `thousands_mark`.
[[nodiscard]] std::optional<CellNumber> read_number(std::string_view cell,
                                                    char thousands_mark = '\0');

/// Whether the cell is a number whose value depends on the thousands mark.
[[nodiscard]] bool is_ambiguous_number(std::string_view cell);

/// The thousands mark that a number implies: ',' for 0.5 and for 1,000,000. Or else '\0'.
[[nodiscard]] char thousands_mark_shown_by(std::string_view cell);

/// Moves the decimal point, so that 3 in units of 1e-4 is the very double that 0.0003 is.
[[nodiscard]] double times_power_of_ten(double value, int power);

}  // namespace ringstat::io::tables
