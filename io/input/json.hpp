// JSON that is read from a file, and so may hold anything.
#pragma once

#include <limits>
#include <nlohmann/json.hpp>
#include <string>

#include "base/numbers.hpp"

namespace ringstat::io {

using Json = nlohmann::ordered_json;

/// Reads a number or a decimal string. Null, which NaN is written as, becomes NaN again.
inline double number_of(const Json& value) {
  constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();
  if (value.is_string()) return read_double(value.get_ref<const std::string&>()).value_or(kMissing);
  return value.is_number() ? value.get<double>() : kMissing;
}

/// A string as it is, a number in full, and nothing for null.
inline std::string text_of(const Json& value) {
  if (value.is_string()) return value;
  std::string text = value.dump();
  return text == "null" ? "" : text;
}

}  // namespace ringstat::io
