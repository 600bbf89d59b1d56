#include "check/sweep/middle.hpp"

namespace check {

bool Middle::use(Int anchor, const std::vector<Int>& offsets, bool is_own_image, int change) {
  bool fits = true;
  const auto add = [&](Int site) {
    uses_[site] += change;
    fits = fits && uses_[site] <= 1 && site >= setup_->half_end;
  };
  for (const Int offset : offsets) {
    add(anchor + offset);
    if (!is_own_image) add(setup_->size - 1 - anchor - offset);
  }
  return fits;
}

std::uint64_t Middle::ways(const std::vector<Int>& frontier, Int waste) {
  const bool fits = use(0, frontier, false, 1);
  const std::uint64_t count = fits ? from(setup_->half_end, setup_->slack - 2 * waste) : 0;
  use(0, frontier, false, -1);
  return count;
}

std::uint64_t Middle::from(Int site, Int left) {
  const Int last = setup_->size - 1;
  while (2 * site <= last && (!setup_->is_site[site] || uses_[site] > 0)) ++site;
  if (left < 0 || 2 * site > last) return left == 0 ? 1 : 0;

  std::uint64_t count = 0;
  const auto choose = [&](const std::vector<Int>& offsets, Int waste, bool keeps_form) {
    // Two placements can have the same sites, so those alone do not tell.
    const bool is_own_image = keeps_form && 2 * site + offsets.back() == last;
    const Int rest = left - (is_own_image ? waste : 2 * waste);
    if (rest < 0) return;
    if (use(site, offsets, is_own_image, 1)) count += from(site, rest);
    use(site, offsets, is_own_image, -1);
  };
  static const std::vector<Int> bare{0};
  choose(bare, setup_->prices[site], true);
  for (int form = 0; form < setup_->forms(); ++form) {
    if (setup_->usable[form][site])
      choose(setup_->offsets[form], setup_->excess(setup_->prices, form, site),
             setup_->turned[form] == form);
  }
  return count;
}

}  // namespace check
