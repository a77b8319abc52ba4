// M(p) and f(p;L) in every format. Rows are written as they are made, since a table can be
// gigabytes.
#pragma once

#include <map>
#include <ringstat/count.hpp>
#include <vector>

#include "output/document.hpp"
#include "views/bfile.hpp"
#include "views/view.hpp"

namespace ringstat::io {

class ExactTableWriter {
 public:
  explicit ExactTableWriter(Document& document) : document_(document) {}

  /// A table that is not complete has no f, and is left out of a b-file.
  void write(const ExactTable& table);

 private:
  void write_head(const ExactTable& table);
  void write_rows(const ExactTable& table);
  [[nodiscard]] std::string row_text(const ExactTable& table, std::size_t p,
                                     std::map<Integer, std::string>& denominators) const;

  Document& document_;
  bool is_long_latex_ = false;
  BfileRules bfile_rules_;
};

/// The same fields as the writer's JSON, held all at once.
[[nodiscard]] Record record_of(const ExactTable& table);

/// f at index p, under L.
using Laws = std::map<int, std::vector<double>>;
void add_law(Laws& laws, const ExactTable& table);
[[nodiscard]] Plot plot_of(const Laws& laws);

}  // namespace ringstat::io
