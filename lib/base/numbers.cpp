#include "base/numbers.hpp"

#include <gmp.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <locale>
#include <numeric>
#include <sstream>

#include "base/ascii.hpp"

namespace ringstat {
namespace {

std::string digits_of(mpz_srcptr value) {
  std::string text(mpz_sizeinbase(value, 10) + 2, '\0');
  mpz_get_str(text.data(), 10, value);
  text.resize(text.find('\0', text.size() - 3));
  return text;
}

// Removes the leading digits from `text`. An underscore may stand between two of them.
std::string take_digits(std::string_view& text) {
  std::string digits;
  while (!text.empty()) {
    if (ascii::is_digit(text[0])) {
      digits += text[0];
    } else if (text[0] != '_' || digits.empty() || text.size() < 2 || !ascii::is_digit(text[1])) {
      break;
    }
    text.remove_prefix(1);
  }
  return digits;
}

bool take_any(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text[0]) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

int take_sign(std::string_view& text) {
  if (take_any(text, "-")) return -1;
  take_any(text, "+");
  return 1;
}

}  // namespace

Rational fraction(const Integer& top, const Integer& bottom) {
  return Rational(top) / Rational(bottom);
}

bool is_whole(const Rational& value) {
  return mpz_cmp_ui(mpq_denref(value.backend().data()), 1) == 0;
}

Integer round_down(const Rational& value) {
  Integer result;
  mpz_fdiv_q(result.backend().data(), mpq_numref(value.backend().data()),
             mpq_denref(value.backend().data()));
  return result;
}

Integer round_up(const Rational& value) { return -round_down(-value); }

Rational middle(const Interval& interval) { return (interval.lower + interval.upper) / 2; }

Integer integer_of(__int128_t value) {
  return Integer(static_cast<std::int64_t>(value >> 64)) * (Integer(1) << 64) +
         static_cast<std::uint64_t>(value);
}

Integer total(const std::vector<Integer>& terms) {
  return std::accumulate(terms.begin(), terms.end(), Integer(0));
}

std::vector<Integer> scaled_to_integers(std::span<const Rational> values) {
  Integer common = 1;
  for (const Rational& value : values) common = lcm(common, denominator(value));
  std::vector<Integer> whole;
  whole.reserve(values.size());
  for (const Rational& value : values)
    whole.push_back(numerator(value) * (common / denominator(value)));
  return whole;
}

Rational power(const Rational& base, std::int64_t exponent) {
  Rational result;
  mpq_ptr raw = result.backend().data();
  const auto magnitude = static_cast<std::uint64_t>(std::abs(exponent));
  mpz_pow_ui(mpq_numref(raw), mpq_numref(base.backend().data()), magnitude);
  mpz_pow_ui(mpq_denref(raw), mpq_denref(base.backend().data()), magnitude);
  if (exponent < 0) mpq_inv(raw, raw);
  return result;
}

Integer binomial(const Integer& n, std::uint64_t k) {
  Integer result;
  if (mpz_fits_ulong_p(n.backend().data()) != 0) {
    mpz_bin_uiui(result.backend().data(), mpz_get_ui(n.backend().data()), k);
  } else {
    mpz_bin_ui(result.backend().data(), n.backend().data(), k);
  }
  return result;
}

void divide_exactly(Integer& value, std::uint64_t divisor) {
  mpz_divexact_ui(value.backend().data(), value.backend().data(), divisor);
}

std::size_t word_count(const Integer& value) { return mpz_size(value.backend().data()); }

std::size_t word_count(const Rational& value) {
  return mpz_size(mpq_numref(value.backend().data())) +
         mpz_size(mpq_denref(value.backend().data())) - 1;
}

std::string to_text(const Integer& value) { return digits_of(value.backend().data()); }

std::string to_text(const Rational& value) {
  std::string text = digits_of(mpq_numref(value.backend().data()));
  if (!is_whole(value)) text += '/' + digits_of(mpq_denref(value.backend().data()));
  return text;
}

double to_double(const Rational& value) { return mpq_get_d(value.backend().data()); }

double nearest_double(const Rational& value) {
  const double inner = to_double(value);
  const double outer = std::nextafter(inner, value < 0 ? -HUGE_VAL : HUGE_VAL);
  if (std::isinf(outer)) return inner;  // GMP raises SIGFPE if it is given an infinity.
  return abs(Rational(outer) - value) < abs(value - Rational(inner)) ? outer : inner;
}

Rational rounded(const Rational& value, int places, Rounding rounding) {
  Rational scaled = value * power(10, places);
  if (rounding == Rounding::nearest) scaled += fraction(1, 2);
  return Rational(rounding == Rounding::up ? round_up(scaled) : round_down(scaled)) *
         power(10, -places);
}

std::string to_decimal(const Rational& value, int places, Rounding rounding) {
  const Integer digits = numerator(rounded(value, places, rounding) * power(10, places));
  std::string text = to_text(abs(digits));
  const auto length = static_cast<std::size_t>(places);
  if (text.size() <= length) text.insert(0, length + 1 - text.size(), '0');
  if (places > 0) text.insert(text.size() - length, 1, '.');
  return digits < 0 ? '-' + text : text;
}

std::optional<Rational> parse_decimal(std::string_view text) {
  const int sign = take_sign(text);
  std::string digits = take_digits(text);
  std::int64_t exponent = 0;
  if (take_any(text, ".")) {
    const std::string decimals = take_digits(text);
    digits += decimals;
    exponent -= std::ssize(decimals);
  }
  if (take_any(text, "eE")) {
    const std::int64_t exponent_sign = take_sign(text);
    const std::string magnitude = take_digits(text);
    if (magnitude.empty() || magnitude.size() > 4) return {};
    exponent += exponent_sign * std::stoi(magnitude);
  }
  if (digits.empty() || !text.empty()) return {};
  Integer mantissa;  // Not Boost's string constructor, which reads a leading 0 as octal.
  mpz_set_str(mantissa.backend().data(), digits.c_str(), 10);
  return Rational(sign * mantissa) * power(10, exponent);
}

// libc++ has no from_chars for doubles, and strtod would follow the locale of a Python program.
std::optional<double> read_double(std::string_view text) {
  if (text.starts_with('+') || text.find_first_not_of("0123456789.eE+-") != std::string_view::npos)
    return {};
  std::istringstream stream{std::string(text)};
  stream.imbue(std::locale::classic());
  double value = 0;
  if (!(stream >> value) || !stream.eof()) return {};
  // libstdc++ rounds what is too small to 0.
  if (value == 0 && text.find_first_of("123456789") < text.find_first_of("eE")) return {};
  return value;
}

}  // namespace ringstat
