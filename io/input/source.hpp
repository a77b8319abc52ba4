// What a loaded file holds.
#pragma once

#include <optional>
#include <ringstat/read.hpp>
#include <string>

#include "input/json.hpp"

namespace ringstat {

struct SourceContents {
  std::string text{};                  ///< Empty for results that were never in a file.
  std::optional<io::Json> document{};  ///< Empty for a table.
};

}  // namespace ringstat
