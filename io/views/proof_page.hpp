// A proof as an appendix would have it. The same sentences serve text and LaTeX, and only formulas
// and paragraphs are set differently.
#pragma once

#include "formula/nodes.hpp"
#include "views/proof.hpp"

namespace ringstat::io {

class ProofPage {
 public:
  using Fact = proof::Grounds::Fact;

  ProofPage(const Proof& own, Output& out, bool is_latex)
      : proof(own), out_(out), is_latex_(is_latex) {}

  const Proof& proof;

  /// A paragraph that starts with a bold label, one that starts with an italic one, and a plain
  /// one.
  void state(std::string_view label, std::string_view text);
  void argue(std::string_view label, std::string_view text);
  void say(std::string_view text);

  /// The next paragraph starts with this, after some space.
  void lead_with(std::string_view label);

  /// Puts the mark after the last paragraph.
  void end_proof();

  /// It gets the next number, by which `cited` names it.
  void state_lemma(const Fact& fact, std::string_view text);

  /// "Lemma 2" or "Lemmas 1 and 3". Empty if none of the facts has a lemma yet.
  [[nodiscard]] std::string cited(const std::set<Fact>& facts) const;

  [[nodiscard]] std::string math(const Node& node) const;

  /// With its punctuation, and a space after it. A long one gets a line of its own.
  [[nodiscard]] std::string shown(const Node& node, std::string_view punctuation) const;
  [[nodiscard]] std::string matrix(std::string_view name,
                                   const std::vector<std::vector<Node>>& rows) const;

  /// A user's letters, whatever characters they are.
  [[nodiscard]] std::string literal(std::string_view text) const;

  /// The first of these letters that neither the claim nor `taken` has.
  [[nodiscard]] std::string fresh_name(std::string_view letters,
                                       const std::vector<std::string>& taken = {}) const;

 private:
  void end_paragraph();
  [[nodiscard]] Node renumbered(Node node) const;

  Output& out_;
  bool is_latex_;
  std::string lead_;
  bool is_in_paragraph_ = false;  // It stays open, in case the mark follows.
  std::map<Fact, int> lemmas_;

  // The certificate also numbers sums that the page never shows, so they get new numbers here.
  mutable std::map<char, std::vector<std::string>> shown_names_;
};

inline Node symbol(const std::string& name) { return proof::named_call(name, {}); }

inline bool is_congruence(const Node& claim) {
  return is_any(claim, {Op::congruent, Op::odd, Op::even});
}

[[nodiscard]] Node equation(Node left, Node right);

/// "a", "a and b", or "a, b and c".
[[nodiscard]] std::string listing(const std::vector<std::string>& items);

/// The sum of coefficients[i] name(arguments + i steps), from the last.
[[nodiscard]] Node recurrence_node(const std::vector<proof::Poly>& coefficients,
                                   const std::string& name,
                                   const std::vector<proof::Poly>& arguments, int variable,
                                   const proof::Naming& naming);

// The parts, each in a file of its own.

void tell_table(ProofPage& page, std::size_t index, bool needs_formula);
void tell_sequence(ProofPage& page, std::size_t index);

/// `first_use` is the step that first needs it.
void tell_sum(ProofPage& page, const ProofPage::Fact& fact, const proof::Step& first_use,
              const std::vector<std::string>& variables);

/// "Lemma 2 and the recurrence of the harmonic numbers": the lemmas among these facts, and what
/// else the atoms of the terms need. Empty if there is nothing.
[[nodiscard]] std::string recurrences_text(const ProofPage& page,
                                           const std::set<ProofPage::Fact>& facts,
                                           const proof::Combination& terms);

/// The steps that are told in full. The others are only named, or counted.
[[nodiscard]] std::vector<const proof::Step*> steps_told(const proof::Derivation& derivation);

/// Where it is of a table's formula, no lemma is cited.
void tell_cases(ProofPage& page, const proof::Derivation& derivation, bool cites_lemmas);

/// Why the claim holds in the cases of one step.
[[nodiscard]] std::string argument_for(const ProofPage& page, const proof::Derivation& derivation,
                                       const proof::Step& step, bool cites_lemmas);

/// The variables of a box, written by those of the claim.
[[nodiscard]] proof::Naming naming_in(const ProofPage& page, const proof::Box& box,
                                      std::vector<std::string> variables);

/// The box's cases, such as "n >= 1 and n == 1 (mod 3)".
[[nodiscard]] std::string range_text(const ProofPage& page, const proof::Box& box,
                                     const std::vector<std::string>& variables);

/// "n = 1, 2 and 4", or "n = 0 to 29".
[[nodiscard]] std::string values_text(const ProofPage& page, const std::string& variable,
                                      const std::set<Integer>& values);

/// With no minus sign before a variable. Empty if the linear form is a constant.
[[nodiscard]] std::optional<Node> comparison_with_zero(Op relation, const proof::Poly& linear,
                                                       const proof::Naming& names);

}  // namespace ringstat::io
