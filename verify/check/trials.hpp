// Tries a claim on chosen cases, and keeps what they showed.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "check/cases.hpp"
#include "formula/ranges.hpp"

namespace ringstat {

/// Allowances, in the evaluator's units of about a nanosecond.
inline constexpr double kInOrderWork = 2e8;
inline constexpr double kDrawingWork = 1e9;
inline constexpr double kExhaustiveWork = 2e10;

/// While one variable is searched, each other that has no end takes so many values.
inline constexpr std::int64_t kFirstValues = 9;

/// A trial is unfinished if its work ran out, or one of its cases was past a limit.
enum class Outcome : std::uint8_t { held, failed, unfinished };

struct Findings {
  std::uint64_t cases = 0;
  std::optional<Counterexample> counterexample{};  ///< The least so far.
  std::string past_limit{};  ///< The last such case and its cause, as in " at L = 9: ...".
};

/// Refuses an undefined case, unless it comes after a counterexample.
class Trials {
 public:
  /// Tries the cases at one place of some list.
  using Trial = std::function<Outcome(std::size_t place, double until_work)>;

  Trials(const Statement& statement, const CheckOptions& options, CountTables& tables,
         const Control& control);

  Findings found;

  [[nodiscard]] const std::vector<Domain>& variables() const { return cases_.variables(); }
  [[nodiscard]] double work() const { return cases_.work(); }

  /// Whether a variable other than the leading one has no end.
  [[nodiscard]] bool has_open_parameters() const { return !open_.empty(); }

  /// At one value of the leading variable.
  Outcome try_at(std::int64_t leading, double until_work) {
    return try_window(leading, {}, until_work);
  }

  /// Draws places from `first` to before `end`, until one fails or is unfinished. Returns one that
  /// failed, which is shrunk if it is the first counterexample.
  std::optional<std::size_t> failing_draw(std::size_t first, std::size_t end, const Trial& trial);

  /// Goes past the first values of the open parameters, given those of the leading variable.
  void search_open_parameters(std::span<const std::int64_t> leading);

  /// How far that went, as clauses that each start with "; ".
  [[nodiscard]] std::string reach_of_open_parameters() const;

 private:
  // Which values the open parameters take, counted from the first of each.
  struct Window {
    std::int64_t width = kFirstValues;
    std::int64_t width_tried = 0;  // The cases within this narrower window are left out.
    std::size_t searched = 0;      // The place of one that takes only the value at `offset`.
    std::int64_t offset = 0;
  };

  Outcome try_window(std::int64_t leading, const Window& window, double until_work);
  bool try_case();
  void note_failure();
  [[nodiscard]] std::int64_t values_to_search(std::size_t place) const;
  std::int64_t widen_all(std::span<const std::int64_t> leading);
  void search_one(std::size_t place, std::int64_t first_offset);

  const CheckOptions& options_;
  const Control& control_;
  Cases cases_;
  std::vector<std::size_t> open_;            // The places of the open parameters.
  std::vector<std::int64_t> largest_;        // Of each variable, in any case that was tried.
  std::vector<std::int64_t> first_leading_;  // The first few values that have a case.
};

}  // namespace ringstat
