#include "notation/bounds.hpp"

#include "formula/printer.hpp"
#include "notation/parser.hpp"
#include "support/testing.hpp"

namespace ringstat::test {

TEST_CASE("a comparison is solved for a variable, with both ends included", "[formula]") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"2p < L", "..(L - 1) / 2"},
      {"L - p <= 3", "L - 3.."},
      {"3p > 4", "2.."},
      {"-2p >= 3", "..-2"},
      {"p == L + 1", "L + 1..L + 1"},
      {"abs(p - L) < 2", "L - 1..L + 1"},
      {"p < L!", "..factorial(L) - 1"},
      {"p^2 < L", ".."},
      {"p != 3", ".."},
      {"abs(p) == 3", ".."}};
  const auto text = [](const std::optional<Node>& end) -> std::string {
    if (!end) return "";
    return end->op == Op::number ? to_text(end->value) : to_text(*end);
  };
  for (const auto& [comparison, ends] : cases) {
    CAPTURE(comparison);
    const Bounds of_p =
        BoundFinder().links_in(parse_statement(comparison).claim).at(0).bounds[kMinimaSlot];
    CHECK(text(of_p.lower) + ".." + text(of_p.upper) == ends);
  }
}

}  // namespace ringstat::test
