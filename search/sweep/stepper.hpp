#pragma once

#include <climits>
#include <cstdint>
#include <memory>

#include "common/tuning.hpp"
#include "search/sweep/course.hpp"
#include "search/sweep/layer.hpp"

namespace dominomax {

/// Moves layers on by one stage: expand, exchange, merge. It runs on all threads of the current
/// TBB arena and all members of a team, and the result depends on the number of neither.
/// It keeps its buffers, so one Stepper should serve a whole sweep.
class Stepper {
 public:
  explicit Stepper(const Course& course, Team& team = Team::solo());
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;
  ~Stepper();

  /// Returns false, with the states untouched, if `stop` says so on any member or if one gets more
  /// than `max_states` states before merging. A layer of one state always fits.
  /// The stage ends at position `last` at the latest.
  bool step(Layer& layer, std::size_t max_states, const ShouldStop& stop, int last = INT_MAX);

  /// The states that branching has made on this member, including those that were later merged.
  [[nodiscard]] std::int64_t states() const { return states_; }

 private:
  struct Buffers;
  template <int Words>
  class Step;

  void adapt_length(std::size_t before, std::size_t after, bool was_whole);

  const Course* course_;
  Team* team_;
  std::unique_ptr<Buffers> buffers_;
  int length_ = tuning::kShortStage;
  std::int64_t states_ = 0;
};

}  // namespace dominomax
