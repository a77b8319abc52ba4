// A fit says which form it assumes, and whether anything speaks for that form.
#include "support/process.hpp"
#include "support/testing.hpp"

namespace ringstat::test {
namespace {

// Whether the form is called known, and whether the fit warns of it.
std::pair<bool, bool> standing_of_form(const Workspace& work, const std::string& arguments) {
  const Finished run = work.must("ringstat extrapolate --order 1 --format json " + arguments);
  return {run.results()[0]["form_known"].get<bool>(),
          contains(run.err, "the fit assumes a series")};
}

constexpr std::pair kKnownForm = {true, false};
constexpr std::pair kChosenForm = {false, false};
constexpr std::pair kDoubtedForm = {false, true};

}  // namespace

TEST_CASE("the form of a fit is known only on the networks that have one", "[cli]") {
  const Workspace work;
  for (const auto& [model, standing] : {std::pair{"-N 3 --blocked wait", kKnownForm},
                                        {"--lattice square", kKnownForm},
                                        {"--window 5", kDoubtedForm},
                                        {"--lattice square --window 5", kDoubtedForm},
                                        {"--shortcuts 0.5", kDoubtedForm},
                                        {"--lattice chain", kDoubtedForm}}) {
    for (const char* file : {"runs.json", "runs.csv"}) {
      CAPTURE(model, file);
      work.must(
          fmt::format("ringstat simulate -L 4,6,8 --replicas 16 --steps 50 {} -o {}", model, file));
      CHECK(standing_of_form(work, file) == standing);
    }
  }
  CHECK(standing_of_form(work, "runs.csv --exponent 2") == kChosenForm);
  CHECK(work.results("extrapolate runs.csv --exponent 0.5")[0]["form"] ==
        "u_infinity + a1/L^0.5 + a2/L");
  CHECK(contains(work.must("ringstat extrapolate runs.csv").out,
                 "It assumes u = u∞ + a1/L + a2/L^2; no form is known for 'chain'."));
}

TEST_CASE("a table of unknown origin has no known form", "[cli]") {
  const Workspace work;
  work.write("mine.csv", "L,u,error,burn_in\n8,0.28,0.01,99\n16,0.26,0.01,99\n32,0.25,0.01,99\n");
  work.must("ringstat simulate -L 4,6,8 --replicas 16 --steps 50 -o ring.json");
  CHECK(standing_of_form(work, "mine.csv") == kDoubtedForm);
  CHECK(standing_of_form(work, "ring.json mine.csv") == kDoubtedForm);
  CHECK(standing_of_form(work, "mine.csv --exponent 1") == kChosenForm);
  CHECK(standing_of_form(work, "ring.json --exponent 2") == kChosenForm);

  work.write("named.csv", "L,u,error,network\n8,0.28,0.01,ring\n16,0.26,0.01,ring\n");
  CHECK(standing_of_form(work, "named.csv") == kKnownForm);
  work.must(R"(sed -i 's/ring/"ring, window 5"/' named.csv)");
  CHECK(standing_of_form(work, "named.csv --exponent 1") == kDoubtedForm);
}

}  // namespace ringstat::test
