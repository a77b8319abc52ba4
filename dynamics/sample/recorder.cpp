#include "sample/recorder.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "sample/drift.hpp"

namespace ringstat {
namespace {

// The width changes slowly and costs several steps to find, so it is sampled sparsely.
constexpr std::uint64_t kWidthStride = 16;

std::uint64_t next_width_step(std::uint64_t after) {
  return (after + kWidthStride - 1) / kWidthStride * kWidthStride + 1;
}

std::uint64_t next_snapshot_step(std::uint64_t after) {
  std::uint64_t step = 1;
  while (step <= after) step *= 10;
  return step;
}

std::uint64_t next_series_step(Spacing spacing, std::uint64_t after) {
  if (spacing == Spacing::every || after < 10) return after + 1;
  constexpr std::array<std::uint64_t, 10> kDecade = {13, 16, 20, 25, 32, 40, 50, 63, 79, 100};
  const std::uint64_t scale = next_snapshot_step(after) / 100;
  return scale * *std::ranges::upper_bound(kDecade, after / scale);
}

// The set's highest bit is the leftmost slope, as in a SlopeChain window.
std::vector<std::size_t> offsets_in(std::size_t set) {
  std::vector<std::size_t> offsets;
  const std::size_t width = std::bit_width(set);
  for (std::size_t offset = 0; offset < width; ++offset) {
    if (((set >> (width - 1 - offset)) & 1) != 0) offsets.push_back(offset);
  }
  return offsets;
}

Count in_width_units(double value) { return static_cast<Count>(std::round(value / kWidthUnit)); }

}  // namespace

std::optional<std::size_t> slope_reach(const Measures& measures) {
  if (measures.word_slopes == 0 && measures.distances == 0 && !measures.classes) return {};
  return std::max(measures.word_slopes - 1, measures.distances);
}

std::uint64_t next_surface_step(const Measures& measures, std::uint64_t measured) {
  std::uint64_t next = std::numeric_limits<std::uint64_t>::max();
  if (measures.width) next = next_width_step(measured);
  if (measures.snapshots) next = std::min(next, next_snapshot_step(measured));
  if (measures.series != Spacing::none)
    next = std::min(next, next_series_step(measures.series, measured));
  return next;
}

Counts& Recorder::counts_for(Counter counter, std::size_t lane) {
  return tally_[key_of(counter, (replicas_.begin + lane) % kBatches)];
}

std::array<Count, kLanes> Recorder::widths() const {
  std::array<Count, kLanes> units{};
  std::ranges::transform(dynamics_.squared_widths(state_), units.begin(), in_width_units);
  return units;
}

void Recorder::record_drift(const LaneHistogram& histogram, std::size_t steps, std::uint64_t t) {
  const std::size_t stretch = stretch_after(t - 1);
  const std::array last_widths =
      end_of_stretch(stretch) == t ? widths() : std::array<Count, kLanes>();
  for (std::size_t lane = 0; lane < replicas_.size(); ++lane) {
    std::uint64_t updates = 0;
    for (std::size_t bin = 0; bin < histogram.counts.size(); ++bin)
      updates += (histogram.lowest + bin) * histogram.counts[bin][lane];
    Counts& sums = tally_[key_of(Counter::drift, (replicas_.begin + lane) % kDriftGroups)];
    sums.add(3 * stretch, steps);
    sums.add(3 * stretch + 1, updates);
    sums.add(3 * stretch + 2, last_widths[lane]);
  }
}

void Recorder::record(const Trace& trace, std::uint64_t t, const CountingKernels& kernels) {
  if (!is_watched(stretch_after(t - 1), plan_.burn_in)) return;
  const LaneHistogram histogram = kernels.histogram(trace.updates);
  record_drift(histogram, trace.updates.size(), t);
  if (t <= plan_.burn_in) return;
  const std::uint64_t measured = t - plan_.burn_in;
  record_surface(measured, trace.updates.back());
  for (std::size_t lane = 0; lane < replicas_.size(); ++lane) {
    Counts& updates = counts_for(Counter::updates, lane);
    for (std::size_t bin = 0; bin < histogram.counts.size(); ++bin) {
      updates.add(histogram.lowest + bin, histogram.counts[bin][lane]);
    }
  }
  if (!recent_p_.empty()) record_pairs_of_steps(trace.updates, measured - trace.updates.size());
  if (trace.slope_words == 0) return;
  record_slopes(trace, kernels);
  if (plan_.measures.classes) record_classes(trace);
}

void Recorder::record_slopes(const Trace& trace, const CountingKernels& kernels) {
  const auto count = [&](Counter counter, std::size_t index,
                         const std::vector<std::size_t>& offsets) {
    Row sites{};
    sites.fill(static_cast<std::uint32_t>(sites_ * trace.updates.size()));
    if (!offsets.empty()) sites = kernels.count_all_down(trace, sites_, offsets);
    for (std::size_t lane = 0; lane < replicas_.size(); ++lane)
      counts_for(counter, lane).add(index, sites[lane]);
  };
  const Measures& measures = plan_.measures;
  if (measures.word_slopes > 0) {
    count(Counter::slope_words, 0, {});
    // An even set is an odd one moved along the ring, and has the same count.
    for (std::size_t set = 1; set < std::size_t{1} << measures.word_slopes; set += 2) {
      count(Counter::slope_words, set, offsets_in(set));
    }
  }
  if (measures.distances > 0) {
    count(Counter::slope_pairs, 0, {});
    for (std::size_t d = 0; d <= static_cast<std::size_t>(measures.distances); ++d) {
      count(Counter::slope_pairs, 1 + d, {0, d});
    }
  }
}

// Each of a surface's minima anchors a class, and gets an equal share.
void Recorder::record_classes(const Trace& trace) {
  const int L = plan_.process.L;
  const std::uint32_t ring = (1U << L) - 1;
  for (std::size_t lane = 0; lane < replicas_.size(); ++lane) {
    Counts& classes = counts_for(Counter::classes, lane);
    for (std::size_t step = 0; step < trace.updates.size(); ++step) {
      const std::uint32_t down = trace.slopes[step * trace.slope_words][lane] & ring;
      const std::uint32_t left_down = (down << 1 | down >> (L - 1)) & ring;
      const std::uint32_t turns = (down ^ left_down) * (ring + 2);  // Twice round the ring.
      const std::uint32_t minima = left_down & ~down;
      const std::uint64_t share = kClassShares / std::popcount(minima);
      for (std::uint32_t rest = minima; rest != 0; rest &= rest - 1) {
        const std::uint32_t legs = turns >> (std::countr_zero(rest) + 1);
        std::size_t place = 0;
        for (int leg = 0; leg < L - 2; ++leg) place = 2 * place + ((legs >> leg) & 1);
        classes.add(place, share);
      }
    }
  }
}

void Recorder::record_pairs_of_steps(std::span<const Row> updates, std::uint64_t earlier) {
  const std::size_t kept = recent_p_.size();
  std::vector<Row> p(recent_p_.begin(), recent_p_.end());
  p.insert(p.end(), updates.begin(), updates.end());
  std::ranges::copy(std::span(p).last(kept), recent_p_.begin());
  // The first step that has a measured one so far before it.
  const auto first_with = [&](std::size_t lag) {
    return kept + (lag > earlier ? lag - earlier : 0);
  };

  std::vector<Counts*> lags;
  for (std::size_t lane = 0; plan_.measures.lags > 0 && lane < replicas_.size(); ++lane) {
    lags.push_back(&counts_for(Counter::lags, lane));
  }
  for (std::size_t lag = 1; !lags.empty() && lag <= kept && first_with(lag) < p.size(); ++lag) {
    std::array<double, kLanes> squares{};  // Whole numbers below 2^53, so the sums are exact.
    for (std::size_t t = first_with(lag); t < p.size(); ++t) {
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        const double change = static_cast<std::int32_t>(p[t][lane] - p[t - lag][lane]);
        squares[lane] += change * change;
      }
    }
    for (std::size_t lane = 0; lane < lags.size(); ++lane) {
      lags[lane]->add(2 * lag, p.size() - first_with(lag));
      lags[lane]->add(2 * lag + 1, static_cast<std::uint64_t>(squares[lane]));
    }
  }
  for (std::size_t lane = 0; plan_.measures.transitions && lane < replicas_.size(); ++lane) {
    Counts& transitions = counts_for(Counter::transitions, lane);
    for (std::size_t t = first_with(1); t < p.size(); ++t) {
      transitions.add(p[t - 1][lane] * (sites_ + 1) + p[t][lane], 1);
    }
  }
}

