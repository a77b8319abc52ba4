#include <ringstat/classes.hpp>

#include "model/refuse.hpp"
#include "model/site.hpp"

namespace ringstat {
namespace {

void append_site(RingClass& branch, Site site) {
  branch.word += letter(site);
  if (site == Site::A) ++branch.p;
}

void remove_last_site(RingClass& branch) {
  if (branch.word.back() == letter(Site::A)) --branch.p;
  branch.word.pop_back();
}

struct ClassLister {
  const std::function<void(const RingClass&)>& visit;
  std::optional<int> minima;
  RingClass branch{};

  // Each further minimum needs a down slope and then an up slope.
  [[nodiscard]] bool can_reach_minima(Site site, int legs_left) const {
    if (!minima) return true;
    const int most = (legs_left + (right_slope(site) == Slope::down ? 1 : 0)) / 2;
    return branch.p <= *minima && *minima <= branch.p + most;
  }

  void descend(Site site, int legs_left) {
    append_site(branch, site);
    if (can_reach_minima(site, legs_left)) {
      if (legs_left == 0) {
        append_site(branch, closing_site(site));
        visit(branch);
        remove_last_site(branch);
      } else {
        for (const Site next : successors(site)) descend(next, legs_left - 1);
      }
    }
    remove_last_site(branch);
  }
};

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

void for_each_class(int L, const std::function<void(const RingClass&)>& visit,
                    std::optional<int> minima) {
  require_size(L, kLargestListedRing, "listing classes");
  ClassLister{visit, minima}.descend(Site::A, L - 2);
}

}  // namespace ringstat
