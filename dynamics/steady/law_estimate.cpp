#include "steady/law_estimate.hpp"

#include <algorithm>

#include "base/numbers.hpp"

namespace ringstat {
namespace {

Rational widest(const std::vector<Interval>& intervals) {
  Rational width = 0;
  for (const Interval& interval : intervals)
    width = std::max(width, interval.upper - interval.lower);
  return width;
}

Interval scaled_by(const Interval& interval, const Rational& factor) {
  const Rational a = interval.lower * factor;
  const Rational b = interval.upper * factor;
  return {std::min(a, b), std::max(a, b)};
}

// Solves "the sum over j of weight(j) g(j) lies in `sum`" for g(p).
template <class Weight>
Interval solved_for(const std::vector<Interval>& g, int p, Interval sum, Weight weight) {
  for (int j = 1; j < std::ssize(g); ++j) {
    if (j == p) continue;
    const Interval term = scaled_by(g[j], weight(j));
    sum = {sum.lower - term.upper, sum.upper - term.lower};
  }
  return scaled_by(sum, Rational(1) / weight(p));
}

}  // namespace

Interval intersection(const Interval& a, const Interval& b) {
  Interval both = {std::max(a.lower, b.lower), std::min(a.upper, b.upper)};
  if (both.lower > both.upper) throw std::logic_error("two proven intervals do not meet");
  return both;
}

std::vector<SolvedTransition> transitions_from(const JointLaw& joint,
                                               const std::vector<Interval>& g) {
  std::vector<SolvedTransition> transitions;
  for (std::size_t p = 1; p < joint.size(); ++p) {
    Interval row;
    for (const Interval& chance : joint[p])
      row = {row.lower + chance.lower, row.upper + chance.upper};
    for (std::size_t q = 1; q < joint.size() && g[p].upper > 0; ++q) {
      const auto& [lower, upper] = joint[p][q];
      if (upper == 0) continue;
      // It grows with this pair's chance, and falls with that of each other pair from p.
      const Rational most_in_all = std::min(row.upper - upper + lower, g[p].upper);
      const Rational least_in_all = std::max(row.lower - lower + upper, g[p].lower);
      transitions.push_back(
          {p, q, {lower == 0 ? lower : lower / most_in_all, upper / least_in_all}, joint[p][q]});
    }
  }
  return transitions;
}

std::vector<Interval> narrowed_by_sum_rules(std::vector<Interval> g, const Interval& u, int L) {
  const std::vector<Interval> given = g;
  for (int p = 1; p < std::ssize(g); ++p) {
    g[p] = intersection(g[p], {0, 1});
    g[p] = intersection(g[p], solved_for(given, p, {1, 1}, [](int) { return 1; }));
    for (int q = 1; q < std::ssize(g); ++q) {  // The mean of p - q does not involve g(q).
      if (q == p) continue;
      const Interval mean = {L * u.lower - q, L * u.upper - q};
      g[p] = intersection(g[p], solved_for(given, p, mean, [q](int j) { return j - q; }));
    }
  }
  return g;
}

std::vector<ExactEstimate> extrapolate_in_cap(const std::vector<Interval>& shallower,
                                              const std::vector<Interval>& deeper,
                                              const std::vector<Interval>& proven) {
  const Rational width = widest(deeper);
  // Without a clear trend, as when rounding sets the width, only the proof is trusted.
  const bool has_trend = 2 * widest(shallower) > 3 * width;
  std::vector<Rational> corrections(proven.size());
  Rational error = has_trend ? width / 20 : width;
  for (std::size_t p = 0; has_trend && p < proven.size(); ++p) {
    corrections[p] =
        (middle(deeper[p]) - middle(shallower[p])) * width / (widest(shallower) - width);
    error = std::max(error, abs(corrections[p]));
  }
  std::vector<ExactEstimate> estimates;
  for (std::size_t p = 0; p < proven.size(); ++p) {
    const auto& [lower, upper] = proven[p];
    if (upper - lower <= 2 * error) {
      estimates.push_back({middle(proven[p]), (upper - lower) / 2});
    } else {
      estimates.push_back({std::clamp(middle(deeper[p]) + corrections[p], lower, upper), error});
    }
  }
  return estimates;
}

}  // namespace ringstat
