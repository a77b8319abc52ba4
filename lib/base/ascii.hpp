// Kinds of ASCII character. Those of <cctype> follow the locale of the program that calls ringstat,
// and some locales take the bytes of a UTF-8 character for letters.
#pragma once

namespace ringstat::ascii {

[[nodiscard]] constexpr bool is_digit(int c) { return c >= '0' && c <= '9'; }
[[nodiscard]] constexpr bool is_lower(int c) { return c >= 'a' && c <= 'z'; }
[[nodiscard]] constexpr bool is_upper(int c) { return c >= 'A' && c <= 'Z'; }
[[nodiscard]] constexpr bool is_letter(int c) { return is_lower(c) || is_upper(c); }
[[nodiscard]] constexpr bool is_letter_or_digit(int c) { return is_letter(c) || is_digit(c); }
[[nodiscard]] constexpr bool is_control(int c) { return (c >= 0 && c < ' ') || c == 0x7F; }
[[nodiscard]] constexpr int to_lower(int c) { return is_upper(c) ? c - 'A' + 'a' : c; }

}  // namespace ringstat::ascii
