#include "views/exact_table.hpp"

#include <numeric>

#include "counting/walk.hpp"
#include "exact/numbers.hpp"
#include "views/latex.hpp"

namespace ringstat::cli {
namespace {

// Past this many words, a fraction is too long for people to read in a column.
constexpr std::size_t kLongestAlignedTotal = 2;

constexpr std::size_t kRowsAtATime = 256;

}  // namespace

void ExactTableWriter::write(int L, const Multiplicities& counts, bool is_complete) {
  if (context_.format == "bfile") {
    if (!is_complete) {
      context_.messages.warn(
          fmt::format("L = {} is left out, since a b-file cannot hold part of a walk", L));
      return;
    }
    bfile_rules_.check(L, counts, context_.messages);
  }
  write_size({L, total(counts), is_complete, 1, counts.size(),
              [&](std::size_t p) { return Rational(counts[p]); }});
}

void ExactTableWriter::write(int L, const std::vector<Rational>& weights, std::size_t first_p) {
  write_size({L, std::accumulate(weights.begin(), weights.end(), Rational(0)), true, first_p,
              weights.size(), [&](std::size_t p) { return weights[p]; }});
}

void ExactTableWriter::write_size(const Size& size) {
  context_.messages.clear_progress();
  is_long_latex_ = context_.format == "latex" && !fits_tabular(size);
  begin_size(size);
  is_first_ = false;
  if (context_.format == "text" && word_count(size.total) <= kLongestAlignedTotal) {
    write_short_text(size);
  } else {
    write_rows(size);
  }
  if (context_.format == "json") context_.out.write("\n    ]}");
  if (context_.format == "latex") context_.out.write(latex::table_foot(is_long_latex_));
  if (!context_.wants_plot() || !size.is_complete) return;
  for (std::size_t p = 0; p < size.end_p; ++p)
    laws_[size.L].push_back(to_double(size.weight_of(p) / size.total));
}

bool ExactTableWriter::fits_tabular(const Size& size) {
  if (size.end_p - size.first_p > latex::kTabularRows) return false;
  std::size_t M_digits = std::string_view("M(p)").size() + 1;  // The heads, in widths of a digit.
  std::size_t f_digits = std::string_view("f(p;LL)").size();
  for (std::size_t p = size.first_p; p < size.end_p; ++p) {
    M_digits = std::max(M_digits, to_text(size.weight_of(p)).size());
    if (size.is_complete)
      f_digits = std::max(f_digits, to_text(size.weight_of(p) / size.total).size());
  }
  return std::to_string(size.end_p - 1).size() + M_digits + f_digits <= latex::kTabularDigits;
}

void ExactTableWriter::begin_size(const Size& size) {
  Output& out = context_.out;
  const std::string& format = context_.format;
  if (!size.is_complete && format == "latex")
    out.print("% L = {}: part of the walk only\n", size.L);
  if (format == "json") {
    if (is_first_) context_.begin_json();
    out.print(R"({}{{"L": {}, {}"total": "{}", "rows": [)", is_first_ ? "" : ",\n    ", size.L,
              size.is_complete ? "" : R"("complete": false, )", to_text(size.total));
  } else if (format == "csv") {
    if (is_first_) out.write("L,p,M,f\n");
  } else if (format == "latex") {
    out.print("{}{}", is_first_ ? "" : "\n", latex::table_head(size.L, is_long_latex_));
  } else if (format == "text") {
    out.print("{}L = {}: M = {} ({})\n", is_first_ ? "" : "\n", size.L, to_text(size.total),
              size.is_complete ? "exact" : "part of the walk only");
    if (word_count(size.total) > kLongestAlignedTotal)
      out.print("{:>7}  {:>14}  M(p)\n", "p", "f, rounded");
  }
}

void ExactTableWriter::write_short_text(const Size& size) {
  Table table = {size.is_complete ? Cells{"p", "M(p)", "f(p;L)", "rounded"} : Cells{"p", "M(p)"}};
  for (std::size_t p = size.first_p; p < size.end_p; ++p) {
    table.push_back({std::to_string(p), to_text(size.weight_of(p))});
    if (!size.is_complete) continue;
    const Rational f = size.weight_of(p) / size.total;
    table.back().insert(table.back().end(), {to_text(f), approximately(f)});
  }
  write_aligned(table, context_.out);
}

// Turning numbers into digits is nearly all the work, so it is shared among the threads.
void ExactTableWriter::write_rows(const Size& size) {
  for (std::size_t begin = size.first_p; begin < size.end_p; begin += kRowsAtATime) {
    std::vector<std::string> rows(std::min(kRowsAtATime, size.end_p - begin));
    parallel_for(context_.control.threads, 0, rows.size(), kRowsAtATime / 8,
                 [&](std::size_t first, std::size_t last) {
                   std::map<Integer, std::string> denominators;
                   for (std::size_t i = first; i < last; ++i)
                     rows[i] = row_text(size, begin + i, denominators);
                 });
    for (const std::string& row : rows) context_.out.write(row);
  }
}

std::string ExactTableWriter::row_text(const Size& size, std::size_t p,
                                       std::map<Integer, std::string>& denominators) const {
  const Rational weight = size.weight_of(p);
  const std::string& format = context_.format;
  const std::string M = to_text(weight);
  if (format == "bfile") return fmt::format("{} {}\n", bfile_index(size.L, p), M);
  if (format == "text")
    return fmt::format("{:>7}  {:>14}  {}\n", p, approximately(weight, size.total), M);
  const Rational share = size.is_complete ? weight / size.total : 0;

  std::string f;
  if (size.is_complete) f = to_text(numerator(share));
  if (!is_whole(share)) {  // Only a few powers of 2 occur.
    std::string& digits = denominators[denominator(share)];
    if (digits.empty()) digits = to_text(denominator(share));
    f += '/' + digits;
  }
  if (format == "csv") return fmt::format("{},{},{},{}\n", size.L, p, M, f);
  if (format == "latex") return latex::table_row(p, M, f.empty() ? "-" : f, is_long_latex_);
  return fmt::format(R"({}      {{"p": {}, "M": "{}", "f": {}}})", p == size.first_p ? "\n" : ",\n",
                     p, M, size.is_complete ? '"' + f + '"' : "null");
}

void ExactTableWriter::finish(const std::vector<Part>& parts) {
  if (context_.format == "json") context_.end_json(parts);
  if (!laws_.empty()) context_.set_plot(plot_laws(laws_));
}

void present_walks(Context& context, const std::vector<Part>& parts) {
  ExactTableWriter writer(context);
  for (const Part& part : parts)
    writer.write(std::stoi(part.parameters.at("L")), walked_counts(part), part.is_whole());
  writer.finish(parts);
}

Plot plot_laws(const std::map<int, std::vector<double>>& laws) {
  Panel panel{.x_label = "p", .y_label = "f(p;L)"};
  for (const auto& [L, law] : laws) {
    Curve curve{fmt::format("L = {}", L), L <= 100 ? Style::joined_points : Style::line};
    for (std::size_t p = 0; p < law.size(); ++p) {
      if (law[p] > 1e-7) curve.points.push_back({static_cast<double>(p), law[p]});
    }
    panel.curves.push_back(std::move(curve));
  }
  return {{panel}};
}

}  // namespace ringstat::cli
