#include "guess/gate.hpp"

#include <algorithm>
#include <charconv>

#include "algebra/power_series.hpp"
#include "base/ascii.hpp"
#include "base/numbers.hpp"
#include "base/refuse.hpp"
#include "formula/nodes.hpp"
#include "notation/parser.hpp"

namespace ringstat::guess {
namespace {

// Zeros of an answer's factors are looked for up to this size.
constexpr std::int64_t kFarthestSize = 1'000'000'000'000;

// A recurrence as it is printed: "<left side> == 0 for L = <from>..", where the left side has
// terms such as a(L + 2).
class PrintedRecurrence {
 public:
  PrintedRecurrence(const std::string& text, int step) {
    constexpr std::string_view kRange = " for L = ";
    const std::size_t split = text.find(kRange);
    if (split == std::string::npos) refuse("the recurrence has no range");
    const std::string_view range = std::string_view(text).substr(split + kRange.size());
    std::from_chars(range.data(), range.data() + range.size(), from_);
    if (range !=
        fmt::format("{}..{}", from_, step == 1 ? "" : fmt::format(" in steps of {}", step)))
      refuse("the recurrence's range is not that of the terms");
    // The language has no a(...), so it is read as the count M(...), and then replaced.
    std::string equation = text.substr(0, split);
    for (std::size_t at = 0; (at = equation.find("a(", at)) != std::string::npos; ++at) {
      if (at == 0 || !ascii::is_letter(equation[at - 1])) equation[at] = 'M';
    }
    Node claim = parse_statement(equation).claim;
    if (claim.op != Op::equal) refuse("the recurrence is no equation");
    left_less_right_ = difference_node(claim.args[0], claim.args[1]);
    find_terms(left_less_right_, step);
  }
  PrintedRecurrence(const PrintedRecurrence&) = delete;
  PrintedRecurrence& operator=(const PrintedRecurrence&) = delete;

  [[nodiscard]] std::int64_t from() const { return from_; }
  [[nodiscard]] std::size_t order() const { return order_; }
  [[nodiscard]] const Node& equation() const { return left_less_right_; }

  // `terms` start at the size L, and there are at least order() + 1.
  bool holds(std::int64_t L, std::span<const Rational> terms) {
    return excess(L, terms, terms[order_]) == 0;
  }

  // The term that follows these order() terms, if the recurrence settles it.
  std::optional<Rational> following(std::int64_t L, std::span<const Rational> terms) {
    const Rational without = excess(L, terms, 0);
    const Rational coefficient = excess(L, terms, 1) - without;
    if (coefficient == 0) return {};
    return -without / coefficient;
  }

 private:
  void find_terms(Node& node, int step) {
    if (node.op != Op::count) {
      for (Node& arg : node.args) find_terms(arg, step);
      return;
    }
    const Rational shift = proof::value_at(node.args[0], 0).value_or(-1) / step;
    if (!is_whole(shift) || shift < 0) refuse("the recurrence reads a size that has no term");
    node = number_node(0);
    uses_.emplace_back(&node, numerator(shift).convert_to<std::size_t>());
    order_ = std::max(order_, uses_.back().second);
  }

  Rational excess(std::int64_t L, std::span<const Rational> terms, const Rational& last) {
    for (const auto& [node, shift] : uses_) node->value = shift == order_ ? last : terms[shift];
    std::optional<Rational> value = proof::value_at(left_less_right_, L);
    if (!value) refuse("the recurrence has no value at L = {}", L);
    return *std::move(value);
  }

