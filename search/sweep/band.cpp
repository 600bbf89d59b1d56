#include "search/sweep/band.hpp"

#include <array>

namespace dominomax {

Band::Band(const Course& course, int position)
    : course_(&course),
      position_(position),
      last_(course.grid().size() - 1),
      taken_(course.grid().size()) {}

std::uint64_t Band::ways_after(const Layer& layer, std::size_t state) {
  covered_.clear();
  for (int bit = 0; bit < course_->grid().span(); ++bit) {
    if (layer.covers(state, bit)) covered_.push_back(bit);
  }
  return with(position_, covered_, false, course_->slack() - Cost{2} * layer.waste(state));
}

std::uint64_t Band::from(int point, Cost left) {
  const Grid& grid = course_->grid();
  while (2 * point <= last_ && (!grid.is_point(point) || taken_[point] != 0)) ++point;
  if (2 * point > last_) return left == 0 ? 1 : 0;
  const bool centre = 2 * point == last_;
  std::uint64_t ways =
      with(point, std::array{0}, centre, left - (centre ? 1 : 2) * Cost{course_->prices()[point]});
  for (int kind = 0; kind < grid.kinds(); ++kind) {
    if (!grid.usable({point, kind})) continue;
    const bool central = 2 * point + grid.shape(kind).back() == last_ &&
                         grid.form(kind).moved(false, true, true) == grid.form(kind);
    ways += with(point, grid.shape(kind), central,
                 left - (central ? 1 : 2) * course_->prices().excess(grid, {point, kind}));
  }
  return ways;
}

std::uint64_t Band::with(int anchor, std::span<const int> offsets, bool own_image, Cost left) {
  if (left < 0) return 0;
  const auto for_points = [&](auto visit) {
    for (const int offset : offsets) {
      visit(anchor + offset);
      if (!own_image) visit(last_ - anchor - offset);
    }
  };
  bool fits = true;
  for_points([&](int point) { fits = ++taken_[point] == 1 && point >= position_ && fits; });
  const std::uint64_t ways = fits ? from(anchor, left) : 0;
  for_points([&](int point) { --taken_[point]; });
  return ways;
}

}  // namespace dominomax
