#include "search/patchwork/patchwork.hpp"

#include <algorithm>
#include <queue>
#include <tuple>
#include <utility>

#include "common/invariant.hpp"
#include "common/tuning.hpp"
#include "search/patchwork/yielding.hpp"
#include "search/random.hpp"

namespace dominomax {
namespace {

using End = PatchworkResult::End;

class Patchwork {
 public:
  Patchwork(const Network& network, const PatchworkSettings& settings, PausedPatchwork& progress)
      : network_(&network),
        settings_(&settings),
        progress_(&progress),
        random_(settings.seed),
        patches_(network.prices.size()),
        holders_(network.items.size()),
        rivals_(network.items.size()) {
    for (int item = 0; item < std::ssize(network.items); ++item) {
      if (network.items[item].excess > settings.slack) continue;
      holders_[item] = network.items[item].sites;
      for (const int site : holders_[item]) patches_[site].table.crossing.push_back(item);
    }
    for (int site = 0; site < std::ssize(patches_); ++site) {
      const std::vector<int>& items = patches_[site].table.crossing;
      for (const int item : is_exclusive(network.demands[site]) ? items : std::vector<int>())
        std::ranges::remove_copy(items, std::back_inserter(rivals_[item]), item);
    }
    for (std::vector<int>& rivals : rivals_) {
      std::ranges::sort(rivals);
      rivals.erase(std::unique(rivals.begin(), rivals.end()), rivals.end());
    }
  }

  PatchworkResult run(const Meter& meter) {
    for (int site = 0; site < std::ssize(patches_); ++site) {
      if (!start(site)) {
        result_.end = End::kTooLarge;
        return result_;
      }
    }
    for (int site = 0; site < std::ssize(patches_); ++site) propose_joins(site);
    result_.work = progress_->work;
    result_.largest = progress_->largest;
    while (!proposals_.empty() && least_ <= settings_->slack) {
      const auto [score, a, b] = proposals_.top();
      proposals_.pop();
      if (patches_[a].joined || patches_[b].joined) continue;
      const JoinEnd end = join_patches(a, b, meter);
      if (end == JoinEnd::kDone) continue;
      if (end == JoinEnd::kPaused) return pause();
      result_.end = end == JoinEnd::kStopped ? End::kStopped : End::kTooLarge;
      return result_;
    }
    result_.end = least_ > settings_->slack ? End::kRefuted : End::kFound;
    if (result_.end == End::kRefuted) return result_;
    // No item crosses out of the patches that are left, so each is solved on its own.
    result_.count = Big{1};
    for (int patch = 0; patch < std::ssize(patches_); ++patch) {
      if (!patches_[patch].joined) collect(patch);
      if (settings_->keeps_records) result_.records.push_back(take_record(patch));
    }
    std::ranges::sort(result_.items);
    result_.items.erase(std::unique(result_.items.begin(), result_.items.end()),
                        result_.items.end());
    return std::move(result_);
  }

 private:
  struct Patch {
    Table table;
    int site = 0;
    int turn = 0;  ///< The earliest of its sites.
    Cost least = 0;
    std::array<int, 2> halves{-1, -1};
    bool joined = false;
  };
  using Proposal = std::tuple<double, int, int>;

  [[nodiscard]] std::size_t joins_done() const { return result_.joins.size() / 2; }

  PatchworkResult pause() {
    progress_->joins = joins_done();
    progress_->work = result_.work;
    progress_->largest = result_.largest;
    for (int patch = 0; patch < std::ssize(patches_); ++patch) {
      if (patches_[patch].halves[0] >= 0 && !patches_[patch].joined)
        progress_->tables[patch] = std::move(patches_[patch].table);
    }
    result_.end = End::kPaused;
    result_.paused = std::move(*progress_);
    return std::move(result_);
  }

  /// The table of a join that was done before the pause. If a later one has used it, any will do.
  Table recall(std::vector<int> crossing) {
    auto saved = progress_->tables.extract(static_cast<int>(patches_.size()));
    return saved ? std::move(saved.mapped()) : Table{std::move(crossing), {}, {}, {0}, {}, {}};
  }

