// Usage: kernel_checksums [ISA]. Prints a checksum of each of a fixed list of jobs, which between
// them reach every SIMD kernel, so that two machines can be compared. Without ISA, it lists the
// instruction sets that this machine has.
#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "counting/walks.hpp"
#include "every_measurement.hpp"
#include "jobs/encoding.hpp"
#include "kernels/block.hpp"
#include "kernels/ring_kernels.hpp"
#include "sample/simulation.hpp"

namespace {

using namespace ringstat;

// Covers the final clocks as well as the counts, so that one wrong tick shows.
std::uint32_t checksum_of_running(const Job& job) {
  ByteWriter writer;
  Tally tally;
  for (std::uint64_t first = 0; first < job.items; first += job.items_per_chunk) {
    const ItemRange items{first, std::min(first + job.items_per_chunk, job.items)};
    Chunk chunk{.state = std::vector<Row>(job.state_rows)};
    while (chunk.position < job.length) {
      job.advance(items, chunk, std::min(chunk.position + job.slice, job.length), tally);
    }
    writer.write(chunk);
  }
  writer.write(tally);
  return checksum(writer.bytes());
}

// The spare rows are a kernel's scratch space, in which the plain twin writes nothing.
Job sampling_job_that_clears_spare_rows(const Plan& plan, Isa isa) {
  Job job = sampling_job(plan, isa);
  job.advance = [plan, advance = job.advance](ItemRange items, Chunk& chunk, std::uint64_t until,
                                              Tally& tally) {
    advance(items, chunk, until, tally);
    const Block block = Block::over(chunk.state, plan.process);
    block.low.back() = {};
    if (!block.high.empty()) block.high.back() = {};
  };
  return job;
}

void print_simulation(const Process& process, bool is_measured, Isa isa) {
  // One full block of replicas and part of another, for long enough that the clocks wrap around.
  const Plan plan =
      make_plan({.process = process,
                 .replicas = 21,
                 .steps = 3000,
                 .burn_in = 100,
                 .measure = is_measured ? test::every_measurement(process.L) : MeasureRequest()});
  const Job job = sampling_job_that_clears_spare_rows(plan, isa);
  fmt::print("{:08x}  sampler, L = {}, N = {}, {}, {}{}\n", checksum_of_running(job), process.L,
             process.N, kBlockedNames[static_cast<std::size_t>(process.blocked)],
             kIncrementNames[static_cast<std::size_t>(process.increments)],
             is_measured ? ", every measurement" : "");
}

// One for each of the kernels for general sites.
std::vector<Process> processes_with_loads() {
  std::vector<Process> processes = {{.L = 70, .rates = make_rates({1, 3}), .lookahead = 0.5}};
  for (const auto window : {std::optional<double>(), std::optional(2.0)}) {
    processes.push_back({.L = 70, .window = window, .directed = true});
    processes.push_back({.L = 70, .window = window, .shortcuts = 0.3, .lookahead = 1});
    processes.push_back(
        {.L = 70, .N = 3, .blocked = Blocked::wait, .window = window, .lookahead = 1});
  }
  return processes;
}

void print_moves(bool is_ring, Isa isa) {
  const Rule rule{.letters = "abc",
                  .ring = is_ring,
                  .count = {{"ab", 1}},
                  .moves = {{"ab", "ba", 2}, {"b", "c"}, {"c", "a"}, {"aa", "bb"}}};
  Process process{.L = 70};
  process.rule = rule;
  const Plan plan = make_plan({process, 21, 300, 0});
  fmt::print("{:08x}  sampler, a rule's moves, ring = {}\n",
             checksum_of_running(sampling_job(plan, isa)), is_ring);
}

void print_checksums(Isa isa) {
  for (const bool is_ring : {false, true}) print_moves(is_ring, isa);
  for (const Increments law : {Increments::exponential, Increments::uniform, Increments::gamma}) {
    for (const bool is_measured : {false, true}) {
      // The slopes of the smaller ring fit one word, and those of the larger take three.
      for (const int L : {7, 70}) {
        print_simulation({L, 1, Blocked::redraw, law}, is_measured, isa);
        print_simulation({L, 2, Blocked::redraw, law}, is_measured, isa);
        print_simulation({L, 10, Blocked::wait, law}, is_measured, isa);
      }
    }
  }
  for (const Increments law : {Increments::exponential, Increments::uniform, Increments::gamma}) {
    const Plan tiled = make_plan({{.L = kLeastTiledRing + 5, .increments = law}, 16, 20, 0});
    fmt::print("{:08x}  sampler, in tiles, {}\n",
               checksum_of_running(sampling_job_that_clears_spare_rows(tiled, isa)), name_of(law));
    for (const int remedies : {0, 1, 2, 3}) {
      Process process{.L = 9,
                      .increments = law,
                      .network = {Lattice::square},
                      .shortcuts = remedies / 2 == 0 ? 0 : 0.3};
      if (remedies % 2 == 1) process.window = 2;
      const Plan plan = make_plan({process, 21, 3000, 100, 1, {}, {.width = true}});
      fmt::print("{:08x}  sampler, {}, {}\n", checksum_of_running(sampling_job(plan, isa)),
                 process.network_name(), name_of(law));
    }
  }
  for (const Process& process : processes_with_loads()) {
    const Plan plan = make_plan({process, 21, 3000, 100, 1, {}, {.width = true}});
    fmt::print("{:08x}  sampler, {}, N = {}\n", checksum_of_running(sampling_job(plan, isa)),
               process.network_name(), process.N);
  }
  const Process scattered{.L = 50'000, .shortcuts = 0.3};
  fmt::print("{:08x}  sampler, scattered\n",
             checksum_of_running(sampling_job(make_plan({scattered, 16, 20, 0}), isa)));
  // A smaller walk is left to the plain twin.
  for (const int L : {20, 25, 30}) {
    fmt::print("{:08x}  walk, L = {}\n", checksum_of_running(walk_job(L, isa)), L);
  }
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc > 1) {
      print_checksums(isa_named(argv[1]));
    } else {
      for (const Isa isa : available_isas()) fmt::print("{}\n", name_of(isa));
    }
  } catch (const std::exception& error) {
    std::cerr << "kernel_checksums: " << error.what() << '\n';
    return 2;
  }
}
