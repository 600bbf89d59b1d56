#include "replay.hpp"

#include <condition_variable>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>

#include "layer.hpp"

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
Layer<Words> replay_unit(const Course& course, const Unit& unit, const Layer<Words>& parent,
                         const std::filesystem::path& directory, std::size_t max_states) {
  require(!unit.file.starts_with('/') && unit.file.find("..") == std::string::npos,
          "the file lies outside the result");
  const Json proof = read_json(directory / unit.file, std::size_t{1} << 30U);
  require(std::ssize(list(proof.at("prices"), "prices")) * course.size < (1 << 26),
          "the file has too many prices");
  std::vector<Repricing> prices;
  for (const Json& entry : proof.at("prices")) prices.push_back(course.repricing(entry));

  const auto from = Bits<Words>::from_hexadecimal(unit.from);
  const auto to = Bits<Words>::from_hexadecimal(unit.to);
  Layer<Words> layer{parent.position, {}};
  for (const auto& state : parent.states) {
    if (!(state.frontier < from) && (unit.to.empty() || state.frontier < to))
      layer.states.push_back(state);
  }
  for (const Json& pruning : list(proof.at("prunings"), "prunings")) {
    layer.advance(course, integer(pruning.at("at"), 0, course.size, "a pruning's position"),
                  max_states);
    std::vector<const Repricing*> used;
    for (const Json& index : list(pruning.at("prices"), "prices")) {
      used.push_back(&prices[integer(index, 0, std::ssize(prices) - 1, "the index of prices")]);
    }
    for (std::size_t i = 0; i < used.size(); i += Layer<Words>::kBatch) {
      layer.prune(course,
                  std::span(used).subspan(i, std::min(Layer<Words>::kBatch, used.size() - i)));
    }
  }
  layer.advance(course, integer(proof.at("end"), 0, course.size + 16, "the unit's end"),
                max_states);
  require(!unit.children.empty() || layer.states.empty(),
          "states survive it, and no unit carries them on");
  return layer;
}

/// A share is a run of the tree's leaves, with their ancestors. Threads take units depth first.
template <int Words>
std::size_t replay_tree(const Course& course, const std::vector<Unit>& units,
                        const std::filesystem::path& directory, const Options& options) {
  const Int first = units[0].leaves * (options.part - 1) / options.parts;
  const Int last = units[0].leaves * options.part / options.parts;
  const auto ours = [&](const Unit& unit) {
    return std::max(first, unit.first_leaf) < std::min(last, unit.first_leaf + unit.leaves);
  };
  const auto total = static_cast<std::size_t>(std::ranges::count_if(units, ours));

  std::vector<std::pair<const Unit*, std::shared_ptr<const Layer<Words>>>> ready;
  if (total > 0) ready.emplace_back(units.data(), std::make_shared<Layer<Words>>());
  std::size_t done = 0;
  std::string failure;
  std::mutex mutex;
  std::condition_variable changed;
  const auto work = [&] {
    for (std::unique_lock lock(mutex);; changed.notify_all()) {
      changed.wait(lock, [&] { return !ready.empty() || done == total || !failure.empty(); });
      if (done == total || !failure.empty()) return;
      const auto [unit, parent] = std::move(ready.back());
      ready.pop_back();
      lock.unlock();
      try {
        const auto layer = std::make_shared<Layer<Words>>(
            replay_unit(course, *unit, *parent, directory, options.max_states));
        lock.lock();
        for (const std::size_t child : unit->children) {
          if (ours(units[child])) ready.emplace_back(&units[child], layer);
        }
        options.progress(++done, total);
      } catch (const std::exception& error) {
        if (!lock.owns_lock()) lock.lock();
        if (failure.empty()) failure = "unit " + unit->file + ": " + error.what();
      }
    }
  };
  std::vector<std::jthread> helpers;
  while (helpers.size() + 1 < std::min<std::size_t>(options.threads, last - first))
    helpers.emplace_back(work);
  work();
  helpers.clear();
  require(failure.empty(), failure.c_str());
  return done;
}

}  // namespace

std::size_t replay(const Course& course, const Json& result, const std::filesystem::path& directory,
                   const Options& options) {
  const std::vector<Unit> tree = tree_of(result.at("refutation").at("units"));
  if (course.span + Course::kStep <= 128) return replay_tree<2>(course, tree, directory, options);
  if (course.span + Course::kStep <= 192) return replay_tree<3>(course, tree, directory, options);
  return replay_tree<Course::kMaxBits / 64>(course, tree, directory, options);
}

}  // namespace check
