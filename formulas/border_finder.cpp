#include "formulas/border_finder.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "search/chain/beam.hpp"
#include "search/parallel.hpp"

namespace dominomax::formulas {
namespace {

using chain::Found;
using chain::PricedChain;

/// Worths are so many times finer than the prices. The rest favours the motif's own pieces, so that
/// a beam keeps to it wherever that loses nothing.
constexpr Cost kFine = Cost{1} << 20U;

enum class Fix : std::uint8_t { kFree, kIn, kOut };

/// A board in which placements with the same form and folded depths are one item. Sites that then
/// say the same are one too, with the sum of their prices.
struct FoldedBoard {
  PricedChain priced;
  std::vector<Packing> members;  ///< By an item's number.

  FoldedBoard(const FramedBoard& board, const Folding& folding, const PeriodicPrices& prices) {
    std::vector<const FramedBoard::Item*> sorted;
    sorted.reserve(board.items.size());
    for (const FramedBoard::Item& item : board.items) sorted.push_back(&item);
    std::ranges::stable_sort(sorted, {}, &FramedBoard::Item::sites);
    std::vector<chain::Item>& items = priced.chain.items;
    std::map<std::pair<Frame::Depths, Form>, int> numbers;
    std::vector<std::vector<int>> takers(board.sites.size());
    for (const FramedBoard::Item* item : sorted) {
      const auto [row, col, form] = item->first;
      const auto [entry, is_new] =
          numbers.try_emplace({folding(board.frame, {row, col}), form}, items.size());
      if (const Frame::Key key = board.sites[item->sites.front()].key; is_new) {
        items.push_back({entry->second, 0, {}, key.side, key.position});
        members.emplace_back();
      }
      items[entry->second].worth += item->worth * prices.scale * kFine;
      members[entry->second].push_back(item->first);
      for (const int site : item->sites) takers[site].push_back(entry->second);
    }
    add_sites(board, prices, std::move(takers));
  }

 private:
  void add_sites(const FramedBoard& board, const PeriodicPrices& prices,
                 std::vector<std::vector<int>> takers) {
    std::map<std::pair<Demand, std::vector<int>>, int> numbers;
    std::set<int> own_rivals;
    for (std::size_t i = 0; i < takers.size(); ++i) {
      const Demand demand = board.sites[i].demand;
      std::ranges::sort(takers[i]);
      const auto [entry, is_new] = numbers.try_emplace({demand, takers[i]}, priced.prices.size());
      if (is_new) {
        priced.prices.push_back(0);
        priced.chain.demands.push_back(demand);
      }
      priced.prices[entry->second] += prices.values.at(board.sites[i].kind) * kFine;
      for (std::size_t k = 0; is_new && k < takers[i].size(); ++k) {
        const bool is_again = k > 0 && takers[i][k] == takers[i][k - 1];
        if (is_again && is_exclusive(demand)) own_rivals.insert(takers[i][k]);
        if (!is_again) priced.chain.items[takers[i][k]].sites.push_back(entry->second);
      }
    }
    std::erase_if(priced.chain.items,
                  [&](const chain::Item& item) { return own_rivals.contains(item.number); });
  }
};

/// What is left to decide once some items are fixed, from the item `first` round to the one before.
struct Rest {
  PricedChain priced;
  Found fixed;

  Rest(const PricedChain& whole, const std::function<Fix(const chain::Item&)>& fix_of,
       std::size_t first)
      : priced{{whole.chain.demands, {}}, whole.prices} {
    const std::vector<chain::Item>& items = whole.chain.items;
    std::vector<const chain::Item*> free;
    for (std::size_t i = 0; i < items.size(); ++i) {
      const chain::Item& item = items[(first + i) % items.size()];
      const Fix fix = fix_of(item);
      if (fix == Fix::kFree) free.push_back(&item);
      if (fix != Fix::kIn) continue;
      fixed.worth += item.worth;
      fixed.items.push_back(item.number);
      for (const int site : item.sites) priced.chain.demands[site] = Demand::kNone;
    }
    const auto is_met = [&](int site) { return priced.chain.demands[site] == Demand::kNone; };
    for (const chain::Item* item : free) {
      const auto bars = [&](int site) {
        return is_met(site) && is_exclusive(whole.chain.demands[site]);
      };
      if (std::ranges::any_of(item->sites, bars)) continue;
      std::erase_if(priced.chain.items.emplace_back(*item).sites, is_met);
    }
  }

  [[nodiscard]] Found joined(Found found) const {
    found.worth += fixed.worth;
    found.items.insert(found.items.end(), fixed.items.begin(), fixed.items.end());
    std::ranges::sort(found.items);
    return found;
  }
};

/// One shift of one motif, its last border, and its best packing so far.
struct Candidate {
  std::vector<bool> has;  ///< By number: the items of the motif.
  std::optional<Found> border{};
  Cost worth = chain::kLeastCost;
  Selection best{};
};

class BorderFinder {
 public:
  BorderFinder(const FramedBoard& board, const Folding& folding, const Plane& plane,
               const BorderSettings& settings, const Meter& meter)
      : frame_(board.frame),
        folded_(board, folding, plane.prices),
        middle_(folding.starts.empty() ? (frame_.length() - frame_.reach()) / 2
                                       : folding.starts[0]),
        meter_(&meter) {
    for (const Packing& members : folded_.members) {
      bool is_deep = true;
      members.front().for_each_cell(
          [&](Place cell) { is_deep = is_deep && frame_.key(cell).depth >= settings.depth; });
      is_deep_.push_back(is_deep);
    }
    meter.spend(10 * static_cast<Ticks>(board.items.size()));
  }

