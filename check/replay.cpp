#include "replay.hpp"

#include <utility>

#include "window_pruning.hpp"

namespace check {
namespace {

struct Unit {
  std::string file;
  std::string from;  ///< The keys k with from ≤ k < to. Empty is no bound.
  std::string to;
  std::vector<std::size_t> children;
  Int first_leaf = 0;
  Int leaves = 0;
};

/// Each range must start where the one before it ends, from no bound to no bound. Then every key
/// is in one of them, in whatever order the bounds lie.
std::vector<Unit> tree_of(const Json& json) {
  std::vector<Unit> units;
  for (const Json& entry : list(json, "units")) {
    const Int index = std::ssize(units);
    const Int parent =
        integer(entry.at("parent"), index == 0 ? -1 : 0, index - 1, "a unit's parent");
    units.push_back({entry.at("file"), entry.at("from"), entry.at("to"), {}});
    if (parent >= 0) units[parent].children.push_back(index);
  }
  require(!units.empty() && units[0].from.empty() && units[0].to.empty(), "there is no root unit");
  for (auto unit = units.rbegin(); unit != units.rend(); ++unit) {
    std::string bound;
    for (const std::size_t child : unit->children) {
      require(units[child].from == bound, "there is a hole between key ranges");
      bound = units[child].to;
      unit->leaves += units[child].leaves;
    }
    require(bound.empty(), "there is a hole after the last key range");
    unit->leaves = std::max<Int>(1, unit->leaves);
  }
  for (const Unit& unit : units) {
    Int next = unit.first_leaf;
    for (const std::size_t child : unit.children)
      units[child].first_leaf = std::exchange(next, next + units[child].leaves);
  }
  return units;
}

/// Takes a unit's share of its parent's last layer to the unit's own end.
template <int Words>
class UnitReplay {
 public:
  UnitReplay(Workspace& space, Layer<Words>& layer, const Options& options)
      : space_(&space), layer_(&layer), options_(&options) {}

  void run(const Unit& unit, const std::filesystem::path& file, const SweepFiles& files) {
    Json proof = read_json(file, std::max(options_->memory, kLeastForProof));
    require_format(proof, "dominomax-unit", 2);
    if (files.states > 0) allowance_ = files.states;
    if (proof.contains("largest"))
      allowance_ = allowance_for(integer(proof["largest"], 0, kMostStated, "\"largest\""));
    const Course& course = *space_->course;
    within_limit(std::ssize(list(proof.at("prices"), "prices")) * course.size < (1 << 26),
                 "the file has too many prices");
    for (const Json& entry : proof.at("prices")) prices_.push_back(course.repricing(entry));
    proof.erase("prices");
    const bool has_splits = proof.at("version") >= 2;
    if (has_splits) {
      for (const Json& entry : list(proof.at("splits"), "splits")) splits_.emplace_back(entry);
    }

    const auto from = Bits<Words>::from_hexadecimal(unit.from);
    const auto to = Bits<Words>::from_hexadecimal(unit.to);
    drop([&](const State<Words>& state) {
      return state.frontier < from || (!unit.to.empty() && !(state.frontier < to));
    });
    for (const Json& pruning : list(proof.at("prunings"), "prunings")) {
      advance_to(integer(pruning.at("at"), 0, course.size, "a pruning's position"));
      prune(list(pruning.at("prices"), "prices"));
      if (has_splits && pruning.contains("splits"))
        prune_by_windows(list(pruning["splits"], "splits"));
    }
    advance_to(integer(proof.at("end"), 0, course.size + 16, "the unit's end"));
    require(!unit.children.empty() || layer_->size() == 0,
            "states survive it, and no unit carries them on");
  }

 private:
  /// The solver's files need up to about this much while they are read.
  static constexpr std::size_t kLeastForProof = std::size_t{256} << 20U;
  static constexpr std::size_t kMostBatches = 4;

  template <class Test>
  void drop(Test test) {
    layer_->change_each(*space_, [&](std::size_t, std::vector<State<Words>>& states) {
      std::erase_if(states, test);
    });
  }

  void advance_to(Int end) {
    require(end >= layer_->position, "the positions of a unit run backward");
    const Int half = space_->course->half_end;
    while (layer_->position < end && layer_->size() > 0) {
      const Int at = layer_->position;
      layer_->step(*space_, std::min({end, at < half ? half : end,
                                      (at / Course::kStep + 1) * Course::kStep}));
      require(layer_->position % Course::kStage != 0 || layer_->size() <= allowance_,
              "a layer is larger than the proof says");
      within_limit(layer_->size() <= options_->max_states,
                   "a layer is larger than --max-states allows");
    }
    layer_->position = end;
  }

  void prune(const Json& indices) {
    std::vector<const Repricing*> used;
    for (const Json& index : indices)
      used.push_back(&prices_[integer(index, 0, std::ssize(prices_) - 1, "the index of prices")]);
    // A table for each batch would crowd the cache, and all of them the memory.
    constexpr std::size_t kAtOnce = 8 * Pruning::kBatch;
    for (std::span rest(used); !rest.empty(); rest = rest.subspan(std::min(kAtOnce, rest.size()))) {
      std::vector<std::optional<Pruning>> batches(
          (std::min(kAtOnce, rest.size()) + Pruning::kBatch - 1) / Pruning::kBatch);
      space_->pool.run(batches.size(), [&](std::size_t i) {
        const auto from = rest.subspan(i * Pruning::kBatch);
        batches[i].emplace(*space_->course, layer_->position,
                           from.first(std::min(Pruning::kBatch, from.size())));
      });
      layer_->change_each(*space_, [&](std::size_t, std::vector<State<Words>>& states) {
        for (const auto& batch : batches)
          std::erase_if(states, [&](const State<Words>& state) { return batch->kills(state); });
      });
    }
  }

