// Our own version of each figure of the paper, and the figures that go past it.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "figures/plot.hpp"

namespace ringstat::cli {

/// A plot for gnuplot, or a graph in the DOT language.
using Drawing = std::variant<Plot, std::string>;

struct Figure {
  std::string name;
  std::string caption;
  std::vector<std::string> commands;
  Drawing (*draw)(const std::vector<std::string>& outputs);  ///< From the output of each command.
  std::string saved_as{};  ///< Where the first command's output is kept, for a later one to read.
};

/// `full` uses the paper's own sizes and times.
[[nodiscard]] std::vector<Figure> paper_figures(bool full);

}  // namespace ringstat::cli
