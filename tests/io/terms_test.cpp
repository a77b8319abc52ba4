#include <ringstat/read.hpp>

#include "support/process.hpp"
#include "support/testing.hpp"

namespace ringstat::test {

TEST_CASE("terms are read from a spreadsheet, past its title and other columns", "[guess]") {
  const std::vector<Rational> terms = {1, -2, fraction(1, 4), 1430};
  for (const char* text :
       {"Trees of 2024,,\n,,\nn,count,note\n0,1,checked\n1,-2,\n2,1/4,2nd try\n3,1430,",
        ";My terms\n;a(n)\n;1\n;-2\n;1/4\n;1430",
        "run\tn\ta\nA\t0\t1\nA\t1\t-2\nB\t2\t1/4\nB\t3\t1430",
        "| n | a |\n|---|---|\n| 0 | 1 |\n| 1 | -2 |\n| 2 | 1/4 |\n| 3 | 1430 |",
        "#####\n1\n-2 # odd\n% half\n1/4\n1430\n#####", "0 1\n1 -2\n######\n2 1/4\n3 1430",
        "Trees, unlabelled\n1, -2, 1/4, 1430", "1,,\n-2,,\n1/4,,\n1430,,"}) {
    CAPTURE(text);
    CHECK(parse_terms(text).values == terms);
    CHECK(parse_terms(text).first == 0);
  }
  CHECK(parse_terms("1.430000000000000000e+03").values[0] == 1430);
  CHECK(parse_terms("0.5, 1.125").values[1] == fraction(9, 8));
}

TEST_CASE("terms that a spreadsheet may have changed are refused", "[guess]") {
  for (const auto& [text, cause] : {std::pair{"1\n2\n#####\n14", "may be missing"},
                                    {"1,\n2,\n,\n14,", "may be missing"},
                                    {"NA\n1\n2", "missing"},
                                    {"ComplexInfinity\n1\n1/2", "missing"},
                                    {"a\n\"\"\n1\n4", "missing"},
                                    {"a,n\n5,1\n6,2\n7,3", "after the term"},
                                    {"a,note\n,lost\n1,x\n5,y", "missing"},
                                    {"0,1,\n1,,\n2,2,", "missing"},
                                    {"0,1\n1,####\n2,2", "missing"},
                                    {"0,1,5,\n1,1,6,\n2,2,8,", "--columns"},
                                    {"1,100\n2,200\n3,300", "grouped"},
                                    {"n,a\n0,429\n1,\"1,430\"", "grouped"},
                                    {R"("429","1,430")", "comma"},
                                    {"n,a,note\n8,429,x\n9,1,430", "grouping"},
                                    {"132\n429\n1.430", "point in 1.430"},
                                    {"0 1\n1 2 million", "line 2"},
                                    {"n,a\n0,x\n1,y", "may be indices"}}) {
    const std::string message = refusal([list = text] { return parse_terms(list); });
    CAPTURE(text, message);
    CHECK(contains(message, cause));
  }
}

TEST_CASE("the columns of the terms can be chosen", "[guess]") {
  const Workspace work;
  work.write("sheet", "row,n,Count,more\n0,3,5,1\n1,4,14,1\n2,5,42,\n");
  work.write("grouped", "n,a,note\n7,429,x\n8,1,430\n");
  const auto read = [&](const char* columns, const char* name = "sheet") {
    return load_terms(work.path(name).string(), {}, columns);
  };
  CHECK(read("n,count").values == std::vector<Rational>{5, 14, 42});
  CHECK(read("2,3").first == 3);
  CHECK(read("3").first == 0);
  CHECK(contains(refusal([&] { return read("more"); }), "line 4: a term is missing"));
  CHECK(contains(refusal([&] { return read("n,size"); }), "'size'"));
  CHECK(contains(refusal([&] { return read("n,a", "grouped"); }), "next cell"));
}

TEST_CASE("files of terms that used to be misread or refused are not", "[guess]") {
  const Workspace work;
  work.must("cp '" RINGSTAT_SOURCE_DIR "'/tests/io/terms/* .");
  for (const std::string file : {"banner.txt", "sheet.csv", "sheet.csv --columns n,count"})
    CHECK(work.results("guess --file " + file)[0]["next"][0] == "208012");
  CHECK(contains(work.shell("ringstat guess --file dotted.txt").err, "may group digits"));
}

}  // namespace ringstat::test
