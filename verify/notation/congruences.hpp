// The many spellings of a modulus.
#pragma once

#include "notation/token.hpp"

namespace ringstat {

/// Turns "(mod m)" into "\pmod (m)", the word mod between two operands into "\bmod", and "\not"
/// with the relation after it into one sign. A call, mod(x, m), stays as it is.
[[nodiscard]] Tokens with_plain_congruences(const Tokens& tokens);

}  // namespace ringstat
