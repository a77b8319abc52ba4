#include "support/process.hpp"
#include "support/testing.hpp"

namespace ringstat::test {

TEST_CASE("a b-file with a gap in its indices is written, with one warning", "[cli]") {
  const Workspace work;
  CHECK(work.must("ringstat table -L 2..40 --format bfile").err.empty());
  CHECK(work.must("ringstat table -L 5,9 --format csv").err.empty());
  for (const auto& [sizes, gap] :
       std::map<std::string, std::string>{{"11", "L = 11 starts at 25 where 0 is due"},
                                          {"2,3,5,9", "L = 5 starts at 4 where 2 is due"},
                                          {"2,4,3 --method walk", "L = 4 starts at 2 where 1"}}) {
    const Finished run = work.must("ringstat table --quiet --format bfile -L " + sizes);
    CAPTURE(sizes, run.err);
    CHECK(contains(run.err, gap));
    CHECK(std::ranges::count(run.err, '\n') == 1);
    CHECK_FALSE(run.out.empty());
  }
}

TEST_CASE("a b-file warns from the first term of over 1000 digits", "[cli]") {
  const Workspace work;
  for (const auto& [L, is_too_long] : {std::pair{3329, false}, {3330, true}}) {
    const Finished run = work.must(fmt::format("ringstat table -L {} --format bfile -o b", L));
    CHECK(work.shell("grep -qE ' [0-9]{1001}' b").status == (is_too_long ? 0 : 1));
    CHECK(contains(run.err, "over 1000 digits") == is_too_long);
  }
}

TEST_CASE("a b-file refuses a shard before the work, and a merge that lacks one", "[cli]") {
  const Workspace work;
  work.write("kept", "precious");
  work.must(
      "for i in 0 1; do ringstat table -L 12 --method walk --shard $i/2 -o s$i || exit; done; "
      "ringstat table -L 60 --method walk --shard 0/1 --checkpoint run --time-limit 0.01 -o "
      "stopped; rm run");
  for (const auto& [command, cause] : std::map<std::string, std::string>{
           {"table -L 64 --method walk --shard 0/2 --checkpoint run", "merge"},
           {"merge s0", "missing shards 1/2"},
           {"merge s0 --partial", "missing shards 1/2"},
           {"merge s0 s1 stopped", "stopped early"}}) {
    const Finished run = work.shell("timeout 60 ringstat " + command + " --format bfile -o kept");
    CAPTURE(command, run.err);
    CHECK(run.status == 2);
    CHECK(contains(run.err, "b-file"));
    CHECK(contains(run.err, cause));
  }
  CHECK(work.read("kept") == "precious");
  CHECK_FALSE(exists(work.path("run")));
  CHECK(work.must("ringstat merge s0 s1 --format bfile").out ==
        work.must("ringstat table -L 12 --format bfile").out);
}

TEST_CASE("a stopped walk is saved, and only its finished sizes enter a b-file", "[cli]") {
  const Workspace work;
  const std::string walk = "ringstat table --method walk --format bfile --time-limit ";
  Finished some;
  for (int tries = 0; tries < 100 && !contains(some.out, "3 1"); ++tries)
    some = work.shell(walk + "0.3 -L 2,3,4,60 --checkpoint some");
  CHECK(some.status == 3);
  CHECK(some.out == "0 1\n1 2\n2 3\n3 1\n");
  CHECK(contains(some.err, "L = 60"));

  work.write("kept", "precious");
  CHECK(work.shell(walk + "0.2 -L 60 --checkpoint none -o kept").status == 3);
  CHECK(work.read("kept") == "precious");
  CHECK(exists(work.path("none")));
}

}  // namespace ringstat::test
