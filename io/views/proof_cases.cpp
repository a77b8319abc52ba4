// Which cases of a proof are argued in full, and the sentences that stand for the others.
#include <fmt/ranges.h>

#include "formula/nodes.hpp"
#include "proof/boxes.hpp"
#include "views/proof_page.hpp"

namespace ringstat::io {
namespace {

constexpr std::size_t kMostCasesShown = 6;
constexpr std::size_t kMostCasesNamed = 24;
constexpr std::size_t kMostValuesShown = 8;

// How many of its variables take more than one value.
int dimension_of(const proof::Step* step) {
  int dimension = 0;
  for (int i = 0; i < step->box.region.box_variables(); ++i)
    dimension += step->box.region[i].last != step->box.region[i].first ? 1 : 0;
  return dimension;
}

bool is_argued(const proof::Step& step) {
  return step.kind == proof::Step::Kind::reduced || step.kind == proof::Step::Kind::induction;
}

bool is_all_zero(const proof::Step& step) {
  return !step.operands.empty() &&
         std::ranges::all_of(step.operands, [](const auto& one) { return one.top.is_zero(); });
}

// One sentence for some cases, which names them if they are few.
void fold_cases(ProofPage& page, const proof::Derivation& derivation,
                const std::vector<const proof::Step*>& steps, std::string_view start) {
  if (steps.empty()) return;
  if (derivation.variables.empty()) return page.say(fmt::format("{} the one case.", start));
  if (steps.size() > kMostCasesNamed)
    return page.say(
        fmt::format("{} {} further ranges, which the certificate lists.", start, steps.size()));
  std::vector<std::string> cases;
  for (const proof::Step* step : steps) {
    const std::string label =
        steps.size() > 1 ? fmt::format("({}) ", static_cast<char>('a' + cases.size())) : "";
    cases.push_back(label + range_text(page, step->box, derivation.variables));
  }
  page.say(fmt::format("{}{} {}.", start, steps.size() > 1 ? " these cases:" : "",
                       fmt::join(cases, "; ")));
}

// With their values, if they are a few points of an equation.
void tell_evaluated(ProofPage& page, const proof::Derivation& derivation,
                    const std::vector<const proof::Step*>& steps) {
  std::map<Integer, Rational> values;
  for (const proof::Step* step : steps)
    values.insert(step->grounds.common_values.begin(), step->grounds.common_values.end());
  const auto lacks_values = [](const proof::Step* step) {
    return step->grounds.common_values.empty();
  };
  if (values.empty() || values.size() > kMostValuesShown ||
      std::ranges::any_of(steps, lacks_values))
    return fold_cases(page, derivation, steps, "Exact evaluation settles");
  std::set<Integer> points;
  std::vector<std::string> sides;
  for (const auto& [point, value] : values) {
    points.insert(point);
    sides.push_back(page.math(proof::Naming({})(RationalFunction(value))));
  }
  page.say(fmt::format("At {} both sides are {}.",
                       values_text(page, derivation.variables[0], points), listing(sides)));
}

// The classes differ only in their numbers, so one stands for all.
void tell_classes(ProofPage& page, const proof::Derivation& derivation,
                  const std::vector<const proof::Step*>& classes, bool cites_lemmas) {
  std::string text = argument_for(page, derivation, *classes[0], cites_lemmas);
  if (classes.size() == 1) {
    text +=
        "Each term keeps its remainder throughout the range, so it is enough to evaluate the least "
        "case";
  } else {
    text = fmt::format(
        "The cases fall into {} classes, such as {}. {}Within each class, each term keeps its "
        "remainder. So it is enough to evaluate the least case of each",
        classes.size(), range_text(page, classes[0]->box, derivation.variables), text);
  }
  if (derivation.variables.size() == 1) {
    std::set<Integer> least;
    for (const proof::Step* step : classes)
      least.insert(proof::at_corner(step->box.values[0], step->box));
    text += ", " + values_text(page, derivation.variables[0], least);
  }
  page.say(text + ". There the claim holds.");
}

}  // namespace

// The widest, and not the edges of an equation that needs only its terms compared.
std::vector<const proof::Step*> steps_told(const proof::Derivation& derivation) {
  std::vector<const proof::Step*> told;
  for (const proof::Step& step : derivation.steps) {
    if (is_argued(step) && !is_all_zero(step)) told.push_back(&step);
  }
  std::ranges::stable_sort(told, std::greater(), dimension_of);
  if (!told.empty() && told[0]->kind == proof::Step::Kind::reduced && !told[0]->operands.empty())
    std::erase_if(told, [widest = dimension_of(told[0])](const proof::Step* step) {
      return dimension_of(step) < widest;
    });
  told.resize(std::min(told.size(), is_congruence(derivation.claim) ? 1 : kMostCasesShown));
  return told;
}

// The boxes that are settled hold every case.
void tell_cases(ProofPage& page, const proof::Derivation& derivation, bool cites_lemmas) {
  const std::vector<const proof::Step*> told = steps_told(derivation);
  std::vector<const proof::Step*> routine;
  std::vector<const proof::Step*> evaluated;
  for (const proof::Step& step : derivation.steps) {
    if (step.kind == proof::Step::Kind::tried) evaluated.push_back(&step);
    if (is_argued(step) && !is_all_zero(step) && std::ranges::count(told, &step) == 0)
      routine.push_back(&step);
  }
  if (is_congruence(derivation.claim) && !told.empty()) {
    routine.insert(routine.begin(), told[0]);
    tell_classes(page, derivation, routine, cites_lemmas);
    return tell_evaluated(page, derivation, evaluated);
  }
  const bool has_trivial_cases = std::ranges::any_of(derivation.steps, is_all_zero);
  const bool is_alone = told.size() + routine.size() + evaluated.size() == 1 && !has_trivial_cases;
  for (const proof::Step* step : told) {
    const std::string argument = argument_for(page, derivation, *step, cites_lemmas);
    is_alone ? page.say(argument)
             : page.argue("Case " + range_text(page, step->box, derivation.variables), argument);
  }
  fold_cases(page, derivation, routine, "The same method settles");
  tell_evaluated(page, derivation, evaluated);
  if (has_trivial_cases)
    page.say(told.empty() && evaluated.empty() ? "Every term is zero."
                                               : "In all other cases every term is zero.");
}

}  // namespace ringstat::io
