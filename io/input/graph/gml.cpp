// GML: keys with values, where a value is a number, a string or a list of the same in brackets.
// A graph is "graph [ node [ id 1 ] … edge [ source 1 target 2 ] … ]".
#include <algorithm>
#include <map>
#include <unordered_map>

#include "base/ascii.hpp"
#include "input/graph/readers.hpp"

namespace ringstat::io::graphs {
namespace {

class GmlTokens {
 public:
  explicit GmlTokens(const GraphFile& file) : file_(file), rest_(file.text) {}

  /// A bracket, a word, or a string with its quotes. Empty at the end.
  std::string_view next() {
    take(rest_.find_first_not_of(kBlanks));
    while (rest_.starts_with('#')) take(rest_.find_first_not_of(kBlanks, rest_.find('\n')));
    if (rest_.starts_with('[') || rest_.starts_with(']')) return take(1);
    if (!rest_.starts_with('"')) return take(rest_.find_first_of(" \t\n[]\""));
    const std::size_t close = rest_.find('"', 1);
    return take(close == std::string_view::npos ? close : close + 1);
  }

  /// The next key and its value, which is "[" for a list. Empty at the end of the list.
  std::optional<std::pair<std::string_view, std::string_view>> next_entry() {
    const std::string_view key = next();
    if (key == "]") return {};
    const std::string_view value = next();
    if (value.empty()) refuse("{} ends within a list; is it cut short?", file_.origin);
    if (!is_key(key) || value == "]") file_.refuse_at(line_, "expected a key and its value");
    return std::pair(key, value);
  }

  /// Passes over the value, if it starts a list.
  void skip(std::string_view value) {
    for (std::size_t depth = value == "[" ? 1 : 0; depth > 0;) {
      const auto entry = next_entry();
      if (!entry) --depth;
      if (entry && entry->second == "[") ++depth;
    }
  }

  /// Passes over the keys before the next graph, and its opening bracket.
  bool find_graph() {
    for (std::string_view key = next(); !key.empty(); key = next()) {
      const std::string_view value = next();
      if (!is_key(key)) file_.refuse_at(line_, "expected a key and its value");
      if (key == "graph" && value == "[") return true;
      skip(value);
    }
    return false;
  }

  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  static constexpr std::string_view kBlanks = " \t\n";

  static bool is_key(std::string_view token) {
    return token.starts_with('_') || ascii::is_letter(token[0]);
  }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    line_ += std::ranges::count(taken, '\n');
    return taken;
  }

  const GraphFile& file_;
  std::string_view rest_;
  std::size_t line_ = 1;
};

// The plain values of a node or an edge.
class GmlRecord {
 public:
  GmlRecord(GmlTokens& tokens, const GraphFile& file) : file_(file), line_(tokens.line()) {
    while (const auto entry = tokens.next_entry()) {
      auto [key, value] = *entry;
      tokens.skip(value);
      if (value == "[") continue;
      values_.emplace(key, value.starts_with('"') ? value.substr(1, value.size() - 2) : value);
    }
  }

  [[nodiscard]] std::optional<std::string> find(std::string_view key) const {
    const auto found = values_.find(key);
    return found == values_.end() ? std::nullopt : std::optional(std::string(found->second));
  }

  [[nodiscard]] std::string only(std::string_view key) const {
    if (values_.count(key) != 1) file_.refuse_at(line_, "this needs one '{}'", key);
    return find(key).value();
  }

 private:
  const GraphFile& file_;
  std::size_t line_;
  std::multimap<std::string_view, std::string_view> values_;
};

struct GmlEdge {
  std::size_t line = 0;
  std::string source;
  std::string target;
};

}  // namespace

bool starts_as_gml(const GraphFile& file) {
  constexpr int kMostOpeningKeys = 8;  // Such as Creator and Version.
  GmlTokens tokens(file);
  for (int keys = 0; keys < kMostOpeningKeys; ++keys) {
    const bool is_graph = tokens.next() == "graph";
    if (tokens.next() == "[") return is_graph;
  }
  return false;
}

SharedGraph read_gml(const GraphFile& file) {
  GmlTokens tokens(file);
  if (!tokens.find_graph()) refuse("{} has no 'graph [', as GML does", file.origin);
  GraphBuilder builder;
  std::vector<LabelledSite> sites;
  std::unordered_map<std::string, SiteIndex> indices;
  std::vector<GmlEdge> edges;  // They may come before their sites.
  while (const auto entry = tokens.next_entry()) {
    file.control.throw_if_stopped();
    const auto [key, value] = *entry;
    const std::size_t line = tokens.line();
    if (key == "node" && value == "[") {
      const GmlRecord node(tokens, file);
      if (node.find("isGroup") == "1")
        file.refuse_at(line, "this node is a group of others; save the graph without groups");
      sites.push_back({node.only("id"), node.find("label")});
      require_site_count(sites.size());
      if (!indices.emplace(sites.back().identifier, indices.size()).second)
        file.refuse_at(line, "two nodes have the id {:.40}", sites.back().identifier);
    } else if (key == "edge" && value == "[") {
      const GmlRecord edge(tokens, file);
      edges.push_back({line, edge.only("source"), edge.only("target")});
    } else if (key == "directed" && value == "1") {
      builder.set_directed();
    } else {
      tokens.skip(value);
    }
  }
  if (tokens.find_graph()) file.refuse_at(tokens.line(), "a second graph starts; keep one");

  add_labelled_sites(sites, builder);
  for (const GmlEdge& edge : edges) {
    for (const std::string* end : {&edge.source, &edge.target}) {
      if (!indices.contains(*end)) file.refuse_at(edge.line, "no node has the id {:.40}", *end);
    }
    builder.add_edge(indices[edge.source], indices[edge.target], builder.pairing());
  }
  return std::move(builder).finish(file.origin, file.control);
}

}  // namespace ringstat::io::graphs
