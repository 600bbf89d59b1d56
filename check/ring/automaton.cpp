#include "check/ring/automaton.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace check {

std::uint32_t& Frontiers::slot_for(std::span<const std::uint64_t> frontier) {
  std::uint64_t mixed = 0;
  for (const std::uint64_t word : frontier)
    mixed = (mixed + word + (word >> 29U)) * 0xD6E8FEB86659FD93U;
  const std::size_t last = slots_.size() - 1;
  std::size_t at = mixed >> 32U & last;
  const auto is_same = [](std::uint64_t one, std::uint64_t other) { return one == other; };
  while (slots_[at] != 0 && !std::ranges::equal((*this)[slots_[at] - 1], frontier, is_same))
    at = (at + 1) & last;
  return slots_[at];
}

std::uint32_t Frontiers::enter(std::span<const std::uint64_t> frontier) {
  if (2 * all_.size() >= slots_.size() * words_) {
    within_limit(size() < std::size_t{1} << 30U, "a ring has too many frontiers");
    slots_.assign(2 * slots_.size(), 0);
    for (std::uint32_t number = 0; number < size(); ++number)
      slot_for((*this)[number]) = number + 1;
  }
  std::uint32_t& slot = slot_for(frontier);
  if (slot == 0) {
    for (const std::uint64_t word : frontier) all_.push_back(word);
    slot = static_cast<std::uint32_t>(size());
  }
  return slot - 1;
}

Automaton::Automaton(const Script& script)
    : script_(&script),
      layers_(script.steps.size() + 1, Frontiers(1 + script.demands.size() / 64)),
      followed_(script.steps.size()) {
  for (const Script::Step& step : script.steps) moves_.emplace_back(step.rivals.size() + 1);
}

Frontier Automaton::mask_of(const std::vector<int>& slots, bool (*counts)(Demand)) const {
  Frontier mask(layers_.front().words());
  for (const int slot : slots) {
    if (counts == nullptr || counts(script_->demands[slot]))
      mask[slot / 64] |= std::uint64_t{1} << (slot % 64);
  }
  return mask;
}

void Automaton::enter_easiest() {
  std::vector<int> slots(script_->inherited);
  std::iota(slots.begin(), slots.end(), 0);
  starts().enter(mask_of(slots, is_needed));
}

std::size_t Automaton::follow(std::size_t step) {
  const Frontiers& from = layers_[step];
  const std::size_t first = std::exchange(followed_[step], from.size());
  if (first == from.size()) return 0;
  const auto& [rivals, done] = script_->steps[step];
  const Frontier closed = mask_of(done, nullptr);
  const Frontier wanted = mask_of(done, is_needed);
  Frontier after(from.words());
  std::size_t count = 0;
  for (std::size_t rival = 0; rival <= rivals.size(); ++rival) {
    const std::vector<int> slots = rival < rivals.size() ? rivals[rival] : std::vector<int>();
    const Frontier taken = mask_of(slots, nullptr);
    const Frontier alone = mask_of(slots, is_exclusive);
    for (std::size_t number = first; number < from.size(); ++number) {
      bool fits = true;
      for (std::size_t i = 0; const std::uint64_t word : from[number]) {
        fits = fits && (word & alone[i]) == 0 && ((word | taken[i]) & wanted[i]) == wanted[i];
        after[i] = (word | taken[i]) & ~closed[i];
        ++i;
      }
      if (!fits) continue;
      moves_[step][rival].push_back(
          {static_cast<std::uint32_t>(number), layers_[step + 1].enter(after)});
      ++count;
    }
  }
  return count;
}

std::size_t Automaton::catch_up(Automaton& next, std::vector<std::uint32_t>& links) {
  std::size_t count = 0;
  for (std::size_t step = 0; step < moves_.size(); ++step) count += follow(step);
  Frontier handed(next.starts().words());
  for (; links.size() < layers_.back().size(); ++count) {
    const std::span<const std::uint64_t> end = layers_.back()[links.size()];
    std::ranges::fill(handed, 0);
    for (std::size_t i = 0; const int slot : script_->handed_on) {
      handed[i / 64] |= (end[slot / 64] >> (slot % 64) & 1U) << (i % 64);
      ++i;
    }
    links.push_back(next.starts().enter(handed));
  }
  return count;
}

Gains Automaton::back(Gains gains, const std::vector<Int>& worths) const {
  Gains before;
  for (std::size_t step = moves_.size(), end = worths.size(); step-- > 0; gains.swap(before)) {
    const std::size_t rivals = moves_[step].size() - 1;
    end -= rivals;
    before.assign(layers_[step].size(), kNoWay);
    for (std::size_t rival = 0; rival <= rivals; ++rival) {
      const Int worth = rival < rivals ? worths[end + rival] : 0;
      for (const auto [from, to] : moves_[step][rival])
        before[from] = std::max(before[from], gains[to] + worth);
    }
  }
  return gains;
}

}  // namespace check
