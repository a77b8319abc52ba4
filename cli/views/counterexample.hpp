// A counterexample, as `check` and `verify` both show it.
#pragma once

#include <ringstat/check.hpp>
#include <string>

#include "exact/numbers.hpp"
#include "input/json.hpp"

namespace ringstat::cli {

inline Json to_json(const Counterexample& found, const char* left_name, const char* right_name) {
  Json fields = Json::object();
  for (const auto& [name, value] : found.variables) fields[name] = value;
  fields[left_name] = to_text(found.left);
  fields[right_name] = to_text(found.right);
  return fields;
}

/// "L = 4, n = 0".
inline std::string case_text(const Json& counterexample) {
  std::string text;
  for (const auto& [name, value] : counterexample.items()) {
    if (value.is_number()) text += (text.empty() ? "" : ", ") + name + " = " + text_of(value);
  }
  return text;
}

}  // namespace ringstat::cli
