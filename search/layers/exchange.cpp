#include "search/layers/exchange.hpp"

#include <algorithm>
#include <thread>
#include <utility>

#include "common/clock.hpp"
#include "common/tuning.hpp"

namespace dominomax {

Exchange::Exchange(Team& team, std::size_t stride, std::size_t batch, std::size_t most, Keep keep)
    : team_(&team),
      stride_(stride),
      batch_words_(batch * stride),
      most_words_(most * stride),
      parcel_words_(std::min(most_words_ / team.size(), tuning.grain * (team.is_slow() ? 4 : 1))),
      keep_(std::move(keep)),
      outboxes_(team.size()) {}

void Exchange::address(int to, std::span<const Word> states) {
  Outbox& outbox = outboxes_[to];
  const std::scoped_lock lock(outbox.mutex);
  if (outbox.words.empty()) outbox.words.reserve(parcel_words_ + 2 * states.size());
  append(outbox.words, states);
  if (outbox.words.size() >= parcel_words_)
    team_->send(to, std::exchange(outbox.words, {}), stride_);
}

void Exchange::deliver(std::span<const Word> states) {
  Buffer<Word>& inbox = inboxes_.local();
  append(inbox, states);
  if (inbox.size() < batch_words_) return;
  keep_(inbox);
  inbox.clear();
}

void Exchange::dispatch(const Batch& batch) {
  // Each member starts with its neighbour, so that all do not call on the same one at once.
  for (int step = 1; step < team_->size(); ++step) {
    const int to = (team_->member() + step) % team_->size();
    if (!batch.bucket(to).empty()) address(to, batch.bucket(to));
  }
  deliver(batch.bucket(team_->member()));
  take_in();
}

void Exchange::take_in() {
  for (;; std::this_thread::sleep_for(Seconds(tuning.team_poll))) {
    while (const std::optional<Team::Words> parcel = team_->receive()) deliver(*parcel);
    if (team_->backlog() <= most_words_) return;
  }
}

std::vector<Team::Words> Exchange::finish(Team::Words note) {
  for (int to = 0; to < team_->size(); ++to) {
    if (!outboxes_[to].words.empty()) team_->send(to, std::move(outboxes_[to].words), stride_);
  }
  std::vector<Team::Words> notes =
      team_->meet(std::move(note), 1, [&](const Team::Words& parcel) { deliver(parcel); });
  for (const Buffer<Word>& inbox : inboxes_) keep_(inbox);
  return notes;
}

}  // namespace dominomax
