// Rows of text, as aligned columns or as CSV.
#pragma once

#include <ringstat/basics.hpp>
#include <string>
#include <vector>

#include "output/json.hpp"
#include "output/output.hpp"

namespace ringstat::io {

using Cells = std::vector<std::string>;

/// The first row is the header.
using Table = std::vector<Cells>;

/// Aligns the first `text_columns` to the left, and the others to the right.
void write_aligned(const Table& table, Output& out, std::size_t text_columns = 0);

void write_csv_row(const Cells& cells, Output& out);

/// The text of each of these fields. A name such as "u/error" reaches into an object, and a field
/// that is absent gives an empty cell.
[[nodiscard]] Cells fields_of(const Json& object, const std::vector<std::string>& names);

[[nodiscard]] Cells joined(Cells first, const Cells& second);

/// Rounded to two digits of the error, which stands in brackets: 0.267895(19).
[[nodiscard]] std::string with_error(const Estimate& estimate);
[[nodiscard]] std::string with_error(const Json& estimate);

/// The quotient to six significant digits, at any magnitude.
[[nodiscard]] std::string approximately(const Rational& value, const Rational& divisor = 1);

}  // namespace ringstat::io
