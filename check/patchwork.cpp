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
  struct Row {
    Int waste = 0;   ///< The least on the patch.
    Natural ways{};  ///< To waste that little, in a count.
  };
  std::unordered_map<Choice, Row> rows;  ///< For each choice of crossing bricks.
  Int least = 0;
};

template <class Test>
Choice those_of(const Choice& choice, Test test) {
  Choice some;
  std::ranges::copy_if(choice, std::back_inserter(some), test);
  return some;
}

/// Under a motion, each orbit of points counts as one point, and each orbit of bricks as one brick.
class Patchwork {
 public:
  /// Each point starts as a patch: it is bare, or has one brick and a share of its excess.
  Patchwork(const Claim& claim, const Move& move, bool counts, const Options& options)
      : scale_(claim.scale),
        slack_(claim.total - (claim.upper + 1) * claim.scale),
        counts_(counts),
        most_rows_(options.memory / kBytesPerRow),
        one_(counts ? 1 : 0) {
    const std::map<Cell, std::size_t> numbers = number_points(claim, move);
    for (const Brick& brick : claim.bricks) {
      const std::vector<Brick> orbit = orbit_of(brick, move);
      if (brick != std::ranges::min(orbit)) continue;
      Int excess = -claim.scale * std::ssize(orbit);
      for (const Brick& image : orbit)
        for_points(image, [&](int row, int col) { excess += claim.prices[row][col]; });
      if (excess > slack_) continue;
      std::vector<std::size_t> points;
      for (const Cell& point : brick.points()) {
        if (std::ranges::count(points, numbers.at(point)) == 0) points.push_back(numbers.at(point));
      }
      add_brick(std::move(points), excess);
    }
    for (Patch& patch : patches_) add_least(patch);
  }

  /// Follows the joins of a proof, until it is refuted.
  void follow(const Json& proof) {
    const std::size_t largest = integer(proof.at("largest"), 0, kMostStated, "\"largest\"");
    const Json& joins = list(proof.at("joins"), "joins");
    for (std::size_t i = 0; i + 1 < joins.size() && !refuted(); i += 2)
      require(join(joins[i], joins[i + 1]) <= allowance_for(largest),
              "a patch has more rows than the proof says");
  }

  /// Once no brick crosses, the patches are packed on their own. As no packing is above the
  /// target, their least wastes add up to the slack, or to more.
  [[nodiscard]] Natural count() const {
    Natural product(refuted() ? 0 : 1);
    for (std::size_t i = 0; i < patches_.size() && !refuted(); ++i) {
      if (owners_[i] != i) continue;
      const Patch& patch = patches_[i];
      Natural ways;
      for (const auto& [brick, part] : patch.crossing)
        require(part.points == std::ssize(bricks_[brick]), "the patchwork is not finished");
      for (const auto& [choice, row] : patch.rows) {
        if (row.waste == patch.least) ways += row.ways;
      }
      product = product * ways;
    }
    return product;
  }

  [[nodiscard]] bool refuted() const { return least_ > slack_; }

 private:
  static constexpr std::size_t kBytesPerRow = 400;

  /// In row order, with one number and one patch for each orbit.
  std::map<Cell, std::size_t> number_points(const Claim& claim, const Move& move) {
    Cells points;
    for (const Brick& brick : claim.bricks)
      for_points(brick, [&](int row, int col) { points.emplace(row, col); });
    std::map<Cell, std::size_t> numbers;
    for (Cell point : points) {
      if (numbers.contains(point)) continue;
      Int price = 0;
      for (; numbers.emplace(point, patches_.size()).second;
           point = move.of_point(point, claim.model.touch))
        price += claim.prices[point.first][point.second];
      owners_.push_back(patches_.size());
      patches_.emplace_back().rows[{}] = {price, one_};
    }
    return numbers;
  }

  void add_brick(std::vector<std::size_t> points, Int excess) {
    const auto index = static_cast<char32_t>(bricks_.size());
    Int rest = excess % std::ssize(points);  // It goes to the first point.
    for (const std::size_t point : points) {
      Patch& patch = patches_[point];
      const Int share = excess / std::ssize(points) + std::exchange(rest, 0);
      patch.crossing[index] = {1, patch.rows[{}].waste - share};
      patch.rows[{index}] = {share, one_};
    }
    std::ranges::sort(points);
    bricks_.push_back(std::move(points));
  }

  /// Joins the patches of two points, and returns the number of rows.
  std::size_t join(const Json& first, const Json& second) {
    const std::size_t a = patch_of(first);
    const std::size_t b = patch_of(second);
    require(a != b, "a patch is joined to itself");
    least_ -= patches_[a].least + patches_[b].least;
    patches_[a] = joined(patches_[a], patches_[b]);
    patches_[b] = {};
    owners_[b] = a;
    if (!counts_) drop_yielding(patches_[a]);
    add_least(patches_[a]);
    return patches_[a].rows.size();
  }

