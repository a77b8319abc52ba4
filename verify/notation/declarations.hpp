// The free variables that a formula may use, and the ranges that they are declared with.
#pragma once

#include <string>
#include <vector>

#include "notation/builder.hpp"
#include "notation/stated_ranges.hpp"

namespace ringstat {

/// All names are added first, since any part of the formula may use any of them.
class Declarations {
 public:
  /// L, p and the caller's parameters. The caller's range of L is applied later, with the options.
  Declarations(const Wording& wording, const std::vector<VariableRange>& given);

  /// Of "n = first..last". It replaces a range that was given.
  void add_range(const Phrase& range);

  /// Those that stand as variables in a bound, as k and n do in "0 <= 2k <= n".
  void add_names_in(const Phrase& bound);

  /// In the order of their slots.
  [[nodiscard]] std::vector<std::string> parameters() const;

  /// With their slots, and the ends of the ranges that were written.
  [[nodiscard]] std::vector<DeclaredVariable> built(Builder& builder, BoundFinder& finder) const;

 private:
  struct Entry {
    DeclaredVariable variable;
    const Phrase* range = nullptr;
  };

  void add(Entry entry);
  void build_ends(Domain& domain, const Phrase& range, Builder& builder, BoundFinder& finder) const;

  const Wording& wording_;
  std::vector<Entry> entries_;
};

}  // namespace ringstat
