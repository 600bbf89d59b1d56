#include "search/chain/beam.hpp"

#include <algorithm>
#include <numeric>

#include "search/chain/states.hpp"

namespace dominomax::chain {
namespace {

/// How a state came about. Its score is the total price less its waste, so in the end its worth.
struct Way {
  Cost score = 0;
  int link = -1;  ///< The last item that it took before this step.
  int item = -1;  ///< That of this step.
};

class Beam {
 public:
  Beam(const PricedChain& priced, std::size_t width, Cost least, Random& random)
      : priced_(&priced), width_(width), least_(least), random_(&random) {
    std::vector<Cost> used(priced.prices.size());
    for (const Item& item : priced.chain.items) {
      for (const int site : item.sites) used[site] = priced.prices[site];
    }
    ways_.push_back({std::reduce(used.begin(), used.end())});
  }

  [[nodiscard]] bool is_empty() const { return ways_.empty(); }

  /// Returns the states that it made.
  std::size_t pass(const Column& column, const Letter& before) {
    const std::size_t words = words_for(column.letter);
    Bits states;
    Bits next(words);
    for (std::size_t i = 0; i < ways_.size(); ++i) {
      pass_on(before, state(i), next);
      states.insert(states.end(), next.begin(), next.end());
    }
    states_ = std::move(states);
    words_ = words;
    std::size_t made = 0;
    for (int item = column.first_item; const Letter::Step& step : column.letter.steps) {
      made += take(column, step, item);
      item += static_cast<int>(step.moves.size());
    }
    return made;
  }

  [[nodiscard]] Found best() const {
    Found found{ways_.front().score, {}};
    for (int link = ways_.front().link; link >= 0; link = links_[link].first)
      found.items.push_back(priced_->chain.items[links_[link].second].number);
    return found;
  }

 private:
  [[nodiscard]] BitsView state(std::size_t i) const {
    return {states_.data() + i * words_, words_};
  }

  /// For each choice: the sites whose price it pays, unless they are taken already.
  [[nodiscard]] std::vector<std::vector<std::pair<int, Cost>>> charges_of(
      const Column& column, const Letter::Step& step) const {
    std::vector<std::vector<std::pair<int, Cost>>> charges(step.moves.size() + 1);
    for (std::size_t choice = 0; choice < charges.size(); ++choice) {
      std::vector<int> sites = choice == 0 ? std::vector<int>() : step.moves[choice - 1];
      for (const int site : step.closing) {
        if (std::ranges::count(sites, site) == 0) sites.push_back(site);
      }
      for (const int site : sites)
        charges[choice].emplace_back(site, priced_->prices[column.sites[site]]);
    }
    return charges;
  }

  std::size_t take(const Column& column, const Letter::Step& step, int first_item) {
    Choices choices(column.letter, step);
    const auto charges = charges_of(column, step);
    States made(static_cast<int>(words_), 2 * ways_.size() + 1);
    std::vector<Way> ways;
    for (std::size_t i = 0; i < ways_.size(); ++i) {
      choices.expand(state(i), [&](int choice, BitsView next) {
        Way way{ways_[i].score, ways_[i].link, choice == 0 ? -1 : first_item + choice - 1};
        if (choice > 0) way.score += priced_->chain.items[way.item].worth;
        for (const auto& [site, price] : charges[choice])
          way.score -= has_bit(state(i), site) ? 0 : price;
        if (way.score < least_) return;
        const std::size_t number = made.number_of(next);
        if (number == ways.size()) ways.push_back(way);
        if (way.score > ways[number].score) ways[number] = way;
      });
    }
    keep_best(made, ways);
    return ways.size();
  }

  void keep_best(const States& made, const std::vector<Way>& ways) {
    // The lower half of the second word is the state's number, and chance breaks ties.
    std::vector<std::pair<Cost, std::uint64_t>> ranks;
    ranks.reserve(ways.size());
    for (std::size_t i = 0; i < ways.size(); ++i)
      ranks.emplace_back(-ways[i].score, random_->next() << 32U | i);
    if (ranks.size() > width_) {
      std::ranges::nth_element(ranks, ranks.begin() + static_cast<std::ptrdiff_t>(width_));
      ranks.resize(width_);
    }
    states_.clear();
    ways_.clear();
    for (const auto& [score, word] : ranks) {
      const auto number = static_cast<std::uint32_t>(word);
      for (const std::uint64_t bits : made[number]) states_.push_back(bits);
      Way& way = ways_.emplace_back(ways[number]);
      if (way.item < 0) continue;
      links_.emplace_back(way.link, way.item);
      way.link = static_cast<int>(links_.size()) - 1;
    }
  }

  const PricedChain* priced_;
  std::size_t width_;
  Cost least_;
  Random* random_;
  std::size_t words_ = 1;
  Bits states_{0};
  std::vector<Way> ways_;
  std::vector<std::pair<int, int>> links_;  ///< The link before, and an item.
};

}  // namespace

std::optional<Found> beam(const PricedChain& priced, std::size_t width, Cost least, Random& random,
                          const Meter& meter) {
  const auto columns = columns_of(priced.chain);
  meter.spend(10 * static_cast<Ticks>(priced.chain.items.size()));
  if (!columns) return std::nullopt;
  Beam beam(priced, width, least, random);
  const Letter start;
  for (const Letter* before = &start; const Column& column : *columns) {
    meter.spend(static_cast<Ticks>(beam.pass(column, *before)));
    if (beam.is_empty() || meter.stopped()) return std::nullopt;
    before = &column.letter;
  }
  Found best = beam.best();
  return best.worth >= least ? std::optional(std::move(best)) : std::nullopt;
}

}  // namespace dominomax::chain
