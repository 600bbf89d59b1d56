#include "patchwork.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

namespace check {
namespace {

/// Some bricks, by their indices, in order.
using Choice = std::u32string;

/// A brick *crosses* a patch if it has points in it and outside.
struct Patch {
  struct Crossing {
    int points = 0;
    Int saves = 0;  ///< The price of those points, less their share of the brick's excess.
  };
  std::map<char32_t, Crossing> crossing;
  /// For each choice of crossing bricks, the least waste on the patch.
  std::unordered_map<Choice, Int> rows;
  Int least = 0;
};

template <class Test>
Choice those_of(const Choice& choice, Test test) {
  Choice some;
  std::ranges::copy_if(choice, std::back_inserter(some), test);
  return some;
}

class Patchwork {
 public:
  /// Each point starts as a patch: it is bare, or has one brick and a share of its excess.
  Patchwork(const Claim& claim, std::size_t most_rows)
      : claim_(&claim),
        slack_(claim.total - (claim.upper + 1) * claim.scale),
        most_rows_(most_rows),
        points_in_brick_(std::ssize(claim.bricks.front().points())) {
    std::map<std::pair<int, int>, Patch> points;
    for (char32_t index = 0; index < claim.bricks.size(); ++index) {
      const Brick& brick = claim.bricks[index];
      Int excess = -claim.scale;
      for_points(brick, [&](int row, int col) {
        excess += points[{row, col}].rows[{}] = claim.prices[row][col];
      });
      if (excess > slack_) continue;
      Int rest = excess % points_in_brick_;  // It goes to the first point.
      for_points(brick, [&](int row, int col) {
        const Int share = excess / points_in_brick_ + std::exchange(rest, 0);
        points[{row, col}].rows[{index}] = share;
        points[{row, col}].crossing[index] = {1, claim.prices[row][col] - share};
      });
    }
    for (auto& [point, patch] : points) {
      owners_.push_back(patches_.size());
      add_least(patches_.emplace_back(std::move(patch)));
    }
  }

  [[nodiscard]] bool refuted() const { return least_ > slack_; }

  /// Joins the patches of two points, and returns the number of rows.
  std::size_t join(const Json& first, const Json& second) {
    const std::size_t a = patch_of(first);
    const std::size_t b = patch_of(second);
    require(a != b, "a patch is joined to itself");
    least_ -= patches_[a].least + patches_[b].least;
    patches_[a] = joined(patches_[a], patches_[b]);
    patches_[b] = {};
    owners_[b] = a;
    drop_yielding(patches_[a]);
    add_least(patches_[a]);
    return patches_[a].rows.size();
  }

 private:
  std::size_t patch_of(const Json& point) {
    std::size_t at = integer(point, 0, std::ssize(patches_) - 1, "a point of a join");
    while (owners_[at] != at) at = owners_[at] = owners_[owners_[at]];
    return at;
  }

  void add_least(Patch& patch) {
    patch.least = slack_ + 1;
    for (const auto& [choice, waste] : patch.rows) patch.least = std::min(patch.least, waste);
    least_ += patch.least;
  }

  [[nodiscard]] bool clash(const Choice& a, const Choice& b) const {
    return std::ranges::find_first_of(a, b, [&](char32_t x, char32_t y) {
             return x != y && claim_->bricks[x].meets(claim_->bricks[y]);
           }) != a.end();
  }

  /// Two rows go together if they agree on the bricks that cross both patches.
  [[nodiscard]] Patch joined(const Patch& a, const Patch& b) const {
    Patch both{a.crossing, {}};
    for (const auto& [brick, more] : b.crossing) {
      both.crossing[brick].saves += more.saves;
      both.crossing[brick].points += more.points;
      if (both.crossing[brick].points == points_in_brick_) both.crossing.erase(brick);
    }
    const auto in = [](const Patch& patch) {
      return [&patch](char32_t brick) { return patch.crossing.contains(brick); };
    };
    std::unordered_map<Choice, std::multimap<Int, Choice>> partners;
    for (const auto& [choice, waste] : b.rows)
      partners[those_of(choice, in(a))].emplace(waste, those_of(choice, in(both)));

    Choice chosen;
    for (const auto& [choice, waste] : a.rows) {
      const auto found = partners.find(those_of(choice, in(b)));
      if (found == partners.end()) continue;
      const Choice ours = those_of(choice, in(both));
      for (const auto& [more, theirs] : found->second) {
        if (waste + more + least_ > slack_) break;
        if (clash(ours, theirs)) continue;
        chosen.clear();
        std::ranges::set_union(ours, theirs, std::back_inserter(chosen));
        Int& least = both.rows.try_emplace(chosen, waste + more).first->second;
        least = std::min(least, waste + more);
      }
      within_limit(both.rows.size() <= most_rows_, "a patch has too many rows for the memory");
    }
    return both;
  }

  /// Drops each row for which the same row, without one crossing brick, does as well.
  void drop_yielding(Patch& patch) const {
    std::vector<Choice> yielding;
    for (const auto& [choice, waste] : patch.rows) {
      for (std::size_t i = 0; i < choice.size(); ++i) {
        const auto other = patch.rows.find(Choice(choice).erase(i, 1));
        if (other == patch.rows.end() ||
            other->second + claim_->scale - patch.crossing.at(choice[i]).saves > waste)
          continue;
        yielding.push_back(choice);
        break;
      }
    }
    for (const Choice& choice : yielding) patch.rows.erase(choice);
  }

  const Claim* claim_;
  Int slack_;
  std::size_t most_rows_;
  Int points_in_brick_;
  std::vector<Patch> patches_;
  std::vector<std::size_t> owners_;
  Int least_ = 0;  ///< The sum over all patches.
};

}  // namespace

void verify_patchwork(const Claim& claim, const Json& patchwork, const Options& options) {
  constexpr std::size_t kBytesPerRow = 400;
  require(patchwork.at("target") == claim.upper + 1, "the patchwork is for another target");
  const std::size_t largest = integer(patchwork.at("largest"), 0, kMostStated, "\"largest\"");
  const Json& joins = list(patchwork.at("joins"), "joins");
  Patchwork patches(claim, options.memory / kBytesPerRow);
  for (std::size_t i = 0; i + 1 < joins.size() && !patches.refuted(); i += 2)
    require(patches.join(joins[i], joins[i + 1]) <= allowance_for(largest),
            "a patch has more rows than the proof says");
  require(patches.refuted(), "the patchwork leaves room for a larger packing");
}

}  // namespace check
