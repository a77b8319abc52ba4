#include "commands/commands.hpp"
#include "commands/shared_options.hpp"
#include "input/choices.hpp"

namespace ringstat::cli {
namespace {

Status run_tree(Context& context) {
  std::vector<Tree> trees;
  for (const int L : context.args.sizes())
    trees.push_back(make_tree(L, io::parse_weights(context.args.text("--weights"))));
  context.writer().write(trees);
  return Status::done;
}

}  // namespace

Command tree_command() {
  return {"tree",
          "Draw the binary tree of Fig. 6",
          {"tree -L 5", "tree -L 6 -o tree.svg"},
          size_option() + weights_option(),
          run_tree};
}

}  // namespace ringstat::cli
