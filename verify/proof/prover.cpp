#include "proof/prover.hpp"

#include <algorithm>
#include <span>

#include "base/numbers.hpp"
#include "formula/nodes.hpp"
#include "jobs/budget.hpp"
#include "proof/boxes.hpp"
#include "proof/induction.hpp"
#include "proof/normal_form.hpp"
#include "proof/term.hpp"

namespace ringstat::proof {
namespace {

constexpr double kMostProvingWork = 3e9;
constexpr int kFewPoints = 64;
constexpr double kMostPointsInABox = 4096;
constexpr int kDeepestDivision = 400;

// Such a condition has a value everywhere, so a proof may do without it.
bool is_always_defined(const Node& node) {
  const auto is_whole_number = [](const Node& number) {
    return number.op == Op::number && is_whole(number.value);
  };
  if (is_any(node, {Op::mod, Op::reciprocal}) &&
      (node.args.back().op != Op::number || node.args.back().value == 0))
    return false;
  if (node.op == Op::power && !is_whole_number(node.args[1])) return false;
  return is_elementary(node) && !is_any(node, {Op::congruent, Op::odd, Op::even}) &&
         std::ranges::all_of(node.args, is_always_defined);
}

// Empty unless the value is a rational function.
std::optional<Rational> value_at_corner(const Value& value, const Box& box) {
  const std::optional<RationalFunction> rational = as_rational(value);
  if (!rational) return {};
  return fraction(at_corner(rational->top(), box), at_corner(rational->bottom(), box));
}

// What the derivations of one statement share.
struct SharedState {
  CountTables& counts;
  Tables& tables;
  Sums sums;
  Evaluator evaluator{counts};
  std::optional<Failure> failure{};
  std::string obstacle{};
  std::optional<Integer> least_undecided{};
};

// Divides the cases of one claim until each box is settled.
class Deriver {
 public:
  Deriver(SharedState& shared, const Statement& statement, const Node& claim,
          bool formula_is_on_trial)
      : shared_(shared),
        statement_(statement),
        claim_(claim),
        variables_(variables_of(statement)),
        forms_(shared.tables, shared.sums, shared.evaluator, formula_is_on_trial) {}

  Derivation derive() && {
    Derivation derivation{claim_};
    for (const Domain& variable : variables_) derivation.variables.push_back(variable.name);
    for (const Box& box : first_boxes(variables_)) cover(box, 0);
    derivation.steps = std::move(steps_);
    return derivation;
  }

 private:
  static Integer least_size(const Box& box) {
    return box.values.empty() ? Integer(0) : at_corner(box.values[0], box);
  }

  void cover(const Box& box, int depth) {
    if (depth > kDeepestDivision) {
      give_up(box, "its cases would have to be divided too often");
      AlgebraBudget::charge(HUGE_VAL);  // The other boxes would fare no better.
    }
    AlgebraBudget::charge(1e4);
    if (shared_.failure && !box.values.empty() && least_size(box) > shared_.failure->values[0])
      return;
    double points = 1;
    std::optional<int> short_variable;
    for (int variable = box.region.box_variables() - 1; variable >= 0; --variable) {
      const std::optional<int> length = small_length(box, variable);
      points *= length ? *length : HUGE_VAL;
      if (length > 1 && length <= kFewPoints) short_variable = variable;
    }
    std::vector<Box> parts;
    try {
      if (points <= kFewPoints) {
        try_each_point(box);
      } else if (short_variable) {
        steps_.push_back({Step::Kind::each, box, {.variable = *short_variable}});
        parts = slices_of(box, *short_variable);
      } else {
        parts = settle_or_try(box, points);
      }
    } catch (const Split& split) {
      steps_.push_back({Step::Kind::split, box, split});
      parts = parts_of(box, split);
    } catch (const NoProof& cause) {
      give_up(box, cause.obstacle);
    } catch (const PastLimit&) {
      give_up(box, "a part of it is too large to evaluate");
    }
    for (const Box& part : parts) cover(part, depth + 1);
  }

  static std::vector<Box> slices_of(const Box& box, int variable) {
    std::vector<Box> slices;
    const Range& range = box.region[variable];
    for (Integer value = range.first.constant_term(); value <= range.last->constant_term(); ++value)
      slices.push_back(with_range(box, variable, value, value));
    return slices;
  }

  void give_up(const Box& box, const std::string& obstacle) {
    if (shared_.obstacle.empty()) shared_.obstacle = obstacle;
    shared_.least_undecided =
        std::min(shared_.least_undecided.value_or(least_size(box)), least_size(box));
  }

