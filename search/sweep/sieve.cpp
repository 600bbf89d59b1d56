#include "search/sweep/sieve.hpp"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <numeric>

#include "common/tuning.hpp"

namespace dominomax {

std::optional<Sieve::Sifted> Sieve::sift(const Course& course, const Layer& wave,
                                         const ShouldStop& stop) const {
  Sifted sifted{{}, wave.size(), wave.size()};
  if (windows == nullptr && prices.empty() && course.clues().empty()) return sifted;
  Margins& margins = sifted.margins = initial_margins(course, wave);

  for (std::size_t salt = 0; const Clue& clue : course.clues()) {
    const Printer printer(course.grid().size(), clue.from, salt++);
    const std::optional<int> bit = printer.bit_at(wave.position);
    if (!bit) continue;
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, wave.size(), tuning::kMarginGrain),
                      [&, wanted = clue.print >> *bit & 1U](auto range) {
                        for (std::size_t i = range.begin(); i < range.end(); ++i) {
                          if (printer.value_of(wave.frontier(i)) != wanted) margins[i] = -1;
                        }
                      });
  }
  if (windows != nullptr && !windows->lower_margins(course, wave, margins, stop))
    return std::nullopt;
  if (windows != nullptr || !course.clues().empty())
    sifted.spared_by_windows =
        std::ranges::count_if(margins, [](std::int32_t margin) { return margin >= 0; });
  const std::vector<std::int64_t> kills = lower_margins(course, wave, prices, margins, stop);
  if (stop()) return std::nullopt;
  sifted.kept = sifted.spared_by_windows - std::reduce(kills.begin(), kills.end());
  return sifted;
}

void Sieve::stamp(const Course& course, Layer& states) const {
  if (!printed_from) return;
  const Printer printer(course.grid().size(), *printed_from, course.clues().size());
  for (std::size_t i = 0; states.position == *printed_from && i < states.size(); ++i) {
    states.set_history(i, 0);
    states.set_link(i, 0);
  }
  if (const std::optional<int> bit = printer.bit_at(states.position)) {
    for (std::size_t i = 0; i < states.size(); ++i)
      states.set_history(i, states.history(i) | printer.value_of(states.frontier(i)) << *bit);
  }
  if (states.position != printer.past_middle()) return;
  for (std::size_t i = 0; i < states.size(); ++i) states.set_link(i, states.waste(i));
}

}  // namespace dominomax
