#include "views/tree.hpp"

#include <algorithm>

#include "figures/drawing_tools.hpp"

namespace ringstat::io {
namespace {

std::string leaf_text(const TreeNode& node) {
  return fmt::format("p = {}", std::ranges::count(node.word, 'A'));
}

void write_branches(const Tree& tree, Output& out) {
  const std::vector<TreeNode>& nodes = tree.nodes;
  std::vector<std::size_t> last_child(nodes.size());
  for (std::size_t i = 1; i < nodes.size(); ++i) last_child[nodes[i].parent] = i;
  std::vector<std::string> indents(nodes.size());
  out.write(nodes[0].label);
  for (std::size_t i = 1; i < nodes.size(); ++i) {
    const TreeNode& node = nodes[i];
    if (node.level == tree.L) {
      out.print(" ── {}   {}  {}", node.label, node.word, leaf_text(node));
      continue;
    }
    const bool is_last = last_child[node.parent] == i;
    indents[i] = indents[node.parent] + (is_last ? "    " : "│   ");
    out.print("\n{}{}── {}{}", indents[node.parent], is_last ? "└" : "├",
              node.weight ? '[' + cell(node.weight) + "] " : "", node.label);
  }
  out.write("\n");
}

}  // namespace

Record record_of(const Tree& result) {
  return record("L", result.L).with("nodes", list_of(result.nodes, [&](const TreeNode& node) {
                                      Record fields = record("word", node.word)
                                                          .with("level", node.level)
                                                          .with("depth", result.L - node.level)
                                                          .with("label", node.label);
                                      if (node.weight) fields.add("weight", *node.weight);
                                      return fields;
                                    }));
}

void write_text(const std::vector<Tree>& results, Output& out) {
  for (const Tree& tree : results) write_branches(tree, out);
}

Table csv_of(const std::vector<Tree>& results) {
  Table table = {{"L", "word", "level", "depth", "label", "weight"}};
  for (const auto& [L, nodes] : results) {
    for (const TreeNode& node : nodes)
      table.push_back(cells(L, node.word, node.level, L - node.level, node.label, node.weight));
  }
  return table;
}

std::string dot_of(const Tree& tree) {
  std::string dot = fmt::format("digraph tree{} {{\n{}", tree.L, kDotStyle);
  for (std::size_t i = 0; i < tree.nodes.size(); ++i) {
    const TreeNode& node = tree.nodes[i];
    const std::string label =
        node.level < tree.L ? node.label
                            : fmt::format(R"({}\n{}\n{})", node.label, node.word, leaf_text(node));
    dot += fmt::format("  n{} [label=\"{}\"{}];\n", i, label,
                       node.word.back() == 'A' ? kDotMinimumStyle : "");
    if (i > 0)
      dot += fmt::format("  n{} -> n{}{};\n", node.parent, i,
                         node.weight ? " [label=\" " + cell(node.weight) + "\"]" : "");
  }
  return dot + "}\n";
}

}  // namespace ringstat::io
