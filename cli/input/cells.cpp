#include "input/cells.hpp"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <boost/algorithm/string/trim.hpp>

namespace ringstat::cli {

std::vector<std::string> split_cells(std::string_view line, char delimiter) {
  std::string text(line);
  if (delimiter == ' ') {
    std::ranges::replace(text, '\t', ' ');
    text.erase(
        std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
        text.end());
    for (const char* sign : {" ± ", " +/- ", " +- "})
      boost::algorithm::replace_all(text, sign, "±");
    boost::algorithm::replace_all(text, " (", "(");
    boost::algorithm::trim(text);
  }
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"' && quoted && text[i + 1] == '"') {
      cells.back() += text[i++];
    } else if (text[i] == '"') {
      quoted = !quoted;
    } else if (text[i] == delimiter && !quoted) {
      cells.emplace_back();
    } else {
      cells.back() += text[i];
    }
  }
  for (std::string& cell : cells) boost::algorithm::trim(cell);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

}  // namespace ringstat::cli
