#include "chains/layer_means.hpp"

#include <algorithm>
#include <mutex>

#include "chains/relaxation.hpp"

namespace ringstat {
namespace {

constexpr int kMostLayerSweeps = 2000;

// Iteration ends when it could narrow the intervals by no more than about this share.
constexpr double kUnsettledShare = 0.03;

Heap::State tagged_state(const Heap& heap, Heap::State state, Reference reference) {
  return reference == Reference::settling ? heap.unsettled(state) : state;
}

template <class Bounds>
void add_bounds(Bounds& sum, const Bounds& added) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += added[i];
}

// Let the n drops that surely change the state give the mean m, and doubtful ones the values x.
// The adversary's best is the root v of n (m - v) + sum min(x - v, 0), which is no lower than
// m + sum min(x - m, 0) / (n + 1), nor than the least of all values.
template <class Real>
[[gnu::always_inline]] inline std::array<Real, 4> worst_case(
    std::array<Real, 4> mean, int sure, std::span<const std::array<Real, 4>* const> doubtful) {
  for (Real& sum : mean) sum = Precision<Real>::quotient(sum, sure);
  std::array<Real, 4> loss{};
  for (const std::array<Real, 4>* after : doubtful) {
    for (std::size_t i = 0; i < 4; ++i) loss[i] += std::min<Real>((*after)[i] - mean[i], 0);
  }
  for (std::size_t i = 0; i < 4; ++i) {
    mean[i] = std::max<Real>(mean[i] + Precision<Real>::quotient(loss[i], sure + 1),
                             -kLargestLayerValue * Precision<Real>::one());
  }
  return mean;
}

template <class Real>
void bound_tagged_block(const StateBlock& block, std::array<Real, 4>* table,
                        const std::array<Real, 4>* table_before) {
  using Bounds = std::array<Real, 4>;
  for_targets<Bounds>(block, table, table,
                      [&](std::size_t s, std::span<const Bounds* const> after) {
                        const std::size_t sure = block.sure_edges(s);
                        Bounds sum{};
                        int moves = 0;
                        for (const Edge edge : block.edges(s).first(sure)) {
                          if (edge.target() == s) continue;
                          ++moves;
                          if (edge.drop() != Drop::joins_layer) {
                            add_bounds(sum, table[edge.target()]);
                            continue;
                          }
                          for (std::size_t i = 0; i < 2; ++i) {
                            sum[i + 2] += table[edge.target()][i];
                            if (table_before != nullptr)
                              sum[i] += table_before[edge.target()][i + 2];
                          }
                        }
                        if (moves > 0) table[s] = worst_case(sum, moves, after.subspan(sure));
                      });
}

}  // namespace

StateGraph tagged_graph(const StateGraph& chain, Reference reference, std::size_t most_states,
                        const Control& control) {
  LargeVector<Heap::State> seeds(chain.openings());
  for (std::size_t s = 0; s < seeds.size(); ++s)
    seeds[s] = tagged_state(chain.heap(), chain.state(s), reference);
  return {chain.heap(), reference, std::move(seeds), most_states, control};
}

LargeVector<std::uint32_t> starts_in(StateGraph& tagged, const StateGraph& chain,
                                     Reference reference, const Control& control) {
  return tagged.numbers_of(
      chain, [&](Heap::State state) { return tagged_state(chain.heap(), state, reference); },
      control);
}

// The range of the residuals over the openings.
template <class Real>
struct FarLayer<Real>::Hull {
  Bounds least;
  Bounds greatest;

  Hull() {
    least.fill(4 * kLargestLayerValue * Precision<Real>::one());
    greatest.fill(-least[0]);
  }

  void widen(const Bounds& low, const Bounds& high) {
    for (std::size_t i = 0; i < least.size(); ++i) {
      least[i] = std::min(least[i], low[i]);
      greatest[i] = std::max(greatest[i], high[i]);
    }
  }

  [[nodiscard]] double spread() const {
    double widest = 0;
    for (std::size_t i = 0; i < least.size(); ++i)
      widest = std::max(widest, static_cast<double>(greatest[i] - least[i]));
    return widest;
  }

  // As far as the widths or the rounding can show.
  [[nodiscard]] bool has_settled() const {
    for (std::size_t i = 0; i < least.size(); ++i) {
      const Real width = -least[i] - least[i ^ 1];
      if (greatest[i] - least[i] > kUnsettledShare * width + Precision<Real>::noise()) return false;
    }
    return true;
  }
};

