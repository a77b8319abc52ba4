// What every step of reading one table knows, and how it speaks of a line.
#pragma once

#include <fmt/format.h>

#include "base/refuse.hpp"
#include "input/table/choice.hpp"
#include "input/user_table.hpp"

namespace ringstat::io::tables {

struct Source {
  std::string_view name;
  const TableShape& shape;
  const ColumnChoice& choice;
  std::vector<std::string>& notes;
  std::vector<std::string>& warnings;

  [[nodiscard]] std::string place(std::size_t line) const {
    return fmt::format("'{}', line {}", name, line);
  }

  template <class... Args>
  [[noreturn]] void refuse_at(std::size_t line, fmt::format_string<Args...> cause,
                              Args&&... args) const {
    refuse("{}: {}", place(line), fmt::format(cause, std::forward<Args>(args)...));
  }

  /// For a doubt that choosing the columns would settle.
  template <class... Args>
  [[noreturn]] void refuse_to_guess(std::size_t line, fmt::format_string<Args...> cause,
                                    Args&&... args) const {
    refuse_at(line, "{}. To settle it, {}", fmt::format(cause, std::forward<Args>(args)...),
              advice_to_choose(shape));
  }
};

inline std::string line_range(std::size_t first, std::size_t last) {
  return first == last ? fmt::format("line {}", first) : fmt::format("lines {} to {}", first, last);
}

}  // namespace ringstat::io::tables