void Recorder::record_surface(std::uint64_t measured, const Row& updates) {
  const Measures& measures = plan_.measures;
  const std::uint64_t t = plan_.burn_in + measured;
  if (measures.snapshots && replicas_.begin == 0 && next_snapshot_step(measured - 1) == measured) {
    Counts& snapshot = tally_[key_of(Counter::snapshot, t)];
    for (std::size_t k = 0; const double height : dynamics_.heights(state_))
      snapshot.add(k++, 1 + in_width_units(height));
  }
  const bool for_width = measures.width && next_width_step(measured - 1) == measured;
  const bool for_series = measures.series != Spacing::none &&
                          next_series_step(measures.series, measured - 1) == measured;
  if (!for_width && !for_series) return;

  const std::array<Count, kLanes> all_widths = widths();
  for (std::size_t lane = 0; lane < replicas_.size(); ++lane) {
    const Count width = all_widths[lane];
    if (for_width) {
      Counts& sums = counts_for(Counter::width, lane);
      sums.add(0, 1);
      sums.add(1, width);
    }
    if (for_series) {
      tally_[key_of(Counter::series_updates, t)].add(updates[lane], 1);
      Counts& sums = tally_[key_of(Counter::series_width, t)];
      sums.add(0, 1);
      sums.add(1, width);
      sums.add(2, width * width);
    }
  }
}

}  // namespace ringstat