  std::vector<Box> settle_or_try(const Box& box, double points) {
    try {
      return settle(box);
    } catch (const NoProof&) {
      if (points > kMostPointsInABox) throw;
    }
    try_each_point(box);
    return {};
  }

  void try_each_point(const Box& box) {
    const std::size_t steps_before = steps_.size();
    visit_points(box, 0);
    Step whole{.kind = Step::Kind::excluded, .box = box, .is_pointwise = true};
    for (const Step& point : std::span(steps_).subspan(steps_before)) {
      if (point.kind == Step::Kind::excluded) continue;
      whole.kind = Step::Kind::tried;
      if (claim_.op != Op::equal || point.sides.empty() || box.values.size() != 1) continue;
      if (const std::optional<Rational> value = value_at_corner(point.sides[0], point.box))
        whole.grounds.common_values[at_corner(point.box.values[0], point.box)] = *value;
    }
    steps_.resize(steps_before);
    steps_.push_back(std::move(whole));
  }

  void visit_points(const Box& box, int variable) {
    if (variable == box.region.box_variables()) return static_cast<void>(settle(box));
    for (const Box& slice : slices_of(box, variable)) visit_points(slice, variable + 1);
  }

  // Where p ends with a rule's words, every p within the table's bounds counts, which claims more.
  bool may_have_words(const Scope& scope) {
    const auto p = std::ranges::find_if(variables_, &Domain::ends_with_words);
    if (p == variables_.end()) return true;
    const Poly& size = scope.values.at(kSizeSlot);
    shared_.tables.require_size(Op::count, size, scope.region);
    const auto is_within =
        p->first ? &NormalForms::is_within_upper_bound : &NormalForms::is_in_table;
    return (forms_.*is_within)(Op::count, scope.values.at(kMinimaSlot), size, scope.region) &&
           shared_.tables.has_words(size, scope.region);
  }

  // Empty if the box has no case. False if some condition could not be decided.
  std::optional<bool> all_are_cases(const Scope& scope) {
    if (!may_have_words(scope)) return {};
    bool is_sure = true;
    for (const Node& condition : statement_.conditions) {
      try {
        if (!forms_.holds(condition, scope)) return {};
      } catch (const NoProof&) {
        if (!is_always_defined(condition)) throw;
        is_sure = false;
      }
    }
    return is_sure;
  }

  // Returns what is left to prove.
  std::vector<Box> settle(const Box& box) {
    Scope scope{box.region};
    const std::vector<Poly> values = settled_values(box);
    for (std::size_t i = 0; i < values.size(); ++i) scope.values[variables_[i].slot] = values[i];
    Step step{Step::Kind::reduced, box};
    std::vector<Box> left;
    try {
      const std::optional<bool> is_sure = all_are_cases(scope);
      shared_.tables.grounds() = {};
      if (!is_sure) {
        step.kind = Step::Kind::excluded;
      } else if (!holds_or_follows(scope, *is_sure, step)) {
        if (!*is_sure) throw NoProof{"one of its conditions could not be decided"};
        note_failure(step, false);
      } else if (step.kind == Step::Kind::induction) {
        const Integer first = box.region[step.split.variable].first.constant_term();
        left.push_back(
            with_range(box, step.split.variable, first, first + std::ssize(step.recurrence) - 2));
      }
    } catch (const NoValue&) {
      note_failure(step, true);
    }
    step.grounds = std::exchange(shared_.tables.grounds(), {});
    steps_.push_back(std::move(step));
    return left;
  }

  // An induction leans on the cases before it, so every point must be a case.
  bool holds_or_follows(const Scope& scope, bool may_use_induction, Step& step) {
    if (!is_relation(claim_.op)) return forms_.holds(claim_, scope);
    for (const Node& side : claim_.args) step.sides.push_back(forms_.value(side, scope));
    if (claim_.op == Op::equal && !contains_any(claim_, {Op::sum, Op::product, Op::average}))
      note_operands(scope, step);
    const Combination difference = (step.sides[0] - step.sides[1]).top;
    if (claim_.op != Op::equal || !difference.has_atoms() || !may_use_induction)
      return decide(difference, signs_meeting(claim_.op), scope.region);
    const Induction induction =
        induction_for(difference, scope.region, shared_.tables, shared_.sums);
    if (induction.recurrence.size() > 1) {
      step.kind = Step::Kind::induction;
      step.split.variable = induction.variable;
      step.recurrence = induction.recurrence;
    }
    return true;
  }

  void note_operands(const Scope& scope, Step& step) {
    for (std::size_t i = 0; i < claim_.args.size(); ++i) {
      const Node& side = claim_.args[i];
      const Value sign = rational_value(i == 0 ? 1 : -1);
      if (side.op != Op::add) step.operands.push_back(step.sides[i] * sign);
      for (const Node& operand :
           side.op == Op::add ? std::span(side.args) : std::span<const Node>())
        step.operands.push_back(forms_.value(operand, scope) * sign);
    }
  }

