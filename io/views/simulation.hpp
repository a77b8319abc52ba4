// The result of `simulate`, and of `merge` on its output.
#pragma once

#include <ringstat/simulate.hpp>
#include <vector>

#include "views/view.hpp"

namespace ringstat::io {

[[nodiscard]] Record record_of(const Simulation& result);
void write_text(const std::vector<Simulation>& results, Output& out);
[[nodiscard]] Table csv_of(const std::vector<Simulation>& results);

/// The series if there is one; else u for a sweep or for many sizes; else g beside f.
[[nodiscard]] Plot plot_of(const std::vector<Simulation>& results);

[[nodiscard]] Record with_process(Record fields, const Process& process);

/// Such as "L = 11, N = 1".
[[nodiscard]] std::string process_description(const Process& process);

/// One line on the process and the run, such as "L = 11, N = 1: 256 replicas of ...".
[[nodiscard]] std::string run_description(const Simulation& result);

inline constexpr double kSmallestDrawnShare = 1e-5;
[[nodiscard]] Curve series_curve(std::string label, Style style, const Series& series,
                                 decltype(&SeriesPoint::u) quantity);
[[nodiscard]] Panel g_beside_f(const Simulation& result);
[[nodiscard]] Panel u_against_size(const std::vector<Simulation>& results);

}  // namespace ringstat::io