template <class Real>
void FarLayer<Real>::bound_tagged_layer(const StateGraph& tagged, std::span<Table> tables) {
  tagged_levels_ = tagged.levels();
  tagged.sweep(control_, [&](const StateBlock& block) {
    for (std::size_t i = 0; i < tables.size(); ++i)
      bound_tagged_block<Real>(block, tables[i].data(), i == 0 ? nullptr : tables[i - 1].data());
  });
}

template <class Real>
auto FarLayer<Real>::at_openings(const Table& table, const LargeVector<std::uint32_t>& starts) const
    -> Table {
  Table opened(chain_.openings());
  chain_.for_openings(control_, [&](std::size_t first, std::size_t last) {
    for (std::size_t s = first; s < last; ++s) opened[s] = table[starts[s]];
  });
  return opened;
}

// Finds the least value that each state can expect at the next opening.
template <class Real>
auto FarLayer<Real>::look_ahead(const Table& gains, const Table& values, Table& expected) const
    -> Hull {
  std::mutex mutex;
  Hull whole;
  chain_.sweep(control_, [&](const StateBlock block) {
    Bounds* const table = expected.data();
    for_targets<Bounds>(block, values.data(), table,
                        [=](std::size_t s, std::span<const Bounds* const> after) {
                          const std::size_t sure = block.sure_edges(s);
                          Bounds sum{};
#pragma GCC unroll 4
                          for (const Bounds* bounds : after.first(sure)) add_bounds(sum, *bounds);
                          table[s] = worst_case(sum, static_cast<int>(sure), after.subspan(sure));
                        });
    Hull hull;
    for (std::size_t s = block.first; s < std::min(block.last, values.size()); ++s) {
      Bounds residual = gains[s];
      for (std::size_t i = 0; i < residual.size(); ++i) residual[i] += table[s][i] - values[s][i];
      hull.widen(residual, residual);
    }
    const std::scoped_lock lock(mutex);
    whole.widen(hull.least, hull.greatest);
  });
  return whole;
}

// Whatever the values are, the long-run mean gain is at least the least residual.
template <class Real>
std::array<Interval, 2> FarLayer<Real>::bound_means(const Table& gains) const {
  using Wide = std::conditional_t<std::is_integral_v<Real>, double, Real>;
  const Wide largest = kLargestLayerValue * Precision<Real>::one();
  Table values = gains;
  Table expected(chain_.size());
  Relaxation relaxation;
  Hull hull = look_ahead(gains, values, expected);
  int sweeps = 1;
  for (; !hull.has_settled() && sweeps < kMostLayerSweeps; ++sweeps) {
    control_.progress({}, sweeps / (sweeps + 5.0));
    const Wide step = relaxation.step_after(hull.spread());
    std::array<Wide, 4> middle;
    for (std::size_t i = 0; i < middle.size(); ++i)
      middle[i] = (Wide(hull.least[i]) + hull.greatest[i]) / 2;
    chain_.for_openings(control_, [&, step, middle](std::size_t first, std::size_t last) {
      for (std::size_t s = first; s < last; ++s) {
        Bounds value = values[s];
        for (std::size_t i = 0; i < value.size(); ++i) {
          const Wide moved =
              value[i] + step * (gains[s][i] + expected[s][i] - value[i] - middle[i]);
          value[i] = static_cast<Real>(std::max<Wide>(-largest, std::min(largest, moved)));
        }
        values[s] = value;
      }
    });
    hull = look_ahead(gains, values, expected);
  }

  // One update errs by less than 4 L^2 roundings of the largest value. The exact update does not
  // amplify errors, and a sweep chains at most one update for each total depth.
  const int L = chain_.heap().L();
  const Rational margin = Integer(chain_.levels() + tagged_levels_ + 1) * 4 * L * L *
                          kLargestLayerValue * Precision<Real>::rounding();
  const auto lower = [&](std::size_t i) {
    return Precision<Real>::to_rational(hull.least[i]) - margin;
  };
  return {{{lower(0), -lower(1)}, {lower(2), -lower(3)}}};
}

template class FarLayer<Compact>;
template class FarLayer<double>;
template class FarLayer<WideFloat>;

}  // namespace ringstat
