#include "support/process.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "jobs/files.hpp"
#include "os/os.hpp"

namespace ringstat::test {
namespace {

constexpr std::size_t kLargestOutput = 1 << 30;

}  // namespace

Running::Running(const std::string& command, const std::filesystem::path& folder) {
  std::vector<std::string> words = {
      "/bin/bash",
      "-c",
      R"(cd "$1" && PATH="$2:$PATH" && exec </dev/null >"$3/out" 2>"$3/err" || exit; )" + command,
      "bash",
      folder.string(),
      RINGSTAT_BUILD_DIR,
      streams_.path().string()};
  std::vector<char*> argv(words.size() + 1);
  std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });
  if (posix_spawn(&id_, argv[0], nullptr, nullptr, argv.data(), os::environment()) != 0)
    throw std::runtime_error("cannot start bash");
}

void Running::send(int signal) const { kill(id_, signal); }

Finished Running::wait() {
  int status = 0;
  rusage usage{};
  wait4(id_, &status, 0, &usage);
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  const auto stream = [&](const char* name) {
    return exists(streams_.path() / name) ? read_file(streams_.path() / name, kLargestOutput) : "";
  };
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), stream("out"),
          stream("err"), elapsed.count(), static_cast<double>(usage.ru_maxrss) / 1024};
}

Finished Workspace::must(const std::string& command) const {
  Finished finished = shell(command);
  if (finished.status != 0)
    throw std::runtime_error(
        fmt::format("'{}' gave status {}: {}", command, finished.status, finished.err));
  return finished;
}

std::string Workspace::lasting_job(const std::string& job, double trial) const {
  constexpr double kSeconds = 5;
  const Finished run = must(fmt::format("ringstat {} --steps {:.0f} --threads 1", job, trial));
  return fmt::format("{} --steps {:.0f}", job, trial * kSeconds / run.seconds);
}

io::Json Workspace::results(const std::string& arguments) const {
  return must("ringstat " + arguments +
              " --format json ${RINGSTAT_TEST_ISA:+--isa $RINGSTAT_TEST_ISA}")
      .results();
}

std::string Workspace::read(const std::string& name) const {
  return read_file(path(name), kLargestOutput);
}

void Workspace::write(const std::string& name, std::string_view bytes) const {
  write_file(path(name), bytes);
}

#ifdef RINGSTAT_MPIEXEC
std::string mpirun(int ranks) {
  // Open MPI 4 and 5 each refuse some of the other's flags, but ignore the other's variables.
  constexpr std::string_view kSettings =
      "OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader "
      // Version 4. A container may forbid one process to read another's memory.
      "OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_btl_vader_single_copy_mechanism=none "
      "OMPI_MCA_orte_execute_quiet=1 "
      // Version 5, for the same ends.
      "PMIX_MCA_ptl_tcp_if_include=lo OMPI_MCA_smsc=^cma ";
  return fmt::format("env {}timeout 120 '{}' --oversubscribe {}--bind-to none -n {} ", kSettings,
                     RINGSTAT_MPIEXEC, geteuid() == 0 ? "--allow-run-as-root " : "", ranks);
}
#endif

}  // namespace ringstat::test
