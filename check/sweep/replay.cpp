#include "check/sweep/replay.hpp"

#include <utility>

#include "check/base/journal.hpp"
#include "check/sweep/middle.hpp"
#include "check/sweep/unit_replay.hpp"

namespace check {
namespace {

constexpr int kMostWords = SweepSetup::kMaxBits / 64;
constexpr int kMostPlainWords = SweepSetup::kMaxPlainBits / 64;

struct Unit {
  std::string file;
  std::string from;  ///< The keys k with from ≤ k < to. Empty is no bound.
  std::string to;
  std::vector<std::size_t> children;
  Int first_leaf = 0;
  Int leaves = 0;
};

/// The children must part their parent's keys. A hole would lose states, and where two ranges
/// overlap, a count would take the same packings twice.
void require_partition(const std::vector<Unit>& units, const std::vector<std::size_t>& children) {
  using Key = Bits<kMostWords>;
  std::string bound;
  for (const std::size_t child : children) {
    const Unit& unit = units[child];
    require(unit.from == bound, "there is a hole between key ranges");
    require(child == children.back() || (!unit.to.empty() && !(Key::from_hexadecimal(unit.to) <
                                                               Key::from_hexadecimal(unit.from))),
            "two key ranges overlap");
    bound = unit.to;
  }
  require(bound.empty(), "there is a hole after the last key range");
}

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
    require_partition(units, unit->children);
    for (const std::size_t child : unit->children) unit->leaves += units[child].leaves;
    unit->leaves = std::max<Int>(1, unit->leaves);
  }
  for (const Unit& unit : units) {
    Int next = unit.first_leaf;
    for (const std::size_t child : unit.children)
      units[child].first_leaf = std::exchange(next, next + units[child].leaves);
  }
  return units;
}

/// Of the memory, states may take the first part and windows the second. The rest is for the
/// program, a unit's file, and the threads' own lists, which hold a shard many times over.
constexpr std::size_t kStateOdds = 4;
constexpr std::size_t kWindowOdds = 2;
constexpr std::size_t kShardOdds = 128;
/// An entry of a file must fit, whatever the memory.
constexpr std::size_t kLeastForFile = std::size_t{32} << 20U;

/// Replays a tree of units, depth first.
template <class State>
class TreeReplay {
 public:
  TreeReplay(const SweepSetup& setup, const SweepFiles& files, Team& team, const Options& options)
      : files_(&files),
        options_(&options),
        units_(tree_of(*files.units)),
        space_{&setup,
               &team,
               ThreadPool(options.threads),
               static_cast<Int>(options.memory / kStateOdds),
               static_cast<Int>(options.memory / kWindowOdds),
               options.memory / kShardOdds / options.threads + sizeof(State)},
        journal_(
            options.journal,
            Json{options.part, options.parts, team.size(), sizeof(State)}.dump() + files.subject,
            options.part) {
    // Parts that do not meet take a run of the leaves each, with their ancestors.
    const bool takes_all = State::kCounts || team.size() > 1;
    first_leaf_ = takes_all ? 0 : units_[0].leaves * (options.part - 1) / options.parts;
    end_leaf_ = takes_all ? units_[0].leaves : units_[0].leaves * options.part / options.parts;
  }

  std::size_t run() {
    const auto total =
        std::ranges::count_if(units_, [&](const Unit& unit) { return is_ours(unit); });
    if (!resume() && total > 0) {
      const auto root = [&](std::size_t, std::vector<State>& states) {
        states.resize(space_.team->member() == 0 ? 1 : 0);
      };
      waiting_.push_back({0, {0, Layer<State>::made(space_, 1, root)}});
    }
    while (!waiting_.empty()) {
      auto [index, layer] = std::move(waiting_.back());
      waiting_.pop_back();
      replay_unit(index, layer);
      done_.push_back(index);
      for (const std::size_t child : units_[index].children) {
        if (is_ours(units_[child])) waiting_.emplace_back(child, layer);
      }
      options_->progress(std::to_string(done_.size()) + " of " + std::to_string(total) +
                         " units replayed");
      save();
    }
    return done_.size();
  }

  /// This member's share, once it has run.
  [[nodiscard]] const Natural& count() const { return count_; }

 private:
  [[nodiscard]] bool is_ours(const Unit& unit) const {
    return std::max(first_leaf_, unit.first_leaf) <
           std::min(end_leaf_, unit.first_leaf + unit.leaves);
  }

  void replay_unit(std::size_t index, Layer<State>& layer) {
    const Unit& unit = units_.at(index);
    within_context("unit " + unit.file, [&] {
      require(!unit.file.starts_with('/') && unit.file.find("..") == std::string::npos,
              "the file lies outside the result");
      const UnitFile file(journal_.keep(files_->directory / unit.file, index), *space_.setup,
                          space_.budget, std::max(options_->memory, kLeastForFile));
      UnitReplay(space_, layer, file, *options_, files_->states > 0 ? files_->states : SIZE_MAX)
          .run(unit.from, unit.to);
      if (!unit.children.empty() || layer.size() == 0) return;
      const SweepSetup& setup = *space_.setup;
      require(
          State::kCounts && layer.position == (setup.half_end < 0 ? setup.size : setup.half_end),
          "states survive it, and no unit carries them on");
      if constexpr (State::kCounts) add_ways(layer);
    });
  }

