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
class Exchange : Team::Carrier {
 public:
  /// Any thread may call these.
  struct Hands {
    /// Fills the batch with a bucket for each member: the states for which that is the next.
    std::function<void(std::span<const Word>, Batch&)> sort;
    /// Is given this member's own states.
    std::function<void(std::span<const Word>)> keep;
  };

  /// The hands get about `batch` states at a time, and about `most` are on their way.
  Exchange(Team& team, std::size_t stride, std::size_t batch, std::size_t most, Hands hands);

  /// Sends these on, and takes in what has come. It waits while the others are far behind.
  void dispatch(std::span<const Word> states);
  /// Once no thread dispatches any more: ends the trip, and returns every member's note.
  std::vector<Team::Words> finish(Team::Words note);

 private:
  struct Outbox {
    std::mutex mutex;
    Team::Words words;
  };

  void flush(Hop hop) override;
  bool take_in() override;

  void route(std::span<const Word> states);
  void address(int link, std::span<const Word> states);
  void deliver(std::span<const Word> states);

  Team* team_;
  std::size_t stride_;
  std::size_t batch_words_;
  std::size_t most_words_;
  std::size_t parcel_words_;
  Hands hands_;
  std::vector<Outbox> outboxes_;
  tbb::enumerable_thread_specific<Buffer<Word>> inboxes_;
};

}  // namespace dominomax
