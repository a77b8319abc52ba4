#include "output/table.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "output/escaping.hpp"

namespace ringstat::io {
namespace {

// Counts characters, and not the bytes of UTF-8 or of colour codes.
std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\033') {
      i = std::min(text.find('m', i), text.size());
    } else if ((static_cast<unsigned char>(text[i]) & 0xC0) != 0x80) {
      ++width;
    }
  }
  return width;
}

}  // namespace

void write_aligned(const Table& table, Output& out, std::size_t text_columns) {
  std::vector<std::size_t> widths;
  for (const Cells& row : table) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], display_width(row[i]));
  }
  for (const Cells& row : table) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - display_width(row[i]), ' ');
      line += "  " + (i < text_columns ? row[i] + padding : padding + row[i]);
    }
    line.erase(line.find_last_not_of(' ') + 1);
    out.write(line + '\n');
  }
}

void write_csv_row(const Cells& row, Output& out) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (i > 0) out.write(",");
    out.write(for_csv(row[i]));
  }
  out.write("\n");
}

void write_csv(const Table& table, Output& out) {
  for (const Cells& row : table) write_csv_row(row, out);
}

Cells joined(Cells first, const Cells& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::string with_error(const Estimate& estimate) {
  if (std::isnan(estimate.value)) return "undefined";
  if (!std::isfinite(estimate.error)) return fmt::format("{:.6g}(?)", estimate.value);
  if (estimate.error < 1e-15 * std::abs(estimate.value) || estimate.error == 0)
    return fmt::format("{:.10g}", estimate.value);
  // 9.96 rounds to 10, which has its two digits one place sooner.
  const int places =
      std::max(0, 1 - static_cast<int>(std::floor(std::log10(estimate.error / 0.995))));
  return fmt::format("{:.{}f}({:.0f})", estimate.value, places,
                     estimate.error * std::pow(10.0, places));
}

std::string approximately(const Rational& value, const Rational& divisor) {
  using Float = boost::multiprecision::number<boost::multiprecision::gmp_float<20>>;
  return Float(Float(value) / Float(divisor)).str(6);  // gmp_snprintf would follow the locale.
}

}  // namespace ringstat::io
