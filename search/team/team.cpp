#include "search/team/team.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <thread>
#include <utility>

#include "common/clock.hpp"
#include "common/tuning.hpp"

namespace dominomax {

Team& Team::solo() {
  static Team team;
  return team;
}

void Team::post_as(Kind kind, int to, Words words, std::size_t stride) {
  words = packed(std::move(words), stride);
  append(words, std::array{Word{kind}});
  const std::scoped_lock lock(mutex_);
  const int copies = to == kToAllOthers ? size() - 1 : 1;
  traffic_.bytes += copies * std::ssize(words) * std::int64_t{sizeof(Word)};
  post(to, tag(), std::move(words));
}

void Team::send(int to, Words parcel, std::size_t stride) {
  post_as(kParcel, to, std::move(parcel), stride);
}

std::optional<Team::Words> Team::receive() {
  std::unique_lock lock(mutex_);
  while (std::optional<Letter> letter = collect(tag())) {
    const Word kind = letter->words.back();
    letter->words.pop_back();
    if (kind == kParcel) {
      lock.unlock();
      return unpacked(std::move(letter->words));
    }
    broken_ = broken_ || kind == kFarewell;
    notes_.push_back(std::move(*letter));
  }
  return std::nullopt;
}

// A sender's note comes after its parcels, so with all notes the trip is whole.
std::vector<Team::Words> Team::await_notes(const std::function<void(Words)>& take) {
  const Stopwatch watch;
  for (Stopwatch quiet; std::ssize(notes_) + 1 < size();) {
    if (std::optional<Words> parcel = receive()) {
      if (take) take(std::move(*parcel));
      quiet = {};
    } else if (quiet.seconds() < 2 * tuning.team_poll) {
      std::this_thread::yield();
    } else {
      std::this_thread::sleep_for(Seconds(tuning.team_poll));
    }
  }
  std::vector<Words> notes(size());
  for (Letter& letter : std::exchange(notes_, {}))
    notes[letter.from] = unpacked(std::move(letter.words));
  told_ = false;
  ++traffic_.trips;
  traffic_.seconds += watch.seconds();
  return notes;
}

std::vector<Team::Words> Team::meet(Words note, std::size_t stride,
                                    const std::function<void(Words)>& take) {
  std::vector<Words> notes(1);
  if (size() > 1) {
    Words copy;
    append(copy, note);
    post_as(kNote, kToAllOthers, std::move(copy), stride);
    told_ = true;
    notes = await_notes(take);
    if (broken_) throw TeamBroken();
  }
  notes[member()] = std::move(note);
  return notes;
}

// All members end after the same trip, so no letter is left for the rank's next team to find.
void Team::leave() {
  if (size() == 1) return;
  if (told_) {
    await_notes({});
    if (broken_) return;
  }
  post_as(kFarewell, kToAllOthers, {}, 1);
  await_notes({});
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
