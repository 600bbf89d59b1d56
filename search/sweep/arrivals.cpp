#include "search/sweep/arrivals.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "common/tuning.hpp"

namespace dominomax {

void Arrivals::restart(std::size_t shards, std::size_t stride, const Room& room) {
  shards_ = shards;
  stride_ = stride;
  room_ = &room;
  spare_ = std::exchange(held_, {});
  held_words_ = 0;
  shelf_.reset();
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
  if (held_words_ / stride_ > room_->in_memory) shelve();
}

void Arrivals::shelve() {
  if (!shelf_) shelf_ = room_->new_shelf();
  std::vector<std::size_t> starts{runs_.empty() ? 0 : runs_.back().back()};
  Buffer<Word> words;
  for (std::size_t shard = 0; shard < shards_; ++shard) {
    const std::size_t before = words.size();
    for (const Batch& batch : held_) append(words, batch.bucket(shard));
    starts.push_back(starts.back() + words.size() - before);
    if (words.size() < tuning::kWordsInWrite && shard + 1 < shards_) continue;
    shelf_->put(words);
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
  if (!shelf_) {
    spare_.clear();
    // Among equal states the first is kept, so this keeps the threads from choosing the packing.
    std::ranges::stable_sort(held_, {}, &Batch::turn);
    return use({held_, shards_});
  }
  shelve();
  spare_.clear();
  std::vector<Batch> batches(runs_.size());
  const std::size_t most_words = room_->in_memory / tuning::kWavesInRoom * stride_;
  for (std::size_t first = 0, end = 1; first < shards_; first = end++) {
    while (end < shards_ && words_in(first, end + 1) <= most_words) ++end;
    for (std::size_t run = 0; run < runs_.size(); ++run)
      batches[run].fetch(*shelf_, std::span(runs_[run]).subspan(first, end - first + 1));
    use({batches, end - first});
  }
  shelf_.reset();
}

}  // namespace dominomax
