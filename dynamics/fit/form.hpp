// How u approaches its limit, where that is known. A good fit does not show it: small sizes can
// follow a series closely, and still lead to the wrong limit.
#pragma once

#include <ringstat/extrapolate.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace ringstat {

/// The power of 1/L that suits the network of this name, or 1 if none is known.
[[nodiscard]] double exponent_on(std::string_view network);

struct FormBasis {
  bool is_known = false;
  std::string reason{};
  bool needs_warning = false;
};

/// What speaks for a series in 1/L^exponent. `is_chosen` if the user gave that exponent.
[[nodiscard]] FormBasis basis_of_form(const std::vector<SizePoint>& points, double exponent,
                                      bool is_chosen);

}  // namespace ringstat
