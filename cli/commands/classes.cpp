#include <ringstat/classes.hpp>

#include "commands/commands.hpp"
#include "commands/shared_options.hpp"
#include "counting/weighted_walk.hpp"
#include "exact/closed_form.hpp"
#include "exact/numbers.hpp"
#include "model/refuse.hpp"
#include "model/site.hpp"

namespace ringstat::cli {
namespace {

// A pipe ends when its reader does, but a file would only end when the disk is full.
void require_room_in_file(int L, std::optional<int> minima) {
  const Multiplicities counts = count_by_closed_form(L);
  if ((minima ? counts[*minima] : total(counts)) > Integer(1) << 32) {
    refuse(
        "L = {} has too many classes for a file (the limit is 2^32); pipe them, or use 'ringstat "
        "table'",
        L);
  }
}

void write_classes(Context& context, int L, std::optional<int> minima,
                   const std::optional<WeightedModel>& model) {
  const bool is_json = context.format == "json";
  const bool is_csv = context.format == "csv";
  bool is_first = true;
  if (is_json) context.out.print(R"({{"L": {}, "classes": [)", L);
  for_each_class(
      L,
      [&](const RingClass& branch) {
        const std::string weight = model ? to_text(word_weight(branch.word, *model)) : "";
        if (is_json) {
          context.out.print(R"({}      {{"word": "{}", "p": {}{}}})",
                            std::exchange(is_first, false) ? "\n" : ",\n", branch.word, branch.p,
                            model ? fmt::format(R"(, "weight": "{}")", weight) : "");
        } else if (is_csv) {
          context.out.print("{},{},{}{}{}\n", L, branch.word, branch.p, model ? "," : "", weight);
        } else {
          context.out.print("{} {}{}{}\n", branch.word, branch.p, model ? " " : "", weight);
        }
      },
      minima);
  if (is_json) context.out.write("\n    ]}");
}

Status run_classes(Context& context) {
  const std::vector<int> sizes = context.args.sizes();
  const std::optional<WeightedModel> model = weighted_model_from(context.args);
  for (const int L : sizes) require_size(L, kLargestListedRing, "listing classes");
  const std::optional<int> minima = context.args.number("--minima", 1, std::ranges::max(sizes) / 2);
  for (const int L : sizes) {
    if (context.args.has("-o") && minima <= L / 2) require_room_in_file(L, minima);
  }
  if (context.format == "json") context.begin_json();
  if (context.format == "csv") context.out.print("L,word,p{}\n", model ? ",weight" : "");
  for (const int L : sizes) {
    if (context.format == "json" && L != sizes.front()) context.out.write(",\n    ");
    write_classes(context, L, minima, model);
  }
  if (context.format == "json") context.end_json();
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
