#include "moves/mean_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/numbers.hpp"

namespace ringstat {
namespace {

constexpr int kIterationsInARound = 200;
constexpr int kMostIdleRounds = 4;

constexpr auto kNoSource = [](StateNumber /*state*/) { return 0.0; };

// A fixed vector with no pattern, against which the residuals are measured.
double shadow_at(std::size_t state) {
  auto bits = static_cast<std::uint32_t>(state + 1) * 0x9E3779B1U;
  bits = (bits ^ bits >> 15) * 0x85EBCA6BU;
  return static_cast<std::int32_t>(bits ^ bits >> 13) * 0x1p-31;
}

double along_shadow(const std::vector<double>& values) {
  double sum = 0;
  for (std::size_t i = 0; i < values.size(); ++i) sum += shadow_at(i) * values[i];
  return sum;
}

}  // namespace

MeanBounds::MeanBounds(const MoveGraph& graph)
    : graph_(graph),
      unit_(static_cast<double>(std::ranges::max(graph.rates))),
      times_(graph.size()) {
  for (const std::int64_t rate : graph.rates) rates_.push_back(static_cast<double>(rate) / unit_);
  double downward = 0;
  for (StateNumber state = 0; state < graph.size(); ++state) {
    for (const std::uint32_t edge : graph.edges_of(state))
      downward += (graph.targets[edge] < state ? 1 : -1) * rates_[graph.moves[edge]];
  }
  sweeps_upward_ = downward > 0;  // Then most moves lead to values that are already new.
  sweep(times_, [](StateNumber) { return 1.0; });
  total_time_ = std::accumulate(times_.begin(), times_.end(), 0.0);
}

// Gauss and Seidel's: each state in turn gets the value that makes source + Qv zero there.
template <class Source>
void MeanBounds::sweep(Values& v, const Source& source) const {
  const StateNumber step = sweeps_upward_ ? 1 : ~0U;
  for (StateNumber state = sweeps_upward_ ? 0 : graph_.size() - 1; state < graph_.size();
       state += step) {
    double sum = source(state);
    double leaving = 0;
    for (const std::uint32_t edge : graph_.edges_of(state)) {
      const double rate = rates_[graph_.moves[edge]];
      sum += rate * v[graph_.targets[edge]];
      leaving += rate;
    }
    v[state] = sum * (1 / leaving);
  }
}

// The source's steady mean must be taken off, but is not known. The value used is the one that
// makes the new values sum to 0.
template <class Source>
void MeanBounds::change_by_sweep(const Values& v, const Source& source, Values& change) const {
  change = v;
  sweep(change, source);
  const double mean = std::accumulate(change.begin(), change.end(), 0.0) / total_time_;
  for (std::size_t i = 0; i < v.size(); ++i) change[i] -= mean * times_[i] + v[i];
}

// Seeks the v that a sweep does not change, by van der Vorst's BiCGSTAB (1992). Eigen's would take
// twice the memory, and could not be stopped.
void MeanBounds::improve(Values& v, const std::vector<int>& q, double tolerance,
                         const Control& control) const {
  Values residual;
  change_by_sweep(
      v, [&](StateNumber state) { return q[graph_.p[state]]; }, residual);
  Values direction = residual;
  Values first;   // What a step along the direction adds to the residual,
  Values second;  // and one along the residual.
  double rho = along_shadow(residual);
  for (int left = kIterationsInARound; left > 0 && !control.stop_requested(); --left) {
    change_by_sweep(direction, kNoSource, first);
    const double alpha = -rho / along_shadow(first);
    if (!std::isfinite(alpha)) return;
    for (std::size_t i = 0; i < v.size(); ++i) residual[i] += alpha * first[i];
    change_by_sweep(residual, kNoSource, second);
    double product = 0;
    double square = 0;
    for (std::size_t i = 0; i < v.size(); ++i) {
      product += second[i] * residual[i];
      square += second[i] * second[i];
    }
    const double omega = square > 0 ? -product / square : 0;
    double largest = 0;
    const double earlier_rho = std::exchange(rho, 0);
    for (std::size_t i = 0; i < v.size(); ++i) {
      v[i] += alpha * direction[i] + omega * residual[i];
      residual[i] += omega * second[i];
      largest = std::max(largest, std::abs(residual[i]));
      rho += shadow_at(i) * residual[i];
    }
    const double beta = rho / earlier_rho * alpha / omega;
    if (largest < tolerance || !std::isfinite(beta)) return;
    for (std::size_t i = 0; i < v.size(); ++i)
      direction[i] = residual[i] + beta * (direction[i] + omega * first[i]);
  }
}

// v is rounded to 52 bits. A rate has 60, and a state at most 2^13 moves, so no sum overflows.
Interval MeanBounds::proven_by(const Values& v, const std::vector<int>& q) const {
  double largest = 1;
  for (const double value : v)
    largest = std::abs(value) < 1e100 ? std::max(largest, std::abs(value)) : largest;
  const int shift = 51 - std::ilogb(largest);
  const double scale = std::ldexp(1.0, shift);
  std::vector<std::int64_t> whole;
  whole.reserve(v.size());
  for (const double value : v)
    whole.push_back(std::abs(value) <= largest ? static_cast<std::int64_t>(value * scale) : 0);

  std::vector<std::optional<std::pair<__int128_t, __int128_t>>> ranges(q.size());
  for (StateNumber state = 0; state < graph_.size(); ++state) {
    __int128_t sum = 0;
    for (const std::uint32_t edge : graph_.edges_of(state))
      sum += __int128_t{graph_.rate_of(edge)} * (whole[graph_.targets[edge]] - whole[state]);
    auto& range = ranges[graph_.p[state]];
    range = range ? std::pair(std::min(range->first, sum), std::max(range->second, sum))
                  : std::pair(sum, sum);
  }
  const Rational divisor = power(2, shift) * std::ranges::max(graph_.rates);
  std::vector<Rational> ends;
  for (std::size_t p = 0; p < q.size(); ++p) {
    if (!ranges[p]) continue;
    for (const __int128_t end : {ranges[p]->first, ranges[p]->second})
      ends.push_back(q[p] + Rational(integer_of(end)) / divisor);
  }
  return {std::ranges::min(ends), std::ranges::max(ends)};
}

Interval MeanBounds::of(const std::vector<int>& q, double width, const Control& control) const {
  Values v(graph_.size());
  Interval best = proven_by(v, q);
  const auto width_now = [&] { return to_double(best.upper - best.lower); };
  double tolerance = width / 16;
  for (int idle = 0; width_now() > width && idle < kMostIdleRounds && !control.stop_requested();) {
    const double before = width_now();
    improve(v, q, tolerance, control);
    const Interval found = proven_by(v, q);
    best = {std::max(best.lower, found.lower), std::min(best.upper, found.upper)};
    idle = width_now() < 0.9 * before ? 0 : idle + 1;
    tolerance /= 4;
  }
  return best;
}

}  // namespace ringstat
