#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "search/sweep/stage.hpp"

namespace dominomax {

/// Some expanded states, sorted into buckets: first this member's shards, and then, on their way
/// out, the other members.
class Batch {
 public:
  [[nodiscard]] std::size_t words() const { return data_.size(); }
  /// The words in all buckets before this one.
  [[nodiscard]] std::size_t start(std::size_t bucket) const { return starts_[bucket]; }
  [[nodiscard]] std::span<const Word> bucket(std::size_t index) const {
    return {data_.data() + starts_[index], starts_[index + 1] - starts_[index]};
  }

  /// A counting sort, by `bucket_of` each frontier.
  template <int Words, class BucketOf>
  void fill(std::span<const Word> states, std::size_t stride, std::size_t buckets,
            const BucketOf& bucket_of) {
    thread_local Buffer<std::uint32_t> storage;
    storage.resize(states.size() / stride);
    const std::span<std::uint32_t> chosen = storage;
    // Sizes are counted two places on. Summing, and then filling, each move them one place back.
    starts_.assign(buckets + 2, 0);
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      chosen[i] =
          static_cast<std::uint32_t>(bucket_of(State<Words>::load(&states[i * stride]).frontier));
      starts_[chosen[i] + 2] += stride;
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    reset_size(data_, states.size());
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      std::size_t& next = starts_[chosen[i] + 1];
      copy_state<Words>(&states[i * stride], stride, &data_[next]);
      next += stride;
    }
  }

  /// Becomes a copy of the first buckets of another.
  void take_first(const Batch& other, std::size_t buckets) {
    starts_.resize(buckets + 1);
    std::copy_n(other.starts_.begin(), starts_.size(), starts_.begin());
    reset_size(data_, starts_.back());
    std::copy_n(other.data_.begin(), data_.size(), data_.begin());
  }

 private:
  Buffer<Word> data_;
  std::vector<std::size_t> starts_;
};

}  // namespace dominomax
