// M(p) and f(p;L) in every format. Rows are written as they are made, since a table can be
// gigabytes.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "context.hpp"
#include "views/bfile.hpp"

namespace ringstat::cli {

class ExactTableWriter {
 public:
  explicit ExactTableWriter(Context& context) : context_(context) {}

  /// Both are indexed by p. Counts that are not complete have no f, and are left out of a b-file.
  void write(int L, const Multiplicities& counts, bool is_complete = true);
  void write(int L, const std::vector<Rational>& weights, std::size_t first_p);

  void finish(const std::vector<Part>& parts = {});

 private:
  struct Size {
    int L;
    Rational total;
    bool is_complete;
    std::size_t first_p;
    std::size_t end_p;
    std::function<Rational(std::size_t)> weight_of;
  };

  void write_size(const Size& size);
  void begin_size(const Size& size);
  [[nodiscard]] static bool fits_tabular(const Size& size);
  [[nodiscard]] std::string row_text(const Size& size, std::size_t p,
                                     std::map<Integer, std::string>& denominators) const;
  void write_rows(const Size& size);
  void write_short_text(const Size& size);

  Context& context_;
  bool is_first_ = true;
  bool is_long_latex_ = false;
  BfileRules bfile_rules_;
  std::map<int, std::vector<double>> laws_;  // For --plot.
};

/// One part for each size.
void present_walks(Context& context, const std::vector<Part>& parts);

/// The laws are indexed by p, under L.
[[nodiscard]] Plot plot_laws(const std::map<int, std::vector<double>>& laws);

}  // namespace ringstat::cli