  void add_ways(Layer<State>& layer) {
    const SweepSetup& setup = *space_.setup;
    std::vector<Natural> sums(layer.shards.size());
    layer.change_each(space_, [&](std::size_t i, std::vector<State>& states) {
      Middle band(setup);
      std::vector<Int> sites;
      for (const State& state : std::exchange(states, {})) {
        sites.clear();
        state.frontier.for_each([&](Int bit) { sites.push_back(layer.position + bit); });
        // No packing is above the target, so a state at the very end has just that.
        const std::uint64_t ends = setup.half_end < 0 ? 1 : band.ways(sites, state.waste);
        if (ends > 0) sums[i] += state.ways.value() * ends;
      }
    });
    for (const Natural& sum : sums) count_ += sum;
  }

  void save() {
    if (options_->journal.empty()) return;
    if (space_.team->tell(waiting_.empty() || journal_.is_due() ? "now" : "")[0].empty()) return;
    journal_.save([&] {
      journal_.write(done_);
      const std::string count = count_.str();
      journal_.write(std::vector(count.begin(), count.end()));
      journal_.write(std::vector{waiting_.size()});
      for (const auto& [unit, layer] : waiting_) {
        journal_.write(std::vector<std::size_t>{unit, static_cast<std::size_t>(layer.position),
                                                layer.shards.size()});
        for (const auto& shard : layer.shards) {
          std::vector<State> states;
          shard.read_all(states);
          journal_.write(states);
        }
      }
      space_.team->tell("");  // So all members replace their entries at about the same time.
    });
  }

  /// A pass is about the files that are there now, so earlier work stands only if none has changed.
  bool resume() {
    if (journal_.open()) done_ = journal_.read<std::size_t>();
    const auto is_unchanged = [&](std::size_t i) {
      return journal_.is_as_kept(files_->directory / units_.at(i).file, i);
    };
    if (!std::ranges::all_of(done_, is_unchanged)) done_.clear();
    if (!space_.team->agree_on(Json(done_).dump())) done_.clear();
    if (done_.empty()) return false;

    const std::vector<char> count = journal_.read<char>();
    count_ = from_decimal({count.begin(), count.end()});
    const auto spill = std::make_shared<SpillFile>();
    waiting_.resize(journal_.read<std::size_t>().at(0));
    for (auto& [unit, layer] : waiting_) {
      const auto head = journal_.read<std::size_t>();
      unit = head.at(0);
      layer.position = static_cast<Int>(head.at(1));
      while (layer.shards.size() < head.at(2))
        layer.shards.emplace_back(journal_.read<State>(), space_.budget, spill);
    }
    return true;
  }

  const SweepFiles* files_;
  const Options* options_;
  std::vector<Unit> units_;
  Int first_leaf_ = 0;
  Int end_leaf_ = 0;
  Workspace space_;
  Journal journal_;
  std::vector<std::size_t> done_;
  /// The units that are next, each with its parent's last layer. Siblings share its states.
  std::vector<std::pair<std::size_t, Layer<State>>> waiting_;
  Natural count_;
};

template <int Words>
bool fits(const SweepSetup& setup) {
  return setup.span + SweepSetup::kStep <= Int{64} * Words;
}

}  // namespace

std::size_t replay(const SweepSetup& setup, const SweepFiles& files, Team& team,
                   const Options& options) {
  if (fits<2>(setup)) return TreeReplay<State<2>>(setup, files, team, options).run();
  if (fits<3>(setup)) return TreeReplay<State<3>>(setup, files, team, options).run();
  if (fits<5>(setup)) return TreeReplay<State<5>>(setup, files, team, options).run();
  if (fits<kMostPlainWords>(setup))
    return TreeReplay<State<kMostPlainWords>>(setup, files, team, options).run();
  return TreeReplay<State<kMostWords>>(setup, files, team, options).run();
}

Natural replay_count(const SweepSetup& setup, const SweepFiles& files, Team& team,
                     const Options& options) {
  const auto count_as = [&]<class State>() {
    TreeReplay<State> tree(setup, files, team, options);
    tree.run();
    Natural sum;
    for (const std::string& share : team.tell(tree.count().str())) sum += from_decimal(share);
    return sum;
  };
  if (fits<2>(setup) && files.digits <= Ways<2>::kEasyDigits)
    return count_as.operator()<State<2, Ways<2>>>();
  if (fits<kMostPlainWords>(setup)) return count_as.operator()<State<kMostPlainWords, Ways<16>>>();
  return count_as.operator()<State<kMostWords, Ways<16>>>();
}

}  // namespace check
