#include "search/layers/arrivals.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "common/tuning.hpp"
#include "search/parallel.hpp"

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
  std::unique_lock lock(mutex_);
  held_words_ += batch.footprint();
  held_.push_back(std::move(batch));
  if (held_words_ / stride_ > storage_->in_memory / (spill_ ? 2 : 1)) spill_held(lock);
}

// The first run has all the memory. After that, half is written while the other threads fill the
// rest.
void Arrivals::spill_held(std::unique_lock<std::mutex>& lock) {
  std::vector<Batch> run = std::exchange(held_, {});
  held_words_ = 0;
  {
    const std::scoped_lock writing(spill_mutex_);
    if (spill_) {
      lock.unlock();
    } else {
      spill_ = storage_->new_spill();
      spilled_.assign(shards_, 0);
    }
    write(run);
  }
  if (!lock) lock.lock();
  std::ranges::move(run, std::back_inserter(spare_));
}

void Arrivals::write(std::span<const Batch> run) {
  Buffer<Word> starts{indices_.empty() ? 0 : indices_.back() + shards_ + 1};
  Buffer<Word> words;
  for (std::size_t shard = 0; shard < shards_; ++shard) {
    const std::size_t before = words.size();
    for (const Batch& batch : run) append(words, batch.bucket(shard));
    spilled_[shard] += words.size() - before;
    starts.push_back(starts.back() + words.size() - before);
    if (words.size() < tuning.grain && shard + 1 < shards_) continue;
    spill_->put(words);
    words.clear();
  }
  indices_.push_back(starts.back());
  spill_->put(starts);
}

bool Arrivals::hand_over(const std::function<bool(Group)>& use) {
  if (!spill_) {
    spare_.clear();
    return use({held_, shards_});
  }
  write(std::exchange(held_, {}));
  spare_.clear();
  const std::unique_ptr<Spill> spill = std::move(spill_);
  std::vector<Batch> batches(indices_.size());
  const std::size_t most_words = storage_->in_memory / tuning.waves_in_memory * stride_;
  for (std::size_t first = 0, end = 1; first < shards_; first = end++) {
    for (std::size_t words = spilled_[first];
         end < shards_ && (words += spilled_[end]) <= most_words;)
      ++end;
    for_each_index(batches.size(), [&](std::size_t run) {
      batches[run].fetch(*spill, indices_[run] + first, end - first);
    });
    if (!use({batches, end - first})) return false;
  }
  return true;
}

}  // namespace dominomax
