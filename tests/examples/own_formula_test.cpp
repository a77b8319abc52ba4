#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <ringstat/count.hpp>
#include <ringstat/generators.hpp>

TEST_CASE("my formula for the ratio of neighbouring multiplicities", "[formula]") {
  const bool holds = rc::check("M(p; L+1) / M(p; L) = L / (L + 1 - 2p)", [] {
    const auto [L, p] = *ringstat::gen::size_and_minima(2, 200);
    const auto here = ringstat::count_classes(L, ringstat::Method::transfer);
    const auto next = ringstat::count_classes(L + 1, ringstat::Method::transfer);
    RC_ASSERT(next[p] * (L + 1 - 2 * p) == here[p] * L);
  });
  REQUIRE(holds);
}
