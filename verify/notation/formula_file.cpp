#include "notation/formula_file.hpp"

#include <boost/algorithm/string/trim.hpp>
#include <sstream>
#include <utility>

namespace ringstat {

std::vector<FormulaLine> formula_lines(std::string_view text) {
  using boost::algorithm::trim_copy;
  std::vector<FormulaLine> lines;
  std::istringstream stream{std::string(text)};
  std::string note;
  std::size_t number = 0;
  for (std::string line; std::getline(stream, line);) {
    ++number;
    const std::size_t hash = line.find('#');
    const std::string content = trim_copy(line.substr(0, hash));
    if (content.empty()) {
      note = hash == std::string::npos ? "" : trim_copy(line.substr(hash + 1));
      continue;
    }
    // No formula has a colon, so a name may.
    const std::size_t colon = content.rfind(':');
    const bool is_named = colon != std::string::npos;
    lines.push_back({number, is_named ? trim_copy(content.substr(0, colon)) : "",
                     trim_copy(content.substr(is_named ? colon + 1 : 0)), std::exchange(note, {})});
  }
  return lines;
}

}  // namespace ringstat
