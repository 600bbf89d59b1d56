#include "search/sweep/trail.hpp"

#include <numeric>

namespace dominomax {
namespace {

/// The entries of `level` that `links` refer to. The links are renumbered to match.
Trail::Level referred_to(const Trail::Level& level, std::vector<std::uint32_t>& links) {
  std::vector<std::uint32_t> numbers(level.links.size() + 1, 0);
  for (const std::uint32_t link : links) numbers[link + 1] = 1;
  std::partial_sum(numbers.begin(), numbers.end(), numbers.begin());
  for (std::uint32_t& link : links) link = numbers[link];

  Trail::Level kept;
  kept.moves.reserve(numbers.back());
  kept.links.reserve(numbers.back());
  for (std::size_t i = 0; i < level.links.size(); ++i) {
    if (numbers[i + 1] == numbers[i]) continue;
    kept.moves.push_back(level.moves[i]);
    kept.links.push_back(level.links[i]);
  }
  return kept;
}

}  // namespace

void Trail::record(Layer& layer) {
  if (layer.position % kMovesLength != 0) return;
  Level level{std::vector<Word>(layer.size()), std::vector<std::uint32_t>(layer.size())};
  for (std::size_t i = 0; i < level.links.size(); ++i) {
    level.moves[i] = layer.moves(i);
    level.links[i] = layer.link(i);
    layer.set_link(i, static_cast<std::uint32_t>(i));
    layer.clear_moves(i);
  }
  levels.push_back(std::move(level));

  // Drop dead ends. Each level back holds fewer, so every second visit goes twice as deep.
  const std::size_t depth = std::size_t{2} << std::countr_zero(levels.size());
  for (std::size_t i = levels.size() - 1; i > 0 && i + depth >= levels.size(); --i) {
    levels[i - 1] = referred_to(levels[i - 1], levels[i].links);
  }
}

Trail Trail::leading_to(Layer& layer) const {
  Trail part{std::vector<Level>(levels.size())};
  std::vector<std::uint32_t> links(layer.size());
  for (std::size_t i = 0; i < links.size(); ++i) links[i] = layer.link(i);
  for (std::size_t i = levels.size(); i-- > 0;) {
    part.levels[i] =
        referred_to(levels[i], i + 1 < levels.size() ? part.levels[i + 1].links : links);
  }
  for (std::size_t i = 0; i < links.size(); ++i) layer.set_link(i, links[i]);
  return part;
}

Packing Trail::best_packing(const Grid& grid, const Layer& layer) const {
  std::size_t state = 0;
  for (std::size_t i = 1; i < layer.size(); ++i) {
    if (layer.waste(i) < layer.waste(state)) state = i;
  }
  Packing all;
  const auto add = [&](std::size_t level, Word moves) {
    Bitboard<1>{{moves}}.for_each_bit([&](int slot) {
      const int anchor = static_cast<int>(level) * kMovesLength + slot / 2;
      all.push_back(grid.domino({anchor, kDirections[slot % 2]}));
    });
  };
  add(levels.size(), layer.moves(state));
  std::uint32_t link = layer.link(state);
  for (std::size_t i = levels.size(); i-- > 0; link = levels[i].links[link]) {
    add(i, levels[i].moves[link]);
  }
  return all;
}

std::size_t Trail::bytes() const {
  std::size_t entries = 0;
  for (const Level& level : levels) entries += level.links.size();
  return entries * (sizeof(Word) + sizeof(std::uint32_t));
}

}  // namespace dominomax
