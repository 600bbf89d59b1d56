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

class DominoSet {
 public:
  explicit DominoSet(std::span<const Domino> dominoes) {
    if (dominoes.empty()) return;
    const auto [low, high] = box_of(dominoes);
    origin_ = {low.row - kMargin, low.col - kMargin};
    width_ = high.col + 1 - origin_.col;
    present_.resize(std::size_t{2} * width_ * (high.row + 1 - origin_.row));
    for (const Domino& d : dominoes) set(d, true);
  }

  [[nodiscard]] bool contains(const Domino& d) const { return present_[slot(d)] != 0; }
  void set(const Domino& d, bool present) { present_[slot(d)] = present ? 1 : 0; }

  /// Whether `test` holds for some other member that touches `d`.
  template <class Test>
  bool any_near(const Domino& d, Test test) const {
    for (const Direction direction : kDirections) {
      const Domino shape{0, 0, direction};
      for (int row = d.row - shape.height(); row <= d.row + d.height(); ++row) {
        for (int col = d.col - shape.width(); col <= d.col + d.width(); ++col) {
          const Domino other{row, col, direction};
          if (contains(other) && other != d && test(other)) return true;
        }
      }
    }
    return false;
  }

  template <class Visit>
  void for_each_near(const Domino& d, Visit visit) const {
    any_near(d, [&](const Domino& other) { return visit(other), false; });
  }

 private:
  static constexpr int kMargin = 2;

  [[nodiscard]] std::size_t slot(const Domino& d) const {
    return std::size_t{2} * ((d.row - origin_.row) * width_ + d.col - origin_.col) +
           (d.flat() ? 0 : 1);
  }

  Place origin_;
  int width_ = 0;
  std::vector<std::uint8_t> present_;
};

/// The rivals that show `domino` to be unconfined, if there are any.
std::optional<Packing> rivals_against(const Domino& domino, const DominoSet& left) {
  Packing held{domino};
  const auto touched = [&](const Domino& d) {
    return std::ranges::count_if(held, [&](const Domino& other) { return touch(d, other); });
  };
  for (Packing rivals; held.size() <= tuning::kMostRivals;) {
    std::optional<std::pair<Domino, Domino>> step;
    const auto refutes = [&](const Domino& rival) {
      if (touched(rival) != 1) return false;
      std::optional<Domino> only;
      const bool several = left.any_near(rival, [&](const Domino& other) {
        return touched(other) == 0 && std::exchange(only, other).has_value();
      });
      if (!only) rivals.push_back(rival);
      if (only && !several && !step) step = {rival, *only};
      return !only;
    };
    if (std::ranges::any_of(held, [&](const Domino& d) { return left.any_near(d, refutes); }))
      return rivals;
    if (!step) break;
    rivals.push_back(step->first);
    held.push_back(step->second);
  }
  return std::nullopt;
}

}  // namespace

std::vector<Reduction> reductions_of(std::span<const Domino> dominoes) {
  DominoSet left(dominoes);
  DominoSet queued(dominoes);
  std::vector<Reduction> reductions;
  for (std::deque<Domino> queue(dominoes.begin(), dominoes.end()); !queue.empty();
       queue.pop_front()) {
    const Domino domino = queue.front();
    queued.set(domino, false);
    std::optional<Packing> rivals = rivals_against(domino, left);
    if (!rivals) continue;
    left.set(domino, false);
    reductions.push_back({domino, std::move(*rivals)});
    // Its neighbours are better rivals now, so theirs get another look.
    left.for_each_near(domino, [&](const Domino& rival) {
      left.for_each_near(rival, [&](const Domino& other) {
        if (!queued.contains(other)) queue.push_back(other);
        queued.set(other, true);
      });
    });
  }
  return reductions;
}

std::vector<Packing> parts_of(std::span<const Domino> dominoes) {
  DominoSet left(dominoes);
  std::vector<Packing> parts;
  for (const Domino& first : dominoes) {
    if (!left.contains(first)) continue;
    left.set(first, false);
    Packing& part = parts.emplace_back(Packing{first});
    for (std::size_t i = 0; i < part.size(); ++i) {
      left.for_each_near(Domino(part[i]), [&](const Domino& other) {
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
