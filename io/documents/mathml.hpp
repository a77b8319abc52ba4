// Formulas as MathML, which browsers set without a script or a network.
#pragma once

#include <string>

#include "formula/syntax.hpp"

namespace ringstat::io {

/// A `math` element, with the ranges and conditions after the claim.
[[nodiscard]] std::string to_mathml(const Statement& statement);

}  // namespace ringstat::io
