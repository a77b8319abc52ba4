// The sampler's sections of the benchmark.
#include <cmath>
#include <ringstat/simulate.hpp>

#include "bench/bench.hpp"

namespace ringstat::test {
namespace {

double sampling_rate(const Bench& bench, int L, int N, const std::string& flags) {
  const std::int64_t steps = (N == 1 ? 128'000'000 : 48'000'000) / L;
  return 32.0 * L * static_cast<double>(steps) /
         bench.seconds(fmt::format(
             "ringstat simulate -L {} -N {} --replicas 32 --burn-in 0 --steps {} --threads 1 {}", L,
             N, steps, flags));
}

}  // namespace

void time_sampler(const Bench& bench) {
  struct Case {
    int L;
    int N;
    double avx512_target;
    double avx2_target;
  };
  for (const auto& [L, N, avx512_target, avx2_target] :
       {Case{1000, 1, 40, 12}, Case{11, 1, 40, 12}, Case{1000, 10, 20, 6}}) {
    const double baseline =
        bench.baseline_rate(fmt::format("plain_ring {} {} 2 0 {} 1", L, N, 50'000'000 / L));
    for (const Isa isa : vector_isas()) {
      const double rate = sampling_rate(bench, L, N, fmt::format("--isa {}", name_of(isa)));
      show(fmt::format("simulate L = {}, N = {}, {}", L, N, name_of(isa)),
           fmt::format("{:.2e} site-steps/s against {:.2e}", rate, baseline), rate / baseline,
           isa == Isa::avx512 ? avx512_target : avx2_target);
      if (N > 1) continue;
      const double with_legs =
          sampling_rate(bench, L, N, fmt::format("--isa {} --measure legs", name_of(isa)));
      show("  with --measure legs", fmt::format("{:.2e} site-steps/s", with_legs), with_legs / rate,
           0.5);
    }
  }
}

void time_networks(const Bench& bench) {
  struct Case {
    const char* ours;
    const char* plain;
    double sites;
  };
  const auto rate_of = [&](const std::string& flags, double sites, Isa isa, double work = 6e7,
                           int runs = 3) {
    const double steps = std::ceil(work / sites);
    return 32 * sites * steps /
           bench.seconds(fmt::format("ringstat simulate {} --replicas 32 --burn-in {} --steps {} "
                                     "--threads 1 --isa {}",
                                     flags, std::floor(steps / 10), steps - std::floor(steps / 10),
                                     name_of(isa)),
                         runs);
  };
  double baseline = 0;
  for (const auto& [ours, plain, sites] :
       {Case{"-L 1000 --window 5", "plain_network 1000 1 5 0", 1000},
        Case{"-L 1000 --shortcuts 0.1", "plain_network 1000 1 0 0.1", 1000},
        Case{"-L 1000 --rates 1,2", "plain_network_rates 1000 1 0 0", 1000},
        Case{"-L 1000 --directed", "plain_network_directed 1000 1 0 0", 1000},
        Case{"-L 1000 --lookahead 0.5", "plain_network_lookahead 1000 1 0 0", 1000},
        Case{"-L 1000 -N 10 --blocked wait --window 5", "plain_network_wait 1000 1 5 0", 1000},
        Case{"--lattice square -L 32 --rates 1,2", "plain_network_rates 32 2 0 0", 1024},
        Case{"--lattice square -L 32 --directed", "plain_network_directed 32 2 0 0", 1024},
        Case{"--lattice square -L 32 --lookahead 0.5", "plain_network_lookahead 32 2 0 0", 1024},
        Case{"--lattice square -L 32", "plain_network 32 2 0 0", 1024}}) {
    baseline = bench.baseline_rate(fmt::format("{} 2 0 30000 1", plain));
    for (const Isa isa : vector_isas()) {
      const double rate = rate_of(ours, sites, isa);
      show(fmt::format("{}, {}", ours, name_of(isa)),
           fmt::format("{:.2e} site-steps/s against {:.2e}", rate, baseline), rate / baseline,
           isa == Isa::avx512 ? 20 : 10);
    }
  }
  // A ring with as many chords, chosen at random, has the square lattice's mean degree.
  for (const int sites : {1000, 100'000, 1'000'000}) {
    bench.must(
        fmt::format("awk -v n={} 'BEGIN {{ for (i = 0; i < n; ++i) print i, (i + 1) % n \"\\n\" "
                    "int(n * rand()), int(n * rand()) }}' > edges",
                    sites));
    const Finished run = bench.must(
        "exec ringstat simulate --graph edges --replicas 16 --burn-in 8 --steps 8 --threads 1");
    const double rate = rate_of("--graph edges", sites, vector_isas().back(), 6e8, 1);
    const double reading =
        bench.seconds("ringstat simulate --graph edges --replicas 1 --burn-in 0 --steps 1", 1);
    show(fmt::format("a random graph of {} sites", sites),
         fmt::format("{:.2e} site-steps/s; {:.0f} MB; {:.2f} s to read", rate, run.megabytes,
                     reading),
         rate / baseline, 4);
  }
  bench.write("cubic.txt",
              "0 1\n1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n7 8\n8 9\n9 0\n0 2\n1 5\n3 7\n4 9\n6 8\n");
  for (const char* network : {"--lattice square -L 3", "--lattice cubic -L 2", "--graph cubic.txt"})
    show_time(fmt::format("solve {}", network),
              bench.seconds(fmt::format("ringstat solve {} --digits 4", network), 1), 60);
}

void time_scaling(const Bench& bench) {
  const std::string job = " simulate -L 1000 --replicas 64 --burn-in 0 --steps 1e6 --threads ";
  const double alone = bench.seconds("ringstat" + job + "1", 2);
  const double paired = bench.seconds("ringstat" + job + "2", 2);
  show_speedup("simulate, 2 threads", alone, paired, 1.8);
  const std::string walk = "ringstat table -L 39 --method walk --threads ";
  show_speedup("walk, 2 threads", bench.seconds(walk + "1", 2), bench.seconds(walk + "2", 2), 1.8);
#ifdef RINGSTAT_MPIEXEC
  show_speedup("simulate, 2 ranks", bench.seconds(mpirun(1) + "ringstat-mpi" + job + "1", 2),
               bench.seconds(mpirun(2) + "ringstat-mpi" + job + "1", 2), 1.8);
#endif
  // One save a minute is far below the noise, so the cost of a save is found from 20 a second.
  const double saving =
      bench.seconds("rm -f run; ringstat" + job + "2 --checkpoint run --checkpoint-every 0.05", 2);
  const double per_save = std::max(saving - paired, 0.0) / (paired / 0.05);
  fmt::print("{:<38} {:.2f} ms a save, or {:.4f}% at the default interval (target: under 1%)\n",
             "checkpoints", 1e3 * per_save, 100 * per_save / 60);
}

void time_prediction(const Bench& bench) {
  fmt::print("{:<38} {:.1f} s\n", "predict, with its small rings",
             bench.seconds("ringstat predict -L 400 -o law.json", 1));
  show_time("predict -L 1e6, from those", bench.seconds("ringstat predict -L 1e6 law.json"), 1);
}

void time_large_rings(const Bench& bench) {
  const auto job = [](const char* size, const char* steps) {
    return fmt::format(
        "exec ringstat simulate -L {} --replicas 16 --burn-in 0 --steps {} --summary --threads 1",
        size, steps);
  };
  const double megabytes = bench.must(job("1e6", "250")).megabytes;
  show_speedup(fmt::format("L = 1e6 against 1000, in {:.0f} MB", megabytes),
               bench.seconds(job("1000", "250000")), bench.seconds(job("1e6", "250")), 0.5);
  for (const char* format : {"json", "csv"}) {
    const Finished run = bench.must(fmt::format(
        "exec ringstat simulate -L 1e6 --replicas 16 --burn-in 0 --steps 250 --threads 1 -o all.{}",
        format));
    fmt::print("{:<38} {:.2f} s, {:.0f} MB (target: under 100)\n",
               fmt::format("  with all of g as {}", format), run.seconds, run.megabytes);
  }
  for (const char* steps : {"200", "2000"}) {
    const Finished run = bench.must(
        fmt::format("exec ringstat simulate -L 1e5 --burn-in 0 --steps {} -o run.json", steps));
    fmt::print("{:<38} {:.0f} MB (target: under 200)\n",
               fmt::format("simulate L = 1e5, {} steps", steps), run.megabytes);
  }
}

// Beside each count stands the bias of the width, in its standard errors, which says if it matters.
void count_drifts(const Bench& /*bench*/) {
  constexpr int kSeeds = 200;
  for (const Process& process : {Process{100}, Process{.L = 16, .network = {Lattice::square}}}) {
    SimulationRequest request{
        .process = process, .replicas = 256, .steps = 300, .measure = {.width = true}};
    std::optional<double> steady_width;
    for (const auto burn_in :
         std::vector<std::optional<std::uint64_t>>{{}, 1000, 300, 100, 30, 10, 0}) {
      request.burn_in = burn_in;
      int flagged = 0;
      Estimate width;
      for (request.seed = 1; request.seed <= kSeeds; ++request.seed) {
        const Simulation run = simulate(request);
        flagged += run.drift.value().found ? 1 : 0;
        width.value += run.measured.squared_width.value().value / kSeeds;
        width.error += run.measured.squared_width->error / kSeeds;
      }
      steady_width = steady_width.value_or(width.value);
      fmt::print("{}, L = {}, burn-in {:<8} {:>3} of {} flagged; bias {:.1f}\n",
                 process.network_name(), process.L, burn_in ? std::to_string(*burn_in) : "default",
                 flagged, kSeeds, (width.value - *steady_width) / width.error);
    }
  }
}

}  // namespace ringstat::test
