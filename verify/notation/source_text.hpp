// A formula as it was typed or pasted, and the same in ASCII.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ringstat {

/// A *place* is the index of a typed character.
class SourceText {
 public:
  /// Refuses a character that the language has no use for.
  explicit SourceText(std::string_view utf8);

  /// What ASCII lacks is spelt as LaTeX spells it: ⟨p²⟩ becomes \langle p^{2}\rangle.
  [[nodiscard]] const std::string& ascii() const { return ascii_; }

  /// Whether it was typed as LaTeX, in which each letter is a name, and % opens a comment.
  [[nodiscard]] bool is_latex() const { return is_latex_; }

  [[nodiscard]] std::size_t place_of(std::size_t ascii_offset) const;

  /// Zero past the end.
  [[nodiscard]] char32_t typed_at(std::size_t place) const;

  /// The message, and below it the formula as typed, with a caret under this place.
  [[nodiscard]] std::string pointing_at(std::size_t place, std::string_view message) const;
  [[noreturn]] void refuse_at(std::size_t place, std::string_view message) const;

 private:
  std::u32string typed_;
  std::string ascii_;
  std::vector<std::size_t> places_;  // For each ASCII character.
  bool is_latex_ = false;
};

}  // namespace ringstat
