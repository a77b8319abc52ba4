// Classes of surfaces: the branches of the paper's binary tree.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ringstat {

struct RingClass {
  std::string word;  ///< One of the letters A, B, C, D for each site.
  int p = 0;         ///< The number of minima: how often A occurs.

  friend bool operator==(const RingClass&, const RingClass&) = default;
};

/// The class that takes the tree's second leg wherever `legs` is true. It has legs.size() + 2
/// sites.
[[nodiscard]] RingClass class_from_legs(const std::vector<bool>& legs);

/// Visits the classes in the paper's order, in O(L) memory. With `minima`, visits only the classes
/// that have so many, and spends no time on the others. Throws InputError unless 2 <= L <= 1000.
void for_each_class(int L, const std::function<void(const RingClass&)>& visit,
                    std::optional<int> minima = {});

/// The same classes, one at a time.
class ClassCursor {
 public:
  /// Throws InputError unless 2 <= L <= 1000.
  explicit ClassCursor(int L, std::optional<int> minima = {});

  /// Null after the last. The next call changes what it points to.
  const RingClass* next();

 private:
  bool try_site(char name);
  void remove_site();
  void complete_branch();

  int L_;
  std::optional<int> minima_;
  RingClass branch_;
  bool has_begun_ = false;
};

}  // namespace ringstat
