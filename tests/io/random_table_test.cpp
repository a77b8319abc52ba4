// However a table is written, it gives the numbers that were written, or is refused.
// RINGSTAT_TABLE_CASES sets how many tables are tried.
#include "io/random_table.hpp"

#include "io/table_reading.hpp"
#include "support/testing.hpp"

namespace ringstat::test {
namespace {

struct WrittenTable {
  std::string text;
  std::string expected;  // Empty if the data are not all there, so that only a refusal is right.
  std::optional<int> size{};
};

// A value and its error, in units of 1e-5.
struct Digits {
  int value = 0;
  int error = 0;

  [[nodiscard]] Estimate estimate() const { return {value / 1e5, error / 1e5}; }
};

std::string groupable(int number) {
  return number < 1000 ? std::to_string(number)
                       : fmt::format("{}~{:03}", number / 1000, number % 1000);
}

std::string notated(int digits, int notation) {
  switch (notation) {
    case 0: return fmt::format("{:.4e}", digits / 1e5);
    case 1: return fmt::format("{}.0D-05", digits);
    case 2: return fmt::format("{}.*^-5", digits);
    case 3: return fmt::format("{}×10⁻⁵", digits);
    default: return fmt::format("{:.5f}", digits / 1e5);
  }
}

std::string with_its_error(const Digits& digits, int notation) {
  const auto [value, error] = digits;
  switch (notation) {
    case 0: return fmt::format("{:.5f}({})", value / 1e5, error);
    case 1: return fmt::format("({:.4f}+/-{:.4f})e-01", value / 1e4, error / 1e4);
    case 2: return fmt::format("({:.3f} ± {:.3f})%", value / 1e3, error / 1e3);
    case 3: return fmt::format("{:.5f} \\pm {:.5f}", value / 1e5, error / 1e5);
    case 4: return fmt::format("{:.5f}±{}%", value / 1e5, 100.0 * error / value);
    default: return fmt::format("{:.5f} ± {:.5f}", value / 1e5, error / 1e5);
  }
}

// The value and its error, as one column or two.
void add_measured(WrittenColumns& columns, const std::vector<Digits>& rows,
                  const std::string& symbol, bool has_header, Dice& dice) {
  const std::string synonym = symbol == "u"
                                  ? dice.pick({"utilization", "mean u", "<u>", "u(L)", "value"})
                                  : dice.pick({"probability", "g(p)", "g(p;L)", "freq"});
  WrittenColumn values{dice.one_in(2) ? symbol : synonym};
  WrittenColumn errors{
      dice.pick({"error", "err", "std error", "SE", symbol + "_err", "error(" + symbol + ")"})};
  const int notation = dice.between(0, 7);
  const int form = dice.between(0, has_header ? 7 : 3);
  if (form == 4) errors.unit = dice.pick({"1e-5", "×10^5", "10⁻⁵"});
  if (form == 5) values.unit = errors.unit = "%";
  for (const Digits& row : rows) {
    const auto percent = [](int digits) { return fmt::format("{:.3f}", digits / 1e3); };
    values.cells.push_back(form == 0
                               ? with_its_error(row, notation)
                               : (form == 5 ? percent(row.value) : notated(row.value, notation)));
    errors.cells.push_back(form == 4
                               ? std::to_string(row.error)
                               : (form == 5 ? percent(row.error) : notated(row.error, notation)));
  }
  columns.push_back(values);
  if (form != 0) columns.push_back(errors);
}

void add_decoys(WrittenColumns& columns, const Words& names, Dice& dice) {
  for (int left = dice.one_in(2) ? dice.between(1, 3) : 0; left > 0; --left) {
    WrittenColumn decoy{dice.pick(names)};
    for (std::size_t row = 0; row < columns[0].cells.size(); ++row) {
      if (decoy.name == "note") {
        decoy.cells.push_back(dice.pick({"ok", "", "slow run", "run 2", "a, b"}));
      } else {
        decoy.cells.push_back(
            decoy.name == "seed" || decoy.name == "samples"
                ? groupable(decoy.name == "seed" ? dice.between(1, 3000) : 100'000)
                : fmt::format("{:.4f}", dice.between(1, 2000) / 1e4));
      }
    }
    columns.push_back(decoy);
  }
}

WrittenTable random_sizes(Dice& dice) {
  const bool has_header = !dice.one_in(4);
  WrittenColumns columns = {{dice.pick({"L", "L", "size", "ring size", "$L$"})}};
  std::vector<Digits> rows;
  std::string expected;
  for (int L = dice.between(4, 40), left = dice.between(2, 7); left > 0;
       --left, L *= dice.between(2, 4)) {
    rows.push_back({dice.between(24'000, 32'000), dice.between(1, 99)});
    columns[0].cells.push_back(groupable(L));
    expected += entry_text(L, rows.back().estimate());
  }
  add_measured(columns, rows, "u", has_header, dice);
  if (has_header && columns.size() == 3 && dice.one_in(15)) {
    columns[2].name = dice.pick({"σ²", "variance", "std dev", "2σ", "95% CI", "error²", "sigma_p"});
    expected.clear();
  } else if (has_header) {
    add_decoys(columns,
               {"variance", "sigma_u", "Δu", "σ²", "1/L", "√L", "u²", "1-u", "std dev", "width",
                "variance_error", "note", "seed", "wall time", "log(L)"},
               dice);
  }
  const bool is_damaged = dice.one_in(15);
  return {TableWriter(dice).write(columns, has_header, is_damaged), is_damaged ? "" : expected};
}

WrittenTable random_histogram(Dice& dice) {
  const bool has_header = !dice.one_in(4);
  const bool has_g = dice.one_in(2);
  const int L = dice.between(4, 13);
  const std::optional<int> size = dice.one_in(4) ? std::optional(L) : std::nullopt;
  WrittenColumn bins{dice.pick({"p", "p", "minima"})};
  WrittenColumn counts{dice.pick({"count", "counts", "hits"})};
  std::vector<Digits> rows;
  std::string expected;
  for (int p = 1, left = 100'000; p <= L / 2; ++p, left -= rows.back().value) {
    rows.push_back({p == L / 2 ? left : dice.between(100, left / 2), dice.between(1, 99)});
    bins.cells.push_back(std::to_string(p));
    counts.cells.push_back(groupable(rows.back().value));
    const double g = rows.back().estimate().value;
    expected +=
        entry_text(p, has_g ? rows.back().estimate() : Estimate{g, std::sqrt(g * (1 - g) / 1e5)});
  }
  WrittenColumns columns = {bins};
  if (!size) columns.insert(columns.begin(), {"L", Words(rows.size(), std::to_string(L))});
  if (has_g) add_measured(columns, rows, "g", has_header, dice);
  if (!has_g || (has_header && dice.one_in(3))) columns.push_back(counts);
  if (has_header)
    add_decoys(columns, {"f", "g-f", "p/L", "u_error", "samples", "note", "seed", "mean field"},
               dice);
  const bool is_damaged = dice.one_in(15);
  return {TableWriter(dice).write(columns, has_header, is_damaged), is_damaged ? "" : expected,
          size};
}

// Of the tables that hold all their data.
template <class Write, class Read>
double share_read_right(const Write& write, const Read& read) {
  const char* setting = std::getenv("RINGSTAT_TABLE_CASES");
  const std::uint64_t cases = setting != nullptr ? std::stoull(setting) : 1500;
  double whole = 0;
  double right = 0;
  for (std::uint64_t seed = 0; seed < cases; ++seed) {
    Dice dice(seed);
    const WrittenTable table = write(dice);
    whole += table.expected.empty() ? 0 : 1;
    std::string found;
    if (!refusal([&] { return found = read(table); }).empty()) continue;
    right += found == table.expected ? 1 : 0;
    if (found != table.expected)
      FAIL_CHECK("seed " << seed << ":\n"
                         << table.text << "gave " << found << "\nfor  " << table.expected);
  }
  return right / whole;
}

}  // namespace

TEST_CASE("a random table of u gives what was written, or is refused", "[cli]") {
  CHECK(share_read_right(random_sizes,
                         [](const WrittenTable& table) { return points_in(table.text); }) > 0.9);
}

TEST_CASE("a random histogram gives what was written, or is refused", "[cli]") {
  CHECK(share_read_right(random_histogram, [](const WrittenTable& table) {
          return shares_text(histogram_in(table.text, "", table.size));
        }) > 0.9);
}

}  // namespace ringstat::test