  std::size_t patch_of(const Json& point) {
    std::size_t at = integer(point, 0, std::ssize(patches_) - 1, "a point of a join");
    while (owners_[at] != at) at = owners_[at] = owners_[owners_[at]];
    return at;
  }

  void add_least(Patch& patch) {
    patch.least = slack_ + 1;
    for (const auto& [choice, row] : patch.rows) patch.least = std::min(patch.least, row.waste);
    least_ += patch.least;
  }

  static bool meet(const std::vector<std::size_t>& a, const std::vector<std::size_t>& b) {
    return a.front() <= b.back() && b.front() <= a.back() &&
           std::ranges::find_first_of(a, b) != a.end();
  }

  [[nodiscard]] bool clash(const Choice& a, const Choice& b) const {
    return std::ranges::find_first_of(a, b, [&](char32_t x, char32_t y) {
             return x != y && meet(bricks_[x], bricks_[y]);
           }) != a.end();
  }

  /// Two rows go together if they agree on the bricks that cross both patches.
  [[nodiscard]] Patch joined(const Patch& a, const Patch& b) const {
    Patch both{a.crossing, {}};
    for (const auto& [brick, more] : b.crossing) {
      both.crossing[brick].saves += more.saves;
      both.crossing[brick].points += more.points;
      if (both.crossing[brick].points == std::ssize(bricks_[brick])) both.crossing.erase(brick);
    }
    const auto in = [](const Patch& patch) {
      return [&patch](char32_t brick) { return patch.crossing.contains(brick); };
    };
    std::unordered_map<Choice, std::multimap<Int, std::pair<Choice, const Natural*>>> partners;
    for (const auto& [choice, row] : b.rows)
      partners[those_of(choice, in(a))].insert(
          {row.waste, {those_of(choice, in(both)), &row.ways}});

    Choice chosen;
    for (const auto& [choice, row] : a.rows) {
      const auto found = partners.find(those_of(choice, in(b)));
      if (found == partners.end()) continue;
      const Choice ours = those_of(choice, in(both));
      for (const auto& [more, partner] : found->second) {
        const auto& [theirs, ways] = partner;
        const Int waste = row.waste + more;
        if (waste + least_ > slack_) break;
        if (clash(ours, theirs)) continue;
        chosen.clear();
        std::ranges::set_union(ours, theirs, std::back_inserter(chosen));
        Patch::Row& best = both.rows.try_emplace(chosen, Patch::Row{waste}).first->second;
        if (waste < best.waste) best = {waste};
        if (counts_ && waste == best.waste) best.ways += row.ways * *ways;
      }
      within_limit(both.rows.size() <= most_rows_, "a patch has too many rows for the memory");
    }
    return both;
  }

  /// Drops each row for which the same row, without one crossing brick, does as well.
  void drop_yielding(Patch& patch) const {
    std::vector<Choice> yielding;
    for (const auto& [choice, row] : patch.rows) {
      for (std::size_t i = 0; i < choice.size(); ++i) {
        const auto other = patch.rows.find(Choice(choice).erase(i, 1));
        if (other == patch.rows.end() ||
            other->second.waste + scale_ - patch.crossing.at(choice[i]).saves > row.waste)
          continue;
        yielding.push_back(choice);
        break;
      }
    }
    for (const Choice& choice : yielding) patch.rows.erase(choice);
  }

  Int scale_;
  Int slack_;
  bool counts_;
  std::size_t most_rows_;
  Natural one_;  ///< Zero unless it counts, since that takes no memory.
  std::vector<std::vector<std::size_t>> bricks_;  ///< The points of each, in order.
  std::vector<Patch> patches_;
  std::vector<std::size_t> owners_;
  Int least_ = 0;  ///< The sum over all patches.
};

}  // namespace

void verify_patchwork(const Claim& claim, const Json& patchwork, const Options& options) {
  require(patchwork.at("target") == claim.upper + 1, "the patchwork is for another target");
  Patchwork patches(claim, Move({}, {}), false, options);
  patches.follow(patchwork);
  require(patches.refuted(), "the patchwork leaves room for a larger packing");
}

std::vector<Brick> orbit_of(const Brick& brick, const Move& move) {
  std::vector<Brick> orbit{brick};
  for (Brick image = move(brick); image != brick; image = move(image)) {
    if (image.meets(brick)) return {};
    orbit.push_back(image);
  }
  return orbit;
}

Natural count_by_patchwork(const Claim& claim, const Move& move, const Json& patchwork,
                           const Options& options) {
  Patchwork patches(claim, move, true, options);
  patches.follow(patchwork);
  return patches.count();
}

}  // namespace check
