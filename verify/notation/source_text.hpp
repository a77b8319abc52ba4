// A formula as it was typed or pasted, and the plain ASCII that the grammar reads.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ringstat {

class SourceText {
 public:
  /// Refuses a character that the language has no use for.
  explicit SourceText(std::string_view utf8);

  [[nodiscard]] const std::string& ascii() const { return ascii_; }

  /// Refuses the formula, showing it as typed with a caret under this place in the ASCII.
  [[noreturn]] void refuse_at(std::size_t offset, std::string_view message) const;

 private:
  [[noreturn]] void refuse_at_character(std::size_t index, std::string_view message) const;

  std::u32string typed_;
  std::string ascii_;
  std::vector<std::size_t> origins_;  // For each ASCII character, the typed one that it stands for.
};

}  // namespace ringstat
