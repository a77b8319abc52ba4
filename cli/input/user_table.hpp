// A table of numbers as people really save it. docs/formats.md lists the forms that are read.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "input/cells.hpp"
#include "input/table/numbers.hpp"

namespace ringstat::cli {

struct Column {
  std::string_view key;
  /// What a header may call it, in lower case and without punctuation, the most telling first.
  std::vector<std::string_view> names;
  bool is_required = true;
};

struct TableShape {
  std::vector<Column> columns;
  std::vector<std::vector<std::string_view>> headerless;  ///< The keys, for each number of columns.
  std::string_view description;                           ///< Such as "L, u and error".
};

struct TableRow {
  std::string place;                             ///< "'file', line 7", for messages.
  std::map<std::string_view, CellNumber> cells;  ///< By key. An empty cell is absent.
};

struct UserTable {
  std::vector<TableRow> rows;
  std::vector<std::string> notes;  ///< About what was passed over.
};

/// Every line is a row, a header, a comment, blank or a noted title. Anything else is refused.
[[nodiscard]] UserTable read_user_table(std::string_view text, std::string_view name,
                                        const TableShape& shape);

}  // namespace ringstat::cli
