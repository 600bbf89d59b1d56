#include "search/bounds/windows/windows.hpp"

#include <algorithm>
#include <bit>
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

double nodes_for_tick(const Grid& grid) {
  return tuning.nodes_for_tick * (grid.is_regular() ? 1 : tuning.rule_nodes);
}

void put_split(Team::Words& note, const Split& split) {
  put_list(note, std::array{split.cuts.across.row, split.cuts.across.col, split.early ? 1 : 0});
  put_list(note, split.cuts.at);
  put_list(note, split.shifts);
}

Split take_split(NoteReader& reader) {
  const std::vector<int> head = reader.list<int>();
  return {
      {{head[0], head[1]}, reader.list<std::int32_t>()}, head[2] != 0, reader.list<std::int32_t>()};
}

}  // namespace

class Windows::InSweep : public Bound {
 public:
  InSweep(Windows& windows, const SweepSetup& setup, Team& team)
      : windows_(&windows), setup_(&setup), team_(&team) {}

  [[nodiscard]] const char* name() const override { return "a window"; }
  [[nodiscard]] int spacing() const override { return 1; }

  Ticks learn(const Lesson& lesson, const Meter& meter) override {
    const Ticks own =
        (setup_->grid().is_regular() ? 1 : tuning.rule_effort) * lesson.budget / team_->size();
    if (own < wait_) return 0;
    Windows& windows = *windows_;
    windows.earned_ += own;
    windows.credit_ = std::min(windows.credit_ + own, 2 * windows.ticks_to_balance());

    const bool leads = team_->member() == 0;
    has_news_ = (leads && windows.widen(meter)) || has_news_;
    const bool balances =
        leads && windows.ladder_.count > 0 && windows.credit_ >= windows.ticks_to_balance();
    // The others cannot know whether the sample is wanted.
    Layer sample = balances || team_->size() > 1 ? lesson.sample() : Layer();
    has_news_ = (balances && windows.balance(*setup_, std::move(sample), meter)) || has_news_;
    agree();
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
  /// The first member's note has the ticks until the next lesson and, if they are news, its splits.
  void agree() {
    wait_ = windows_->ticks_to_next_change();
    const bool has_news = std::exchange(has_news_, false);
    if (team_->size() == 1) return;

    Team::Words note;
    if (team_->member() == 0) {
      put_number(note, std::bit_cast<Word>(wait_));
      put_number(note, has_news ? 1 : 0);
      for (const CutBound& cutting : windows_->cuttings_) {
        for (const Split* split : has_news ? cutting.splits(true) : std::vector<const Split*>{})
          put_split(note, *split);
      }
    }
    note = team_->gather(note);
    NoteReader reader(note);
    wait_ = std::bit_cast<double>(reader.number());
    if (team_->member() == 0 || reader.number() == 0) return;
    std::vector<Split> splits;
    while (reader.has_more()) splits.push_back(take_split(reader));
    windows_->adopt(splits);
  }

  Windows* windows_;
  const SweepSetup* setup_;
  Team* team_;
  Ticks wait_ = 0;
  bool has_news_ = true;  ///< Whether the others lack the first member's splits.
  bool is_in_use_ = true;
};

Windows::Windows(Grid grid, Prices prices, std::size_t memory)
    : grid_(std::move(grid)), prices_(std::move(prices)), ladder_(first_rung()) {
  set_memory(memory);
}

std::unique_ptr<Bound> Windows::bound_for(const SweepSetup& setup, Team& team) {
  return std::make_unique<InSweep>(*this, setup, team);
}

// A cutting takes room for its traces and its levels before it has any node.
void Windows::set_memory(std::size_t bytes) {
  constexpr std::size_t kBytesPerTrace = 260;
  constexpr std::size_t kBytesPerLevel = 400;
  const std::size_t empty =
      (tuning.cuttings_kept + 1) *
      (grid_.placements().size() * kBytesPerTrace + grid_.size() * kBytesPerLevel);
  most_nodes_ = (bytes - std::min(bytes, empty)) / tuning.bytes_for_node;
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

void Windows::foresee() {
  earned_ += tuning.foresight * (earned_ - foreseen_);
  foreseen_ = earned_;
}

double Windows::allowed_nodes() const {
  return tuning.free_nodes + earned_ * nodes_for_tick(grid_);
}

/// Builds the next cuttings, as far as their ticks pay for them.
bool Windows::widen(const Meter& meter) {
  // The other half of the memory is for the nodes that layers add.
  const double limit =
      std::min(tuning.window_growth * allowed_nodes(), static_cast<double>(most_nodes_) / 2);
  const int count = ladder_.count;
  while (ladder_.next_count >= 2 && ladder_.next_nodes < std::min(limit, allowed_nodes() + 1)) {
    std::optional<Cutting> cutting =
        Cutting::of(grid_, prices_, Cutting::even_cuts(grid_, ladder_.next_count));
    if (!cutting) {
      ladder_.next_count = 0;
      break;
    }
    CutBound bound(std::move(*cutting));
    if (!bound.build(static_cast<std::size_t>(limit), meter)) {
      if (!meter.stopped()) ladder_.next_nodes = limit + 1;
      break;
    }
    for (const bool early : {false, true}) bound.set(0, {bound.cutting().cuts(), early, {}});
    if (ladder_.count == 0) cuttings_.clear();
    climb(static_cast<double>(bound.cutting().nodes()));
    cuttings_.push_front(std::move(bound));
    if (cuttings_.size() > tuning.cuttings_kept) cuttings_.pop_back();
  }
  return ladder_.count != count;
}

Ticks Windows::ticks_to_balance() const {
  // Under a rule, layers may add many times the nodes that the windows were built with.
  const double nodes = grid_.is_regular() || ladder_.count == 0
                           ? ladder_.nodes
                           : static_cast<double>(cuttings_.front().cutting().nodes());
  return tuning.ticks_to_balance * (nodes + tuning.nodes_like_site * grid_.size()) + last_balance_;
}

Ticks Windows::ticks_to_next_change() const {
  const bool can_widen =
      ladder_.next_count >= 2 && ladder_.next_nodes < static_cast<double>(most_nodes_) / 2;
  return std::min(
      can_widen ? (ladder_.next_nodes - allowed_nodes()) / nodes_for_tick(grid_) : INFINITY,
      ladder_.count > 0 ? ticks_to_balance() - credit_ : INFINITY);
}

/// Fits a split of the widest windows to some states that the others spare.
bool Windows::balance(const SweepSetup& setup, Layer sample, const Meter& meter) {
  credit_ -= ticks_to_balance();
  sample.data.resize(std::min(sample.size(), kernels::kBlock) * sample.stride());
  Margins margins = initial_margins(setup, sample);
  prune(setup, sample, margins, meter);
  drop_negative(sample, margins);
  sample.data.resize(std::min(sample.size(), tuning.balance_states) * sample.stride());

  if (sample.empty()) return false;
  const bool early = setup.in_first_half(sample.position) && balances_++ % 2 == 0;
  const Meter own(meter, [&] { return meter.stopped(); });
  const bool is_done = cuttings_.front().balance(setup, sample, early, own);
  last_balance_ = own.ticks();
  return is_done;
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
  for (const CutBound& each : cuttings_) nodes += each.cutting().nodes();
  for (CutBound& each : cuttings_) {
    if (nodes > most_nodes_) each.forget();
    each.lower_margins(setup, layer, margins, meter);
  }
}

int Windows::upper_bound(const Meter& meter) {
  widen(meter);
  const int target = std::min(lowest_target(grid_, prices_), prices_.upper_bound());
  const SweepSetup setup(grid_, prices_, target, {.mirror = false});
  const Layer start = Layer::start(setup.words());
  Margins margins = initial_margins(setup, start);
  prune(setup, start, margins, meter);
  return target + static_cast<int>(margins.front() / grid_.scale());
}

}  // namespace dominomax