  /// Splits with the same cuts are solved together. The next pruning often has the same ones.
  void prune_by_windows(const Json& indices) {
    std::vector<std::vector<Split>> batches;
    for (const Json& index : indices) {
      const Split& split =
          splits_[integer(index, 0, std::ssize(splits_) - 1, "the index of a split")];
      if (batches.empty() || batches.back().size() == Window::kSplits ||
          !split.has_windows_of(batches.back().front()))
        batches.emplace_back();
      batches.back().push_back(split);
    }
    within_limit(batches.size() <= kMostBatches, "a pruning has too many splits for this checker");
    std::vector<Windows>& kept = space_->windows;
    std::erase_if(kept, [&](const Windows& windows) {
      return std::ranges::find(batches, windows.splits) == batches.end();
    });
    for (std::vector<Split>& batch : batches) {
      auto windows = std::ranges::find(kept, batch, &Windows::splits);
      if (windows == kept.end())
        windows = kept.emplace(windows, *space_->course, std::move(batch),
                               std::max(options_->memory, kLeastForProof));
      WindowPruning<Words>(*space_->course, *windows, layer_->position).apply(*space_, *layer_);
    }
  }

  Workspace* space_;
  Layer<Words>* layer_;
  const Options* options_;
  std::vector<Repricing> prices_;
  std::vector<Split> splits_;
  std::size_t allowance_ = SIZE_MAX;
};

/// The units that are next, each with its parent's last layer. Siblings share its states.
template <int Words>
using Waiting = std::vector<std::pair<std::size_t, Layer<Words>>>;

template <int Words>
void write_waiting(Journal& journal, const Waiting<Words>& waiting) {
  journal.write(std::vector{waiting.size()});
  for (const auto& [unit, layer] : waiting) {
    journal.write(std::vector<std::size_t>{unit, static_cast<std::size_t>(layer.position),
                                           layer.shards.size()});
    for (const auto& shard : layer.shards) {
      std::vector<State<Words>> states;
      shard.read_all(states);
      journal.write(states);
    }
  }
}

template <int Words>
void read_waiting(Journal& journal, Workspace& space, Waiting<Words>& waiting) {
  const auto spill = std::make_shared<SpillFile>();
  waiting.assign(journal.read<std::size_t>().at(0), {});
  for (auto& [unit, layer] : waiting) {
    const auto head = journal.read<std::size_t>();
    unit = head.at(0);
    layer.position = static_cast<Int>(head.at(1));
    while (layer.shards.size() < head.at(2))
      layer.shards.emplace_back(journal.read<State<Words>>(), space.budget, spill);
  }
}

/// A share is a run of the tree's leaves, with their ancestors. Units are taken depth first.
template <int Words>
std::size_t replay_tree(const Course& course, const SweepFiles& files, Journal& journal,
                        const Options& options) {
  const std::vector<Unit> units = tree_of(*files.units);
  const Int first = units[0].leaves * (options.part - 1) / options.parts;
  const Int last = units[0].leaves * options.part / options.parts;
  const auto ours = [&](const Unit& unit) {
    return std::max(first, unit.first_leaf) < std::min(last, unit.first_leaf + unit.leaves);
  };
  const auto total = static_cast<std::size_t>(std::ranges::count_if(units, ours));

  // The other half of the memory is for the proof's files and the threads' own lists.
  Workspace space{&course, ThreadPool(options.threads), static_cast<Int>(options.memory / 2)};
  Waiting<Words> waiting;
  if (total > 0)
    waiting.push_back({0, {0, Layer<Words>::made(space, 1, [](std::size_t, auto& states) {
                             states.emplace_back();
                           })}});
  // A pass is about the files that are there now, so earlier work stands only if none has changed.
  std::vector<std::size_t> done =
      journal.open() ? journal.read<std::size_t>() : std::vector<std::size_t>{};
  const auto is_unchanged = [&](std::size_t i) {
    return journal.is_as_kept(files.directory / units.at(i).file, i);
  };
  if (!std::ranges::all_of(done, is_unchanged)) done.clear();
  if (!done.empty()) read_waiting(journal, space, waiting);
  while (!waiting.empty()) {
    const std::size_t index = waiting.back().first;
    const Unit& unit = units.at(index);
    Layer<Words> layer = std::move(waiting.back().second);
    waiting.pop_back();
    within_context("unit " + unit.file, [&] {
      require(!unit.file.starts_with('/') && unit.file.find("..") == std::string::npos,
              "the file lies outside the result");
      UnitReplay(space, layer, options)
          .run(unit, journal.keep(files.directory / unit.file, index), files);
    });
    done.push_back(index);
    for (const std::size_t child : unit.children) {
      if (ours(units[child])) waiting.emplace_back(child, layer);
    }
    options.progress(std::to_string(done.size()) + " of " + std::to_string(total) +
                     " units replayed");
    journal.save(waiting.empty(), [&] {
      journal.write(done);
      write_waiting(journal, waiting);
    });
  }
  return done.size();
}

}  // namespace

std::size_t replay(const Course& course, const SweepFiles& files, Journal& journal,
                   const Options& options) {
  if (course.span + Course::kStep <= 128) return replay_tree<2>(course, files, journal, options);
  if (course.span + Course::kStep <= 192) return replay_tree<3>(course, files, journal, options);
  if (course.span + Course::kStep <= 320) return replay_tree<5>(course, files, journal, options);
  return replay_tree<Course::kMaxBits / 64>(course, files, journal, options);
}

}  // namespace check
