#include "formulas/ring.hpp"

#include <algorithm>
#include <span>

namespace dominomax::formulas {
namespace {

using chain::Future;
using chain::Transfer;

constexpr int kMostLaps = 8;
/// To find how fast a side gains.
constexpr int kMostColumns = 240;

/// The ring's own sites and all that takes them. An item pays the prices of its other sites out of
/// its worth, and `within` is the price of all those sites.
struct Border {
  chain::Chain chain;
  Cost within = 0;

  Border(const FramedBoard& board, const Ring& ring) {
    std::vector<std::optional<Cost>> prices;
    for (const FramedBoard::Site& site : board.sites) {
      const bool is_within = ring.width && site.key.depth >= *ring.width;
      chain.demands.push_back(is_within ? Demand::kNone : site.demand);
      prices.emplace_back();
      if (!is_within) continue;
      prices.back() = ring.prices.values.at(price_number(board.frame, site, ring.prices.period));
      within += *prices.back();
    }
    for (int number = 0; const FramedBoard::Item& each : board.items) {
      chain::Item item{number++, each.worth * ring.prices.scale, {}};
      for (const int site : each.sites) {
        item.worth -= prices[site].value_or(0);
        if (!prices[site]) item.sites.push_back(site);
      }
      if (item.sites.empty() && item.worth > 0) throw chain::GivenUp();
      if (item.sites.empty()) continue;
      item.side = board.sites[item.sites.front()].key.side;
      item.position = board.sites[item.sites.front()].key.position;
      chain.items.push_back(std::move(item));
    }
    std::ranges::stable_sort(chain.items, {}, &chain::Item::sites);
    if (ring.width) chain.close(board.frame.sides());
  }
};

/// Where each side is straight, as far as any column can tell.
int first_straight(const Frame& frame, const Ring& ring) {
  return ring.width.value_or(0) + 2 * frame.reach();
}

/// A sweep of a border. With a period, each side has a block of columns that may be repeated.
class BorderSweep {
 public:
  BorderSweep(Transfer& transfer, const FramedBoard& board, Ring& ring, int period,
              const Meter& meter)
      : transfer_(&transfer),
        ring_(&ring),
        meter_(&meter),
        border_(board, ring),
        columns_(chain::columns_of(border_.chain)) {
    if (!columns_) return;
    const int first = first_straight(board.frame, ring);
    for (int side = 0; period > 0 && side < (ring.width ? board.frame.sides() : 1); ++side)
      blocks_.push_back(
          {column_at(side, first), column_at(side, first + board.frame.step(period))});
    word_ = transfer.spell(border_.chain, *columns_, blocks_, meter);
    if (ring.gains.empty()) find_gains(period);
  }

  [[nodiscard]] Cost within() const { return border_.within; }

  /// The most that the border's items are worth. Empty if they cannot meet its demands.
  std::optional<Cost> most() {
    if (!columns_) return std::nullopt;
    ring_->laps = 1;
    ring_->lap_gain = 0;
    if (word_.empty()) return 0;
    if (!ring_->width) return pass(transfer_->flat(Transfer::kEnd)).at(0);
    const auto lap = [&](const Future& future) { return pass(future); };
    const Transfer::Rate rate = Transfer::rate(transfer_->flat(word_[0]), lap, kMostLaps, *meter_);
    ring_->laps = rate.rounds;
    ring_->lap_gain = rate.gain;
    return floor_of<Cost>(rate.gain, rate.rounds);
  }

  /// The numbers of the items of a best packing of a strip that has one.
  Selection best() {
    Selection chosen;
    const Transfer::Trace trace =
        transfer_->trace(word_, Transfer::kEnd, transfer_->flat(Transfer::kEnd), 0, *meter_);
    for (std::size_t i = 0; i < word_.size(); ++i) {
      for (const int move : trace.moves[i])
        chosen.push_back(border_.chain.items[(*columns_)[i].first_item + move].number);
    }
    return chosen;
  }

 private:
  [[nodiscard]] std::size_t column_at(int side, int position) const {
    const auto place_of = [&](const chain::Column& column) {
      const chain::Item& item = border_.chain.items[column.first_item];
      return std::pair(item.side, item.position);
    };
    return std::ranges::lower_bound(*columns_, std::pair(side, position), {}, place_of) -
           columns_->begin();
  }

