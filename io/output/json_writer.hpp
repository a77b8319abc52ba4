// Records as JSON. An exact number is a string, such as "63/128".
#pragma once

#include <string>

#include "base/record.hpp"
#include "output/output.hpp"

namespace ringstat::io {

inline constexpr const char* kSchema = "ringstat/1";

/// One item a line. `depth` is the level of indentation at which the record stands.
void write_json(const Record& record, int depth, Output& out);

/// The shortest digits that give the number back, as in JSON. Empty if it is not finite.
[[nodiscard]] std::string number_text(double number);

}  // namespace ringstat::io
