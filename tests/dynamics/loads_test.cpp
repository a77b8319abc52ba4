// The sampler with rates, directions and lookahead.
#include "kernels/block.hpp"
#include "kernels/dynamics.hpp"
#include "kernels/increments.hpp"
#include "kernels/network_layout.hpp"
#include "kernels/stream.hpp"
#include "networks/network.hpp"
#include "process/parameters.hpp"
#include "process/rates.hpp"
#include "sample/estimates.hpp"
#include "sample/simulation.hpp"
#include "steady/solver.hpp"
#include "support/loaded_processes.hpp"
#include "support/testing.hpp"

namespace ringstat::test {
namespace {

// The rule as the manual words it, in doubles and with another generator.
class WordedProcess {
 public:
  WordedProcess(const Process& given, std::uint64_t seed)
      : process_(in_standard_form(given)),
        awaited_(awaited_sites(process_.network, process_.L, process_.directed)),
        clocks_(process_.sites()),
        choices_(clocks_.size(), -1),
        random_(seed) {}

  // Returns the share of the sites that worked.
  double step() {
    const std::vector<double> old = clocks_;
    double share = 0;
    for (SiteIndex k = 0; k < old.size(); ++k) {
      if (choices_[k] < 0 || process_.blocked == Blocked::redraw)
        choices_[k] = static_cast<int>(random_() % process_.N);
      if (!may_work(k, old)) continue;
      clocks_[k] += std::exponential_distribution<>(to_double(rate_of(process_, k)))(random_);
      choices_[k] = -1;
      share += 1.0 / static_cast<double>(old.size());
    }
    return share;
  }

  [[nodiscard]] double lead_of_first() const {
    return clocks_[0] - std::reduce(clocks_.begin(), clocks_.end()) / process_.sites();
  }

 private:
  [[nodiscard]] bool may_work(SiteIndex k, const std::vector<double>& old) const {
    const auto allows = [&](std::size_t other) {
      return old[k] <= old[other] + process_.lookahead;
    };
    if (process_.window && old[k] > std::ranges::min(old) + *process_.window) return false;
    if (process_.N == 1) return std::ranges::all_of((*awaited_)[k], allows);
    const std::size_t L = old.size();
    return choices_[k] > 1 || allows(choices_[k] == 0 ? (k + L - 1) % L : (k + 1) % L);
  }