  /// False if the site has too many rows.
  bool start(int site) {
    Patch& patch = patches_[site];
    std::optional<Table> table =
        table_of_site(*network_, site, std::move(patch.table.crossing), rivals_, settings_->slack);
    if (!table) return false;
    if (settings_->counting) table->counts.assign(table->size(), Big{1});
    patch = {std::move(*table), site, network_->turns[site]};
    least_ += patch.least = least_of(patch.table);
    return true;
  }

  [[nodiscard]] Cost least_of(const Table& table) const {
    return table.size() == 0 ? settings_->slack + 1 : std::ranges::min(table.wastes);
  }

  [[nodiscard]] std::vector<int> crossing_of(int a, int b) const {
    std::vector<int> crossing;
    std::ranges::set_union(patches_[a].table.crossing, patches_[b].table.crossing,
                           std::back_inserter(crossing));
    std::erase_if(crossing, [&](int item) {
      return std::ranges::all_of(holders_[item],
                                 [&](int patch) { return patch == a || patch == b; });
    });
    return crossing;
  }

  void propose_joins(int patch) {
    std::vector<int> others;
    for (const int item : patches_[patch].table.crossing) {
      for (const int other : holders_[item]) {
        if (other < patch) others.push_back(other);
      }
    }
    std::ranges::sort(others);
    others.erase(std::unique(others.begin(), others.end()), others.end());
    for (const int other : others) {
      proposals_.emplace(score_of(patch, other), patch, other);
    }
  }

  /// The join with the lowest score goes first.
  double score_of(int a, int b) {
    const double turn = std::max(patches_[a].turn, patches_[b].turn);
    if (settings_->joining == Joining::kInOrder) return turn;
    const auto edge = static_cast<double>(crossing_of(a, b).size());
    const auto before =
        static_cast<double>(patches_[a].table.crossing.size() + patches_[b].table.crossing.size());
    const double tie =
        settings_->joining == Joining::kShortestEdge ? random_.fraction() : turn / (turn + 1);
    // The last term is too small to do more than break ties.
    return edge - tuning.edge_credit * before + tie / kWordBits;
  }

  /// Patch rule: the patches share a packing's waste, and each has at least its table's least.
  /// So no row can serve that wastes more than the others leave of the slack.
  JoinEnd join_patches(int a, int b, const Meter& meter) {
    if (patches_[a].table.size() < patches_[b].table.size()) std::swap(a, b);
    least_ -= patches_[a].least + patches_[b].least;
    JoinSettings join_settings{settings_->slack - least_, 0, crossing_of(a, b), &rivals_};
    const std::size_t row_bytes = 2 * (join_settings.crossing.size() / 8 + kBytesInRow +
                                       (settings_->counting ? 2 * sizeof(Big) : 0));
    join_settings.most_rows = (settings_->memory - std::min(settings_->memory, bytes_)) / row_bytes;
    if (joins_done() < progress_->joins) {
      add_patch(a, b, recall(std::move(join_settings.crossing)));
      return JoinEnd::kDone;
    }
    join_settings.most_work = settings_->most_work;
    join_settings.team = settings_->team;
    join_settings.pause = settings_->pause;
    join_settings.keeps_ties = settings_->keeps_records;
    const JoinEnd end = join(patches_[a].table, patches_[b].table, join_settings,
                             progress_->in_hand, result_.work, meter);
    if (end != JoinEnd::kDone) return end;
    Table table = std::exchange(progress_->in_hand, {}).table;
    if (!settings_->counting) {
      add_dues(a, b, table);
      result_.work += drop_yielding(table, meter);
    }
    add_patch(a, b, std::move(table));
    return end;
  }

  void add_dues(int a, int b, Table& table) const {
    for (const int item : table.crossing) {
      const Cost whole = due_of(*network_, item);
      Cost& due = table.dues.emplace_back(whole);
      for (const int half : {a, b}) {
        const Table& from = patches_[half].table;
        const auto place = std::ranges::lower_bound(from.crossing, item);
        if (place != from.crossing.end() && *place == item)
          due -= whole - from.dues[place - from.crossing.begin()];
      }
    }
  }

