#include "algebra/residues.hpp"

#include "algebra/linear_systems.hpp"
#include "support/testing.hpp"

namespace ringstat::test {

TEST_CASE("residues follow the arithmetic of fractions", "[exact]") {
  for_random_cases("sums, differences, products and powers", [](int top, int other) {
    const Rational a = fraction(top, *rc::gen::inRange(1, 1000));
    const int exponent = *rc::gen::inRange(a == 0 ? 0 : -20, 20);
    RC_ASSERT(Residue(a) + other == Residue(a + other));
    RC_ASSERT(Residue(a) - other == Residue(a - other));
    RC_ASSERT(Residue(a) * other == Residue(a * other));
    RC_ASSERT(Residue(a).to_the(exponent) == Residue(power(a, exponent)));
  });
}

TEST_CASE("the null space of residues is that of the fractions", "[exact]") {
  const ResidueMatrix rows = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}, {2, 4, 6}};
  const std::vector<Integer> exact = null_vector({{1, 2, 3}, {4, 5, 6}}).value();
  const ResidueMatrix basis = null_space(rows);
  REQUIRE(basis.size() == 1);
  CHECK(basis[0][2] != 0);
  for (std::size_t i = 0; i < 3; ++i)
    CHECK(basis[0][i] * Residue(Rational(exact[2])) == basis[0][2] * Residue(Rational(exact[i])));
  CHECK(null_space(transposed(rows)).size() == 2);
  CHECK(null_space({{1, 2}, {3, 4}}).empty());
}

}  // namespace ringstat::test
