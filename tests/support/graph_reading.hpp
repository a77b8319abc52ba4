// A graph's file as text, and what is made of it.
#pragma once

#include "input/graph/formats.hpp"
#include "input/text_file.hpp"
#include "networks/network.hpp"
#include "support/graphs.hpp"
#include "support/testing.hpp"

namespace ringstat::test {

struct ReadGraph {
  SharedGraph graph{};  ///< Null if it was refused.
  std::string told{};   ///< The refusal, or else the notes and warnings.
  bool was_warned = false;

  [[nodiscard]] std::string fingerprint() const { return graph ? graph->fingerprint : told; }
};

inline ReadGraph read_graph(std::string_view bytes, std::optional<GraphFormat> format = {},
                            const std::string& name = "file") {
  ReadGraph read;
  const auto keep = [&](Severity severity, std::string_view text) {
    read.told += fmt::format("{}\n", text);
    read.was_warned = read.was_warned || severity == Severity::warning;
  };
  read.told += refusal([&] {
    return read.graph = io::parse_graph(io::decode_text(bytes, name), name, format,
                                        control_for({.message = keep}));
  });
  return read;
}

inline std::string fingerprint_of(const std::string& edges) {
  return graph_of(edges).graph->fingerprint;
}

/// Each text must be refused, with words of the cause.
inline void check_graphs_refused(std::initializer_list<std::pair<const char*, const char*>> cases) {
  for (const auto& [text, cause] : cases) {
    const ReadGraph read = read_graph(text);
    CAPTURE(text, read.told);
    CHECK_FALSE(read.graph);
    CHECK(contains(read.told, cause));
  }
}

/// A triangle with a tail.
inline constexpr const char* kKite = "ab bc ca cd";

}  // namespace ringstat::test
