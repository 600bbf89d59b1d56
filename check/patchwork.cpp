#include "check/patchwork.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

namespace check {
namespace {

/// Some placements, by their indices, in order.
using Choice = std::u32string;

/// A placement *crosses* a patch if it has sites in it and outside.
struct Patch {
  struct Crossing {
    int sites = 0;
    Int saves = 0;  ///< The price of those sites, less their share of the placement's excess.
  };
  std::map<char32_t, Crossing> crossing;
  struct Row {
    Int waste = 0;   ///< The least on the patch.
    Natural ways{};  ///< To waste that little, in a count.
  };
  std::unordered_map<Choice, Row> rows;  ///< For each choice of crossing placements.
  Int least = 0;
};

template <class Test>
Choice those_of(const Choice& choice, Test test) {
  Choice some;
  std::ranges::copy_if(choice, std::back_inserter(some), test);
  return some;
}

/// Under a motion, each orbit of sites counts as one site, and each orbit of placements as one
/// placement.
class Patchwork {
 public:
  /// Each site starts as a patch: it is bare, or has one placement and a share of its excess.
  Patchwork(const Claim& claim, const Move& move, bool counts, const Options& options)
      : scale_(claim.scale),
        slack_(claim.total - (claim.upper + 1) * claim.scale),
        counts_(counts),
        most_rows_(options.memory / kBytesPerRow),
        one_(counts ? 1 : 0) {
    const std::map<Cell, std::size_t> numbers = number_sites(claim, move);
    for (const Placement& placement : claim.placements) {
      const std::vector<Placement> orbit = orbit_of(placement, move);
      if (placement != std::ranges::min(orbit)) continue;
      Int excess = -claim.scale * std::ssize(orbit);
      for (const Placement& image : orbit)
        for_sites(image, [&](int row, int col) { excess += claim.prices[row][col]; });
      if (excess > slack_) continue;
      std::vector<std::size_t> sites;
      for (const Cell& site : placement.sites()) {
        if (std::ranges::count(sites, numbers.at(site)) == 0) sites.push_back(numbers.at(site));
      }
      add_placement(std::move(sites), excess);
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

  /// Once no placement crosses, the patches are packed on their own. As no packing is above the
  /// target, their least wastes add up to the slack, or to more.
  [[nodiscard]] Natural count() const {
    Natural product(refuted() ? 0 : 1);
    for (std::size_t i = 0; i < patches_.size() && !refuted(); ++i) {
      if (owners_[i] != i) continue;
      const Patch& patch = patches_[i];
      Natural ways;
      for (const auto& [placement, part] : patch.crossing)
        require(part.sites == std::ssize(placements_[placement]), "the patchwork is not finished");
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
  std::map<Cell, std::size_t> number_sites(const Claim& claim, const Move& move) {
    Cells sites;
    for (const Placement& placement : claim.placements)
      for_sites(placement, [&](int row, int col) { sites.emplace(row, col); });
    std::map<Cell, std::size_t> numbers;
    for (Cell site : sites) {
      if (numbers.contains(site)) continue;
      Int price = 0;
      for (; numbers.emplace(site, patches_.size()).second;
           site = move.of_site(site, claim.model.touch))
        price += claim.prices[site.first][site.second];
      owners_.push_back(patches_.size());
      patches_.emplace_back().rows[{}] = {price, one_};
    }
    return numbers;
  }

  void add_placement(std::vector<std::size_t> sites, Int excess) {
    const auto index = static_cast<char32_t>(placements_.size());
    Int rest = excess % std::ssize(sites);  // It goes to the first site.
    for (const std::size_t site : sites) {
      Patch& patch = patches_[site];
      const Int share = excess / std::ssize(sites) + std::exchange(rest, 0);
      patch.crossing[index] = {1, patch.rows[{}].waste - share};
      patch.rows[{index}] = {share, one_};
    }
    std::ranges::sort(sites);
    placements_.push_back(std::move(sites));
  }

  /// Joins the patches of two sites, and returns the number of rows.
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

  std::size_t patch_of(const Json& site) {
    std::size_t at = integer(site, 0, std::ssize(patches_) - 1, "a site of a join");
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
             return x != y && meet(placements_[x], placements_[y]);
           }) != a.end();
  }

  /// Two rows go together if they agree on the placements that cross both patches.
  [[nodiscard]] Patch joined(const Patch& a, const Patch& b) const {
    Patch both{a.crossing, {}};
    for (const auto& [placement, more] : b.crossing) {
      both.crossing[placement].saves += more.saves;
      both.crossing[placement].sites += more.sites;
      if (both.crossing[placement].sites == std::ssize(placements_[placement]))
        both.crossing.erase(placement);
    }
    const auto in = [](const Patch& patch) {
      return [&patch](char32_t placement) { return patch.crossing.contains(placement); };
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

  /// Drops each row for which the same row, without one crossing placement, does as well.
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
  std::vector<std::vector<std::size_t>> placements_;  ///< The sites of each, in order.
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

std::vector<Placement> orbit_of(const Placement& placement, const Move& move) {
  std::vector<Placement> orbit{placement};
  for (Placement image = move(placement); image != placement; image = move(image)) {
    if (image.meets(placement)) return {};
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
