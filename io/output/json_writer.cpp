#include "output/json_writer.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "base/numbers.hpp"

namespace ringstat::io {
namespace {

// It writes as it goes. The library's own tree would hold a second copy of a large result.
struct JsonWriter {
  int depth;
  Output& out;

  void operator()(std::monostate /*null*/) const { out.write("null"); }
  void operator()(std::integral auto whole) const { out.print("{}", whole); }
  void operator()(double number) const { out.write(number_text(number)); }
  void operator()(const Rational& exact) const { out.print("\"{}\"", to_text(exact)); }
  void operator()(const std::string& text) const {
    using nlohmann::ordered_json;
    const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
    if (std::ranges::all_of(text, is_plain)) return out.print("\"{}\"", text);
    out.write(ordered_json(text).dump(-1, ' ', false, ordered_json::error_handler_t::replace));
  }
  void operator()(const Record::List& list) const { enclose("[", list, "]"); }
  void operator()(const Record::Fields& fields) const { enclose("{", fields, "}"); }

  void item(const Record& record) const { write_json(record, depth + 1, out); }
  void item(const Record::Fields::value_type& field) const {
    (*this)(field.first);
    out.write(": ");
    item(field.second);
  }

  template <class Items>
  void enclose(std::string_view open, const Items& items, std::string_view close) const {
    const std::string line = '\n' + std::string(2 * depth + 2, ' ');
    out.write(open);
    for (const auto& each : items) {
      if (&each != &items.front()) out.write(",");
      out.write(line);
      item(each);
    }
    if (!items.empty()) out.write(std::string_view(line).substr(0, line.size() - 2));
    out.write(close);
  }
};

}  // namespace

void write_json(const Record& record, int depth, Output& out) {
  std::visit(JsonWriter{depth, out}, record.value());
}

std::string number_text(double number) {
  return std::isfinite(number) ? nlohmann::ordered_json(number).dump() : "";
}

}  // namespace ringstat::io
