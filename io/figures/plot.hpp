// A figure as data and a gnuplot script, both plain enough for a user to restyle.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "jobs/files.hpp"

namespace ringstat::io {

enum class Style : std::uint8_t {
  line,
  dashes,
  points,
  dots,
  joined_points,
  joined_errors,
  errors,
  bars
};

struct Point {
  double x = 0;
  double y = 0;
  double error = 0;
};

struct Curve {
  std::string label;  ///< Empty to leave it out of the legend.
  Style style = Style::line;
  std::vector<Point> points{};
  int colour = -1;  ///< By default, its place in the panel.
};

struct Panel {
  std::string title{};
  std::string x_label{};
  std::string y_label{};
  std::vector<std::string> settings{};  ///< gnuplot commands, written by ringstat only.
  std::vector<Curve> curves{};
};

struct Plot {
  std::vector<Panel> panels;
  std::size_t columns = 2;
  int panel_width = 560;
  int panel_height = 420;
};

/// NAME.gp, NAME.dat, and NAME.EXTENSION as gnuplot draws it from them.
[[nodiscard]] std::map<std::string, std::string> figure_files(const Plot& plot,
                                                              const std::string& name,
                                                              const std::string& extension);

/// The target of --plot.
class PlotFile {
 public:
  /// Refuses an unknown extension, an unwritable path or a missing gnuplot before any work is done.
  explicit PlotFile(const std::filesystem::path& path);

  void draw(const Plot& plot);

 private:
  std::string extension_;
  AtomicFile file_;
};

}  // namespace ringstat::io
