// Any text is either refused, or parses, prints, parses back to the same verdict, and is evaluated.
// A formula that the prover accepts must also hold when it is evaluated.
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

void exercise(std::string_view text) {
  static CountTables tables;
  const Statement statement = parse_statement(text);
  Evaluator evaluator(tables);
  const bool holds = holds_at(statement, 5, evaluator);
  const Statement reprinted = parse_statement(to_text(statement.claim), statement.parameters);
  if (holds_at(reprinted, 5, evaluator) != holds) std::abort();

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
