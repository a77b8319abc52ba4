// From phrases to nodes: resolves names, and checks that numbers and truths stand where they
// belong.
#pragma once

#include <string>
#include <vector>

#include "formula/syntax.hpp"
#include "notation/phrase.hpp"

namespace ringstat {

/// Why a parameter or an index cannot have this name. Empty if it can.
[[nodiscard]] std::string objection_to_name(std::string_view name);

/// Whether its form alone shows that it is a whole number.
[[nodiscard]] bool is_evidently_whole(const Node& node);

class Builder {
 public:
  /// The parameters are in the order of their slots. It adds to the warnings.
  Builder(const Wording& wording, const std::vector<std::string>& parameters,
          std::vector<std::string>& warnings);

  Node truth(const Phrase& phrase);
  Node number(const Phrase& phrase);

 private:
  std::vector<Node> numbers(const Phrase& phrase, std::size_t first = 0);
  [[nodiscard]] Node literal(const Phrase& phrase) const;
  [[nodiscard]] Node variable(const Phrase& phrase) const;
  [[noreturn]] void refuse_name(const Phrase& phrase) const;
  Node terms(const Phrase& phrase);
  Node factors(const Phrase& phrase);
  Node power(const Phrase& phrase);
  Node postfixed(const Phrase& phrase);
  Node remainder(const Phrase& phrase);
  Node bracketed(const Phrase& phrase);
  Node branches(const Phrase& phrase);
  Node call(const Phrase& phrase);

  // With `truth`, in builder_truths.cpp.
  Node comparison(const Phrase& phrase);
  void require_clear_remainder(const Phrase& comparison);
  void require_clear_moduli(const Phrase& joined) const;

  // What binds a variable, in builder_binders.cpp.
  Node average(const Phrase& phrase);
  Node implied_size(const Phrase& phrase);
  Node called_series(const Phrase& call, const Function& function);
  Node iterated(Op op, const Phrase& term, const Phrase& iterators, std::size_t next);
  std::vector<Node> ends_of(const Phrase& iterator);
  Node big_operator(const Phrase& phrase);
  void require_clear_last_factor(const Phrase& big_operator, const Node& series) const;
  void require_clear_last_term(const Phrase& sum, const std::vector<Node>& terms) const;
  template <class BuildTerm>
  Node binding(Op op, const Phrase& index, std::vector<Node> ends, const BuildTerm& build_term);

  const Wording& wording_;
  std::vector<std::string>& warnings_;
  std::vector<std::string> scope_ = {"L", "p"};
  bool is_at_other_size_ = false;  // Within an average over another ring than L.
};

}  // namespace ringstat
