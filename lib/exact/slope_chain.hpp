// Transfer matrices for surfaces whose slopes form a Markov chain.
//
// A window holds the latest slopes as bits, newest lowest, with 1 for down. Each slope brings a
// weight that depends on the `memory` slopes before it. Each site brings a factor idle + work x, so
// the coefficient of x^p is the weight of p updates. Number is Integer for exact tables, or double.
#pragma once

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "jobs/control.hpp"
#include "model/site.hpp"

namespace ringstat {

/// The site between the two newest slopes of a window.
constexpr Site newest_site(std::size_t window) {
  return site_between(static_cast<Slope>((window >> 1) & 1), static_cast<Slope>(window & 1));
}

/// Of a processor's N equally likely choices of a lattice site, how many let it update.
constexpr int working_choices(Site site, int N) {
  if (site == Site::A) return N;
  if (N == 1) return 0;
  return site == Site::D ? N - 2 : N - 1;
}

template <class Number>
class SlopeChain {
 public:
  using Series = std::vector<Number>;  ///< Coefficients of x^p.

  /// `weights` has an entry for each window of memory + 1 slopes, and memory is at least 1. A site
  /// that is sure to update brings the factor `certainty` x: 1 for probabilities, N to stay whole.
  SlopeChain(std::vector<Number> weights, int N, const Number& certainty, Control control = {})
      : weights_(std::move(weights)), states_(weights_.size() / 2), control_(std::move(control)) {
    for (const Site site : kSites) {
      work_[index_of(site)] = certainty * working_choices(site, N) / N;
      idle_[index_of(site)] = certainty - work_[index_of(site)];
    }
  }

  /// Sums over the cyclic words of L slopes that have a minimum: a trace.
  [[nodiscard]] Series ring(int L) const {
    Series sum;
    for (std::size_t start = 0; start < states_; ++start) {
      std::vector<Series> paths(states_);
      paths[start] = {Number(1)};
      for (int k = 0; k < L; ++k) paths = extended(paths);
      add_to(sum, paths[start], Number(1), 0);
    }
    for (const std::size_t monotone : {std::size_t{0}, weights_.size() - 1}) {
      Series term = {Number(1)};
      for (int k = 0; k < L; ++k) term = with_site(term, newest_site(monotone), weights_[monotone]);
      add_to(sum, term, Number(-1), 0);
    }
    return sum;
  }

  /// Sums over the paper's tree, whose forced closing leg has no weight. The memory must be 2.
  [[nodiscard]] Series tree(int L) const {
    constexpr std::size_t kDownThenUp = 0b10;
    std::vector<Series> paths(states_);
    paths[kDownThenUp] = with_site({Number(1)}, Site::A, Number(1));
    for (int k = 0; k < L - 2; ++k) paths = extended(paths);
    Series sum;
    for (std::size_t state = 0; state < states_; ++state) {
      add_with_site(sum, paths[state], closing_site(newest_site(state)), Number(1));
    }
    return sum;
  }

 private:
  static void add_to(Series& sum, const Series& term, const Number& factor, std::size_t shift) {
    if (factor == 0 || term.empty()) return;
    if (sum.size() < term.size() + shift) sum.resize(term.size() + shift);
    for (std::size_t p = 0; p < term.size(); ++p) sum[p + shift] += factor * term[p];
  }

  void add_with_site(Series& sum, const Series& term, Site site, const Number& weight) const {
    add_to(sum, term, weight * idle_[index_of(site)], 0);
    add_to(sum, term, weight * work_[index_of(site)], 1);
  }

  [[nodiscard]] Series with_site(const Series& term, Site site, const Number& weight) const {
    Series result;
    add_with_site(result, term, site, weight);
    return result;
  }

  [[nodiscard]] std::vector<Series> extended(const std::vector<Series>& paths) const {
    control_.throw_if_stopped();
    std::vector<Series> next(states_);
    for (std::size_t window = 0; window < weights_.size(); ++window) {
      add_with_site(next[window % states_], paths[window / 2], newest_site(window),
                    weights_[window]);
    }
    return next;
  }

  std::vector<Number> weights_;
  std::size_t states_;
  Control control_;
  std::array<Number, kSites.size()> idle_{};
  std::array<Number, kSites.size()> work_{};
};

}  // namespace ringstat
