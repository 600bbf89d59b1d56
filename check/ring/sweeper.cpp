#include "check/ring/sweeper.hpp"

#include <algorithm>

namespace check {
namespace {

/// No item's worth is over 2^40, nor any gain over this, so no sum comes near the two marks.
constexpr Int kMostGain = Int{1} << 54U;
constexpr std::size_t kBytesForMove = 28;

bool is_number(Int gain) { return gain > kNoWay / 2 && gain < kNoBound / 2; }

}  // namespace

void Sweeper::lay_out(const Route& route, const std::vector<Repeat>& repeats, bool is_closed) {
  const auto stop_for = [&](const Column& column) {
    Int sum = 0;
    for (const Int worth : column.worths)
      within_limit((sum += std::abs(worth)) <= kMostGain, "a ring's numbers are too large");
    const auto [entry, is_new] = automata_.try_emplace(column.script);
    if (is_new) entry->second = std::make_unique<Automaton>(entry->first);
    return Stop{entry->second.get(), &*worths_.insert(column.worths).first};
  };
  stops_.clear();
  for (const Column& column : route.columns) stops_.push_back(stop_for(column));
  stops_.push_back(is_closed ? stops_.front() : stop_for({}));
  stops_.front().automaton->enter_easiest();
  stops_.back().automaton->enter_easiest();
  const auto catch_up = [&](std::size_t from, std::size_t to) {
    Automaton* automaton = stops_[from].automaton;
    moves_ += automaton->catch_up(*stops_[to].automaton, links_[{automaton, stops_[to].automaton}]);
    within_limit(moves_ * kBytesForMove <= memory_, "a ring needs more memory");
  };
  for (std::size_t before = SIZE_MAX; std::exchange(before, moves_) != moves_;) {
    for (std::size_t i = 0; i < route.columns.size(); ++i) catch_up(i, i + 1);
    for (const Repeat& repeat : repeats) {
      if (repeat.first < repeat.end) catch_up(repeat.end - 1, repeat.first);
    }
  }
}

Sweeper::Outlook Sweeper::outlook_of(Gains gains, Int base) {
  Int most = kNoWay;
  for (const Int gain : gains) most = is_number(gain) ? std::max(most, gain) : most;
  if (most == kNoWay) most = 0;
  Int least = 0;
  for (Int& gain : gains) {
    if (is_number(gain)) least = std::min(least, gain - most);
    gain = is_number(gain) ? gain - most : gain < 0 ? kNoWay : kNoBound;
  }
  within_limit(least >= -kMostGain && std::abs(base + most) <= kMostGain,
               "a ring's numbers are too large");
  if (remembered_ > std::min(memory_ / 4, (std::size_t{64} << 20U) + moves_ * kBytesForMove)) {
    remembered_ = 0;
    seen_.clear();
    steps_.clear();
  }
  const auto [entry, is_new] = seen_.insert(std::make_shared<const Gains>(std::move(gains)));
  remembered_ += is_new ? (*entry)->capacity() * sizeof(Int) + 256 : 0;
  return {*entry, base + most};
}

Sweeper::Outlook Sweeper::back(std::size_t first, std::size_t end, std::size_t next,
                               Outlook outlook) {
  for (std::size_t at = end; at-- > first; next = at) {
    const auto [automaton, worths] = stops_[at];
    const std::tuple key(automaton, worths, stops_[next].automaton, outlook.gains);
    const auto known = steps_.find(key);
    Outlook made = known == steps_.end() ? Outlook{} : known->second;
    // An automaton may have gained frontiers since.
    if (!made.gains || made.gains->size() != automaton->starts().size()) {
      Gains at_end;
      for (const std::uint32_t link : links_.at({automaton, stops_[next].automaton}))
        at_end.push_back(outlook.gains->at(link));
      made = outlook_of(automaton->back(std::move(at_end), *worths), 0);
      steps_[key] = made;
    }
    outlook = {made.gains, outlook.base + made.base};
    within_limit(std::abs(outlook.base) <= kMostGain, "a ring's numbers are too large");
  }
  return outlook;
}

// The rounds of a maximum are the maximum of the rounds. So the ceiling, which is the maximum of
// some outlooks that each cover the round of the one before, covers its own round once the last
// adds nothing to it.
Sweeper::Outlook Sweeper::ceiling_of(const Outlook& start,
                                     const std::function<Outlook(const Outlook&)>& round, Int gain,
                                     Int patience) {
  const auto in_full = [](const Outlook& outlook, Int less) {
    Gains gains = *outlook.gains;
    for (Int& each : gains) each += is_number(each) ? outlook.base - less : 0;
    return gains;
  };
  Gains ceiling = in_full(start, 0);
  Outlook last = start;
  for (bool has_risen = true; std::exchange(has_risen, false); --patience) {
    Gains gains = in_full(round(last), gain);
    for (std::size_t i = 0; i < gains.size(); ++i) {
      if (gains[i] <= ceiling.at(i)) continue;
      has_risen = true;
      if (patience <= 0) gains[i] = kNoBound;
      ceiling[i] = gains[i];
    }
    last = outlook_of(std::move(gains), 0);
  }
  return outlook_of(std::move(ceiling), 0);
}

Sweeper::Outlook Sweeper::whole_way(const std::vector<Repeat>& repeats, Int patience,
                                    Outlook outlook) {
  std::size_t end = stops_.size() - 1;
  for (std::size_t i = repeats.size(); i-- > 0;) {
    const Repeat& repeat = repeats[i];
    require(repeat.first < repeat.end || repeat.gain >= 0, "an empty side gains less than nothing");
    if (repeat.first == repeat.end) continue;
    const auto round = [&](const Outlook& after) {
      return back(repeat.first, repeat.end, repeat.first, after);
    };
    outlook = ceiling_of(back(repeat.first, end, end, outlook), round, repeat.gain, patience);
    end = repeat.first;
  }
  return back(0, end, end, outlook);
}

std::optional<Int> Sweeper::most_of(const Route& route, const std::vector<Repeat>& repeats,
                                    Int patience) {
  lay_out(route, repeats, false);
  const Outlook start = whole_way(repeats, patience, outlook_of({0}, 0));
  require(start.gains->front() != kNoBound, "the repeats gain more than is stated");
  return start.gains->front() == kNoWay ? std::nullopt
                                        : std::optional(start.gains->front() + start.base);
}

// A packing of the ring comes back to its own frontier. If its laps gained more, the gain of that
// frontier would rise for ever.
void Sweeper::verify_laps(const Route& route, const std::vector<Repeat>& repeats, Int patience,
                          Int laps, Int gain) {
  constexpr Int kMostRounds = 16;
  if (route.columns.empty()) return require(gain >= 0, "the laps gain more than is stated");
  lay_out(route, repeats, true);
  const auto round = [&](Outlook outlook) {
    for (Int lap = 0; lap < laps; ++lap) outlook = whole_way(repeats, patience, outlook);
    require(std::ranges::count(*outlook.gains, kNoBound) == 0, "the laps gain more than is stated");
    return outlook;
  };
  const Outlook ceiling = ceiling_of(
      outlook_of(Gains(stops_.front().automaton->starts().size()), 0), round, gain, kMostRounds);
  require(std::ranges::count(*ceiling.gains, kNoBound) == 0, "the laps gain more than is stated");
}

}  // namespace check
