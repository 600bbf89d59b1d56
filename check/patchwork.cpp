#include "check/patchwork.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>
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

/// Numbered sites, and placements on them.
struct Network {
  struct Item {
    std::vector<std::size_t> sites;  ///< The first gets what is left over of the excess.
    Int excess = 0;
  };
  std::vector<Instance::Site> sites;
  std::vector<Item> items;
  Int slack = 0;
};

/// Under a motion, each orbit of sites counts as one site, and each orbit of placements as one
/// placement. They are numbered in row order.
Network network_of(const Claim& claim, const Move& move) {
  Network network{{}, {}, claim.total - (claim.upper + 1) * claim.scale};
  Cells sites;
  for (const Placement& placement : claim.placements)
    for_sites(placement, [&](int row, int col) { sites.emplace(row, col); });
  std::map<Cell, std::size_t> numbers;
  for (Cell site : sites) {
    if (numbers.contains(site)) continue;
    Int price = 0;
    for (; numbers.emplace(site, network.sites.size()).second;
         site = move.of_site(site, claim.model.touch))
      price += claim.prices[site.first][site.second];
    network.sites.push_back({Demand::kAtMostOnce, price});
  }
  for (const Placement& placement : claim.placements) {
    const std::vector<Placement> orbit = orbit_of(placement, move);
    if (placement != std::ranges::min(orbit)) continue;
    Network::Item& item =
        network.items.emplace_back(Network::Item{{}, -claim.scale * std::ssize(orbit)});
    for (const Placement& image : orbit)
      for_sites(image, [&](int row, int col) { item.excess += claim.prices[row][col]; });
    for (const Cell& site : placement.sites()) {
      if (std::ranges::count(item.sites, numbers.at(site)) == 0)
        item.sites.push_back(numbers.at(site));
    }
  }
  return network;
}

Network network_of(const Instance& instance) {
  Network network{{}, {}, instance.slack()};
  std::map<Cell, std::size_t> numbers;
  for (const auto& [place, site] : instance.sites) {
    if (site.demand == Demand::kNone) continue;
    numbers[place] = network.sites.size();
    network.sites.push_back(site);
  }
  for (const Instance::Placed& placement : instance.placements) {
    Network::Item& item = network.items.emplace_back(Network::Item{{}, instance.excess(placement)});
    for (const Cell& site : instance.sites_of(placement)) {
      if (numbers.contains(site)) item.sites.push_back(numbers.at(site));
    }
  }
  return network;
}

class Patchwork {
 public:
  /// Each site starts as a patch, with a row for each choice of placements that meets its demand.
  Patchwork(const Network& network, bool counts, const Options& options)
      : slack_(network.slack),
        counts_(counts),
        most_rows_(options.memory / kBytesPerRow),
        one_(counts ? 1 : 0) {
    for (const Instance::Site& site : network.sites) {
      owners_.push_back(patches_.size());
      patches_.emplace_back().rows[{}] = {site.price, one_};
    }
    for (const Network::Item& item : network.items) {
      if (item.excess <= slack_) add_placement(item, network.sites);
    }
    for (std::size_t site = 0; site < patches_.size(); ++site) {
      if (is_needed(network.sites[site].demand)) patches_[site].rows.erase(Choice());
      add_least(patches_[site]);
    }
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
        require(part.sites == placements_[placement].sites, "the patchwork is not finished");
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
  static constexpr std::size_t kRowsOfSite = 8192;

  struct Placed {
    Int sites = 0;
    std::vector<std::size_t> exclusive;  ///< In order.
    std::optional<Int> worth;            ///< Unless it has a needed site, and so may not yield.
  };

  /// Each of its sites gets a share of its excess. A site that is taken k times wastes 1 − k times
  /// its price.
  void add_placement(const Network::Item& item, const std::vector<Instance::Site>& sites) {
    const Choice own{static_cast<char32_t>(placements_.size())};
    Placed& placed = placements_.emplace_back(Placed{std::ssize(item.sites), {}, -item.excess});
    for (const std::size_t site : item.sites) {
      if (is_exclusive(sites[site].demand)) placed.exclusive.push_back(site);
      placed.worth = placed.worth && !is_needed(sites[site].demand)
                         ? std::optional(*placed.worth + sites[site].price)
                         : std::nullopt;
    }
    std::ranges::sort(placed.exclusive);
    Int rest = item.excess % placed.sites;
    for (const std::size_t site : item.sites) {
      Patch& patch = patches_[site];
      const Int saves = sites[site].price - item.excess / placed.sites - std::exchange(rest, 0);
      patch.crossing[own[0]] = {1, saves};
      if (is_exclusive(sites[site].demand)) {
        patch.rows[own] = {sites[site].price - saves, one_};
        continue;
      }
      for (const auto& [choice, row] : std::unordered_map(patch.rows)) {
        if (row.waste - saves <= slack_ && !clash(choice, own))
          patch.rows[choice + own] = {row.waste - saves, one_};
      }
      within_limit(patch.rows.size() <= kRowsOfSite, "a site has too many rows for this checker");
    }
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
    return !a.empty() && !b.empty() && a.front() <= b.back() && b.front() <= a.back() &&
           std::ranges::find_first_of(a, b) != a.end();
  }

  [[nodiscard]] bool clash(const Choice& a, const Choice& b) const {
    return std::ranges::find_first_of(a, b, [&](char32_t x, char32_t y) {
             return x != y && meet(placements_[x].exclusive, placements_[y].exclusive);
           }) != a.end();
  }

  /// Two rows go together if they agree on the placements that cross both patches.
  [[nodiscard]] Patch joined(const Patch& a, const Patch& b) const {
    Patch both{a.crossing, {}};
    for (const auto& [placement, more] : b.crossing) {
      both.crossing[placement].saves += more.saves;
      both.crossing[placement].sites += more.sites;
      if (both.crossing[placement].sites == placements_[placement].sites)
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
        const std::optional<Int>& worth = placements_[choice[i]].worth;
        if (!worth || other == patch.rows.end() ||
            other->second.waste + *worth - patch.crossing.at(choice[i]).saves > row.waste)
          continue;
        yielding.push_back(choice);
        break;
      }
    }
    for (const Choice& choice : yielding) patch.rows.erase(choice);
  }

  Int slack_;
  bool counts_;
  std::size_t most_rows_;
  Natural one_;  ///< Zero unless it counts, since that takes no memory.
  std::vector<Placed> placements_;
  std::vector<Patch> patches_;
  std::vector<std::size_t> owners_;
  Int least_ = 0;  ///< The sum over all patches.
};

}  // namespace

void verify_patchwork(const Claim& claim, const Json& patchwork, const Options& options) {
  require(patchwork.at("target") == claim.upper + 1, "the patchwork is for another target");
  Patchwork patches(network_of(claim, Move({}, {})), false, options);
  patches.follow(patchwork);
  require(patches.refuted(), "the patchwork leaves room for a larger packing");
}

Natural follow_patchwork(const Instance& instance, const Json& patchwork, bool counts,
                         const Options& options) {
  require(patchwork.at("target") == instance.target, "the patchwork is for another target");
  Patchwork patches(network_of(instance), counts, options);
  patches.follow(patchwork);
  require(counts || patches.refuted(), "the patchwork leaves room for a better packing");
  return patches.count();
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
  Patchwork patches(network_of(claim, move), true, options);
  patches.follow(patchwork);
  return patches.count();
}

}  // namespace check
