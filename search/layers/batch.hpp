#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "search/layers/layer.hpp"
#include "search/layers/spill.hpp"

namespace dominomax {

/// Some expanded states, sorted into buckets: by member on their way out, and else by shard.
class Batch {
 public:
  /// The words that it keeps in memory. One that is used again may have held far more.
  [[nodiscard]] std::size_t footprint() const { return most_words_ + starts_.size(); }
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
    const std::size_t capacity = data_.capacity();
    reset_size(data_, states.size());
    most_words_ = std::max(data_.capacity() == capacity ? most_words_ : 0, states.size());
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      std::size_t& next = starts_[chosen[i] + 1];
      copy_state<Words>(&states[i * stride], stride, &data_[next]);
      next += stride;
    }
  }

  /// Reads the buckets that start at these places of a spill. The last is where they end.
  void fetch(const Spill& spill, std::span<const std::size_t> starts) {
    starts_.clear();
    for (const std::size_t start : starts) starts_.push_back(start - starts.front());
    reset_size(data_, starts_.back());
    spill.get(starts.front(), data_);
  }

 private:
  Buffer<Word> data_;
  std::size_t most_words_ = 0;  ///< That this buffer has held.
  std::vector<std::size_t> starts_;
};

}  // namespace dominomax
