#include <csignal>

#include "support/process.hpp"
#include "support/testing.hpp"

namespace ringstat::test {
namespace {

// Whatever the tests themselves were started under, no signal is ignored and none dumps core.
constexpr const char* kExecSignallable = "ulimit -c 0; exec env --default-signal ";

void wait_for(const Workspace& work, const std::string& condition) {
  work.must(fmt::format("for i in $(seq 6000); do {} && exit; sleep 0.01; done; false", condition));
}

// Puts in bin/ a gnuplot and a dot that note their process numbers, and never finish.
void add_endless_tools(const Workspace& work) {
  work.must("mkdir bin scratch out");
  work.write("bin/gnuplot", fmt::format("#!/bin/sh\nmkdir cache; touch cache/file\necho $$ > '{}'\n"
                                        "exec sleep 600\n",
                                        work.path("child").string()));
  work.must("chmod +x bin/gnuplot; cp bin/gnuplot bin/dot");
}

}  // namespace

TEST_CASE("a signal while drawing leaves no scratch folder and no child", "[cli]") {
  for (const auto& [signal, command, kept] :
       {std::tuple{SIGTERM, "table -L 5 --plot out/f.svg", ""},
        {SIGHUP, "tree -L 5 --format svg -o out/tree.svg", ""},
        {SIGXCPU, "solve -L 4 --digits 4 --plot out/g.png", ""},
        {SIGINT, "simulate -L 5 --steps 10 --plot out/g.svg -o out/result", "out/result\n"}}) {
    CAPTURE(command);
    const Workspace work;
    add_endless_tools(work);
    Running run = work.start(fmt::format("{}TMPDIR=scratch PATH=\"$PWD/bin:$PATH\" ringstat {}",
                                         kExecSignallable, command));
    wait_for(work, "[ -s child ]");
    CHECK(contains(work.must("ls scratch").out, "ringstat-"));
    run.send(signal);
    CHECK(run.wait().status == 128 + signal);
    CHECK(work.must("find scratch out -mindepth 1").out == kept);
    CHECK(work.shell("kill $(cat child)").status != 0);
  }
}

TEST_CASE("a signal leaves no half-written file and no lock", "[cli]") {
  for (const auto& [signal, command, begun, kept] :
       {std::tuple{SIGHUP, "classes -L 34 -o out", "out.*.tmp", ""},
        {SIGUSR1, "table -L 90000 --threads 3 -o out", "out.*.tmp", ""},
        {SIGQUIT, "simulate -L 20 --steps 1e12 --checkpoint run --checkpoint-every 0.001", "run",
         "./run\n"}}) {
    CAPTURE(command);
    const Workspace work;
    Running run = work.start(fmt::format("{}ringstat {}", kExecSignallable, command));
    wait_for(work, fmt::format("[ -e {} ]", begun));
    run.send(signal);
    CHECK(run.wait().status == 128 + signal);
    CHECK(work.must("find . -type f").out == kept);
  }
}

TEST_CASE("report and regenerate leave only whole files at a signal", "[cli][slow]") {
  for (const auto& [command, files] :
       {std::pair{"report -o out", 1}, {"regenerate out", 1}, {"regenerate out", 4}}) {
    CAPTURE(command, files);
    const Workspace work;
    Running run =
        work.start(fmt::format("mkdir scratch out; TMPDIR=scratch exec ringstat {}", command));
    wait_for(work, fmt::format("[ $(ls out | wc -l) -ge {} ]", files));
    run.send(SIGTERM);
    CHECK(run.wait().status == 128 + SIGTERM);
    CHECK(work.must("find . -name '*.tmp' -o -path './scratch/*'").out.empty());
  }
}

TEST_CASE("a run under nohup outlives its terminal", "[cli]") {
  const Workspace work;
  Running run = work.start(
      "exec nohup ringstat simulate -L 20 --steps 1e12 --checkpoint run --checkpoint-every 0.01");
  wait_for(work, "[ -e run ]");
  run.send(SIGHUP);
  for (int saves = 0; saves < 4; ++saves) wait_for(work, "rm run");  // More than a stop makes.
  run.send(SIGTERM);
  CHECK(run.wait().status == 3);
}

TEST_CASE("a hang-up that also ends the reader of the messages loses no result", "[cli]") {
  const Workspace work;
  Running run = work.start(fmt::format(
      "exec 2> >(:); wait $!; {}ringstat simulate -L 20 --steps 1e12 --quiet --checkpoint run -o "
      "out.json",
      kExecSignallable));
  wait_for(work, "[ -e run ]");
  run.send(SIGHUP);
  CHECK(run.wait().status == 3);
  CHECK(work.must("ls").out == "out.json\nrun\n");
}

TEST_CASE("a limit on CPU time saves the run", "[cli]") {
  const Workspace work;
  const Finished run = work.shell(fmt::format(
      "ulimit -St 1; {}ringstat simulate -L 20 --steps 1e12 --checkpoint run", kExecSignallable));
  CHECK(run.status == 3);
  CHECK(work.must("ls").out == "run\n");
}

TEST_CASE("a TMPDIR that cannot be used is named, before the work", "[cli]") {
  const Workspace work;
  work.write("file", "");
  for (const std::string command :
       {"simulate -L 100 --steps 1e12 --plot g.svg", "tree -L 5 --format svg", "report -o out"}) {
    for (const auto& [folder, cause] :
         {std::pair{"absent", "/absent': No such file"}, {"file", "/file': Not a directory"}}) {
      const Finished run =
          work.shell(fmt::format("TMPDIR={} timeout 60 ringstat {}", folder, command));
      CAPTURE(command, run.err);
      CHECK(run.status == 2);
      CHECK(contains(run.err, cause));
      CHECK(contains(run.err, "set TMPDIR"));
    }
  }
  CHECK(work.must("ls").out == "file\n");
  CHECK(work.shell("TMPDIR= ringstat table -L 5 --plot f.svg").status == 0);
}

}  // namespace ringstat::test
