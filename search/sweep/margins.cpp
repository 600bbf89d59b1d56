#include "search/sweep/margins.hpp"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "common/tuning.hpp"
#include "search/kernels.hpp"

namespace dominomax {
namespace {

using kernels::kLanes;

/// Tables up to kLanes prices, as differences from the course's own: a state knows its waste under
/// those, not its count.
class Table {
 public:
  Table(const Course& course, int position, std::span<const Repricing* const> prices)
      : bytes_((course.grid().span() + 7) / 8), rows_(std::size_t{256} * kLanes * bytes_) {
    // A frontier's differences sum to under 3·2^28 and waste is at most 2^28, so clamping here
    // changes no sign and nothing overflows.
    constexpr Cost kFar = Cost{1} << 30;
    const Prices& own = course.prices();
    const Cost common = course.slack() - own.total_from(position);
    base_.fill(kFar);
    for (std::size_t lane = 0; lane < prices.size(); ++lane) {
      const Cost late = course.in_first_half(position) ? course.late_waste(prices[lane]->share) : 0;
      const Cost base = common + prices[lane]->prices.total_from(position) - late;
      base_[lane] = static_cast<std::int32_t>(std::clamp(base, -kFar, kFar));
    }
    for (int byte = 0; byte < bytes_; ++byte) {
      std::int32_t* rows = &rows_[std::size_t{256} * kLanes * byte];
      std::fill_n(rows, kLanes, 0);
      for (int bit = 0; bit < 8; ++bit) {
        const int point = position + 8 * byte + bit;
        std::array<std::int32_t, kLanes> difference{};
        for (std::size_t lane = 0; lane < prices.size(); ++lane) {
          difference[lane] = prices[lane]->prices[point] - own[point];
        }
        const int half = kLanes << bit;
        for (int row = 0; row < half; row += kLanes) {
          for (int lane = 0; lane < kLanes; ++lane) {
            rows[half + row + lane] = rows[row + lane] + difference[lane];
          }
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

}  // namespace

Repricing Repricing::verified(const Course& course, int from, std::vector<std::int32_t> values,
                              int share) {
  Prices prices = Prices::verified(course.grid(), from, std::move(values));
  if (share < 0 || share > kWholeShare || !prices.meets(course.grid(), course.late_floors(share))) {
    throw std::runtime_error("the prices do not keep their share of the late waste");
  }
  return {std::move(prices), share};
}

Margins initial_margins(const Course& course, const Layer& layer) {
  Margins margins(layer.size());
  const auto slack = static_cast<std::int32_t>(course.slack());
  // Only prices that are named in a proof may kill, also when the slack rule is off.
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, layer.size(), tuning::kMarginGrain),
                    [&](auto range) {
                      for (std::size_t i = range.begin(); i < range.end(); ++i)
                        margins[i] = std::max(0, slack - layer.waste(i));
                    });
  return margins;
}

std::vector<std::int64_t> lower_margins(const Course& course, const Layer& layer,
                                        std::span<const Repricing* const> prices,
                                        Margins& margins) {
  std::vector<std::int64_t> kills(prices.size(), 0);
  for (std::size_t first = 0; first < prices.size(); first += kLanes) {
    const auto batch = prices.subspan(first, std::min<std::size_t>(kLanes, prices.size() - first));
    const Table table(course, layer.position, batch);
    tbb::parallel_for(
        tbb::blocked_range<std::size_t>(0, layer.size(), tuning::kMarginGrain), [&](auto range) {
          std::array<std::int64_t, kLanes> counts{};
          const kernels::StateRun run{layer.state(range.begin()), range.size(), layer.stride(),
                                      static_cast<std::size_t>(layer.words)};
          kernels::lower_margins(table.view(), run, &margins[range.begin()], counts.data());
          for (std::size_t lane = 0; lane < batch.size(); ++lane) {
            std::atomic_ref(kills[first + lane]) += counts[lane];
          }
        });
  }
  return kills;
}

void drop_negative(Layer& layer, Margins& margins) {
  const std::size_t blocks = (margins.size() + tuning::kMarginGrain - 1) / tuning::kMarginGrain;
  const auto end_of = [&](std::size_t block) {
    return std::min(margins.size(), (block + 1) * tuning::kMarginGrain);
  };
  std::vector<std::size_t> holes_before(blocks + 1, 0);
  tbb::parallel_for(std::size_t{0}, blocks, [&](std::size_t block) {
    holes_before[block + 1] =
        std::count_if(&margins[block * tuning::kMarginGrain], margins.data() + end_of(block),
                      [](std::int32_t margin) { return margin < 0; });
  });
  std::partial_sum(holes_before.begin(), holes_before.end(), holes_before.begin());
  const std::size_t kept = margins.size() - holes_before.back();

  // Most states live, so filling each hole from the far end moves few of them.
  Buffer<std::size_t> movers(holes_before.back());
  for (std::size_t i = margins.size(), count = 0; i-- > kept;) {
    movers[count] = i;
    count += margins[i] >= 0 ? 1 : 0;
  }
  tbb::parallel_for(std::size_t{0}, blocks, [&](std::size_t block) {
    std::size_t next = holes_before[block];
    for (std::size_t i = block * tuning::kMarginGrain, end = std::min(kept, end_of(block)); i < end;
         ++i) {
      if (margins[i] >= 0) continue;
      margins[i] = margins[movers[next]];
      std::copy_n(layer.state(movers[next++]), layer.stride(), layer.state(i));
    }
  });
  layer.data.resize(kept * layer.stride());
  margins.resize(kept);
}

}  // namespace dominomax
