#include "figures/plot.hpp"
#include "output/escaping.hpp"
#include "support/process.hpp"
#include "support/testing.hpp"

namespace ringstat::test {

TEST_CASE("users' text stays text in every language that is written", "[cli]") {
  CHECK(io::for_html("<script>'&\"") == "&#60;script&#62;&#39;&#38;&#34;");
  CHECK(io::for_csv("=1+1") == "'=1+1");
  CHECK(io::for_csv("-2+cmd") == "'-2+cmd");
  CHECK(io::for_csv("a,\"b\"") == R"("a,""b""")");
  for (const char* number : {"-3/4", "-1.5e-07", "-2.5e+20"}) CHECK(io::for_csv(number) == number);
  CHECK(io::for_csv("-1e+A1") == "'-1e+A1");

  const Workspace work;
  work.write("formulas", "=HYPERLINK(\"x\") \033[2J: L > 1\n");
  CHECK(contains(work.must("ringstat check --file formulas --format csv").out,
                 "\n\"'=HYPERLINK(\"\"x\"\")"));
  CHECK_FALSE(contains(work.must("ringstat check --file formulas").out, "\033"));

  const std::string hostile =
      "it's `touch " + work.path("ran").string() + "` <script>\nsystem('x')";
  const auto files = io::figure_files(
      {{{.title = hostile, .curves = {{hostile, io::Style::line, {{0, 0}, {1, 1}}}}}}}, "figure",
      "svg");
  CHECK(contains(files.at("figure.svg"), "it's `touch"));
  CHECK_FALSE(contains(files.at("figure.svg"), "<script>"));
  CHECK_FALSE(exists(work.path("ran")));
}

TEST_CASE("a label may start with an apostrophe, or have two in a row", "[cli]") {
  const auto files = io::figure_files(
      {{{.title = "'t Hooft", .curves = {{"A''", io::Style::line, {{0, 0}, {1, 1}}}}}}}, "figure",
      "svg");
  CHECK(contains(files.at("figure.svg"), "’t Hooft"));
  CHECK(contains(files.at("figure.svg"), "A’’"));
}

TEST_CASE("--plot draws each format under any file name", "[cli]") {
  const Workspace work;
  work.write("u.csv", "8 0.277 0.001\n16 0.261 0.001\n32 0.253 0.001\n64 0.25 0.001\n");
  const std::string name = "=a 'b' \"c\" `touch ran` <script>";
  work.write("name", name);
  for (const auto& [command, extension, start] : {std::tuple{"table -L 11,50", ".svg", "<?xml"},
                                                  {"simulate -L 8 --steps 100", ".png", "\x89PNG"},
                                                  {"solve -L 4,5 --digits 4", ".pdf", "%PDF"},
                                                  {"compare -L 8 --steps 100", ".svg", "<?xml"},
                                                  {"extrapolate u.csv", ".PNG", "\x89PNG"}}) {
    work.must(fmt::format(R"cmd(ringstat {} --plot "$(cat name){}")cmd", command, extension));
    CHECK(work.read(name + extension).starts_with(start));
  }
  CHECK_FALSE(exists(work.path("ran")));
  CHECK(contains(work.must("ringstat tree -L 5 --format svg").out, ">ADADB<"));
}

TEST_CASE("without its tool, a drawing is refused before the work starts", "[cli]") {
  for (const auto& [arguments, package] :
       {std::pair{"tree -L 5 --format svg", "graphviz"},
        {"simulate -L 1000 --steps 1e12 --plot g.svg", "gnuplot"},
        {"report -o report", "gnuplot"}}) {
    const Finished run =
        Workspace().shell(fmt::format("PATH=${{PATH%%:*}} ringstat {}", arguments));
    CAPTURE(arguments, run.err);
    CHECK(run.status == 2);
    CHECK(contains(run.err, fmt::format("conda install -c conda-forge {}", package)));
  }
}

TEST_CASE("the report has every figure, with a script that redraws it", "[cli][long]") {
  const Workspace work;
  work.must("ringstat report -o '<script>'");
  const std::string page = work.read("<script>/index.html");
  for (int figure = 2; figure <= 12; ++figure)
    CHECK(contains(page, fmt::format("<figure id=\"fig{:02}-", figure)));
  const std::array beyond_the_paper{
      "exact-gap",   "class-weights", "corrected-models",     "extrapolation",
      "large-rings", "waiting",       "window-and-shortcuts", "own-model"};
  for (const char* name : beyond_the_paper)
    CHECK(contains(page, fmt::format("<figure id=\"{}\"", name)));
  CHECK(contains(page, R"(<tr><th>eqB11</th><td><span class="verdict unsound">erratum</span>)"));
  CHECK(contains(page, "<sup>L−2</sup>"));
  CHECK(contains(page, R"(<mfrac linethickness="0">)"));
  CHECK_FALSE(contains(page, "<script"));
  CHECK(work.must("cd '<script>' && for f in *.gp; do cp ${f%gp}svg was && gnuplot $f && cmp was "
                  "${f%gp}svg || exit; done; ls *.svg | wc -l")
            .out == fmt::format("{}\n", 11 + beyond_the_paper.size()));
}

}  // namespace ringstat::test