  Process process_;
  std::shared_ptr<const Adjacency> awaited_;
  std::vector<double> clocks_;
  std::vector<int> choices_;
  std::mt19937_64 random_;
};

// u, and the lead of the first site.
std::array<Estimate, 2> sample_as_worded(const Process& process) {
  constexpr int kReplicas = 40;
  constexpr int kSteps = 1500;
  std::array<Estimate, 2> sums{};
  for (int replica = 0; replica < kReplicas; ++replica) {
    WordedProcess run(process, replica);
    for (int t = 0; t < kSteps / 3; ++t) run.step();
    std::array<double, 2> means{};
    for (int t = 0; t < kSteps; ++t) {
      means[0] += run.step() / kSteps;
      means[1] += run.lead_of_first() / kSteps;
    }
    for (const int i : {0, 1})
      sums[i] = {sums[i].value + means[i] / kReplicas,
                 sums[i].error + means[i] * means[i] / kReplicas};
  }
  for (auto& [mean, error] : sums) error = std::sqrt((error - mean * mean) / (kReplicas - 1));
  return sums;
}

// What a seed's bits choose is added to one of the solver's processes.
Process random_sampled_process(int sites, std::uint64_t seed) {
  Process process = random_solvable_process(sites, seed);
  if (seed / 6 % 2 == 1) process.lookahead = 0.7;
  if (seed / 12 % 2 == 1) {
    process.window = 1.5;
    if (seed % 2 == 0) process.blocked = Blocked::redraw;
  }
  return process;
}

}  // namespace

TEST_CASE("with any loads, every instruction set gives the plain twin's tally",
          "[networks][threads]") {
  for_random_cases("for rates, directions, lookahead, a window, shortcuts and N", [] {
    const std::uint64_t seed = *rc::gen::resize(100, rc::gen::inRange(0, 1'000'000));
    Process process = random_sampled_process(*rc::gen::element(2, 3, 9, 70), seed);
    process.increments = *rc::gen::weightedElement<Increments>(
        {{20, Increments::exponential}, {6, Increments::uniform}, {1, Increments::gamma}});
    if (process.N == 1 && seed % 6 != 3) process.shortcuts = *rc::gen::element(0.0, 0.3);
    const Plan plan = make_plan({process,
                                 *rc::gen::inRange(1, 20),
                                 *rc::gen::inRange(1, 40),
                                 *rc::gen::inRange(0, 20),
                                 seed,
                                 {},
                                 {.width = true, .snapshots = true, .sites = true}});
    const Tally plain = sample({plan}, {.threads = 1, .isa = Isa::scalar})[0].tally;
    for (const Isa isa : available_isas())
      RC_ASSERT(sample({plan}, {.threads = 3, .isa = isa})[0].tally == plain);
  });
}

TEST_CASE("a network whose neighbours lie far apart gives the plain twin's tally", "[networks]") {
  constexpr int kSites = 40'000;
  EdgeList list;
  for (int site = 0; site < kSites; ++site) {
    for (const int other : {site + 1, 7919 * site + 3})
      list.edges.emplace_back(std::to_string(site), std::to_string(other % kSites));
  }
  const Network scattered{.graph = make_graph(list)};
  for (const Process& process :
       {Process{.network = scattered}, Process{.network = scattered, .window = 2, .lookahead = 0.3},
        Process{.network = scattered, .shortcuts = 0.3},
        Process{.network = scattered, .shortcuts = 0.3, .lookahead = 0.3}}) {
    const Plan plan = make_plan({process, 16, 6, 0, 1, {}, {.width = true}});
    REQUIRE(NetworkLayout(plan.process, IncrementLaw(plan.process)).is_scattered);
    const Tally plain = sample({plan}, {.threads = 1, .isa = Isa::scalar})[0].tally;
    for (const Isa isa : available_isas())
      CHECK(sample({plan}, {.threads = 1, .isa = isa})[0].tally == plain);
  }
}

TEST_CASE("every mixture of options agrees with the rule as it is worded", "[networks][slow]") {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    const Process process = random_sampled_process(4, seed);
    if (process.network.graph && process.network.graph->pieces > 1) continue;
    CAPTURE(seed, process.network_name(), process.N);
    const auto [u, lead] = sample_as_worded(process);
    const Simulation run =
        simulate_with({process, 64, 5000, {}, 1, {}, {.sites = true}}, control());
    CHECK(deviation(run.u, u) < 4);
    double listed = 0;
    for (const std::size_t p : possible_updates(run)) listed += run.g[p].value;
    CHECK(std::abs(listed - 1) < 1e-12);
    CHECK(deviation(run.measured.by_site.value()[0].lead, lead) < 4);
  }
}

