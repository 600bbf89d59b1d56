#include "search/sweep/surveyor.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "common/tuning.hpp"

namespace dominomax {
namespace {

/// The first member's splits, for every member. A record is three lists, each after its length.
std::vector<Split> shared_splits(const std::deque<Outlook>& outlooks, Team& team) {
  std::vector<Word> words;
  const auto put = [&](const auto& list) {
    words.push_back(list.size());
    words.insert(words.end(), list.begin(), list.end());
  };
  for (std::size_t i = 0; i < outlooks.size() && team.member() == 0; ++i) {
    for (const Split* split : outlooks[i].splits(true)) {
      put(std::array{split->cuts.across.row, split->cuts.across.col, split->early ? 1 : 0});
      put(split->cuts.at);
      put(split->shifts);
    }
  }
  const Buffer<Word> all = team.gather(words);
  std::vector<Split> splits;
  for (auto next = all.begin(); next != all.end();) {
    const auto take = [&] {
      const auto first = next + 1;
      next = first + static_cast<std::ptrdiff_t>(*next);
      return std::vector<std::int32_t>(first, next);
    };
    const std::vector<std::int32_t> head = take();
    splits.push_back({{{head[0], head[1]}, take()}, head[2] != 0, take()});
  }
  return splits;
}

}  // namespace

Surveyor::Surveyor(Grid grid, Prices prices, std::size_t memory)
    : grid_(std::move(grid)),
      prices_(std::move(prices)),
      most_nodes_(memory / tuning::kBytesPerNode),
      ladder_(first_rung()) {}

Surveyor::Ladder Surveyor::first_rung() const {
  return {.next_count = std::max(2, Cutting::breadth(grid_) / tuning::kFirstWindowWidth)};
}

// The nodes grow about exponentially with the width.
void Surveyor::climb(double nodes) {
  const int breadth = Cutting::breadth(grid_);
  const auto width = [&](int count) { return breadth / static_cast<double>(std::max(1, count)); };
  const int count = ladder_.next_count;
  const int next = std::min(count - 1, breadth / (breadth / count + 1));
  const double growth = ladder_.count == 0 ? tuning::kUsualWindowGrowth
                                           : std::pow(std::max(1.0, nodes / ladder_.nodes),
                                                      1 / (width(count) - width(ladder_.count)));
  ladder_ = {count, nodes, next, nodes * std::pow(growth, width(next) - width(count))};
}

/// Builds the next cuttings, as far as the work pays for them.
void Surveyor::widen(const ShouldStop& stop) {
  const double allowed = tuning::kFreeNodes + work_ * tuning::kNodesPerState;
  // The other half of the memory is for the nodes that layers add.
  const double limit =
      std::min(tuning::kNodeSurprise * allowed, static_cast<double>(most_nodes_) / 2);
  while (ladder_.next_count >= 2 && ladder_.next_nodes <= std::min(allowed, limit)) {
    std::optional<Cutting> cutting =
        Cutting::of(grid_, prices_, Cutting::even_cuts(grid_, ladder_.next_count));
    if (!cutting) {
      ladder_.next_count = 0;
      return;
    }
    Outlook outlook(std::move(*cutting));
    if (!outlook.build(static_cast<std::size_t>(limit), stop)) {
      if (!stop()) ladder_.next_nodes = limit + 1;
      return;
    }
    for (const bool early : {false, true}) outlook.set(0, {outlook.cutting().cuts(), early, {}});
    if (ladder_.count == 0) outlooks_.clear();
    climb(static_cast<double>(outlook.cutting().nodes()));
    outlooks_.push_front(std::move(outlook));
    if (outlooks_.size() > tuning::kOutlooksKept) outlooks_.pop_back();
    agreed_ = false;
  }
}

double Surveyor::balance_cost() const {
  return tuning::kBalanceCostPerNode * ladder_.nodes + tuning::kBalanceCostPerPoint * grid_.size();
}

void Surveyor::earn(std::int64_t states) {
  work_ += static_cast<double>(states);
  const double share =
      pause_ < tuning::kLongestWindowPause ? tuning::kBalanceTime : tuning::kPausedBalanceTime;
  credit_ = std::min(credit_ + share * static_cast<double>(states),
                     tuning::kMostBalancesSaved * balance_cost());
}

/// Fits a split of the widest windows to some states that the others have spared.
void Surveyor::balance(const Course& course, const Layer& sample, const ShouldStop& stop) {
  credit_ -= balance_cost();
  Outlook& outlook = outlooks_.front();
  const std::optional<Sources> sources = outlook.sources(course, sample, stop);
  if (!sources || sample.empty()) return;
  const bool early =
      course.in_first_half(sample.position) && (balances_[0] + balances_[1]) % 2 == 0;
  // The unshifted split keeps the first slot.
  const int slot = 1 + balances_.at(early ? 1 : 0)++ % (Outlook::kSplitsOfAKind - 1);
  const Split plain{outlook.cutting().cuts(), early, {}};
  outlook.set(slot, balanced(outlook.cutting(), plain, *sources, stop));
  agreed_ = false;
}

/// Holds just these splits, in which those of one cutting follow each other.
void Surveyor::adopt(std::span<const Split> splits) {
  std::deque<Outlook> held;
  while (!splits.empty()) {
    const Cuts& cuts = splits.front().cuts;
    const auto same = std::ranges::find(
        outlooks_, cuts, [](const Outlook& outlook) { return outlook.cutting().cuts(); });
    if (same != outlooks_.end()) {
      held.push_back(std::move(*same));
      outlooks_.erase(same);
    } else if (std::optional<Cutting> cutting = Cutting::of(grid_, prices_, cuts)) {
      held.emplace_back(std::move(*cutting));
    } else {
      throw std::runtime_error("a window is too wide");
    }
    const auto is_other = [&](const Split& split) { return split.cuts != cuts; };
    const std::size_t count = std::ranges::find_if(splits, is_other) - splits.begin();
    held.back().hold(splits.first(count));
    splits = splits.subspan(count);
  }
  outlooks_ = std::move(held);
  ladder_ = first_rung();
}

void Surveyor::agree(Team& team) {
  if (team.size() > 1 && team.any(!agreed_)) {
    const std::vector<Split> splits = shared_splits(outlooks_, team);
    if (team.member() != 0) adopt(splits);
  }
  agreed_ = true;
}

bool Surveyor::lower_margins(const Course& course, const Layer& layer, Margins& margins,
                             const ShouldStop& stop) {
  std::size_t nodes = 0;
  for (const Outlook& outlook : outlooks_) nodes += outlook.cutting().nodes();
  return std::ranges::all_of(outlooks_, [&](Outlook& outlook) {
    if (nodes > most_nodes_) outlook.forget();
    return outlook.lower_margins(course, layer, margins, stop);
  });
}

std::size_t Surveyor::apply(const Course& course, Layer& layer, std::size_t total, PruningLog& log,
                            const ShouldStop& stop, Team& team) {
  Margins margins = initial_margins(course, layer);
  // A pruning is whole or not at all, so that its replay leaves the same states.
  if (team.any(!lower_margins(course, layer, margins, stop))) return total;
  drop_negative(layer, margins);
  const std::size_t left = team.sum(layer.size());
  if (left == total) return total;
  log.prunings.push_back({layer.position, {}});
  for (const Outlook& outlook : outlooks_) {
    for (const Split* split : outlook.splits(course.in_first_half(layer.position)))
      log.prunings.back().splits.push_back(log.index_of(*split));
  }
  return left;
}

void Surveyor::begin() {
  agreed_ = false;
  due_ = pause_ = 0;
}

void Surveyor::prune(const Course& course, Layer& layer, std::int64_t made, PruningLog& log,
                     const ShouldStop& stop, Team& team) {
  earn(static_cast<std::int64_t>(team.sum(made)));
  if (layer.position < due_ || layer.position >= grid_.size()) return;
  const bool leads = team.member() == 0;
  if (leads) widen(stop);
  agree(team);
  const std::size_t total = team.sum(layer.size());
  std::size_t left = apply(course, layer, total, log, stop, team);

  if (left > 0 && team.any(leads && ladder_.count > 0 && credit_ >= balance_cost())) {
    const Layer sample = layer.sample(tuning::kBalanceSample, left, team);
    if (leads) balance(course, sample, stop);
    agree(team);
    left = apply(course, layer, left, log, stop, team);
  }
  const bool paid = (total - left) * tuning::kLeastWindowYieldOdds >= total;
  pause_ = paid ? 0 : std::clamp(2 * pause_, tuning::kShortStage, tuning::kLongestWindowPause);
  due_ = layer.position + pause_;
}

void Surveyor::rank(const Course& course, const Layer& layer, std::int64_t made, Margins& margins,
                    const ShouldStop& stop) {
  earn(made);
  if (layer.position >= grid_.size()) return;
  widen(stop);
  if (ladder_.count > 0 && credit_ >= balance_cost())
    balance(course, layer.sample(tuning::kBalanceSample, layer.size(), Team::solo()), stop);
  lower_margins(course, layer, margins, stop);
}

int Surveyor::bound(const ShouldStop& stop) {
  widen(stop);
  const int target = lowest_target(prices_);
  const Course course(grid_, prices_, target, {.mirror = false});
  const Layer start = Layer::start(course.words());
  Margins margins = initial_margins(course, start);
  lower_margins(course, start, margins, stop);
  return target + static_cast<int>(margins.front() / kScale);
}

bool Surveyor::repeat(const Course& course, Layer& layer, std::span<const Split> splits,
                      const ShouldStop& stop, Team& team) {
  adopt(splits);
  Margins margins = initial_margins(course, layer);
  if (team.any(!lower_margins(course, layer, margins, stop))) return false;
  drop_negative(layer, margins);
  return true;
}

}  // namespace dominomax
