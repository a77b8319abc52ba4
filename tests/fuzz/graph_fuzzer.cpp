// Any file is either refused, or is a graph that has an edge. If its format is recognised, some
// format that can be named gives the same graph, unless it is an edge list with a header.
#include <cstdint>
#include <cstdlib>
#include <set>

#include "input/graph/formats.hpp"
#include "input/text_file.hpp"
#include "networks/network.hpp"

namespace {

using namespace ringstat;

// Empty if the file is refused, which is a correct answer.
std::string fingerprint_as(std::string_view bytes, std::optional<GraphFormat> format,
                           const Control& control = {}) {
  try {
    const SharedGraph graph = io::parse_graph(io::decode_text(bytes, "g"), "g", format, control);
    if (graph->outline.edges == 0) std::abort();
    return graph->fingerprint;
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  std::set<std::string> named;
  for (int format = 0; format <= static_cast<int>(GraphFormat::graphml); ++format)
    named.insert(fingerprint_as(bytes, static_cast<GraphFormat>(format)));
  bool is_edge_list = true;
  Control control;
  control.message = [&](Severity, std::string_view text) {
    if (text.starts_with("'g' is read as")) is_edge_list = false;
  };
  const std::string recognised = fingerprint_as(bytes, {}, control);
  if (!is_edge_list && !named.contains(recognised)) std::abort();
  return 0;
}
