#include "support/process.hpp"
#include "support/testing.hpp"

namespace ringstat::test {
namespace {

std::string sample_table(const std::string& name) {
  return "'" RINGSTAT_SOURCE_DIR "/tests/cli/tables/" + name + "'";
}

void check_table_refusal(const Workspace& work, const std::string& command,
                         const std::string& cause) {
  const Finished run = work.shell("ringstat " + command);
  CAPTURE(command, run.err);
  CHECK((run.status == 2 && run.out.empty() && contains(run.err, cause)));
}

}  // namespace

TEST_CASE("every spelling of the reference table gives its fit", "[cli]") {
  const Workspace work;
  const auto fit = [](const std::string& name) {
    return "extrapolate --order 1 " + sample_table(name);
  };
  CHECK(contains(work.must("ringstat " + fit("reference.csv")).out, "u∞ = 0.24643(11)"));
  const io::Json reference = work.results(fit("reference.csv"));
  for (const char* name :
       {"comment-header.csv", "comment-header-prefix.dat", "second-comment-header.dat",
        "sigma-u.csv", "delta-u.csv", "header-unit.csv", "two-word-header.dat", "double-tab.tsv"}) {
    CAPTURE(name);
    CHECK(work.results(fit(name)) == reference);
  }
  CHECK(contains(work.must("ringstat " + fit("percent-error.csv")).out, "u∞ = 0.24640(22)"));
  check_table_refusal(work, fit("sigma-squared.csv"), "A variance or a standard deviation is no");
}

TEST_CASE("compare keeps g's error beside counts, and refuses counts cut in two", "[cli]") {
  const Workspace work;
  CHECK(contains(work.must("ringstat compare " + sample_table("count-and-g.csv")).out,
                 " 0.0900(30) "));
  for (const char* name : {"grouped-counts.csv", "grouped-counts.dat"})
    check_table_refusal(work, "compare " + sample_table(name), "line 2: 4 cells, but line 1 has 3");
}

TEST_CASE("what a table says of its runs and its model is heeded", "[cli]") {
  const Workspace work;
  const std::string run = "ringstat simulate -L 20,30,40 --replicas 16 --quiet ";
  work.must(run + "--steps 20 --burn-in 0 --measure width -o early.csv");
  work.must(run + "--steps 500 --summary -o short.csv");
  work.must(run + "--steps 520 --summary -o long.csv");
  work.write(
      "window.csv",
      "L,u,error,network,window\n16,.26,1e-4,ring,5\n32,.25,1e-4,ring,5\n64,.24,1e-4,ring,5");
  work.write("two.csv",
             "L,u,error,lattice\n16,.26,1e-4,ring\n32,.25,1e-4,ring\n64,.12,1e-4,square");
  work.write("legend.dat", "# 1: L\n# 2: u\n# 3: width\n16 0.26 0.01\n32 0.25 0.01\n64 0.24 0.01");
  work.write("g.csv", "p,count,N\n1,200,2\n2,2300,2\n3,4900,2\n4,2400,2\n5,200,2");
  for (const auto& [arguments, said] :
       {std::pair{"extrapolate --order 1 early.csv", "not equilibrated"},
        {"extrapolate --order 1 short.csv long.csv", "share their random numbers"},
        {"extrapolate --order 1 window.csv", "may be wrong"},
        {"extrapolate --order 1 two.csv", "different models"},
        {"compare g.csv -L 11", "do not apply"}}) {
    const std::string err = work.shell(fmt::format("ringstat {}", arguments)).err;
    CAPTURE(arguments, err);
    CHECK(contains(err, said));
  }
  CHECK(work.shell("ringstat extrapolate --order 1 legend.dat").status == 2);
}

TEST_CASE("the commands say which columns they took, and take those they are told", "[cli]") {
  const Workspace work;
  work.write("a.csv", "size,dy (1e-4),y\n16,2,0.2613\n32,1,0.2538\n64,3,0.2501\n128,1,0.2483\n");
  check_table_refusal(work, "extrapolate a.csv", "--columns L,u,error");
  const std::string command = "extrapolate a.csv --columns size,y,2";
  CHECK(work.must("ringstat " + command)
            .err.starts_with("ringstat: 'a.csv', 4 rows in lines 2 to 5: L from column 1 'size', u "
                             "from column 3 'y', "
                             "error from column 2 'dy (1e-4)' times 1e-4\n"));
  CHECK_FALSE(contains(work.must("ringstat " + command + " --quiet").err, "column"));
  CHECK(work.results(command) == work.results("extrapolate " + sample_table("reference.csv")));

  work.write("h.dat", "300 1\n100 2\n");
  CHECK(contains(work.must("ringstat compare h.dat -L 4 --columns 2,1").err,
                 "'h.dat', 2 rows in lines 1 to 2: p from column 2, count from column 1\n"));
  check_table_refusal(work, "compare -L 4 --columns 2,1", "no meaning without a file");
  work.write("m.txt", "{{4, 1, 300}, {4, 2, 100}}");
  CHECK(work.results("compare m.txt") == work.results("compare h.dat -L 4 --columns 2,1"));
}

TEST_CASE("saved results are read as what they are, in JSON or CSV", "[cli]") {
  const Workspace work;
  const std::string run = "ringstat simulate --replicas 32 --steps 500 ";
  work.must(run + "-L 6,8,10 -o a.json && " + run +
            "-L 6,8,10 --measure legs,series -o long.csv && " + run + "-L 12 -N 2 -o two.json && " +
            run + "-L 12 -N 2 -o two.csv && " + run +
            "-L 12 --increments uniform -o uniform.json && " + run +
            "-L 12 --burn-in 3 -o early.csv && ringstat solve -L 4,5 --digits 4 -o solved.json");
  CHECK(work.results("extrapolate long.csv") == work.results("extrapolate a.json"));
  CHECK(contains(work.must("ringstat extrapolate a.json solved.json").err,
                 "'solved.json', 2 rows of saved results: L, the middle of the interval"));
  CHECK(
      contains(work.must("ringstat extrapolate a.json early.csv --quiet").err, "not equilibrated"));
  for (const char* files : {"solved.json two.json", "solved.json uniform.json", "a.json two.csv"})
    check_table_refusal(work, std::string("extrapolate ") + files, "different models");
  check_table_refusal(work, "compare two.csv", "only for N = 1");
  check_table_refusal(work, "extrapolate a.json --columns 1,2,3", "no meaning with saved results");
  check_table_refusal(work, "compare a.json --columns 1,2,3", "no meaning with a saved result");

  const std::string start = R"({"schema": "ringstat/1", "results": [)";
  work.write("null.json", start + R"({"L": 2, "g": [{"p": 1, "value": 1, "error": null}]}]})");
  check_table_refusal(work, "compare null.json", "lacks a value of g or its error");
  work.write("cut.json", start + R"({"L": 8, "u": {"value": "0.2x7", "error": 0.1}}]})");
  check_table_refusal(work, "extrapolate cut.json --order 0", "no measurement of u");
}

}  // namespace ringstat::test
