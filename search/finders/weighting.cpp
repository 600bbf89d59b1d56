#include "search/finders/weighting.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

namespace dominomax {
namespace {

/// Numbers below a limit, which can be added, removed and drawn in constant time.
class Bag {
 public:
  explicit Bag(std::size_t limit) : index_(limit, -1) {}

  [[nodiscard]] const std::vector<int>& all() const { return members_; }
  [[nodiscard]] bool has(int number) const { return index_[number] >= 0; }
  [[nodiscard]] int any(Random& random) const {
    return members_[random.below(static_cast<int>(members_.size()))];
  }
  void add(int number) {
    index_[number] = static_cast<int>(members_.size());
    members_.push_back(number);
  }
  void remove(int number) {
    index_[members_.back()] = index_[number];
    members_[index_[number]] = members_.back();
    members_.pop_back();
    index_[number] = -1;
  }

 private:
  std::vector<int> members_;
  std::vector<int> index_;
};

/// Exclusive sites are never taken twice. Needed ones may be unmet.
class Weighting {
 public:
  explicit Weighting(const Instance& instance)
      : instance_(&instance),
        items_(instance.placements.size()),
        sites_(instance.sites),
        chosen_(items_.size()),
        unmet_(sites_.size()) {
    for (const int placement : instance.all()) {
      instance.for_each_site(placement, [&](int site) {
        if (is_exclusive(instance.demand(site))) items_[placement].exclusive.push_back(site);
        if (!is_needed(instance.demand(site))) return;
        items_[placement].needed.push_back(site);
        sites_[site].takers.push_back(placement);
        ++items_[placement].score;
      });
    }
    for (int site = 0; site < instance.sites; ++site) {
      if (!sites_[site].takers.empty()) unmet_.add(site);
    }
  }

  [[nodiscard]] const Selection& chosen() const { return chosen_.all(); }
  [[nodiscard]] bool is_packing() const { return unmet_.all().empty(); }
  [[nodiscard]] int worth() const { return worth_; }
  [[nodiscard]] Ticks ticks() const { return static_cast<Ticks>(work_) / kWorkInTick; }

  /// Its rivals make way.
  void put(int placement) {
    for (const int site : items_[placement].exclusive) {
      if (sites_[site].owner >= 0) flip(sites_[site].owner);
    }
    flip(placement);
  }

  /// Meets one site, and then takes away what is needed least until the worth is `target` again.
  void step(int target, Random& random) {
    const int added = is_packing() ? -1 : best_for(unmet_.any(random), random);
    if (added >= 0) put(added);
    while (worth_ < target && !chosen().empty()) flip(least_needed(added, random));
    for (const int site : unmet_.all()) {
      ++sites_[site].weight;
      raise_takers(site, 1);
    }
  }

 private:
  static constexpr Ticks kWorkInTick = 40;
  /// A larger selection is sampled.
  static constexpr int kMostCompared = 128;

  struct Item {
    std::vector<int> needed;
    std::vector<int> exclusive;
    std::int64_t score = 0;  ///< The weight of the sites that its flip would meet, or leave unmet.
    std::int64_t flipped = 0;  ///< When it last was.
  };
  struct Site {
    std::vector<int> takers;
    std::int64_t weight = 1;
    int count = 0;
    int mixed = 0;  ///< The XOR of its chosen takers, which names the only one.
    int owner = -1;
  };

  void raise_takers(int site, std::int64_t amount) {
    for (const int taker : sites_[site].takers) items_[taker].score += amount;
    work_ += std::ssize(sites_[site].takers);
  }

  void flip(int placement) {
    Item& item = items_[placement];
    const int sign = chosen_.has(placement) ? -1 : 1;
    const std::int64_t score = item.score;
    sign > 0 ? chosen_.add(placement) : chosen_.remove(placement);
    worth_ += sign * instance_->worth(placement);
    for (const int site : item.exclusive) sites_[site].owner = sign > 0 ? placement : -1;
    for (const int number : item.needed) {
      Site& site = sites_[number];
      const int others = sign > 0 ? site.count : site.count - 1;
      const int other = sign > 0 ? site.mixed : site.mixed ^ placement;
      site.count += sign;
      site.mixed ^= placement;
      if (others == 1) items_[other].score -= sign * site.weight;
      if (others > 0) continue;
      sign > 0 ? unmet_.remove(number) : unmet_.add(number);
      raise_takers(number, -sign * site.weight);
    }
    item.score = score;
    item.flipped = ++flips_;
    work_ += 3 * std::ssize(item.needed);
  }

  [[nodiscard]] double for_worth(std::int64_t score, int placement) const {
    return static_cast<double>(score) / -instance_->worth(placement);
  }

  /// One that has just been taken away must wait. Ties go to the one that has waited longest.
  int best_for(int site, Random& random) {
    const std::int64_t recent = flips_ - random.between(2, 6);
    const auto merit = [&](int placement) {
      const Item& item = items_[placement];
      std::int64_t gain = item.score;
      for (int last = -1; const int each : item.exclusive) {
        const int rival = sites_[each].owner;
        if (rival >= 0 && std::exchange(last, rival) != rival) gain -= items_[rival].score / 2;
      }
      work_ += 4 + std::ssize(item.exclusive);
      return std::tuple(item.flipped <= recent, for_worth(gain, placement), -item.flipped);
    };
    int best = sites_[site].takers.front();
    auto most = merit(best);
    for (const int taker : sites_[site].takers) {
      if (const auto own = merit(taker); own > most) std::tie(best, most) = std::pair(taker, own);
    }
    return best;
  }

  int least_needed(int spared, Random& random) {
    const int count = std::min(kMostCompared, static_cast<int>(chosen().size()));
    int best = spared;
    std::pair<double, std::int64_t> least{INFINITY, 0};
    for (int i = 0; i < count; ++i) {
      const int each = count < kMostCompared ? chosen()[i] : chosen_.any(random);
      const std::pair own(for_worth(items_[each].score, each), items_[each].flipped);
      if (each != spared && own < least) std::tie(best, least) = std::pair(each, own);
    }
    work_ += std::int64_t{2} * count;
    return best;
  }

  const Instance* instance_;
  std::vector<Item> items_;
  std::vector<Site> sites_;
  Bag chosen_;
  Bag unmet_;
  int worth_ = 0;
  std::int64_t flips_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace

bool suits_weighting(const Instance& instance) {
  return std::ranges::all_of(instance.forms,
                             [](const Instance::Stencil& form) { return form.worth < 0; });
}

Selection by_weighting(const Instance& instance, Selection start, int upper, Ticks budget,
                       Random& random, const Meter& meter) {
  constexpr int kStepsAtOnce = 64;
  Weighting search(instance);
  for (const int placement : start) search.put(placement);
  int best = instance.worth_of(start);
  while (best < upper && search.ticks() < budget && !meter.stopped()) {
    for (int i = 0; i < kStepsAtOnce && best < upper; ++i) {
      search.step(best + 1, random);
      if (!search.is_packing() || !instance.is_packing(search.chosen())) continue;
      start = search.chosen();
      best = search.worth();
    }
  }
  meter.spend(search.ticks());
  return start;
}

}  // namespace dominomax
