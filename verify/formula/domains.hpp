// The free variables of a statement, with L as one of them.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "formula/syntax.hpp"

namespace ringstat {

[[nodiscard]] Domain domain_of(const VariableRange& range, std::size_t slot);

/// Every p that a class, or a rule's word, can have.
[[nodiscard]] Domain default_p(bool is_of_a_rule);

/// Empty unless the end is a number.
[[nodiscard]] std::optional<std::int64_t> fixed_value(const std::optional<Node>& end);

/// L, if it has a range, and then the others.
[[nodiscard]] std::vector<Domain> domains_of(const Statement& statement);

/// Those of them that it reads. The first is the leading variable, and its ends are numbers.
[[nodiscard]] std::vector<Domain> variables_of(const Statement& statement);

[[nodiscard]] bool needs_counts(const Statement& statement);

}  // namespace ringstat
