// Classes, written as they are listed.
#pragma once

#include <variant>

#include "base/record.hpp"
#include "output/document.hpp"

namespace ringstat::io {

/// The classes of one size of a list, whether they are the paper's or a rule's.
class ListedClasses {
 public:
  ListedClasses(const ClassList& list, int L);

  /// Null after the last.
  const RuleWord* next();

  [[nodiscard]] bool has_weights() const { return has_weights_; }

 private:
  std::variant<ClassCursor, WordCursor> cursor_;
  std::optional<LegWeights> weights_;
  bool has_weights_;
  RuleWord current_;
};

void write_classes(const ClassList& list, Document& document);

}  // namespace ringstat::io
