// The sections of the benchmark that time exact work.
#include <cmath>
#include <ringstat/read.hpp>

#include "base/numbers.hpp"
#include "bench/bench.hpp"

namespace ringstat::test {
namespace {

void show_slowest(const Bench& bench, std::string_view kind,
                  const std::vector<std::string>& commands, double target = 2) {
  std::pair<double, std::string> slowest;
  for (const std::string& command : commands)
    slowest = std::max(slowest, {bench.seconds("ringstat " + command, 1), command});
  show_time(fmt::format("the slowest of {} {}", commands.size(), kind), slowest.first, target);
  fmt::print("  {}\n", slowest.second);
}

}  // namespace

void time_walk(const Bench& bench) {
  const double baseline = bench.baseline_rate("plain_tree 36", 1);
  for (const Isa isa : vector_isas()) {
    const double rate =
        0x1p34 / bench.seconds(fmt::format(
                     "ringstat table -L 36 --method walk --threads 1 --isa {}", name_of(isa)));
    show(fmt::format("walk L = 36, {}", name_of(isa)),
         fmt::format("{:.2e} classes/s against {:.2e}", rate, baseline), rate / baseline, 20);
  }
  show_time("walk L = 40", bench.seconds("ringstat table -L 40 --method walk", 1), 60);
}

void time_rules(const Bench& bench) {
  bench.write("rule.toml", "letters = '01'\nring = true\ncount = ['010']\n");
  bench.write("three.toml",
              "letters = 'abc'\nring = true\ncount = { a = 1, bc = 2 }\nweights = { ab = 3 }\n");
  const double baseline = bench.baseline_rate("plain_tree 33");
  for (const auto& [file, L, words, target] :
       {std::tuple{"rule.toml", 33, 0x1p33, 5}, {"three.toml", 21, std::pow(3, 21), 4}}) {
    for (const Isa isa : vector_isas()) {
      const double rate =
          words / bench.seconds(fmt::format(
                      "ringstat table -L {} --rule {} --method walk --threads 1 --isa {}", L, file,
                      name_of(isa)));
      show(fmt::format("the walk of {}, {}", file, name_of(isa)),
           fmt::format("{:.2e} words/s against {:.2e}", rate, baseline), rate / baseline, target);
    }
  }
  bench.must("ringstat rules paper -o paper.toml");
  const auto transfer = [&](int L) {
    return bench.seconds(
        fmt::format("ringstat table -L {} --rule paper.toml --threads 1 > /dev/null", L));
  };
  show_time("a rule's transfer matrix, L = 2000", transfer(2000), 5);
  const double smaller = transfer(4000);
  const double larger = transfer(16'000);
  fmt::print("{:<38} {:.2f} s to {:.2f} s: {:.1f} times, for 16 times the digits\n",
             "  from L = 4000 to 16000", smaller, larger, larger / smaller);
  for (const char* rule : {"single-step", "motzkin"}) {
    const Finished run = bench.must(fmt::format("exec ringstat table -L 1000 --rule {}", rule));
    show_time(fmt::format("{}, L = 1000, {:.0f} MB of 150", rule, run.megabytes), run.seconds, 2);
  }
  for (const auto& [rule, L] : {std::pair{"hard-particles", 1'000'000}, {"motzkin", 10'000}}) {
    const Finished run =
        bench.must(fmt::format("exec ringstat classes -L {} --rule {} --random 10", L, rule));
    show_time(fmt::format("10 words of {}, L = {}, {:.0f} MB", rule, L, run.megabytes), run.seconds,
              5);
  }
}

void time_exact(const Bench& bench) {
  bench.write("table.gp", "M = binomial(19999); for(p = 1, 10000, print(p, \" \", M[2*p]))\n");
  bench.write("fractions.gp",
              "M = binomial(19999); for(p = 1, 10000, print(p, \",\", M[2*p], \",\", M[2*p] / "
              "2^19998))\n");
  bench.write(
      "moments.gp",
      "M = binomial(19999); for(n = 0, 100, print(sum(p = 1, 10000, p^n * M[2*p]) / 2^19998))\n");
  const auto against_pari = [&](const std::string& command, const std::string& script,
                                double target) {
    show_speedup(command, bench.seconds("gp -q -f -s 512M < " + script + " > /dev/null"),
                 bench.seconds("ringstat " + command + " --threads 1 > /dev/null"), target);
  };
  against_pari("table -L 20000", "table.gp", 5);
  against_pari("table -L 20000 --format csv", "fractions.gp", 5);
  against_pari("table -L 20000 --format json", "fractions.gp", 5);
  bench.write("large.gp", "M = binomial(99999); for(p = 1, 50000, print(p, \" \", M[2*p]))\n");
  const Finished large = bench.must("exec ringstat table -L 100000 --threads 1 > /dev/null");
  show_speedup(fmt::format("table -L 100000, in {:.0f} MB", large.megabytes),
               bench.seconds("gp -q -f -s 2G < large.gp > /dev/null", 1), large.seconds, 5);
  against_pari("moments -L 20000 --orders 0..100", "moments.gp", 10);
  show_time("moments --symbolic --orders 50",
            bench.seconds("ringstat moments --symbolic --orders 50"), 1);
  show_time("compare -L 400", bench.seconds("ringstat compare -L 400", 1), 60);
}

void time_proofs(const Bench& bench) {
  show_time("verify", bench.seconds("ringstat verify"), 5);
  show_time("the closed form, with --max 10000",
            bench.seconds("ringstat check 'M(p) == binomial(L-1, 2p-1)' --max 10000"), 2);
  std::vector<std::string> checks;
  for (const Formula& theorem : load_formulas(RINGSTAT_SOURCE_DIR "/tests/verify/theorems.claims"))
    checks.push_back(fmt::format("check '{}'", theorem.text));
  show_slowest(bench, "theorems", checks);
  checks.clear();
  for (const Formula& identity : load_formulas(RINGSTAT_SOURCE_DIR "/tests/verify/textbook.claims"))
    checks.push_back(fmt::format("check '{}'", identity.text));
  show_slowest(bench, "identities", checks, 5);
  std::vector<std::string> guesses = {"guess 'E[1/p]'", "guess 'M(p)'", "guess 'E[1/(p+1)]'",
                                      "guess 'M(p)' --rule hard-particles"};
  for (const char* terms :
       {"binomial(2*n, n)/(n+1)", "sum(k = 0, n, binomial(n, 2*k)*binomial(2*k, k)/(k+1))",
        "sum(k = 0, n, (binomial(n, k)*binomial(n+k, k))^2)", "prime(n+1)", "random(10^9)"}) {
    const std::string file = fmt::format("terms{}", guesses.size());
    bench.must(fmt::format("echo 'for(n = 0, 39, print({}))' | gp -q -f > {}", terms, file));
    guesses.push_back(fmt::format("guess --file {} || test $? = 1", file));
  }
  show_slowest(bench, "guesses", guesses);
}

void time_solver(const Bench& bench) {
  show_time("the classes of L = 7", bench.seconds("ringstat solve -L 7 --measure classes,legs"),
            60);
  for (const char* job :
       {"-L 5 -N 2 --blocked wait --digits 10", "-L 8 -N 2 --blocked wait --digits 4",
        "-L inf --front 10 --cap 6", "-L inf --front 12 --cap 6", "-L inf"}) {
    const Finished run = bench.must(fmt::format("exec ringstat solve {} --max-memory 2G", job));
    show_time(fmt::format("solve {}, {:.0f} MB", job, run.megabytes), run.seconds, 60);
  }
  struct Case {
    int L;
    int digits;
    double g_target;
    double seconds;
  };
  for (const Case& goal : {Case{4, 50, 1e-45, 10}, Case{5, 50, 1e-45, 10}, Case{6, 12, 1e-9, 10},
                           Case{7, 12, 1e-9, 10}, Case{8, 12, 1e-9, 10}, Case{9, 11, 1e-7, 30},
                           Case{10, 8, 1e-5, 30}, Case{11, 6, 1e-4, 60}, Case{12, 4, 2e-3, 60}}) {
    const Finished run = bench.must(fmt::format(
        "exec ringstat solve -L {} --digits {} --threads 2 --max-memory 4G --format json", goal.L,
        goal.digits));
    const io::Json result = run.results()[0];
    const auto width = [](const io::Json& ends) {
      return to_double(parse_decimal(io::text_of(ends["upper"])).value() -
                       parse_decimal(io::text_of(ends["lower"])).value());
    };
    double error = 0;
    double proven = 0;
    for (const io::Json& share : result["g"]) {
      error = std::max(error, io::number_of(share["error"]));
      proven = std::max(proven, width(share) / 2);
    }
    fmt::print(
        "solve L = {:<2} cap {:<2} {:>7} states  u {:.1e}  g {:.1e} (proven {:.1e}; target "
        "{:.0e})  {:.2f} s (target {})  {:.0f} MB{}\n",
        goal.L, io::text_of(result["cap"]), io::text_of(result["states"]), width(result["u"]),
        error, proven, goal.g_target, run.seconds, goal.seconds, run.megabytes,
        mark(error <= goal.g_target && run.seconds <= goal.seconds));
  }
}

}  // namespace ringstat::test