  /// Each different one once.
  [[nodiscard]] std::vector<Candidate> candidates(std::span<const Motif> motifs) const {
    constexpr std::size_t kMost = 2000;
    std::set<std::vector<bool>> seen;
    std::vector<Candidate> all;
    for (const auto& [torus, pieces, worth] : motifs) {
      for (int shift = 0; shift < torus.area() && all.size() < kMost; ++shift) {
        std::vector<std::vector<Form>> forms(torus.area());
        for (const auto& [row, col, form] : pieces)
          forms[torus.cell_of({row + shift / torus.cols, col + shift % torus.cols})].push_back(
              form);
        std::vector<bool> has(is_deep_.size());
        for (std::size_t i = 0; i < has.size(); ++i) {
          const auto& [row, col, form] = folded_.members[i].front();
          has[i] = std::ranges::count(forms[torus.cell_of({row, col})], form) > 0;
        }
        if (seen.insert(has).second) all.push_back({std::move(has)});
      }
    }
    return all;
  }

  /// A beam cannot see where its lap must close. So each later lap keeps the middle of one side,
  /// and goes from there round to it.
  void improve(Candidate& candidate, std::size_t width, int laps, Random random) const {
    Rest border(
        folded_.priced,
        [&](const chain::Item& item) {
          return !is_deep_[item.number]       ? Fix::kFree
                 : candidate.has[item.number] ? Fix::kIn
                                              : Fix::kOut;
        },
        0);
    for (chain::Item& item : border.priced.chain.items)
      item.worth += candidate.has[item.number] ? 1 : 0;
    meter_->spend(static_cast<Ticks>(is_deep_.size()));
    const int first_side = random.below(frame_.sides());
    for (int lap = 0; lap < laps; ++lap) {
      const int side =
          (first_side + lap * 2 + (frame_.sides() == 4 ? lap / 2 : 0)) % frame_.sides();
      const std::optional<Found> found =
          go_round(border.priced, side, lap == 0 ? std::nullopt : candidate.border, width, random);
      if (!found) continue;
      candidate.border = found;
      if (Found whole = border.joined(*found); whole.worth > candidate.worth) {
        candidate.worth = whole.worth;
        candidate.best = std::move(whole.items);
      }
    }
  }

  [[nodiscard]] Packing packing_of(const Candidate& candidate) const {
    Packing packing;
    for (const int number : candidate.best)
      std::ranges::copy(folded_.members[number], std::back_inserter(packing));
    std::ranges::sort(packing);
    return packing;
  }

 private:
  std::optional<Found> go_round(const PricedChain& border, int side,
                                const std::optional<Found>& kept, std::size_t width,
                                Random& random) const {
    const auto is_past = [&](const chain::Item& item) {
      return std::pair(item.side, item.position) >= std::pair(side, middle_);
    };
    const auto fix_of = [&](const chain::Item& item) {
      if (!kept || item.side != side || !is_past(item) || item.position >= middle_ + frame_.reach())
        return Fix::kFree;
      return std::ranges::binary_search(kept->items, item.number) ? Fix::kIn : Fix::kOut;
    };
    const std::vector<chain::Item>& items = border.chain.items;
    const Rest rest(border, fix_of, std::ranges::find_if(items, is_past) - items.begin());
    const std::optional<Found> found = chain::beam(
        rest.priced, width,
        kept ? floor_of(kept->worth, kFine) * kFine - rest.fixed.worth : chain::kLeastCost, random,
        *meter_);
    return found ? std::optional(rest.joined(*found)) : std::nullopt;
  }

  Frame frame_;
  FoldedBoard folded_;
  int middle_;
  std::vector<bool> is_deep_;
  const Meter* meter_;
};

}  // namespace

// Narrow beams try all candidates that half of the budget allows. Then ever fewer of the best get
// ever wider ones.
std::optional<Packing> pack_border(const FramedBoard& board, const Folding& folding,
                                   const Plane& plane, std::span<const Motif> motifs,
                                   const BorderSettings& settings, const Meter& meter) {
  constexpr std::size_t kAtATime = 4;
  constexpr std::size_t kFirstWidth = 32;
  const Meter own(meter, [&] { return meter.stopped(); });
  const BorderFinder finder(board, folding, plane, settings, own);
  std::vector<Candidate> all = finder.candidates(motifs);
  const auto is_enough = [&](const Candidate& each) {
    return floor_of(each.worth, kFine) >= settings.target * plane.prices.scale;
  };
  Random random(settings.seed);
  for (std::size_t width = kFirstWidth; !all.empty() && own.ticks() < settings.budget; width *= 4) {
    const Ticks until = (own.ticks() + settings.budget) / 2;
    std::size_t done = 0;
    while (done < all.size() && own.ticks() < until && std::ranges::none_of(all, is_enough)) {
      const std::size_t end = std::min(done + kAtATime, all.size());
      const std::uint64_t seed = random.next();
      for_each_index(end - done, [&](std::size_t i) {
        finder.improve(all[done + i], width, width == kFirstWidth ? 2 : 4, Random(seed + done + i));
      });
      done = end;
    }
    std::ranges::stable_sort(all, std::greater(), &Candidate::worth);
    all.resize(std::min(all.size(), std::max<std::size_t>(2, done / 4)));
    if (is_enough(all.front()) || meter.stopped() || width >= settings.most_width) break;
  }
  if (all.empty() || !all.front().border) return std::nullopt;
  return finder.packing_of(all.front());
}

}  // namespace dominomax::formulas
