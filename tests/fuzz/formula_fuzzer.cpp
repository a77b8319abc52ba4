// Any text is either refused, or parses, has a reading that parses back to the same tree, and is
// evaluated. A formula that the prover accepts must also hold when it is evaluated.
#include <cstdint>
#include <cstdlib>

#include "formula/printer.hpp"
#include "formula/prover.hpp"
#include "notation/parser.hpp"

namespace {

using namespace ringstat;

bool holds_at(const Statement& statement, std::int64_t L, Evaluator& evaluator) {
  evaluator.begin_case();
  evaluator.set(kSizeSlot, L);
  evaluator.set(kMinimaSlot, 2);
  for (std::size_t i = 0; i < statement.parameters.size(); ++i) {
    evaluator.set(kFirstParameterSlot + i, statement.parameters[i].first);
  }
  return evaluator.holds(statement.claim);
}

// The reading writes out brackets that were implied, and so may be too deep.
void require_same_reading(const Statement& statement) {
  try {
    const Statement again = parse_statement(to_text(statement));
    if (again.claim != statement.claim || again.conditions != statement.conditions ||
        again.sizes != statement.sizes || again.parameters != statement.parameters)
      std::abort();
  } catch (const InputError& error) {
    if (!std::string_view(error.what()).starts_with(kTooDeep)) std::abort();
  }
}

void exercise(std::string_view text) {
  static CountTables tables;
  const Statement statement = parse_statement(text);
  require_same_reading(statement);
  Evaluator evaluator(tables);
  static_cast<void>(holds_at(statement, 5, evaluator));

  const std::optional<Proof> proof = prove(statement, evaluator);
  if (!proof || proof->from > 100 || proof->except.contains(proof->from)) return;
  try {
    if (!holds_at(statement, proof->from, evaluator)) std::abort();
  } catch (const Undefined&) {
    std::abort();
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    exercise({reinterpret_cast<const char*>(data), size});
  } catch (const InputError&) {  // A refusal is a correct answer.
  }
  return 0;
}
