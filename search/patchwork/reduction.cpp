#include "search/patchwork/reduction.hpp"

#include <boost/scope_exit.hpp>

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "common/tuning.hpp"

namespace dominomax {
namespace {

/// The placements that are left, in a table by their origins and forms.
class Clashes {
 public:
  explicit Clashes(const Instance& instance)
      : instance_(&instance), forms_(std::ssize(instance.forms)) {
    for (const Instance::Stencil& stencil : instance.forms) {
      const std::vector<int>& own = stencil.offsets;
      std::vector<std::ptrdiff_t>& rivals = distances_.emplace_back();
      for (std::ptrdiff_t form = 0; form < forms_; ++form) {
        std::set<int> shifts;
        for (const int ours : own) {
          for (const int theirs : instance.forms[form].offsets) shifts.insert(ours - theirs);
        }
        for (const int shift : shifts) rivals.push_back(shift * forms_ + form);
      }
      margin_ = std::max<std::ptrdiff_t>(margin_, (own.back() + 1) * forms_);
    }
    left_.assign(instance.sites * forms_ + 2 * margin_, -1);
    tallies_.resize(left_.size());
    for (const int placement : instance.all()) left_[slot(placement)] = placement;
  }

  void remove(int placement) { left_[slot(placement)] = -1; }

  /// Whether `test` holds for some other that is left and shares a site with this one.
  template <class Test>
  bool any_near(int placement, Test test) const {
    const auto [origin, form] = instance_->placements[placement];
    const int* here = &left_[margin_ + origin * forms_];
    return std::ranges::any_of(distances_[form], [&](std::ptrdiff_t distance) {
      return here[distance] >= 0 && here[distance] != placement && test(here[distance]);
    });
  }

  /// Adds to the tally of a placement, and to that of each that clashes with it.
  void add_to_tallies(int placement, int more) {
    const auto [origin, form] = instance_->placements[placement];
    for (const std::ptrdiff_t distance : distances_[form])
      tallies_[margin_ + origin * forms_ + distance] += more;
  }
  [[nodiscard]] int tally(int placement) const { return tallies_[slot(placement)]; }

 private:
  [[nodiscard]] std::ptrdiff_t slot(int placement) const {
    const auto [origin, form] = instance_->placements[placement];
    return margin_ + origin * forms_ + form;
  }

  const Instance* instance_;
  std::ptrdiff_t forms_;
  std::ptrdiff_t margin_ = 0;
  std::vector<std::vector<std::ptrdiff_t>>
      distances_;  ///< For each form, to the slots of its rivals.
  std::vector<int> left_;
  std::vector<int> tallies_;
};

/// The placement and its rivals, if any show it to be unconfined.
std::optional<Selection> reduction_of(int placement, Clashes& left) {
  Selection held;
  const auto hold = [&](int one) { left.add_to_tallies(held.emplace_back(one), 1); };
  BOOST_SCOPE_EXIT_ALL(&) {
    for (const int each : held) left.add_to_tallies(each, -1);
  };

  hold(placement);
  for (Selection reduction{placement}; held.size() <= tuning.most_rivals;) {
    std::optional<std::pair<int, int>> next;
    const auto refutes = [&](int rival) {
      if (left.tally(rival) != 1) return false;
      std::optional<int> only;
      const bool several = left.any_near(rival, [&](int other) {
        return left.tally(other) == 0 && std::exchange(only, other).has_value();
      });
      if (!only) reduction.push_back(rival);
      if (only && !several && !next) next = {rival, *only};
      return !only;
    };
    if (std::ranges::any_of(held, [&](int each) { return left.any_near(each, refutes); }))
      return reduction;
    if (!next) break;
    reduction.push_back(next->first);
    hold(next->second);
  }
  return std::nullopt;
}

}  // namespace

std::vector<Selection> reductions_of(const Instance& instance) {
  Clashes left(instance);
  Selection queue = instance.all();
  std::vector<bool> queued(queue.size(), true);
  std::vector<Selection> reductions;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const int placement = queue[next];
    queued[placement] = false;
    std::optional<Selection> reduction = reduction_of(placement, left);
    if (!reduction) continue;
    left.remove(placement);
    reductions.push_back(std::move(*reduction));

    // Its neighbours are better rivals now, so theirs get another look.
    left.any_near(placement, [&](int rival) {
      return left.any_near(rival, [&](int other) {
        if (!queued[other]) queue.push_back(other);
        queued[other] = true;
        return false;
      });
    });
  }
  return reductions;
}

}  // namespace dominomax
