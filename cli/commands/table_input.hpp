// What the commands that read users' tables share.
#pragma once

#include "context.hpp"
#include "input/table/choice.hpp"
#include "input/user_table.hpp"

namespace ringstat::cli {

inline Options columns_option(std::string_view order) {
  return {{"--columns", "LIST",
           "A table's columns, by name or by position from 1: " + std::string(order)}};
}

inline ColumnChoice column_choice_from(const Arguments& args, const TableShape& shape) {
  const std::optional<std::string> list = args.text("--columns");
  return list ? tables::parse_column_choice(*list, shape) : ColumnChoice();
}

/// Says how the table was read, and what was doubted or passed over.
inline void report_reading(const UserTable& table, Messages& messages) {
  for (const TableReading& reading : table.readings) messages.note(describe(reading));
  for (const std::string& note : table.notes) messages.note(note);
  for (const std::string& warning : table.warnings) messages.warn(warning);
}

}  // namespace ringstat::cli
