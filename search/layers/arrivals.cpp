#include "search/layers/arrivals.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "common/tuning.hpp"

namespace dominomax {

void Arrivals::restart(std::size_t shards, std::size_t stride, const Storage& storage) {
  shards_ = shards;
  stride_ = stride;
  storage_ = &storage;
  spare_ = std::exchange(held_, {});
  held_words_ = 0;
  spill_.reset();
  runs_.clear();
}

Batch Arrivals::spare() {
  const std::scoped_lock lock(mutex_);
  if (spare_.empty()) return {};
  Batch batch = std::move(spare_.back());
  spare_.pop_back();
  return batch;
}

void Arrivals::add(Batch batch) {
  const std::scoped_lock lock(mutex_);
  held_words_ += batch.footprint();
  held_.push_back(std::move(batch));
  if (held_words_ / stride_ > storage_->in_memory) spill_held();
}

void Arrivals::spill_held() {
  if (!spill_) spill_ = storage_->new_spill();
  std::vector<std::size_t> starts{runs_.empty() ? 0 : runs_.back().back()};
  Buffer<Word> words;
  for (std::size_t shard = 0; shard < shards_; ++shard) {
    const std::size_t before = words.size();
    for (const Batch& batch : held_) append(words, batch.bucket(shard));
    starts.push_back(starts.back() + words.size() - before);
    if (words.size() < tuning.grain && shard + 1 < shards_) continue;
    spill_->put(words);
    words.clear();
  }
  runs_.push_back(std::move(starts));
  std::ranges::move(held_, std::back_inserter(spare_));
  held_.clear();
  held_words_ = 0;
}

std::size_t Arrivals::words_in(std::size_t first, std::size_t end) const {
  std::size_t words = 0;
  for (const std::vector<std::size_t>& starts : runs_) words += starts[end] - starts[first];
  return words;
}

void Arrivals::hand_over(const std::function<void(Group)>& use) {
  if (!spill_) {
    spare_.clear();
    return use({held_, shards_});
  }
  spill_held();
  spare_.clear();
  std::vector<Batch> batches(runs_.size());
  const std::size_t most_words = storage_->in_memory / tuning.waves_in_memory * stride_;
  for (std::size_t first = 0, end = 1; first < shards_; first = end++) {
    while (end < shards_ && words_in(first, end + 1) <= most_words) ++end;
    for (std::size_t run = 0; run < runs_.size(); ++run)
      batches[run].fetch(*spill_, std::span(runs_[run]).subspan(first, end - first + 1));
    use({batches, end - first});
  }
  spill_.reset();
}

}  // namespace dominomax
