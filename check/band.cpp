#include "band.hpp"

#include <algorithm>

namespace check {

bool Band::use(Int anchor, const std::vector<Int>& offsets, bool is_own_image, int change) {
  bool fits = true;
  const auto add = [&](Int point) {
    uses_[point] += change;
    fits = fits && uses_[point] <= 1 && point >= course_->half_end;
  };
  for (const Int offset : offsets) {
    add(anchor + offset);
    if (!is_own_image) add(course_->size - 1 - anchor - offset);
  }
  return fits;
}

std::uint64_t Band::ways(const std::vector<Int>& frontier, Int waste) {
  const bool fits = use(0, frontier, false, 1);
  const std::uint64_t count = fits ? from(course_->half_end, course_->slack - 2 * waste) : 0;
  use(0, frontier, false, -1);
  return count;
}

std::uint64_t Band::from(Int point, Int left) {
  const Int last = course_->size - 1;
  while (2 * point <= last && (!course_->is_point[point] || uses_[point] > 0)) ++point;
  if (left < 0 || 2 * point > last) return left == 0 ? 1 : 0;

  std::uint64_t count = 0;
  const auto choose = [&](const std::vector<Int>& offsets, Int waste) {
    const bool is_own_image = std::equal(offsets.begin(), offsets.end(), offsets.rbegin(),
                                         [&](Int a, Int b) { return 2 * point + a + b == last; });
    const Int rest = left - (is_own_image ? waste : 2 * waste);
    if (rest < 0) return;
    if (use(point, offsets, is_own_image, 1)) count += from(point, rest);
    use(point, offsets, is_own_image, -1);
  };
  static const std::vector<Int> bare{0};
  choose(bare, course_->prices[point]);
  for (int kind = 0; kind < course_->kinds(); ++kind) {
    if (course_->usable[kind][point])
      choose(course_->offsets[kind], course_->excess(course_->prices, kind, point));
  }
  return count;
}

}  // namespace check
