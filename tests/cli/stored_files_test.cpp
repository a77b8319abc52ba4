#include "support/process.hpp"
#include "support/testing.hpp"

namespace ringstat::test {

// The fixtures were written by version 1.0.0, and must never be regenerated.
TEST_CASE("a checkpoint and a result of format 1 still open, and mean the same", "[cli]") {
  const Workspace work;
  work.must("cp '" RINGSTAT_SOURCE_DIR "'/tests/fixtures/format-1/* .");
  const std::string job =
      "simulate -L 6 -N 2 --blocked wait --replicas 18 --burn-in 200 --seed 7 --lags 3 --spacing "
      "log "
      "--measure legs,slopes,autocorrelation,transitions,classes,width,snapshots,series --steps ";
  const io::Json saved = io::Json::parse(work.read("simulate.json"))["results"];
  for (const io::Json& opened : {work.results("merge simulate.json"),
                                 work.results(job + "300 --checkpoint simulate.ckpt")}) {
    const io::Json fields = saved.flatten();
    for (const auto& [path, value] : fields.items())
      REQUIRE(opened.at(io::Json::json_pointer(path)) == value);
  }
  CHECK(work.results(job + "500 --checkpoint simulate.ckpt") == work.results(job + "500"));
  work.must("ringstat table -L 20 --method walk --shard 1/2 --checkpoint walk.ckpt -o rest.json");
  CHECK(work.results("merge walk.json rest.json") == work.results("table -L 20"));
}

}  // namespace ringstat::test
