#include "views/classes.hpp"

#include <utility>

#include "exact/closed_form.hpp"
#include "exact/numbers.hpp"
#include "exact/weighted_model.hpp"
#include "model/refuse.hpp"

namespace ringstat::io {
namespace {

// A pipe ends when its reader does, but a file would only end when the disk is full.
void require_room_in_file(int L, std::optional<int> minima) {
  if (minima && (*minima < 1 || *minima > L / 2)) return;
  const Multiplicities counts = count_by_closed_form(L);
  if ((minima ? counts[*minima] : total(counts)) > Integer(1) << 32)
    refuse(
        "L = {} has too many classes for a file (the limit is 2^32); pipe them, or use 'ringstat "
        "table'",
        L);
}

void write_size(int L, const ClassList& list, Document& document) {
  Output& out = document.out;
  const bool is_json = document.is("json");
  const bool is_csv = document.is("csv");
  if (document.begin_result() && is_csv) out.print("L,word,p{}\n", list.weights ? ",weight" : "");
  if (is_json) out.print(R"({{"L": {}, "classes": [)", L);
  bool is_first = true;
  ClassCursor cursor(L, list.minima);
  while (const RingClass* branch = cursor.next()) {
    document.control.throw_if_stopped();
    const std::string weight = list.weights ? to_text(class_weight(*branch, *list.weights)) : "";
    if (is_json) {
      out.print(R"({}      {{"word": "{}", "p": {}{}}})",
                std::exchange(is_first, false) ? "\n" : ",\n", branch->word, branch->p,
                list.weights ? fmt::format(R"(, "weight": "{}")", weight) : "");
    } else if (is_csv) {
      out.print("{},{},{}{}{}\n", L, branch->word, branch->p, list.weights ? "," : "", weight);
    } else {
      out.print("{} {}{}{}\n", branch->word, branch->p, list.weights ? " " : "", weight);
    }
  }
  if (is_json) out.write("\n    ]}");
}

}  // namespace

void write_classes(const ClassList& list, Document& document) {
  if (list.weights) require_valid(2, {.weights = *list.weights});
  for (const int L : list.sizes) require_size(L, kLargestListedRing, "listing classes");
  for (const int L : list.sizes) {
    if (document.out.is_file()) require_room_in_file(L, list.minima);
  }
  for (const int L : list.sizes) write_size(L, list, document);
}

}  // namespace ringstat::io
