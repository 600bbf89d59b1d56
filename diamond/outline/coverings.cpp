#include "diamond/outline/coverings.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace dominomax::outline {
namespace {

/// A letter, and then choices in rising order.
using Memory = std::u32string;

/// The states of one step, numbered in the order in which they turn up.
class States {
 public:
  explicit States(int first) : first_(first) {}

  int add(const Memory& memory) {
    const auto [entry, fresh] = numbers_.try_emplace(memory, end());
    if (fresh) memories_.push_back(&entry->first);
    return entry->second;
  }
  [[nodiscard]] int find(const Memory& memory) const {
    const auto entry = numbers_.find(memory);
    return entry == numbers_.end() ? -1 : entry->second;
  }
  [[nodiscard]] int first() const { return first_; }
  [[nodiscard]] int end() const { return first_ + static_cast<int>(memories_.size()); }
  [[nodiscard]] const Memory& operator[](int state) const { return *memories_[state - first_]; }

 private:
  int first_;
  std::unordered_map<Memory, int> numbers_;
  std::vector<const Memory*> memories_;
};

/// Calls visit(tile, choice, next) for each tile that can cover a step's point. `choice` is −1
/// if it was chosen before. With `loose`, a last call has no tile.
template <class Visit>
void for_moves(const Lap& lap, int step, const Memory& memory, bool loose, Visit visit) {
  const int count = static_cast<int>(lap.steps.size());
  const auto goes_on = [&](const Lap::Choice& choice) {
    return (step - choice.step + count) % count < choice.lasts;
  };
  const auto chosen = std::u32string_view(memory).substr(1);
  const Tile* known = nullptr;
  thread_local Memory kept;
  thread_local Memory next;
  kept.assign(1, memory.front());
  for (const char32_t i : chosen) {
    if (lap.choices[i].tile.covers(lap.steps[step].point)) known = &lap.choices[i].tile;
    if (goes_on(lap.choices[i])) kept += i;
  }
  if (known != nullptr) return visit(known, -1, kept);
  for (const int i : lap.steps[step].choices) {
    const Lap::Choice& choice = lap.choices[i];
    const auto clashes = [&](char32_t other) { return lap.choices[other].tile.meets(choice.tile); };
    if (std::ranges::any_of(chosen, clashes)) continue;
    next = kept;
    const auto number = static_cast<char32_t>(i);
    if (goes_on(choice))
      next.insert(std::upper_bound(next.begin() + 1, next.end(), number), number);
    visit(&choice.tile, i, next);
  }
  if (loose) visit(nullptr, -1, kept);
}

/// States for step 0, among which are all real ones. They come from a run-up that is longer than
/// any choice lasts. It may pass over a point that an earlier choice could have covered.
std::optional<States> start_states(const Lap& lap, std::size_t most, const Meter& meter) {
  const int count = static_cast<int>(lap.steps.size());
  int first = count;
  for (const Lap::Choice& choice : lap.choices) {
    if (choice.step + choice.lasts >= count) first = std::min(first, choice.step);
  }
  std::vector<bool> loose(count);
  for (const Lap::Choice& choice : lap.choices) {
    // Counted so that choices before the run-up lie below `first`, if by more than a lap.
    const int made = choice.step < first ? choice.step : choice.step - count;
    for (int step = first; step <= std::min(count - 1, made + choice.lasts); ++step)
      loose[step] = loose[step] || choice.tile.covers(lap.steps[step].point);
  }
  States states(0);
  states.add(Memory(1, 0));
  for (int step = first; step < count; ++step) {
    States next(0);
    for (int i = 0; i < states.end(); ++i) {
      for_moves(lap, step, states[i], loose[step],
                [&](const Tile*, int, const Memory& memory) { next.add(memory); });
    }
    states = std::move(next);
    if (std::cmp_greater(states.end(), most) || meter.stopped()) return std::nullopt;
  }
  States starts(0);
  for (int i = 0; i < kLetters * states.end(); ++i)
    starts.add(static_cast<char32_t>(i % kLetters) + states[i / kLetters].substr(1));
  return starts;
}

/// The state one turn earlier.
Memory turned_back(const Lap& lap, Memory memory) {
  memory.front() =
      std::ranges::find(lap.turned, static_cast<Letter>(memory.front())) - lap.turned.begin();
  for (auto i = memory.begin() + 1; i != memory.end(); ++i) *i = lap.choices[*i].before;
  std::sort(memory.begin() + 1, memory.end());
  return memory;
}

/// Drops moves that lead nowhere or come from nowhere, until none is left.
void trim(Coverings& coverings) {
  std::vector<Coverings::Move>& moves = coverings.moves;
  const int starts = static_cast<int>(coverings.starts.size());
  for (std::size_t before = 0; std::exchange(before, moves.size()) != moves.size();) {
    std::vector<bool> leads_on(coverings.states);
    std::vector<bool> is_start(starts);
    for (const Coverings::Move& move : moves) {
      if (move.from < starts) is_start[move.from] = true;
    }
    const auto lives = [&](const Coverings::Move& move) {
      return move.to < starts ? is_start[move.to] : leads_on[move.to];
    };
    for (auto i = moves.size(); i-- > 0;)
      leads_on[moves[i].from] = leads_on[moves[i].from] || lives(moves[i]);
    std::erase_if(moves, [&](const Coverings::Move& move) { return !lives(move); });

    std::vector<bool> reached(coverings.states);
    for (const Coverings::Move& move : moves) {
      if (move.to < starts) reached[move.to] = true;
    }
    for (const Coverings::Move& move : moves)
      reached[move.to] = reached[move.to] || reached[move.from];
    std::erase_if(moves, [&](const Coverings::Move& move) { return !reached[move.from]; });
  }
}

}  // namespace

std::optional<Coverings> Coverings::of(const Border& border, const Lap& lap, std::size_t most_moves,
                                       const Meter& meter) {
  const int steps = static_cast<int>(lap.steps.size()) / lap.turns;
  const std::size_t most_in_step = most_moves / 64;
  const std::optional<States> starts = start_states(lap, most_in_step, meter);
  if (!starts) return std::nullopt;
  Coverings all;
  for (int i = 0; i < starts->end(); ++i) all.starts += static_cast<Letter>((*starts)[i].front());

  States later(0);
  for (int step = 0; step < steps; ++step) {
    const States& states = step == 0 ? *starts : later;
    const Lap::Step& here = lap.steps[step];
    States next(states.end());
    Memory after;
    for (int from = states.first(); from < states.end(); ++from) {
      for_moves(lap, step, states[from], false,
                [&](const Tile* tile, int choice, const Memory& memory) {
                  Letters letters = here.speaks ? border.letters(here.edge, *tile) : Letters();
                  const auto last = static_cast<Letter>(memory.front());
                  if (letters.starts_with(last)) letters.erase(0, 1);
                  // Rows and columns alternate in a path's word, unless tiles clash.
                  if (!letters.empty() && is_row(letters.front()) == is_row(last)) return;
                  after = memory;
                  if (!letters.empty()) after.front() = static_cast<unsigned char>(letters.back());
                  const int to =
                      step + 1 < steps ? next.add(after) : starts->find(turned_back(lap, after));
                  const int bare = !here.speaks && tile->bare() ? 1 : 0;
                  if (to >= 0) all.moves.push_back({from, to, choice, bare, std::move(letters)});
                });
    }
    all.states = next.end();
    later = std::move(next);
    if (all.moves.size() > most_moves || meter.stopped()) return std::nullopt;
  }
  trim(all);
  return all;
}

}  // namespace dominomax::outline
