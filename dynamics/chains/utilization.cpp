#include "chains/utilization.hpp"

#include <mutex>

#include "chains/precision.hpp"
#include "chains/relaxation.hpp"
#include "exact/numbers.hpp"

namespace ringstat {
namespace {

constexpr int kMostUtilizationSweeps = 5000;

// Iteration ends when it could narrow the interval by no more than about this share.
constexpr double kUnconvergedShare = 0.01;

constexpr std::size_t kSunk = 0;
constexpr std::size_t kLifted = 1;

template <class Real>
using Pairs = LargeVector<std::array<Real, 2>>;

// One sweep in order of depth solves a whole layer. Returns the largest change at an opening.
template <class Real>
Real solve_one_layer(const StateGraph& chain, const Pairs<Real>& drops, Pairs<Real>& next,
                     const Control& control) {
  using std::abs;
  using Pair = std::array<Real, 2>;
  const int L = chain.heap().L();
  std::mutex mutex;
  Real largest_change = 0;
  chain.sweep(control, [&, L](const StateBlock block) {
    Real change = 0;
    for_targets(block, drops.data(), std::as_const(next).data(),
                [&](std::size_t s, std::span<const Pair* const> after) {
                  const std::size_t sure = block.sure_edges(s);
                  Pair sum = {Real(L), Real(L)};
                  int openings = 0;
                  for (std::size_t k = 0; k < sure; ++k) {
                    for (const std::size_t heap : {kSunk, kLifted}) sum[heap] += (*after[k])[heap];
                    openings += block.edges(s)[k].drop() == Drop::opens_layer ? 1 : 0;
                  }
                  for (const Pair* doubtful : after.subspan(sure))
                    sum[kLifted] += (*doubtful)[kLifted];
                  const std::array moves = {static_cast<int>(sure), L};
                  for (const std::size_t heap : {kSunk, kLifted}) {
                    sum[heap] -= drops[0][heap] * openings;
                    sum[heap] /= moves[heap];
                    if (s < drops.size())
                      change = std::max<Real>(change, abs(sum[heap] - drops[s][heap]));
                  }
                  next[s] = std::move(sum);
                });
    const std::scoped_lock lock(mutex);
    largest_change = std::max(largest_change, change);
  });
  return largest_change;
}

template <class Real>
Interval prove_utilization(const StateGraph& chain, const Pairs<Real>& drops,
                           const Control& control) {
  using Fixed = typename Precision<Real>::Fixed;
  using Range = std::array<Fixed, 2>;
  const int L = chain.heap().L();
  const std::array<Real, 2> scales = {-L / std::max<Real>(drops[0][kSunk], 1),
                                      -L / std::max<Real>(drops[0][kLifted], 1)};
  const auto v = [&](std::size_t s, std::size_t heap) {
    return Precision<Real>::to_fixed(scales[heap] * drops[s][heap]);
  };

  // L (r + Pv - v), with each doubtful drop taken whichever way is worse.
  const Fixed scale = (Fixed(1) << Precision<Real>::kFixedBits) * L;
  const auto residuals = [&](const StateBlock& block, std::size_t s) {
    const Range own = {v(s, kSunk), v(s, kLifted)};
    Range range{};
    for (const Edge edge : block.edges(s)) {
      const Fixed reward = edge.drop() == Drop::opens_layer ? scale : Fixed(0);
      const Fixed low = reward + v(edge.target(), kSunk) - own[kSunk];
      const Fixed high = reward + v(edge.target(), kLifted) - own[kLifted];
      if (edge.drop() != Drop::doubtful || low < 0) range[0] += low;
      if (edge.drop() != Drop::doubtful || high > 0) range[1] += high;
    }
    return range;
  };
  const auto widen = [](Range& range, const Range& added) {
    range = {std::min(range[0], added[0]), std::max(range[1], added[1])};
  };
  std::mutex mutex;
  std::optional<Range> gamma;
  chain.for_blocks(control, [&](const StateBlock& block) {
    Range range = residuals(block, block.first);
    for_targets(block, drops.data(), drops.data(),
                [&](std::size_t s, auto) { widen(range, residuals(block, s)); });
    const std::scoped_lock lock(mutex);
    if (gamma) widen(range, *gamma);
    gamma = range;
  });
  // Some column is always at the top, so gamma >= 1 however poor v is.
  return {fraction(scale, gamma.value()[1]), fraction(scale, std::max(gamma.value()[0], scale))};
}

}  // namespace

// The shallower states are listed again, since they would have taken memory all this while.
template <class Real>
void start_values(DropValues<Real>& values, const StateGraph& chain, const Control& control) {
  if (values.cap == chain.heap().cap() && values.drops.size() == chain.openings()) return;
  LargeVector<std::uint32_t> numbers;
  if (!values.drops.empty()) {
    const Heap heap = chain.heap().with_cap(values.cap);
    numbers = StateGraph(heap, Reference::top_layer, {0}, Edge::kMostStates, control)
                  .numbers_of(
                      chain, [&](Heap::State state) { return heap.canonical(heap.capped(state)); },
                      control);
  }
  Pairs<Real> guess(chain.openings());
  for (std::size_t s = 0; s < numbers.size(); ++s) {
    if (numbers[s] < values.drops.size()) guess[s] = values.drops[numbers[s]];
  }
  values = {chain.heap().cap(), std::move(guess)};
}

template <class Real>
Interval bound_utilization(const StateGraph& chain, DropValues<Real>& values,
                           const Control& control, const std::function<void()>& after_sweep) {
  using std::abs;
  Pairs<Real>& drops = values.drops;
  Pairs<Real> next(chain.size());
  Relaxation relaxation;
  for (int sweep = 1; sweep <= kMostUtilizationSweeps; ++sweep) {
    const Real change = solve_one_layer(chain, drops, next, control);
    const Real gap = abs(next[0][kSunk] - next[0][kLifted]);
    if (change < kUnconvergedShare * gap + Precision<Real>::noise() / 16) break;
    const Real step = relaxation.step_after(static_cast<double>(change));
    chain.for_openings(control, [&](std::size_t first, std::size_t last) {
      for (std::size_t s = first; s < last; ++s) {
        for (const std::size_t heap : {kSunk, kLifted})
          drops[s][heap] += step * (next[s][heap] - drops[s][heap]);
      }
    });
    control.progress({}, sweep / (sweep + 5.0));
    after_sweep();
  }
  return prove_utilization(chain, next, control);
}

template void start_values(DropValues<double>&, const StateGraph&, const Control&);
template void start_values(DropValues<WideFloat>&, const StateGraph&, const Control&);
template Interval bound_utilization(const StateGraph&, DropValues<double>&, const Control&,
                                    const std::function<void()>&);
template Interval bound_utilization(const StateGraph&, DropValues<WideFloat>&, const Control&,
                                    const std::function<void()>&);

}  // namespace ringstat
