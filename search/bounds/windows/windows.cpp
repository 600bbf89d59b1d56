#include "search/bounds/windows/windows.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "common/tuning.hpp"
#include "search/team/note.hpp"

namespace dominomax {
namespace {

constexpr std::size_t kMostTested = 1024;

/// The pace of balancing, once new splits have dropped that share of the states. On some boards
/// each drops a third, and on others none.
double paced(double pace, double dropped) {
  constexpr double kFairShare = 0.04;
  return std::clamp(pace * std::clamp(std::sqrt(dropped / kFairShare), 0.6, 2.0), 1.0 / 8, 4.0);
}

void put_split(Team::Words& note, const Split& split) {
  put_list(note, std::array{split.cuts.across.row, split.cuts.across.col, split.early ? 1 : 0});
  put_list(note, split.cuts.at);
  put_list(note, split.shifts);
}

std::vector<Split> take_splits(NoteReader& reader) {
  std::vector<Split> splits;
  while (reader.has_more()) {
    const std::vector<int> head = reader.list<int>();
    splits.push_back({{{head[0], head[1]}, reader.list<std::int32_t>()},
                      head[2] != 0,
                      reader.list<std::int32_t>()});
  }
  return splits;
}

}  // namespace

class Windows::InSweep : public Bound {
 public:
  InSweep(Windows& windows, const SweepSetup& setup, Team& team)
      : windows_(&windows), setup_(&setup), team_(&team) {}

  [[nodiscard]] const char* name() const override { return "a window"; }
  [[nodiscard]] int spacing() const override { return 1; }

  Ticks learn(const Lesson& lesson, const Meter& meter) override {
    Windows& windows = *windows_;
    if (std::exchange(is_new_, false) && team_->size() > 1) windows.follow_first_of(*team_);
    const double effort = setup_->grid().is_regular() ? 1 : tuning.rule_effort;
    const Ticks own = effort * lesson.budget / team_->size() / windows.crowd_;
    if (own < windows.ticks_to_next_change()) return 0;
    Account& account = windows.account_;
    account.earned += own;
    account.credit = std::min(account.credit + account.pace * own, 2 * account.for_balance);
    windows.widen(meter, *team_);
    if (windows.ladder_.count > 0 && account.credit >= account.for_balance)
      windows.balance(*setup_, lesson.sample(), meter, *team_);
    return lesson.budget;
  }

  void prune(const Layer& layer, Margins& margins, const Meter& meter) override {
    if (is_in_use_) windows_->prune(*setup_, layer, margins, meter);
  }

  void explain(Pruning& pruning, PruningLog& log) const override {
    for (const CutBound& cutting : windows_->cuttings_) {
      for (const Split* split : cutting.splits(setup_->in_first_half(pruning.position)))
        pruning.splits.push_back(PruningLog::index_of(*split, log.splits));
    }
  }

  void recall(const Pruning& pruning, const PruningLog& log) override {
    std::vector<Split> splits;
    splits.reserve(pruning.splits.size());
    for (const int index : pruning.splits) splits.push_back(log.splits.at(index));
    is_in_use_ = !splits.empty();
    if (is_in_use_) windows_->adopt(splits);
  }

