#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "search/layers/batch.hpp"
#include "search/layers/spill.hpp"

namespace dominomax {

/// The states that a stage has brought to one member, sorted by shard and not yet merged. Whenever
/// they fill the memory, they go to a spill as one *run*.
class Arrivals {
 public:
  /// Some shards that follow each other. Each batch has a bucket for each of them.
  struct Group {
    std::span<const Batch> batches;
    std::size_t shards = 0;
  };

  /// Forgets all states. `storage` must outlive their successors.
  void restart(std::size_t shards, std::size_t stride, const Storage& storage);

  /// A batch to fill, with memory from an earlier one. Any thread may call this and the next.
  Batch spare();
  void add(Batch batch);

  [[nodiscard]] bool is_spilled() const { return spill_ != nullptr; }
  /// Hands over all shards, in groups that fit in memory: one, unless it is spilled. It ends
  /// early, and returns false, once `use` does.
  bool hand_over(const std::function<bool(Group)>& use);

 private:
  void spill_held(std::unique_lock<std::mutex>& lock);
  void write(std::span<const Batch> run);

  std::size_t shards_ = 0;
  std::size_t stride_ = 1;
  const Storage* storage_ = nullptr;

  std::mutex mutex_;
  std::vector<Batch> held_;
  std::size_t held_words_ = 0;
  std::vector<Batch> spare_;

  std::mutex spill_mutex_;  ///< For writing, and so for the rest.
  std::unique_ptr<Spill> spill_;
  /// Where each run's *index* lies on the spill: the starts of its shards, and the end of the last.
  /// Runs and shards both grow with the layer, so all indices would not fit in memory.
  std::vector<std::size_t> indices_;
  std::vector<std::size_t> spilled_;  ///< The words of each shard.
};

}  // namespace dominomax
