#include "search/chain/graph.hpp"

#include <algorithm>
#include <map>

#include "common/tuning.hpp"
#include "search/parallel.hpp"

namespace dominomax::chain {

Graph::Graph(const Letter& letter)
    : letter_(&letter),
      states_(letter.steps.size() + 1, States(words_for(letter))),
      arcs_(letter.steps.size()) {}

std::size_t Graph::arcs() const {
  std::size_t sum = 0;
  for (const Arcs& arcs : arcs_) sum += arcs.all.size();
  return sum;
}

std::size_t Graph::bytes() const {
  std::size_t sum = 0;
  for (const States& states : states_) sum += states.bytes();
  for (const auto& [firsts, all] : arcs_) sum += 4 * firsts.capacity() + 8 * all.capacity();
  return sum;
}

std::size_t Graph::grow(std::size_t most) {
  std::size_t done = 0;
  int moves_before = 0;
  for (std::size_t i = 0; i < arcs_.size(); moves_before += std::ssize(letter_->steps[i++].moves)) {
    Arcs& arcs = arcs_[i];
    if (arcs.firsts.size() > states_[i].size()) continue;
    Choices choices(*letter_, letter_->steps[i]);
    for (; arcs.firsts.size() <= states_[i].size() && done < most; ++done) {
      choices.expand(states_[i][arcs.firsts.size() - 1], [&](int choice, BitsView next) {
        arcs.all.push_back({states_[i + 1].number_of(next),
                            static_cast<std::uint32_t>(choice == 0 ? 0 : moves_before + choice)});
      });
      arcs.firsts.push_back(static_cast<std::uint32_t>(arcs.all.size()));
    }
  }
  return done;
}

Values Graph::pull(Values values, std::span<const std::int32_t> worths) const {
  Values gains{0};
  gains.insert(gains.end(), worths.begin(), worths.end());
  Values before;
  for (std::size_t step = arcs_.size(); step-- > 0; values.swap(before)) {
    const Arcs& arcs = arcs_[step];
    before.resize(states_[step].size());
    for_each_run(before.size(), 4 * tuning.grain, [&](std::size_t first, std::size_t end) {
      for (std::size_t i = first; i < end; ++i) {
        std::int32_t best = kDead;
        for (std::uint32_t arc = arcs.firsts[i]; arc < arcs.firsts[i + 1]; ++arc)
          best = std::max(best, values[arcs.all[arc].to] + gains[arcs.all[arc].move]);
        before[i] = best;
      }
    });
  }
  return values;
}

std::vector<Graph::Way> Graph::ways_from(std::uint32_t entry,
                                         std::span<const std::int32_t> worths) const {
  std::vector<Way> ways{{entry}};
  for (const auto& [firsts, all] : arcs_) {
    std::map<std::uint32_t, Way> best;
    for (const Way& way : ways) {
      for (std::uint32_t arc = firsts[way.end]; arc < firsts[way.end + 1]; ++arc) {
        const auto [to, move] = all[arc];
        const Cost worth = way.worth + (move == 0 ? 0 : worths[move - 1]);
        const auto [found, is_new] = best.try_emplace(to);
        if (!is_new && found->second.worth >= worth) continue;
        found->second = {to, worth, way.moves};
        if (move > 0) found->second.moves.push_back(static_cast<int>(move) - 1);
      }
    }
    ways.clear();
    for (auto& [end, way] : best) ways.push_back(std::move(way));
  }
  return ways;
}

}  // namespace dominomax::chain
