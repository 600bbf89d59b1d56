#include "search/sweep/trail.hpp"

#include <algorithm>
#include <bit>

namespace dominomax {
namespace {

using Links = std::vector<std::uint32_t>;

/// Copies, from whichever members hold them, the entries of `level` that `links` refer to.
/// The links then count from the first of the copies.
Trail::Level fetch(const Trail::Level& level, Links& links, Team& team) {
  const Team::Counts starts = team.running_sums(level.links.size());
  std::vector<Word> wanted(starts.back() / kWordBits + 1);
  for (const std::uint32_t link : links) wanted[link / kWordBits] |= Word{1} << link % kWordBits;

  Links before(wanted.size());
  Buffer<Word> requests;
  Team::Counts counts(team.size());
  for (std::size_t word = 0, holder = 0; word < wanted.size(); ++word) {
    before[word] = static_cast<std::uint32_t>(requests.size());
    Bitboard<1>{{wanted[word]}}.for_each_bit([&](int bit) {
      const Word link = word * kWordBits + bit;
      while (link >= starts[holder + 1]) ++holder;
      requests.push_back(link - starts[holder]);
      ++counts[holder];
    });
  }
  for (std::uint32_t& link : links) {
    const Word lower = wanted[link / kWordBits] & ((Word{1} << link % kWordBits) - 1);
    link = before[link / kWordBits] + std::popcount(lower);
  }

  Buffer<Word> asked;
  counts = team.exchange(requests, counts, asked);
  Buffer<Word> answers(asked.size());
  const auto answer = [&](const auto& column, auto& copies) {
    for (std::size_t i = 0; i < asked.size(); ++i) answers[i] = column[asked[i]];
    team.exchange(answers, counts, requests);
    copies.assign(requests.begin(), requests.end());
  };
  Trail::Level copies;
  answer(level.moves, copies.moves);
  answer(level.links, copies.links);
  return copies;
}

void shift(Links& links, Word by) {
  for (std::uint32_t& link : links) link += static_cast<std::uint32_t>(by);
}

void shift(Layer& layer, Word by) {
  for (std::size_t i = 0; by > 0 && i < layer.size(); ++i)
    layer.set_link(i, static_cast<std::uint32_t>(layer.link(i) + by));
}

/// Where this member's run of a level starts.
Word start_of(const Trail::Level& level, Team& team) {
  return team.running_sums(level.links.size())[team.member()];
}

}  // namespace

void Trail::record(const Grid& grid, Layer& layer, Team& team) {
  if (layer.position % stretch(grid) != 0 || layer.counting()) return;
  Level level{std::vector<Word>(layer.size()), Links(layer.size())};
  const Word start = start_of(level, team);
  for (std::size_t i = 0; i < level.links.size(); ++i) {
    level.moves[i] = layer.recent_bricks(i);
    level.links[i] = layer.link(i);
    layer.set_link(i, static_cast<std::uint32_t>(start + i));
    layer.clear_recent_bricks(i);
  }
  levels.push_back(std::move(level));

  // Drop dead ends. Each level back holds fewer, so every second visit goes twice as deep.
  const std::size_t depth = std::size_t{2} << std::countr_zero(levels.size());
  for (std::size_t i = levels.size() - 1; i > 0 && i + depth > levels.size(); --i) {
    levels[i - 1] = fetch(levels[i - 1], levels[i].links, team);
    shift(levels[i].links, start_of(levels[i - 1], team));
  }
}

Trail Trail::leading_to(Layer& layer, Team& team) const {
  Trail own{std::vector<Level>(levels.size())};
  Links links(layer.size());
  for (std::size_t i = 0; i < links.size(); ++i) links[i] = layer.link(i);
  for (std::size_t i = levels.size(); i-- > 0;)
    own.levels[i] = fetch(levels[i], i + 1 < levels.size() ? own.levels[i + 1].links : links, team);
  for (std::size_t i = 0; i < links.size(); ++i) layer.set_link(i, links[i]);
  return own;
}

void Trail::append(Trail other, Layer& its_layer) {
  levels.resize(other.levels.size());
  Word before = 0;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    auto& [moves, links] = other.levels[i];
    shift(links, before);
    before = levels[i].links.size();
    levels[i].moves.insert(levels[i].moves.end(), moves.begin(), moves.end());
    levels[i].links.insert(levels[i].links.end(), links.begin(), links.end());
  }
  shift(its_layer, before);
}

void Trail::pool(Layer& layer, Team& team) {
  levels.resize(team.most(levels.size()));
  Word before = 0;
  for (Level& level : levels) {
    shift(level.links, before);
    before = start_of(level, team);
  }
  shift(layer, before);
}

Packing Trail::best_packing(const Grid& grid, const Layer& layer, Team& team) const {
  const auto best_of = [](const Layer& states) {
    std::size_t best = 0;
    for (std::size_t i = 1; i < states.size(); ++i) {
      if (states.waste(i) < states.waste(best)) best = i;
    }
    return std::span(states.state(best), states.empty() ? 0 : states.stride());
  };
  Layer best = layer.without_states();
  best.data = team.gather(best_of(layer));
  const std::span<const Word> state = best_of(best);
  best.data = Buffer<Word>(state.begin(), state.end());

  const Trail path = leading_to(best, team);
  Packing all;
  for (std::size_t level = 0; level <= levels.size(); ++level) {
    const Word moves =
        level < levels.size() ? path.levels[level].moves.front() : best.recent_bricks(0);
    for (int i = 0; i < stretch(grid); ++i) {
      const auto field =
          static_cast<int>(moves >> (i * field_bits(grid)) & ((1U << field_bits(grid)) - 1));
      if (field > 0)
        all.push_back(grid.placement({static_cast<int>(level) * stretch(grid) + i, field - 1}));
    }
  }
  return all;
}

std::size_t Trail::bytes() const {
  std::size_t entries = 0;
  for (const Level& level : levels) entries += level.links.size();
  return entries * (sizeof(Word) + sizeof(std::uint32_t));
}

}  // namespace dominomax
