#pragma once

#include <tbb/enumerable_thread_specific.h>

#include <functional>
#include <mutex>
#include <span>
#include <vector>

#include "search/layers/batch.hpp"
#include "search/team/team.hpp"

namespace dominomax {

/// Carries one stage's states to their members, while the threads go on expanding.
class Exchange {
 public:
  /// It is given this member's states, on any thread.
  using Keep = std::function<void(std::span<const Word>)>;

  /// `keep` gets about `batch` states at a time, and about `most` are on their way.
  Exchange(Team& team, std::size_t stride, std::size_t batch, std::size_t most, Keep keep);

  /// The batch has a bucket for each member.
  void dispatch(const Batch& batch);
  /// Keeps the states that have come. It waits while the others are far behind.
  void take_in();
  /// Once no thread dispatches any more: ends the trip, and returns every member's note.
  std::vector<Team::Words> finish(Team::Words note);

 private:
  struct Outbox {
    std::mutex mutex;
    Team::Words words;
  };

  void address(int to, std::span<const Word> states);
  void deliver(std::span<const Word> states);

  Team* team_;
  std::size_t stride_;
  std::size_t batch_words_;
  std::size_t most_words_;
  std::size_t parcel_words_;
  Keep keep_;
  std::vector<Outbox> outboxes_;
  tbb::enumerable_thread_specific<Buffer<Word>> inboxes_;
};

}  // namespace dominomax
