// The law of greatest entropy on a range of whole numbers that has given cumulants.
//
// Its logarithm is a polynomial, as that of a saddle-point form is to the same order. Unlike an
// Edgeworth series it is never negative.
#pragma once

#include <optional>
#include <span>
#include <vector>

namespace ringstat {

/// From `first` to `last`, for the first two to four cumulants. Empty if no law there has them.
[[nodiscard]] std::optional<std::vector<double>> law_with_cumulants(
    std::span<const double> cumulants, int first, int last);

}  // namespace ringstat
