// The commands, flags and JSON fields that users' scripts rely on.
#include "support/process.hpp"
#include "support/testing.hpp"

namespace ringstat::test {
using io::Json;

TEST_CASE("a JSON document has its schema, its results and its run", "[cli]") {
  const Json document =
      Json::parse(Workspace().must("ringstat table -L 4,011 --format json --threads 3").out);
  CHECK(document["schema"] == "ringstat/1");
  CHECK(document["command"] == "table");
  CHECK(document["run"]["threads"] == 3);
  CHECK(document["results"][0].dump() ==
        R"({"L":4,"total":"4","rows":[{"p":1,"M":"3","f":"3/4"},{"p":2,"M":"1","f":"1/4"}]})");
  CHECK(document["results"][1]["L"] == 11);
}

TEST_CASE("every method gives the same table, and every format holds it", "[cli]") {
  const Workspace work;
  for (const std::string method :
       {"--method walk", "--method recursion", "--method transfer", "--weights 1/2,0.5"}) {
    CHECK(work.results("table -L 2..2^4 " + method) == work.results("table -L 2..16"));
  }
  CHECK(work.must("ringstat table -L 2..5 --format bfile").out == "0 1\n1 2\n2 3\n3 1\n4 4\n5 4\n");
  CHECK(work.must("ringstat table -L 2,4 -o t.csv && cat t.csv").out ==
        "L,p,M,f\n2,1,1,1\n4,1,3,3/4\n4,2,1,1/4\n");
  CHECK(
      contains(work.must("ringstat table -L 11 --format latex").out, R"(3 & $252$ & $63/128$ \\)"));
  const Json row = work.results("table -L 2600")[0]["rows"][1100];
  CHECK(row["M"] == to_text(binomial(2599, 2201)));
  CHECK(row["f"] == to_text(fraction(binomial(2599, 2201), Integer(1) << 2598)));
}

TEST_CASE("classes stream, and a closed pipe ends them quietly", "[cli]") {
  const Workspace work;
  CHECK(work.must("ringstat classes -L 5 | cut -d ' ' -f 1 | xargs").out ==
        "ACCCD ACCDB ACDBB ACDAD ADBBB ADBAD ADACD ADADB\n");
  CHECK(work.results("classes -L 4 --minima 2 --weights AD=1/3")[0]["classes"].dump() ==
        R"([{"word":"ADAD","p":2,"weight":"1/9"}])");
  const Finished piped = work.must("ringstat classes -L 60 | head -n 1");
  CHECK(piped.out == 'A' + std::string(58, 'C') + "D 1\n");
  CHECK(piped.err.empty());
  CHECK(contains(work.must("ringstat tree -L 5").out, "2D(3)"));
}

TEST_CASE("moments are right at small L, and null where undefined", "[cli]") {
  const Workspace work;
  const Json results = work.results("moments -L 2,4,11 --orders -2..3");
  CHECK(results == work.results("moments -L 2,4,11 --orders -2..3 --method sum"));
  CHECK((results[0]["variance"] == "0" && results[0]["kurtosis"].is_null() &&
         results[0]["utilization"] == "1/2"));
  CHECK((results[1]["kurtosis"] == "7/3" && results[1]["skewness_squared"] == "4/3" &&
         results[1]["speedup"] == "5/4"));
  CHECK(results[2]["moments"][0].dump() == R"({"n":-2,"value":"759/5120"})");
  CHECK(work.results("moments -L 9 -N 4 --model ring")[0]["utilization"] == "3/4");
  const Json cube = work.results("moments --symbolic --orders 3")[0];
  CHECK((cube["formula"] == "E[p^3] == (L^3 + 6L^2 + 3L - 2)/64" && cube["valid_from"] == 5));
}

TEST_CASE("check reads a file in any encoding, and its status follows the worst verdict", "[cli]") {
  const Workspace work;
  work.write("plain",
             "# Mine\r\nsquare: ⟨p²⟩ = L(L+3)/16 for L = 4..\r\n\r\nE[p^n] < 2 # false\r\n");
  for (const std::string encoding : {"UTF-8", "UTF-16", "UTF-16BE", "UTF-32"}) {
    const Finished run = work.shell(
        "iconv -f UTF-8 -t " + encoding +
        " plain > saved; ringstat check --file saved --for n=0..2 --max 40 --format json");
    CHECK(run.status == 1);
    CHECK((run.results()[0]["name"] == "square" && run.results()[0]["verdict"] == "proved"));
    CHECK(run.results()[1]["counterexample"].dump() == R"({"L":5,"n":2,"left":"5/2","right":"2"})");
  }
  CHECK(work.shell("ringstat check 'L > 1' '1/(L-3) != 0'").status == 2);
  CHECK(work.shell("ringstat check '-L<0'").status == 0);
}

TEST_CASE("simulate says what it picked, and warns of a short burn-in", "[cli]") {
  const Workspace work;
  const Json result = work.results(
      "simulate -L 6 --replicas 21 --steps 1_000 --seed 18446744073709551615 --measure "
      "legs,width,autocorrelation,classes,series")[0];
  CHECK((result["N"] == 1 && result["replicas"] == 21 && result["steps"] == 1000 &&
         result["burn_in"] > 54 && result["equilibrated"] == true));
  CHECK(result["seed"].dump() == "18446744073709551615");
  for (const char* path : {"/u", "/variance", "/g/2", "/legs/BA", "/width2", "/autocorrelation/1",
                           "/classes/15", "/series/999/u", "/series/0/G/0"}) {
    CAPTURE(path);
    CHECK(result.at(Json::json_pointer(path)).at("error") > 0);
  }
  const Finished hasty = work.must("ringstat simulate -L 100 --burn-in 5 --steps 5 --format json");
  CHECK(hasty.results()[0]["equilibrated"] == false);
  CHECK(contains(hasty.err, "use --burn-in 7500"));
}

TEST_CASE("solve rounds outward, and stops with status 3 and a true interval", "[cli]") {
  const Workspace work;
  const Json result = work.results("solve -L 4 --digits 20")[0];
  const Rational lower = exactly(result["u"]["lower"]);
  const Rational upper = exactly(result["u"]["upper"]);
  CHECK((power(3 - 4 * lower, 2) > 3 && power(3 - 4 * upper, 2) < 3 &&
         upper - lower <= power(10, -20)));
  CHECK(result["g"][0]["value"].get<std::string>().starts_with("0.7320508075688772935"));
  const Json rough = work.results("solve -L 16 --cap 2")[0]["g"][0];
  CHECK(io::number_of(rough["error"]) <
        1e-12 + std::max(io::number_of(rough["upper"]) - io::number_of(rough["value"]),
                         io::number_of(rough["value"]) - io::number_of(rough["lower"])));
  for (const std::string limit : {"--time-limit 0.2", "--max-memory 10M"}) {
    const Finished stopped = work.shell("ringstat solve -L 11 --digits 12 --format json " + limit);
    CHECK(stopped.status == 3);
    CHECK((exactly(stopped.results()[0]["u"]["lower"]) < exactly("0.2678853") &&
           exactly(stopped.results()[0]["u"]["upper"]) > exactly("0.2678854")));
  }
}

TEST_CASE("compare and extrapolate read what simulate wrote", "[cli]") {
  const Workspace work;
  const std::string run = " -L 8,12,16,24 --replicas 32 --steps 2000";
  work.must("ringstat simulate --measure legs -o legs.json" + run +
            " && ringstat simulate -o plain.csv" + run);
  const Json direct = work.results("compare" + run);
  CHECK(direct == work.results("compare legs.json"));
  CHECK((direct[0]["models"][0]["name"] == "mean-field" &&
         direct[0]["models"][1]["name"] == "tree" && direct[0]["models"][2]["name"] == "ring"));
  CHECK(work.results("compare plain.csv")[3]["models"].size() == 2);
  CHECK(work.results("extrapolate legs.json") == work.results("extrapolate plain.csv"));
  CHECK(work.results("extrapolate legs.json")[0]["dof"] == 1);
  CHECK(contains(work.must("ringstat extrapolate legs.json --order 0").err, "the fit is poor"));
}

TEST_CASE("regenerate --check takes a folder that has fewer tables and columns", "[cli]") {
  const Workspace work;
  work.must("ringstat regenerate --only transitions.csv d && mv d/transitions.csv whole");
  const auto check_columns = [&](int count) {
    return work.shell(fmt::format(
        "cut -d, -f1-{} whole > d/transitions.csv && ringstat regenerate --check d", count));
  };
  CHECK(check_columns(8).status == 2);  // Its index lists every table.
  work.write("d/README.md", "[transitions.csv](transitions.csv)");
  const Finished checked = check_columns(8);
  CHECK(checked.status == 0);
  CHECK(contains(checked.err, "transitions.csv is checked without the columns that it lacks: net"));
  CHECK(contains(checked.err, "moments.csv is not in the folder or its index"));
  CHECK(check_columns(7).status == 1);
  work.must("sed -i '2s/^4/5/' whole");
  CHECK(check_columns(8).status == 1);
}

TEST_CASE("regenerate --check names the row that differs", "[cli]") {
  const Workspace work;
  work.must(
      "ringstat regenerate --only multiplicities.csv d && sed -i 's/$/\\r/' d/multiplicities.csv");
  CHECK(work.shell("ringstat regenerate --check --only multiplicities.csv d").status == 0);
  const Finished changed = work.shell(
      "sed -i 's/^11,3,252/11,3,253/' d/multiplicities.csv; ringstat regenerate --check --only "
      "multiplicities.csv d");
  CHECK(changed.status == 1);
  CHECK(changed.out ==
        "multiplicities.csv, line 29 differs: the file has 11,3,253,63/128\nmultiplicities.csv, "
        "line 29 should be 11,3,252,63/128\n");
}

}  // namespace ringstat::test
