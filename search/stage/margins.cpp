#include "search/stage/margins.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <stdexcept>
#include <utility>

#include "common/tuning.hpp"
#include "search/parallel.hpp"

namespace dominomax {

Margins initial_margins(const SweepSetup& setup, const Layer& layer) {
  Margins margins(layer.size());
  const auto slack = static_cast<std::int32_t>(setup.slack());
  // Only prices that are named in a proof may kill, also when the slack rule is off.
  for_each_run(layer.size(), tuning.grain, [&](std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) margins[i] = std::max(0, slack - layer.waste(i));
  });
  return margins;
}

void copy_living(const Layer& layer, const Margins& margins, std::size_t first, std::size_t count,
                 Layer& copy) {
  const std::size_t end = std::min(layer.size(), first + count);
  const std::size_t stride = layer.stride();
  copy = {layer.position, layer.words, std::move(copy.data), layer.ways_words};
  copy.data.resize((end - first) * stride);
  if (margins.empty()) {
    std::copy(layer.state(first), layer.state(end), copy.data.data());
    return;
  }
  Word* out = copy.data.data();
  for (std::size_t i = first; i < end; ++i) {
    const Word* in = layer.data.data() + i * stride;
    for (std::size_t word = 0; word < stride; ++word) out[word] = in[word];
    out += margins[i] >= 0 ? stride : 0;
  }
  copy.data.resize(out - copy.data.data());
}

std::size_t count_negative(const Margins& margins) {
  std::atomic<std::size_t> count = 0;
  for_each_run(margins.size(), 4 * tuning.grain, [&](std::size_t first, std::size_t end) {
    count += std::count_if(&margins[first], margins.data() + end,
                           [](std::int32_t margin) { return margin < 0; });
  });
  return count;
}

void drop_negative(Layer& layer, Margins& margins) {
  layer.keep_if([&](std::size_t i) { return margins[i] >= 0; });
  std::erase_if(margins, [](std::int32_t margin) { return margin < 0; });
}

}  // namespace dominomax
