#include "search/sweep/half_turn.hpp"

#include <algorithm>
#include <stdexcept>

namespace dominomax {
namespace {

/// The ways to finish a state, in which each brick and bare point comes with its image.
class Band {
 public:
  Band(const Course& course, int position)
      : course_(&course),
        position_(position),
        last_(course.grid().size() - 1),
        taken_(course.grid().size()) {}

  std::uint64_t ways_after(const Layer& layer, std::size_t state) {
    std::vector<int> covered;
    for (int bit = 0; bit < course_->grid().span(); ++bit) {
      if (layer.covers(state, bit)) covered.push_back(position_ + bit);
    }
    return with(covered, false, position_, course_->slack() - Cost{2} * layer.waste(state));
  }

 private:
  std::uint64_t from(int point, Cost left) {
    const Grid& grid = course_->grid();
    while (2 * point <= last_ && (!grid.is_point(point) || taken_[point] != 0)) ++point;
    if (2 * point > last_) return left == 0 ? 1 : 0;
    const bool centre = 2 * point == last_;
    std::uint64_t ways =
        with({point}, centre, point, left - (centre ? 1 : 2) * Cost{course_->prices()[point]});
    for (int kind = 0; kind < grid.kinds(); ++kind) {
      if (!grid.usable({point, kind})) continue;
      std::vector<int> points;
      for (const int offset : grid.shape(kind)) points.push_back(point + offset);
      const bool central = points.front() + points.back() == last_;
      ways += with(points, central, point,
                   left - (central ? 1 : 2) * course_->prices().excess(grid, {point, kind}));
    }
    return ways;
  }

  /// Takes the points, and their images unless they are their own.
  std::uint64_t with(std::vector<int> points, bool own_image, int next, Cost left) {
    if (left < 0) return 0;
    for (std::size_t i = own_image ? 0 : points.size(); i-- > 0;)
      points.push_back(last_ - points[i]);
    bool fits = true;
    for (const int point : points) fits = ++taken_[point] == 1 && point >= position_ && fits;
    const std::uint64_t ways = fits ? from(next, left) : 0;
    for (const int point : points) --taken_[point];
    return ways;
  }

  const Course* course_;
  int position_;
  int last_;
  std::vector<int> taken_;
};

}  // namespace

std::optional<Big> count_half_turned(const Grid& grid, const Prices& prices, int maximum,
                                     Rules rules, std::size_t memory, const ShouldStop& stop) {
  rules.mirror = true;  // Here it is no rule that could be left out: it is what is counted.
  const Course course(grid, prices, maximum, rules, Counting::kHalfTurned);
  if (!course.rules().mirror) throw std::logic_error("a half turn does not keep the prices");
  Unit unit = Unit::root(course);
  const auto at_middle = [&](const Layer& layer, std::int64_t /*states*/) {
    return !course.in_first_half(layer.position + 1);
  };
  if (!at_middle(unit.layer, 0))
    sweep(course, unit, {states_within(course, memory), 1, at_middle}, stop);
  if (!unit.layer.empty() && !at_middle(unit.layer, 0)) return std::nullopt;

  Band band(course, unit.layer.position);
  Big count;
  for (std::size_t i = 0; i < unit.layer.size(); ++i) {
    if (stop()) return std::nullopt;
    count = count + Big::of(unit.layer.ways(i)) * Big{band.ways_after(unit.layer, i)};
  }
  return count;
}

}  // namespace dominomax
