// The tree of a rule's words. It has no branch that ends early.
#include <algorithm>
#include <ringstat/tree.hpp>

#include "base/refuse.hpp"
#include "model/site.hpp"
#include "rules/word_list.hpp"

namespace ringstat {

Tree make_rule_tree(const Rule& rule, int L) {
  constexpr std::size_t kMostNodes = 4096;
  const CheckedRule checked(rule);
  const auto refuse_size = [&] {
    refuse(
        "the tree of L = {} is too large to draw (the limits are {} nodes and {} levels); use "
        "'ringstat classes' to list its branches",
        L, kMostNodes, kLargestListedRing);
  };
  if (L > kLargestListedRing) refuse_size();
  WordList words(checked, L, {});
  Tree tree{.L = L, .nodes = {{.level = 0, .label = "start"}}, .is_of_rule = true};
  std::vector<std::size_t> branch(L + 1);  // The node at each level.
  Word before;
  while (const Prefix* word = words.next()) {
    const Word& letters = word->letters();
    const auto shared = std::ranges::mismatch(before, letters).in1 - before.begin();
    for (int level = static_cast<int>(shared) + 1; level <= L; ++level) {
      branch[level] = tree.nodes.size();
      tree.nodes.push_back({.parent = branch[level - 1],
                            .level = level,
                            .word = checked.spelled(letters.substr(0, level)),
                            .label = checked.letters[letters[level - 1]],
                            .p = word->p_at(level)});
      if (checked.has_weights()) tree.nodes.back().weight = word->weight_at(level);
    }
    if (tree.nodes.size() > kMostNodes) refuse_size();
    before = letters;
  }
  return tree;
}

}  // namespace ringstat
