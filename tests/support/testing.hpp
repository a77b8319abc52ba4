// What every test file includes.
#pragma once

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <fmt/format.h>
#include <rapidcheck.h>

#include <cmath>
#include <cstdlib>
#include <ringstat/generators.hpp>

#include "base/numbers.hpp"
#include "jobs/control.hpp"

namespace ringstat::test {

/// RINGSTAT_TEST_ISA runs the tests on another instruction set than the best.
inline std::string tested_isa() {
  const char* name = std::getenv("RINGSTAT_TEST_ISA");
  return std::string(name_of(isa_named(name != nullptr ? name : "")));
}

inline Control control(int threads = 2) { return control_for({threads, tested_isa()}); }

inline Rational exactly(const std::string& text) { return parse_decimal(text).value(); }

/// How many combined standard errors apart two values are. The tests allow 4.
inline double deviation(const Estimate& a, const Estimate& b) {
  return std::abs(a.value - b.value) / std::hypot(a.error, b.error);
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Checks a property as a section of the test. Not every package of RapidCheck has its adapter for
/// Catch2.
template <class Property>
void for_random_cases(const std::string& description, const Property& property) {
  SECTION(description) { REQUIRE(rc::check(description, property)); }
}

/// The message with which `work` is refused. Empty if it is not.
template <class Work>
std::string refusal(const Work& work) {
  try {
    static_cast<void>(work());
  } catch (const InputError& error) {
    return error.what();
  }
  return {};
}

}  // namespace ringstat::test