  void note_failure(const Step& step, bool is_undefined) {
    Failure failure{.is_undefined = is_undefined};
    for (const Poly& value : step.box.values) failure.values.push_back(at_corner(value, step.box));
    if (shared_.failure && shared_.failure->values <= failure.values) return;
    std::vector<Rational> sides;
    for (const Value& side : step.sides) {
      if (const std::optional<Rational> value = value_at_corner(side, step.box))
        sides.push_back(*value);
    }
    if (sides.size() == 2) failure.sides = {sides[0], sides[1]};
    shared_.failure = std::move(failure);
  }

  SharedState& shared_;
  const Statement& statement_;
  const Node& claim_;
  std::vector<Domain> variables_;  // Whose values a box has.
  NormalForms forms_;
  std::vector<Step> steps_;
};

void put_f_for_g(Node& node) {
  if (node.op == Op::steady_share) node.op = Op::share;
  if (node.op == Op::steady_average) node.op = Op::average;
  std::ranges::for_each(node.args, put_f_for_g);
}

// Throws NoProof.
Statement with_f_for_g(Statement statement) {
  put_f_for_g(statement.claim);
  std::ranges::for_each(statement.conditions, put_f_for_g);
  if (needs_steady_law(statement)) throw NoProof{"the end of a range has g or G"};
  return statement;
}

// f(p) == f(p), where p is that of a word, so that f has a value.
bool says_that_f_is_f(const Statement& statement) {
  const Node f = applied(Op::share, minima_node(), size_node());
  const auto is_defined = [](const Node& condition) {
    return is_always_defined(condition) ||
           (is_any(condition, {Op::odd, Op::even}) && condition.args[0] == size_node());
  };
  return statement.claim == applied(Op::equal, f, f) && statement.sizes.value().first >= 0 &&
         std::ranges::any_of(statement.parameters, &Domain::ends_with_words) &&
         std::ranges::all_of(statement.conditions, is_defined);
}

}  // namespace

Attempt attempt_proof(const Statement& statement, bool is_widened, CountTables& counts,
                      const Control& control) {
  auto proof = std::make_shared<Proof>(Proof{statement, is_widened});
  if (counts.rule() != nullptr) proof->rule = *counts.rule();
  Statement range = statement;
  if (needs_steady_law(statement)) {
    try {
      range = with_f_for_g(statement);
      proof->stationarity = stationarity_of(*counts.moves());
    } catch (const NoProof& cause) {
      return {.obstacle = cause.obstacle};
    }
    if (says_that_f_is_f(range)) return {std::move(proof)};
  }
  if (is_widened && range.sizes) range.sizes->last.reset();
  const std::vector<Node> ends = conditions_for_ends(variables_of(range));
  range.conditions.insert(range.conditions.begin(), ends.begin(), ends.end());
  Grounds grounds;
  Tables tables(*proof, counts, grounds,
                [&](const Node& claim, int from) -> std::optional<Derivation> {
                  SharedState own{counts, tables, Sums(proof->sums, tables)};
                  const Statement recurrence{.claim = claim,
                                             .sizes = VariableRange{"L", from},
                                             .parameters = {domain_of({"p", 0}, kMinimaSlot)}};
                  const Grounds of_waiting_step = grounds;
                  Derivation derivation = Deriver(own, recurrence, claim, true).derive();
                  grounds = of_waiting_step;
                  return own.failure || own.least_undecided ? std::nullopt
                                                            : std::optional(std::move(derivation));
                });
  SharedState shared{counts, tables, Sums(proof->sums, tables)};
  try {
    const AlgebraBudget budget(control.effort * kMostProvingWork, &control);
    const Node& claim = range.claim;
    for (const Node& part : claim.op == Op::all ? std::span(claim.args) : std::span(&claim, 1))
      proof->derivations.push_back(Deriver(shared, range, part, false).derive());
  } catch (const BudgetSpent&) {
    if (shared.obstacle.empty())
      shared.obstacle = "a proof would take too much work; --effort allows more";
    shared.least_undecided = std::numeric_limits<std::int64_t>::min();
  }
  if (!shared.failure && !shared.least_undecided) return {std::move(proof)};
  if (shared.failure && shared.least_undecided)
    shared.failure->is_first =
        !shared.failure->values.empty() && *shared.least_undecided > shared.failure->values[0];
  return {nullptr, shared.failure, shared.obstacle};
}

}  // namespace ringstat::proof
