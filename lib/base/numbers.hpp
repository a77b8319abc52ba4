// Operations on exact numbers that Boost.Multiprecision lacks, or does not leave to GMP.
#pragma once

#include <cstdint>
#include <optional>
#include <ringstat/basics.hpp>
#include <span>
#include <string>
#include <string_view>

namespace ringstat {

[[nodiscard]] Rational fraction(const Integer& top, const Integer& bottom);
[[nodiscard]] bool is_whole(const Rational& value);
[[nodiscard]] Integer round_down(const Rational& value);
[[nodiscard]] Integer round_up(const Rational& value);
[[nodiscard]] Rational middle(const Interval& interval);
[[nodiscard]] Integer integer_of(__int128_t value);
[[nodiscard]] Integer total(const std::vector<Integer>& terms);

/// The same values times the least common multiple of their denominators.
[[nodiscard]] std::vector<Integer> scaled_to_integers(std::span<const Rational> values);

/// The base must not be zero if the exponent is negative.
[[nodiscard]] Rational power(const Rational& base, std::int64_t exponent);

/// n (n-1) ... (n-k+1) / k!, for n of either sign.
[[nodiscard]] Integer binomial(const Integer& n, std::uint64_t k);

/// Divides where the remainder is known to be zero, which is several times faster.
void divide_exactly(Integer& value, std::uint64_t divisor);

/// Machine words that a number occupies: the measure of work and memory.
[[nodiscard]] std::size_t word_count(const Integer& value);
[[nodiscard]] std::size_t word_count(const Rational& value);

/// "252" or "63/128".
[[nodiscard]] std::string to_text(const Integer& value);
[[nodiscard]] std::string to_text(const Rational& value);

/// Rounds towards zero.
[[nodiscard]] double to_double(const Rational& value);

/// A tie goes towards zero. From 2^1024 on, the result is infinite.
[[nodiscard]] double nearest_double(const Rational& value);

enum class Rounding : std::uint8_t { down, nearest, up };

/// To so many places after the point.
[[nodiscard]] Rational rounded(const Rational& value, int places,
                               Rounding rounding = Rounding::nearest);

/// Fixed notation with `places` digits after the point.
[[nodiscard]] std::string to_decimal(const Rational& value, int places,
                                     Rounding rounding = Rounding::nearest);

/// Reads "12", "-0.25", "1e6" or "1_000" exactly, always in base ten. Empty if the text is anything
/// else, or if its exponent has more than four digits.
[[nodiscard]] std::optional<Rational> parse_decimal(std::string_view text);

/// Reads "-0.25" or "1e6". Empty if the text is anything else, or beyond the range of a double.
[[nodiscard]] std::optional<double> read_double(std::string_view text);

}  // namespace ringstat