 private:
  Windows* windows_;
  const SweepSetup* setup_;
  Team* team_;
  bool is_new_ = true;
  bool is_in_use_ = true;
};

Windows::Windows(Grid grid, Prices prices, std::size_t memory)
    : grid_(std::move(grid)), prices_(std::move(prices)), ladder_(first_rung()) {
  set_memory(memory);
}

std::unique_ptr<Bound> Windows::bound_for(const SweepSetup& setup, Team& team) {
  return std::make_unique<InSweep>(*this, setup, team);
}

// A cutting takes room for its traces and its levels before it has any node. The next is built
// beside it.
void Windows::set_memory(std::size_t bytes) {
  constexpr std::size_t kBytesPerNode = 128;
  constexpr std::size_t kBytesPerTrace = 260;
  constexpr std::size_t kBytesPerLevel = 400;
  const std::size_t empty =
      2 * (grid_.placements().size() * kBytesPerTrace + grid_.size() * kBytesPerLevel);
  account_.most_nodes = (bytes - std::min(bytes, empty)) / kBytesPerNode;
}

Windows::Ladder Windows::first_rung() const {
  return {.next_count = std::max(2, Cutting::breadth(grid_) / tuning.first_window_width)};
}

// The nodes grow about exponentially with the width.
void Windows::climb(double nodes) {
  const int breadth = Cutting::breadth(grid_);
  const auto width = [&](int count) { return breadth / static_cast<double>(std::max(1, count)); };
  const int count = ladder_.next_count;
  const int next = std::min(count - 1, breadth / (breadth / count + 1));
  const double growth = ladder_.count == 0 ? tuning.window_growth
                                           : std::pow(std::max(1.0, nodes / ladder_.nodes),
                                                      1 / (width(count) - width(ladder_.count)));
  ladder_ = {count, nodes, next, nodes * std::pow(growth, width(next) - width(count))};
}

void Windows::endow(Ticks ticks) { account_.foreseen = account_.earned += ticks / crowd_; }

// Windows gain very much under some rules and nothing under others. So there they are not paid
// ahead, and start with a tenth of the nodes.
void Windows::foresee() {
  if (!grid_.is_regular()) return;
  account_.earned += tuning.foresight * (account_.earned - account_.foreseen);
  account_.foreseen = account_.earned;
}

void Windows::set_threads(int threads) { crowd_ = std::max(1.0, threads / tuning.window_threads); }

double Windows::allowed_nodes() const {
  return tuning.free_nodes / (grid_.is_regular() ? 1 : 10) +
         account_.earned * tuning.nodes_for_tick;
}

/// From here on all members decide alike.
void Windows::follow_first_of(Team& team) {
  Team::Words note;
  put_number(note, account_.most_nodes);
  if (team.member() == 0) {
    put_list(note, std::array{ladder_});
    put_list(note, std::array{account_});
    put_list(note, std::array{crowd_});
    for (const CutBound& cutting : cuttings_) {
      for (const Split* split : cutting.splits(true)) put_split(note, *split);
    }
  }
  const std::vector<Team::Words> notes = team.meet(std::move(note));
  NoteReader reader(notes.front());
  reader.number();
  const Ladder ladder = reader.list<Ladder>().front();
  account_ = reader.list<Account>().front();
  crowd_ = reader.list<double>().front();
  adopt(take_splits(reader));
  ladder_ = ladder;
  for (const Team::Words& each : notes)
    account_.most_nodes = std::min<std::size_t>(account_.most_nodes, each.front());
}

/// Builds the next cuttings, as far as their ticks pay for them.
void Windows::widen(const Meter& meter, Team& team) {
  // The other half of the memory is for the nodes that layers add.
  const double limit = std::min(tuning.window_growth * allowed_nodes(),
                                static_cast<double>(account_.most_nodes) / 2);
  while (ladder_.next_count >= 2 && ladder_.next_nodes < std::min(limit, allowed_nodes() + 1)) {
    std::optional<Cutting> cutting =
        Cutting::of(grid_, prices_, Cutting::even_cuts(grid_, ladder_.next_count));
    if (!cutting) {
      ladder_.next_count = 0;
      return;
    }
    CutBound bound(std::move(*cutting));
    if (team.any(!bound.build(static_cast<std::size_t>(limit), meter))) {
      if (!team.any(meter.stopped())) ladder_.next_nodes = limit + 1;
      return;
    }
    for (const bool early : {false, true}) bound.set(0, {bound.cutting().cuts(), early, {}});
    climb(static_cast<double>(bound.cutting().weight()));
    cuttings_.clear();
    cuttings_.push_back(std::move(bound));
    account_.for_balance = ticks_to_take_split();
    account_.pace = std::max(account_.pace, 1.0);
  }
}

Ticks Windows::ticks_to_take_split() const {
  return tuning.ticks_to_balance * static_cast<double>(cuttings_.front().cutting().nodes()) +
         tuning.ticks_for_crossing * static_cast<double>(grid_.placements().size());
}

Ticks Windows::ticks_to_next_change() const {
  const bool can_widen =
      ladder_.next_count >= 2 && ladder_.next_nodes < static_cast<double>(account_.most_nodes) / 2;
  return std::min(
      can_widen ? (ladder_.next_nodes - allowed_nodes()) / tuning.nodes_for_tick : INFINITY,
      ladder_.count > 0 ? (account_.for_balance - account_.credit) / account_.pace : INFINITY);
}

/// Fits splits to some states that the earlier ones spare, and tests them on others. Each member
/// fits one, as far as there are slots for them.
void Windows::balance(const SweepSetup& setup, const Layer& sample, const Meter& meter,
                      Team& team) {
  const bool has_early = setup.in_first_half(sample.position);
  const int fits = std::min(team.size(), (has_early ? 2 : 1) * (kSplitsOfAKind - 1));
  Layer others = sample.without_states();
  for (std::size_t i = team.member();
       team.member() < fits && i < sample.size() && others.size() < kMostTested; i += fits)
    append(others.data, {sample.state(i), sample.stride()});
  keep_spared(setup, others, meter);
  Layer own = others;
  own.keep_if([&](std::size_t i) { return i < tuning.balance_states; });
  others.keep_if([&](std::size_t i) { return i >= tuning.balance_states; });

  CutBound& cutting = cuttings_.front();
  const Meter fitting(meter, [&] { return meter.stopped(); });
  const std::optional<Split> split = cutting.fitted(
      setup, own, has_early && (account_.balances + team.member()) % 2 == 0, fitting);
  Team::Words note;
  put_number(note, static_cast<Word>(fitting.ticks() + ticks_to_take_split()));
  if (split) put_split(note, *split);

  account_.balances += fits;
  account_.credit -= std::exchange(account_.for_balance, 0);
  for (const Team::Words& each : team.meet(std::move(note))) {
    NoteReader reader(each);
    account_.for_balance = std::max(account_.for_balance, static_cast<Ticks>(reader.number()));
    for (Split& fit : take_splits(reader)) cutting.take(std::move(fit));
  }

  const auto tested = static_cast<double>(team.sum(others.size()));
  if (tested < kernels::kBlock) return;
  keep_spared(setup, others, meter);
  account_.pace = paced(account_.pace, 1 - static_cast<double>(team.sum(others.size())) / tested);
}

void Windows::keep_spared(const SweepSetup& setup, Layer& layer, const Meter& meter) {
  Margins margins = initial_margins(setup, layer);
  prune(setup, layer, margins, meter);
  drop_negative(layer, margins);
}

void Windows::adopt(std::span<const Split> splits) {
  std::deque<CutBound> held;
  while (!splits.empty()) {
    const Cuts& cuts = splits.front().cuts;
    const auto same = std::ranges::find(cuttings_, cuts,
                                        [](const CutBound& each) { return each.cutting().cuts(); });
    if (same != cuttings_.end()) {
      held.push_back(std::move(*same));
      cuttings_.erase(same);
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
  cuttings_ = std::move(held);
  ladder_ = first_rung();
}

void Windows::prune(const SweepSetup& setup, const Layer& layer, Margins& margins,
                    const Meter& meter) {
  std::size_t nodes = 0;
  for (const CutBound& each : cuttings_) nodes += each.cutting().weight();
  for (CutBound& each : cuttings_) {
    if (nodes > account_.most_nodes) each.forget();
    each.lower_margins(setup, layer, margins, meter);
  }
}

int Windows::upper_bound(const Meter& meter) {
  widen(meter, Team::solo());
  const int target = std::min(lowest_target(grid_, prices_), prices_.upper_bound());
  const SweepSetup setup(grid_, prices_, target, {.mirror = false});
  const Layer start = Layer::start(setup.words());
  Margins margins = initial_margins(setup, start);
  prune(setup, start, margins, meter);
  return target + static_cast<int>(margins.front() / grid_.scale());
}

}  // namespace dominomax
