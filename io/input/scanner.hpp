// The lines of a user's file, each with its kind. Tables, terms and graphs are all read with this,
// and cut into cells with cells.hpp.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ringstat::io {

/// A rule is a line of dashes or the like. Excel's "sep=" and Markdown's fences count as rules.
enum class LineKind : std::uint8_t { blank, rule, comment, row };

struct ScannedLine {
  std::size_t number = 0;  ///< From 1.
  LineKind kind = LineKind::blank;
  std::string text{};  ///< Without a comment at its end, or the outer bars of a Markdown row.
};

/// A name may have # or % in it, so among names a comment is only what cannot be one.
enum class CellsHold : std::uint8_t { numbers, names };

class Scanner {
 public:
  /// The text must outlive the scanner.
  explicit Scanner(std::string_view text, CellsHold cells = CellsHold::numbers)
      : rest_(text), cells_(cells) {}

  /// Line breaks within a quoted cell become blanks. Empty at the end of the text.
  std::optional<ScannedLine> next();
  std::optional<ScannedLine> next_row();

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] std::size_t next_number() const { return number_; }

 private:
  std::string_view rest_;
  CellsHold cells_;
  std::size_t number_ = 1;
};

/// What follows a comment's marker, and the blanks after that.
[[nodiscard]] std::string_view comment_text(std::string_view comment);

/// Whether the text starts with a spreadsheet's #N/A, #DIV/0! or the like.
[[nodiscard]] bool starts_with_cell_error(std::string_view text);

/// Full-width forms become ASCII, and each of the minus, ± and × is spelled in one way.
[[nodiscard]] std::string without_typography(std::string_view text);

}  // namespace ringstat::io
