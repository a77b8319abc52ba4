// Speed and memory beside the baselines, all in one run. Arguments choose sections by name.
#include <sys/wait.h>
#include <unistd.h>

#include "bench/bench.hpp"

int main(int argc, char** argv) try {
  using namespace ringstat::test;
  const std::vector<std::string_view> chosen(argv + 1, argv + argc);
  fmt::print(
      "{}\n",
      Bench().shell("grep -m 3 -E '^(model name|cpu family|model)\\s*:' /proc/cpuinfo; nproc").out);
  for (const auto& [name, section] : {std::pair{"large", &time_large_rings},
                                      {"steadiness", &time_steadiness},
                                      {"sampler", &time_sampler},
                                      {"networks", &time_networks},
                                      {"drift", &count_drifts},
                                      {"predict", &time_prediction},
                                      {"walk", &time_walk},
                                      {"rules", &time_rules},
                                      {"moves", &time_moves},
                                      {"scaling", &time_scaling},
                                      {"exact", &time_exact},
                                      {"proofs", &time_proofs},
                                      {"solver", &time_solver},
                                      {"tenfold", &time_tenfold}}) {
    if (!chosen.empty() && std::ranges::count(chosen, name) == 0) continue;
    static_cast<void>(std::fflush(stdout));
    // A command's peak memory is at least that of its parent, so each section has its own process.
    const pid_t child = fork();
    if (child == 0) {
      section(Bench());
      return 0;
    }
    if (int status = 0; child < 0 || waitpid(child, &status, 0) < 0 || status != 0) return 2;
  }
  return 0;
} catch (const std::exception& error) {
  static_cast<void>(std::fputs(error.what(), stderr));
  return 2;
}
