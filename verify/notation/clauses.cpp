#include "notation/clauses.hpp"

#include <span>

#include "exact/numbers.hpp"
#include "formula/nodes.hpp"
#include "model/refuse.hpp"
#include "notation/builder.hpp"
#include "notation/slips.hpp"

namespace ringstat {
namespace {

bool bounds(const Node& subject, const Node& limit) {
  const bool is_residue = subject.op == Op::mod && subject.reads.any() && limit.reads.none();
  return is_residue || (subject.op == Op::variable && !limit.reads[subject.slot]);
}

// A parity, a residue or a bound on a variable, which nobody would put forward as a claim.
bool is_restriction(const Node& node) {
  if (is_any(node, {Op::all, Op::any, Op::negation}))
    return std::ranges::all_of(node.args, is_restriction);
  if (!is_elementary(node)) return false;
  if (node.op == Op::congruent) return node.args[0].op == Op::variable && node.args[1].reads.none();
  return is_any(node, {Op::odd, Op::even}) || bounds(node.args[0], node.args[1]) ||
         bounds(node.args[1], node.args[0]);
}

bool resembles_claim(const Node& node) {
  return !is_restriction(node) &&
         (contains_any(node, {Op::equal, Op::congruent}) || !is_elementary(node));
}

void append_conjuncts(std::vector<Node>& conjuncts, Node node) {
  if (node.op != Op::all) return conjuncts.push_back(std::move(node));
  for (Node& arg : node.args) append_conjuncts(conjuncts, std::move(arg));
}

void require_usable(const VariableRange& range) {
  if (const std::string objection = objection_to_name(range.name); !objection.empty())
    refuse("{}", objection);
  if (range.last && *range.last < range.first) {
    refuse("the range {} = {}..{} is empty", range.name, range.first, *range.last);
  }
  if (range.name == "L") return;
  if (range.name == "p")
    refuse("p runs over all that a class can have; narrow it with a condition, as in 'if p <= 3'");
}

// Each replaces any range that the variable had before.
void adopt_ranges(Statement& statement, const std::vector<VariableRange>& ranges) {
  for (const VariableRange& range : ranges) {
    require_usable(range);
    if (std::ranges::count(ranges, range.name, &VariableRange::name) > 1)
      refuse("{} has two ranges; give it one, and leave out values with 'if'", range.name);
    std::erase_if(statement.parameters,
                  [&](const VariableRange& other) { return other.name == range.name; });
    if (range.name == "L") {
      statement.sizes = range;
    } else {
      statement.parameters.push_back(range);
    }
    if (statement.parameters.size() > kMostParameters)
      refuse("a formula may have at most {} parameters", kMostParameters);
  }
}

class ClauseReader {
 public:
  ClauseReader(const Phrase& whole, const Wording& wording) : wording_(wording) {
    for (const auto& part : whole.children) {
      if (part->form == Form::colon) {
        claim_ = clauses_.size();
      } else {
        clauses_.push_back(part.get());
      }
    }
  }

  Statement read(const std::vector<VariableRange>& given) {
    const Phrase& claim = *clauses_[claim_];
    if (wording_.first_of(claim).opens_clause() || claim[0].form == Form::range)
      wording_.refuse_at(claim, "expected the claim first, and its ranges and conditions after it");
    if (claim[0].form == Form::rows && clauses_.size() > 1) {
      wording_.refuse_at(claim[0].back(),
                         "a range or condition may belong to one of these rows, or to all; join "
                         "them with 'and', or check each alone");
    }
    const std::vector<VariableRange> own = own_ranges();
    adopt_ranges(statement_, given);
    adopt_ranges(statement_, own);
    statement_.warnings =
        warnings_on_claim(wording_.tokens, claim.first, claim.end, wording_.source);

    Builder builder(wording_, statement_);
    statement_.claim = builder.truth(claim[0]);
    for (std::size_t i = 0; i < clauses_.size(); ++i) {
      if (i != claim_) read_clause(i, builder);
    }
    for (std::size_t i = 0; i < statement_.parameters.size(); ++i) {
      const std::string& name = statement_.parameters[i].name;
      if (!statement_.reads(kFirstParameterSlot + i) &&
          std::ranges::count(own, name, &VariableRange::name) > 0)
        statement_.warnings.push_back(fmt::format("{} has a range, but is not used", name));
    }
    return std::move(statement_);
  }

