#include "input/user_data.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "exact/weighted_model.hpp"
#include "model/refuse.hpp"

namespace ringstat::cli {
namespace {

// A histogram that was rounded for print, or lacks its far tails, misses 1 by less than this.
constexpr double kNormalisationSlack = 0.02;

Column size_column(bool is_required) {
  return {"L", {"l", "size", "ringsize", "systemsize", "processors", "length"}, is_required};
}

Column error_column(std::vector<std::string_view> own_names) {
  for (const char* name : {"error", "err", "errors", "stderr", "stderror", "standarderror", "se",
                           "sem", "sigma", "uncertainty", "unc", "errorbar"}) {
    own_names.emplace_back(name);
  }
  return {"error", own_names, false};
}

int whole_cell(const TableRow& row, std::string_view key, double least, double most) {
  const double value = row.cells.at(key).value;
  if (value != std::floor(value) || value < least || value > most) {
    refuse("{}: {} = {} must be a whole number from {} to {}", row.place, key, value, least, most);
  }
  return static_cast<int>(value);
}

std::optional<double> error_in(const TableRow& row, std::string_view key) {
  std::optional<double> error = row.cells.at(key).error;
  if (const auto column = row.cells.find("error"); column != row.cells.end()) {
    if (error && *error != column->second.value)
      refuse("{}: the row gives two different errors", row.place);
    error = column->second.value;
  }
  if (error && *error < 0) refuse("{}: the error {} is negative", row.place, *error);
  return error;
}

Estimate mean_of_repeats(const std::vector<const TableRow*>& rows, int L) {
  const auto count = static_cast<double>(rows.size());
  if (rows.size() < 2)
    refuse("{}: u has no error, and no other row at L = {} gives a scatter; add an error column",
           rows[0]->place, L);
  const double first = rows[0]->cells.at("u").value;
  double shift = 0;
  for (const TableRow* row : rows) shift += (row->cells.at("u").value - first) / count;
  double squares = 0;
  for (const TableRow* row : rows) squares += std::pow(row->cells.at("u").value - first - shift, 2);
  return {first + shift, std::sqrt(squares / (count - 1) / count)};
}

Histogram histogram_from(const std::vector<const TableRow*>& rows, int L) {
  require_comparable(Process{L}, 1);
  const bool has_counts = rows[0]->cells.contains("count");
  const std::string_view key = has_counts ? "count" : "g";
  Histogram histogram{L, std::vector<Estimate>(L / 2 + 1)};
  std::set<int> seen;
  double sum = 0;
  const TableRow* lacks_error = nullptr;
  bool all_whole = true;
  for (const TableRow* row : rows) {
    if (!row->cells.contains(key)) refuse("{}: there is neither g nor a count", row->place);
    const double value = row->cells.at(key).value;
    if (value < 0) refuse("{}: {} = {} is negative", row->place, key, value);
    const int p =
        value == 0 ? whole_cell(*row, "p", 0, L) : whole_cell(*row, "p", 1, most_updates(L, 1));
    if (!seen.insert(p).second) refuse("{}: p = {} is given twice for L = {}", row->place, p, L);
    const std::optional<double> error = error_in(*row, key);
    if (!error && value > 0 && lacks_error == nullptr) lacks_error = row;
    if (p >= 1 && p <= L / 2) histogram.g[p] = {value, error.value_or(0)};
    all_whole = all_whole && value == std::floor(value);
    sum += value;
  }
  if (sum == 0) refuse("{}: the histogram for L = {} is all zeros", rows[0]->place, L);
  if (lacks_error != nullptr) {
    if (!all_whole || sum < 2)
      refuse("{}: g has no error; add an error column, or give whole counts", lacks_error->place);
    histogram.samples = sum;
  } else if (!has_counts && std::abs(sum - 1) > kNormalisationSlack) {
    refuse("{}: g sums to {:.4g} for L = {}, not to 1; is a row missing?", rows[0]->place, sum, L);
  }
  for (Estimate& share : histogram.g) {
    share = {share.value / sum, share.error / sum};
    if (histogram.samples) share.error = std::sqrt(share.value * (1 - share.value) / sum);
  }
  return histogram;
}

}  // namespace

TableShape utilization_shape() {
  return {{size_column(true),
           {"u", {"u", "utilization", "utilisation", "umean", "meanu", "value", "mean"}},
           error_column({"uerror", "uerr", "erroru", "erru", "du", "deltau", "sigmau", "usigma",
                         "ustderr"})},
          {{"L", "u"}, {"L", "u", "error"}},
          "L, u and error"};
}

TableShape histogram_shape(bool has_size) {
  TableShape shape = {
      {size_column(!has_size),
       {"p", {"p", "minima", "updates"}},
       {"g", {"g", "probability", "prob", "frequency", "freq", "value"}, false},
       {"count", {"count", "counts", "samples", "hits", "occurrences"}, false},
       error_column({"gerror", "gerr", "errorg", "errg", "dg", "deltag", "sigmag"})},
      {{"L", "p", "g"}, {"L", "p", "g", "error"}},
      "L, p, and either g with its error or count"};
  if (has_size) shape.headerless.push_back({"p", "g"});
  return shape;
}

std::vector<SizePoint> size_points_from(UserTable& table, int smallest_L) {
  std::vector<SizePoint> points;
  const auto add_point = [&](int L, Estimate u, const TableRow& row) {
    if (u.error == 0)
      refuse(
          "{}: the error at L = {} is zero, which no fit can weigh; leave it out with --min-L {}",
          row.place, L, L + 1);
    points.push_back({L, u});
  };
  std::map<int, std::vector<const TableRow*>> repeats;
  std::set<std::tuple<int, double, double>> seen;
  std::size_t too_small = 0;
  std::size_t repeated = 0;
  for (const TableRow& row : table.rows) {
    const int L = whole_cell(row, "L", 2, 1e9);
    const double u = row.cells.at("u").value;
    if (u <= 0 || u > 1)
      refuse("{}: u = {} is no utilization, which lies between 0 and 1", row.place, u);
    const std::optional<double> error = error_in(row, "u");
    if (L < smallest_L) {
      ++too_small;
    } else if (!error) {
      repeats[L].push_back(&row);
    } else if (seen.emplace(L, u, *error).second) {
      add_point(L, {u, *error}, row);
    } else if (++repeated == 1) {
      table.notes.push_back(row.place +
                            " repeats an earlier value and error; such rows count once");
    }
  }
  for (const auto& [L, rows] : repeats) add_point(L, mean_of_repeats(rows, L), *rows[0]);
  if (too_small > 0)
    table.notes.push_back(fmt::format("{} rows below L = {} are left out", too_small, smallest_L));
  std::ranges::sort(points, {}, [](const SizePoint& point) {
    return std::tuple(point.L, point.u.value, point.u.error);
  });
  return points;
}

std::vector<Histogram> histograms_from(const UserTable& table, std::optional<int> size) {
  std::map<int, std::vector<const TableRow*>> by_size;
  for (const TableRow& row : table.rows) {
    const int L = row.cells.contains("L") ? whole_cell(row, "L", 2, 1e9) : size.value_or(0);
    if (size && L != *size) refuse("{}: L = {} contradicts -L {}", row.place, L, *size);
    by_size[L].push_back(&row);
  }
  std::vector<Histogram> histograms;
  histograms.reserve(by_size.size());
  for (const auto& [L, rows] : by_size) histograms.push_back(histogram_from(rows, L));
  return histograms;
}

}  // namespace ringstat::cli
