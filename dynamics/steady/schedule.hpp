// Which cap to try next, and what it will take, judged from the caps so far.
#pragma once

#include <ringstat/solve.hpp>
#include <vector>

#include "steady/heap.hpp"

namespace ringstat {

/// How far one cap came.
struct Stage {
  int cap = 0;
  double states = 0;
  double u_width = 0;
  double g_error = 0;
  double seconds = 0;
};

[[nodiscard]] int deepest_cap_for(int sites, const SolveRequest& request);

/// Whether the far layer's values may be Compact.
[[nodiscard]] bool is_compact(int digits);

class Schedule {
 public:
  /// `stages` must outlive it.
  Schedule(const Heap& heap, const SolveRequest& request, int digits,
           const std::vector<Stage>& stages);

  struct Step {
    int cap = 0;  ///< Zero if there is nothing more to do.
    Ending ending = Ending::reached;
  };
  [[nodiscard]] Step next() const;

  /// What is left, as far as memory allows.
  struct Forecast {
    int cap = 0;
    bool reaches_goal = false;
    double states = 0;
    double bytes = 0;
    double seconds = 0;
    double share_of_next = 0;  ///< Of the seconds.
  };
  [[nodiscard]] Forecast forecast() const;

  /// g takes several times the memory of u, so u may go on to deeper caps alone.
  [[nodiscard]] bool has_room_for_law(double states) const;

  [[nodiscard]] std::size_t most_states() const;
  [[nodiscard]] std::size_t most_tagged_states(double chain_states) const;
  [[nodiscard]] double bytes_for_edges(double states) const;

 private:
  [[nodiscard]] double expected_states(int cap) const;
  [[nodiscard]] int cap_to_reach(double Stage::*width, double target) const;
  [[nodiscard]] int deepest_with_room(double bytes_per_state) const;
  [[nodiscard]] int goal() const;
  [[nodiscard]] int cap_after(int cap, int goal) const;
  [[nodiscard]] double work_for(double states) const;

  const std::vector<Stage>& stages_;
  std::optional<int> last_cap_;
  int deepest_cap_;
  int dimension_;  // The states grow as this power of the cap.
  bool has_classes_;
  double u_target_;
  double g_target_;
  double most_bytes_;
  double law_passes_;

  // For each state of the chain, but the last is for each state of the tagged graph.
  double edge_bytes_;
  double least_bytes_;
  double law_bytes_;
  double tagged_bytes_;
};

}  // namespace ringstat