 private:
  [[nodiscard]] std::int64_t range_end(const Phrase& end) const {
    const Rational size = parse_decimal(wording_.tokens[end.end - 1].text).value_or(power(10, 10));
    if (size > 1'000'000'000) wording_.refuse_at(end, "this end is too large (the limit is 1e9)");
    if (!is_whole(size)) wording_.refuse_at(end, "the ends of a range must be whole numbers");
    return (wording_.first_of(end).is("-") ? -1 : 1) * numerator(size).convert_to<std::int64_t>();
  }

  [[nodiscard]] std::vector<VariableRange> own_ranges() const {
    std::vector<VariableRange> ranges;
    for (const Phrase* clause : clauses_) {
      const Phrase& range = (*clause)[0];
      if (range.form != Form::range) continue;
      ranges.push_back({wording_.first_of(range).text, range_end(range[1])});
      if (range.size() > 2) ranges.back().last = range_end(range[2]);
    }
    return ranges;
  }

  // Its first token after any comma.
  [[nodiscard]] const Token& opening_of(std::size_t clause) const {
    const std::size_t first =
        clause < clauses_.size() ? clauses_[clause]->first : wording_.tokens.size();
    return token_at(wording_.tokens, first + (token_at(wording_.tokens, first).is(",") ? 1 : 0));
  }

  void read_clause(std::size_t clause, Builder& builder) {
    const Phrase& body = (*clauses_[clause])[0];
    const bool is_before_colon = clause < claim_;
    const Token& opening = opening_of(clause);
    const bool has_word = opening.opens_clause();
    if (has_word && !is_before_colon) word_ = opening.text;
    if (body.form == Form::range) return;
    if (body.form == Form::rows)
      wording_.refuse_at(body.back(), "a row cannot follow a condition; check each claim alone");

    Node condition = builder.truth(body);
    if (is_before_colon && !is_restriction(condition)) {
      wording_.refuse_at(body,
                         "before a colon this may be a name, a claim or a condition; put a "
                         "condition after the claim, with 'if'");
    }
    if (!has_word && !is_restriction(condition) && may_be_claim(condition)) {
      wording_.refuse_at(body,
                         "this may be a second claim or a condition; write 'and' right after the "
                         "first claim, or 'if' here");
    }
    const std::size_t first = statement_.conditions.size();
    append_conjuncts(statement_.conditions, std::move(condition));
    // What follows a word directly is plainly a condition.
    const auto doubtful = std::span(statement_.conditions).subspan(first + (has_word ? 1 : 0));
    if (std::ranges::all_of(doubtful, is_restriction)) return;
    const Token& next = opening_of(clause + 1);
    if (next.opens_clause() && next.is("for") == (word_ == "for")) {
      wording_.refuse_at(body,
                         "this may end in a second claim, with a condition of its own; check each "
                         "claim alone, or join all conditions with 'and'");
    }
    const bool is_plain = has_word && word_ != "for" && !next.opens_clause();
    if (!is_plain && std::ranges::any_of(doubtful, resembles_claim)) {
      statement_.warnings.push_back(wording_.pointing_at(
          body,
          "all of this is read as a condition, and is not checked; put it last, after 'if', to be "
          "rid of this warning"));
    }
  }

  // For what follows a bare comma. Once a word has opened the clauses, commas separate them.
  [[nodiscard]] bool may_be_claim(const Node& condition) const {
    if (word_.empty()) return true;
    return !is_elementary(condition) &&
           (word_ == "for" || contains_any(condition, {Op::equal, Op::congruent}));
  }

  const Wording& wording_;
  std::vector<const Phrase*> clauses_;
  std::size_t claim_ = 0;  // Its place among the clauses.
  std::string word_;       // The last that opened a clause.
  Statement statement_;
};

}  // namespace

Statement statement_of(const Phrase& whole, const Wording& wording,
                       const std::vector<VariableRange>& given) {
  return ClauseReader(whole, wording).read(given);
}

}  // namespace ringstat
