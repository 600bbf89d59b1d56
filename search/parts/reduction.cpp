#include "search/parts/reduction.hpp"

#include <algorithm>
#include <deque>
#include <optional>
#include <utility>

#include "common/legality.hpp"
#include "common/symmetry.hpp"
#include "common/tuning.hpp"

namespace dominomax {
namespace {

class PlacementSet {
 public:
  explicit PlacementSet(std::span<const Placement> placements) : forms_(forms_of(placements)) {
    if (placements.empty()) return;
    const auto [low, high] = box_of(placements);
    origin_ = {low.row - kMargin, low.col - kMargin};
    width_ = high.col + 1 - origin_.col;
    present_.resize(forms_.size() * width_ * (high.row + 1 - origin_.row));
    for (const Placement& d : placements) set(d, true);
  }

  [[nodiscard]] bool contains(const Placement& d) const { return present_[slot(d)] != 0; }
  void set(const Placement& d, bool present) { present_[slot(d)] = present ? 1 : 0; }

  /// Whether `test` holds for some other member that clashes with `d`.
  template <class Test>
  bool any_near(const Placement& d, Test test) const {
    for (const Form form : forms_) {
      for (int row = d.row - form.height(); row <= d.row + d.height(); ++row) {
        for (int col = d.col - form.width(); col <= d.col + d.width(); ++col) {
          const Placement other{row, col, form};
          if (contains(other) && other != d && clash(d, other) && test(other)) return true;
        }
      }
    }
    return false;
  }

  template <class Visit>
  void for_each_near(const Placement& d, Visit visit) const {
    any_near(d, [&](const Placement& other) { return visit(other), false; });
  }

 private:
  static constexpr int kMargin = Form::kMostSide;

  [[nodiscard]] std::size_t slot(const Placement& d) const {
    return forms_.size() * ((d.row - origin_.row) * width_ + d.col - origin_.col) +
           (std::ranges::find(forms_, d.form) - forms_.begin());
  }

  std::vector<Form> forms_;
  Place origin_;
  int width_ = 0;
  std::vector<std::uint8_t> present_;
};

/// The rivals that show `placement` to be unconfined, if there are any.
std::optional<Packing> rivals_against(const Placement& placement, const PlacementSet& left) {
  Packing held{placement};
  const auto touched = [&](const Placement& d) {
    return std::ranges::count_if(held, [&](const Placement& other) { return clash(d, other); });
  };
  for (Packing rivals; held.size() <= tuning::kMostRivals;) {
    std::optional<std::pair<Placement, Placement>> step;
    const auto refutes = [&](const Placement& rival) {
      if (touched(rival) != 1) return false;
      std::optional<Placement> only;
      const bool several = left.any_near(rival, [&](const Placement& other) {
        return touched(other) == 0 && std::exchange(only, other).has_value();
      });
      if (!only) rivals.push_back(rival);
      if (only && !several && !step) step = {rival, *only};
      return !only;
    };
    if (std::ranges::any_of(held, [&](const Placement& d) { return left.any_near(d, refutes); }))
      return rivals;
    if (!step) break;
    rivals.push_back(step->first);
    held.push_back(step->second);
  }
  return std::nullopt;
}

}  // namespace

std::vector<Reduction> reductions_of(std::span<const Placement> placements) {
  PlacementSet left(placements);
  PlacementSet queued(placements);
  std::vector<Reduction> reductions;
  for (std::deque<Placement> queue(placements.begin(), placements.end()); !queue.empty();
       queue.pop_front()) {
    const Placement placement = queue.front();
    queued.set(placement, false);
    std::optional<Packing> rivals = rivals_against(placement, left);
    if (!rivals) continue;
    left.set(placement, false);
    reductions.push_back({placement, std::move(*rivals)});
    // Its neighbours are better rivals now, so theirs get another look.
    left.for_each_near(placement, [&](const Placement& rival) {
      left.for_each_near(rival, [&](const Placement& other) {
        if (!queued.contains(other)) queue.push_back(other);
        queued.set(other, true);
      });
    });
  }
  return reductions;
}

std::vector<Packing> parts_of(std::span<const Placement> placements) {
  PlacementSet left(placements);
  std::vector<Packing> parts;
  for (const Placement& first : placements) {
    if (!left.contains(first)) continue;
    left.set(first, false);
    Packing& part = parts.emplace_back(Packing{first});
    for (std::size_t i = 0; i < part.size(); ++i) {
      left.for_each_near(Placement(part[i]), [&](const Placement& other) {
        left.set(other, false);
        part.push_back(other);
      });
    }
    std::ranges::sort(part);
  }
  std::ranges::sort(parts);
  return parts;
}

}  // namespace dominomax
