#include "search/team/team.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <numeric>
#include <thread>
#include <utility>

#include "common/clock.hpp"
#include "common/tuning.hpp"
#include "search/team/note.hpp"

namespace dominomax {

Team& Team::solo() {
  static Team team;
  return team;
}

void Team::post_as(Kind kind, std::span<const int> to, Hop hop, Words words, std::size_t stride) {
  words = packed(std::move(words), stride);
  put_number(words, kind);
  const std::scoped_lock lock(mutex_);
  traffic_.letters += std::ssize(to);
  traffic_.bytes += std::ssize(to) * std::ssize(words) * std::int64_t{sizeof(Word)};
  post(to, tag(hop), std::move(words));
}

void Team::send(int link, Words parcel, std::size_t stride) {
  post_as(kParcel, {&link, 1}, routes_.hop_to(link), std::move(parcel), stride);
}

std::optional<Team::Words> Team::receive(Hop hop) {
  if (routes_.callers(hop) == 0) return std::nullopt;
  std::unique_lock lock(mutex_);
  while (std::optional<Words> letter = collect(tag(hop))) {
    const Word kind = letter->back();
    letter->pop_back();
    if (kind == kParcel) {
      lock.unlock();
      return unpacked(std::move(*letter));
    }
    broken_ = broken_ || kind == kFarewell;
    heard_.at(hop).push_back(unpacked(std::move(*letter)));
  }
  return std::nullopt;
}

void Team::idle(double quiet) {
  if (quiet < 2 * tuning.team_poll) return std::this_thread::yield();
  std::this_thread::sleep_for(Seconds(tuning.team_poll));
}

void Team::tell(Hop hop) {
  if (routes_.links(hop).empty()) return;
  Words notes;
  put_number(notes, member_);
  put_list(notes, note_);
  if (hop == kWithin) {
    for (const Words& more : heard_[kAcross]) append(notes, more);
  }
  post_as(broken_ ? kFarewell : kNotes, routes_.links(hop), hop, std::move(notes), 1);
}

// A sender's notes come after its parcels, so with the notes of all callers a hop is whole.
std::vector<Team::Words> Team::finish_trip(Carrier* carrier) {
  const Stopwatch watch;
  const auto take_in = [&] {
    return carrier != nullptr ? carrier->take_in() : receive(kAcross) || receive(kWithin);
  };
  for (const Hop hop : kHops) {
    if (hops_told_ == hop) {
      if (carrier != nullptr) carrier->flush(hop);
      tell(hop);
      ++hops_told_;
    }
    const auto is_whole = [&] { return std::ssize(heard_.at(hop)) == routes_.callers(hop); };
    for (Stopwatch quiet; !is_whole();) {
      if (take_in()) {
        quiet = {};
      } else if (!is_whole()) {
        idle(quiet.seconds());
      }
    }
  }
  hops_told_ = 0;
  ++traffic_.trips;
  traffic_.seconds += watch.seconds();
  std::vector<Words> letters = std::exchange(heard_[kWithin], {});
  std::ranges::move(std::exchange(heard_[kAcross], {}), std::back_inserter(letters));
  return letters;
}

std::vector<Team::Words> Team::meet(Words note, Carrier* carrier) {
  std::vector<Words> notes(size_);
  if (size_ > 1) {
    note_ = std::move(note);
    std::vector<Words> letters = finish_trip(carrier);
    if (broken_) throw TeamBroken();
    for (; !letters.empty(); letters.pop_back()) {
      for (NoteReader reader(letters.back()); reader.has_more();) {
        Words& each = notes.at(reader.number());
        append(each, reader.words());
      }
    }
    note = std::exchange(note_, {});
  }
  notes[member_] = std::move(note);
  return notes;
}

// All members end after the same trip, so no letter is left for the rank's next team to find.
void Team::leave() {
  if (size_ == 1) return;
  if (hops_told_ > 0) {
    finish_trip(nullptr);
    if (broken_) return;
  }
  broken_ = true;
  note_ = {};
  finish_trip(nullptr);
}

Team::Words Team::gather(std::span<const Word> words) {
  Words all;
  for (const Words& note : meet({words.begin(), words.end()})) append(all, note);
  return all;
}

Word Team::sum(Word value) {
  const Words values = gather({&value, 1});
  return std::accumulate(values.begin(), values.end(), Word{0});
}

Word Team::most(Word value) { return std::ranges::max(gather({&value, 1})); }

}  // namespace dominomax
