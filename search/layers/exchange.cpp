#include "search/layers/exchange.hpp"

#include <algorithm>
#include <thread>
#include <utility>

#include "common/clock.hpp"
#include "common/tuning.hpp"

namespace dominomax {

Exchange::Exchange(Team& team, std::size_t stride, std::size_t batch, std::size_t most, Hands hands)
    : team_(&team),
      stride_(stride),
      batch_words_(batch * stride),
      most_words_(most * stride),
      parcel_words_(std::min(most_words_ / (team.routes().links(kAcross).size() +
                                            team.routes().links(kWithin).size() + 1),
                             tuning.grain * (team.is_slow() ? 4 : 1))),
      hands_(std::move(hands)),
      outboxes_(team.size()) {}

void Exchange::address(int link, std::span<const Word> states) {
  if (states.empty()) return;
  Outbox& outbox = outboxes_[link];
  const std::scoped_lock lock(outbox.mutex);
  if (outbox.words.empty()) outbox.words.reserve(parcel_words_ + 2 * states.size());
  append(outbox.words, states);
  if (outbox.words.size() >= parcel_words_)
    team_->send(link, std::exchange(outbox.words, {}), stride_);
}

void Exchange::deliver(std::span<const Word> states) {
  Buffer<Word>& inbox = inboxes_.local();
  append(inbox, states);
  if (inbox.size() < batch_words_) return;
  hands_.keep(inbox);
  inbox.clear();
}

void Exchange::route(std::span<const Word> states) {
  thread_local Batch batch;
  hands_.sort(states, batch);
  for (const Hop hop : kHops) {
    for (const int link : team_->routes().links(hop)) address(link, batch.bucket(link));
  }
  deliver(batch.bucket(team_->member()));
}

// A relay takes no more while its own group is behind. That cannot block for ever, since parcels on
// their last hop are always taken.
bool Exchange::take_in() {
  for (bool any = false;; any = true) {
    if (const std::optional<Team::Words> own = team_->receive(kWithin)) {
      deliver(*own);
      continue;
    }
    const bool has_room = team_->backlog(kWithin) <= most_words_;
    const std::optional<Team::Words> relayed = has_room ? team_->receive(kAcross) : std::nullopt;
    if (!relayed) return any;
    route(*relayed);
  }
}

void Exchange::dispatch(std::span<const Word> states) {
  route(states);
  while (take_in(), team_->backlog(kAcross) + team_->backlog(kWithin) > most_words_)
    std::this_thread::sleep_for(Seconds(tuning.team_poll));
}

void Exchange::flush(Hop hop) {
  for (const int link : team_->routes().links(hop)) {
    Team::Words& words = outboxes_[link].words;
    if (!words.empty()) team_->send(link, std::exchange(words, {}), stride_);
  }
}

std::vector<Team::Words> Exchange::finish(Team::Words note) {
  std::vector<Team::Words> notes = team_->meet(std::move(note), this);
  for (const Buffer<Word>& inbox : inboxes_) hands_.keep(inbox);
  return notes;
}

}  // namespace dominomax