  [[nodiscard]] Future before(std::size_t first, std::size_t end, const Future& future) const {
    const int next = end < word_.size() ? word_[end] : ring_->width ? word_[0] : Transfer::kEnd;
    return transfer_->before(std::span(word_).subspan(first, end - first), next, future, *meter_);
  }

  [[nodiscard]] Transfer::Round repeat_of(Transfer::Block block) const {
    return [this, block](const Future& future) {
      return transfer_->before(std::span(word_).subspan(block.first, block.end - block.first),
                               word_[block.first], future, *meter_);
    };
  }

  void find_gains(int period) {
    for (const Transfer::Block& block : blocks_) {
      const int rounds = kMostColumns / period + 2;
      const Transfer::Rate rate = block.first == block.end
                                      ? Transfer::Rate{}
                                      : Transfer::rate(transfer_->flat(word_[block.first]),
                                                       repeat_of(block), rounds, *meter_);
      ring_->gains.push_back(-floor_of<Cost>(-rate.gain, rate.rounds));
      ring_->patience = 2 * rounds;
    }
  }

  [[nodiscard]] Future pass(Future future) const {
    std::size_t end = word_.size();
    for (std::size_t side = blocks_.size(); side-- > 0;) {
      const Transfer::Block block = blocks_[side];
      if (block.first == block.end) continue;
      future = transfer_->envelope(before(block.first, end, future), repeat_of(block),
                                   ring_->gains[side], ring_->patience, *meter_);
      end = block.first;
    }
    future = before(0, end, future);
    if (ring_->width && std::ranges::count(*future.values, chain::kWild) > 0)
      throw chain::GivenUp();
    return future;
  }

  Transfer* transfer_;
  Ring* ring_;
  const Meter* meter_;
  Border border_;
  std::optional<std::vector<chain::Column>> columns_;
  std::vector<Transfer::Block> blocks_;
  Transfer::Word word_;
};

}  // namespace

int price_number(const Frame& frame, const FramedBoard::Site& site, int period) {
  const Frame::Depths depths = frame.depths(site.place);
  return (site.kind * period + modulo(depths[0], period)) * period + modulo(depths[1], period);
}

std::optional<Packing> best_of_strip(Transfer& transfer, const FramedBoard& board,
                                     const Meter& meter) {
  Ring whole;
  BorderSweep sweep(transfer, board, whole, 0, meter);
  if (!sweep.most()) return std::nullopt;
  Packing packing;
  for (const int item : sweep.best()) packing.push_back(board.items[item].first);
  return packing;
}

RingBound bound_of(Transfer& transfer, const FramedBoard& board, int n, Ring ring,
                   const Meter& meter) {
  ring.gains.clear();
  ring.patience = 0;
  BorderSweep sweep(transfer, board, ring, 0, meter);
  const std::optional<Cost> most = sweep.most();
  const Optimum bound =
      most ? Optimum(floor_of(*most + sweep.within(), ring.prices.scale)) : std::nullopt;
  return {Track::single(n, bound), std::move(ring)};
}

int first_for_all(const Family& family, const Ring& ring, int n, int period) {
  const Frame frame = family.frame(n);
  return family.size_with(
      2 * first_straight(frame, ring) + ring.width.value_or(0) + frame.step(period) + 1, n, period);
}

RingBound bound_for_all(Transfer& transfer, Boards& boards, int n, int period, Ring ring,
                        const Meter& meter) {
  const std::shared_ptr<const FramedBoard> board = boards(n);
  BorderSweep sweep(transfer, *board, ring, period, meter);
  const std::optional<Cost> most = sweep.most();
  if (!most) return {{n, period, {}}, std::move(ring)};
  const auto bound_after = [&](int periods) {
    const Cost within = ring.width ? Border(*boards(n + periods * period), ring).within : 0;
    const Cost gains = periods * std::reduce(ring.gains.begin(), ring.gains.end());
    return Fraction(*most + gains + within) / ring.prices.scale;
  };
  const Quadratic bound =
      Quadratic::through(n, period, {bound_after(0), bound_after(1), bound_after(2)});
  return {{n, period, bound}, std::move(ring)};
}

}  // namespace dominomax::formulas
