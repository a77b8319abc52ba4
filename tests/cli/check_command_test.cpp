#include "support/process.hpp"
#include "support/testing.hpp"

namespace ringstat::test {

TEST_CASE("each line of a file gets its own verdict or refusal", "[cli]") {
  const std::vector<std::pair<std::string, io::Json>> lines = {
      {"E[p]==(L+1)/4, E[p^2]==L(L+3)/16", nullptr},
      {"E[p]==(L+1)/4 for L=2..2, L=3..20", nullptr},
      {"L²!==L²", "refuted"},
      {"2³^2==64", "proved"},
      {"1 000^2==0", nullptr},
      {"sum(k,1,M,k)==M(M+1)/2 for M=1..5", nullptr},
      {"4<p>-1==L for L=3..", "proved"},
      {"L >= 3: E[p]==(L+1)/4", "proved"},
      {"2\u20623^L==23^L for L=2..9", "refuted"},
      {"3!=7", "proved"}};
  const Workspace work;
  std::string text;
  for (const auto& line : lines) text += line.first + '\n';
  work.write("mine", text);
  const Finished run = work.shell("ringstat check --file mine --max 30 --format json");
  CHECK(run.status == 2);
  CHECK(contains(run.err, "line 10: this is read as ≠"));
  CHECK(contains(work.shell("ringstat check --file mine --max 30 -o out.json").err,
                 "the output file was not written"));
  const io::Json results = run.results();
  for (std::size_t i = 0; i < lines.size(); ++i) {
    CAPTURE(lines[i].first);
    CHECK(results.at(i).at("verdict") == lines[i].second);
    CHECK(results.at(i).contains("error") == lines[i].second.is_null());
  }
}

TEST_CASE("check gives each claim that is easy to misread the verdict in its name", "[cli][slow]") {
  const Finished run = Workspace().shell("ringstat check --format json --file " RINGSTAT_SOURCE_DIR
                                         "/tests/verify/pitfalls.claims");
  CHECK(run.status == 2);
  REQUIRE(run.results().size() == 12);
  for (const io::Json& result : run.results()) {
    const std::string name = result.at("name");
    CAPTURE(name);
    CHECK((result.at("verdict") == "refuted") == name.starts_with("false"));
    CHECK(result.at("verdict").is_null() == name.starts_with("unclear"));
  }
}

TEST_CASE("check prints no L for a formula that has none", "[cli]") {
  const Finished run = Workspace().shell(
      "ringstat check '2^n > n^2 for n >= 0' 'n^n >= n! for n >= 0' '1 == 2' "
      "--max 30");
  CHECK(contains(run.out, "refuted at n = 2\n"));
  CHECK(contains(run.out, "every one up to n = 30\n"));
  CHECK_FALSE(contains(run.out + run.err, "L"));
}

TEST_CASE("check shows its reading, and reads it back", "[cli]") {
  const Workspace work;
  const io::Json first = work.results("check '⟨pⁿ⟩ ≥ 1' -L 4..6,9 --for n=0..2")[0];
  CHECK(first["reading"] == "E[p^n] >= 1 for L = 4..9, n = 0..2 if L >= 4 and L <= 6 or L == 9");
  const io::Json second = work.results("check " + first["reading"].dump())[0];
  CHECK((second["reading"] == first["reading"] && second["cases"] == first["cases"]));
  CHECK(
      contains(work.must("ringstat check 'L>1' --max 9").out, "\n  read as: L > 1 for L = 2..\n"));
  for (const std::string twice : {"--for n=0..2 --for n=1..2", "--for L=3..5 -L 2"})
    CHECK(contains(work.shell("ringstat check 'L > 0' " + twice).err, "two ranges"));
}

TEST_CASE("a proof is printed on request", "[cli]") {
  const Workspace work;
  const std::string command = "ringstat check 'M(p) == binomial(L-1, 2p-1)' ";
  CHECK_FALSE(contains(work.must(command).out, "recurrence"));
  CHECK(contains(work.must(command + "--proof").out, "(x^2 * y) / (1 - 2 * x + x^2 - x^2 * y)"));
  CHECK(contains(work.must(command + "--proof").out, "T = [[1, 1], [y, 1]]"));
  const std::string squares = work.must(
                                      "ringstat check 'sum(j, 0, n, binomial(n, j)^2) == "
                                      "binomial(2n, n) for n = 0..' --proof")
                                  .out;
  CHECK(contains(squares.substr(squares.find("Lemma 1.")),
                 "sum(j, 0, n, binomial(n, j)^2) == binomial(2 * n, n)"));
  CHECK(work.shell(command + "--proof --format csv").status == 2);
  CHECK(work.results("check 'E[p^p] > 0' --max 9")[0].at("proof").is_null());
}

TEST_CASE("guess reads a file, and its status says whether it found anything", "[cli]") {
  const Workspace work;
  work.write("b.txt",
             "\xEF\xBB\xBF# Cubes\r\n2 8\r\n3 27\r\n4 64\r\n5 125\r\n6 216\r\n7 343\r\n8 512\r\n9 "
             "729\r\n");
  const io::Json found = work.results("guess --file b.txt")[0];
  CHECK(found.at("formula") == "L^3");
  CHECK(found.at("next").at(0) == "1000");
  CHECK_FALSE(found.contains("verdict"));
  CHECK(contains(work.must("ringstat guess --file b.txt").out, "conjecture"));
  const Finished few = work.shell("ringstat guess --terms 2,3,5");
  CHECK((few.status == 1 && contains(few.out, "Too few terms")));
  for (const std::string wrong :
       {"", "L --terms 1", "--terms 1 -L 3", "L --first 1", "--file b.txt -o b.txt"})
    CHECK(work.shell("ringstat guess " + wrong).status == 2);
}

TEST_CASE("guess prints nothing that it has refuted", "[cli]") {
  const Workspace work;
  const Finished text = work.shell("ringstat guess 'min(L,95)'");
  CHECK(text.status == 1);
  CHECK(contains(text.out, "refuted at L = 96"));
  CHECK_FALSE(contains(text.out, "=="));
  const io::Json found =
      io::Json::parse(work.shell("ringstat guess 'min(L,95)' --format json").out).at("results")[0];
  CHECK(found.at("verdict") == "refuted");
  for (const char* field : {"formula", "recurrence", "holds_from"})
    CHECK(found.at(field).is_null());
}

}  // namespace ringstat::test
