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
  const io::Json results = run.results();
  for (std::size_t i = 0; i < lines.size(); ++i) {
    CAPTURE(lines[i].first);
    CHECK(results.at(i).at("verdict") == lines[i].second);
    CHECK(results.at(i).contains("error") == lines[i].second.is_null());
  }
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

}  // namespace ringstat::test
