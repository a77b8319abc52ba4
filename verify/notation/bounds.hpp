// Solves a comparison for each of its variables: 2p < L says that p is at most (L - 1) / 2.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "formula/evaluator.hpp"

namespace ringstat {

/// Both include their end. One that reads no variable is a whole number.
struct Bounds {
  std::optional<Node> lower{};
  std::optional<Node> upper{};
};

using BoundsBySlot = std::map<std::size_t, Bounds>;

/// A condition that is no conjunction, such as one link of the chain 0 <= p <= L.
struct Link {
  Node condition{};
  SlotSet subjects{};     ///< The variables that it is written to be about: here p, and not L.
  BoundsBySlot bounds{};  ///< Those of any one variable say all that the condition does.
};

/// All refuse a constant that has no value. They share one allowance of work.
class BoundFinder {
 public:
  /// Empty if it has a variable, a count, a sum or a product.
  [[nodiscard]] std::optional<Rational> constant(const Node& node);

  [[nodiscard]] std::vector<Link> links_in(const Node& condition);
  [[nodiscard]] BoundsBySlot bounds_in(Op relation, const Node& left, const Node& right);

  /// The subjects to which some part of it gives a lower bound, even under "or" and "not".
  [[nodiscard]] SlotSet bounded_below(const Link& link, bool is_denied = false);

 private:
  [[nodiscard]] Rational value_of(const Node& node);
  [[nodiscard]] BoundsBySlot bounds_if_less(const Node& left, const Node& right, bool is_strict);
  [[nodiscard]] std::optional<BoundsBySlot> linear_bounds(const Node& negative, bool is_strict);

  CountTables unused_;
  Evaluator evaluator_{unused_};
};

}  // namespace ringstat
