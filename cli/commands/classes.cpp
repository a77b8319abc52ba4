#include "commands/commands.hpp"
#include "commands/shared_options.hpp"
#include "input/choices.hpp"

namespace ringstat::cli {
namespace {

Status run_classes(Context& context) {
  const Arguments& args = context.args;
  ClassList list{.sizes = args.sizes(), .weights = io::parse_weights(args.text("--weights"))};
  list.minima = args.number("--minima", 1, std::max(1, std::ranges::max(list.sizes) / 2));
  context.writer().write(list);
  return Status::done;
}

}  // namespace

Command classes_command() {
  return {
      "classes",
      "List every class in the paper's order, with its number of minima",
      {"classes -L 5", "classes -L 60 --minima 2 | head", "classes -L 5 --weights AD=0.52,CD=0.56"},
      size_option() + Options{{"--minima", "P", "Only the classes with so many minima"}} +
          weights_option(),
      run_classes};
}

}  // namespace ringstat::cli
