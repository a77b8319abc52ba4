#include "kernels/surface.hpp"

#include <algorithm>

namespace ringstat {
namespace {

using Heights = std::array<double, kLanes>;  // Whole numbers below 2^53, so they are exact.

}  // namespace

std::vector<std::span<const SiteIndex>> Surface::pieces() const {
  if (layout_ == nullptr) return {{}};
  const Forest& forest = layout_->forest;
  if (layout_->window) return {forest.order};
  std::vector<std::span<const SiteIndex>> all;
  for (std::size_t i = 0; i < forest.piece_ends.size(); ++i) all.push_back(forest.piece(i));
  return all;
}

// Above the piece's first site, which is left out. The plain ring's piece is empty.
template <class Visit>
void Surface::for_each_height(std::span<const SiteIndex> piece, const Visit& visit) const {
  const std::span<const Row> low = block_.low;
  Heights heights{};
  if (layout_ == nullptr) {
    for (std::size_t k = 1; block_.high.empty() && k < block_.sites(); ++k) {
      __builtin_prefetch(&low[std::min(k + 64, block_.sites())]);
      for (std::size_t lane = 0; lane < kLanes; ++lane)
        heights[lane] += static_cast<std::int32_t>(low[k][lane] - low[k - 1][lane]);
      visit(k, heights);
    }
    for (std::size_t k = 1; !block_.high.empty() && k < block_.sites(); ++k) {
      for (std::size_t lane = 0; lane < kLanes; ++lane)
        heights[lane] += static_cast<double>(block_.rise(k - 1, lane));
      visit(k, heights);
    }
    return;
  }
  // How often each clock has wrapped around, less the root's. With a window all are near the root.
  thread_local std::vector<Row> laps;
  laps.resize(std::max(laps.size(), layout_->window ? 0 : block_.sites()));
  const Row root = low[piece[0]];
  if (!layout_->window) laps[piece[0]] = {};
  for (const SiteIndex site : piece.subspan(1)) {
    const SiteIndex parent = layout_->window ? piece[0] : layout_->forest.parents[site];
    const Row before = low[parent];
    const Row clock = low[site];
    Row own = layout_->window ? Row{} : laps[parent];
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const auto from = static_cast<std::int32_t>(before[lane] - root[lane]);
      const auto to = static_cast<std::int32_t>(clock[lane] - root[lane]);
      own[lane] += ((clock[lane] - before[lane]) >> 31 == 0 ? 1 : 0) - (to >= from ? 1 : 0);
      heights[lane] = 0x1p32 * static_cast<std::int32_t>(own[lane]) + to;
    }
    if (!layout_->window) laps[site] = own;
    visit(site, heights);
  }
}

std::array<double, kLanes> Surface::squared_widths() const {
  Heights widths{};
  for (const std::span<const SiteIndex> piece : pieces()) {
    Heights sum{};
    Heights squares{};
    for_each_height(piece, [&](std::size_t, const Heights& heights) {
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        sum[lane] += heights[lane];
        squares[lane] += heights[lane] * heights[lane];
      }
    });
    const auto sites = static_cast<double>(piece.empty() ? block_.sites() : piece.size());
    for (std::size_t lane = 0; lane < kLanes; ++lane)
      widths[lane] += squares[lane] - sum[lane] * sum[lane] / sites;
  }
  for (double& width : widths) width /= static_cast<double>(block_.sites());
  return widths;
}

std::vector<std::int64_t> Surface::heights() const {
  std::vector<std::int64_t> all(block_.sites());
  for (const std::span<const SiteIndex> piece : pieces()) {
    std::int64_t lowest = 0;
    for_each_height(piece, [&](std::size_t site, const Heights& heights) {
      all[site] = static_cast<std::int64_t>(heights[0]);
      lowest = std::min(lowest, all[site]);
    });
    for (std::size_t i = 0; i < (piece.empty() ? all.size() : piece.size()); ++i)
      all[piece.empty() ? i : piece[i]] -= lowest;
  }
  return all;
}

}  // namespace ringstat
