#include <iostream>
#include <ringstat/check.hpp>
#include <ringstat/count.hpp>
#include <ringstat/moments.hpp>
#include <ringstat/simulate.hpp>
#include <ringstat/solve.hpp>

int main() try {
  using namespace ringstat;
  std::cout << "M(3) = " << count_classes(11, Method::walk)[3] << '\n';
  std::cout << "<p^-2> = " << moments_by_recursion(11, {-2}).at(-2) << '\n';
  std::cout << "u >= " << solve(5, 20).u.lower.convert_to<double>() << '\n';

  const Estimate u = simulate({.process = {.L = 5}, .steps = 10'000}).u;
  std::cout << "u = " << u.value << " +- " << u.error << '\n';
  return check("E[p] == (L+1)/4 for L = 3..").verdict == Verdict::proved ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
