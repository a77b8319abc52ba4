#include "steady/solver_checkpoint.hpp"

#include <fmt/ranges.h>

#include <bit>
#include <sstream>

#include "base/refuse.hpp"
#include "networks/network.hpp"
#include "process/parameters.hpp"

namespace ringstat {
namespace {

constexpr std::size_t kPairsPerRow = kLanes / 4;

// A file must not be too large to be read again.
constexpr std::size_t kMostSavedPairs = 3 * kLargestCheckpoint / sizeof(Row) * kPairsPerRow;

Parameters identity_of(const std::vector<Process>& processes, const SolveRequest& request) {
  const Process& first = processes.at(0);
  Parameters parameters = {{"command", "solve"}, {"network", first.network.name()}};
  const auto list = [&](const std::string& name, const auto& text_of) {
    std::vector<std::string> texts;
    std::ranges::transform(processes, std::back_inserter(texts), text_of);
    parameters[name] = fmt::format("{}", fmt::join(texts, ","));
  };
  list("L", [](const Process& process) { return std::to_string(process.L); });
  for (const ProcessParameter& parameter : process_parameters()) {
    const auto text_in = [&](const Process& process) { return parameter.text_in(process); };
    if (std::ranges::count(processes, text_in(Process()), text_in) < std::ssize(processes))
      list(std::string(parameter.name), text_in);
  }
  const auto name_of = [](const Process& process) { return process.network.name(); };
  if (std::ranges::count(processes, name_of(first), name_of) < std::ssize(processes))
    list("network", name_of);
  if (std::ranges::any_of(processes,
                          [](const Process& one) { return one.network.graph != nullptr; })) {
    list("graph", [](const Process& one) {
      return fmt::format("{:x}", fmt::join(awaited_sites(one)->masks(), "-"));
    });
  }
  if (request.legs || request.classes) parameters["measure"] = request.classes ? "classes" : "legs";
  if (request.transitions) parameters["transitions"] = "measured";
  return parameters;
}

// Calls `visit` on each number that a checkpoint holds, in the file's order, to read or write it.
template <class Visit>
void for_saved_numbers(SolverProgress& progress, const Visit& visit) {
  const auto visit_count = [&](auto& list) {
    auto count = static_cast<std::uint16_t>(list.size());
    visit(count);
    list.resize(count);
  };
  const auto visit_interval = [&](Interval& interval) {
    visit(interval.lower);
    visit(interval.upper);
  };
  Solution& best = progress.best;
  visit(best.cap);
  visit(best.g_cap);
  visit(best.states);
  visit_interval(best.u);
  std::ranges::for_each(best.g, visit_interval);
  for (std::vector<Interval>* law : {&progress.shallower_law, &progress.law}) {
    visit_count(*law);
    std::ranges::for_each(*law, visit_interval);
  }
  visit_interval(progress.density_of_AD);
  if (best.classes) std::ranges::for_each(*best.classes, visit_interval, &SolvedClass::weight);
  for (std::vector<Interval>& row : progress.joint_law) std::ranges::for_each(row, visit_interval);
  visit_count(progress.stages);
  for (Stage& stage : progress.stages) {
    visit(stage.cap);
    for (double* number : {&stage.states, &stage.u_width, &stage.g_error, &stage.seconds})
      visit(*number);
  }
}

}  // namespace

SolverCheckpoint::SolverCheckpoint(const std::vector<Process>& processes,
                                   const SolveRequest& request)
    : last_cap_(request.cap),
      interval_(request.long_run.checkpoint_seconds),
      next_save_(Clock::now() + interval_) {
  if (request.long_run.shard != Shard()) refuse("a solve cannot be split into shards");
  if (!request.long_run.checkpoint) return;
  if (!(interval_.count() > 0)) refuse("the time between checkpoints must be positive");
  name_ = request.long_run.checkpoint->string();
  ledgers_ = {{.parameters = identity_of(processes, request)}};
  std::optional<std::vector<Ledger>> saved = file_.emplace(*request.long_run.checkpoint).load();
  if (!saved || saved->empty()) {
    file_->save(ledgers_);  // If saving is going to fail, let it fail before the work.
    return;
  }
  Parameters& found = saved->front().parameters;
  const std::string change = found["command"] == "solve"
                                 ? first_difference(found, ledgers_[0].parameters)
                                 : Change{"command", found["command"], "solve"}.text();
  if (!change.empty()) {
    refuse("the checkpoint '{}' was made with {}; repeat its command, or give another file", name_,
           change);
  }
  ledgers_ = std::move(*saved);
}

void SolverCheckpoint::resume(SolverProgress& progress, DropValues<double>& values) {
  if (!file_) return;
  if (++current_ == ledgers_.size()) ledgers_.push_back({.parameters = {{"command", "solve"}}});
  Ledger& ledger = ledgers_[current_];
  if (!ledger.parameters.contains("progress")) return;
  std::istringstream text(ledger.parameters["progress"]);
  text.imbue(std::locale::classic());
  for_saved_numbers(progress, [&](auto& number) { text >> number; });
  const Chunk chunk = ledger.chunks.empty() ? Chunk() : std::move(ledger.chunks[0]);
  if (!text || ledger.length > chunk.state.size() * kPairsPerRow)
    refuse("the checkpoint '{}' is damaged: its contents do not fit its parameters", name_);
  const int reached = std::max(progress.best.cap, progress.best.g_cap);
  if (last_cap_ && reached > *last_cap_)
    refuse("the checkpoint '{}' has already gone on to cap {}; raise --cap", name_, reached);

  values.cap = static_cast<int>(chunk.position);
  values.drops.resize(ledger.length);
  for (std::size_t i = 0; i < 2 * values.drops.size(); ++i) {
    const Row& row = chunk.state[2 * i / kLanes];
    values.drops[i / 2][i % 2] =
        std::bit_cast<double>(std::uint64_t{row[2 * i % kLanes + 1]} << 32 | row[2 * i % kLanes]);
  }
  ledger.chunks.clear();
  ledger.length = 0;
}

void SolverCheckpoint::save(SolverProgress& progress, const DropValues<double>& values,
                            const Control& control) {
  if (!file_) return;
  const auto start = Clock::now();
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(17);
  for_saved_numbers(progress, [&](const auto& number) { text << number << ' '; });
  Ledger& ledger = ledgers_[current_];
  ledger.parameters["progress"] = text.str();
  try {
    ledger.length = values.drops.size() <= kMostSavedPairs ? values.drops.size() : 0;
    Chunk& chunk =
        ledger.chunks.emplace_back(Chunk{.position = static_cast<std::uint64_t>(values.cap)});
    chunk.state.resize((ledger.length + kPairsPerRow - 1) / kPairsPerRow);
    for (std::size_t i = 0; i < 2 * ledger.length; ++i) {
      const auto bits = std::bit_cast<std::uint64_t>(values.drops[i / 2][i % 2]);
      Row& row = chunk.state[2 * i / kLanes];
      row[2 * i % kLanes] = static_cast<std::uint32_t>(bits);
      row[2 * i % kLanes + 1] = static_cast<std::uint32_t>(bits >> 32);
    }
    file_->save(ledgers_);
  } catch (const InputError& error) {
    control.warn(error.what());
  } catch (const std::bad_alloc&) {
    control.warn(fmt::format("there was no memory to save the checkpoint '{}'", name_));
  }
  ledger.chunks.clear();
  ledger.length = 0;
  // Saving gigabytes must not take more than a tenth of the time.
  const std::chrono::duration<double> spent = Clock::now() - start;
  next_save_ = Clock::now() + std::max(interval_, 10 * spent);
}

}  // namespace ringstat
