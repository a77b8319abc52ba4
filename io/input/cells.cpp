#include "input/cells.hpp"

#include <boost/algorithm/string/trim.hpp>

namespace ringstat::io {
namespace {

// The length of the bracketed group that the text starts with, or else 1.
std::size_t group_length(std::string_view text) {
  if (text[0] != '(' && text[0] != '[') return 1;
  const std::size_t end = text.find_first_of("()[]\"", 1);
  return end != std::string_view::npos && text[end] == (text[0] == '(' ? ')' : ']') ? end + 1 : 1;
}

}  // namespace

std::vector<std::string> split_all_cells(std::string_view line, char delimiter) {
  std::vector<std::string> cells(1);
  bool is_quoted = false;
  for (std::size_t length = 1; !line.empty(); line.remove_prefix(length)) {
    length = 1;
    if (is_quoted && line.starts_with("\"\"")) {
      cells.back() += '"';
      length = 2;
    } else if (line[0] == '"') {
      is_quoted = !is_quoted;
    } else if (!is_quoted && (line[0] == delimiter || (delimiter == ' ' && line[0] == '\t'))) {
      cells.emplace_back();
    } else {
      length = group_length(line);
      cells.back() += line.substr(0, length);
    }
  }
  for (std::string& cell : cells) boost::algorithm::trim(cell);
  if (delimiter == ' ') std::erase(cells, "");
  return cells;
}

std::vector<std::string> split_cells(std::string_view line, char delimiter) {
  std::vector<std::string> cells = split_all_cells(line, delimiter);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

}  // namespace ringstat::io
