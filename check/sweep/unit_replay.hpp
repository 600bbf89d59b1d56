#pragma once

#include <optional>
#include <string>

#include "check/sweep/unit_file.hpp"
#include "check/sweep/window_pruning.hpp"

namespace check {

/// Takes a unit's share of its parent's last layer to the unit's own end.
template <class State>
class UnitReplay {
 public:
  /// A layer may have `allowance` states, unless the file says otherwise.
  UnitReplay(Workspace& space, Layer<State>& layer, const UnitFile& file, const Options& options,
             std::size_t allowance)
      : space_(&space), layer_(&layer), file_(&file), options_(&options), allowance_(allowance) {}

  /// The unit has the keys k with from ≤ k < to. Empty is no bound.
  void run(const std::string& from, const std::string& to) {
    const Json& proof = file_->json();
    if (proof.contains("largest"))
      allowance_ = allowance_for(integer(proof["largest"], 0, kMostStated, "\"largest\""));
    const auto low = Bits<State::kWords>::from_hexadecimal(from);
    const auto high = Bits<State::kWords>::from_hexadecimal(to);
    layer_->change_each(*space_, [&](std::size_t, std::vector<State>& states) {
      std::erase_if(states, [&](const State& state) {
        return state.frontier < low || (!to.empty() && !(state.frontier < high));
      });
    });
    const Int size = space_->setup->size;
    for (const Json& pruning : list(proof.at("prunings"), "prunings")) {
      advance_to(integer(pruning.at("at"), 0, size, "a pruning's position"));
      prune(list(pruning.at("prices"), "prices"));
      if (proof.at("version") >= 2 && pruning.contains("splits"))
        prune_by_windows(list(pruning["splits"], "splits"));
    }
    advance_to(integer(proof.at("end"), 0, size + SweepSetup::kStage, "the unit's end"));
  }

 private:
  static constexpr std::size_t kMostBatches = 4;

  void advance_to(Int end) {
    require(end >= layer_->position, "the positions of a unit run backward");
    const Int half = space_->setup->half_end;
    while (layer_->position < end && !layer_->has_ended) {
      const Int at = layer_->position;
      layer_->step(*space_, std::min({end, at < half ? half : end,
                                      (at / SweepSetup::kStep + 1) * SweepSetup::kStep}));
      require(layer_->position % SweepSetup::kStage != 0 || layer_->size() <= allowance_,
              "a layer is larger than the proof says");
      within_limit(layer_->size() <= options_->max_states,
                   "a layer is larger than --max-states allows");
    }
    layer_->position = end;
  }

  void prune(const Json& indices) {
    // A table for each batch would crowd the cache, and all of them the memory.
    constexpr std::size_t kAtOnce = 8 * Pruning::kBatch;
    for (std::size_t first = 0; first < indices.size(); first += kAtOnce) {
      const std::size_t count = std::min(kAtOnce, indices.size() - first);
      std::vector<std::optional<Pruning>> batches((count + Pruning::kBatch - 1) / Pruning::kBatch);
      space_->pool.run(batches.size(), [&](std::size_t batch) {
        std::vector<Repricing> used;
        for (std::size_t i = batch * Pruning::kBatch; i < count && used.size() < Pruning::kBatch;
             ++i)
          used.push_back(file_->prices(indices[first + i]));
        batches[batch].emplace(*space_->setup, layer_->position, used);
      });
      layer_->change_each(*space_, [&](std::size_t, std::vector<State>& states) {
        for (const auto& batch : batches)
          std::erase_if(states, [&](const State& state) { return batch->kills(state); });
      });
    }
  }

  /// Splits with the same cuts are solved together. The next pruning often has the same ones.
  void prune_by_windows(const Json& indices) {
    std::vector<std::vector<Split>> batches;
    for (const Json& index : indices) {
      const Split& split = file_->split(index);
      if (batches.empty() || batches.back().size() == Window::kSplits ||
          !split.has_windows_of(batches.back().front()))
        batches.emplace_back();
      batches.back().push_back(split);
    }
    within_limit(batches.size() <= kMostBatches, "a pruning has too many splits for this checker");
    std::vector<Windows>& kept = space_->windows;
    std::erase_if(kept, [&](const Windows& windows) {
      return std::ranges::none_of(
          batches, [&](const std::vector<Split>& batch) { return windows.suit(batch); });
    });
    for (std::vector<Split>& batch : batches) {
      auto windows =
          std::ranges::find_if(kept, [&](const Windows& each) { return each.suit(batch); });
      if (windows == kept.end()) windows = kept.emplace(windows);
      windows->hold(*space_->setup, std::move(batch), space_->window_budget);
      WindowPruning<State::kWords>(*space_->setup, *windows, layer_->position)
          .apply(*space_, *layer_);
    }
  }

  Workspace* space_;
  Layer<State>* layer_;
  const UnitFile* file_;
  const Options* options_;
  std::size_t allowance_;
};

}  // namespace check
