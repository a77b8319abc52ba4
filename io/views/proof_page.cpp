#include "views/proof_page.hpp"

#include <fmt/ranges.h>

#include <boost/algorithm/string/trim.hpp>

#include "base/ascii.hpp"
#include "formula/nodes.hpp"
#include "output/escaping.hpp"
#include "views/latex.hpp"

namespace ringstat::io {
namespace {

// The names S1, T2, D1 and v1, which the printer sets as words.
std::string with_subscripts(std::string text) {
  const std::string word = "\\mathit{";
  for (std::size_t at = 0; (at = text.find(word, at)) != std::string::npos; ++at) {
    const std::size_t name = at + word.size();
    if (std::string_view("STDv").find(text[name]) != std::string_view::npos &&
        text[text.find_first_not_of("0123456789", name + 1)] == '}')
      text.replace(at, word.size() + 1, text[name] + std::string("_{"));
  }
  return text;
}

// TeX breaks no line within braces, so these keep the arguments of a function together.
std::string with_short_brackets_whole(std::string text) {
  constexpr std::size_t kLongestWhole = 32;
  for (std::size_t open = 0; (open = text.find('(', open)) != std::string::npos; ++open) {
    const std::size_t close = text.find_first_of("()\\", open + 1);
    if (close == std::string::npos || text[close] != ')' || close - open > kLongestWhole) continue;
    text.insert(close + 1, "}").insert(open++, "{");
  }
  return text;
}

}  // namespace

void ProofPage::say(std::string_view text) {
  const std::string trimmed = boost::algorithm::trim_copy(std::exchange(lead_, {}).append(text));
  end_paragraph();
  out_.write((is_latex_ ? R"({\sloppy\lineskip=3pt\noindent )" : "    ") + trimmed);
  is_in_paragraph_ = true;
}

void ProofPage::end_paragraph() {
  if (std::exchange(is_in_paragraph_, false)) out_.write(is_latex_ ? "\\par}\\smallskip\n" : "\n");
}

void ProofPage::end_proof() {
  if (is_latex_ && is_in_paragraph_) out_.write(R"(\nobreak\hfill\nobreak\rule{1ex}{1ex})");
  end_paragraph();
}

void ProofPage::lead_with(std::string_view label) {
  end_paragraph();
  out_.write(is_latex_ ? "\\smallskip\n" : "\n");
  lead_ = is_latex_ ? fmt::format("\\textbf{{{}.}} ", label) : fmt::format("{}. ", label);
}

void ProofPage::state(std::string_view label, std::string_view text) {
  lead_with(label);
  say(text);
}

void ProofPage::argue(std::string_view label, std::string_view text) {
  say(is_latex_ ? fmt::format("\\textit{{{}.}} {}", label, text)
                : fmt::format("{}. {}", label, text));
}

void ProofPage::state_lemma(const Fact& fact, std::string_view text) {
  const int number = static_cast<int>(lemmas_.size()) + 1;
  lemmas_[fact] = number;
  state(fmt::format("Lemma {}", number), text);
}

std::string ProofPage::cited(const std::set<Fact>& facts) const {
  std::set<int> numbers;
  for (const Fact& fact : facts) {
    if (lemmas_.contains(fact)) numbers.insert(lemmas_.at(fact));
  }
  std::vector<std::string> words;
  words.reserve(numbers.size());
  for (const int number : numbers) words.push_back(std::to_string(number));
  return words.empty() ? "" : (words.size() > 1 ? "Lemmas " : "Lemma ") + listing(words);
}

Node ProofPage::renumbered(Node node) const {
  const std::string& name = node.name;
  if (node.op == Op::variable && name.size() > 1 && (name[0] == 'S' || name[0] == 'T') &&
      name.find_first_not_of("0123456789", 1) == std::string::npos && !node.args.empty()) {
    std::vector<std::string>& shown = shown_names_[name[0]];
    if (std::ranges::count(shown, name) == 0) shown.push_back(name);
    node.name = name[0] + std::to_string(std::ranges::find(shown, name) - shown.begin() + 1);
  }
  for (Node& arg : node.args) arg = renumbered(std::move(arg));
  return node;
}

std::string ProofPage::math(const Node& node) const {
  if (!is_latex_) return to_text(renumbered(node));
  return latex::inline_math(with_short_brackets_whole(with_subscripts(to_latex(renumbered(node)))));
}

std::string ProofPage::shown(const Node& node, std::string_view punctuation) const {
  constexpr std::size_t kLongestInline = 44;
  const std::string text = math(node) + std::string(punctuation);
  if (to_text(node).size() <= kLongestInline) return text + ' ';
  if (!is_latex_) return "\n        " + text + "\n    ";
  return "\\par\\nopagebreak\\smallskip\n{\\centering " + text + "\\par}\\smallskip\\noindent\n";
}

std::string ProofPage::matrix(std::string_view name,
                              const std::vector<std::vector<Node>>& rows) const {
  std::vector<std::string> lines;
  for (const std::vector<Node>& row : rows) {
    std::vector<std::string> entries;
    entries.reserve(row.size());
    for (const Node& entry : row) entries.push_back(is_latex_ ? to_latex(entry) : to_text(entry));
    lines.push_back(fmt::format("{}", fmt::join(entries, is_latex_ ? " & " : ", ")));
  }
  if (!is_latex_) return fmt::format("{} = [[{}]]", name, fmt::join(lines, "], ["));
  return fmt::format(R"(${} = \left(\begin{{array}}{{{}}}{}\end{{array}}\right)$)", name,
                     std::string(rows.size(), 'c'), fmt::join(lines, " \\\\[3pt]\n"));
}

std::string ProofPage::literal(std::string_view text) const {
  if (!is_latex_) return for_terminal(text);
  std::string spelled;
  for (const unsigned char byte : text) {
    const bool is_printable = byte >= ' ' && byte < 0x7f;
    spelled += ascii::is_letter_or_digit(byte) && is_printable
                   ? std::string(1, static_cast<char>(byte))
               : is_printable ? fmt::format("{{\\char{}}}", int{byte})
                              : fmt::format("<{:02X}>", int{byte});
  }
  return "\\texttt{" + spelled + '}';
}

std::string ProofPage::fresh_name(std::string_view letters,
                                  const std::vector<std::string>& taken) const {
  const auto is_free = [&](const std::string& name) {
    return std::ranges::count(proof.statement.parameters, name, &Domain::name) == 0 &&
           std::ranges::count(taken, name) == 0;
  };
  for (std::string suffix;; suffix += '0') {
    for (const char letter : letters) {
      if (is_free(letter + suffix)) return letter + suffix;
    }
  }
}

Node equation(Node left, Node right) {
  return applied(Op::equal, std::move(left), std::move(right));
}

std::string listing(const std::vector<std::string>& items) {
  if (items.size() < 2) return items.empty() ? "" : items[0];
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

std::string recurrences_text(const ProofPage& page, const std::set<ProofPage::Fact>& facts,
                             const proof::Combination& terms) {
  using Kind = proof::Atom::Kind;
  std::set<Kind> kinds;
  const auto note_atoms = [&](const proof::Term& term) {
    for (const auto& [atom, exponent] : term.atoms) kinds.insert(atom.kind);
  };
  std::ranges::for_each(terms.terms(), note_atoms);
  for (const auto& fact : facts) {
    if (fact.kind == ProofPage::Fact::Kind::telescoper)
      note_atoms(page.proof.sums[fact.index].summand);
  }
  std::vector<std::string> sources;
  if (const std::string cited = page.cited(facts); !cited.empty()) sources.push_back(cited);
  for (const auto& [kind, name] : {std::pair{Kind::fibonacci, "Fibonacci numbers"},
                                   {Kind::harmonic, "harmonic numbers"},
                                   {Kind::product, "products"}}) {
    if (kinds.contains(kind)) sources.push_back(fmt::format("the recurrence of the {}", name));
  }
  return listing(sources);
}

Node recurrence_node(const std::vector<proof::Poly>& coefficients, const std::string& name,
                     const std::vector<proof::Poly>& arguments, int variable,
                     const proof::Naming& naming) {
  std::vector<Node> terms;
  for (int i = static_cast<int>(coefficients.size()) - 1; i >= 0; --i) {
    std::vector<Node> shifted;
    shifted.reserve(arguments.size());
    for (const proof::Poly& argument : arguments)
      shifted.push_back(naming(i == 0 ? argument : argument.shifted(variable, i)));
    if (!coefficients[i].is_zero())
      terms.push_back(
          naming(proof::Term{coefficients[i]}, {{proof::named_call(name, shifted), 1}}));
  }
  return proof::sum_node(std::move(terms));
}

}  // namespace ringstat::io
