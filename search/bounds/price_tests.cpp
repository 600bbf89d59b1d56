#include "search/bounds/price_tests.hpp"

#include <algorithm>
#include <array>
#include <atomic>

#include "common/tuning.hpp"
#include "search/kernels.hpp"
#include "search/parallel.hpp"

namespace dominomax {
namespace {

using kernels::kLanes;

/// Tables up to kLanes prices, as differences from the setup's own: a state knows its waste under
/// those, not its count.
class LaneTable {
 public:
  LaneTable(const SweepSetup& setup, int position, std::span<const Repricing* const> prices)
      : bytes_((setup.grid().span() + 7) / 8), rows_(std::size_t{256} * kLanes * bytes_) {
    // A frontier's differences sum to under 3·2^28 and waste is at most 2^28, so clamping here
    // changes no sign and nothing overflows.
    constexpr Cost kFar = Cost{1} << 30;
    const Prices& own = setup.prices();
    const Cost common = setup.slack() - own.total_from(position);
    base_.fill(kFar);
    for (std::size_t lane = 0; lane < prices.size(); ++lane) {
      const Cost late = setup.in_first_half(position) ? setup.late_waste(prices[lane]->share) : 0;
      const Cost base = common + prices[lane]->prices.total_from(position) - late;
      base_[lane] = static_cast<std::int32_t>(std::clamp(base, -kFar, kFar));
    }
    for (int byte = 0; byte < bytes_; ++byte) {
      std::int32_t* rows = &rows_[std::size_t{256} * kLanes * byte];
      std::fill_n(rows, kLanes, 0);
      for (int bit = 0; bit < 8; ++bit) {
        const int site = position + 8 * byte + bit;
        std::array<std::int32_t, kLanes> difference{};
        for (std::size_t lane = 0; lane < prices.size(); ++lane) {
          difference[lane] = prices[lane]->prices[site] - own[site];
        }
        const int half = kLanes << bit;
        for (int row = 0; row < half; row += kLanes) {
          // The copy tells the compiler that the rows do not overlap.
          std::array<std::int32_t, kLanes> sum{};
          for (int lane = 0; lane < kLanes; ++lane) sum[lane] = rows[row + lane] + difference[lane];
          std::ranges::copy(sum, rows + half + row);
        }
      }
    }
  }

  [[nodiscard]] kernels::PriceTable view() const { return {base_.data(), rows_.data(), bytes_}; }

 private:
  int bytes_;
  std::array<std::int32_t, kLanes> base_{};
  Buffer<std::int32_t> rows_;
};

kernels::StateRun run_of(const Layer& layer, std::size_t first, std::size_t count) {
  return {layer.state(first), count, layer.stride(), static_cast<std::size_t>(layer.words)};
}

}  // namespace

// Tabling one byte of a frontier takes about as long as testing a state against all its values.
Ticks ticks_to_test(const SweepSetup& setup, std::size_t states) {
  return static_cast<Ticks>((states + 256) * setup.grid().span()) / tuning.price_bits_in_tick;
}

std::vector<std::int64_t> lower_margins(const SweepSetup& setup, const Layer& layer,
                                        std::span<const Repricing* const> prices, Margins& margins,
                                        const Meter& meter) {
  std::vector<std::int64_t> kills(prices.size(), 0);
  for (std::size_t first = 0; first < prices.size(); first += kLanes) {
    const auto batch = prices.subspan(first, std::min<std::size_t>(kLanes, prices.size() - first));
    const LaneTable table(setup, layer.position, batch);
    meter.spend(ticks_to_test(setup, layer.size()));
    for_each_run(layer.size(), tuning.grain, [&](std::size_t from, std::size_t end) {
      if (meter.stopped()) return;
      std::array<std::int64_t, kLanes> counts{};
      kernels::lower_margins(table.view(), run_of(layer, from, end - from), &margins[from],
                             counts.data());
      for (std::size_t lane = 0; lane < batch.size(); ++lane) {
        std::atomic_ref(kills[first + lane]) += counts[lane];
      }
    });
  }
  return kills;
}

std::vector<StateSet> victims_of(const SweepSetup& setup, const Layer& layer,
                                 std::span<const Repricing* const> prices) {
  const std::size_t words = (layer.size() + kWordBits - 1) / kWordBits;
  std::vector<StateSet> victims(prices.size(), StateSet(words));
  for_each_run(prices.size(), kLanes, [&](std::size_t first, std::size_t end) {
    const auto batch = prices.subspan(first, end - first);
    std::vector<std::uint16_t> killers(layer.size());
    kernels::find_killers(LaneTable(setup, layer.position, batch).view(),
                          run_of(layer, 0, layer.size()), killers.data());
    for (std::size_t i = 0; i < killers.size(); ++i) {
      Bitboard<1>{{killers[i]}}.for_each_bit(
          [&](int lane) { victims[first + lane][i / kWordBits] |= Word{1} << i % kWordBits; });
    }
  });
  return victims;
}

}  // namespace dominomax
