#include "input/text_file.hpp"
#include "input/user_data.hpp"
#include "support/testing.hpp"

namespace ringstat::test {
namespace {

std::string points_in(const std::string& bytes) {
  cli::UserTable table =
      cli::read_user_table(cli::decode_text(bytes, "t"), "t", cli::utilization_shape());
  std::string text;
  for (const auto& [L, u] : cli::size_points_from(table, 2))
    text += fmt::format("{} {:.12g} {:.12g};", L, u.value, u.error);
  return text;
}

Histogram histogram_in(const std::string& text) {
  return cli::histograms_from(cli::read_user_table(text, "t", cli::histogram_shape(false)), {})
      .at(0);
}

}  // namespace

TEST_CASE("a table as people save it reads like a clean one", "[cli]") {
  for (const char* text :
       {"L,u,error\n11,0.2679,0.00002\n1000,0.2466,0.0001\n",
        "11 0.2679 2e-5\n1000\t 0.2466  1.0D-04",
        "\xEF\xBB\xBFsep=;\r\nL;U;Error\r\n11;0,2679;0,00002\r\n;;\r\n1.000;0,2466;0,0001\r\n",
        "My 2 runs of 2003\n\n\"Std. Error\"\tu(L)\tnote\tSize\n0.00002\t0.2679\tok\t11\n# "
        "no\n0.0001\t0.2466\t\t1,000\n",
        "Results, M\xE4rz\rL,u\r11,0.26790(2)\r1000,2.466(1)e-1 # checked\r",
        "# u against L\n#  u  err  L\n 0.2679 0.00002 11.0\n 0.2466 0.0001 1e3\n",
        "11 0,2679 \xC2\xB1 0,00002\n1000 0,2466 +/- 0,0001\n",
        ",L,u,\xCF\x83,\n,11,\"0,2679\",\"0,00002\",\n,L,u,\xCF\x83\n,1000,\"24,66%\",\"0,01%\","
        "\n"}) {
    CAPTURE(text);
    CHECK(points_in(text) == "11 0.2679 2e-05;1000 0.2466 0.0001;");
  }
  CHECK(points_in("L u\n8 0.27\n8 0.29\n") == "8 0.28 0.01;");
}

TEST_CASE("what is ambiguous or missing is refused with its line", "[cli]") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"L,u,error\n8,0.27,0.01\n9,oops,0.01\n", "line 3: 'oops'"},
      {"L,u,error\n8,,0.01\n9,0.2,0.1\n", "line 2: the column 'u' is empty"},
      {"L,u,error\n8,0,27,0,01\n", "line 2: 5 cells"},
      {"8,0,27,0,01\n", "line 1: 5 columns"},
      {"L,u\n8,0.27\n", "line 2: u has no error"},
      {"L,speed,error\n8,3.6,0.01\n", "line 1: the header has no column 'u'"},
      {"L,u,u\n8,0.2,0.3\n", "line 1: two columns"},
      {"8,?,?\n9,0.27,0.01\n", "line 1: this looks like a row"},
      {"8,0.27,0.01\nmean,0.27,0.01\n", "line 2: 'mean'"},
      {"L,u,error\n8,0.27,0.01\n#N/A,0.27,0.01\n", "line 3"},
      {"8 3.6 0.01\n", "no utilization"},
      {"8.5 0.2 0.01\n", "whole number"},
      {"8 0.2 -0.01\n", "negative"},
      {"8 0.2 0\n", "--min-L 9"},
      {"2,000;0.2;0,1\n", "thousands mark"},
      {"8 nan 0.1\n", "line 1"},
      {"", "no rows"}};
  for (const auto& [text, cause] : cases) {
    const std::string message = refusal([&text = text] { return points_in(text); });
    CAPTURE(text, message);
    CHECK(contains(message, cause));
  }
}

TEST_CASE("a histogram comes as counts, or as g with errors", "[cli]") {
  for (const char* text : {"L,p,count\n4,1,300\n4,2,100\n", "4 2 100\n4 1 300\n4 3 0\n"}) {
    CHECK(histogram_in(text).g[1].value == 0.75);
    CHECK(histogram_in(text).samples == 400);
  }
  CHECK(histogram_in("p;G;L\n1;0,75(1);4\n2;0,25(2);4\n").g[2].error == 0.02);
  CHECK(contains(refusal([] { return histogram_in("L,p,g\n4,1,0.75\n4,2,0.25\n"); }),
                 "line 2: g has no error"));
  CHECK(contains(refusal([] { return histogram_in("4,1,0.75,0.1\n"); }), "sums to 0.75"));
  CHECK(contains(refusal([] { return histogram_in("4,1,5\n4,3,5\n"); }), "line 2: p = 3"));
  CHECK(contains(refusal([] { return histogram_in("4,1,5\n4,1,5\n"); }), "given twice"));
}

}  // namespace ringstat::test
