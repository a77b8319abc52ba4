#include "formula/count_tables.hpp"

#include "exact/numbers.hpp"

namespace ringstat {
namespace {

constexpr std::size_t kMostRecentWords = 16 << 20;

std::shared_ptr<const CountRow> row_of(Multiplicities counts) {
  Integer sum = total(counts);
  return std::make_shared<const CountRow>(CountRow{std::move(counts), std::move(sum)});
}

// Wider as the rows grow, which keeps all milestones within about 150 MB.
int milestone_spacing(int levels) { return 32 + levels * levels / 100'000; }

}  // namespace

void CountTables::preset(int L, Multiplicities counts) {
  presets_[{Site::A, L - 1}] = row_of(std::move(counts));
}

std::shared_ptr<const CountRow> CountTables::row(Site root, int levels) {
  for (const Rows* rows : {&presets_, &recent_}) {
    if (const auto found = rows->find({root, levels}); found != rows->end()) return found->second;
  }
  if (recent_words_ > kMostRecentWords) {
    recent_.clear();
    recent_words_ = 0;
  }
  move_cursor_to(levels);
  auto found = row_of(cursor_.below(root));
  recent_words_ += found->counts.size() * (word_count(found->total) + 4);
  return recent_[{root, levels}] = std::move(found);
}

void CountTables::move_cursor_to(int levels) {
  const auto level_cost = [&] { return cursor_.levels() * (30 + cursor_.levels() / 50.0); };
  const BranchCounts& milestone = std::prev(milestones_.upper_bound(levels))->second;
  if (cursor_.levels() > levels || cursor_.levels() < milestone.levels()) {
    cursor_ = milestone;
    work_ += 2 * level_cost();
  }
  while (cursor_.levels() < levels) {
    cursor_.add_level();
    work_ += level_cost();
    const int last = milestones_.rbegin()->first;
    if (cursor_.levels() >= last + milestone_spacing(last))
      milestones_.emplace(cursor_.levels(), cursor_);
  }
}

}  // namespace ringstat
