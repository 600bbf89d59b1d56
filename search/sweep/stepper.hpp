#pragma once

#include <climits>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "search/sweep/course.hpp"
#include "search/sweep/layer.hpp"

namespace dominomax {

/// Moves layers on by one stage: expand, exchange, merge. It runs on all threads of the current
/// TBB arena and all members of a team, and the result depends on the number of neither.
/// It keeps its buffers, so one Stepper should serve a whole sweep.
class Stepper {
 public:
  explicit Stepper(const Course& course, Team& team = Team::solo())
      : course_(&course), team_(&team) {}

  /// Returns false, with the states untouched, if `stop` says so on any member or if one gets more
  /// than `max_states` states before merging. A layer of one state always fits.
  /// The stage ends at position `last` at the latest.
  bool step(Layer& layer, std::size_t max_states, const ShouldStop& stop, int last = INT_MAX);

  /// The states that branching has made on this member, including those that were later merged.
  [[nodiscard]] std::int64_t states() const { return states_; }

 private:
  static constexpr int kShortStage = 4;

  /// States, sorted into buckets: by shard, and then by the member that they go to.
  struct Batch {
    Buffer<Word> data;
    std::vector<std::size_t> starts;

    void take_first(const Batch& other, std::size_t buckets);
  };
  /// How the states of one stage are spread.
  struct Spread {
    int end = 0;
    std::size_t holders = 1;  ///< The first members. A small layer stays with few.
    std::size_t slice = 0;    ///< The states that a thread takes at a time.
    std::size_t wave = 0;     ///< The slices for each thread between two exchanges.
  };

  template <int Words>
  bool expand(const Layer& layer, const Spread& spread, std::size_t max_states,
              const ShouldStop& stop);
  /// Sends the first `count` outgoing batches to their members, and fills the inbox.
  void send(std::size_t count);
  template <int Words>
  void merge(Layer& layer, int end);

  const Course* course_;
  Team* team_;
  int length_ = kShortStage;
  int shard_bits_ = 0;
  std::vector<Batch> batches_;
  std::vector<Batch> outgoing_;
  Buffer<Word> outbox_;
  Buffer<Word> inbox_;
  std::int64_t states_ = 0;
};

}  // namespace dominomax
