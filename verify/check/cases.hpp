// Goes through the cases of a statement, and evaluates it in each.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <ringstat/check.hpp>

#include "formula/evaluator.hpp"

namespace ringstat {

/// The values of a variable, once those before it have theirs.
struct Span {
  static constexpr std::int64_t kNoEnd = std::numeric_limits<std::int64_t>::max();

  std::int64_t first = 0;
  std::int64_t last = kNoEnd;
};

/// Whatever evaluates may throw Undefined, PastLimit and Stopped.
class Cases {
 public:
  /// Which values to give the variable at this place, whose range is the span.
  using Choice = std::function<Span(std::size_t place, Span)>;

  /// The statement must have its ranges.
  Cases(Statement statement, CountTables& tables);

  [[nodiscard]] const std::vector<Domain>& variables() const { return variables_; }
  [[nodiscard]] double work() const { return evaluator_.work(); }
  [[nodiscard]] double work_on_arithmetic() { return evaluator_.arithmetic().work(); }

  /// Moves to each case in turn. Returns false as soon as `visit` does, or the work is spent.
  bool for_each(const Choice& choose, double until_work, const std::function<bool()>& visit,
                std::size_t place = 0);

  /// The variables must be moved in their order.
  void move(std::size_t place, std::int64_t value);
  [[nodiscard]] std::int64_t value_at(std::size_t place) const;

  [[nodiscard]] bool is_in_range();
  [[nodiscard]] bool meets_conditions();
  [[nodiscard]] bool claim_holds() { return evaluator_.holds(statement_.claim); }

  /// The variables that have been moved, with the sides of the last comparison.
  [[nodiscard]] Counterexample current() const;

 private:
  [[nodiscard]] Span span_of(const Domain& domain);

  Statement statement_;
  std::vector<Domain> variables_;
  CountTables& tables_;
  Evaluator evaluator_;
  std::size_t moved_ = 0;
};

/// "L = 4, n = 0". Empty for a formula with no variables.
[[nodiscard]] std::string case_text(const Counterexample& found);

/// " at L = 4, n = 0", or nothing.
[[nodiscard]] std::string at_case(const Counterexample& found);

/// The value of the leading variable, or 0 if there is none.
[[nodiscard]] std::int64_t leading_value(const Counterexample& found);

[[noreturn]] void refuse_undefined(const Counterexample& place, const Undefined& cause);

}  // namespace ringstat
