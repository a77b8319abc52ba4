// Brendan McKay's graph6: the number of sites, and then the upper triangle of the adjacency matrix
// column by column. Each character holds six bits, plus 63.
#include <algorithm>
#include <boost/algorithm/string/trim.hpp>

#include "input/graph/readers.hpp"

namespace ringstat::io::graphs {
namespace {

constexpr std::string_view kGraph6Header = ">>graph6<<";
constexpr int kBitsPerCharacter = 6;
constexpr char kZeroBits = '?';

struct Graph6 {
  std::uint64_t sites = 0;
  std::string_view triangle;

  [[nodiscard]] std::uint64_t pairs() const { return sites * (sites - 1) / 2; }
  [[nodiscard]] bool has_its_length() const {
    return triangle.size() == (pairs() + kBitsPerCharacter - 1) / kBitsPerCharacter;
  }
  [[nodiscard]] bool bit(std::uint64_t place) const {
    const int bits = triangle[place / kBitsPerCharacter] - kZeroBits;
    return (bits >> (kBitsPerCharacter - 1 - place % kBitsPerCharacter) & 1) != 0;
  }
};

std::string_view without_graph6_header(std::string_view text) {
  text = boost::algorithm::trim_copy(text);
  return text.substr(text.starts_with(kGraph6Header) ? kGraph6Header.size() : 0);
}

// The number of sites takes one character, or three after a ~, or six after ~~.
std::optional<Graph6> first_graph6_in(std::string_view text) {
  const std::string_view line = text.substr(0, text.find_first_of(" \t\n"));
  if (!std::ranges::all_of(line, [](char c) { return c >= kZeroBits && c <= '~'; })) return {};
  const std::size_t marks = line.starts_with("~~") ? 2 : (line.starts_with('~') ? 1 : 0);
  const std::size_t digits = std::max<std::size_t>(1, 3 * marks);
  if (line.size() < marks + digits) return {};
  Graph6 graph{.triangle = line.substr(marks + digits)};
  for (const char c : line.substr(marks, digits))
    graph.sites = graph.sites << kBitsPerCharacter | (c - kZeroBits);
  return graph;
}

}  // namespace

bool starts_as_graph6(const GraphFile& file) {
  const std::string_view text = without_graph6_header(file.text);
  const std::optional<Graph6> graph = first_graph6_in(text);
  const bool has_one_word_on_each_line = text.find_first_of(" \t,;") == std::string_view::npos;
  return file.text.starts_with(kGraph6Header) ||
         (graph && graph->sites > 1 && graph->has_its_length() && has_one_word_on_each_line);
}

SharedGraph read_graph6(const GraphFile& file) {
  const std::string_view text = without_graph6_header(file.text);
  const std::optional<Graph6> graph = first_graph6_in(text);
  if (!graph) refuse("{} is not graph6, which has only the characters from ? to ~", file.origin);
  if (text.find_first_of(" \t\n") != std::string_view::npos)
    refuse("{} has more than one graph6 graph; keep the line of one", file.origin);
  GraphBuilder builder;
  builder.add_numbered_sites(graph->sites, 0);
  if (!graph->has_its_length())
    refuse("{} does not have the length of a graph6 graph of {} sites", file.origin, graph->sites);
  std::uint64_t place = 0;
  for (SiteIndex column = 1; column < graph->sites; ++column) {
    file.control.throw_if_stopped();
    for (SiteIndex row = 0; row < column; ++row) {
      if (graph->bit(place++)) builder.add_edge(row, column);
    }
  }
  for (; place % kBitsPerCharacter != 0; ++place) {
    if (graph->bit(place)) refuse("{} does not end in zero bits, as graph6 does", file.origin);
  }
  return std::move(builder).finish(file.origin, file.control);
}

}  // namespace ringstat::io::graphs
