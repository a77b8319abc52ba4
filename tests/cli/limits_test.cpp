// A refusal comes at once, and the limit that it states is the real one.
#include "support/process.hpp"
#include "support/testing.hpp"

namespace ringstat::test {
namespace {

// The number that follows `lead` in the refusal of this command.
int number_in_refusal(const std::string& arguments, std::string_view lead) {
  const Finished run = Workspace().shell("timeout 60 ringstat " + arguments);
  CAPTURE(arguments, run.err);
  REQUIRE(run.status == 2);
  REQUIRE(contains(run.err, lead));
  return std::stoi(run.err.substr(run.err.find(lead) + lead.size()));
}

}  // namespace

// Sizes are checked in order, so the size that is named shows that the one before it passed.
TEST_CASE("the largest size that a refusal states is accepted, and the next is not", "[cli]") {
  for (const char* command :
       {"table --rule paper", "table --rule single-step",
        "table --rule hard-particles --method walk", "table --weights AD=1/3",
        "table --lattice square", "moments --weights AD=1/3", "moments --orders -7",
        "moments --rule paper --orders -20", "moments --rule rsos --orders -1",
        "solve --lattice cubic", "simulate --measure classes",
        "simulate --lattice square --measure transitions",
        "simulate --lattice complete --burn-in 1", "compare", "compare --order 6"}) {
    CAPTURE(command);
    const int largest = number_in_refusal(fmt::format("{} -L 2e9", command), "the limit is ");
    CHECK(number_in_refusal(fmt::format("{} -L {},{}", command, largest, largest + 1), "L = ") ==
          largest + 1);
  }
}

TEST_CASE("the limits on a series and on a cap are stated exactly", "[cli]") {
  // 2 * 10^6 entries, at 4 + 2 sqrt(L) a step.
  CHECK(number_in_refusal("simulate -L 100 --measure series --steps 83334", "the limit is ") ==
        83333);
  const int cap = number_in_refusal("solve -L 3 --cap 5000", "between 2 and ");
  CHECK(Workspace().shell(fmt::format("ringstat solve -L 3 --cap {}", cap)).status == 0);
}

}  // namespace ringstat::test
