#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <utility>

#include "partition/ledger/ledger.hpp"
#include "partition/schedule/goal.hpp"

namespace dominomax {

/// One board's ledger, and its goals: the maximum of each part, and then its count.
class BoardSchedule {
 public:
  BoardSchedule(const Policy& policy, Ledger ledger, std::optional<int> assumed_upper);
  BoardSchedule(const BoardSchedule&) = delete;
  BoardSchedule& operator=(const BoardSchedule&) = delete;
  ~BoardSchedule() = default;

  /// Takes a packing that no task has found.
  void offer(const Packing& packing);

  [[nodiscard]] const Ledger& ledger() const { return ledger_; }
  /// A count that this run was asked to confirm is given only once it has been.
  [[nodiscard]] Result result() const;
  [[nodiscard]] bool assumes_paper() const { return assumes_paper_; }
  [[nodiscard]] bool finished() const { return finished_; }
  /// How often the ledger has changed in this run, and how often by work that no run need repeat.
  [[nodiscard]] std::int64_t changes() const { return changes_; }
  [[nodiscard]] std::int64_t gains() const { return gains_; }
  /// What its maxima have had or been promised in this run.
  [[nodiscard]] Ticks served() const;
  [[nodiscard]] bool has_waiting_unit() const;

  /// A task of the goal that has had the least time, with that goal.
  std::optional<std::pair<Goal*, Task>> begin(bool spare);
  /// Whether a task that is out is still of use.
  [[nodiscard]] bool wants(const Goal& goal, const Task& task) const;
  void carry_on(Goal& goal, Task& task, Report report, bool moot);
  /// Files can go at any time, so `is_whole` looks at a sweep's once more before they count as a
  /// proof. Returns those that are lost, and are now to be made anew.
  std::vector<std::string> end(Goal& goal, const Task& task, Report report, bool moot,
                               const IsWhole& is_whole);

 private:
  [[nodiscard]] bool is_counting() const {
    return policy_->count && ledger_.lower() == ledger_.upper();
  }
  void begin_counting();
  /// Draws the conclusions of a change to the ledger.
  void settle();

  const Policy* policy_;
  Policy count_policy_;  ///< With the method by which the count was begun.
  bool assumes_paper_;
  Ledger ledger_;
  std::deque<Goal> maxima_;
  std::deque<Goal> counts_;
  bool finished_ = false;
  std::int64_t changes_ = 0;
  std::int64_t gains_ = 0;
};

}  // namespace dominomax
