// Released versions wrote the files in tests/fixtures. They must never be regenerated.
#include "support/process.hpp"
#include "support/testing.hpp"

namespace ringstat::test {
namespace {

class StoredFiles : public Workspace {
 public:
  explicit StoredFiles(std::string_view folder) {
    must(fmt::format("cp '{}'/tests/fixtures/{}/* .", RINGSTAT_SOURCE_DIR, folder));
  }

  /// A later version may add fields, but must keep each one that was saved.
  void require_saved_fields(const std::string& saved, const std::string& arguments) const {
    const io::Json fields = io::Json::parse(read(saved))["results"].flatten();
    const io::Json opened = results(arguments).flatten();
    for (const auto& [path, value] : fields.items()) {
      CAPTURE(arguments, path);
      REQUIRE(opened.at(path) == value);
    }
  }

  /// NAME.json and NAME.ckpt are of the job with 300 steps.
  void check_run(const std::string& name, const std::string& job) const {
    const std::string resumed = fmt::format("{} --checkpoint {}.ckpt", job, name);
    require_saved_fields(name + ".json", "merge " + name + ".json");
    require_saved_fields(name + ".json", resumed + " --steps 300");
    CHECK(results(resumed + " --steps 500") == results(job + " --steps 500"));
  }
};

}  // namespace

TEST_CASE("a checkpoint and a result of format 1 still open, and mean the same", "[cli]") {
  const StoredFiles work("format-1");
  work.check_run("simulate",
                 "simulate -L 6 -N 2 --blocked wait --replicas 18 --burn-in 200 --seed 7 --lags 3 "
                 "--spacing log --measure "
                 "legs,slopes,autocorrelation,transitions,classes,width,snapshots,series");
  work.must("ringstat table -L 20 --method walk --shard 1/2 --checkpoint walk.ckpt -o rest.json");
  CHECK(work.results("merge walk.json rest.json") == work.results("table -L 20"));
}

TEST_CASE("stored runs on networks, and with a drift, still open", "[cli]") {
  const StoredFiles work("format-1-additions");
  const std::string job = "simulate --replicas 18 --burn-in 200 --seed 7 ";
  work.check_run("lattice", job + "--lattice square -L 3 --window 2 --measure width");
  work.check_run("graph", job + "--graph pieces.txt");
  work.check_run("shortcuts", job + "-L 8 --shortcuts 0.25 --graph-seed 3");
  work.check_run("drift", "simulate -L 64 --replicas 32 --burn-in 0 --seed 7");
}

TEST_CASE("stored rules and their walks still open", "[cli]") {
  const StoredFiles work("format-1-additions");
  work.require_saved_fields("open.json", "table -L 9 --rule open.toml");
  const std::string table = "table --rule weighted.toml ";
  CHECK(work.results(table + "-L 17 --method walk --checkpoint rule-walk.ckpt")[0]["rows"] ==
        work.results(table + "-L 17")[0]["rows"]);
  work.must("ringstat " + table + "-L 14 --method walk --shard 1/2 -o rest.json");
  CHECK(work.results("merge rule-walk.json rest.json")[0]["rows"] ==
        work.results(table + "-L 14")[0]["rows"]);
}

TEST_CASE("the solver's stored checkpoints still open", "[cli]") {
  const StoredFiles work("format-1-additions");
  const std::string ring = "solve -L 7 --measure classes --checkpoint solve-ring.ckpt --cap ";
  CHECK(contains(work.shell("ringstat " + ring + "5").err, "already gone on to cap 6"));
  work.require_saved_fields("solve-ring.json", ring + "6");
  work.require_saved_fields("solve-graph.json",
                            "solve --graph pieces.txt --cap 5 --checkpoint solve-graph.ckpt");

  // This one was stopped within an iteration, so it holds the values of the states.
  const io::Json u = work.results("solve -L 9 --digits 3 --checkpoint solve-stopped.ckpt")[0]["u"];
  CHECK(exactly(u["lower"]) < exactly("0.2731026"));
  CHECK(exactly(u["upper"]) > exactly("0.2731031"));
  CHECK(exactly(u["upper"]) - exactly(u["lower"]) < exactly("0.001"));
}

}  // namespace ringstat::test
