#include "commands/commands.hpp"
#include "commands/shared_options.hpp"
#include "exact/numbers.hpp"
#include "exact/weighted_model.hpp"
#include "figures/drawing_tools.hpp"
#include "model/refuse.hpp"

namespace ringstat::cli {
namespace {

constexpr int kLargestDrawnTree = 12;

// In depth-first order. A node's parent is the latest one before it on the level above.
struct TreeNode {
  std::size_t parent = 0;
  int level = 1;
  std::string word;  // From the root down to this node.
  std::string label;
  std::string weight;  // Of the leg that leads here.
  bool is_last_child = true;
};

// Labels follow Fig. 6: the level, the site, and the levels of branching in its subtree.
void grow(std::vector<TreeNode>& nodes, int L, const std::optional<WeightedModel>& model) {
  const std::size_t here = nodes.size() - 1;
  const int level = nodes[here].level;
  const Site site = site_named(nodes[here].word.back());
  nodes[here].label = level < L ? fmt::format("{}{}({})", level, letter(site), L - level)
                                : std::string(1, letter(site));
  if (level == L) return;
  const auto legs = level + 1 < L ? std::vector{successors(site)[0], successors(site)[1]}
                                  : std::vector{closing_site(site)};
  for (const Site next : legs) {
    const std::string weight =
        model && legs.size() > 1 ? to_text(leg_weight(model->weights, site, next)) : "";
    nodes.push_back(
        {here, level + 1, nodes[here].word + letter(next), "", weight, next == legs.back()});
    grow(nodes, L, model);
  }
}

std::string leaf_text(const TreeNode& node) {
  return fmt::format("p = {}", std::ranges::count(node.word, 'A'));
}

void write_tree_text(const std::vector<TreeNode>& nodes, int L, Output& out) {
  std::vector<std::string> indents(nodes.size());
  out.write(nodes[0].label);
  for (std::size_t i = 1; i < nodes.size(); ++i) {
    const TreeNode& node = nodes[i];
    if (node.level == L) {
      out.print(" ── {}   {}  {}", node.label, node.word, leaf_text(node));
      continue;
    }
    indents[i] = indents[node.parent] + (node.is_last_child ? "    " : "│   ");
    out.print("\n{}{}── {}{}", indents[node.parent], node.is_last_child ? "└" : "├",
              node.weight.empty() ? "" : '[' + node.weight + "] ", node.label);
  }
  out.write("\n");
}

std::string tree_dot(const std::vector<TreeNode>& nodes, int L) {
  std::string dot = fmt::format("digraph tree{} {{\n{}", L, kDotStyle);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const TreeNode& node = nodes[i];
    const std::string label =
        node.level < L ? node.label
                       : fmt::format(R"({}\n{}\n{})", node.label, node.word, leaf_text(node));
    dot += fmt::format("  n{} [label=\"{}\"{}];\n", i, label,
                       node.word.back() == 'A' ? kDotMinimumStyle : "");
    if (i > 0)
      dot += fmt::format("  n{} -> n{}{};\n", node.parent, i,
                         node.weight.empty() ? "" : " [label=\" " + node.weight + "\"]");
  }
  return dot + "}\n";
}

Status run_tree(Context& context) {
  const std::vector<int> sizes = context.args.sizes();
  for (const int L : sizes)
    require_size(L, kLargestDrawnTree, "drawing a tree",
                 "use 'ringstat classes' to list its branches");
  if (context.format == "svg" && sizes.size() > 1) refuse("an SVG holds one tree; give one size");
  Json results = Json::array();
  for (const int L : sizes) {
    std::vector<TreeNode> nodes = {{0, 1, "A", "", ""}};
    grow(nodes, L, weighted_model_from(context.args));
    if (context.format == "text") write_tree_text(nodes, L, context.out);
    if (context.format == "dot") context.out.write(tree_dot(nodes, L));
    if (context.format == "svg") context.out.write(svg_from_dot(tree_dot(nodes, L)));
    Json list = Json::array();
    for (const TreeNode& node : nodes) {
      list.push_back({{"word", node.word},
                      {"level", node.level},
                      {"depth", L - node.level},
                      {"label", node.label}});
      if (!node.weight.empty()) list.back()["weight"] = node.weight;
    }
    results.push_back({{"L", L}, {"nodes", std::move(list)}});
  }
  const auto csv = [](const Json& all) {
    const Cells names = {"word", "level", "depth", "label", "weight"};
    Table table = {joined({"L"}, names)};
    for (const Json& result : all) {
      for (const Json& node : result["nodes"])
        table.push_back(joined({text_of(result["L"])}, fields_of(node, names)));
    }
    return table;
  };
  if (context.format == "json" || context.format == "csv") context.present(results, {nullptr, csv});
  return Status::done;
}

}  // namespace

Command tree_command() {
  return {"tree",
          "Draw the binary tree of Fig. 6",
          {"tree -L 5", "tree -L 6 -o tree.svg"},
          size_option() + weights_option(),
          run_tree,
          {"text", "dot", "svg", "json", "csv"}};
}

}  // namespace ringstat::cli