  void add_patch(int a, int b, Table table) {
    // Which table is the larger is not known after a pause, and so must not show in the proof.
    const auto [site, other] = std::minmax({patches_[a].site, patches_[b].site});
    result_.joins.insert(result_.joins.end(), {site, other});
    result_.largest = std::max(result_.largest, table.size());
    const Cost least = least_of(table);
    least_ += least;
    const int joined = static_cast<int>(patches_.size());
    for (const int item : table.crossing) {
      std::erase_if(holders_[item], [&](int patch) { return patch == a || patch == b; });
      holders_[item].push_back(joined);
    }
    bytes_ += bytes_of(table);
    patches_.push_back(
        {std::move(table), site, std::min(patches_[a].turn, patches_[b].turn), least, {a, b}});
    for (const int half : {a, b}) retire(patches_[half]);
    if (least_ <= settings_->slack) propose_joins(joined);
  }

  [[nodiscard]] std::size_t bytes_of(const Table& table) const {
    return 8 * (table.keys.capacity() + table.wastes.capacity() + table.sources.capacity() +
                7 * table.counts.size()) +
           sizeof(Tie) * table.ties.capacity();
  }

  /// Keeps only what is needed to name a packing.
  void retire(Patch& patch) {
    patch.joined = true;
    if (patch.halves[0] < 0) return;
    bytes_ -= bytes_of(patch.table);
    Table rest;
    if (!settings_->counting) rest.sources = std::move(patch.table.sources);
    rest.ties = std::move(patch.table.ties);
    patch.table = std::move(rest);
    bytes_ += bytes_of(patch.table);
  }

  PatchRecord take_record(int index) {
    Patch& patch = patches_[index];
    Table& table = patch.table;
    PatchRecord record{patch.halves, std::move(table.ties), {}, {}};
    for (std::uint32_t row = 0; row < table.size(); ++row) {
      if (!patch.joined && table.wastes[row] == patch.least) record.best_rows.push_back(row);
      if (patch.halves[0] >= 0) continue;
      table.for_each_chosen(row, [&](std::size_t bit) {
        const int item = table.crossing[bit];
        if (network_->items[item].sites.front() == index) record.items.emplace(row, item);
      });
    }
    return record;
  }

  void collect(int top) {
    const Table& table = patches_[top].table;
    Big count;
    std::vector<std::pair<int, std::uint32_t>> open;
    for (std::uint32_t row = 0; row < table.size(); ++row) {
      if (table.wastes[row] != patches_[top].least) continue;
      if (settings_->counting) {
        count = count + table.counts[row];
      } else {
        open = {{top, row}};
      }
    }
    result_.count = result_.count * count;
    while (!open.empty()) {
      const auto [index, row] = open.back();
      open.pop_back();
      const Patch& patch = patches_[index];
      if (patch.halves[0] >= 0) {
        for (const int half : {0, 1})
          open.emplace_back(patch.halves.at(half), patch.table.sources[row].at(half));
      } else {
        patch.table.for_each_chosen(
            row, [&](std::size_t bit) { result_.items.push_back(patch.table.crossing[bit]); });
      }
    }
  }

  const Network* network_;
  const PatchworkSettings* settings_;
  PausedPatchwork* progress_;
  Random random_;
  std::vector<Patch> patches_;             ///< First the sites, and then each join.
  std::vector<std::vector<int>> holders_;  ///< For each crossing item, the patches with its sites.
  std::vector<std::vector<int>> rivals_;
  std::priority_queue<Proposal, std::vector<Proposal>, std::greater<>> proposals_;
  Cost least_ = 0;  ///< Over the patches that are not yet joined.
  std::size_t bytes_ = 0;
  PatchworkResult result_;
};

}  // namespace

PatchworkResult patchwork(const Network& network, PatchworkSettings settings, const Meter& meter) {
  invariant(settings.counting || settings.team->size() == 1, "only a count has a team");
  PausedPatchwork progress;
  if (settings.paused && settings.paused->network.is_like(network) &&
      settings.paused->slack == settings.slack) {
    progress = std::move(*settings.paused);
    settings.seed = progress.seed;
    settings.joining = progress.joining;
  }
  PatchworkResult result = Patchwork(network, settings, progress).run(meter);
  // All ticks count at the end, so the pauses change nothing that rests on them.
  if (result.end != End::kPaused) {
    meter.spend(static_cast<Ticks>(result.work + network.items.size() * tuning.ticks_for_item));
    return result;
  }
  result.paused.network = network;
  result.paused.slack = settings.slack;
  result.paused.seed = settings.seed;
  result.paused.joining = settings.joining;
  return result;
}

}  // namespace dominomax
