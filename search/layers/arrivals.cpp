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
  indices_.clear();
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
  if (!spill_) {
    spill_ = storage_->new_spill();
    spilled_.assign(shards_, 0);
  }
  Buffer<Word> starts{indices_.empty() ? 0 : indices_.back() + shards_ + 1};
  Buffer<Word> words;
  for (std::size_t shard = 0; shard < shards_; ++shard) {
    const std::size_t before = words.size();
    for (const Batch& batch : held_) append(words, batch.bucket(shard));
    spilled_[shard] += words.size() - before;
    starts.push_back(starts.back() + words.size() - before);
    if (words.size() < tuning.grain && shard + 1 < shards_) continue;
    spill_->put(words);
    words.clear();
  }
  indices_.push_back(starts.back());
  spill_->put(starts);
  std::ranges::move(held_, std::back_inserter(spare_));
  held_.clear();
  held_words_ = 0;
}

bool Arrivals::hand_over(const std::function<bool(Group)>& use) {
  if (!spill_) {
    spare_.clear();
    return use({held_, shards_});
  }
  spill_held();
  spare_.clear();
  const std::unique_ptr<Spill> spill = std::move(spill_);
  std::vector<Batch> batches(indices_.size());
  const std::size_t most_words = storage_->in_memory / tuning.waves_in_memory * stride_;
  for (std::size_t first = 0, end = 1; first < shards_; first = end++) {
    for (std::size_t words = spilled_[first];
         end < shards_ && (words += spilled_[end]) <= most_words;)
      ++end;
    for (std::size_t run = 0; run < indices_.size(); ++run)
      batches[run].fetch(*spill, indices_[run] + first, end - first);
    if (!use({batches, end - first})) return false;
  }
  return true;
}

}  // namespace dominomax
