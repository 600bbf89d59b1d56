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
      Word& next = starts_[chosen[i] + 1];
      copy_state<Words>(&states[i * stride], stride, &data_[next]);
      next += stride;
    }
  }

  /// Reads some buckets from a spill, which has their starts and their end at `index`.
  void fetch(const Spill& spill, std::size_t index, std::size_t buckets) {
    starts_.resize(buckets + 1);
    spill.get(index, starts_);
    const std::size_t first = starts_.front();
    for (Word& start : starts_) start -= first;
    reset_size(data_, starts_.back());
    spill.get(first, data_);
  }

 private:
  Buffer<Word> data_;
  std::size_t most_words_ = 0;  ///< That this buffer has held.
  std::vector<Word> starts_;
};

}  // namespace dominomax
