#pragma once

#include <climits>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "search/sweep/course.hpp"
#include "search/sweep/layer.hpp"

namespace dominomax {

/// Moves layers on by one stage, on all threads of the current TBB arena. The result does not
/// depend on their number. It keeps its buffers, so one Stepper should serve a whole sweep.
class Stepper {
 public:
  explicit Stepper(const Course& course) : course_(&course) {}

  /// Returns false, with the layer untouched, if `stop` says so or if the stage makes more than
  /// `max_states` states before merging. A layer of one state always fits.
  /// The stage ends at position `last` at the latest.
  bool step(Layer& layer, std::size_t max_states, const ShouldStop& stop, int last = INT_MAX);

  /// The states that branching has made so far, including those that were later merged.
  [[nodiscard]] std::int64_t states() const { return states_; }

 private:
  static constexpr int kShortStage = 4;

  /// What one slice of the layer has become, grouped by shard.
  struct Batch {
    Buffer<Word> data;
    std::vector<std::size_t> starts;
  };

  template <int Words>
  bool expand(const Layer& layer, int end, std::size_t max_states, const ShouldStop& stop);
  template <int Words>
  void merge(Layer& layer, int end);

  const Course* course_;
  int length_ = kShortStage;
  int shard_bits_ = 0;
  std::vector<Batch> batches_;
  std::int64_t states_ = 0;
};

}  // namespace dominomax