  Node left_less_right_;
  std::vector<std::pair<Node*, std::size_t>> uses_;  // The node of each term, and its shift.
  std::size_t order_ = 0;
  std::int64_t from_ = 0;
};

MultiPolynomial polynomial_of(const Node& node) {
  if (node.op == Op::number && is_whole(node.value)) return Integer(numerator(node.value));
  if (node.op == Op::variable) return MultiPolynomial::variable(node.slot == kSizeSlot ? 0 : 1);
  if (node.op == Op::negate) return -polynomial_of(node.args[0]);
  if (node.op == Op::power && node.args[1].op == Op::number)
    return polynomial_of(node.args[0]).to_the(numerator(node.args[1].value).convert_to<int>());
  if (!is_any(node, {Op::add, Op::multiply}))
    refuse("the generating function is not given by polynomials");
  MultiPolynomial value = node.op == Op::add ? 0 : 1;
  for (const Node& arg : node.args)
    value = node.op == Op::add ? value + polynomial_of(arg) : value * polynomial_of(arg);
  return value;
}

// The language's own variables L and p stand for x and F.
MultiPolynomial printed_equation(const GuessedSeries& series) {
  std::string text = series.equation.empty()
                         ? fmt::format("({}) * F - ({})", series.denominator, series.numerator)
                         : series.equation;
  std::ranges::replace(text, 'x', 'L');
  std::ranges::replace(text, 'F', 'p');
  return polynomial_of(parse_statement(text + " == 0").claim.args[0]);
}

// Answers are printed in factors. This adds the size after `last` at which each sum in the node
// falls or rises to zero, if there is one. A denominator or a factorial may fail there.
void add_far_zeros(const Node& node, std::int64_t last, std::vector<std::int64_t>& zeros) {
  for (const Node& arg : node.args) add_far_zeros(arg, last, zeros);
  if (node.op != Op::add || !is_elementary(node) || node.reads != SlotSet().set(kSizeSlot)) return;
  const auto sign_at = [&](std::int64_t L) { return proof::value_at(node, L).value_or(0).sign(); };
  const int sign = sign_at(last);
  if (sign * sign_at(kFarthestSize) >= 0) return;
  std::int64_t beyond = kFarthestSize;
  while (beyond - last > 1) {
    const std::int64_t middle = last + (beyond - last) / 2;
    (sign_at(middle) == sign ? last : beyond) = middle;
  }
  if (sign_at(beyond) == 0) zeros.push_back(beyond);
}

// Each step refuses with the fault that it finds.
class Gate {
 public:
  Gate(const Guess& answer, std::span<const proof::TableEntry> terms, int step,
       const CheckedRule* rule, const Control& control)
      : answer_(answer), terms_(terms), step_(step), rule_(rule), control_(control) {}

  void run() {
    // Bare terms have `next`, and a formula that is an expression. Otherwise it is a claim.
    const bool is_a_claim = answer_.formula && !answer_.next;
    if (answer_.formula) {
      const Statement statement =
          parse_statement(*answer_.formula + (is_a_claim ? "" : " == 0"), {}, rule_);
      if (is_a_claim && (!statement.sizes || statement.sizes->first != answer_.holds_from))
        refuse("the formula's range does not start at holds_from");
      const Node& formula = statement.claim.args[is_a_claim ? 1 : 0];
      compare_with_terms(formula);
      if (statement.reads(kMinimaSlot)) return;
      follow(formula);
    }
    if (answer_.recurrence) {
      PrintedRecurrence recurrence(*answer_.recurrence, step_);
      compare_and_follow(recurrence);
    }
    if (answer_.generating_function)
      compare_and_follow(printed_equation(*answer_.generating_function));
    if (answer_.next && std::ranges::mismatch(*answer_.next, later_).in1 != answer_.next->end())
      refuse("the next terms are not those that the answer gives");
    if (!is_a_claim && std::ranges::all_of(terms_, is_whole, &proof::TableEntry::value) &&
        !std::ranges::all_of(later_, is_whole))
      refuse("the terms are whole, but later ones are not");
  }

 private:
  [[nodiscard]] std::int64_t size_at(std::size_t place) const {
    return terms_.front().L + step_ * static_cast<std::int64_t>(place);
  }

