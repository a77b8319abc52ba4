// Proofs for all L. docs/proofs.md has the method.
#pragma once

#include <array>
#include <memory>

#include "formula/count_tables.hpp"
#include "proof/proof.hpp"

namespace ringstat::proof {

/// A case that the normal forms say is false or undefined.
struct Failure {
  std::vector<Integer> values{};  ///< Of the statement's variables, in their order.
  bool is_undefined = false;
  std::optional<std::array<Rational, 2>> sides{};  ///< Unless they are too large to hold.
  bool is_first = true;                            ///< Whether every smaller size was proved.
};

/// A proof, or else a failure, an obstacle, or both.
struct Attempt {
  std::shared_ptr<const Proof> proof{};
  std::optional<Failure> failure{};
  std::string obstacle{};
};

/// The statement must have its ranges.
[[nodiscard]] Attempt attempt_proof(const Statement& statement, bool is_widened,
                                    CountTables& counts, const Control& control);

}  // namespace ringstat::proof
