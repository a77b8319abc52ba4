#include "fronts/front.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ringstat {
namespace {

// Depths below a front's top before the drop, so that a new layer is at -1.
using Columns = std::span<const std::int8_t>;
constexpr std::int8_t kMinusInfinity = 100;

// Roughly how much a column matters to the future, for each depth from -1 on. The best ratios from
// one layer to the next were found by trial.
constexpr auto weights_by_depth(int tenths) {
  std::array<int, kMinusInfinity + 2> weights{1 << 16};
  for (std::size_t i = 1; i < weights.size(); ++i) weights[i] = weights[i - 1] * tenths / 10;
  return weights;
}

bool leans_right(Columns columns) {
  static constexpr auto kWeights = weights_by_depth(7);
  const auto width = static_cast<int>(columns.size());
  int moment = 0;
  for (int i = 0; i < width; ++i) moment += (2 * i + 1 - width) * kWeights[columns[i] + 1];
  return moment > 0;
}

// The width of the left part, for the cut that leaves the least worth in the two parts together.
// `worth` is an empirical stand-in for the v of docs/large-rings.md, section 4. IEEE 754 fixes
// every bit of a square root, so all machines cut alike.
int cheapest_cut(Columns columns) {
  static constexpr auto kWeights = weights_by_depth(5);
  const auto weight_at = [&](int i) { return kWeights[columns[i] + 1]; };
  const auto width = static_cast<int>(columns.size());
  const auto worth = [&](int from, int to, int weight) {
    const int ends = weight_at(from) + weight_at(to - 1);
    return std::sqrt(static_cast<double>(2 * weight + ends)) * (10 + to - from);
  };
  int whole = 0;
  for (int i = 0; i < width; ++i) whole += weight_at(i);
  int cheapest = 1;
  double least = std::numeric_limits<double>::infinity();
  for (int cut = 1, left = 0; cut < width; ++cut) {
    left += weight_at(cut - 1);
    const double both = worth(0, cut, left) + worth(cut, width, whole - left);
    cheapest = both < least ? cut : cheapest;
    least = std::min(least, both);
  }
  return cheapest;
}

// The depths as digits, in both directions. A leading 1 gives the width.
struct FrontWords {
  FrontWords(const Front& front, int bits) {
    for (int i = 0; i < front.width; ++i) {
      left_first = left_first << bits | static_cast<FrontShape>(front.depths[i]);
      right_first =
          right_first << bits | static_cast<FrontShape>(front.depths[front.width - 1 - i]);
    }
  }

  [[nodiscard]] FrontShape shape() const { return std::min(left_first, right_first); }

  FrontShape left_first = 1;
  FrontShape right_first = 1;
};

}  // namespace

FrontShape FrontRule::shape_of(const Front& front) const {
  return FrontWords(front, bits_of_a_depth()).shape();
}

Front FrontRule::front_of(FrontShape shape) const {
  const int bits = bits_of_a_depth();
  Front front{.width = 0};
  for (; shape > 1; shape >>= bits)
    front.depths[front.width++] = static_cast<std::int8_t>(shape & ((1U << bits) - 1));
  return front;
}

int FrontRule::drop(const Front& front, int i, std::span<Front, 2> after) const {
  const bool forgets = shedding == Shedding::forgets;
  const int forgotten = forgets ? cap : kMinusInfinity;
  if (front.depths[i] == forgotten) return 0;

  // The front's columns, and one more on each side.
  std::array<std::int8_t, kWidestFront + 2> depths{};
  for (int j = 0; j < kWidestFront; ++j)
    depths[j + 1] = front.depths[j] == forgotten ? kMinusInfinity : front.depths[j];
  depths[0] = depths[front.width + 1] = kMinusInfinity;
  const auto landing = static_cast<std::int8_t>(front.depths[i] - 1);
  for (int j = i; j <= i + 2; ++j) depths[j] = std::min(depths[j], landing);

  int from = i == 0 ? 0 : 1;
  int to = front.width + (i == front.width - 1 ? 2 : 1);
  const auto forget_deep_ends = [&](int top) {
    while (forgets && depths[from] - top >= cap) ++from;
    while (forgets && depths[to - 1] - top >= cap) --to;
  };
  const auto columns = [&] { return Columns(depths).subspan(from, to - from); };
  const auto keep = [&](Front& part, int top) {
    part = {.first = front.first + from - 1, .top = front.top - top, .width = to - from};
    const int width = std::min(to - from, kWidestFront);  // Or g++ 15 warns of an overflow.
    for (int j = 0; j < width; ++j)
      part.depths[j] = static_cast<std::int8_t>(std::min(cap, depths[from + j] - top));
  };

  const int top = std::min<int>(landing, 0);
  forget_deep_ends(top);
  if (to - from <= widest) {
    keep(after[0], top);
    return 1;
  }
  if (forgets) {
    if (leans_right(columns())) {
      ++from;
    } else {
      --to;
    }
    const int top_of_rest = std::ranges::min(columns());
    forget_deep_ends(top_of_rest);
    keep(after[0], top_of_rest);
    return 1;
  }
  const int end = to;
  to = from + cheapest_cut(columns());
  keep(after[0], std::ranges::min(columns()));
  from = to;
  to = end;
  keep(after[1], std::ranges::min(columns()));
  return 2;
}

ShapesAfter FrontRule::after_each_drop(FrontShape shape) const {
  const int bits = bits_of_a_depth();
  const Front front = front_of(shape);
  const FrontWords words(front, bits);
  ShapesAfter after;
  const auto add = [&](FrontShape next, int top) {
    after.shapes[after.count] = next;
    after.lags[after.count++] = static_cast<std::uint8_t>(front.top + 1 - top);
  };
  for (int i = 0; i < front.width; ++i) {
    if (i > 0 && i < front.width - 1 && front.depths[i] > 0 && front.depths[i] < cap) {
      // Most drops move neither the top nor an end. It is quicker to change three digits in place.
      FrontWords next = words;
      for (int j = i - 1; j <= i + 1; ++j) {
        const auto gain =
            static_cast<FrontShape>(std::max(0, front.depths[j] - front.depths[i] + 1));
        next.left_first -= gain << bits * (front.width - 1 - j);
        next.right_first -= gain << bits * j;
      }
      add(next.shape(), front.top);
      ++after.drops;
      continue;
    }
    std::array<Front, 2> parts;
    const int made = drop(front, i, parts);
    for (const Front& part : std::span(parts).first(made)) add(shape_of(part), part.top);
    if (made > 0) ++after.drops;
  }
  return after;
}

}  // namespace ringstat