TEST_CASE("lookahead, and N with a window, have their known u", "[networks]") {
  const auto u_of = [](const Process& process) {
    return simulate_with({process, 64, 20'000}, control()).u;
  };
  CHECK(deviation(u_of({.L = 20, .lookahead = 0.5}), {0.46696, 6e-5}) < 4);
  CHECK(deviation(u_of({.L = 20, .N = 10, .blocked = Blocked::wait, .window = 5}),
                  {0.62624, 11e-5}) < 4);
}

TEST_CASE("the errors of u and of each site are neither too small nor too large",
          "[networks][slow]") {
  constexpr int kSeeds = 200;
  for (const std::uint64_t kind : {3, 4, 5}) {
    const Process process = in_standard_form(random_solvable_process(4, kind));
    const double u = to_double(solve_with(process, {.digits = 7}, control()).u.lower);
    // All clocks have one speed, so the sites work in proportion to their rates.
    Rational total = 0;
    for (int site = 0; site < 4; ++site) total += rate_of(process, site);
    const double u_of_first = 4 * u * to_double(rate_of(process, 0) / total);
    std::array<double, 2> squares{};
    for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
      const Simulation run =
          simulate_with({process, 64, 1000, {}, seed, {}, {.sites = true}}, control());
      squares[0] += std::pow(deviation(run.u, {u, 0}), 2);
      squares[1] += std::pow(deviation(run.measured.by_site.value()[0].u, {u_of_first, 0}), 2);
    }
    for (const double sum : squares) {
      CAPTURE(process.network_name());
      CHECK(std::abs(std::sqrt(sum / kSeeds) - 1) < 4 / std::sqrt(2 * kSeeds));
    }
  }
}

TEST_CASE("the busiest site lags, and holds back the most", "[networks]") {
  const Process star{.L = 4, .network = {Lattice::star}, .rates = make_rates({1, 1, 8, 1})};
  const auto sites = simulate_with({star, 32, 5000, {}, 1, {}, {.sites = true}}, control())
                         .measured.by_site.value();
  CHECK(sites[2].lead.value < std::min(sites[1].lead.value, sites[3].lead.value));
  CHECK(sites[2].blocks.value > 2 * sites[1].blocks.value);
  // Each edge has one later end.
  double blocked = 0;
  for (const SiteEstimates& site : sites) blocked += site.blocks.value;
  CHECK(std::abs(blocked - 3) < 1e-5);
}

TEST_CASE("a one-way lead of far more than 2^32 ticks is still a lead", "[networks]") {
  const Process process{.L = 70, .directed = true};
  for (const Isa isa : available_isas()) {
    std::vector<Row> state(sampling_job(make_plan({process}), isa).state_rows);
    const Block block = Block::over(state, process);
    seed_streams(block, process, 1, 0);
    block.high[1].fill(1000);
    std::vector<Row> updates(2000);
    dynamics_of(process, isa)->advance(state, 1, {updates});
    CHECK(block.low[1][0] == 0);
    CHECK(block.high[2][0] > 0);
  }
}

TEST_CASE("narrow clocks hold the greatest lead that one-way edges allow", "[networks]") {
  for (const Increments law : {Increments::exponential, Increments::uniform, Increments::gamma}) {
    for (const auto& [L, lookahead] : {std::pair{3, 0.0}, {64, 0.0}, {8, 7.0}}) {
      const Process process{
          .L = L, .increments = law, .shape = 0.1, .directed = true, .lookahead = lookahead};
      REQUIRE_FALSE(has_wide_clocks(process));
      const IncrementLaw ticks(process);
      const double longest = std::max({ticks.ticks(0), ticks.ticks(1U << 31), ticks.ticks(~0U)});
      CHECK(L * (longest + lookahead * ticks.ticks_per_unit()) < 0x1p31);
      CHECK(ticks.ticks_per_unit() > 1e4);
    }
  }
}

TEST_CASE("clocks that would part for ever are refused, with their sites", "[networks]") {
  const auto refusal_of = [](const Process& process) {
    return refusal([&] { return make_plan({process}); });
  };
  Process one_way{.network = graph_of("ab ba bc cd dc"), .directed = true};
  one_way.L = 4;
  CHECK(contains(refusal_of(one_way), "'a', 'b' never wait for 'c'"));
  one_way.window = 5;
  CHECK(refusal_of(one_way).empty());
  CHECK(contains(refusal_of({.L = 4, .N = 10, .rates = make_rates({2, 1, 2, 2})}),
                 "the clock of '1' could run ahead"));
  CHECK(refusal_of({.L = 4, .N = 2, .rates = make_rates({2, 1, 2, 2})}).empty());
}

TEST_CASE("rates that do not fit the sites are refused by name", "[networks]") {
  const auto refusal_of = [](const std::vector<std::pair<std::string, Rational>>& rates) {
    return refusal([&] {
      return make_plan({{.L = 3, .network = graph_of("ab bc"), .rates = make_named_rates(rates)}});
    });
  };
  CHECK(refusal_of({{"c", 1}, {"a", 2}, {"b", 3}}).empty());
  CHECK(contains(refusal_of({{"a", 1}, {"c", 2}}), "site 'b' has no rate"));
  CHECK(contains(refusal_of({{"a", 1}, {"b", 1}, {"c", 2}, {"z", 2}}), "no site 'z'"));
  CHECK(contains(refusal_of({{"a", 1}, {"b", 1}, {"c", 2}, {"b", 1}}), "'b' is given twice"));
  CHECK(
      contains(refusal_of({{"a", 1}, {"b", 0}, {"c", 2}}), "site 'b' is 0, but must be positive"));
  CHECK(contains(refusal_of({{"a", 1}, {"b", 1001}, {"c", 2}}), "over 1000 times"));
  CHECK(contains(refusal([] {
                   return make_plan({{.L = 5, .rates = make_rates({1, 2})}});
                 }),
                 "does not fit 5 sites"));
}

}  // namespace ringstat::test
