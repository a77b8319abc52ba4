#include <ringstat/classes.hpp>
#include <utility>

#include "base/refuse.hpp"
#include "model/site.hpp"

namespace ringstat {
namespace {

void append_site(RingClass& branch, Site site) {
  branch.word += letter(site);
  if (site == Site::A) ++branch.p;
}

}  // namespace

RingClass class_from_legs(const std::vector<bool>& legs) {
  RingClass branch;
  Site site = Site::A;
  append_site(branch, site);
  for (const bool second : legs) {
    site = successors(site)[second ? 1 : 0];
    append_site(branch, site);
  }
  append_site(branch, closing_site(site));
  return branch;
}

ClassCursor::ClassCursor(int L, std::optional<int> minima) : L_(L), minima_(minima) {
  require_size(L, kLargestListedRing, "listing classes");
}

// Adds the site, unless no class with the wanted minima goes through it. Each further minimum needs
// a down slope and then an up slope.
bool ClassCursor::try_site(char name) {
  append_site(branch_, site_named(name));
  if (!minima_) return true;
  const int legs_left = L_ - 1 - static_cast<int>(branch_.word.size());
  const int most = (legs_left + (right_slope(site_named(name)) == Slope::down ? 1 : 0)) / 2;
  if (branch_.p <= *minima_ && *minima_ <= branch_.p + most) return true;
  remove_site();
  return false;
}

void ClassCursor::remove_site() {
  if (branch_.word.back() == letter(Site::A)) --branch_.p;
  branch_.word.pop_back();
}

void ClassCursor::complete_branch() {
  while (std::ssize(branch_.word) < L_ - 1) {
    const auto [first, second] = successors(site_named(branch_.word.back()));
    if (!try_site(letter(first))) try_site(letter(second));
  }
  append_site(branch_, closing_site(site_named(branch_.word.back())));
}

const RingClass* ClassCursor::next() {
  bool has_branch = !std::exchange(has_begun_, true) && try_site(letter(Site::A));
  if (std::ssize(branch_.word) == L_) remove_site();
  // Back to the last first leg that was taken, to take the second instead.
  while (!has_branch && branch_.word.size() > 1) {
    const Site left = site_named(branch_.word.back());
    remove_site();
    const auto [first, second] = successors(site_named(branch_.word.back()));
    has_branch = left == first && try_site(letter(second));
  }
  if (!has_branch) return nullptr;
  complete_branch();
  return &branch_;
}

void for_each_class(int L, const std::function<void(const RingClass&)>& visit,
                    std::optional<int> minima) {
  ClassCursor cursor(L, minima);
  while (const RingClass* branch = cursor.next()) visit(*branch);
}

}  // namespace ringstat