  // The sizes of the sequence that lie next to a zero of some factor, past the terms.
  [[nodiscard]] std::vector<std::int64_t> doubtful_sizes(const Node& node) const {
    std::vector<std::int64_t> zeros;
    add_far_zeros(node, terms_.back().L, zeros);
    std::vector<std::int64_t> sizes;
    for (const std::int64_t zero : zeros) {
      const std::int64_t L = zero - (zero - terms_.back().L) % step_;
      sizes.insert(sizes.end(), {L, L + step_});
    }
    return sizes;
  }

  void compare_with_terms(const Node& formula) const {
    if (!answer_.holds_from || *answer_.holds_from > terms_.back().L)
      refuse("the formula's range has none of the terms");
    for (const proof::TableEntry& term : terms_) {
      control_.throw_if_stopped();
      if (term.L >= *answer_.holds_from && !proof::gives(formula, term))
        refuse("the formula does not give the term at L = {}", term.L);
    }
  }

  void follow(const Node& formula) {
    for (int done = 0; done < kTermsFollowed; ++done) {
      control_.throw_if_stopped();
      const std::int64_t L = size_at(terms_.size() + done);
      std::optional<Rational> value = proof::value_at(formula, L);
      if (!value) refuse("the formula has no value at L = {}", L);
      later_.push_back(*std::move(value));
    }
    for (const std::int64_t L : doubtful_sizes(formula)) {
      if (proof::is_undefined_at(formula, L)) refuse("the formula has no value at L = {}", L);
    }
  }

  // It must hold for the later terms too. Without a formula, it must also settle them all.
  void compare_and_follow(PrintedRecurrence& recurrence) {
    const std::size_t order = recurrence.order();
    if (order >= terms_.size() || recurrence.from() > size_at(terms_.size() - 1 - order))
      refuse("the recurrence's range has none of the terms");
    std::vector<Rational> values;
    for (const proof::TableEntry& term : terms_) values.push_back(term.value);
    values.insert(values.end(), later_.begin(), later_.end());
    const auto following = [&](std::int64_t L, std::span<const Rational> before) {
      std::optional<Rational> term = recurrence.following(L, before);
      if (!term) refuse("the recurrence does not settle a term at L = {}", L);
      return *std::move(term);
    };
    for (std::size_t place = 0; place + order < terms_.size() + kTermsFollowed; ++place) {
      control_.throw_if_stopped();
      const std::int64_t L = size_at(place);
      if (place + order == values.size()) {
        later_.push_back(following(L, std::span(values).subspan(place)));
        values.push_back(later_.back());
      }
      if (L >= recurrence.from() && !recurrence.holds(L, std::span(values).subspan(place)))
        refuse("the recurrence fails at L = {}", L);
    }
    if (answer_.formula) return;
    for (const std::int64_t L : doubtful_sizes(recurrence.equation()))
      following(L, std::vector<Rational>(order, 1));
  }

  // The series has a zero for each size that lies between two terms.
  void compare_and_follow(const MultiPolynomial& equation) {
    const std::size_t step = step_;
    std::vector<Rational> series(step * (terms_.size() + later_.size()));
    for (std::size_t i = 0; i < series.size() / step; ++i)
      series[step * i] = i < terms_.size() ? terms_[i].value : later_[i - terms_.size()];
    const std::size_t end = step * (terms_.size() + kTermsFollowed);
    const auto solution =
        series_solving(rescaled_equation(equation, 1, static_cast<int>(size_at(0))), series,
                       static_cast<std::int64_t>(end));
    if (!solution) refuse("the generating function does not give the terms");
    for (std::size_t i = series.size(); i < end; i += step) later_.push_back((*solution)[i]);
  }

  const Guess& answer_;
  std::span<const proof::TableEntry> terms_;
  int step_;
  const CheckedRule* rule_;
  const Control& control_;
  std::vector<Rational> later_;  // The terms that follow, by the answer.
};

}  // namespace

std::optional<std::string> fault_in(const Guess& answer, std::span<const proof::TableEntry> terms,
                                    int step, const CheckedRule* rule, const Control& control) {
  try {
    Gate(answer, terms, step, rule, control).run();
    return {};
  } catch (const InputError& fault) {
    return fault.what();
  }
}

}  // namespace ringstat::guess
